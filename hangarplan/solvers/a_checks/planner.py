"""The A- and B-checks for a heavy plan."""

from collections.abc import Callable

import numpy as np

from hangarplan.solvers.a_checks.b_checks import with_b_checks
from hangarplan.solvers.a_checks.dates import date_costs
from hangarplan.solvers.a_checks.lagrangian import LagrangianHeuristic
from hangarplan.solvers.a_checks.margin import margin_scenarios, network_with_margin
from hangarplan.solvers.a_checks.network import Network
from hangarplan.solvers.a_checks.tolerance import postpone_into_tolerance
from hangarplan.solvers.heavy.earlier import EarlierPlan
from scenarios.streams import Stream, random_stream
from scenarios.uncertainty import Uncertainty
from simulator.arrays import Bools, Floats, Ints
from simulator.days import first_states
from simulator.full_model import FullSimulator
from simulator.problem import Problem
from simulator.schedule import NO_CHECK, ACheckSchedule, Schedule, to_a_check_schedule
from simulator.simulator import Simulator

# The search makes at most this many passes, of so many rounds each.
_MOST_PASSES = 40
_ROUNDS = 200
# After this many passes with no gain, more are unlikely to find one.
_PATIENCE = 25
_PATIENCE_IN_REPLANNING = 3


class ACheckPlanner:
    """Plans the A-checks around any heavy plan of one problem.

    With no `reliability`, they keep no margin. They stay close to any `earlier` plan's dates.
    """

    def __init__(
        self,
        problem: Problem,
        uncertainty: Uncertainty,
        reliability: float | None,
        seed: int,
        earlier: EarlierPlan | None = None,
    ) -> None:
        self._simulator = Simulator(problem)
        self._nominal = uncertainty.nominal()
        self._rng = random_stream(seed, Stream.A_CHECKS)
        self._earlier = earlier
        self._date_costs = date_costs(problem, earlier)
        self._margin = None
        if reliability is not None:
            self._margin = margin_scenarios(uncertainty, reliability, self._rng)

    def plan(
        self, schedule: Schedule, may_continue: Callable[[], bool], watch: Callable[[float], None]
    ) -> ACheckSchedule:
        """Return the A-checks for this heavy plan, and tell `watch` the share of the work done.

        The search makes one pass at least, however soon it is stopped.
        """
        simulator = self._simulator
        problem = simulator.problem
        unflown = np.zeros((len(schedule), problem.calendar.horizon), np.bool_)
        network = network_with_margin(
            simulator, schedule, self._nominal, self._margin, first_states(problem), unflown
        )
        network = network._replace(day_costs=network.day_costs + self._date_costs)
        paths = self._search(network, may_continue, watch)
        paths = self._protect_heavy_checks(schedule, network, paths)
        a_checks = with_b_checks(simulator, schedule, paths, self._nominal, self._margin)
        if not problem.allow_tolerance:
            return a_checks
        return postpone_into_tolerance(
            problem, schedule, a_checks, network, self._nominal, self._margin, may_continue
        )

    def _search(
        self, network: Network, may_continue: Callable[[], bool], watch: Callable[[float], None]
    ) -> Ints:
        patience = _PATIENCE if self._earlier is None else _PATIENCE_IN_REPLANNING
        heuristic = LagrangianHeuristic(network, self._rng, self._earlier_paths())
        heuristic.repair()
        last_gain = 0
        for number in range(1, _MOST_PASSES + 1):
            cost_before = heuristic.best_cost
            heuristic.run_pass(_ROUNDS)
            watch(number / _MOST_PASSES)
            if heuristic.best_cost < cost_before:
                last_gain = number
            if number - last_gain >= patience or not may_continue():
                break
        return heuristic.best_paths

    def _earlier_paths(self) -> Ints | None:
        if self._earlier is None:
            return None
        horizon = self._simulator.tables.horizon
        in_horizon = [
            [check for check in checks if check.day < horizon]
            for checks in self._earlier.a_check_days
        ]
        return to_a_check_schedule(in_horizon).starts

    def _protect_heavy_checks(self, schedule: Schedule, network: Network, paths: Ints) -> Ints:
        """Move A-checks where they would make a heavy check late, or take it into tolerance.

        A heavy check on its due day counts on the hours that A-checks leave unflown. Where those
        fall short, the A-checks before it go on the busiest days in place of the quietest.
        """
        simulator = FullSimulator(self._simulator)
        a_checks = ACheckSchedule(paths, np.zeros(paths.shape, np.bool_))
        intervals = simulator.walk(schedule, a_checks, simulator.prepare(self._nominal)).heavy[0]
        over_limit = (intervals["late_days"] > 0) | (intervals["tolerance_uses"] > 0)
        short_of_hours = _spread_over_days(schedule, over_limit, network.due.shape[1])
        if not short_of_hours.any():
            return paths
        daily_hours: Floats = np.diff(network.hours_before)
        day_costs = np.where(short_of_hours, self._date_costs - daily_hours, network.day_costs)
        heuristic = LagrangianHeuristic(network._replace(day_costs=day_costs), self._rng, paths)
        heuristic.repair()
        return heuristic.best_paths


def _spread_over_days(schedule: Schedule, by_interval: Bools, days: int) -> Bools:
    """Turn flags by aircraft and heavy interval into flags by aircraft and day."""
    starts = schedule[:, :, None]
    checks_started = ((starts != NO_CHECK) & (starts <= np.arange(days))).sum(1)
    return np.take_along_axis(by_interval, checks_started, 1)
