"""The heavy model, compiled: many schedules for their totals, or one interval by interval."""

import numpy as np

from simulator.arrays import Floats, Ints, Records
from simulator.booking import book
from simulator.compiling import inlined, kernel
from simulator.due import Limit
from simulator.flying import AircraftFlying, PreparedScenarios, flying_of
from simulator.intervals import (
    day_back,
    first_release,
    fly,
    fly_interval,
    heavy_binding_limit,
    leaves,
    release_after,
    surely_reaches,
)
from simulator.schedule import NO_CHECK
from simulator.tables import Tables

# This records what became of one interval. An aircraft's interval j ends at its check j. The one
# after its last check ends at the horizon, and records no hours or cycles.
HEAVY_INTERVAL = np.dtype(
    [
        ("hours", "f8"),  # FH since the previous check, those before the plan included
        ("cycles", "f8"),  # FC, likewise
        ("unused_hours", "f8"),
        ("late_days", "i4"),
        ("extra_slots", "i4"),  # of the check that ends it
        ("released", "i4"),  # its first day
        ("d_due", "i4"),  # the D-check's due day as it begins
    ]
)


@inlined
def walk(
    tables: Tables, flying: AircraftFlying, i: int, starts: Ints, lengths: Ints, intervals: Records
) -> tuple[float, int]:
    """Take aircraft i through its checks, and return its unused FH and its late days.

    This is for scoring, so `intervals` gets neither the cycles nor the extra slots.
    """
    return _walk(tables, flying, i, starts, lengths, intervals, False)


@inlined
def _walk(
    tables: Tables,
    flying: AircraftFlying,
    i: int,
    starts: Ints,
    lengths: Ints,
    intervals: Records,
    with_cycles: bool,
) -> tuple[float, int]:
    """Do as `walk` says. Without the cycles, the compiler leaves out all the work for them."""
    aircraft = tables.fleet[i]
    release = first_release(aircraft)
    hours_used = aircraft.hours_used
    cycles_used = aircraft.cycles_used
    unused_hours = 0.0
    late_days = 0
    for j in range(len(starts) + 1):
        is_last = j == len(starts) or starts[j] == NO_CHECK
        stop = aircraft.until if is_last else int(starts[j])
        interval = intervals[j]
        interval.released = release.day
        interval.d_due = release.d_due
        interval.late_days = 0
        if is_last and (
            leaves(aircraft, j) or release.day >= stop or surely_reaches(flying, release, stop)
        ):
            break
        hours_left, cycles_left, interval.late_days = fly_interval(flying, release, stop)
        late_days += interval.late_days
        if is_last:
            break
        interval.hours = hours_used + release.c_left.hours - hours_left
        if with_cycles:
            interval.cycles = cycles_used + release.c_left.cycles - cycles_left
        interval.unused_hours = max(hours_left, 0.0)
        unused_hours += interval.unused_hours
        back = day_back(tables, stop, lengths[j])
        release = release_after(aircraft, back, tables.is_d[i, j], release.d_due)
        hours_used = 0.0
        cycles_used = 0.0
    return unused_hours, late_days


@kernel
def score_schedules(
    tables: Tables,
    prepared: PreparedScenarios,
    schedules: Ints,
    intervals: Records,
    load: Ints,
    unused_hours: Floats,
    late_days: Ints,
    extra_slots: Ints,
) -> None:
    """Add to the last three tables, which are by schedule and scenario.

    `intervals` and `load` are scratch space.
    """
    for s in range(len(prepared.periods)):
        lengths = prepared.lengths[s]
        # Schedules are innermost, so that one aircraft's tables stay in the processor's cache.
        for i in range(len(tables.fleet)):
            flying = flying_of(tables, prepared, s, i)
            for n in range(len(schedules)):
                hours, days = walk(tables, flying, i, schedules[n, i], lengths[i], intervals)
                unused_hours[n, s] += hours
                late_days[n, s] += days
        for n in range(len(schedules)):
            load[:] = 0
            for i in range(len(tables.fleet)):
                for j in range(schedules.shape[2]):
                    start = schedules[n, i, j]
                    if start == NO_CHECK:
                        break
                    extra_slots[n, s] += book(tables, load, i, j, start, lengths[i, j])


@kernel
def walk_fleet(
    tables: Tables, prepared: PreparedScenarios, schedule: Ints, intervals: Records
) -> None:
    """Fill `intervals`, by scenario, aircraft and interval, but for their extra slots."""
    for s in range(len(prepared.periods)):
        for i in range(len(tables.fleet)):
            flying = flying_of(tables, prepared, s, i)
            _walk(tables, flying, i, schedule[i], prepared.lengths[s, i], intervals[s, i], True)


@kernel
def find_due(
    tables: Tables, prepared: PreparedScenarios, i: int, j: int, released: int, d_due: int
) -> tuple[int, Limit]:
    """Return the due day and the binding limit of interval j of aircraft i, in the first scenario.

    `released` and `d_due` are as its record has them. The day is at most the calendar's length.
    """
    flying = flying_of(tables, prepared, 0, i)
    release = first_release(tables.fleet[i])
    if j > 0:
        release = release_after(tables.fleet[i], released, False, d_due)
    calendar_length = len(flying.period_of) - 1
    if release.day >= calendar_length:
        return calendar_length, Limit.DY
    end = fly(flying, release, calendar_length)
    return end.day, heavy_binding_limit(flying, release, end)
