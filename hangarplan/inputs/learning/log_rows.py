"""The rows of a utilisation log as numbers, before it is known what kind of log they make."""

from dataclasses import dataclass, replace

import numpy as np

from hangarplan.common.errors import MOST_FAULTS, Faults
from hangarplan.common.wording import LONG_LIST, listed
from hangarplan.inputs.learning.columns import Columns
from hangarplan.inputs.learning.log_columns import (
    CSN,
    CYCLE_COLUMNS,
    FLIGHT_COLUMNS,
    TAIL,
    TIME_COLUMNS,
    TSN,
    first_present,
    header_of,
)
from hangarplan.inputs.learning.log_dates import read_days
from hangarplan.inputs.learning.log_hours import read_hours
from hangarplan.inputs.reading.cells import Cell
from hangarplan.inputs.reading.tables import Table
from hangarplan.inputs.tails import Tails
from simulator.arrays import Bools, Floats, Ints

# This stands in for the index of a tail that is not in the fleet.
_NOT_IN_FLEET = -1
# Day numbers span less than this, so one sort key can hold both the aircraft and the day.
_KEYS_PER_AIRCRAFT = 1_000_000


@dataclass(frozen=True, eq=False)
class LogRows:
    """A log's good rows, sorted by aircraft, day, hours and cycles. Each array has one per row."""

    table: Table
    date_column: str
    hours_column: str
    cycles_column: str | None
    # If the dates name whole months, `day` is the last of each.
    by_month: bool
    sheet_rows: Ints  # indices in the sheet
    aircraft: Ints
    day: Ints
    hours: Floats
    cycles: Floats  # 0 without a column

    def __len__(self) -> int:
        return len(self.sheet_rows)

    def take(self, which: Ints | Bools) -> "LogRows":
        """Return the rows that these indices or this mask select."""
        return replace(
            self,
            sheet_rows=self.sheet_rows[which],
            aircraft=self.aircraft[which],
            day=self.day[which],
            hours=self.hours[which],
            cycles=self.cycles[which],
        )

    def header(self, column: str) -> str:
        """Return a column's header as the planner wrote it."""
        return header_of(self.table, column)

    def tail(self, aircraft: int) -> str:
        """Return the tail of an aircraft that has a row, as the log writes it."""
        return self._cell(int(np.argmax(self.aircraft == aircraft)), TAIL).text()

    @property
    def is_by_flight(self) -> bool:
        """Tell whether a column, such as the flight number, shows that each row is a flight."""
        return first_present(self.table, FLIGHT_COLUMNS) is not None

    @property
    def same_aircraft(self) -> Bools:
        """Mark each row that is of the same aircraft as the row before it."""
        return np.asarray(np.diff(self.aircraft, prepend=-1) == 0)

    @property
    def same_day(self) -> Bools:
        """Mark each row that is of the same aircraft and day as the row before it."""
        return np.asarray(self.same_aircraft & (np.diff(self.day, prepend=0) == 0))

    def last_of_each_day(self) -> "LogRows":
        """Return one row for each aircraft and day, which is the one with the most hours."""
        return self.take(np.append(~self.same_day[1:], True))

    def report(self, bad: Bools, column: str, cause: str, faults: Faults) -> None:
        """Add a fault for each bad row's cell in a column.

        In `cause`, {value} stands for the cell's value, and {before} for the number in the sheet
        of the row that is sorted before it.
        """
        for index in np.flatnonzero(bad)[:MOST_FAULTS].tolist():
            cell = self._cell(index, column)
            before = self.sheet_rows[index - 1] + 1
            faults.add(cell.error(cause.format(value=cell.shown, before=before)))

    def _cell(self, index: int, column: str) -> Cell:
        return self.table.cell(int(self.sheet_rows[index]), column)


def read_log_rows(table: Table, tails: Tails, faults: Faults, notes: list[str]) -> LogRows:
    """Read the rows of the fleet's aircraft. One with a bad cell is left out, as a fault."""
    if not table.rows:
        raise table.sheet.error("the log has no rows below its header")
    columns, aircraft = _rows_of_fleet(table, tails, faults, notes)
    date_column, day, by_month = read_days(columns, faults)
    hours_column, cycles_column = _columns_to_read(table)
    hours = read_hours(columns, hours_column, faults, notes)
    cycles = columns.counts(cycles_column) if cycles_column else np.zeros(len(hours))
    good = np.flatnonzero(np.isfinite(aircraft + day + hours + cycles))
    if not len(good):
        faults.raise_any()
    aircraft_and_day = aircraft * _KEYS_PER_AIRCRAFT + day
    order = good[np.lexsort((cycles[good], hours[good], aircraft_and_day[good]))]
    return LogRows(
        table=table,
        date_column=date_column,
        hours_column=hours_column,
        cycles_column=cycles_column,
        by_month=by_month,
        sheet_rows=columns.rows[order],
        aircraft=aircraft[order].astype(np.int64),
        day=day[order].astype(np.int64),
        hours=hours[order],
        cycles=cycles[order],
    )


def _columns_to_read(table: Table) -> tuple[str, str | None]:
    """Return the columns of hours and of cycles.

    Two columns of one kind come first, and what was flown comes before running totals.
    """
    time = first_present(table, TIME_COLUMNS)
    cycles = first_present(table, CYCLE_COLUMNS)
    if time and cycles:
        return time, cycles
    total_cycles = CSN if CSN in table else None
    if TSN in table and (total_cycles or cycles):
        return TSN, total_cycles or cycles
    return time or TSN, total_cycles


def _rows_of_fleet(
    table: Table, tails: Tails, faults: Faults, notes: list[str]
) -> tuple[Columns, Floats]:
    """Leave out the rows of other tails. Return the rest, and the index of each one's aircraft."""
    other_tails: list[str] = []

    def find_aircraft(cell: Cell) -> int:
        text = cell.text("a tail")
        index = tails.find(text)
        if index is None:
            other_tails.append(text)
            return _NOT_IN_FLEET
        return index

    columns = Columns(table, np.array(table.rows), faults)
    aircraft = columns.read(TAIL, find_aircraft)
    if not other_tails:
        return columns, aircraft
    if not (aircraft >= 0).any():
        raise table.sheet.error(
            f"none of its tails ({listed(other_tails, 4)}) is in the fleet "
            f"({listed(tails.names, 4)})"
        )
    notes.append(
        f"Not in the fleet, and so left out of the log: {listed(sorted(other_tails), LONG_LIST)}."
    )
    kept = aircraft != _NOT_IN_FLEET
    return Columns(table, columns.rows[kept], faults), aircraft[kept]
