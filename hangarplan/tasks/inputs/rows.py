"""The rows of the task tables as arrays. Each distinct value is read once, which keeps it quick."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from hangarplan.common.errors import MOST_FAULTS, Faults, error_at, row_place
from hangarplan.inputs.learning.columns import Columns
from hangarplan.inputs.limits import MAX_COUNTER
from hangarplan.inputs.project.values import text
from hangarplan.inputs.reading.cells import Cell, is_none
from hangarplan.inputs.reading.intervals import Limits
from hangarplan.inputs.reading.tables import Table
from hangarplan.inputs.reading.words import Names
from hangarplan.tasks.inputs import values
from hangarplan.tasks.inputs.layout import INTERVAL_COLUMNS, THRESHOLD_COLUMNS
from simulator.arrays import Bools, Floats, Ints
from simulator.calendar import Calendar

# A row's labour hours or other cost above these is taken for a typing error.
_MOST_HOURS = 10_000
_MOST_COST = 10**9


@dataclass(frozen=True, eq=False)
class TablePart:
    """The rows of one table that are for the fleet."""

    columns: Columns
    aircraft: Ints
    urgent: bool


class Rows:
    """The rows of all the task tables, one table after another, as an array for each column.

    A number that is not given is infinite. A column of texts, such as `item`, holds numbers into
    its `Names`, such as `items`, and -1 for none.
    """

    def __init__(
        self, parts: Sequence[TablePart], skills: Names, calendar: Calendar, faults: Faults
    ) -> None:
        self._parts = parts
        self._faults = faults
        self._starts = np.cumsum([0, *(len(part.aircraft) for part in parts)])
        self.aircraft = np.concatenate([part.aircraft for part in parts])
        self.urgent = np.repeat([part.urgent for part in parts], np.diff(self._starts))
        self.items = Names()
        self.packages = Names()
        self.panels = Names()
        self.blocks = Names(values.block_key)
        self.descriptions = Names(str)
        self.item = self._texts("item", self.items, text)
        self.skill = self._texts("skill", skills, text)
        self.package = self._texts("package", self.packages)
        self.block = self._texts("block", self.blocks)
        self.panel = self._texts("panel", self.panels)
        self.description = self._texts("description", self.descriptions)
        self.hours = self._read("hours", lambda cell: cell.hours(most=_MOST_HOURS))
        self.kind = self._optional("check", values.kind)
        self.other_cost = self._optional("other_cost", lambda cell: cell.number(most=_MOST_COST))
        self._numbers = self._read_numbers(calendar)

    def _read_numbers(self, calendar: Calendar) -> dict[str, Floats]:
        def day(cell: Cell) -> float:
            partner = "due_date" if cell.column == self._column(cell, "last_date") else "last_date"
            other = cell._replace(column=self._column(cell, partner))
            return calendar.day_of(cell.day(other))

        hours = partial(Cell.hours, most=MAX_COUNTER)
        cycles = partial(Cell.number, most=MAX_COUNTER)
        parsers: dict[str, Callable[[Cell], float]] = {
            **dict.fromkeys(("last_fh", "due_fh", "fh_since"), hours),
            **dict.fromkeys(("last_fc", "due_fc", "fc_since"), cycles),
            "fh_left": values.hours_left,
            "fc_left": values.cycles_left,
            **dict.fromkeys(("last_date", "due_date"), day),
            "days_since": lambda cell: cell.whole(0, values.MOST_DAYS),
            "days_left": lambda cell: cell.whole(-values.MOST_DAYS, values.MOST_DAYS),
            # Of a check's name, it only matters whether one is given.
            **dict.fromkeys(("last_check", "due_check"), lambda cell: 1.0),
        }
        numbers = {name: self._optional(name, parse) for name, parse in parsers.items()}
        numbers |= self._intervals(INTERVAL_COLUMNS, "per")
        numbers |= self._intervals(THRESHOLD_COLUMNS, "threshold")
        return numbers

    def __len__(self) -> int:
        return len(self.aircraft)

    def __getitem__(self, name: str) -> Floats:
        """Return an interval, threshold, execution or limit. Dates count from the status date."""
        return self._numbers[name]

    def place(self, row: int, name: str = "") -> str:
        """Return where a row stands, with the column if the table has it."""
        part = int(np.searchsorted(self._starts, row, side="right")) - 1
        columns = self._parts[part].columns
        at = row - self._starts[part]
        if name in columns.table:
            return columns.cell(at, name).place
        return row_place(columns.table.sheet.place, int(columns.rows[at]) + 1)

    def refuse(self, rows: Ints, name: str, cause: str) -> None:
        """Record an error for each of the rows. `cause` goes on from "item 7"."""
        for row in rows[:MOST_FAULTS].tolist():
            item = self.items.names[self.item[row]]
            self._faults.add(error_at(self.place(row, name), f"item {item} {cause}"))

    def _column(self, cell: Cell, name: str) -> int:
        tables = (part.columns.table for part in self._parts)
        table: Table = next(each for each in tables if each.sheet is cell.sheet)
        return table.column(name) if name in table else cell.column

    def _read(self, name: str, parse: Callable[[Cell], float], absent: float = np.inf) -> Floats:
        return np.concatenate(
            [
                part.columns.read(name, parse)
                if name in part.columns.table
                else np.full(len(part.aircraft), absent)
                for part in self._parts
            ]
        )

    def _optional(self, name: str, parse: Callable[[Cell], float]) -> Floats:
        return self._read(name, lambda cell: np.inf if is_none(cell) else parse(cell))

    def _texts(
        self, name: str, names: Names, read: Callable[[Cell], str] = values.optional_text
    ) -> Ints:
        """Return the number of each row's text in `names`, or -1 for none."""

        def number(cell: Cell) -> int:
            written = read(cell)
            return names.add(written) if written else -1

        found = self._read(name, number, absent=-1)
        return np.nan_to_num(found, nan=-1).astype(int)

    def _intervals(self, columns: Mapping[str, str | None], prefix: str) -> dict[str, Floats]:
        """Return each row's tightest value in each unit, under a name such as per_fh.

        `columns` maps each column to the unit of a bare number in it. Any may hold any unit.
        """
        # An empty cell, a bad one and an absent column all count as the first of these.
        distinct = [Limits()]

        def number(cell: Cell, unit: str | None) -> int:
            distinct.append(values.interval(cell, unit))
            return len(distinct) - 1

        tightest = np.full((len(self), len(Limits._fields)), np.inf)
        for name, unit in columns.items():
            numbers = np.nan_to_num(self._read(name, partial(number, unit=unit), absent=0))
            # NumPy turns None into NaN, which fmin passes over.
            tightest = np.fmin(tightest, np.array(distinct, float)[numbers.astype(int)])
        return {f"{prefix}_{unit}": tightest[:, at] for at, unit in enumerate(Limits._fields)}

    def zero_intervals(self, name: str) -> Bools:
        """Tell for each row whether a column of intervals holds 0, which stands for none."""
        unit = INTERVAL_COLUMNS[name]
        return np.asarray(self._optional(name, lambda cell: any(values.interval(cell, unit))) == 0)
