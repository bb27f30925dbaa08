"""The rows of a utilisation log as numbers, before it is known what kind of log they make."""

from dataclasses import dataclass, replace

import numpy as np

from hangarplan.common.errors import MOST_FAULTS, Faults
from hangarplan.common.wording import LONG_LIST, listed
from hangarplan.inputs.learning.columns import Columns, month_of_year, named_month
from hangarplan.inputs.learning.spans import day_number, first_day, month_of
from hangarplan.inputs.limits import FIRST_YEAR, LAST_YEAR
from hangarplan.inputs.reading.cells import Cell, as_text
from hangarplan.inputs.reading.headers import header_key
from hangarplan.inputs.reading.tables import Table
from hangarplan.inputs.tails import Tails
from simulator.arrays import Bools, Floats, Ints

TAIL, DATE, YEAR, FLIGHT = "Tail", "Date", "Year", "Flight"
HOURS, CYCLES, TSN, CSN = "Hours", "Cycles", "TSN", "CSN"

# The date column is read into one array. Days are far below these marks.
_WHOLE_MONTH, _NO_YEAR = 1_000_000, 2_000_000


@dataclass(frozen=True, eq=False)
class Entries:
    """In order of aircraft, day, hours and cycles."""

    table: Table
    hours_column: str
    cycles_column: str | None
    by_month: bool  # the dates name whole months, and `day` is the last of each
    rows: Ints  # of the sheet
    aircraft: Ints
    day: Ints
    hours: Floats
    cycles: Floats  # 0 without a column

    def __len__(self) -> int:
        return len(self.rows)

    def take(self, which: Ints | Bools) -> "Entries":
        names = "rows", "aircraft", "day", "hours", "cycles"
        return replace(self, **{name: getattr(self, name)[which] for name in names})

    def cell(self, place: int, name: str) -> Cell:
        return self.table.cell(int(self.rows[place]), name)

    def header(self, name: str) -> str:
        return self.cell(0, name).header

    @property
    def same_aircraft(self) -> Bools:
        """As the row before."""
        return np.asarray(np.diff(self.aircraft, prepend=-1) == 0)

    @property
    def same_day(self) -> Bools:
        """And same aircraft, as the row before."""
        return np.asarray(self.same_aircraft & (np.diff(self.day, prepend=0) == 0))

    def name_faults(self, bad: Bools, name: str, cause: str, faults: Faults) -> None:
        """In `cause`, {value} is the cell's, and {before} the preceding entry's row number."""
        for place in np.flatnonzero(bad)[:MOST_FAULTS].tolist():
            cell = self.cell(place, name)
            faults.add(cell.error(cause.format(value=cell.shown, before=self.rows[place - 1] + 1)))


def read_entries(table: Table, tails: Tails, faults: Faults, notes: list[str]) -> Entries:
    """Without the rows that have a bad cell, which are added to `faults`."""
    if not table.rows:
        raise table.sheet.error("the log has no rows below its header")
    strangers: list[str] = []

    def find(cell: Cell) -> int:
        place = tails.find(text := cell.text("a tail"))
        if place is None:
            strangers.append(text)
        return -1 if place is None else place

    columns = Columns(table, np.array(table.rows), faults)
    aircraft = columns.read(TAIL, find)
    if strangers:
        if not (aircraft >= 0).any():
            raise table.sheet.error(
                f"none of its tails ({listed(strangers, 4)}) is in the fleet "
                f"({listed(tails.names, 4)})"
            )
        notes.append(
            f"Not in the fleet, and so left out of the log: {listed(sorted(strangers), LONG_LIST)}."
        )
        columns = Columns(table, columns.rows[aircraft != -1], faults)
        aircraft = aircraft[aircraft != -1]

    day, by_month = _days(columns, faults)
    hours_column, cycles_column = _columns_to_read(table)
    hours = columns.hours(hours_column)
    cycles = columns.counts(cycles_column) if cycles_column else np.zeros(len(hours))
    good = np.flatnonzero(np.isfinite(aircraft + day + hours + cycles))
    if not len(good):
        faults.raise_any()
    good = good[np.lexsort((cycles[good], hours[good], (aircraft * _WHOLE_MONTH + day)[good]))]
    places = columns.rows[good], aircraft[good].astype(np.int64), day[good].astype(np.int64)
    return Entries(table, hours_column, cycles_column, by_month, *places, hours[good], cycles[good])


def _columns_to_read(table: Table) -> tuple[str, str | None]:
    """A pair of one kind if there is one, and what was flown before running totals."""
    pairs = (HOURS, CYCLES), (TSN, CSN), (TSN, CYCLES), (HOURS, CSN), (HOURS, None), (TSN, None)
    return next(pair for pair in pairs if all(name in table for name in pair if name))


def _days(columns: Columns, faults: Faults) -> tuple[Floats, bool]:
    table = columns.table
    header = as_text(table.sheet.value(table.header_row, table.column(DATE)))
    monthly = "months" in header_key(header).split()

    def read(cell: Cell) -> int:
        if first := named_month(cell):
            return _WHOLE_MONTH + day_number(first)
        if month := month_of_year(cell):
            if YEAR not in table:
                raise cell.error(f"{cell.shown} has no year; write 2025-03, or add a column Year")
            return _NO_YEAR + month
        return _WHOLE_MONTH * monthly + day_number(cell.day())

    day = columns.read(DATE, read)
    if (no_year := day > _NO_YEAR).any():
        year = columns.read(YEAR, lambda cell: cell.whole(FIRST_YEAR, LAST_YEAR))
        day[no_year & np.isnan(year)] = np.nan
        no_year &= np.isfinite(year)
        months = 12 * (year - 1970) + day - _NO_YEAR - 1
        day[no_year] = _WHOLE_MONTH + first_day(months[no_year].astype(np.int64))
    whole, single = day > _WHOLE_MONTH / 2, day < _WHOLE_MONTH / 2
    day[whole] -= _WHOLE_MONTH
    if whole.sum() <= single.sum():
        for place in np.flatnonzero(whole)[:MOST_FAULTS].tolist():
            cell = columns.cell(place, DATE)
            faults.add(cell.error(f"{cell.shown} is a month, but the other rows have days"))
        return np.where(whole, np.nan, day), False
    # A spreadsheet turns some months into dates, and leaves others as text.
    read_well = whole | single
    day[read_well] = first_day(month_of(day[read_well].astype(np.int64)) + 1) - 1
    return day, True
