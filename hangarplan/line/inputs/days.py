"""The days on which a row holds, and the day that stands in for one that is not given.

A moment is in minutes from the midnight that begins tomorrow, which is day 0.
"""

import re
from collections.abc import Collection, Iterable
from datetime import date, timedelta

from hangarplan.common.wording import LONG_LIST, listed
from hangarplan.inputs.project.periods import parse_weekdays
from hangarplan.inputs.reading.cells import Cell
from hangarplan.inputs.reading.clock import Clock
from hangarplan.inputs.reading.tables import Row, Table
from hangarplan.inputs.reading.words import folded
from hangarplan.line.problem.night import MINUTES_PER_DAY, NIGHT_START

# A night is planned with this many days ahead in view: more, as far as the input dates them.
FEWEST_DAYS = 7
MOST_DAYS = 14

_NAMED_DAYS = {"today": -1, "tonight": -1, "tomorrow": 0}
_NAMED_WEEKDAYS = {
    **dict.fromkeys(("daily", "all", "every day", "every night", "nightly"), "mon-sun"),
    **{"weekdays": "mon-fri", "weekend": "sat-sun", "weekends": "sat-sun"},
}
_DAY_COLUMNS = ("date", "night", "weekdays")


def night_of(moment: int) -> int:
    """Return the night that a moment falls in. Night n runs from noon to noon before day n."""
    return (moment - NIGHT_START) // MINUTES_PER_DAY


def moment_of(clock: Clock, day: int, tomorrow: date) -> int:
    """Return the moment of a time. `day` counts where the time has no date of its own."""
    return MINUTES_PER_DAY * ((clock.day - tomorrow).days if clock.day else day) + clock.minutes


def read_day(cell: Cell, tomorrow: date, partner: Cell | None = None) -> int:
    """Read a date, or a word such as "today", as a number of days from tomorrow."""
    named = _NAMED_DAYS.get(folded(cell.text("a date")))
    return (cell.day(partner) - tomorrow).days if named is None else named


def day_to_repeat(day: int, given: Collection[int]) -> int:
    """Return the nearest given day of the same weekday, or else the last one before `day`."""
    alike = [other for other in sorted(given) if (day - other) % 7 == 0]
    before = max(other for other in given if other < day)
    return min(alike, key=lambda other: abs(other - day), default=before)


def dates_text(days: Iterable[int], tomorrow: date) -> str:
    """Write days as dates for a message, and an unbroken run of them as a range."""
    found = sorted(set(days))
    names = [str(tomorrow + timedelta(day)) for day in found]
    in_a_row = len(found) > 2 and found[-1] - found[0] == len(found) - 1
    return f"{names[0]} to {names[-1]}" if in_a_row else listed(names, LONG_LIST)


class RowDays:
    """The days on which each row of a table holds. A row with weekdays holds within `span`."""

    def __init__(self, table: Table, tomorrow: date, span: range) -> None:
        self.tomorrow = tomorrow
        self._span = span
        self._stated = any(map(self._cell, table))
        self.weekly: set[int] = set()  # the rows that name weekdays

    def of(self, row: Row, clock: Clock | None) -> list[int] | None:
        """Return a row's days, or None if neither the table nor the row's time gives a day."""
        if clock and clock.day:
            return [(clock.day - self.tomorrow).days]
        if not self._stated:
            return None
        cell = self._cell(row)
        if not cell:
            cell = row[next(name for name in _DAY_COLUMNS if name in row)]
            raise cell.error("other rows have a day, so this needs one too: a date, or 'daily'")
        weekdays = _weekdays(cell, numbered=cell == row.filled("weekdays"))
        if weekdays is None:
            return [read_day(cell, self.tomorrow)]
        self.weekly.add(row.index)
        return [day for day in self._span if (self.tomorrow.weekday() + day) % 7 in weekdays]

    @staticmethod
    def _cell(row: Row) -> Cell | None:
        return next(filter(None, (row.filled(name) for name in _DAY_COLUMNS)), None)


def _weekdays(cell: Cell, *, numbered: bool) -> frozenset[int] | None:
    words = folded(cell.text("a day"))
    # Timetables number the weekdays from Monday, as in 1.3.5.7.
    digits = re.sub(r"[._ ,]|--+", "", words)
    if numbered and re.fullmatch(r"1?2?3?4?5?6?7?", digits):
        return frozenset(int(digit) - 1 for digit in digits)
    if found := parse_weekdays(_NAMED_WEEKDAYS.get(words, words)):
        return found.days
    if numbered:
        raise cell.error(f"{cell.shown} is not a list of weekdays such as Mon-Fri, 135 or daily")
    return None
