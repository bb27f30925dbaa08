"""Running totals, by period, of what each aircraft would fly if it never stopped."""

from typing import NamedTuple

import numpy as np

from simulator.arrays import Floats, Ints, Record, Records
from simulator.compiling import inlined, kernel
from simulator.due import due_day_by_period, total_at_limit
from simulator.tables import GROUNDED, Periods, Tables


class PreparedScenarios(NamedTuple):
    """A batch of scenarios, prepared for compiled code. Each table is by scenario and aircraft."""

    periods: Records  # PERIOD records, in order of time
    # This holds, for each day, the A-check's due day if the A counters restart on that day. Filling
    # it pays only when many schedules meet the same scenarios, so otherwise it has no days.
    a_due_days: Ints
    lengths: Ints  # in working days, by check


class Allowance(NamedTuple):
    """A limit, or what is left of one, in whole days, FH and FC."""

    days: int
    hours: float
    cycles: float


class AircraftFlying(NamedTuple):
    """The flying of one aircraft in one scenario, with its A-check limit."""

    a_limit: Allowance
    periods: Records
    period_of: Ints  # by day
    a_due_days: Ints


@inlined
def allowance(record: Record) -> Allowance:
    """Copy a record of days, hours and cycles, as numba cannot return a record inside a tuple."""
    return Allowance(record.days, record.hours, record.cycles)


@inlined
def flying_of(tables: Tables, prepared: PreparedScenarios, s: int, i: int) -> AircraftFlying:
    """Return the flying of aircraft i in scenario s."""
    return AircraftFlying(
        allowance(tables.fleet[i].a_limit),
        prepared.periods[s, i],
        tables.period_of[i],
        prepared.a_due_days[s, i],
    )


@inlined
def period_on(flying: AircraftFlying, day: int) -> Record:
    """Return the period that a day lies in, which has that day's FH and FC."""
    # Unsigned indices spare the test for negative ones, in the hottest line there is.
    return flying.periods[np.uintp(flying.period_of[np.uintp(day)])]


@inlined
def totals_before(flying: AircraftFlying, day: int) -> tuple[float, float]:
    """Return the FH and FC from day 0 up to the morning of `day`."""
    period = period_on(flying, day)
    days = day - period.first_day
    return period.hours + days * period.daily_hours, period.cycles + days * period.daily_cycles


@inlined
def day_passing(flying: AircraftFlying, day: int, most_hours: float, most_cycles: float) -> int:
    """Return the first day, from `day`, whose flying takes a running total over its most.

    If there is none, the result is the calendar's length.
    """
    return due_day_by_period(flying.periods, flying.period_of, day, most_hours, most_cycles)


@inlined
def due_without_stops(flying: AircraftFlying, day: int, left: Allowance) -> int:
    """Return the due day of an aircraft that has so much left on `day`, and stops for no check."""
    hours, cycles = totals_before(flying, day)
    most_hours = total_at_limit(hours, left.hours)
    most_cycles = total_at_limit(cycles, left.cycles)
    return min(day_passing(flying, day, most_hours, most_cycles), int(day + left.days))


@inlined
def next_a_check(flying: AircraftFlying, day: int) -> int:
    """Return the A-check's due day, for an aircraft whose A counters restart on `day`."""
    if len(flying.a_due_days):
        return int(flying.a_due_days[np.uintp(day)])
    return due_without_stops(flying, day, flying.a_limit)


@kernel
def fill_totals(periods: Periods, daily_hours: Floats, out: Records) -> None:
    """Fill `PreparedScenarios.periods`, from daily FH by scenario, aircraft and month."""
    for s in range(out.shape[0]):
        for i in range(out.shape[1]):
            hours = 0.0
            cycles = 0.0
            hours_a_day = 0.0
            cycles_a_day = 0.0
            previous_day = 0
            for place in range(out.shape[2]):
                day = periods.first_day[i, place]
                month = periods.month[i, place]
                hours += (day - previous_day) * hours_a_day
                cycles += (day - previous_day) * cycles_a_day
                if month == GROUNDED:
                    hours_a_day = 0.0
                    cycles_a_day = 0.0
                else:
                    hours_a_day = daily_hours[s, i, month]
                    cycles_a_day = hours_a_day * periods.cycles_per_hour[i, month]
                period = out[s, i, place]
                period.first_day = day
                period.hours = hours
                period.cycles = cycles
                period.daily_hours = hours_a_day
                period.daily_cycles = cycles_a_day
                previous_day = day


@kernel
def fill_a_due_days(tables: Tables, prepared: PreparedScenarios) -> None:
    """Fill `PreparedScenarios.a_due_days`, once the periods have their totals."""
    for s in range(len(prepared.periods)):
        for i in range(len(tables.fleet)):
            flying = flying_of(tables, prepared, s, i)
            for day in range(len(flying.a_due_days)):
                flying.a_due_days[day] = due_without_stops(flying, day, flying.a_limit)
