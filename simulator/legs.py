"""A leg is an aircraft's flying from its release up to its next heavy check, or the horizon."""

from typing import NamedTuple

from simulator.arrays import Floats, Ints, Record
from simulator.compiling import inlined, subroutine
from simulator.flying import (
    Allowance,
    Track,
    a_check_due,
    allowance,
    day_passing,
    next_a_check,
    period_on,
    totals_before,
)
from simulator.tables import EPS, Tables

LIMITS = ("DY", "FH", "FC", "D")
_DY, _FH, _FC, _D = range(4)


class Release(NamedTuple):
    """The counters with which a leg begins."""

    day: int
    d_due: int
    hours_used: float
    c_left: Allowance
    a_left: Allowance
    after_check: bool


class Flight(NamedTuple):
    """How far a leg gets."""

    day: int  # the due day, or the day asked for if that comes first
    hours_left: float
    cycles_left: float
    a_restart: int  # the day after the last A-check, or the release day if there was none


@inlined
def first_release(aircraft: Record) -> Release:
    day = aircraft.in_service
    c_left, a_left = allowance(aircraft.c_left), allowance(aircraft.a_left)
    return Release(day, day + aircraft.d_left, aircraft.hours_used, c_left, a_left, False)


@inlined
def day_back(tables: Tables, start: int, length: int) -> int:
    """The day after the last working day of a check."""
    return int(tables.working_days[tables.worked_before[start] + length - 1] + 1)


@inlined
def release_after(aircraft: Record, back: int, is_d: bool, d_due: int) -> Release:
    """A heavy check restarts the C and A counters, and a D-check the D counter too."""
    if is_d:
        d_due = back + aircraft.d_limit
    return Release(back, d_due, 0.0, allowance(aircraft.c_limit), allowance(aircraft.a_limit), True)


@inlined
def leaves(aircraft: Record, done: int) -> bool:
    """Whether, after this many checks, the aircraft phases out and so cannot be late."""
    return bool(aircraft.phases_out and done == aircraft.checks)


@inlined
def calendar_due(release: Release) -> int:
    """The due day by the limits that run on the ground too."""
    return max(release.day, min(int(release.day + release.c_left.days), release.d_due))


@inlined
def first_a_check(track: Track, release: Release) -> int:
    if release.after_check:
        return next_a_check(track, release.day)
    return a_check_due(track, release.day, release.a_left)


@inlined
def fly(track: Track, release: Release, stop: int) -> Flight:
    """Jump from A-check to A-check, until `stop` or the heavy check's due day."""
    stop = max(release.day, min(stop, calendar_due(release)))
    # The running totals at which the limits fall. Each A-check, a day unflown, puts them off.
    hours, cycles = totals_before(track, release.day)
    hours += release.c_left.hours + EPS
    cycles += release.c_left.cycles + EPS
    a_restart, a_day = release.day, first_a_check(track, release)
    while a_day < stop:
        period = period_on(track, a_day)
        days = a_day + 1 - period.first_day
        if period.hours + days * period.daily_hours > hours:
            break
        if period.cycles + days * period.daily_cycles > cycles:
            break
        hours += period.daily_hours
        cycles += period.daily_cycles
        a_restart = a_day + 1
        a_day = next_a_check(track, a_restart)
    flown, landed = totals_before(track, stop)
    if flown > hours or landed > cycles:
        stop = day_passing(track, a_restart, hours, cycles)
        flown, landed = totals_before(track, stop)
    return Flight(stop, hours - EPS - flown, cycles - EPS - landed, a_restart)


@inlined
def add_unused_hours(
    track: Track, release: Release, days: Ints, weight: float, out: Floats
) -> None:
    """Add a check's weighted unused FH on each of these rising days, none after its due day."""
    hours = totals_before(track, release.day)[0] + release.c_left.hours
    a_day = first_a_check(track, release)
    for n in range(len(days)):
        while a_day < days[n]:
            hours += period_on(track, a_day).daily_hours
            a_day = next_a_check(track, a_day + 1)
        out[n] += weight * max(hours - totals_before(track, days[n])[0], 0.0)


@inlined
def surely_reaches(track: Track, release: Release, stop: int) -> bool:
    """Whether the aircraft would get to `stop` even with no day off for A-checks."""
    hours, cycles = totals_before(track, release.day)
    flown, landed = totals_before(track, stop)
    return bool(
        (stop <= calendar_due(release))
        & (flown - hours <= release.c_left.hours)
        & (landed - cycles <= release.c_left.cycles)
    )


@inlined
def fly_leg(track: Track, release: Release, stop: int) -> tuple[float, int]:
    """The FH left at `stop`, negative if over the limit, and the late days before it."""
    flight = fly(track, release, stop)
    if flight.day >= stop:
        return flight.hours_left, 0
    return stand(track, release, flight, stop)


@subroutine
def stand(track: Track, release: Release, flight: Flight, stop: int) -> tuple[float, int]:
    """Wait for the check. What is left may yet cover a day of a quieter month, which is flown."""
    hours, cycles = flight.hours_left, flight.cycles_left
    last_chance = min(stop, calendar_due(release))
    day = flight.day
    while day < last_chance and _too_long(period_on(track, day), hours, cycles):
        day = track.periods[track.period_of[day] + 1].first_day
    if day >= last_chance:
        return hours, stop - flight.day

    # Rare, and an A-check can fall on the same day, so step through it.
    limit = track.a_limit
    left = release.a_left if flight.a_restart == release.day else limit
    before, after = totals_before(track, flight.a_restart), totals_before(track, flight.day)
    a_due = flight.a_restart + left.days
    a_hours, a_cycles = left.hours - after[0] + before[0], left.cycles - after[1] + before[1]
    late = stop - last_chance
    for day in range(flight.day, last_chance):
        period = period_on(track, day)
        grounded = _too_long(period, hours, cycles)
        late += grounded
        if day >= a_due or _too_long(period, a_hours, a_cycles):
            a_due, a_hours, a_cycles = day + 1 + limit.days, limit.hours, limit.cycles
        elif not grounded:
            hours, a_hours = hours - period.daily_hours, a_hours - period.daily_hours
            cycles, a_cycles = cycles - period.daily_cycles, a_cycles - period.daily_cycles
    return hours, late


@inlined
def _too_long(period: Record, hours: float, cycles: float) -> bool:
    """Whether a day of this period is more than what is left."""
    return bool(period.daily_hours > hours + EPS or period.daily_cycles > cycles + EPS)


@inlined
def binding_limit(track: Track, release: Release, flight: Flight) -> int:
    """The index in LIMITS of the limit that makes a flight's last day the due day."""
    period = period_on(track, flight.day)
    if period.daily_hours > flight.hours_left + EPS:
        return _FH
    if period.daily_cycles > flight.cycles_left + EPS:
        return _FC
    return _DY if flight.day >= release.day + release.c_left.days else _D
