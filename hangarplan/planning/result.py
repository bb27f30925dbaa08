"""What `plan`, `replan` and `evaluate` return: a run as users see it."""

from dataclasses import asdict, fields
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from hangarplan.common.errors import InputError
from hangarplan.common.folders import AnyPath, check_free, new_folder_name
from hangarplan.inputs.case import Case
from hangarplan.reports.run_folder import read_run, write_run
from hangarplan.reports.verdict import verdict, verdict_with_warnings
from hangarplan.scoring.revision import Change
from hangarplan.scoring.run import CheckRow, Run, Unscored

if TYPE_CHECKING:
    import pandas as pd


class Result:
    """A schedule and its score."""

    def __init__(self, run: Run | Unscored, folder: Path | None = None) -> None:
        self._run = run
        self._folder = folder

    @cached_property
    def summary(self) -> dict[str, Any]:
        """The content of summary.json."""
        return self._run.summary.as_dict()

    @property
    def schedule(self) -> "pd.DataFrame":
        """The content of schedule.csv, with real dates."""
        return schedule_frame(self._run.checks if isinstance(self._run, Run) else [])

    @property
    def changes(self) -> "pd.DataFrame":
        """The content of changes.csv, with real dates. Only `replan` gives it rows."""
        return changes_frame(self._run.changes if isinstance(self._run, Run) else [])

    @property
    def verdict(self) -> str:
        """The outcome in plain words, followed by each warning."""
        return " ".join(verdict_with_warnings(self._run))

    @property
    def case(self) -> Case:
        """The case on which the schedule was scored."""
        return Case(self._run.loaded)

    @property
    def folder(self) -> Path | None:
        """Where the run was last saved or opened, if anywhere."""
        return self._folder

    def save(self, folder: AnyPath | None = None) -> Path:
        """Write a run folder, by default a new one under runs/. Nothing is ever overwritten."""
        if isinstance(self._run, Unscored):
            raise InputError("a schedule that breaks these rules has no score to save")
        folder = new_folder_name() if folder is None else folder
        check_free(folder)
        self._folder = write_run(self._run, folder)
        return self._folder

    def __repr__(self) -> str:
        return f"<Result: {verdict(self._run)[0]}>"


def outcome_of(result: Result) -> Run | Unscored:
    """Return what is inside a user's `Result`."""
    return result._run  # noqa: SLF001


def run_of(given: Result | AnyPath) -> Run:
    """Return the run of a user's `Result` or run folder. Raises InputError if it has no score."""
    run = outcome_of(given) if isinstance(given, Result) else read_run(given)
    if isinstance(run, Unscored):
        raise InputError(
            "a schedule that breaks these rules has no score", *run.summary.broken_rules
        )
    return run


def schedule_frame(checks: list[CheckRow]) -> "pd.DataFrame":
    """Return the rows of schedule.csv as a data frame."""
    import pandas as pd

    frame = pd.DataFrame(map(asdict, checks), columns=[field.name for field in fields(CheckRow)])
    return frame.astype(dict.fromkeys(("start", "end", "due"), "datetime64[s]"))


def changes_frame(changes: list[Change]) -> "pd.DataFrame":
    """Return the rows of changes.csv as a data frame."""
    import pandas as pd

    frame = pd.DataFrame(map(asdict, changes), columns=[field.name for field in fields(Change)])
    return frame.astype(dict.fromkeys(("old_start", "new_start"), "datetime64[s]"))


def open_run(folder: AnyPath) -> Result:
    """Reopen a run folder, with the schedule and the figures that were stored."""
    return Result(read_run(folder), Path(folder))
