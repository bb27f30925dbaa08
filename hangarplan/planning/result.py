"""What `plan`, `replan` and `evaluate` return."""

from dataclasses import asdict, fields
from pathlib import Path
from typing import TYPE_CHECKING, Any

from hangarplan.common.errors import InputError
from hangarplan.common.folders import AnyPath, check_free, new_folder_name
from hangarplan.inputs.case import Case
from hangarplan.reports.folder import read_run, write_run
from hangarplan.reports.verdict import verdict
from hangarplan.scoring.revision import Change
from hangarplan.scoring.run import CheckRow, Run

if TYPE_CHECKING:
    import pandas as pd


class Result:
    """A schedule and its score."""

    def __init__(self, run: Run, folder: Path | None = None) -> None:
        self._run, self._folder = run, folder

    @property
    def summary(self) -> dict[str, Any]:
        """The content of summary.json."""
        return self._run.summary

    @property
    def schedule(self) -> "pd.DataFrame":
        """The content of schedule.csv, with real dates."""
        import pandas as pd

        columns = [field.name for field in fields(CheckRow)]
        frame = pd.DataFrame(map(asdict, self._run.checks), columns=columns)
        return frame.astype(dict.fromkeys(("start", "end", "due"), "datetime64[s]"))

    @property
    def changes(self) -> "pd.DataFrame":
        """The content of changes.csv, with real dates. Only `replan` gives it rows."""
        return changes_frame(self._run.changes)

    @property
    def verdict(self) -> str:
        """The outcome in plain words."""
        return " ".join(verdict(self._run))

    @property
    def case(self) -> Case:
        return Case(self._run.loaded)

    @property
    def folder(self) -> Path | None:
        """Where the run was last saved or opened, if anywhere."""
        return self._folder

    def save(self, folder: AnyPath | None = None) -> Path:
        """Write a run folder, by default a new one under runs/. Nothing is ever overwritten."""
        if "nominal" not in self.summary:
            raise InputError("a schedule that breaks these rules has no score to save")
        folder = new_folder_name() if folder is None else folder
        check_free(folder)
        return self._keep(folder)

    def _keep(self, folder: AnyPath) -> Path:
        self._folder = write_run(self._run, Path(folder))
        return self._folder

    def __repr__(self) -> str:
        return f"<Result: {verdict(self._run)[0]}>"


def changes_frame(changes: list[Change]) -> "pd.DataFrame":
    import pandas as pd

    frame = pd.DataFrame(map(asdict, changes), columns=[field.name for field in fields(Change)])
    return frame.astype(dict.fromkeys(("old_start", "new_start"), "datetime64[s]"))


def open_run(folder: AnyPath) -> Result:
    """Reopen a run folder as it was stored. Nothing is scored again."""
    return Result(read_run(folder), Path(folder))
