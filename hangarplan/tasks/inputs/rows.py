"""The rows of the task tables as columns, so that the time goes with the distinct values."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from hangarplan.common.errors import MOST_FAULTS, Faults, InputError
from hangarplan.inputs.learning.columns import Columns
from hangarplan.inputs.limits import MAX_COUNTER
from hangarplan.inputs.project.values import text
from hangarplan.inputs.reading.cells import Cell, is_none
from hangarplan.inputs.reading.tables import Table
from hangarplan.inputs.reading.words import Names
from hangarplan.tasks.inputs import values
from simulator.arrays import Floats, Ints
from simulator.calendar import Calendar

_MOST_HOURS, _MOST_COST = 10_000, 10**9
_CALENDAR_UNITS = {"per_calendar": None} | {f"per_{u}": u for u in ("days", "months", "years")}


@dataclass(frozen=True, eq=False)
class Part:
    """The rows of one table that are for the fleet."""

    columns: Columns
    aircraft: Ints
    urgent: bool


class Rows:
    """Of all the task tables, one after another. A number that is not given is infinite."""

    def __init__(
        self, parts: Sequence[Part], skills: Names, calendar: Calendar, faults: Faults
    ) -> None:
        self._parts, self._faults = parts, faults
        self._starts = np.cumsum([0, *(len(part.aircraft) for part in parts)])
        self.aircraft = np.concatenate([part.aircraft for part in parts])
        self.urgent = np.repeat([part.urgent for part in parts], np.diff(self._starts))
        self.items, self.packages, self.panels = Names(), Names(), Names()
        self.blocks, self.descriptions = Names(values.block_key), Names(str)
        self.item = self._texts("item", self.items, text)
        self.skill = self._texts("skill", skills, text)
        self.package = self._texts("package", self.packages)
        self.block = self._texts("block", self.blocks)
        self.panel = self._texts("panel", self.panels)
        self.description = self._texts("description", self.descriptions)
        self.hours = self._read("hours", lambda cell: cell.hours(most=_MOST_HOURS))
        self.kind = self._optional("check", values.kind)
        self.other_cost = self._optional("other_cost", lambda cell: cell.number(most=_MOST_COST))

        def day(cell: Cell) -> float:
            partner = "due_date" if cell.column == self._column(cell, "last_date") else "last_date"
            other = cell._replace(column=self._column(cell, partner))
            return calendar.day_of(cell.day(other))

        hours, cycles = (partial(read, most=MAX_COUNTER) for read in (Cell.hours, Cell.number))
        parsers: dict[str, Callable[[Cell], float]] = {
            "per_fh": values.interval(hours),
            "per_fc": values.interval(cycles),
            **dict.fromkeys(("last_fh", "due_fh", "fh_since"), hours),
            **dict.fromkeys(("last_fc", "due_fc", "fc_since"), cycles),
            "fh_left": values.hours_left,
            "fc_left": values.cycles_left,
            **dict.fromkeys(("last_date", "due_date"), day),
            "days_since": lambda cell: cell.whole(0, values.MOST_DAYS),
            "days_left": lambda cell: cell.whole(-values.MOST_DAYS, values.MOST_DAYS),
            **dict.fromkeys(("last_check", "due_check"), lambda cell: 1.0),
        }
        self._numbers = {name: self._optional(name, parse) for name, parse in parsers.items()}
        self._numbers |= {"per_days": self._calendar(0), "per_months": self._calendar(1)}

    def __len__(self) -> int:
        return len(self.aircraft)

    def __getitem__(self, name: str) -> Floats:
        """An interval, a last execution or a limit. Dates are days from the status date."""
        return self._numbers[name]

    def place(self, row: int, name: str = "") -> str:
        """With the column, if the table has it."""
        part = int(np.searchsorted(self._starts, row, side="right")) - 1
        columns, at = self._parts[part].columns, row - self._starts[part]
        if name in columns.table:
            return columns.cell(at, name).place
        return f"{columns.table.sheet.place}, row {columns.rows[at] + 1}"

    def refuse(self, rows: Ints, name: str, cause: str) -> None:
        for row in rows[:MOST_FAULTS].tolist():
            item = self.items.names[self.item[row]]
            self._faults.add(InputError(f"{self.place(row, name)}: item {item} {cause}"))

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
        """-1 for none."""
        found = self._read(name, lambda cell: names.add(each) if (each := read(cell)) else -1, -1)
        return np.nan_to_num(found, nan=-1).astype(int)

    def _calendar(self, part: int) -> Floats:
        def parse(cell: Cell, unit: str | None) -> float:
            return values.calendar_interval(cell, unit)[part] or np.inf

        units = _CALENDAR_UNITS.items()
        return np.asarray(np.min([self._optional(n, partial(parse, unit=u)) for n, u in units], 0))
