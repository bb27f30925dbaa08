"""Due days, foreseen from an aircraft's counters and running totals of its flying."""

import math

from hangarplan.solvers.daily.policy import Morning
from simulator.arrays import Floats, Record
from simulator.compiling import inlined, subroutine
from simulator.tables import EPS


@subroutine
def day_passing(totals: Floats, first: int, last: int, hours: float, cycles: float) -> int:
    """The first day from `first` whose flying would pass these amounts, and `last` at the latest.

    Nothing is foreseen past the calendar, whose length is then the answer.
    """
    end = len(totals) - 1
    if first >= end:
        return end
    hours += totals[first, 0] + EPS
    cycles += totals[first, 1] + EPS
    last = min(last, end)
    while first < last:
        middle = (first + last) >> 1
        if totals[middle + 1, 0] > hours or totals[middle + 1, 1] > cycles:
            last = middle
        else:
            first = middle + 1
    return first


@inlined
def fresh_due(gauge: Record, totals: Floats, first: int) -> int:
    """For counters that restart on `first`."""
    limit = gauge.limit
    return day_passing(
        totals, first, first + math.floor(limit.days + EPS), limit.hours, limit.cycles
    )


@inlined
def release_day(state: Record, day: int) -> int:
    """The first day from today on which it is in service and out of the hangar."""
    return max(day, int(state.in_service), int(state.back))


@subroutine
def gauge_due(gauge: Record, morning: Morning, i: int, totals: Floats, tolerant: bool) -> int:
    """If it flies as it will today, and then as `totals` do."""
    state, day, left, spare = morning.states[i], morning.day, gauge.left, gauge.spare
    last = max(day, state.in_service) + math.floor(left.days + tolerant * spare.days + EPS)
    hours, cycles = left.hours + tolerant * spare.hours, left.cycles + tolerant * spare.cycles
    first = release_day(state, day)
    if first == day:
        hours, cycles, first = hours - morning.hours[i], cycles - morning.cycles[i], day + 1
        if last <= day or min(hours, cycles) < -EPS:
            return day
    return day_passing(totals, first, last, hours, cycles)


@inlined
def heavy_due_day(morning: Morning, i: int, totals: Floats, tolerant: bool) -> int:
    state = morning.states[i]
    c = gauge_due(state.c, morning, i, totals, tolerant)
    return min(c, gauge_due(state.d, morning, i, totals, tolerant))


@inlined
def light_due_day(morning: Morning, i: int, totals: Floats, tolerant: bool) -> int:
    state = morning.states[i]
    a = gauge_due(state.a, morning, i, totals, tolerant)
    return min(a, gauge_due(state.b, morning, i, totals, tolerant))
