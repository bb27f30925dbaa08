"""When a check or a task falls due: the test of one day's flying, and the search for the due day.

An aircraft may not fly on a day that would take it over a limit. The first such day is the due day.
`simulator.days` applies that test a day at a time, and the searches here skip to the same day along
running totals of FH and FC.

The totals come in two forms, each with its search:

- Totals by day suit flying that differs each day, as in the daily policies and in task allocation.
  They are searched by bisection.
- Totals by period suit the scenarios of the planning model, in which the days of a month are all
  alike. They take a thirtieth of the entries, and one division finds the day within a period.
  Scoring fills and searches them for thousands of scenarios, which would be too slow by day.
"""

import math
from enum import IntEnum

import numpy as np

from simulator.arrays import Floats, Ints, Records
from simulator.compiling import inlined, kernel, subroutine
from simulator.problem import Usage
from simulator.tables import EPS

# The last axis of totals by day.
HOURS = 0
CYCLES = 1

# A run of days on each of which an aircraft flies the same.
PERIOD = np.dtype(
    [
        ("first_day", "i8"),
        ("hours", "f8"),  # the running total as the period begins
        ("cycles", "f8"),
        ("daily_hours", "f8"),
        ("daily_cycles", "f8"),
    ]
)


class Limit(IntEnum):
    """What sets a due day. The first three are limits of the check or task itself."""

    DY = 0  # calendar days
    FH = 1  # flight hours
    FC = 2  # flight cycles
    D = 3  # the D-check's calendar days, for a heavy check
    B = 4  # any limit of the B-check, for an A-check
    DATE = 5  # the day set for the aircraft to leave the fleet

    @property
    def label(self) -> str:
        """The text that stands for this limit in every output."""
        return "date" if self is Limit.DATE else self.name


@inlined
def exceeds(amount: float, left: float) -> bool:
    """Return whether an amount is more than what is left. Meeting a limit exactly is allowed."""
    return amount > left + EPS


@inlined
def total_at_limit(total: float, left: float) -> float:
    """Return the highest running total allowed, if so much is left when it stands at `total`."""
    return total + (left + EPS)


@inlined
def whole_days(days_left: float) -> int:
    """Return how many more days a calendar limit allows. The result is negative past the limit."""
    return math.floor(days_left + EPS)


@inlined
def would_pass_limit(
    hours: float, cycles: float, days_left: float, hours_left: float, cycles_left: float
) -> bool:
    """Return whether one day, with so many FH and FC, is more than what is left."""
    # Unlike `or`, the operator `|` compiles to no branch.
    return (days_left < 1 - EPS) | exceeds(hours, hours_left) | exceeds(cycles, cycles_left)


@inlined
def binding_limit(hours: float, cycles: float, hours_left: float, cycles_left: float) -> Limit:
    """Return which limit makes a day the due day, given the FH and FC flown by its end.

    Where several run out on the same day, FH comes before FC, and FC before DY.
    """
    if exceeds(hours, hours_left):
        return Limit.FH
    if exceeds(cycles, cycles_left):
        return Limit.FC
    return Limit.DY


def running_totals(hours: Floats, cycles: Floats) -> Floats:
    """Return totals by day, from daily FH and FC whose last axis is the day.

    The result's last two axes are the day and (HOURS, CYCLES). An entry is what was flown before
    that day, so there is one more than there are days.
    """
    daily = np.stack([hours, cycles], axis=-1)
    return np.ascontiguousarray(np.cumulative_sum(daily, axis=-2, include_initial=True))


@subroutine
def due_day(
    totals: Floats, first_day: int, calendar_due: int, hours_left: float, cycles_left: float
) -> int:
    """Return the due day of an aircraft that has so much left on the morning of `first_day`.

    `totals` are its totals by day, and `calendar_due` is the due day by the calendar limit alone.
    One that is past a limit is due on `first_day`. If nothing falls due within the days that the
    totals cover, the result is the number of those days.
    """
    end = len(totals) - 1
    if first_day >= end:
        return end
    most_hours = total_at_limit(totals[first_day, HOURS], hours_left)
    most_cycles = total_at_limit(totals[first_day, CYCLES], cycles_left)
    low = first_day
    high = min(calendar_due, end)
    while low < high:
        middle = (low + high) >> 1
        if totals[middle + 1, HOURS] > most_hours or totals[middle + 1, CYCLES] > most_cycles:
            high = middle
        else:
            low = middle + 1
    return low


def days_until_due(hours: Floats, cycles: Floats, left: Usage) -> int:
    """Return how many of these days of flying come before the due day. Python can call this."""
    totals = running_totals(hours, cycles)
    return _days_until_due(totals, float(left.days), float(left.hours), float(left.cycles))


@kernel
def _days_until_due(totals: Floats, days_left: float, hours_left: float, cycles_left: float) -> int:
    return due_day(totals, 0, whole_days(days_left), hours_left, cycles_left)


@inlined
def due_day_by_period(
    periods: Records, period_of: Ints, first_day: int, most_hours: float, most_cycles: float
) -> int:
    """Return the first day, from `first_day`, whose flying takes a running total over its most.

    `periods` are one aircraft's PERIOD records, and `period_of` gives each day's place among them.
    The two bounds come from `total_at_limit`. If neither is passed within the calendar, the result
    is the calendar's length.
    """
    end = len(period_of) - 1
    place = np.int64(period_of[first_day])
    following = periods[place + 1]
    while following.hours <= most_hours and following.cycles <= most_cycles:
        if following.first_day >= end:
            return end
        place += 1
        following = periods[place + 1]
    period = periods[place]
    if period.hours > most_hours or period.cycles > most_cycles:
        return first_day
    days = float(end)
    if following.hours > most_hours:
        days = (most_hours - period.hours) / period.daily_hours
    if following.cycles > most_cycles:
        days = min(days, (most_cycles - period.cycles) / period.daily_cycles)
    return max(first_day, int(period.first_day + int(days)))
