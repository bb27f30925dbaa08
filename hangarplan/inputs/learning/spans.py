"""A utilisation log of any kind, as what each aircraft flew from one day to another.

Days are numbered from 1 January 1970, and months from January 1970, as numpy numbers them.
"""

from dataclasses import dataclass
from datetime import date
from typing import Literal

import numpy as np

from simulator.arrays import Floats, Ints

# This says what one row of a log stands for. Readings are running totals, such as TSN.
LogKind = Literal["flights", "days", "periods", "months", "readings"]

# A flight counts on the day that it leaves, so a day can hold this many hours beyond its 24.
LONGEST_FLIGHT = 20
# Two amounts of FH or FC that differ by less than this have only been rounded.
ROUNDING = 1e-6

EPOCH = date(1970, 1, 1)


@dataclass(frozen=True, eq=False)
class Spans:
    """Runs of days with what was flown in them, in order of aircraft and date, with no overlap."""

    kind: LogKind
    aircraft: Ints
    first: Ints  # the first day
    last: Ints  # the last day, which is included
    hours: Floats
    cycles: Floats | None  # None if the log gives none


@dataclass(frozen=True, eq=False)
class Log(Spans):
    """A log's spans, with the tails that `aircraft` indexes and notes on how it was read."""

    tails: tuple[str, ...]
    notes: list[str]


def day_number(when: date) -> int:
    """Return the number of a date."""
    return when.toordinal() - EPOCH.toordinal()


def date_of(day: int) -> date:
    """Return the date of a day's number."""
    return date.fromordinal(int(day) + EPOCH.toordinal())


def month_of(days: Ints) -> Ints:
    """Return the number of the month in which each day falls."""
    return days.astype("datetime64[D]").astype("datetime64[M]").astype(np.int64)


def first_day_of(months: Ints) -> Ints:
    """Return the number of each month's first day."""
    return months.astype("datetime64[M]").astype("datetime64[D]").astype(np.int64)


def last_day_of(months: Ints) -> Ints:
    """Return the number of each month's last day."""
    return first_day_of(months + 1) - 1
