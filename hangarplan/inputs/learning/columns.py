"""Read whole columns of a long table as arrays, parsing each distinct value only once."""

import re
from collections.abc import Callable
from datetime import time, timedelta
from operator import itemgetter

import numpy as np

from hangarplan.common.errors import MOST_FAULTS, Faults, InputError
from hangarplan.inputs.limits import MAX_COUNTER
from hangarplan.inputs.reading.cells import Cell
from hangarplan.inputs.reading.tables import Table
from simulator.arrays import Bools, Floats, Ints

# These forms, such as 12, 12.5 and 12:30, mean the same in every dialect.
_PLAIN_NUMBER = re.compile(r"(?P<whole>\d{1,6})(?:\.\d\d?|:(?P<minutes>[0-5]\d))?", re.ASCII)
# Running totals seldom repeat, and a million of them cannot each afford a Cell. A column with more
# distinct values than this tries a shortcut first.
_SHORTCUT_FROM = 20_000


class Columns:
    """The values of some of a table's rows. A bad cell is NaN, and is added to `faults`."""

    def __init__(self, table: Table, rows: Ints, faults: Faults) -> None:
        """`rows` has the indices, in the sheet, of the rows to read."""
        self.table = table
        self.rows = rows
        self._faults = faults
        self._row_values = list(map(table.sheet.rows.__getitem__, rows.tolist()))

    def cell(self, index: int, name: str) -> Cell:
        """Return the cell of the column `name` in the row `rows[index]`."""
        return self.table.cell(int(self.rows[index]), name)

    def read(
        self,
        name: str,
        parse: Callable[[Cell], float],
        shortcut: Callable[[object], float | None] | None = None,
    ) -> Floats:
        """Return a column, with each cell read by `parse`, which raises InputError for a bad one.

        `shortcut` must give what `parse` would from a cell's bare value, or None if it is unsure.
        """
        values = self._bare_values(self.table.column(name))
        count = len(values)
        first_with_value: dict[object, int] = {}
        # For each row, this is the index of the first row that has the same value.
        first_alike = np.fromiter(
            map(first_with_value.setdefault, values, range(count)), int, count
        )
        numbers = np.full(count, np.nan)
        if shortcut and len(first_with_value) > _SHORTCUT_FROM:
            quickly_read = np.array(list(map(shortcut, first_with_value)), float)
            numbers[list(first_with_value.values())] = quickly_read
        failures = 0
        for index in np.flatnonzero(np.isnan(numbers) & (first_alike == np.arange(count))).tolist():
            try:
                numbers[index] = parse(self.cell(index, name))
            except InputError:
                failures += 1
                if failures == MOST_FAULTS:
                    break
        numbers = numbers[first_alike]
        # Each bad cell is parsed once more, so that its fault names its own row.
        for index in np.flatnonzero(np.isnan(numbers))[:MOST_FAULTS].tolist():
            with self._faults.gathered():
                parse(self.cell(index, name))
        return np.asarray(numbers)

    def counts(self, name: str) -> Floats:
        """Return a column of numbers that are not negative, such as cycles."""
        return self.read(name, lambda cell: cell.number(most=MAX_COUNTER), plain_count)

    def is_empty(self, name: str) -> bool:
        """Tell whether a column has nothing in any of the rows."""
        return all(value == "" for value in self._bare_values(self.table.column(name)))

    def are_times(self, name: str) -> Bools:
        """Mark the cells that hold a time such as 2:35, and not a number."""
        values = self._bare_values(self.table.column(name))
        times = {
            value
            for value in set(values)
            if isinstance(value, time | timedelta) or (isinstance(value, str) and ":" in value)
        }
        return np.fromiter(map(times.__contains__, values), np.bool_, len(values))

    def _bare_values(self, column: int) -> list[object]:
        try:
            return list(map(itemgetter(column), self._row_values))
        except IndexError:
            # Some rows end before this column.
            return [row[column] if column < len(row) else "" for row in self._row_values]


def plain_hours(value: object) -> float | None:
    """Return the hours of a value that means the same in every dialect, or else None."""
    if type(value) is float:
        return value if 0 <= value <= MAX_COUNTER else None
    if isinstance(value, str) and (found := _PLAIN_NUMBER.fullmatch(value)):
        minutes = found["minutes"]
        return int(found["whole"]) + int(minutes) / 60 if minutes else float(value)
    return None


def plain_count(value: object) -> float | None:
    """Return a number that means the same in every dialect, or else None."""
    return None if isinstance(value, str) and ":" in value else plain_hours(value)
