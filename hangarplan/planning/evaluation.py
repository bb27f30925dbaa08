"""Scoring any schedule, a planner's own too."""

from typing import TYPE_CHECKING

from hangarplan.common import defaults
from hangarplan.common.folders import AnyPath
from hangarplan.common.progress import Watcher, unwatched
from hangarplan.common.settings import ScoringSettings
from hangarplan.common.workers import cores
from hangarplan.inputs.case import Case, unwrap
from hangarplan.inputs.schedule import read_schedule
from hangarplan.planning.result import Result
from hangarplan.planning.schedule_source import Given
from hangarplan.scoring.a_checks import with_a_checks
from hangarplan.scoring.heavy import score

if TYPE_CHECKING:
    import pandas as pd


def evaluate(
    case: Case | AnyPath,
    schedule: "AnyPath | Result | pd.DataFrame",
    *,
    scenarios: int = defaults.SCENARIOS,
    seed: int = 0,
    progress: Watcher | None = None,
) -> Result:
    """Score a schedule in the nominal scenario, in random ones, and under stress.

    A schedule that breaks a rule is no error: the summary's `broken_rules` lists the breaches.

    Args:
        case: From `load`, or a path to load with the default settings.
        schedule: A table with the columns tail, check and start, as a file or a data frame; a
            run folder; or a result.
        scenarios: How many random scenarios to draw. With 0, only the nominal one is scored.
        seed: Fixes the draws. With a plan's own seed, its figures come out again.
        progress: Called now and then with a `Progress`.
    """
    scoring = ScoringSettings.checked(scenarios=scenarios, seed=seed)
    loaded = unwrap(case)
    given = Given.of(schedule, loaded.dialect)
    start_days, light_days, notes = read_schedule(given.source, loaded.problem)
    if given.status_date not in (None, begin := loaded.problem.calendar.begin):
        notes.append(
            f"This schedule was planned from a status of {given.status_date}, and is scored from "
            f"one of {begin}. If the counters are the same, give --start {given.status_date}."
        )
    loaded = loaded.with_room_for(start_days)
    watch, lists_a_checks = progress or unwatched, any(light_days)
    notes += loaded.a_check_notes() if lists_a_checks else []
    run = score(loaded, start_days, scoring, watch, notes, cores())
    if lists_a_checks:
        run = with_a_checks(run, start_days, light_days, watch, cores())
    return Result(run)
