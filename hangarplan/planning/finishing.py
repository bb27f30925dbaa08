"""From the search's heavy plan to the whole calendar: tolerance, and then the A-checks."""

import time
from collections.abc import Callable

from hangarplan.common import defaults
from hangarplan.common.progress import Progress
from hangarplan.common.settings import SearchSettings
from hangarplan.planning.scorer import Scorer
from hangarplan.solvers.heavy.conflicts import refuse_breaches
from hangarplan.solvers.heavy.earlier import Earlier
from hangarplan.solvers.heavy.mending import Mender
from hangarplan.solvers.heavy.pace import Pace
from hangarplan.solvers.heavy.solver import Replay
from scenarios.streams import Stream, random_stream
from scenarios.uncertainty import Uncertainty
from simulator.arrays import Ints
from simulator.breaches import light_breaches
from simulator.problem import Problem
from simulator.schedule import LightDays, Schedule, to_light_days

# Scenarios in which a use of tolerance is judged, unless the plan is nominal.
_DRAWS = 500
# Moving a heavy check moves its A-checks, which may make it late again.
_ATTEMPTS = 3


class Finisher:
    def __init__(
        self,
        problem: Problem,
        uncertainty: Uncertainty,
        booked: Ints,
        scorer: Scorer,
        go_on: Callable[[], bool],
    ) -> None:
        self._problem, self._uncertainty, self._go_on = problem, uncertainty, go_on
        self._settings, self._seed, self._watch = scorer.settings, scorer.scoring.seed, scorer.watch
        self._mender = Mender(problem, uncertainty.nominal(), booked, uncertainty.durations.longest)

    def with_tolerance(self, schedule: Schedule) -> Schedule:
        self._watch(Progress("Trying tolerance"))
        model, rng = self._uncertainty, random_stream(self._seed, Stream.TOLERANCE)
        scenarios = model.nominal() if self._settings.nominal else model.sample(_DRAWS, rng)
        return self._mender.into_tolerance(self._mender.on_time(schedule), scenarios, self._go_on)

    def with_a_checks(
        self, schedule: Schedule, earlier: Earlier | None
    ) -> tuple[Schedule, LightDays]:
        from hangarplan.solvers.a_checks.dates import Kept
        from hangarplan.solvers.a_checks.planner import LightPlanner

        def follow(done: float) -> None:
            self._watch(Progress("Planning the A-checks", done))

        follow(0.0)
        settings, kept = self._settings, None
        if earlier and any(earlier.light_days):
            kept = Kept(earlier.light_days, earlier.change_cost, earlier.frozen_days)
        reliability = None if settings.nominal else settings.reliability or defaults.RELIABILITY
        planner = LightPlanner(self._problem, self._uncertainty, reliability, self._seed, kept)
        light = planner.plan(schedule, self._go_on, follow)
        for _ in range(_ATTEMPTS):
            if (mended := self._mender.on_time(schedule, light)) is schedule:
                break
            schedule, light = mended, planner.plan(mended, self._go_on, follow)
        light_days = to_light_days(light)
        refuse_breaches(light_breaches(self._problem, light_days))
        return schedule, light_days


def finishing_pace(
    settings: SearchSettings, cancelled: Callable[[], bool], replay: Replay | None
) -> Pace:
    """Return the stopping rule of the last stage, whose clock starts now with the search's."""
    if replay:
        return Pace.replaying(replay.cuts.get("finishing"), cancelled)
    limit = settings.time_limit
    return Pace.until(time.time() + limit if limit else None, cancelled)
