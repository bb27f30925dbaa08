"""Whole columns of a long table as arrays. Each distinct value is read once."""

import re
from collections.abc import Callable
from datetime import date
from operator import itemgetter

import numpy as np

from hangarplan.common.errors import MOST_FAULTS, Faults, InputError
from hangarplan.inputs.limits import FIRST_YEAR, LAST_YEAR, MAX_COUNTER
from hangarplan.inputs.reading.cells import Cell
from hangarplan.inputs.reading.tables import Table
from hangarplan.inputs.reading.words import folded, month_number
from simulator.arrays import Floats, Ints

_MONTH_FORMS = [
    re.compile(r"(?P<year>\d{4})[-/. m]*(?P<month>\d\d?|[a-z]{3,9})"),
    re.compile(r"(?P<month>\d\d?)[-/. ]+(?P<year>\d{4})"),
    re.compile(r"(?P<month>[a-z]{3,9})[-/.,' ]*(?P<year>\d{4}|\d\d)"),
]
# Forms that mean the same in every dialect.
_PLAIN = re.compile(r"(\d{1,6})(?:\.\d\d?|:([0-5]\d))?", re.ASCII)
# Running totals seldom repeat, and a million of them cannot each afford a Cell.
_MANY = 20_000


class Columns:
    """The values of some of a table's rows. A bad cell is NaN, and is added to `faults`."""

    def __init__(self, table: Table, rows: Ints, faults: Faults) -> None:
        self.table, self.rows, self._faults = table, rows, faults
        self._values = list(map(table.sheet.rows.__getitem__, rows.tolist()))

    def cell(self, place: int, name: str) -> Cell:
        return self.table.cell(int(self.rows[place]), name)

    def read(
        self,
        name: str,
        parse: Callable[[Cell], float],
        shortcut: Callable[[object], float | None] | None = None,
    ) -> Floats:
        values = self._raw(self.table.column(name))
        # Each row gets the place of the first with its value.
        firsts: dict[object, int] = {}
        same = np.fromiter(map(firsts.setdefault, values, range(len(values))), int, len(values))
        found = np.full(len(values), np.nan)
        if shortcut and len(firsts) > _MANY:
            found[list(firsts.values())] = np.array(list(map(shortcut, firsts)), float)
        failures = 0
        for place in np.flatnonzero(np.isnan(found) & (same == np.arange(len(same)))).tolist():
            try:
                found[place] = parse(self.cell(place, name))
            except InputError:
                if (failures := failures + 1) == MOST_FAULTS:
                    break
        found = found[same]
        for place in np.flatnonzero(np.isnan(found))[:MOST_FAULTS].tolist():
            with self._faults.gathered():
                parse(self.cell(place, name))
        return np.asarray(found)

    def hours(self, name: str) -> Floats:
        return self.read(name, lambda cell: cell.hours(most=MAX_COUNTER), _plain_hours)

    def counts(self, name: str) -> Floats:
        return self.read(name, lambda cell: cell.number(most=MAX_COUNTER), _plain_count)

    def _raw(self, column: int) -> list[object]:
        try:
            return list(map(itemgetter(column), self._values))
        except IndexError:
            return [row[column] if column < len(row) else "" for row in self._values]


def _plain_hours(value: object) -> float | None:
    if type(value) is float:
        return value if 0 <= value <= MAX_COUNTER else None
    if isinstance(value, str) and (found := _PLAIN.fullmatch(value)):
        return int(found[1]) + int(found[2]) / 60 if found[2] else float(value)
    return None


def _plain_count(value: object) -> float | None:
    return None if isinstance(value, str) and ":" in value else _plain_hours(value)


def named_month(cell: Cell) -> date | None:
    """The first day of a month written as 2025-03, 03/2025, 202503 or Mar-25."""
    text = folded(cell.text("a date"))
    # As a number, 45712 is a serial date, and 2025.1 may have been 2025.10.
    if re.fullmatch(r"\d{5}|\d{4}\.\d", text):
        return None
    for form in _MONTH_FORMS:
        if (found := form.fullmatch(text)) and (month := _month(found["month"])):
            year = int(found["year"]) + 2000 * (len(found["year"]) == 2)
            return date(year, month, 1) if FIRST_YEAR <= year <= LAST_YEAR else None
    return None


def month_of_year(cell: Cell) -> int | None:
    """Written alone, as 3 or March."""
    return _month(cell.text("a date").rstrip("."))


def _month(word: str) -> int | None:
    if re.fullmatch(r"[0-9]{1,2}", word):
        return int(word) if 1 <= int(word) <= 12 else None
    return month_number(word)
