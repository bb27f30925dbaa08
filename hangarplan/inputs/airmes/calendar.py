"""The sheets of an AIRMES workbook about time: settings, closures, capacity and booked visits."""

from collections.abc import Iterator
from datetime import date, timedelta
from typing import Any, TypeVar

from hangarplan.common.notes import warning
from hangarplan.common.wording import LONG_LIST, listed
from hangarplan.inputs.airmes.layout import read_table
from hangarplan.inputs.labels import kind_of, read_kind
from hangarplan.inputs.limits import FIRST_YEAR, LAST_YEAR, MAX_YEARS
from hangarplan.inputs.project.calendar_tables import (
    CapacityRow,
    ClosedRow,
    HolidayRow,
    ProjectSettings,
)
from hangarplan.inputs.project.entries import Entry
from hangarplan.inputs.project.fleet_tables import VisitRow
from hangarplan.inputs.project.periods import parse_weekdays
from hangarplan.inputs.project.project import SETTINGS, Project
from hangarplan.inputs.project.settings_reader import KeyedCells, keyed_cells, refuse_lookalike_keys
from hangarplan.inputs.reading.book import TableBook
from hangarplan.inputs.reading.tables import Row
from hangarplan.inputs.reading.words import name_key
from hangarplan.inputs.tails import TAIL, Tails

E = TypeVar("E", bound=Entry)

_KEYS = {
    "start": ["BEGIN DAY", "BEGIN DATE", "START DAY", "START DATE", "STATUS DATE"],
    "year": ["BEGIN YEAR", "START YEAR", "FIRST YEAR"],
    "years": ["TOTAL YEARS", "TOTAL YEAR", "YEARS", "NUMBER OF YEARS"],
    "hangars": [
        "MAX C CHECK",
        "MAX C CHECKS",
        "MAX C",
        "MAX C SLOTS",
        "MAX C CHECK SLOTS",
        "HANGARS",
    ],
    "a_slots": ["MAX A CHECK", "MAX A CHECKS", "MAX A", "MAX A SLOTS", "MAX A CHECK SLOTS"],
    "start_gap": [
        *("START DAY INTERVAL", "START DAYS INTERVAL", "START DAY INTERVALS"),
        *("START DATE INTERVAL", "START INTERVAL", "BEGIN DAY INTERVAL"),
    ],
}
# The published workbooks have these keys, which planning does not need.
_COST_KEYS = ("MCOST", "CCOST")
# Some have these, for the elapsed time of a C-check and of an A-check.
_C_LENGTH_KEY = "CET"
_LENGTH_KEYS = (_C_LENGTH_KEY, "AET")
# These map a project's columns to the sheet's.
_PERIOD = {"start": "BEGIN", "end": "END"}
_ONE_DAY = {"start": "DATE", "end": "DATE"}
# These are the columns of the sheet RESERVED.
_TYPE = "RESERVED TYPE"
_SLOT = "RESERVED SLOT"
_BEGIN = "RESERVED BEGIN"
_END = "RESERVED END"


def read_settings(book: TableBook, project: Project) -> None:
    """Read the sheet ADDITIONAL, which gives the horizon's end as a number of years."""
    cells = {}
    if sheet := book.read("ADDITIONAL", lambda sheet: sheet):
        book.note(*sheet.notes)
        found = keyed_cells(sheet, _KEYS, book.faults)
        _account_for_unread_keys(book, found)
        cells = found.values
    year = cells.pop("year", None)
    years = cells.pop("years", None)
    known: dict[str, Any] = {"working_week": parse_weekdays("Mon-Fri")}
    if years and (year or "start" in cells):
        cells["end"] = years
        known["end"] = None
        with book.faults.gathered():
            first = year.whole(FIRST_YEAR, LAST_YEAR) if year else cells["start"].day().year
            known["end"] = date(first + years.whole(0, MAX_YEARS), 12, 31)
    if settings := ProjectSettings.read(cells, book.faults, needed=cells, known=known):
        project.settings = settings
    else:
        project.with_errors.add(SETTINGS)


def _account_for_unread_keys(book: TableBook, found: KeyedCells) -> None:
    """Refuse the keys that could be an absent setting, and name the others."""
    unread = [cell for cell in found.unread if name_key(cell.header) not in _COST_KEYS]
    unknown = [cell for cell in unread if name_key(cell.header) not in _LENGTH_KEYS]
    refuse_lookalike_keys(unknown, found.values, book.faults)
    if not unread:
        return
    keys = [cell.header for cell in unread]
    note = f"Keys not read in {unread[0].sheet.place}: {listed(keys, LONG_LIST)}."
    if _C_LENGTH_KEY in map(name_key, keys) and "C_ELAPSED_TIME" not in book:
        note = warning(f"{note} To give the lengths of checks, add the sheet C_ELAPSED_TIME.")
    book.note(note)


def read_calendar(book: TableBook, project: Project) -> None:
    """Read the holidays, and the closures and extra slots for heavy checks and for A-checks."""
    project.holidays = _entries(book, "PUBLIC_HOLIDAYS", HolidayRow, {"date": "DATE"})
    for name in ("C_PEAK", "C_NOT_ALLOWED"):
        project.closed += _entries(book, name, ClosedRow, _PERIOD, {"reason": name})
    project.capacity = _entries(book, "MORE_C_SLOTS", CapacityRow, _PERIOD | {"hangars": "SLOTS"})
    closed = _entries(book, "A_NOT_ALLOWED", ClosedRow, _ONE_DAY)
    for first, last in _unbroken_periods({row.start for row in closed if row.start}):
        project.closed.append(ClosedRow(start=first, end=last, checks="A", reason="A_NOT_ALLOWED"))
    project.capacity += _entries(book, "MORE_A_SLOTS", CapacityRow, _ONE_DAY | {"a_slots": "SLOTS"})


def _unbroken_periods(days: set[date]) -> Iterator[tuple[date, date]]:
    for first in sorted(day for day in days if day - timedelta(1) not in days):
        last = first
        while last + timedelta(1) in days:
            last += timedelta(1)
        yield first, last


def _entries(
    book: TableBook,
    name: str,
    row_type: type[E],
    columns: dict[str, str],
    known: dict[str, Any] | None = None,
) -> list[E]:
    entries = []
    for row in read_table(book, name, list(dict.fromkeys(columns.values()))) or ():
        cells = {ours: row[theirs] for ours, theirs in columns.items()}
        if entry := row_type.read(cells, book.faults, needed=columns, known=known):
            entries.append(entry)
    return entries


def read_visits(book: TableBook, project: Project, tails: Tails) -> None:
    """Read the sheet RESERVED. A heavy visit holds a hangar, and any other holds an A slot."""
    for row in read_table(book, "RESERVED", [TAIL, _TYPE, _BEGIN, _END], [_SLOT]) or ():
        with book.faults.gathered():
            tail = tails.names[tails.position(row[TAIL])]
            heavy = _is_heavy(row)
            known = {"tail": tail, "hangar": heavy, "a_slot": not heavy}
            cells = {"start": row[_BEGIN], "end": row[_END], "reason": row[_TYPE]}
            if visit := VisitRow.read(cells, book.faults, needed=("start", "end"), known=known):
                project.visits.append(visit)


def _is_heavy(row: Row) -> bool:
    slot = kind_of(row[_SLOT]) if _SLOT in row else None
    kind = kind_of(row[_TYPE]) or slot or read_kind(row[_TYPE])
    if slot and (slot in "CD") != (kind in "CD"):
        raise row[_SLOT].error(f"a slot of kind {slot} does not fit a visit of kind {kind}")
    return kind in "CD"
