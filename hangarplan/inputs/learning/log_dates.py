"""Read a log's column of dates, which may name days or whole months."""

import re
from datetime import date

import numpy as np

from hangarplan.common.errors import MOST_FAULTS, Faults
from hangarplan.inputs.learning.columns import Columns
from hangarplan.inputs.learning.log_columns import DATE, YEAR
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

_MONTH_FORMS = [
    re.compile(r"(?P<year>\d{4})[-/. m]*(?P<month>\d\d?|[a-z]{3,9})"),
    re.compile(r"(?P<month>\d\d?)[-/. ]+(?P<year>\d{4})"),
    re.compile(r"(?P<month>[a-z]{3,9})[-/.,' ]*(?P<year>\d{4}|\d\d)"),
]


def read_days(columns: Columns, faults: Faults) -> tuple[Floats, bool]:
    """Return each row's day number, or NaN for a bad cell, and whether the log is by month.

    In a log by month, each day is the last of its month.
    """
    days = _read_with_offsets(columns)
    # Days before 1970 are negative, so the line is drawn halfway. A NaN is on neither side.
    is_month = days > _WHOLE_MONTH / 2
    is_day = days < _WHOLE_MONTH / 2
    days[is_month] -= _WHOLE_MONTH
    if is_month.sum() <= is_day.sum():
        for index in np.flatnonzero(is_month)[:MOST_FAULTS].tolist():
            cell = columns.cell(index, DATE)
            faults.add(cell.error(f"{cell.shown} is a month, but the other rows have days"))
        return np.where(is_month, np.nan, days), False
    # A spreadsheet turns some months into dates, and leaves others as text.
    good = is_month | is_day
    days[good] = last_day_of(month_of(days[good].astype(np.int64)))
    return days, True


def _read_with_offsets(columns: Columns) -> Floats:
    """Return day numbers, with _WHOLE_MONTH added to those that stand for a month."""
    table = columns.table
    header = as_text(table.sheet.value(table.header_row, table.column(DATE)))
    header_says_month = "months" in header_key(header).split()

    def parse(cell: Cell) -> int:
        if first := _month_with_year(cell):
            return _WHOLE_MONTH + day_number(first)
        if month := _month_number(cell.text("a date").rstrip(".")):
            if YEAR not in table:
                raise cell.error(f"{cell.shown} has no year; write 2025-03, or add a column Year")
            return _NO_YEAR + month
        day = day_number(cell.day())
        return _WHOLE_MONTH + day if header_says_month else day

    days = columns.read(DATE, parse)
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
