"""Read a log's dates, which may name days or whole months, in one column or in several."""

import re
from datetime import date
from typing import NamedTuple

import numpy as np

from hangarplan.common.errors import MOST_FAULTS, Faults
from hangarplan.common.wording import listed
from hangarplan.inputs.learning.columns import Columns
from hangarplan.inputs.learning.log_columns import (
    DATE_COLUMNS,
    DAY,
    MONTH,
    YEAR,
    first_present,
    header_of,
)
from hangarplan.inputs.learning.spans import EPOCH, day_number, first_day_of, last_day_of, month_of
from hangarplan.inputs.limits import FIRST_YEAR, LAST_YEAR
from hangarplan.inputs.reading.cells import Cell, as_text
from hangarplan.inputs.reading.headers import header_key
from hangarplan.inputs.reading.words import folded, month_number
from simulator.arrays import Floats

# The column is read into one array of numbers, so an offset far above any day's number tells what
# a cell held. This one is added to a day that stands for its whole month.
_WHOLE_MONTH = 1_000_000
# This one is added to a month from 1 to 12 whose year is in another column.
_NO_YEAR = 2_000_000
# This many rows tell whether a column holds dates, or only the days of a month.
_ROWS_SAMPLED = 50

_MONTH_FORMS = [
    re.compile(r"(?P<year>\d{4})[-/. m]*(?P<month>\d\d?|[a-z]{3,9})"),
    re.compile(r"(?P<month>\d\d?)[-/. ]+(?P<year>\d{4})"),
    re.compile(r"(?P<month>[a-z]{3,9})[-/.,' ]*(?P<year>\d{4}|\d\d)"),
]


class LogDays(NamedTuple):
    """The date of each row of a log. In a log by month, each day is the last of its month."""

    column: str  # the one that an error names
    days: Floats  # day numbers, with NaN for a bad cell
    by_month: bool


def read_days(columns: Columns, faults: Faults) -> LogDays:
    """Read the dates, from one column or from those of the year, the month and the day."""
    table = columns.table
    column = first_present(table, DATE_COLUMNS) or MONTH
    if column != MONTH and MONTH in table and _holds_days_of_month(columns, column):
        return LogDays(column, _read_from_parts(columns, column, faults), by_month=False)
    days = _read_with_offsets(columns, column)
    # Days before 1970 are negative, so the line is drawn halfway. A NaN is on neither side.
    is_month = days > _WHOLE_MONTH / 2
    is_day = days < _WHOLE_MONTH / 2
    days[is_month] -= _WHOLE_MONTH
    if is_month.sum() <= is_day.sum():
        for index in np.flatnonzero(is_month)[:MOST_FAULTS].tolist():
            cell = columns.cell(index, column)
            faults.add(cell.error(f"{cell.shown} is a month, but the other rows have days"))
        days[is_month] = np.nan
        _compare_with_parts(columns, column, days, faults)
        return LogDays(column, days, by_month=False)
    # A spreadsheet turns some months into dates, and leaves others as text.
    good = is_month | is_day
    days[good] = last_day_of(month_of(days[good].astype(np.int64)))
    return LogDays(column, days, by_month=True)


def _holds_days_of_month(columns: Columns, column: str) -> bool:
    cells = (columns.cell(index, column) for index in range(min(len(columns.rows), _ROWS_SAMPLED)))
    texts = [as_text(cell.value) for cell in cells if not cell.blank]
    return sum(bool(re.fullmatch(r"[0-9]{1,2}", text)) for text in texts) > len(texts) / 2


def _read_from_parts(columns: Columns, day_column: str, faults: Faults) -> Floats:
    """Return day numbers from a month, which has its year in it or beside it, and a day of it."""
    in_month = _read_with_offsets(columns, MONTH)
    in_month[in_month > _WHOLE_MONTH / 2] -= _WHOLE_MONTH
    day_of_month = columns.read(day_column, lambda cell: cell.whole(1, 31))
    good = np.isfinite(in_month + day_of_month)
    months = month_of(np.where(good, in_month, 0).astype(np.int64))
    days = np.where(good, first_day_of(months) + day_of_month - 1, np.nan)
    past_the_end = days > last_day_of(months)
    for index in np.flatnonzero(past_the_end)[:MOST_FAULTS].tolist():
        cell = columns.cell(index, day_column)
        faults.add(cell.error(f"the row's month has no day {cell.shown}"))
    return np.where(past_the_end, np.nan, days)


def _compare_with_parts(columns: Columns, column: str, days: Floats, faults: Faults) -> None:
    """Report each date that is not the one in the columns of the year, the month and the day."""
    table = columns.table
    has_parts = all(part in table for part in (YEAR, MONTH, DAY))
    if column == DAY or not has_parts or not _holds_days_of_month(columns, DAY):
        return
    from_parts = _read_from_parts(columns, DAY, faults)
    parts = listed(header_of(table, part) for part in (YEAR, MONTH, DAY))
    for index in np.flatnonzero(abs(days - from_parts) > 0)[:MOST_FAULTS].tolist():
        cell = columns.cell(index, column)
        faults.add(
            cell.error(
                f"{cell.shown} is not the date in the columns {parts}; "
                'leave the wrong one out with --column "HEADER=ignore"'
            )
        )


def _read_with_offsets(columns: Columns, column: str) -> Floats:
    """Return day numbers, with _WHOLE_MONTH added to those that stand for a month."""
    table = columns.table
    header_says_month = column == MONTH and "months" in header_key(header_of(table, MONTH)).split()

    def parse(cell: Cell) -> int:
        if first := _month_with_year(cell):
            return _WHOLE_MONTH + day_number(first)
        if column == DAY and as_text(cell.value).isdecimal() and cell.number() <= 31:
            raise cell.error(f"{cell.shown} has no month; write a date, or add a column Month")
        if month := _month_number(cell.text("a date").rstrip(".")):
            if YEAR not in table:
                raise cell.error(f"{cell.shown} has no year; write 2025-03, or add a column Year")
            return _NO_YEAR + month
        day = day_number(cell.day())
        return _WHOLE_MONTH + day if header_says_month else day

    days = columns.read(column, parse)
    no_year = days > _NO_YEAR
    if no_year.any():
        years = columns.read(YEAR, lambda cell: cell.whole(FIRST_YEAR, LAST_YEAR))
        days[no_year & np.isnan(years)] = np.nan
        no_year &= np.isfinite(years)
        months = 12 * (years - EPOCH.year) + days - _NO_YEAR - 1
        days[no_year] = _WHOLE_MONTH + first_day_of(months[no_year].astype(np.int64))
    return days


def _month_with_year(cell: Cell) -> date | None:
    """Return the first day of a month written as 2025-03, 03/2025, 202503 or Mar-25."""
    text = folded(cell.text("a date"))
    # As a number, 45712 is a serial date, and 2025.1 may have been 2025.10.
    if re.fullmatch(r"\d{5}|\d{4}\.\d", text):
        return None
    for form in _MONTH_FORMS:
        found = form.fullmatch(text)
        if found and (month := _month_number(found["month"])):
            year = int(found["year"])
            if len(found["year"]) == 2:
                year += 2000
            return date(year, month, 1) if FIRST_YEAR <= year <= LAST_YEAR else None
    return None


def _month_number(word: str) -> int | None:
    """Read a month that is written alone, as 3 or March."""
    if re.fullmatch(r"[0-9]{1,2}", word):
        return int(word) if 1 <= int(word) <= 12 else None
    return month_number(word)
