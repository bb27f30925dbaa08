"""A time of day, perhaps past midnight or with its date, as people type it and sheets store it."""

import re
from dataclasses import replace
from datetime import date, datetime, time, timedelta
from functools import lru_cache
from typing import NamedTuple

from hangarplan.inputs.reading import dates, numerals
from hangarplan.inputs.reading.cells import Cell, as_text
from hangarplan.inputs.reading.sheets import Sheet
from hangarplan.inputs.reading.words import folded

DAY = 1440  # minutes
MOST_DAYS = 31  # by which a time may run past midnight
# A larger number can only be a serial date.
_LEAST_SERIAL = 10_000
# A plain number counts days only below the first of these, and hours only up to the second.
_MOST_PLAIN_DAYS = 15
_MOST_PLAIN_HOURS = 36
# A date and a time are looked for in this many characters.
_LONGEST_TEXT = 60

_TIME = re.compile(
    r"(?:(?P<days>\d\d?) days?,? )?"
    r"(?:(?P<hours>\d{1,3})(?: ?[:h] ?(?P<minutes>\d\d)(?::(?P<seconds>[0-5]\d)(?:[.,]\d+)?)?"
    r"|(?= ?(?:h|[ap]\.?m)))|(?P<packed>\d{3,4}))"
    r" ?(?:(?P<half>[ap])\.?m\.?|h|hrs|l|lt)?"
    r" ?(?:\(?\+ ?(?P<later>0|[1-9]\d?) ?(?:d|days?)?\)?)?",
    re.ASCII,
)
_ZONE = re.compile(r".*\d\d:?\d\d(?:\.\d+)? ?(?:z|utc|gmt|[+-]\d\d:?\d\d)")
_WORDS = {"noon": "12:00", "midnight": "00:00"}
_FORMS = "write it as 22:10, or past midnight as 25:30, 01:30+1 or with its date"


class Clock(NamedTuple):
    """A time of day, with its date if the cell gives one."""

    minutes: int  # from the midnight that begins `day`, or else the day that the table implies
    day: date | None = None
    bare: bool = False  # nothing in the cell tells its day


def read_clock(cell: Cell, partner: Cell | None = None) -> Clock:
    """Read a time such as 22:10, 2210, 25:30 or 01:30+1, with or without a date.

    The column of a `partner` settles the order of day and month, if this cell's column does not.
    """
    text = folded(cell.text("a time"))
    value = cell.value
    if isinstance(value, datetime):
        return Clock(_minutes(value.time()), cell.day())
    if isinstance(value, date):
        # A spreadsheet keeps no difference between a date and its midnight.
        if not _column_forms(cell.sheet, cell.column).datetimes:
            raise cell.error(f"{cell.shown} is a date with no time; {_FORMS}")
        return Clock(0, cell.day())
    if isinstance(value, time):
        return _within(cell, _minutes(value))
    if isinstance(value, timedelta):
        return _within(cell, value.total_seconds() / 60)
    text = text.removeprefix("'")
    if found := _TIME.fullmatch(_WORDS.get(text, text)):
        return _from_match(cell, found)
    number = _number(text)
    if number is not None:
        return _from_number(cell, text, number)
    if parts := _date_and_time(text):
        days = _dates_alone(cell.sheet)
        day = cell._replace(sheet=days).day(partner and partner._replace(sheet=days))
        return Clock(_from_match(cell, parts[1]).minutes, day)
    if _ZONE.fullmatch(text):
        raise cell.error(f"{cell.shown} names a time zone; give all times by the base's clock")
    cause = "is a date with no time" if dates.readings(text) else "is not a time"
    raise cell.error(f"{cell.shown} {cause}; {_FORMS}")


def clock_text(minutes: int) -> str:
    """Write minutes from midnight as a time: 25:30 is half past one on the next day."""
    return f"{minutes // 60:02}:{minutes % 60:02}"


def _minutes(moment: time) -> int:
    return round(moment.hour * 60 + moment.minute + moment.second / 60)


def _within(cell: Cell, minutes: float, *, bare: bool = True) -> Clock:
    if not 0 <= minutes <= MOST_DAYS * DAY:
        raise cell.error(f"{cell.shown} is not a time within {MOST_DAYS} days; {_FORMS}")
    return Clock(round(minutes), bare=bare and minutes < DAY)


