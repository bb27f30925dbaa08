"""The last stage of planning, after the search for the heavy checks: tolerance, then A-checks."""

import time
from collections.abc import Callable

from hangarplan.common import defaults
from hangarplan.common.progress import Progress
from hangarplan.common.settings import SearchSettings
from hangarplan.planning.scorer import Scorer
from hangarplan.solvers.heavy.conflicts import refuse_breaches
from hangarplan.solvers.heavy.earlier import EarlierPlan
from hangarplan.solvers.heavy.repair import Repairer
from hangarplan.solvers.heavy.solver import Replay
from hangarplan.solvers.heavy.stopping_rule import StoppingRule
from scenarios.streams import Stream, random_stream
from scenarios.uncertainty import Uncertainty
from simulator.arrays import Ints
from simulator.breaches import a_check_breaches
from simulator.problem import Problem
from simulator.schedule import ACheckDays, Schedule, to_a_check_days

# A use of tolerance is judged on this many scenarios, unless the plan is nominal.
_TOLERANCE_SCENARIOS = 500
# A late heavy check is moved at most this often. Each move shifts its aircraft's A-checks, which
# may make it late again.
_MOST_REPAIRS = 3


class Finisher:
    """Completes the heavy plan that a search has found, or that replanning has kept."""

    def __init__(
        self,
        problem: Problem,
        uncertainty: Uncertainty,
        booked: Ints,
        scorer: Scorer,
        may_continue: Callable[[], bool],
    ) -> None:
        """`booked` has the working days for which each check holds a hangar, by aircraft."""
        self._problem = problem
        self._uncertainty = uncertainty
        self._may_continue = may_continue
        self._settings = scorer.settings
        self._seed = scorer.scoring.seed
        self._watch = scorer.watch
        self._repair = Repairer(
            problem, uncertainty.nominal(), booked, uncertainty.durations.longest
        )

    def with_tolerance(self, schedule: Schedule) -> Schedule:
        """Return the schedule with checks moved past their limits, wherever that is worth it."""
        self._watch(Progress("Trying tolerance"))
        if self._settings.nominal:
            scenarios = self._uncertainty.nominal()
        else:
            rng = random_stream(self._seed, Stream.TOLERANCE)
            scenarios = self._uncertainty.sample(_TOLERANCE_SCENARIOS, rng)
        on_time = self._repair.bring_late_checks_forward(schedule)
        return self._repair.postpone_into_tolerance(on_time, scenarios, self._may_continue)

    def with_a_checks(
        self, schedule: Schedule, earlier: EarlierPlan | None
    ) -> tuple[Schedule, ACheckDays]:
        """Plan the A-checks, near any `earlier` ones, and return the heavy schedule with them.

        A heavy check that is late with these A-checks is moved, so the schedule may change.
        """
        from hangarplan.solvers.a_checks.planner import ACheckPlanner

        def show_progress(done: float) -> None:
            self._watch(Progress("Planning the A-checks", done))

        show_progress(0.0)
        kept = earlier if earlier and any(earlier.a_check_days) else None
        target = a_check_target(self._settings)
        planner = ACheckPlanner(self._problem, self._uncertainty, target, self._seed, kept)
        a_checks = planner.plan(schedule, self._may_continue, show_progress)
        for _ in range(_MOST_REPAIRS):
            repaired = self._repair.bring_late_checks_forward(schedule, a_checks)
            if repaired is schedule:
                break
            schedule = repaired
            a_checks = planner.plan(schedule, self._may_continue, show_progress)
        a_check_days = to_a_check_days(a_checks)
        refuse_breaches(a_check_breaches(self._problem, a_check_days))
        return schedule, a_check_days


def a_check_target(settings: SearchSettings) -> float | None:
    """Return the chance with which the coming A-checks must be on time. A nominal plan has none."""
    if settings.nominal:
        return None
    return settings.reliability or defaults.RELIABILITY


def finishing_rule(
    settings: SearchSettings, cancelled: Callable[[], bool], replay: Replay | None
) -> StoppingRule:
    """Return the stopping rule of the last stage. Its clock starts at once, with the search's."""
    if replay:
        return StoppingRule.replaying(replay.cuts.get("finishing"), cancelled)
    limit = settings.time_limit
    return StoppingRule.until(time.time() + limit if limit else None, cancelled)
