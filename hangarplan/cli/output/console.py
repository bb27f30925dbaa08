"""The two consoles, and the lines that many commands print."""

import sys
from collections.abc import Sequence
from pathlib import Path

from rich.console import Console

from hangarplan.common.folders import REPORT_FILE, to_json

# Markup is off, so that a tail such as [bold] stays text.
out = Console(markup=False, highlight=False, emoji=False)
err = Console(markup=False, highlight=False, emoji=False, stderr=True)


def show_json(content: object) -> None:
    """Print JSON as a file would hold it, with no wrapping and no colour."""
    sys.stdout.write(to_json(content))


def show_notes(notes: Sequence[str], console: Console = out) -> None:
    """Print each note on a line of its own."""
    for note in notes:
        console.print(f"Note: {note}", soft_wrap=True)


def show_saved(folder: Path | None, console: Console = out) -> None:
    """Say where a result and its report are, if it was saved."""
    if folder:
        console.print(f"Saved in {folder}. Open {folder / REPORT_FILE}", soft_wrap=True)
