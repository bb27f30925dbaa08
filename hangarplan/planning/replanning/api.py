"""Revising a plan with few changes."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from hangarplan.common import defaults
from hangarplan.common.errors import InputError
from hangarplan.common.folders import AnyPath
from hangarplan.common.progress import Watcher, unwatched
from hangarplan.common.settings import Checks, ScoringSettings, SearchSettings
from hangarplan.inputs.case import Case, Loaded, unwrap
from hangarplan.planning.api import carry_out
from hangarplan.planning.replanning.carrying import load_after
from hangarplan.planning.replanning.previous import Previous
from hangarplan.planning.result import Result
from hangarplan.scoring.revision import OldPlan, Revision

if TYPE_CHECKING:
    import pandas as pd


def replan(
    case: Case | AnyPath,
    previous: "AnyPath | Result | pd.DataFrame",
    *,
    events: str | Sequence[str] = (),
    freeze_days: int = 0,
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
    earlier = Previous.of(previous)
    events = (events,) if isinstance(events, str) else tuple(events)
    if not isinstance(case, Case):
        loaded = unwrap(load_after(earlier.run, case, {"events": events}))
    else:
        loaded = unwrap(case)
        loaded = loaded.changed(events=loaded.settings.events + events) if events else loaded
    old, notes = earlier.plan(loaded)
    _refuse_later(old, loaded)
    revision = Revision.checked(
        freeze_days=freeze_days, change_cost=change_cost, previous=old, notes=notes
    )
    was = earlier.run.search if earlier.run else None
    if nominal is None:
        nominal = bool(was and was.nominal and reliability is None)
    if reliability is None and was and not (nominal or was.nominal):
        reliability = was.reliability
    lists_a_checks = any(not check.is_heavy for check in old.checks)
    settings = SearchSettings.checked(
        method="memetic",
        checks=checks or ("all" if lists_a_checks else "heavy"),
        nominal=nominal,
        reliability=reliability,
        lookahead_days=(was.lookahead_days if was else 0)
        if lookahead_days is None
        else lookahead_days,
        alpha=was.alpha if was else defaults.ALPHA,
        scenario_size=was.scenario_size if was else defaults.SCENARIO_SIZE,
        population=defaults.REPLAN_POPULATION,
        crossover_rate=defaults.CROSSOVER_RATE,
        mutation_rate=defaults.MUTATION_RATE,
        runs=runs,
        generations=defaults.REPLAN_GENERATIONS
        if generations is None and time_limit is None
        else generations,
        time_limit=time_limit,
    ).settled()
    if seed is None:
        seed = earlier.run.scoring.seed if earlier.run else 0
    scoring = ScoringSettings.checked(scenarios=scenarios, seed=seed)
    watch = progress or unwatched
    return carry_out(loaded, settings, scoring, revision, workers, None, out, watch)


def _refuse_later(old: OldPlan, loaded: Loaded) -> None:
    begin = loaded.problem.calendar.begin
    if old.status_date and old.status_date > begin:
        raise InputError(
            f"--previous {old.name}: was planned from a status of {old.status_date}, "
            f"which is later than that of {loaded.name}, {begin}"
        )
