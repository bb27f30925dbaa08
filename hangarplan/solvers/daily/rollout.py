"""The thrifty policy, run ahead from due day to due day, to count the extra slots that it needs.

It is a forecast, and so leaves out what the daily steps of `simulator.days` would make slow.
"""

import math

import numpy as np

from hangarplan.solvers.daily.due import day_passing, fresh_due, release_day
from hangarplan.solvers.daily.policy import Morning
from hangarplan.solvers.daily.queues import Scope
from hangarplan.solvers.daily.step import has_room, take_hangar
from hangarplan.solvers.daily.tables import DailyTables, meets_visit
from simulator.arrays import Ints, Record, Records
from simulator.compiling import inlined
from simulator.legs import day_back
from simulator.tables import EPS, NEVER

# An aircraft on its way to its next check of one kind.
AHEAD = np.dtype(
    [
        ("due", "i8"),  # NEVER if it needs none
        ("release", "i8"),  # it flies from this day
        ("last", "i8"),  # the due day by the A and B, or by the D, calendar limit
        ("hours", "f8"),  # left at `release`
        ("cycles", "f8"),
        ("done", "i8"),
        ("until", "i8"),  # it needs no check that is due from this day on
    ]
)
START = np.dtype([("aircraft", "i8"), ("day", "i8"), ("back", "i8")])


@inlined
def left_of(gauge: Record, clock: int) -> tuple[int, float, float]:
    """The last day, FH and FC. Tolerance counts only once it is in use."""
    left, spare, used = gauge.left, gauge.spare, gauge.extended
    last = clock + math.floor(left.days + used * spare.days + EPS)
    return last, left.hours + used * spare.hours, left.cycles + used * spare.cycles


@inlined
def _expect_heavy(each: Record, aircraft: Record, c_due: int) -> None:
    due = max(min(c_due, each.last), each.release)
    if each.done >= aircraft.checks:
        each.until = min(each.until, due)
    each.due = due if due < each.until else NEVER


@inlined
def soonest_of(ahead: Records) -> int:
    due = NEVER
    for i in range(len(ahead)):
        due = min(due, ahead[i].due)
    return due


@inlined
def _next_heavy(
    daily: DailyTables, scope: Scope, day: int, soonest: int, ahead: Records, free: Ints
) -> int:
    """The most urgent aircraft that fits or cannot wait for the next working day; else -1."""
    hangars, tables = daily.hangars, daily.hangars.tables
    waits = tables.working_days[tables.worked_before[day + 1]]
    first, earliest = -1, max(day + scope.heavy_days + 1 if free[day] else 0, waits)
    if hangars.working[day] and soonest < earliest:
        for i in range(len(ahead)):
            each = ahead[i]
            if each.due < earliest and each.release <= day:
                back = day_back(tables, day, daily.usual[i, each.done])
                fits = each.due < waits or has_room(hangars, free, day, back)
                if fits and not meets_visit(tables, i, day, back):
                    first, earliest = i, each.due
    return first


@inlined
def roll_heavy(
    daily: DailyTables,
    morning: Morning,
    scope: Scope,
    stop: int,
    lengths: Ints,
    scratch: tuple[Records, Ints, Records],
) -> tuple[int, int]:
    """Gives the extra slots, and the number of starts noted in the scratch space."""
    totals, (ahead, free, starts) = daily.mean, scratch
    hangars, tables = daily.hangars, daily.hangars.tables
    for day in range(morning.day, len(free)):
        free[day] = morning.hangars_free[day]
    for i in range(len(ahead)):
        state, each = morning.states[i], ahead[i]
        clock = max(morning.day, state.in_service)
        each.release, each.done = release_day(state, morning.day), state.done
        each.until, each.last = min(state.gone, tables.horizon), left_of(state.d, clock)[0]
        last, hours, cycles = left_of(state.c, clock)
        due = day_passing(totals[i], each.release, last, hours, cycles)
        _expect_heavy(each, tables.fleet[i], due)
    extra, count, soonest = 0, 0, soonest_of(ahead)
    day = max(morning.day, morning.last_start + tables.start_gap)
    while day < stop:
        first = _next_heavy(daily, scope, day, soonest, ahead, free)
        if first < 0:
            day += 1
            continue
        state, each, start = morning.states[first], ahead[first], starts[count]
        back = day_back(tables, day, lengths[first, each.done])
        # The guard would have made room for one that the start gap holds up: a slot a day.
        extra += take_hangar(hangars, free, day, back) + max(day - each.due, 0)
        start.aircraft, start.day, start.back = first, day, back
        if tables.is_d[first, each.done]:
            each.last = back + math.floor(state.d.limit.days + EPS)
        each.release, each.done = back, each.done + 1
        _expect_heavy(each, tables.fleet[first], fresh_due(state.c, totals[first], back))
        day, count, soonest = day + tables.start_gap, count + 1, soonest_of(ahead)
    return extra, count
