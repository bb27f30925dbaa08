"""Spreadsheets keep dates and durations as numbers of days. Only the format tells which."""

import re
from datetime import date, datetime, timedelta

from hangarplan.inputs.limits import FIRST_YEAR

# A workbook's serial numbers count days from one of these two dates.
ZERO_1900 = date(1899, 12, 30)
ZERO_1904 = date(1904, 1, 1)


def shows_time(number_format: str) -> bool:
    """Tell whether a number format shows a time, as h:mm and [h]:mm:ss do."""
    codes = re.sub(r'"[^"]*"|\\.|\[(?![hms]+\])[^\]]*\]', "", number_format.lower())
    return "h" in codes or "s" in codes


def from_serial(days: float, zero: date, *, timed: bool) -> date | timedelta | float:
    """Return the value of a cell with a date or time format.

    `timed` says that the format shows a time. A moment long before any fleet is then a duration.
    """
    if days == -1 or not -1e6 < days < 1e6:  # -1 stands for no date
        return days
    elapsed = timedelta(milliseconds=round(days * 86_400_000))
    if days < 1 or (timed and (zero + elapsed).year < FIRST_YEAR):
        return elapsed
    if days % 1:
        return datetime(zero.year, zero.month, zero.day) + elapsed
    return zero + elapsed


def as_duration(when: date, zero: date) -> timedelta:
    """Return what 6438:42 was, before the format h:mm made it a moment in September 1900."""
    moment = when if isinstance(when, datetime) else datetime(when.year, when.month, when.day)
    elapsed = moment - datetime(zero.year, zero.month, zero.day)
    # Excel counts a 29 February 1900.
    return elapsed - timedelta(1) if moment < datetime(1900, 3, 1) else elapsed
