"""Lets `python -m hangarplan` run the command line."""

from hangarplan.cli import main

main()
