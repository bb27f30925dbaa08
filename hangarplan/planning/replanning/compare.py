"""`diff`: what changed between two plans."""

from pathlib import Path
from typing import TYPE_CHECKING, Any

from hangarplan.common.folders import AnyPath, check_free, write_folder
from hangarplan.planning.replanning.changes import change_counts, changes_from
from hangarplan.planning.replanning.matching import match
from hangarplan.planning.replanning.old_plan import read_old_plan, run_behind
from hangarplan.planning.replanning.report import DifferenceSummary, PlanFigures, difference_files
from hangarplan.planning.result import Result, changes_frame, run_of
from hangarplan.planning.schedule_file import AnySchedule
from hangarplan.reports.verdict_changes import change_words
from hangarplan.scoring.run import Run

if TYPE_CHECKING:
    import pandas as pd


class Difference:
    """The changes from one plan to another, as `diff` returns them.

    Attributes:
        summary: The content of summary.json.
        folder: Where it was saved, if anywhere.
    """

    def __init__(self, summary: DifferenceSummary, folder: Path | None) -> None:
        self._summary = summary
        self.summary: dict[str, Any] = summary.as_dict()
        self.folder = folder

    @property
    def changes(self) -> "pd.DataFrame":
        """The content of changes.csv, with real dates."""
        return changes_frame(self._summary.changes)

    @property
    def verdict(self) -> str:
        """How many checks were moved, added and dropped, in plain words."""
        return " ".join(change_words(self._summary))

    def __repr__(self) -> str:
        return f"<Difference: {self.verdict}>"


def diff(
    old: "AnyPath | Result | pd.DataFrame", new: AnyPath | Result, *, out: AnyPath | None = None
) -> Difference:
    """List the checks that moved, were added or were dropped, each with its reason.

    Args:
        old: A run folder, a result, or a table with the columns tail and start, and label.
        new: A run folder or a result. The reasons are judged by its input.
        out: A new folder for changes.csv and a report. By default nothing is written.
    """
    summary, folder = compare(old, run_of(new), out)
    return Difference(summary, folder)


def compare(
    old: AnySchedule, run: Run, out: AnyPath | None = None
) -> tuple[DifferenceSummary, Path | None]:
    """Return what changed from the old plan, and the folder in which that was saved, if any."""
    if out is not None:
        check_free(out)
    old_run = run_behind(old)
    plan, notes = read_old_plan(old, old_run, run.loaded)
    matched = match(plan, run.loaded.problem)
    changes = changes_from(plan, matched, run)
    summary = DifferenceSummary(
        **dict(change_counts(changes, matched)),
        previous=plan.name,
        old=PlanFigures.of(old_run) if old_run else None,
        new=PlanFigures.of(run),
        changes=changes,
        notes=notes + matched.notes,
    )
    if out is None:
        return summary, None
    return summary, write_folder(out, difference_files(plan, run, summary))
