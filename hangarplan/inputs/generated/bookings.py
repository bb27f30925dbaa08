"""The example airline's hangar bookings, from years before the status date to past any horizon.

Those before the status date leave the fleet staggered. Those after it are a plan that holds at the
highest flying and the longest checks, which shows that the workbook can be planned.
"""

import heapq
import math
from dataclasses import dataclass
from datetime import date, timedelta
from typing import NamedTuple

import numpy as np

from hangarplan.inputs.generated import seasons
from hangarplan.inputs.generated.airframes import (
    D_LIMIT_DAYS,
    Airframe,
    invent_airframe,
    past_lengths,
)
from simulator.due import days_until_due
from simulator.problem import Usage

# The hangars' calendar has these years, and days count from the first.
_YEARS = range(2018, 2047)
_DAY_ZERO = date(_YEARS[0], 1, 1)
# A check that falls due after this date is beyond the longest horizon, and is not booked.
_LAST_DUE_DATE = date(2042, 6, 30)
# A check starts at least this many days before it is due.
_MARGIN_DAYS = 7
# Each working day of a check has it booked this many days further ahead, so that long checks find
# room before short ones have cut up the free weeks.
_NOTICE_PER_WORKING_DAY = 30
# This is a fact of the example airline. It shapes each seed's fleet, so it must not follow the
# number that is assumed for an input that gives no hangars.
_AIRCRAFT_PER_HANGAR = 15
# The start gap has one day for each of these sizes that the fleet does not exceed.
_START_GAP_FLEET_SIZES = (50, 75, 125)


class Booking(NamedTuple):
    """One heavy check, with its first and last dates at its planned length."""

    serial: int
    start: date
    end: date


@dataclass(frozen=True)
class Record:
    """An aircraft with its bookings that start before the status date, and those that follow."""

    airframe: Airframe
    past: list[Booking]
    coming: list[Booking]


def usual_hangars(aircraft: int) -> int:
    """Return the number of hangars in which a fleet of this size is booked."""
    return math.ceil(aircraft / _AIRCRAFT_PER_HANGAR)


def start_gap(aircraft: int) -> int:
    """Return a gap under which the fleet needs about half of the starts that open weeks allow."""
    return sum(aircraft <= size for size in _START_GAP_FLEET_SIZES)


def invent_records(aircraft: int, rng: np.random.Generator) -> list[Record]:
    """Invent a fleet of this size, and book every heavy check of each aircraft."""
    airframes = [invent_airframe(index, rng) for index in range(aircraft)]
    # The hangars are little more than half full, so a second try is seldom needed.
    while True:
        records = _book_fleet(airframes, rng)
        if records is not None:
            return records


class _HangarCalendar:
    """The hangars that are still free on each working day, and the days that may have a start."""

    def __init__(self, hangars: int, gap: int) -> None:
        dates = seasons.days_of((_DAY_ZERO, date(_YEARS[-1], 12, 31)))
        holidays = {day for year in _YEARS for day in seasons.holidays(year)}
        closed: set[date] = set()
        for year in _YEARS:
            for period in (seasons.summer_closure(year), *seasons.holiday_closures(year)):
                closed.update(seasons.days_of(period))
        self.month_of_day = np.array([day.month - 1 for day in dates])
        is_worked = [day.weekday() < 5 and day not in holidays for day in dates]
        self._working_days = np.flatnonzero(is_worked)
        # This has an entry for each working day, and `_may_start` has one for every day.
        self._free = np.array(
            [0 if dates[day] in closed else hangars for day in self._working_days]
        )
        self._may_start = np.ones(len(dates), dtype=np.bool_)
        self._gap = gap

    def book_latest(self, earliest: int, latest: int, length: int) -> int | None:
        """Book `length` working days from the latest start that has room, and return that start."""
        first, stop = np.searchsorted(self._working_days, [earliest, latest + 1])
        if stop <= first:
            return None
        full_days_before = np.append(0, np.cumsum(self._free[first : stop + length - 1] == 0))
        has_room = full_days_before[length:] == full_days_before[:-length]
        fits = has_room & self._may_start[self._working_days[first:stop]]
        if not fits.any():
            return None
        chosen = first + np.flatnonzero(fits)[-1]
        start = int(self._working_days[chosen])
        self._free[chosen : chosen + length] -= 1
        self._may_start[start - self._gap + 1 : start + self._gap] = False
        return start

    def last_day(self, start: int, length: int) -> int:
        """Return the last day of a check of `length` working days."""
        return int(self._working_days[np.searchsorted(self._working_days, start) + length - 1])


