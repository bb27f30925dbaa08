"""The command line: a thin front end over the public API."""

from hangarplan.cli.app import main

__all__ = ["main"]
