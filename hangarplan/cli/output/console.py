"""The two consoles, and the lines that many commands print."""

import sys
from collections.abc import Sequence
from pathlib import Path

from rich.console import Console

from hangarplan.common.folders import REPORT_FILE, to_json
from hangarplan.common.notes import Rank, of_rank

# Markup is off, so that a tail such as [bold] stays text.
out = Console(markup=False, highlight=False, emoji=False)
err = Console(markup=False, highlight=False, emoji=False, stderr=True)


def show_json(content: object) -> None:
    """Print JSON as a file would hold it, with no wrapping and no colour."""
    sys.stdout.write(to_json(content))


def show_notes(notes: Sequence[str], console: Console = out) -> None:
    """Print the warnings, then the other notes, and then all harmless defaults as one line."""
    show_warnings(of_rank(notes, Rank.WARNING), console)
    for note in of_rank(notes, Rank.NOTE):
        console.print(f"Note: {note}", soft_wrap=True)
    if defaults := of_rank(notes, Rank.HARMLESS):
        console.print(f"Harmless defaults: {' '.join(defaults)}", style="dim", soft_wrap=True)


def show_warnings(warnings: Sequence[str], console: Console = out) -> None:
    """Print each of these as a warning, on a line of its own."""
    for warning in warnings:
        console.print(f"Warning: {warning}", style="bold yellow", soft_wrap=True)


def show_saved(folder: Path | None, console: Console = out) -> None:
    """Say where a result and its report are, if it was saved."""
    if folder:
        console.print(f"Saved in {folder}. Open {folder / REPORT_FILE}", soft_wrap=True)
