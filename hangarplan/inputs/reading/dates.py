"""Dates that were saved as text or as plain numbers."""

import calendar
import re
from datetime import date, timedelta
from functools import lru_cache
from typing import Literal

from hangarplan.inputs.reading.serials import ZERO_1900
from hangarplan.inputs.reading.words import folded, month_number

Order = Literal["day first", "month first"]

_TIME = re.compile(r"(?:,? |t)\d\d?:\d\d(?::\d\d(?:\.\d+)?)? ?(?:[ap]m|z|utc|[+-]\d\d:?\d\d)?$")
_WEEKDAY = re.compile(r"^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? ")
_YEAR_FIRST = re.compile(r"(\d{4})[-/.](\d\d?)[-/.](\d\d?)|(\d{4})(\d\d)(\d\d)")
_YEAR_LAST = re.compile(r"(\d\d?)([-/.])(\d\d?)\2(\d{4}|\d\d)")
_DAY = r"(?P<day>\d\d?)(?:st|nd|rd|th)?"
_MONTH = r"(?P<month>[a-z]{3,9})"
_NAMED = (
    re.compile(rf"{_DAY}[-/. ]*{_MONTH}[-/., ]*(?P<year>\d{{4}}|\d\d)"),
    re.compile(rf"{_MONTH}[-/. ]+{_DAY}[-/., ]+(?P<year>\d{{4}}|\d\d)"),
    re.compile(rf"(?P<year>\d{{4}})[-/. ]{_MONTH}[-/. ]{_DAY}"),
)
_MONTHS = (
    re.compile(r"(?P<year>\d{4})[-/. ](?P<month>\d\d?)"),
    re.compile(r"(?P<month>\d\d?)[-/. ](?P<year>\d{4})"),
    re.compile(rf"{_MONTH}[-/., ]*(?P<year>\d{{4}}|\d\d)"),
)
# These serial numbers are the years 1982 to 2118. A smaller one is more likely a count of days.
_SERIALS = range(30_000, 80_000)
# A year of two digits is in the 1900s from this one on.
_CENTURY_PIVOT = 70


def readings(text: str, zero: date = ZERO_1900) -> dict[Order | None, date]:
    """Return the dates that a text can mean, by the order of day and month that gives each.

    The key is None where the order is fixed, as in 2017-09-25. Serial numbers count from `zero`.
    """
    return _readings(_date_part(text), zero)


def month_end(text: str) -> date | None:
    """Return the last day of a month that is written as 2030-05, 05/2030 or May 2030."""
    for pattern in _MONTHS:
        if found := pattern.fullmatch(folded(text)):
            written = found["month"]
            month = int(written) if written.isdecimal() else month_number(written) or 0
            if first := _date_or_none(_year(found["year"]), month, 1):
                return first.replace(day=calendar.monthrange(first.year, month)[1])
    return None


def may_start_with_year(text: str) -> bool:
    """Tell whether a date is like 17-09-25, whose order only the user can tell."""
    return bool(re.fullmatch(r"\d\d-\d\d?-\d\d", _date_part(text)))


def order_shown(text: str) -> Order | None:
    """Return the order of a date that can be read in one order only, such as 25/09/2017."""
    found = readings(text)
    return next(iter(found)) if len(found) == 1 and not may_start_with_year(text) else None


def _date_part(text: str) -> str:
    return _WEEKDAY.sub("", _TIME.sub("", folded(text)))


@lru_cache(maxsize=16_384)
def _readings(text: str, zero: date) -> dict[Order | None, date]:
    parts: dict[Order | None, tuple[int, int, int]] = {}
    if found := _YEAR_FIRST.fullmatch(text):
        year, month, day = (int(part) for part in found.groups() if part)
        parts[None] = year, month, day
    elif found := _YEAR_LAST.fullmatch(text):
        first, _, second, last = found.groups()
        parts["day first"] = _year(last), int(second), int(first)
        parts["month first"] = _year(last), int(first), int(second)
    elif re.fullmatch(r"\d{5}(?:[.,]\d+)?", text):
        serial = int(text[:5])
        return {None: zero + timedelta(serial)} if serial in _SERIALS else {}
    for pattern in _NAMED:
        if found := pattern.fullmatch(text):
            parts[None] = _year(found["year"]), month_number(found["month"]) or 0, int(found["day"])
    return {order: when for order, ymd in parts.items() if (when := _date_or_none(*ymd))}


def _year(digits: str) -> int:
    year = int(digits)
    if len(digits) == 4:
        return year
    return year + (2000 if year < _CENTURY_PIVOT else 1900)


def _date_or_none(year: int, month: int, day: int) -> date | None:
    try:
        return date(year, month, day)
    except ValueError:
        return None
