"""The names by which the commands print. Each is defined in a module of `output`."""

from hangarplan.cli.output.console import err, out, show_json, show_notes, show_saved
from hangarplan.cli.output.progress import progress_display as progress
from hangarplan.cli.output.run_result import show_changes, show_result
from hangarplan.cli.output.tables import show_table

__all__ = [
    "err",
    "out",
    "progress",
    "show_changes",
    "show_json",
    "show_notes",
    "show_result",
    "show_saved",
    "show_table",
]
