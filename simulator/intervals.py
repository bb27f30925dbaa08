"""One interval of the heavy model: from an aircraft's release to its next heavy check.

The last interval ends at the horizon. Each A-check within an interval happens on its due day, which
is not flown, so the functions here jump from one A-check to the next.
"""

from typing import NamedTuple

from simulator.arrays import Floats, Ints, Record
from simulator.compiling import inlined, subroutine
from simulator.due import Limit, binding_limit, exceeds, total_at_limit
from simulator.flying import (
    AircraftFlying,
    Allowance,
    allowance,
    day_passing,
    due_without_stops,
    next_a_check,
    period_on,
    totals_before,
)
from simulator.tables import EPS, NEVER, Tables


class Release(NamedTuple):
    """An aircraft's release to service, with the counters that its interval begins with."""

    day: int
    d_due: int  # the D-check's due day
    c_left: Allowance
    a_left: Allowance
    after_check: bool  # false for the interval that is under way as the aircraft enters the plan


class IntervalEnd(NamedTuple):
    """The day on which an aircraft stops flying, and what is then left of its C limits."""

    day: int  # the due day, or the day asked for if that comes first
    hours_left: float
    cycles_left: float
    a_restart: int  # the day after the last A-check, or the release day if there was none


@inlined
def first_release(aircraft: Record) -> Release:
    """Return the counters with which an aircraft, a row of `Tables.fleet`, enters the plan."""
    day = aircraft.in_service
    d_due = day + aircraft.d_left
    return Release(day, d_due, allowance(aircraft.c_left), allowance(aircraft.a_left), False)


@inlined
def day_back(tables: Tables, start: int, length: int) -> int:
    """Return the day after the last working day of a check, on which the aircraft is released."""
    return int(tables.working_days[tables.worked_before[start] + length - 1] + 1)


@inlined
def release_after(aircraft: Record, back: int, is_d: bool, d_due: int) -> Release:
    """Return the counters after a heavy check, given the D-check's due day before it.

    A heavy check restarts the C and A counters, and a D-check the D counter too.
    """
    if is_d:
        d_due = back + aircraft.d_limit
    return Release(back, d_due, allowance(aircraft.c_limit), allowance(aircraft.a_limit), True)


@inlined
def release_in_table(aircraft: Record, column: int, columns: int) -> Release:
    """Return the release that a column stands for, in a table by release day.

    Such a table has a column for a release on each day, which leaves the D limit out. Its last
    column is for the interval that is under way.
    """
    if column == columns - 1:
        return first_release(aircraft)
    return release_after(aircraft, column, False, NEVER)


@inlined
def leaves(aircraft: Record, checks_done: int) -> bool:
    """Return whether, after this many checks, the aircraft phases out and so cannot be late."""
    return bool(aircraft.phases_out and checks_done == aircraft.checks)


@inlined
def calendar_due(release: Release) -> int:
    """Return the due day by the C and D calendar limits, which run on the ground too."""
    return max(release.day, min(int(release.day + release.c_left.days), release.d_due))


@inlined
def _first_a_check(flying: AircraftFlying, release: Release) -> int:
    if release.after_check:
        return next_a_check(flying, release.day)
    return due_without_stops(flying, release.day, release.a_left)


@inlined
def fly(flying: AircraftFlying, release: Release, stop: int) -> IntervalEnd:
    """Fly from a release until `stop`, or until the heavy check's due day if that comes first."""
    stop = max(release.day, min(stop, calendar_due(release)))
    hours, cycles = totals_before(flying, release.day)
    most_hours = total_at_limit(hours, release.c_left.hours)
    most_cycles = total_at_limit(cycles, release.c_left.cycles)
    a_restart = release.day
    a_day = _first_a_check(flying, release)
    while a_day < stop:
        period = period_on(flying, a_day)
        days = a_day + 1 - period.first_day
        if period.hours + days * period.daily_hours > most_hours:
            break
        if period.cycles + days * period.daily_cycles > most_cycles:
            break
        # The running totals count the A-check's day, which is not flown, so the bounds rise by it.
        most_hours += period.daily_hours
        most_cycles += period.daily_cycles
        a_restart = a_day + 1
        a_day = next_a_check(flying, a_restart)
    hours, cycles = totals_before(flying, stop)
    if hours > most_hours or cycles > most_cycles:
        stop = day_passing(flying, a_restart, most_hours, most_cycles)
        hours, cycles = totals_before(flying, stop)
    return IntervalEnd(stop, most_hours - EPS - hours, most_cycles - EPS - cycles, a_restart)


