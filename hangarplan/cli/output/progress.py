"""Showing the progress of long work, on standard error."""

import time
from collections.abc import Iterator
from contextlib import contextmanager

import rich.progress

from hangarplan.cli.output.console import err
from hangarplan.common.progress import Progress, Watcher

# A log gets a line for each new stage, and otherwise one in this many seconds.
_LOG_SECONDS = 5
# The bar is never quite full, as rich would then stop its spinner and its clock.
_ALMOST_DONE = 0.999


@contextmanager
def progress_display() -> Iterator[Watcher]:
    """Give a watcher that draws a live bar on a terminal, and elsewhere prints a few lines."""
    if not err.is_terminal:
        yield _log_watcher()
        return
    bar = rich.progress.Progress(
        rich.progress.SpinnerColumn(),
        rich.progress.TextColumn("{task.description}", markup=False),
        rich.progress.BarColumn(),
        rich.progress.TimeElapsedColumn(),
        console=err,
        transient=True,
    )
    with bar:
        task = bar.add_task("Reading", total=1)

        def update(progress: Progress) -> None:
            completed = min(progress.done or 0, _ALMOST_DONE)
            bar.update(task, description=_describe(progress), completed=completed)

        yield update


def _log_watcher() -> Watcher:
    logged_stage = ""
    logged_at = 0.0

    def log(progress: Progress) -> None:
        nonlocal logged_stage, logged_at
        if progress.stage != logged_stage or time.monotonic() - logged_at >= _LOG_SECONDS:
            logged_stage = progress.stage
            logged_at = time.monotonic()
            err.print(_describe(progress), soft_wrap=True)

    return log


def _describe(progress: Progress) -> str:
    parts = [progress.stage]
    if progress.done:
        parts.append(f"{progress.done:.0%}")
    if progress.best_cost is not None:
        parts.append(f"best {progress.best_cost:,.0f}")
    return ", ".join(parts)
