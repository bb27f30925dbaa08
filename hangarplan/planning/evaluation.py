"""Scoring any schedule, a planner's own too."""

from typing import TYPE_CHECKING

from hangarplan.common import defaults
from hangarplan.common.folders import AnyPath
from hangarplan.common.notes import warning
from hangarplan.common.progress import Watcher, unwatched
from hangarplan.common.settings import ScoringSettings
from hangarplan.common.workers import cores
from hangarplan.inputs.case import Case, LoadedCase, loaded_case_of
from hangarplan.inputs.schedule import read_schedule
from hangarplan.planning.result import Result
from hangarplan.planning.schedule_file import AnySchedule, ScheduleFile
from hangarplan.planning.validation.suspect import suspect_figures
from hangarplan.scoring.a_checks import with_a_checks
from hangarplan.scoring.heavy import score
from hangarplan.scoring.run import BrokenRulesError, Run
from simulator.schedule import ACheckDays, StartDays

if TYPE_CHECKING:
    import pandas as pd


def evaluate(
    case: Case | AnyPath,
    schedule: "AnyPath | Result | pd.DataFrame",
    *,
    scenarios: int = defaults.SCENARIOS,
    seed: int = defaults.SEED,
    progress: Watcher | None = None,
) -> Result:
    """Score a schedule in the nominal scenario, in random ones, and under stress.

    A schedule that breaks a rule is no error: the summary's `broken_rules` lists the breaches.
    It has figures too if it only starts checks on non-working days or inside the start gap.

    Args:
        case: From `load`, or a path to load with the default settings.
        schedule: A table with the columns tail, check and start, as a file or a data frame; a
            run folder; or a result.
        scenarios: How many random scenarios to draw. With 0, only the nominal one is scored.
        seed: Fixes the draws. With a plan's own seed, its figures come out again.
        progress: Called now and then with a `Progress`.
    """
    scoring = ScoringSettings.checked(scenarios=scenarios, seed=seed)
    loaded = loaded_case_of(case)
    watch = progress or unwatched
    try:
        run = score_given(loaded, schedule, scoring, watch, despite_rules=True)
    except BrokenRulesError as error:
        return Result(error.unscored)
    return Result(run.with_summary(notes=run.summary.notes + suspect_figures(loaded)))


def score_given(
    loaded: LoadedCase,
    schedule: AnySchedule,
    scoring: ScoringSettings,
    watch: Watcher = unwatched,
    *,
    despite_rules: bool = False,
) -> Run:
    """Read and score a user's schedule. Raises BrokenRulesError if its start days break a rule.

    With `despite_rules`, it does so only if the simulator cannot follow them.
    """
    given = ScheduleFile.of(schedule, loaded.dialect)
    start_days, a_check_days, notes = read_schedule(given.source, loaded.problem)
    if given.status_date not in (None, loaded.start):
        notes.append(
            warning(
                f"This schedule was planned from a status of {given.status_date}, and is scored "
                f"from one of {loaded.start}. If the counters are the same, "
                f"give --start {given.status_date}."
            )
        )
    return score_days(
        loaded.with_room_for(start_days),
        start_days,
        a_check_days,
        scoring,
        watch,
        notes,
        despite_rules=despite_rules,
    )


def score_days(
    loaded: LoadedCase,
    start_days: StartDays,
    a_check_days: ACheckDays,
    scoring: ScoringSettings,
    watch: Watcher,
    notes: list[str],
    *,
    despite_rules: bool,
) -> Run:
    """Score heavy start days, and the A-checks too if any is listed."""
    lists_a_checks = any(a_check_days)
    if lists_a_checks:
        notes = notes + loaded.a_check_notes()
    run = score(loaded, start_days, scoring, watch, notes, cores(), despite_rules=despite_rules)
    return with_a_checks(run, a_check_days, watch, cores()) if lists_a_checks else run
