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
from hangarplan.inputs.reading.mapping_text import Columns
from hangarplan.line.inputs.reader import read_night
from hangarplan.line.policies.playing import play_night
from hangarplan.line.policies.policy import Policy
from hangarplan.line.reports.planned_night import PlannedNight
from hangarplan.line.reports.rows import AssignmentRow, TaskRow, WorkRow, as_table
from hangarplan.line.reports.summary import NightSummary, night_summary
from hangarplan.line.reports.tables import NightTables, night_tables
from hangarplan.line.reports.verdict import night_verdict
from hangarplan.line.settings import SolveSettings, load_learnt_values
from hangarplan.reports.columns import as_frame

if TYPE_CHECKING:
    import pandas as pd


class LinePlan:
    """One night's decision, which the checker has passed."""

    def __init__(self, planned: PlannedNight, folder: Path | None) -> None:
        self._planned = planned
        self._folder = folder

    @cached_property
    def summary(self) -> dict[str, Any]:
        """The content of summary.json."""
        return self._summary.as_dict()

    @property
    def verdict(self) -> str:
        """The night in two or three sentences."""
        return night_verdict(self._planned)

    @property
    def assignment(self) -> "pd.DataFrame":
        """The content of assignment.csv: a row for each aircraft."""
        return as_frame(as_table(AssignmentRow, self._tables.assignment))

    @property
    def work(self) -> "pd.DataFrame":
        """The content of work.csv: labour by aircraft, hour and skill."""
        return as_frame(as_table(WorkRow, self._tables.work))

    @property
    def tasks(self) -> "pd.DataFrame":
        """The content of tasks.csv: what becomes of each open task."""
        return as_frame(as_table(TaskRow, self._tables.tasks))

    @property
    def folder(self) -> Path | None:
        """The folder that the report and tables were written to, if they were."""
        return self._folder

    @cached_property
    def _summary(self) -> NightSummary:
        return night_summary(self._planned)

    @cached_property
    def _tables(self) -> NightTables:
        return night_tables(self._planned)

    def __repr__(self) -> str:
        return f"<LinePlan: {self.verdict}>"


def plan_summary(plan: LinePlan) -> NightSummary:
    """Return a plan's summary with its types, which are not part of the public API."""
    return plan._summary  # noqa: SLF001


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
    columns: Columns = None,
    mapping: AnyPath | None = None,
    out: AnyPath | None = None,
    progress: Watcher | None = None,
) -> LinePlan:
    """Plan tonight's line maintenance together with tomorrow's tail assignment.

    Ctrl-C, like the time limit, gives the best feasible decision so far, and `summary["status"]`
    says so.

    Args:
        folder: The tables aircraft, lines or legs, tasks, roster and base, in a folder or workbook.
        policy: "myopic", "airline", "hvfa", "vfa", "rh", "hvfa-rh" or "vfa-rh".
        schedule: A check schedule or a run folder. An aircraft in the hangar flies no line.
        tomorrow: The flying day, if not the input's.
        places: Aircraft that the base takes in a night, if not the input's.
        keep_tails: Leave each line with the tail that the input gives it.
        grounding_cost: The price of grounding an aircraft for a day, if not the input's.
        outsourced_hour_cost: The price of an hour of an expired normal task, if not the input's.
        values: For "vfa" and "vfa-rh", a file from `line_train`.
        time_limit: Seconds for the solve.
        date_order: How to read dates such as 03/04/2030.
        decimal: How to read numbers such as 7.500.
        encoding: The encoding of text that is not Unicode.
        columns: What columns are, in any table: {"Site": "station", "Remarks": "ignore"}.
        mapping: A TOML file that says the same, and which rows to take.
        out: A new folder for the report and tables. By default nothing is written.
        progress: Called now and then with a `Progress`.
    """
    (policy_name,) = policy_names(policy, defaults.LINE_POLICIES)
    watch = progress or unwatched
    seconds = SolveSettings.checked(time_limit=time_limit).time_limit
    learnt_values, notes = load_learnt_values([policy_name], values)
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
        columns=columns,
        mapping=mapping,
    )
    with deferred_interrupt() as interrupted:
        watch(Progress(f"Planning the night for {len(given.night.aircraft):,} aircraft"))
        played = play_night(given.night, Policy(policy_name, seconds, learnt_values, interrupted))
        planned = PlannedNight(
            given=replace(given, notes=(*given.notes, *notes)),
            policy=policy_name,
            solution=played.solution,
            outcome=played.outcome,
            seconds=played.seconds,
            time_limit=seconds,
        )
        if out is None:
            return LinePlan(planned, None)
        # The libraries for pages and workbooks are loaded only if there is a folder to write.
        from hangarplan.line.reports.folder import night_files

        watch(Progress("Writing the report"))
        return LinePlan(planned, write_folder(out, night_files(planned)))
