"""`replan`: revising a plan with few changes."""

from collections.abc import Sequence
from contextlib import suppress
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from hangarplan.common import defaults
from hangarplan.common.errors import InputError
from hangarplan.common.folders import AnyPath
from hangarplan.common.progress import Watcher, unwatched
from hangarplan.common.settings import Checks, ScoringSettings, SearchSettings
from hangarplan.common.workers import worker_count
from hangarplan.inputs.case import Case, LoadedCase, loaded_case_of
from hangarplan.planning.replanning.carry_over import inherit_target, load_for_replanning
from hangarplan.planning.replanning.old_plan import read_old_plan, run_behind
from hangarplan.planning.replanning.replanner import Replanner
from hangarplan.planning.result import Result
from hangarplan.planning.running import run_planner
from hangarplan.reports.ics import history_after
from hangarplan.reports.run_folder import SCHEDULE_FILE, read_run
from hangarplan.scoring.revision import OldPlan, Revision
from hangarplan.scoring.run import Run

if TYPE_CHECKING:
    import pandas as pd


def replan(
    case: Case | AnyPath,
    previous: "AnyPath | Result | pd.DataFrame",
    *,
    events: str | Sequence[str] = (),
    freeze_days: int = defaults.FREEZE_DAYS,
    change_cost: float = defaults.CHANGE_COST,
    checks: Checks | None = None,
    nominal: bool | None = None,
    reliability: float | None = None,
    lookahead_days: int | None = None,
    runs: int = defaults.REPLAN_RUNS,
    workers: int | None = None,
    seed: int | None = None,
    generations: int | None = None,
    time_limit: float | None = None,
    scenarios: int = defaults.SCENARIOS,
    out: AnyPath | None = None,
    progress: Watcher | None = None,
) -> Result:
    """Keep an earlier plan if it still holds, and else restore its reliability with few moves.

    The summary's `replan` says whether it held, and the result's `changes` lists what moved. What
    is left as None is as in the earlier run, or else as in `plan`, which explains the rest.

    Args:
        case: From `load`; or a path, which is loaded with the earlier run's settings.
        previous: A run folder, a result, or a table with the columns tail and start, and label.
        events: As for `load`, on top of the case's own.
        freeze_days: No check moves into or out of this many days from the status date.
        change_cost: The price of moving one check, in FH.
    """
    old_run = run_behind(previous)
    loaded = _new_case(case, events, old_run)
    old, notes = read_old_plan(previous, old_run, loaded)
    _refuse_later_status(old, loaded)
    revision = Revision.checked(
        freeze_days=freeze_days,
        change_cost=change_cost,
        previous=old,
        notes=notes,
        not_carried=loaded.not_carried,
        history=history_after(old_run or _run_beside(previous), loaded.start),
    )
    old_search = old_run.search if old_run and old_run.search else SearchSettings()
    nominal, reliability = inherit_target(old_search, nominal, reliability)
    if generations is None and time_limit is None:
        generations = defaults.REPLAN_GENERATIONS
    settings = SearchSettings.checked(
        method="memetic",
        checks=checks or ("all" if old.lists_a_checks else "heavy"),
        nominal=nominal,
        reliability=reliability,
        lookahead_days=old_search.lookahead_days if lookahead_days is None else lookahead_days,
        alpha=old_search.alpha,
        scenario_size=old_search.scenario_size,
        population=defaults.REPLAN_POPULATION,
        runs=runs,
        generations=generations,
        time_limit=time_limit,
    ).with_defaults()
    if seed is None:
        seed = old_run.scoring.seed if old_run else defaults.SEED
    scoring = ScoringSettings.checked(scenarios=scenarios, seed=seed)
    watch = progress or unwatched
    threads = worker_count(workers)
    return run_planner(
        lambda: Replanner(loaded, settings, scoring, watch, revision, threads),
        settings,
        workers=threads,
        out=out,
        watch=watch,
    )


def _new_case(case: Case | AnyPath, events: str | Sequence[str], old_run: Run | None) -> LoadedCase:
    """Return the case with the events added. Only a path takes over the old run's flags."""
    added = (events,) if isinstance(events, str) else tuple(events)
    if not isinstance(case, Case):
        return loaded_case_of(load_for_replanning(case, {"events": added}, old_run))
    loaded = loaded_case_of(case)
    return loaded.changed(events=loaded.settings.events + added) if added else loaded


def _run_beside(previous: object) -> Run | None:
    """Return the run whose schedule.csv or schedule.xlsx this is, if it lies in its folder."""
    if isinstance(previous, str | PathLike) and Path(previous).stem == Path(SCHEDULE_FILE).stem:
        with suppress(InputError):
            return read_run(Path(previous).parent)
    return None


def _refuse_later_status(old: OldPlan, loaded: LoadedCase) -> None:
    begin = loaded.problem.calendar.begin
    if old.status_date and old.status_date > begin:
        raise InputError(
            f"--previous {old.name}: was planned from a status of {old.status_date}, "
            f"which is later than that of {loaded.name}, {begin}"
        )