def _from_match(cell: Cell, found: re.Match[str]) -> Clock:
    hours = int(found["hours"] or 0)
    minutes = int(found["minutes"] or 0)
    if found["packed"]:
        hours, minutes = divmod(int(found["packed"]), 100)
    if minutes >= 60 or (found["packed"] and hours >= 48) or (found["half"] and hours > 12):
        raise cell.error(f"{cell.shown} is not a time; {_FORMS}")
    if found["half"]:
        hours = hours % 12 + (12 if found["half"] == "p" else 0)
    later = found["later"] or found["days"]
    if later and hours >= 24:
        raise cell.error(f"{cell.shown} goes past midnight in two ways; keep one")
    total = int(later or 0) * DAY + hours * 60 + minutes + int(found["seconds"] or 0) / 60
    return _within(cell, total, bare=not later)


def _number(text: str) -> float | None:
    # No time has a thousands mark, so the smaller reading is the one.
    return min(numerals.readings(text).values(), default=None)


def _from_number(cell: Cell, text: str, number: float) -> Clock:
    """Read a number as a share of a day, a serial date, whole hours, or 0030 without its zeros."""
    forms = _column_forms(cell.sheet, cell.column)
    if number > _LEAST_SERIAL and dates.readings(text) and (number % 1 or forms.day_fractions):
        return Clock(round(number % 1 * DAY), cell.day())
    if not 0 <= number < 60:
        raise cell.error(f"{cell.shown} is not a time; {_FORMS}")
    if number % 1:
        # 22.30 and 1.30 may be hours and minutes, or decimal hours.
        looks_typed = re.fullmatch(r"0\d[.,]\d+|\d+[.,]\d0", text) and not forms.day_fractions
        is_quarter_day = number < 2 and number * 4 % 1 == 0
        is_in_days = _has_many_decimals(number) or forms.day_fractions or is_quarter_day
        if is_in_days and not looks_typed and number < _MOST_PLAIN_DAYS:
            return _within(cell, number * DAY)
    elif number == 0 or (forms.packed and not forms.day_fractions):
        return _within(cell, number)
    elif forms.day_fractions and not forms.packed and number < _MOST_PLAIN_DAYS:
        return _within(cell, number * DAY)
    elif not (forms.clocks or forms.day_fractions) and number <= _MOST_PLAIN_HOURS:
        return _within(cell, number * 60)
    raise cell.error(f"{cell.shown} can be read as more than one time; {_FORMS}")


def _has_many_decimals(number: float) -> bool:
    """Tell whether a number has more decimals than anyone types."""
    return round(number, 2) != number


class _ColumnForms(NamedTuple):
    """The forms of time that a column shows, which settle its ambiguous cells."""

    datetimes: bool
    clocks: bool  # such as 22:10
    packed: bool  # such as 2210
    day_fractions: bool  # such as 0.923611


@lru_cache(maxsize=8)
def _column_forms(sheet: Sheet, column: int) -> _ColumnForms:
    values = set(sheet.column(column))
    texts = {folded(as_text(value)) for value in values}
    return _ColumnForms(
        any(isinstance(value, datetime) for value in values),
        any(re.search(r"\d[:h]\d\d", text) for text in texts),
        any(re.fullmatch(r"\d{3,4}(?: ?\+\d)?", text) for text in texts),
        any(_has_many_decimals(_number(text) or 0) for text in texts),
    )


def _date_and_time(text: str) -> tuple[str, re.Match[str]] | None:
    for cut in re.finditer(r",? (?:at )?|(?<=\d)t(?=\d)", text[:_LONGEST_TEXT]):
        left = text[: cut.start()]
        right = text[cut.end() :]
        for day, clock in ((left, right), (right, left)):
            if (found := _TIME.fullmatch(clock)) and dates.readings(day):
                return day, found
    return None


@lru_cache(maxsize=2)
def _dates_alone(sheet: Sheet) -> Sheet:
    """Return the sheet without the times beside its dates, which the date reader may not know."""

    def day(value: object) -> object:
        parts = _date_and_time(folded(value).removeprefix("'")) if isinstance(value, str) else None
        return parts[0] if parts else value

    rows = [list(map(day, row)) for row in sheet.rows]
    return replace(sheet, rows=rows, _marks={}, _orders={}, _swapped={})
