"""`line_plan`: tonight's work and tomorrow's tails, from a planner's files."""

from dataclasses import replace
from datetime import date
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

from hangarplan.common import defaults
from hangarplan.common.folders import AnyPath, check_free, write_folder
from hangarplan.common.progress import Progress, Watcher, deferred_interrupt, unwatched
from hangarplan.common.settings import policy_names
from hangarplan.line.given import PlannedNight
from hangarplan.line.inputs.reader import read_night
from hangarplan.line.playing import decide
from hangarplan.line.policies import Policy
from hangarplan.line.reports import rows
from hangarplan.line.reports.summary import night_summary
from hangarplan.line.reports.tables import NightTables, night_tables
from hangarplan.line.reports.verdict import night_verdict
from hangarplan.line.settings import Effort, learnt_values

if TYPE_CHECKING:
    import pandas as pd


class LinePlan:
    """One night's decision, which the checker has passed."""

    def __init__(self, planned: PlannedNight, folder: Path | None) -> None:
        self._planned, self._folder = planned, folder

    @cached_property
    def summary(self) -> dict[str, Any]:
        """The content of summary.json."""
        return night_summary(self._planned)

    @property
    def verdict(self) -> str:
        return night_verdict(self._planned)

    @property
    def assignment(self) -> "pd.DataFrame":
        """The content of assignment.csv: a row for each aircraft."""
        return _frame(self._tables.assignment, rows.AssignmentRow)

    @property
    def work(self) -> "pd.DataFrame":
        """The content of work.csv: labour by aircraft, hour and skill."""
        return _frame(self._tables.work, rows.WorkRow)

    @property
    def tasks(self) -> "pd.DataFrame":
        """The content of tasks.csv: what becomes of each open task."""
        return _frame(self._tables.tasks, rows.TaskRow)

    @property
    def folder(self) -> Path | None:
        return self._folder

    @cached_property
    def _tables(self) -> NightTables:
        return night_tables(self._planned)

    def __repr__(self) -> str:
        return f"<LinePlan: {self.verdict}>"


def _frame(found: Any, kind: Any) -> "pd.DataFrame":
    import pandas as pd

    return pd.DataFrame(rows.as_table(kind, found))


def line_plan(
    folder: AnyPath,
    *,
    policy: str = defaults.LINE_POLICY,
    schedule: AnyPath | None = None,
    tomorrow: date | str | None = None,
    places: int | None = None,
    keep_tails: bool = False,
    grounding_cost: float | None = None,
    outsourced_hour_cost: float | None = None,
    values: AnyPath | None = None,
    time_limit: float = defaults.LINE_SECONDS,
    date_order: Literal["dmy", "mdy"] | None = None,
    decimal: Literal["point", "comma"] | None = None,
    encoding: str | None = None,
    out: AnyPath | None = None,
    progress: Watcher | None = None,
) -> LinePlan:
    """Plan tonight's line maintenance together with tomorrow's tail assignment.

    Ctrl-C, like the time limit, gives the best feasible decision so far, and `summary["status"]`
    says so.

    Args:
        folder: Of the tables aircraft, lines or legs, tasks, roster and base; or a workbook.
        policy: "myopic", "airline", "hvfa", "vfa", "rh", "hvfa-rh" or "vfa-rh".
        schedule: A check schedule or a run folder. An aircraft in the hangar flies no line.
        tomorrow: The flying day, if not the input's.
        places: Aircraft that the base takes in a night, if not the input's.
        keep_tails: Leave each line with the tail that the input gives it.
        grounding_cost: Of an aircraft for a day, if not the input's.
        outsourced_hour_cost: Of an hour of a normal task that expires, if not the input's.
        values: For "vfa" and "vfa-rh", a file from `line_train`.
        time_limit: Seconds for the solve.
        date_order: For dates such as 03/04/2030.
        decimal: For numbers such as 7.500.
        encoding: For text that is not Unicode.
        out: A new folder for the report and tables. By default nothing is written.
        progress: Called now and then with a `Progress`.
    """
    (name,), watch = policy_names(policy, defaults.LINE_POLICIES), progress or unwatched
    seconds = Effort.checked(time_limit=time_limit).time_limit
    learnt, notes = learnt_values([name], values)
    if out is not None:
        check_free(out)
    given = read_night(
        folder,
        schedule=schedule,
        tomorrow=tomorrow,
        places=places,
        keep_tails=keep_tails,
        grounding_cost=grounding_cost,
        outsourced_hour_cost=outsourced_hour_cost,
        date_order=date_order,
        decimal=decimal,
        encoding=encoding,
    )
    given = replace(given, notes=(*given.notes, *notes))
    with deferred_interrupt() as interrupted:
        watch(Progress(f"Planning the night for {len(given.night.aircraft):,} aircraft"))
        played = decide(given.night, Policy(name, seconds, learnt, interrupted))
        planned = PlannedNight(given, name, played.solved, played.outcome, played.seconds, seconds)
        if out is None:
            return LinePlan(planned, None)
        from hangarplan.line.reports.folder import night_files

        watch(Progress("Writing the report"))
        return LinePlan(planned, write_folder(Path(out), night_files(planned)))
