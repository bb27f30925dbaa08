"""Telling of a result that could not be saved where it was meant to go."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import hangarplan
from hangarplan.cli.output.console import err, out
from hangarplan.cli.output.run_result import show_result
from hangarplan.common.folders import SUMMARY_FILE, KeptElsewhereWarning, NotSavedError


@contextmanager
def results_kept_elsewhere() -> Iterator[list[str]]:
    """Give a list that gains a message for each result which had to be kept somewhere else."""
    messages: list[str] = []
    with warnings.catch_warnings():
        show_as_usual = warnings.showwarning

        def show(message: Warning | str, *details: Any, **named_details: Any) -> None:
            if isinstance(message, KeptElsewhereWarning):
                messages.append(str(message))
            else:
                show_as_usual(message, *details, **named_details)

        warnings.simplefilter("always", KeptElsewhereWarning)
        warnings.showwarning = show
        yield messages


def show_unsaved(error: NotSavedError) -> None:
    """Print a result that no disk would take: how good it is, and its tables as CSV to copy."""
    if not error.files:
        return
    from hangarplan.reports.run_folder import SCHEDULE_FILE

    tables = [name for name in error.files if name.endswith(".csv")]
    if SCHEDULE_FILE in tables:
        tables = [SCHEDULE_FILE]
    if isinstance(error.result, hangarplan.Result):
        show_result(error.result)
    elif SUMMARY_FILE in error.files:
        tables.insert(0, SUMMARY_FILE)
    for name in tables:
        content = error.files[name]
        text = content if isinstance(content, str) else content.decode(errors="replace")
        err.print(f"This is {name}, which is not saved. Copy it from here:", style="bold")
        out.out(text.removeprefix("\N{BYTE ORDER MARK}").replace("\r\n", "\n"))
