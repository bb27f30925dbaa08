"""The invented airline's hangar bookings, from years before the status date to past any horizon.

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
from simulator.arrays import Floats

YEARS = range(2018, 2047)
ORIGIN = date(YEARS[0], 1, 1)
LAST_DUE = date(2042, 6, 30)
MARGIN_DAYS = 7
NOTICE_PER_WORKING_DAY = 30
AIRCRAFT_PER_HANGAR = 15


class Booking(NamedTuple):
    serial: int
    start: date
    end: date


@dataclass(frozen=True)
class Record:
    airframe: Airframe
    past: list[Booking]
    coming: list[Booking]


def usual_hangars(aircraft: int) -> int:
    return math.ceil(aircraft / AIRCRAFT_PER_HANGAR)


def start_gap(aircraft: int) -> int:
    """One under which the fleet needs about half of the starts that the open weeks allow."""
    return sum(aircraft <= most for most in (50, 75, 125))


def invent_records(aircraft: int, rng: np.random.Generator) -> list[Record]:
    airframes = [invent_airframe(position, rng) for position in range(aircraft)]
    # The hangars are little more than half full, so a booking that finds no room is a rarity.
    while (records := _book_fleet(airframes, rng)) is None:
        continue
    return records


class _Hangars:
    """Days count from ORIGIN."""

    def __init__(self, hangars: int, gap: int) -> None:
        days = seasons.days_of((ORIGIN, date(YEARS[-1], 12, 31)))
        holidays = {day for year in YEARS for day in seasons.holidays(year)}
        periods = [
            period for year in YEARS for period in (seasons.summer(year), *seasons.feasts(year))
        ]
        closed = {day for period in periods for day in seasons.days_of(period)}
        self.months = np.array([day.month - 1 for day in days])
        self._worked = np.flatnonzero([day.weekday() < 5 and day not in holidays for day in days])
        self._free = np.array([0 if days[day] in closed else hangars for day in self._worked])
        self._may_start = np.ones(len(days), dtype=np.bool_)
        self._gap = gap

    def book_latest(self, earliest: int, latest: int, length: int) -> int | None:
        first, stop = np.searchsorted(self._worked, [earliest, latest + 1])
        full = np.append(0, np.cumsum(self._free[first : stop + length - 1] == 0))
        fits = full[length:] == full[:-length]
        if stop <= first or not (fits := fits & self._may_start[self._worked[first:stop]]).any():
            return None
        at = first + np.flatnonzero(fits)[-1]
        start = int(self._worked[at])
        self._free[at : at + length] -= 1
        self._may_start[start - self._gap + 1 : start + self._gap] = False
        return start

    def last_day(self, start: int, length: int) -> int:
        return int(self._worked[np.searchsorted(self._worked, start) + length - 1])


class _Next(NamedTuple):
    """An aircraft's next check. Counters restart as after the shortest check."""

    due: int
    position: int
    serial: int
    earliest: int
    d_due: int


def _book_fleet(airframes: list[Airframe], rng: np.random.Generator) -> list[Record] | None:
    hangars = _Hangars(usual_hangars(len(airframes)), start_gap(len(airframes)))
    records = [Record(airframe, [], []) for airframe in airframes]
    queue: list[tuple[int, _Next]] = []

    def enqueue(check: _Next) -> None:
        # Long checks are booked further ahead, before short ones have cut up the free weeks.
        notice = NOTICE_PER_WORKING_DAY * airframes[check.position].planned_length(check.serial)
        heapq.heappush(queue, (check.due - notice, check))

    for position, airframe in enumerate(airframes):
        limit, d_period = airframe.type.intervals
        done = int(rng.integers(0, airframe.type.oldest + 1))
        back = int(rng.integers(7, int(limit.days)))
        d_due = back + D_LIMIT_DAYS - int(done % d_period * limit.days)
        due = min(_due_day(airframe, back, hangars), d_due)
        enqueue(_Next(due, position, done + 1, back, d_due))

    while queue:
        _, (due, position, serial, earliest, d_due) = heapq.heappop(queue)
        if _date(due) > LAST_DUE:
            continue
        record, airframe = records[position], airframes[position]
        lengths = past_lengths(serial)
        longest = max(lengths) + airframe.extra_work(serial)
        start = hangars.book_latest(earliest, due - MARGIN_DAYS, longest)
        if start is None:
            return None
        end = hangars.last_day(start, airframe.planned_length(serial))
        booking = Booking(serial, _date(start), _date(end))
        if booking.start < seasons.STATUS_DATE:
            record.past.append(booking)
        elif len(record.coming) == airframe.checks_left:
            continue
        else:
            record.coming.append(booking)
        back = hangars.last_day(start, min(lengths)) + 1
        if airframe.is_d_check(serial):
            d_due = back + D_LIMIT_DAYS
        due = min(_due_day(airframe, back, hangars), d_due)
        earliest = hangars.last_day(start, longest) + 1
        enqueue(_Next(due, position, serial + 1, earliest, d_due))
    return records


def _due_day(airframe: Airframe, back: int, hangars: _Hangars) -> int:
    """At the highest flying. Any interval before the status date may turn out the current one."""
    limit = airframe.type.intervals.limit
    owed = airframe.tolerance_hours if _date(back) <= seasons.STATUS_DATE else 0
    months = hangars.months[back : back + int(limit.days)]

    def days_within(amount: float, daily: Floats) -> int:
        return int((daily[months].cumsum() <= amount).sum())

    most_cycles = airframe.cycles * airframe.hours_max / airframe.hours
    by_hours = days_within(limit.hours - owed, airframe.hours_max)
    return back + min(by_hours, days_within(limit.cycles, most_cycles))


def _date(day: int) -> date:
    return ORIGIN + timedelta(day)
