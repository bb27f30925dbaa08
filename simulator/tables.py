"""A problem as the flat arrays that compiled code reads."""

import math
from typing import NamedTuple

import numpy as np

from simulator.arrays import Bools, Floats, Ints, Records
from simulator.pools import pools
from simulator.problem import Aircraft, Problem, Usage

# Counters are sums of decimals, so one that exactly meets its limit may be a hair over it.
EPS = 1e-6
# No calendar reaches this day.
NEVER = 10**9
# This stands in place of a period's month while the aircraft is on a visit.
GROUNDED = -1

_ALLOWANCE = np.dtype([("days", "i8"), ("hours", "f8"), ("cycles", "f8")])
_AIRCRAFT = np.dtype(
    [
        ("in_service", "i8"),  # its first day in the plan, on which the counters below are read
        ("until", "i8"),  # the horizon, or the day on which it leaves if that is sooner
        ("checks", "i8"),  # the number of checks in its programme
        ("phases_out", "i8"),
        ("d_limit", "i8"),  # in days
        ("d_left", "i8"),
        ("hours_used", "f8"),  # since its last heavy check
        ("cycles_used", "f8"),
        ("c_limit", _ALLOWANCE),
        ("c_left", _ALLOWANCE),
        ("a_limit", _ALLOWANCE),
        ("a_left", _ALLOWANCE),
    ]
)


class Periods(NamedTuple):
    """The runs of days on each of which an aircraft flies the same: months, cut by its visits.

    Rows are by aircraft, and end with empty periods that begin after the calendar.
    """

    first_day: Ints
    month: Ints  # of the year, from 0, or GROUNDED
    cycles_per_hour: Floats  # by aircraft and month of the year


class Tables(NamedTuple):
    """The fleet, the calendar and the prices.

    Hangar work is indexed by working day, so that a check is a run of neighbouring entries.
    """

    fleet: Records  # a row for each aircraft
    is_d: Bools  # by aircraft and check
    in_house: Bools  # by aircraft and check: whether it is done in our own hangars
    # This is by aircraft and interval. After a D-check, the D limit's due day depends on the
    # schedule, and the entry is NEVER.
    known_d_due: Ints
    period_of: Ints  # by aircraft and day: the day's place in its row of Periods
    booked_before: Ints  # by aircraft and day: the earlier days spent on heavy visits
    worked_before: Ints  # by day: the earlier working days, and so also a working day's index
    working_days: Ints  # by working day: its calendar day
    hangars: Ints  # by working day: the hangars that no visit holds
    room: Ints  # the same by pool and working day, where the first pool is the whole fleet
    in_pool: Bools  # by aircraft and pool
    horizon: int
    first_start: int  # the first day that keeps the gap to the last start before the plan
    start_gap: int
    extra_slot_price: float
    late_day_price: float


def build_tables(problem: Problem) -> tuple[Tables, Periods]:
    """Return a problem's tables, and the periods for which each scenario gives running totals."""
    calendar = problem.calendar
    is_d = np.zeros(problem.shape, np.bool_)
    in_house = np.ones(problem.shape, np.bool_)
    on_heavy_visit = np.zeros((len(problem.fleet), len(calendar)), np.bool_)
    for i, aircraft in enumerate(problem.fleet):
        checks = aircraft.programme
        is_d[i, : len(checks)] = [check.kind == "D" for check in checks]
        in_house[i, : len(checks)] = [not check.third_party for check in checks]
        for visit in aircraft.visits:
            on_heavy_visit[i, visit.first_day : visit.last_day + 1] |= visit.heavy
    periods, period_of = _periods(problem)
    room, in_pool = pools(problem)
    room = np.ascontiguousarray(room[:, calendar.working], np.int32)
    rows = [_aircraft_row(aircraft, calendar.horizon) for aircraft in problem.fleet]
    fleet = np.array(rows, _AIRCRAFT)
    first_d_due = (fleet["in_service"] + fleet["d_left"])[:, None]
    tables = Tables(
        fleet=fleet,
        is_d=is_d,
        in_house=in_house,
        known_d_due=np.where(_count_before(is_d) > 0, NEVER, first_d_due),
        period_of=period_of,
        booked_before=_count_before(on_heavy_visit).astype(np.int16),
        worked_before=_count_before(calendar.working).astype(np.int32),
        working_days=np.flatnonzero(calendar.working).astype(np.int32),
        hangars=room[0],
        room=room,
        in_pool=in_pool,
        horizon=int(calendar.horizon),
        first_start=int(problem.first_start),
        start_gap=int(problem.start_gap),
        extra_slot_price=float(problem.prices.extra_slot),
        late_day_price=float(problem.prices.late_day),
    )
    return tables, periods


def cycles_per_hour(problem: Problem) -> Floats:
    """Return the FC that each FH brings, by aircraft and month. A month with no FH has none."""
    hours = np.array([aircraft.utilisation.hours for aircraft in problem.fleet], float)
    cycles = np.array([aircraft.utilisation.cycles for aircraft in problem.fleet], float)
    return np.asarray(np.divide(cycles, hours, out=np.zeros_like(hours), where=hours > 0))


def _count_before(flags: Bools) -> Ints:
    """Count the flags before each place of the last axis, and before one place more."""
    return np.cumulative_sum(flags, axis=-1, dtype=np.int64, include_initial=True)


def _aircraft_row(aircraft: Aircraft, horizon: int) -> tuple[object, ...]:
    return (
        aircraft.in_service,
        horizon if aircraft.leaves_on is None else min(aircraft.leaves_on, horizon),
        len(aircraft.programme),
        aircraft.phases_out,
        math.ceil(aircraft.d_limit_days),
        math.ceil(aircraft.d_days_left),
        aircraft.c_counters.used.hours,
        aircraft.c_counters.used.cycles,
        _allowance_row(aircraft.c_counters.limit),
        _allowance_row(aircraft.c_counters.left),
        _allowance_row(aircraft.a_counters.limit),
        _allowance_row(aircraft.a_counters.left),
    )


def _allowance_row(usage: Usage) -> tuple[int, float, float]:
    return max(math.floor(usage.days + EPS), 0), usage.hours, usage.cycles


def _periods(problem: Problem) -> tuple[Periods, Ints]:
    """Return the periods, and each day's place among them by aircraft and day."""
    days = len(problem.calendar)
    size = len(problem.fleet)
    month = np.tile(problem.calendar.months(), (size, 1))
    for i, aircraft in enumerate(problem.fleet):
        for visit in aircraft.visits:
            month[i, visit.first_day : visit.last_day + 1] = GROUNDED

    # There is one more day than the calendar has, so that a total can be read at its very end.
    begins_period = np.ones((size, days + 1), np.bool_)
    begins_period[:, 1:-1] = month[:, 1:] != month[:, :-1]
    first_day = np.full((size, begins_period.sum(1).max() + 1), days, np.int64)
    period_month = np.full(first_day.shape, GROUNDED, np.int64)
    for i in range(size):
        first_days = np.flatnonzero(begins_period[i, :-1])
        first_day[i, : len(first_days)] = first_days
        period_month[i, : len(first_days)] = month[i, first_days]

    period_of = (begins_period.cumsum(1) - 1).astype(np.int16)
    return Periods(first_day, period_month, cycles_per_hour(problem)), period_of
