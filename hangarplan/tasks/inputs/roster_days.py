"""The days that each row of a roster is for."""

import re
from datetime import date, timedelta
from itertools import pairwise
from statistics import median
from typing import NamedTuple

from hangarplan.inputs.limits import FIRST_YEAR, LAST_YEAR
from hangarplan.inputs.project import values
from hangarplan.inputs.project.periods import WEEKDAYS
from hangarplan.inputs.reading.book import TableBook
from hangarplan.inputs.reading.cells import Cell, as_text
from hangarplan.inputs.reading.tables import Row, Table
from hangarplan.inputs.reading.words import folded
from simulator.calendar import Calendar

# Where a roster has several of the columns that can date a row, the first of them counts.
_DATING_COLUMNS = ("date", "from", "week_start", "week_end", "week")
TIME_COLUMNS = {
    "date": ("day",),
    "from": ("start", "begin", "start date", "valid from"),
    "week_start": ("week starting", "week beginning", "week commencing", "week of"),
    "week_end": ("week ending",),
    "week": ("week number", "week no", "week nr", "ISO week", "calendar week", "CW", "wk"),
    "weekday": ("day of week", "weekdays"),
    "to": ("end", "until", "end date", "valid to"),
    "year": (),
}
_WITH_YEAR = re.compile(r"(?P<year>\d{4})[-/ ]?w?(?P<week>\d\d?)")
_YEAR_LAST = re.compile(r"(?:w|wk|cw|week)? ?(?P<week>\d\d?)[-/ ](?P<year>\d{4})")
_NUMBER = re.compile(r"(?:w|wk|cw|week)? ?(\d{1,3})")
# A row that has a start and no end holds until this day.
_FOR_EVER = 10**6
# Week numbers that go beyond this count on from the status date.
_LAST_ISO_WEEK = 53


class RowDays(NamedTuple):
    """The days that a row holds on: those `weekdays` that lie in its `spans` of day numbers."""

    spans: tuple[range, ...] = ()  # none for a row that holds wherever no other does
    weekdays: frozenset[int] = frozenset(range(7))


class RosterDays:
    """The days of each row of a roster, in `by_row`. A row with an error is left out."""

    def __init__(self, book: TableBook, table: Table, calendar: Calendar) -> None:
        self._book = book
        self._table = table
        self._calendar = calendar
        self._column = next((name for name in _DATING_COLUMNS if name in table), "")
        self.by_row: dict[int, RowDays] = {}
        dates_or_weeks: dict[int, date | int | None] = {}
        for row in table:
            with book.faults.gathered():
                dates_or_weeks[row.index] = self._date_or_week(row)
        days = sorted(
            {calendar.day_of(each) for each in dates_or_weeks.values() if isinstance(each, date)}
        )
        gaps = [later - day for day, later in pairwise(days)]
        has_day_rows = median(gaps) == 1 if gaps else "weekday" in table
        self._daily = self._column == "date" and has_day_rows
        self._last_week = max((n for n in dates_or_weeks.values() if isinstance(n, int)), default=0)
        for index, date_or_week in dates_or_weeks.items():
            with book.faults.gathered():
                row = Row(table, index)
                self.by_row[index] = RowDays(self._spans(row, date_or_week), self._weekdays(row))
        self._note({calendar.date_of(day).weekday() for day in days})

    def _date_or_week(self, row: Row) -> date | int | None:
        """Return a row's date, or the number of its week if no year is given."""
        if not self._column or folded(as_text(row[self._column].value)) in ("", "all", "any"):
            return None
        cell = row[self._column]
        if self._column == "week" and not isinstance(cell.value, date):
            words = folded(cell.text())
            # Five digits are a serial date.
            found = _WITH_YEAR.fullmatch(words) or _YEAR_LAST.fullmatch(words)
            if found and not re.fullmatch(r"\d{5}", words):
                return _monday(cell, int(found["year"]), int(found["week"]))
            if found := _NUMBER.fullmatch(words):
                if "year" in row:
                    return _monday(cell, row["year"].whole(FIRST_YEAR, LAST_YEAR), int(found[1]))
                if int(found[1]) == 0:
                    raise cell.error("weeks are numbered from 1; or give each week as a date")
                return int(found[1])
        return cell.day(row["to" if "to" in row else self._column])

    def _spans(self, row: Row, date_or_week: date | int | None) -> tuple[range, ...]:
        if date_or_week is None:
            return ()
        if isinstance(date_or_week, int):
            return tuple(range(monday, monday + 7) for monday in self._mondays(date_or_week))
        day = self._calendar.day_of(date_or_week)
        if "to" in row and not row["to"].blank:
            end = row["to"].day(row[self._column])
            if end < date_or_week:
                raise row["to"].error(f"the end, {end}, is before the start, {date_or_week}")
            return (range(day, self._calendar.day_of(end) + 1),)
        if self._column == "week_end":
            return (range(day - 6, day + 1),)
        if self._column == "from":
            return (range(day, _FOR_EVER),)
        return (range(day, day + (1 if self._daily else 7)),)

    def _mondays(self, number: int) -> list[int]:
        first = -self._calendar.begin.weekday()
        if self._last_week > _LAST_ISO_WEEK:
            return [first + 7 * (number - 1)]
        mondays = range(first, len(self._calendar), 7)
        return [day for day in mondays if self._calendar.date_of(day).isocalendar().week == number]

    def _weekdays(self, row: Row) -> frozenset[int]:
        if self._daily or "weekday" not in row or row["weekday"].blank:
            return RowDays().weekdays
        return values.weekdays(row["weekday"]).days

    def _note(self, weekdays: set[int]) -> None:
        assumed = ""
        weekly = not self._daily and self._column not in ("from", "week_end")
        if self._last_week > _LAST_ISO_WEEK:
            monday = self._calendar.begin - timedelta(self._calendar.begin.weekday())
            assumed = f"week 1 is taken to start on {monday}, as it holds the status date"
        elif self._last_week:
            assumed = "week numbers have no year, and are taken as ISO weeks of every year"
        elif weekly and weekdays - {0} and "to" not in self._table:
            assumed = f"each date is taken to start its week, on a {WEEKDAYS[max(weekdays)]} too"
        if assumed:
            self._book.note(f"In {self._table.sheet.place}, {assumed}.")


def _monday(cell: Cell, year: int, week: int) -> date:
    try:
        return date.fromisocalendar(year, week, 1)
    except ValueError:
        raise cell.error(f"{year} has no ISO week {week}; give each week as a date") from None
