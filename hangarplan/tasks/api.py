"""`allocate`: tasks to the checks of a schedule, and the coming work to shifts."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

from hangarplan.common import defaults
from hangarplan.common.errors import InputError
from hangarplan.common.folders import AnyPath, check_free, write_folder
from hangarplan.common.progress import Progress, Watcher, deferred_interrupt, unwatched
from hangarplan.common.settings import ScoringSettings
from hangarplan.common.workers import worker_count
from hangarplan.inputs.case import Case, loaded_case_of
from hangarplan.planning.evaluation import score_given
from hangarplan.planning.result import Result
from hangarplan.reports.columns import Table, as_frame
from hangarplan.scoring.run import BrokenRulesError, Run
from hangarplan.tasks.allocation.solver import allocate_tasks
from hangarplan.tasks.inputs.reader import TaskFiles, read_tasks
from hangarplan.tasks.reports.folder import task_files
from hangarplan.tasks.reports.outcome import Outcome
from hangarplan.tasks.reports.shift_tables import shifts_frame
from hangarplan.tasks.reports.summary import AllocationSummary, summarise
from hangarplan.tasks.reports.verdict import task_verdict
from hangarplan.tasks.segments import build_timetable
from hangarplan.tasks.settings import TaskSettings
from hangarplan.tasks.shifts.planner import plan_shifts
from hangarplan.tasks.task_list import TaskList

if TYPE_CHECKING:
    import pandas as pd


class Allocation:
    """Each task's checks, what has none, and the coming shifts."""

    def __init__(self, outcome: Outcome, summary: AllocationSummary, folder: Path | None) -> None:
        self._outcome = outcome
        self._summary = summary
        self._folder = folder

    @cached_property
    def summary(self) -> dict[str, Any]:
        """The content of summary.json."""
        return self._summary.as_dict()

    @property
    def verdict(self) -> str:
        """The outcome in plain words."""
        return " ".join(task_verdict(self._outcome, self._summary))

    @property
    def tasks(self) -> "pd.DataFrame":
        """The content of tasks.csv, with real dates."""
        return as_frame(self._outcome.placed)

    @property
    def unplaced(self) -> "pd.DataFrame":
        """The content of unplaced.csv, with real dates."""
        return as_frame(self._outcome.unplaced)

    @property
    def shifts(self) -> "pd.DataFrame":
        """The content of shifts.csv, with real dates."""
        return shifts_frame(self._outcome.shifts)

    @property
    def folder(self) -> Path | None:
        """Where the allocation was written, if anywhere."""
        return self._folder

    def __repr__(self) -> str:
        return f"<Allocation: {task_verdict(self._outcome, self._summary)[0]}>"


def summary_of(allocation: Allocation) -> AllocationSummary:
    """Return an allocation's typed summary, for use inside the product."""
    return allocation._summary  # noqa: SLF001


def shortages_of(allocation: Allocation) -> Table:
    """Return the content of an allocation's shortages.csv, for use inside the product."""
    return allocation._outcome.shortages  # noqa: SLF001


def allocate(
    case: Case | AnyPath,
    schedule: "AnyPath | Result | pd.DataFrame",
    tasks: AnyPath,
    *,
    urgent: AnyPath | None = None,
    method: Literal["improved", "wfd", "exact"] = defaults.TASK_METHOD,
    shift_days: int = defaults.SHIFT_DAYS,
    most_per_task: int = defaults.MOST_PER_TASK,
    shift_shares: str | Sequence[float] = defaults.SHIFT_SHARES,
    hours_a_day: float | None = None,
    extra_hour_cost: float = defaults.EXTRA_HOUR_COST,
    time_limit: float | None = None,
    seed: int = defaults.SEED,
    workers: int | None = None,
    out: AnyPath | None = None,
    progress: Watcher | None = None,
) -> Allocation:
    """Give each occurrence of each task a check before it is due, and plan the coming shifts.

    Due dates are at the forecast's mean flying. A task with no check in time is no error: it is
    listed in `unplaced`. Ctrl-C during the search keeps the best allocation so far.

    Args:
        case: From `load`, or a path to load with the default settings.
        schedule: In any form that `evaluate` takes, best with its A-checks. One that breaks a
            rule is refused.
        tasks: A task workbook, or a folder of its tables.
        urgent: A table of one-off tasks, besides those.
        method: Worst-fit decreasing and then improved; that heuristic alone; or an integer
            programme, for small cases.
        shift_days: Plan the shifts of this many days from the status date.
        most_per_task: The most technicians who can work on one task at once.
        shift_shares: Percent of a crew's technicians in the morning, afternoon and night.
        hours_a_day: That one technician spends on tasks. By default it is a full shift.
        extra_hour_cost: The price of an hour above capacity, in hours at its skill's rate.
        time_limit: For the search, in seconds.
        seed: Fixes the search's draws.
        workers: Threads that write the workbooks; by default one a core. They change no figure.
        out: A new folder for the tables, workbooks and reports. By default nothing is written.
        progress: Called now and then with a `Progress`.
    """
    settings = TaskSettings.checked(
        method=method,
        shift_days=shift_days,
        most_per_task=most_per_task,
        shift_shares=shift_shares,
        hours_a_day=hours_a_day,
        extra_hour_cost=extra_hour_cost,
        time_limit=time_limit,
        seed=seed,
    )
    threads = worker_count(workers)
    watch = progress or unwatched
    if out is not None:
        check_free(out)
    files = TaskFiles.read(tasks, urgent)
    run = _scored_schedule(case, schedule)
    watch(Progress("Reading the tasks"))
    task_list = read_tasks(files, run.loaded, settings.hours_a_day)
    with deferred_interrupt() as interrupted:
        outcome = _allocate_and_plan_shifts(run, task_list, settings, watch, interrupted)
        summary = summarise(outcome)
        if out is None:
            return Allocation(outcome, summary, None)
        content = task_files(outcome, summary, files.sources, threads, watch)
        return Allocation(outcome, summary, write_folder(out, content))


def _scored_schedule(case: Case | AnyPath, schedule: "AnyPath | Result | pd.DataFrame") -> Run:
    """Return the schedule as it goes in the nominal scenario. Refuse one that breaks a rule."""
    try:
        run = score_given(loaded_case_of(case), schedule, ScoringSettings(scenarios=0, seed=0))
        broken = run.summary.broken_rules
    except BrokenRulesError as error:
        broken = error.faults
    if broken:
        name = schedule if isinstance(schedule, str | Path) else "the schedule"
        raise InputError(*(f"{name} breaks a rule, and gets no tasks: {each}" for each in broken))
    return run


def _allocate_and_plan_shifts(
    run: Run,
    tasks: TaskList,
    settings: TaskSettings,
    watch: Watcher,
    interrupted: Callable[[], bool],
) -> Outcome:
    problem = run.loaded.problem
    phase_outs = {each.tail: problem.calendar.day_of(each.due) for each in run.summary.phase_outs}
    timetable = build_timetable(problem, run.checks, phase_outs, tasks.workforce)
    watch(Progress("Allocating the tasks"))
    allocated = allocate_tasks(tasks, timetable, settings, watch=watch, cancelled=interrupted)
    if interrupted():
        allocated = replace(allocated, status="interrupted")
    watch(Progress("Planning the shifts"))
    shifts = plan_shifts(tasks, timetable, allocated.occurrences, settings)
    return Outcome(run, settings, tasks, timetable, allocated, shifts)