@inlined
def add_unused_hours(
    flying: AircraftFlying, release: Release, days: Ints, weight: float, out: Floats
) -> None:
    """Add to `out` the weighted unused FH of a check that starts on each of these days.

    The days must be in rising order, and none may be after the due day.
    """
    most_hours = totals_before(flying, release.day)[0] + release.c_left.hours
    a_day = _first_a_check(flying, release)
    for n in range(len(days)):
        while a_day < days[n]:
            most_hours += period_on(flying, a_day).daily_hours
            a_day = next_a_check(flying, a_day + 1)
        out[n] += weight * max(most_hours - totals_before(flying, days[n])[0], 0.0)


@inlined
def surely_reaches(flying: AircraftFlying, release: Release, stop: int) -> bool:
    """Return whether the aircraft would get to `stop` even with no day off for A-checks."""
    hours_at_release, cycles_at_release = totals_before(flying, release.day)
    hours_at_stop, cycles_at_stop = totals_before(flying, stop)
    return bool(
        (stop <= calendar_due(release))
        & (hours_at_stop - hours_at_release <= release.c_left.hours)
        & (cycles_at_stop - cycles_at_release <= release.c_left.cycles)
    )


@inlined
def fly_interval(flying: AircraftFlying, release: Release, stop: int) -> tuple[float, float, int]:
    """Return the FH and FC left on `stop`, negative if over the limit, and the late days before."""
    end = fly(flying, release, stop)
    if end.day >= stop:
        return end.hours_left, end.cycles_left, 0
    return _wait_for_check(flying, release, end, stop)


@inlined
def stand(
    flying: AircraftFlying, release: Release, end: IntervalEnd, stop: int
) -> tuple[float, int]:
    """Return the FH left and the late days, for a check on `stop` that was due on `end.day`."""
    hours_left, _, late_days = _wait_for_check(flying, release, end, stop)
    return hours_left, late_days


@subroutine
def _wait_for_check(
    flying: AircraftFlying, release: Release, end: IntervalEnd, stop: int
) -> tuple[float, float, int]:
    """Stand on the ground until `stop`, and return the FH left, the FC left and the late days.

    What is left may yet cover a day of a quieter month. Such a day is flown, and is not late.
    """
    hours_left = end.hours_left
    cycles_left = end.cycles_left
    last_chance = min(stop, calendar_due(release))
    day = end.day
    while day < last_chance and _flies_too_much(period_on(flying, day), hours_left, cycles_left):
        day = flying.periods[flying.period_of[day] + 1].first_day
    if day >= last_chance:
        return hours_left, cycles_left, stop - end.day

    # Some day can be flown. That is rare, and an A-check may fall on it, so we go day by day.
    a_limit = flying.a_limit
    a_left = release.a_left if end.a_restart == release.day else a_limit
    hours_at_restart, cycles_at_restart = totals_before(flying, end.a_restart)
    hours_at_due, cycles_at_due = totals_before(flying, end.day)
    a_due = end.a_restart + a_left.days
    a_hours_left = a_left.hours - hours_at_due + hours_at_restart
    a_cycles_left = a_left.cycles - cycles_at_due + cycles_at_restart
    late_days = stop - last_chance
    for day in range(end.day, last_chance):
        period = period_on(flying, day)
        grounded = _flies_too_much(period, hours_left, cycles_left)
        late_days += grounded
        if day >= a_due or _flies_too_much(period, a_hours_left, a_cycles_left):
            a_due = day + 1 + a_limit.days
            a_hours_left = a_limit.hours
            a_cycles_left = a_limit.cycles
        elif not grounded:
            hours_left -= period.daily_hours
            cycles_left -= period.daily_cycles
            a_hours_left -= period.daily_hours
            a_cycles_left -= period.daily_cycles
    return hours_left, cycles_left, late_days


@inlined
def _flies_too_much(period: Record, hours_left: float, cycles_left: float) -> bool:
    """Return whether a day of this period is more than what is left."""
    return exceeds(period.daily_hours, hours_left) or exceeds(period.daily_cycles, cycles_left)


@inlined
def heavy_binding_limit(flying: AircraftFlying, release: Release, end: IntervalEnd) -> Limit:
    """Return which limit makes `end.day` the heavy check's due day."""
    period = period_on(flying, end.day)
    limit = binding_limit(period.daily_hours, period.daily_cycles, end.hours_left, end.cycles_left)
    if limit == Limit.DY and end.day < release.day + release.c_left.days:
        return Limit.D
    return limit
