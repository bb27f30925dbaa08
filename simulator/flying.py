"""Running totals of what each aircraft would fly if it never stopped, and jumps along them."""

from typing import NamedTuple

import numpy as np

from simulator.arrays import Floats, Ints, Record, Records
from simulator.compiling import inlined, kernel
from simulator.tables import EPS, GROUNDED, Periods, Tables

# `hours` and `cycles` are the totals as the period begins.
PERIOD = np.dtype(
    [
        ("first_day", "i8"),
        ("hours", "f8"),
        ("cycles", "f8"),
        ("daily_hours", "f8"),
        ("daily_cycles", "f8"),
    ]
)


class Flying(NamedTuple):
    """A batch of scenarios, ready for compiled code. Each table is by scenario and aircraft."""

    periods: Records
    # By day: when the A-check falls due, given fresh counters that day. Filling it pays only
    # when many schedules meet the same scenarios; otherwise it has no days.
    a_jumps: Ints
    lengths: Ints  # by check


class Allowance(NamedTuple):
    """A limit, or what is left of one."""

    days: int
    hours: float
    cycles: float


class Track(NamedTuple):
    """One aircraft in one scenario."""

    a_limit: Allowance
    periods: Records
    period_of: Ints
    a_jumps: Ints


@inlined
def allowance(record: Record) -> Allowance:
    """numba cannot return a record inside a tuple."""
    return Allowance(record.days, record.hours, record.cycles)


@inlined
def track_of(tables: Tables, flying: Flying, scenario: int, i: int) -> Track:
    return Track(
        allowance(tables.fleet[i].a_limit),
        flying.periods[scenario, i],
        tables.period_of[i],
        flying.a_jumps[scenario, i],
    )


@inlined
def period_on(track: Track, day: int) -> Record:
    # Unsigned indices spare the test for negative ones, in the hottest line there is.
    return track.periods[np.uintp(track.period_of[np.uintp(day)])]


@inlined
def totals_before(track: Track, day: int) -> tuple[float, float]:
    """FH and FC from day 0 up to the start of `day`."""
    period = period_on(track, day)
    days = day - period.first_day
    return period.hours + days * period.daily_hours, period.cycles + days * period.daily_cycles


@inlined
def day_passing(track: Track, day: int, hours: float, cycles: float) -> int:
    """The first day, from `day`, whose flying takes a total over these; else the calendar's end."""
    end = len(track.period_of) - 1
    k = np.int64(track.period_of[day])
    following = track.periods[k + 1]
    while following.hours <= hours and following.cycles <= cycles:
        if following.first_day >= end:
            return end
        k += 1
        following = track.periods[k + 1]
    period = track.periods[k]
    if period.hours > hours or period.cycles > cycles:
        return day
    days = float(end)
    if following.hours > hours:
        days = (hours - period.hours) / period.daily_hours
    if following.cycles > cycles:
        days = min(days, (cycles - period.cycles) / period.daily_cycles)
    return max(day, int(period.first_day + int(days)))


@inlined
def a_check_due(track: Track, day: int, left: Allowance) -> int:
    """The A-check's due day, for an aircraft that flies on from `day` with this much left."""
    hours, cycles = totals_before(track, day)
    passing = day_passing(track, day, hours + left.hours + EPS, cycles + left.cycles + EPS)
    return min(passing, int(day + left.days))


@inlined
def next_a_check(track: Track, day: int) -> int:
    """The A-check's due day, for an aircraft whose A counters restart on `day`."""
    if len(track.a_jumps):
        return int(track.a_jumps[np.uintp(day)])
    return a_check_due(track, day, track.a_limit)


@kernel
def fill_totals(periods: Periods, daily_hours: Floats, out: Records) -> None:
    for scenario in range(out.shape[0]):
        for i in range(out.shape[1]):
            hours = cycles = rate = cycle_rate = 0.0
            previous = 0
            for k in range(out.shape[2]):
                day, month = periods.first_day[i, k], periods.month[i, k]
                hours += (day - previous) * rate
                cycles += (day - previous) * cycle_rate
                rate = cycle_rate = 0.0
                if month != GROUNDED:
                    rate = daily_hours[scenario, i, month]
                    cycle_rate = rate * periods.cycles_per_hour[i, month]
                period = out[scenario, i, k]
                period.first_day, period.hours, period.cycles = day, hours, cycles
                period.daily_hours, period.daily_cycles = rate, cycle_rate
                previous = day


@kernel
def fill_a_jumps(tables: Tables, flying: Flying) -> None:
    for scenario in range(len(flying.periods)):
        for i in range(len(tables.fleet)):
            track = track_of(tables, flying, scenario, i)
            for day in range(len(track.a_jumps)):
                track.a_jumps[day] = a_check_due(track, day, track.a_limit)
