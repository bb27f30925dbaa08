"""Read the fleet table, which has a row for each aircraft, or for each aircraft and check."""

import re
from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace

from hangarplan.common.errors import Faults, InputError
from hangarplan.common.wording import LONG_LIST, listed
from hangarplan.inputs.due_lists import items
from hangarplan.inputs.due_lists.check_rows import CHECK_COLUMNS, aircraft_row
from hangarplan.inputs.due_lists.intervals import READ_ONLY_COLUMNS, with_texts, with_thresholds
from hangarplan.inputs.limits import MAX_AIRCRAFT
from hangarplan.inputs.project import values
from hangarplan.inputs.project.column_names import (
    column_name,
    counter_column,
    due_columns,
    last_done_column,
    next_due_column,
)
from hangarplan.inputs.project.entries import columns_of, is_empty
from hangarplan.inputs.project.finding import find_table
from hangarplan.inputs.project.fleet_headers import (
    fleet_key,
    key_with_total_time,
    tat_is_total_time,
)
from hangarplan.inputs.project.fleet_tables import AircraftRow
from hangarplan.inputs.project.project import Project
from hangarplan.inputs.reading import numerals
from hangarplan.inputs.reading.book import TableBook
from hangarplan.inputs.reading.cells import Cell, as_text
from hangarplan.inputs.reading.sheets import Sheet
from hangarplan.inputs.reading.tables import Row, Table
from hangarplan.inputs.reading.titles import stated_date
from hangarplan.inputs.reading.words import folded
from hangarplan.inputs.tails import Tails

_COLUMNS = columns_of(AircraftRow)
_NAME_THE_ITEM = '. If each check has a row, say which column names it: --column "HEADER=item"'


def find_fleet(sheet: Sheet) -> Table:
    """Find the fleet table on a sheet. Raises InputError if the sheet lacks its header."""
    has_total_time = tat_is_total_time(sheet)
    key = key_with_total_time if has_total_time else fleet_key
    table = find_table("fleet", sheet, more=(*READ_ONLY_COLUMNS, *items.ITEM_COLUMNS), key=key)
    # Beside a row for each aircraft, a column such as Description is not read.
    if any(name in table for name in items.ITEM_COLUMNS) and not items.lists_items(table):
        table = find_table("fleet", sheet, more=READ_ONLY_COLUMNS, key=key)
    if has_total_time:
        table.assumptions.append(f"In {sheet.place}, TAT is taken to be the airframe's total time.")
    return table


def read_fleet(book: TableBook, table: Table, project: Project) -> Tails:
    """Fill the project's fleet from its table, in the order of the tails, and return those."""
    dated = (table.column(name) for name in ("last_c_check", "next_due_date") if name in table)
    project.stated_start = stated_date(table, next(dated, None))
    reader = _FleetReader(book, table)
    rows_by_tail: dict[str, list[Row]] = defaultdict(list)
    for row in table:
        rows_by_tail[folded(as_text(row["tail"].value))].append(row)
    has_items = any(name in table for name in items.ITEM_COLUMNS)
    groups = list(rows_by_tail.values()) if has_items else [[row] for row in table]
    advice = _NAME_THE_ITEM if table.unread else ""
    tails = read_tails([rows[0]["tail"] for rows in groups], table.sheet, book.faults, advice)
    found = reader.read_due_list(groups) if has_items else reader.read_rows()
    by_tail: dict[str, AircraftRow] = {}
    for rows, aircraft in zip(groups, found, strict=True):
        if aircraft is None:
            project.with_errors.add(folded(as_text(rows[0]["tail"].value)))
        else:
            by_tail.setdefault(folded(aircraft.tail), aircraft)
    project.fleet = [
        replace(by_tail[folded(tail)], tail=tail) for tail in tails.names if folded(tail) in by_tail
    ]
    return tails