class _NextCheck(NamedTuple):
    """An aircraft's next check. The order of the fields breaks ties in the queue."""

    due: int
    aircraft: int  # its index in the fleet
    serial: int
    earliest: int
    d_due: int  # the day on which the D limit is reached


def _book_fleet(airframes: list[Airframe], rng: np.random.Generator) -> list[Record] | None:
    """Book each check as late as it fits. Return None if one finds no room."""
    calendar = _HangarCalendar(usual_hangars(len(airframes)), start_gap(len(airframes)))
    records = [Record(airframe, past=[], coming=[]) for airframe in airframes]
    queue: list[tuple[int, _NextCheck]] = []

    def enqueue(check: _NextCheck) -> None:
        notice = _NOTICE_PER_WORKING_DAY * airframes[check.aircraft].planned_length(check.serial)
        heapq.heappush(queue, (check.due - notice, check))

    for index, airframe in enumerate(airframes):
        enqueue(_first_check(index, airframe, calendar, rng))

    while queue:
        _, check = heapq.heappop(queue)
        if _date_of(check.due) > _LAST_DUE_DATE:
            continue
        record = records[check.aircraft]
        airframe = record.airframe
        longest = _longest_length(airframe, check.serial)
        start = calendar.book_latest(check.earliest, check.due - _MARGIN_DAYS, longest)
        if start is None:
            return None
        end = calendar.last_day(start, airframe.planned_length(check.serial))
        booking = Booking(check.serial, _date_of(start), _date_of(end))
        if booking.start < seasons.STATUS_DATE:
            record.past.append(booking)
        elif len(record.coming) == airframe.checks_left:
            # The aircraft phases out instead.
            continue
        else:
            record.coming.append(booking)
        enqueue(_check_after(check, start, airframe, calendar))
    return records


def _first_check(
    index: int, airframe: Airframe, calendar: _HangarCalendar, rng: np.random.Generator
) -> _NextCheck:
    """Draw the aircraft's age, and the day on which it came back from its last check."""
    interval_days = airframe.type.c_limit.days
    checks_done = int(rng.integers(0, airframe.type.most_checks_done + 1))
    in_service = int(rng.integers(7, int(interval_days)))
    d_due = in_service + D_LIMIT_DAYS - int(checks_done % airframe.type.d_every * interval_days)
    due = min(_due_day(airframe, in_service, calendar), d_due)
    return _NextCheck(due, index, serial=checks_done + 1, earliest=in_service, d_due=d_due)


def _check_after(
    check: _NextCheck, start: int, airframe: Airframe, calendar: _HangarCalendar
) -> _NextCheck:
    """Counters restart as after the shortest check, and the next start waits for the longest."""
    in_service = calendar.last_day(start, min(past_lengths(check.serial))) + 1
    d_due = in_service + D_LIMIT_DAYS if airframe.is_d_check(check.serial) else check.d_due
    return _NextCheck(
        due=min(_due_day(airframe, in_service, calendar), d_due),
        aircraft=check.aircraft,
        serial=check.serial + 1,
        earliest=calendar.last_day(start, _longest_length(airframe, check.serial)) + 1,
        d_due=d_due,
    )


def _longest_length(airframe: Airframe, serial: int) -> int:
    return max(past_lengths(serial)) + airframe.extra_days(serial)


def _due_day(airframe: Airframe, in_service: int, calendar: _HangarCalendar) -> int:
    """Return the day on which an interval ends, at the highest flying."""
    limit = airframe.type.c_limit
    hours_limit = limit.hours
    # Any interval that begins by the status date may turn out to be the current one.
    if _date_of(in_service) <= seasons.STATUS_DATE:
        hours_limit -= airframe.tolerance_used_hours
    months = calendar.month_of_day[in_service : in_service + int(limit.days)]
    most_cycles = airframe.cycles * airframe.hours_max / airframe.hours
    left = Usage(limit.days, hours_limit, limit.cycles)
    return in_service + days_until_due(airframe.hours_max[months], most_cycles[months], left)


def _date_of(day: int) -> date:
    return _DAY_ZERO + timedelta(day)
