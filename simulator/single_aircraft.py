"""One aircraft's checks, tried out in the full model apart from the rest of the fleet."""

from dataclasses import replace

import numpy as np

from simulator.arrays import Ints
from simulator.full_model import FullSimulator, Walked
from simulator.problem import Problem
from simulator.schedule import ACheckSchedule
from simulator.simulator import Scenarios, Simulator


def single_aircraft(problem: Problem, scenarios: Scenarios, i: int) -> tuple[Problem, Scenarios]:
    """Return the problem and the scenarios of a fleet that has only aircraft i."""
    alone = replace(problem, fleet=(problem.fleet[i],))
    hours = scenarios.daily_hours[:, i : i + 1]
    lengths = scenarios.lengths[:, i : i + 1, : alone.shape[1]]
    return alone, Scenarios(hours, lengths)


class SingleAircraftSimulator:
    """A simulator of aircraft i alone. Its methods take that aircraft's rows of the schedules."""

    def __init__(self, problem: Problem, scenarios: Scenarios, i: int) -> None:
        alone, own_scenarios = single_aircraft(problem, scenarios, i)
        self._simulator = FullSimulator(Simulator(alone))
        self._checks = alone.shape[1]
        self._prepared = self._simulator.prepare(own_scenarios)

    def walk(
        self,
        starts: Ints,
        a_checks: ACheckSchedule | None,
        *,
        days: int | None = None,
        with_due: bool = False,
    ) -> Walked:
        """Walk as `FullSimulator.walk` does, and return the intervals by scenario and check."""
        schedule = starts[None, : self._checks]
        if a_checks is not None:
            a_checks = ACheckSchedule(a_checks.starts[None].copy(), a_checks.is_b[None].copy())
        walked = self._simulator.walk(
            schedule, a_checks, self._prepared, days=days, with_due=with_due
        )
        return Walked(walked.heavy[:, 0], walked.a_checks[:, 0], walked.states)

    def cost(self, starts: Ints, a_checks: ACheckSchedule | None) -> float:
        """Return the mean cost without the extra slots, which depend on the rest of the fleet."""
        walked = self.walk(starts, a_checks)
        prices = self._simulator.problem.prices
        total = sum(
            intervals["unused_hours"].sum()
            + prices.late_day * intervals["late_days"].sum()
            + prices.tolerance_use * np.count_nonzero(intervals["tolerance_uses"])
            for intervals in (walked.heavy, walked.a_checks)
        )
        return float(total / len(walked.heavy))
