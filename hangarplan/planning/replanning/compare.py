"""What changed between two plans."""

from pathlib import Path
from typing import TYPE_CHECKING, Any

from hangarplan.common.folders import AnyPath, check_free, write_folder
from hangarplan.planning.replanning.changes import change_figures, changes_from
from hangarplan.planning.replanning.matching import match
from hangarplan.planning.replanning.previous import Previous
from hangarplan.planning.replanning.report import difference_files, difference_summary
from hangarplan.planning.result import Result, changes_frame
from hangarplan.reports.folder import read_run
from hangarplan.reports.verdict_changes import change_words
from hangarplan.scoring.revision import Change

if TYPE_CHECKING:
    import pandas as pd


class Difference:
    """What `diff` returns."""

    def __init__(self, summary: dict[str, Any], changes: list[Change], folder: Path | None) -> None:
        self.summary, self.folder, self._changes = summary, folder, changes

    @property
    def changes(self) -> "pd.DataFrame":
        """The content of changes.csv, with real dates."""
        return changes_frame(self._changes)

    @property
    def verdict(self) -> str:
        return " ".join(change_words(self.summary))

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
    if out is not None:
        check_free(out)
    run, earlier = new._run if isinstance(new, Result) else read_run(new), Previous.of(old)
    plan, notes = earlier.plan(run.loaded)
    matched = match(plan, run.loaded.problem)
    changes = changes_from(plan, matched, run)
    figures = change_figures(changes, matched)
    summary = difference_summary(plan, earlier.run, run, figures, changes, notes + matched.notes)
    if out is None:
        return Difference(summary, changes, None)
    folder = write_folder(Path(out), difference_files(plan, run, changes, summary))
    return Difference(summary, changes, folder)
