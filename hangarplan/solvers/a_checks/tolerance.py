"""Tolerance in place of an extra A slot, where that is cheaper."""

from collections.abc import Callable

import numpy as np

from hangarplan.common import defaults
from hangarplan.solvers.a_checks.network import Network
from hangarplan.solvers.a_checks.paths import slots_taken
from simulator.arrays import Ints
from simulator.problem import Problem
from simulator.schedule import NO_CHECK, ACheckSchedule, Schedule
from simulator.simulator import Scenarios
from simulator.single_aircraft import SingleAircraftSimulator

# This many free days are tried for one check. Tolerance seldom reaches further.
_DAYS_TRIED = 8


def postpone_into_tolerance(
    problem: Problem,
    schedule: Schedule,
    a_checks: ACheckSchedule,
    network: Network,
    nominal: Scenarios,
    margin: Scenarios | None,
    may_continue: Callable[[], bool],
) -> ACheckSchedule:
    """Return the A-checks with single ones put off from overfull days, where that costs less.

    The next check can stay: what tolerance takes off its interval was flown before that began.
    """
    starts = a_checks.starts.copy()
    takes_slot = (starts != NO_CHECK) & ~np.take_along_axis(network.merges, starts, 1)
    free_slots = network.slots - slots_taken(network, starts)
    for i, k in np.argwhere(takes_slot).tolist():
        day = starts[i, k]
        is_frozen = network.day_costs[i, day] < -network.slot_price
        has_tolerance = any(problem.fleet[i].a_counters.tolerance)
        if free_slots[day] >= 0 or is_frozen or not has_tolerance or not may_continue():
            continue
        is_soon = day < defaults.A_MARGIN_DAYS
        cost_of = _cost_function(problem, schedule, i, nominal, margin if is_soon else None)
        best_day = day
        least_cost = cost_of(ACheckSchedule(starts[i], a_checks.is_b[i])) + network.slot_price
        for later_day in _later_free_days(network, free_slots, i, starts[i], k):
            starts[i, k] = later_day
            cost = cost_of(ACheckSchedule(starts[i], a_checks.is_b[i]))
            if cost < least_cost:
                best_day = later_day
                least_cost = cost
        starts[i, k] = best_day
        free_slots[day] += 1
        if not network.merges[i, best_day]:
            free_slots[best_day] -= 1
    return ACheckSchedule(starts, a_checks.is_b)


def _later_free_days(network: Network, free_slots: Ints, i: int, path: Ints, k: int) -> Ints:
    """Return the first few days, between check k and the next, on which it needs no extra slot."""
    first = path[k] + 1
    stop = network.end[i]
    if k + 1 < len(path) and path[k + 1] >= first:
        stop = min(stop, path[k + 1])
    # A day that costs more than a slot is blacked out or frozen.
    is_open = ((free_slots > 0) | network.merges[i]) & (network.day_costs[i] < network.slot_price)
    return np.asarray(first + np.flatnonzero(is_open[first:stop])[:_DAYS_TRIED])


def _cost_function(
    problem: Problem, schedule: Schedule, i: int, nominal: Scenarios, margin: Scenarios | None
) -> Callable[[ACheckSchedule], float]:
    """Return a function that prices the A-checks of aircraft i.

    It gives the nominal cost, plus the price of the most late days in any `margin` scenario.
    """
    in_nominal = SingleAircraftSimulator(problem, nominal, i)
    in_margin = None if margin is None else SingleAircraftSimulator(problem, margin, i)

    def cost_of(a_checks: ACheckSchedule) -> float:
        late_days = 0
        if in_margin is not None:
            walked = in_margin.walk(schedule[i], a_checks, days=defaults.A_MARGIN_DAYS)
            late_days = walked.a_checks["late_days"].sum(1).max()
        return in_nominal.cost(schedule[i], a_checks) + problem.prices.late_day * late_days

    return cost_of
