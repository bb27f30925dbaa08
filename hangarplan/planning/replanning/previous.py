"""An earlier plan as it was handed in: a run, or any table of checks."""

from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from hangarplan.common.folders import AnyPath
from hangarplan.inputs.case import Loaded
from hangarplan.inputs.schedule import read_entries
from hangarplan.planning.result import Result, run_of
from hangarplan.planning.schedule_source import Given
from hangarplan.reports.folder import RUN_FILE, SCHEDULE_FILE, read_run
from hangarplan.scoring.revision import OldCheck, OldPlan
from hangarplan.scoring.run import Run

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True)
class Previous:
    given: "AnyPath | Result | pd.DataFrame"
    run: Run | None  # that it belongs to

    @classmethod
    def of(cls, given: "AnyPath | Result | pd.DataFrame") -> "Previous":
        if isinstance(given, Result):
            return cls(given, run_of(given))
        if hasattr(given, "to_csv") or not Path(given).is_dir():
            return cls(given, None)
        folder = Path(given)
        is_schedule_alone = (folder / SCHEDULE_FILE).is_file() and not (folder / RUN_FILE).exists()
        return cls(given, None if is_schedule_alone else read_run(folder))

    def plan(self, loaded: Loaded) -> tuple[OldPlan, list[str]]:
        """With notes on the reading."""
        if self.run:
            named = self.given.folder if isinstance(self.given, Result) else self.given
            return plan_of(self.run, Path(named).resolve().name if named else "a result"), []
        given = Given.of(self.given, loaded.dialect)
        entries, notes = read_entries(given.source, loaded.problem)
        checks = [OldCheck(*entry) for entry in sorted(entries, key=lambda entry: entry.start)]
        return OldPlan(given.source.name, given.status_date, None, False, checks), notes


def plan_of(run: Run, name: str) -> OldPlan:
    checks = [OldCheck(c.tail, c.check, c.label, c.start, c.end, c.extra_slots) for c in run.checks]
    return OldPlan(name, run.loaded.start, run.loaded.end, run.search is not None, checks)