class _FleetReader:
    """Reads the aircraft of one table. One whose rows have an error comes out as None."""

    def __init__(self, book: TableBook, table: Table) -> None:
        self._book = book
        self._table = table
        self._columns = [name for name in _COLUMNS if name in table]

    def read_rows(self) -> list[AircraftRow | None]:
        """Read a table with a row for each aircraft."""
        rows = list(self._table)
        unused = self._unused_limits(self._empty_columns(rows))
        columns = [name for name in self._columns if name not in unused]
        return [self._read(row, columns) for row in rows]

    def read_due_list(self, groups: Sequence[Sequence[Row]]) -> list[AircraftRow | None]:
        """Read a table with a row for each aircraft and item. A group has one aircraft's rows."""
        kinds = {row.index: items.kind_of_item(row) for row in self._table}
        others = [row for row in self._table if kinds[row.index] is None]
        self._book.note(*items.other_item_notes(self._table.sheet.place, others))
        alike: dict[tuple[str | None, str], list[Row]] = defaultdict(list)
        for rows in groups:
            for row in rows:
                alike[kinds[row.index], _type_of(rows)].append(row)
        # The columns serve all items, so one that a kind of check never fills is not its own.
        columns = {}
        for (kind, aircraft_type), rows in alike.items():
            unused = self._empty_columns(rows) & CHECK_COLUMNS
            columns[kind, aircraft_type] = [name for name in self._columns if name not in unused]
        fleet = []
        for rows in groups:
            own = {kind: names for (kind, each), names in columns.items() if each == _type_of(rows)}
            fleet.append(self._book.attempt(self._read_checks, rows, kinds, own))
        return fleet

    def _read_checks(
        self,
        rows: Sequence[Row],
        kinds: Mapping[int, str | None],
        columns: Mapping[str | None, Sequence[str]],
    ) -> AircraftRow | None:
        """`kinds` has each row's kind of check by its index, and `columns` each kind's columns."""
        if not any(kinds[row.index] == "C" for row in rows):
            raise _no_c_check(rows, [row for row in rows if kinds[row.index] is None])
        errors_before = self._book.faults.count
        checks: dict[str, list[AircraftRow]] = defaultdict(list)
        for row in rows:
            if (kind := kinds[row.index]) and (check := self._read(row, columns[kind])):
                checks[kind].append(check)
        first = None
        if kinds[rows[0].index] is None:
            on_check_rows = [row for row in rows if kinds[row.index]]
            lacking = self._empty_columns(on_check_rows) - CHECK_COLUMNS
            cells = {name: rows[0][name] for name in self._columns if name in {"tail", *lacking}}
            first = AircraftRow.read(cells, self._book.faults)
        if self._book.faults.count > errors_before:
            return None
        return aircraft_row(checks, first, self._book.note)

    def _read(self, row: Row, columns: Sequence[str]) -> AircraftRow | None:
        faults = self._book.faults
        cells = {name: row[name] for name in columns}
        aircraft = AircraftRow.read(cells, faults)
        if aircraft is None:
            return None
        texts = {name: row[name] for name in READ_ONLY_COLUMNS if name in row}
        with faults.gathered():
            _refuse_numbers_as_due_dates(cells)
            aircraft = with_texts(aircraft, texts, self._book.note)
            return with_thresholds(aircraft, texts, self._book.note)
        return None

    def _empty_columns(self, rows: Sequence[Row]) -> set[str]:
        return {name for name in self._columns if all(is_empty(row[name]) for row in rows)}

    def _unused_limits(self, empty: Collection[str]) -> set[str]:
        """Return the empty limits in hours or cycles, where nothing is counted in that unit.

        An export has such columns whether the programme uses them or not.
        """
        unused = set()
        for kind in "ABC":
            for unit in ("fh", "fc"):
                counters = [counter_column(kind, unit), last_done_column(kind, unit)]
                counters += due_columns(kind, unit)
                if all(name in empty or name not in self._table for name in counters):
                    unused.add(column_name(kind, "limit", unit))
        return unused.intersection(empty)


def _type_of(rows: Sequence[Row]) -> str:
    return folded(as_text(rows[0]["type"].value)) if "type" in rows[0] else ""


def _no_c_check(rows: Sequence[Row], others: Sequence[Row]) -> InputError:
    tail = rows[0]["tail"]
    cause = f"{tail.shown} has no row for a C-check"
    names = items.possible_checks(others) or [
        name for row in others for name in items.item_names(row)
    ]
    if names:
        cause += f", but has {listed(names, LONG_LIST)}. {items.how_to_name(names[0])}"
    return tail.error(cause)


def _refuse_numbers_as_due_dates(cells: Mapping[str, Cell]) -> None:
    """Under a bare "Next due", a number is more likely hours than a spreadsheet's serial date."""
    for kind in "ABCD":
        cell = cells.get(next_due_column(kind, "days"))
        if cell is None or cell.mapped_to or "date" in folded(cell.header):
            continue
        if numerals.readings(as_text(cell.value)):
            raise cell.error(
                f"{cell.shown} could be hours, cycles or a date; say which, as in "
                f'--column "{cell.header}={next_due_column(kind, "fh")}"'
            )


def read_tails(cells: Sequence[Cell], sheet: Sheet, faults: Faults, advice: str = "") -> Tails:
    """Return the fleet's tails from its column of tails.

    A repeated tail is an error, which ends in `advice`.
    """
    if not cells:
        raise sheet.error("there are no aircraft under the header")
    if len(cells) > MAX_AIRCRAFT:
        raise sheet.error(f"there are {len(cells):,} aircraft; the most is {MAX_AIRCRAFT:,}")
    firsts: dict[str, Cell] = {}
    for cell in cells:
        with faults.gathered():
            first = firsts.setdefault(folded(values.text(cell)), cell)
            if first is not cell:
                raise cell.error(f"{cell.shown} is already in row {first.row + 1}{advice}")
    # The tails get an order of their own, so that sorting the table changes no random draw.
    return Tails(sorted(map(values.text, firsts.values()), key=_natural_order))


def _natural_order(tail: str) -> tuple[list[str], str]:
    """Return a key that sorts X-9 before X-10."""
    parts = re.split(r"(\d+)", folded(tail))
    return [part.zfill(20) if n % 2 else part for n, part in enumerate(parts)], folded(tail)
