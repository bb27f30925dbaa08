"""From a planner's own tables to a project. A fleet table alone is the shortest project."""

import re
from collections.abc import Iterator, Sequence
from functools import partial

from hangarplan.common.errors import Faults, InputError
from hangarplan.inputs.files import SETTINGS_ROLE, InputFiles
from hangarplan.inputs.learning.log import log_table, read_log
from hangarplan.inputs.limits import MAX_AIRCRAFT
from hangarplan.inputs.project import values
from hangarplan.inputs.project.entries import columns_of
from hangarplan.inputs.project.project import LOG, SETTINGS, TABLES, Project
from hangarplan.inputs.project.settings_reader import settings_from_sheet, settings_from_toml
from hangarplan.inputs.reading import non_data
from hangarplan.inputs.reading.book import Noted, TableBook
from hangarplan.inputs.reading.cells import Cell, as_text
from hangarplan.inputs.reading.headers import header_key
from hangarplan.inputs.reading.sheets import Sheet
from hangarplan.inputs.reading.tables import DuplicateColumnError, Finder, Table
from hangarplan.inputs.reading.titles import stated_date
from hangarplan.inputs.reading.words import folded
from hangarplan.inputs.tails import Tails

# Where no column is required, or the tail alone, one of these tells the header from a title.
_HEADER_MARKERS = {
    "fleet": ("fh_since_c", "last_c_check", "days_since_c", "total_fh", "fh"),
    "closed": ("period", "start"),
    "capacity": ("period", "start"),
    "past_checks": ("start", "length"),
    "commitments": ("tail", "kind", "type", "hangars", "a_slots"),
}
# Past checks may be of aircraft that have since left, and commitments of types or of newcomers.
_OF_ANY_TAIL = ("past_checks", "commitments")
# A flag can give each of these tables as a file of its own.
_EXTRA_FILES = ("past_checks", LOG, "commitments", "hangars")
# Each row becomes an object, so a longer table would be slow. The log has no such limit.
_MOST_ROWS = 200_000
# Many airlines count a check's length in calendar days when they give it one of these names.
_ELAPSED_TIME = re.compile(r"duration|\btat\b|turnaround|ground time|downtime")


def read_project(book: TableBook, files: InputFiles, project: Project) -> Tails:
    """Fill a project from the tables of its own layout, and return the fleet's tails."""
    tails = _read_fleet(book, project)
    book.known_names = tails.names
    book.note_unread_tables()
    _read_settings(book, files, project)
    for name in [*TABLES, LOG]:
        # A flag's file replaces the input's table, except that no commitment is ever dropped.
        is_replaced = name in files.sources and name != "commitments"
        if name == "fleet" or is_replaced:
            continue
        with book.reading(name):
            if table := book.table(name, _finder(name, tails.names), noted=_noted(name)):
                _add_rows(project, name, table, tails, book.faults)
    return tails


def read_extra_files(book: TableBook, project: Project, tails: Tails) -> None:
    """Add the tables that flags give to a project, whatever layout it was read from."""
    book.known_names = tails.names
    for name in _EXTRA_FILES:
        with book.reading(name):
            if table := book.extra_table(name, _finder(name, tails.names), noted=_noted(name)):
                _add_rows(project, name, table, tails, book.faults)


def read_tails(cells: Sequence[Cell], sheet: Sheet, faults: Faults) -> Tails:
    """Return the fleet's tails from its column of tails. A repeated tail is an error."""
    if not cells:
        raise sheet.error("there are no aircraft under the header")
    if len(cells) > MAX_AIRCRAFT:
        raise sheet.error(f"there are {len(cells):,} aircraft; the most is {MAX_AIRCRAFT:,}")
    firsts: dict[str, Cell] = {}
    for cell in cells:
        with faults.gathered():
            first = firsts.setdefault(folded(values.text(cell)), cell)
            if first is not cell:
                raise cell.error(f"{cell.shown} is already in row {first.row + 1}")
    # The tails get an order of their own, so that sorting the table changes no random draw.
    return Tails(sorted(map(values.text, firsts.values()), key=_natural_order))


def _natural_order(tail: str) -> tuple[list[str], str]:
    """Return a key that sorts X-9 before X-10."""
    parts = re.split(r"(\d+)", folded(tail))
    return [part.zfill(20) if n % 2 else part for n, part in enumerate(parts)], folded(tail)


def _read_fleet(book: TableBook, project: Project) -> Tails:
    table = book.main_table("fleet", _finder("fleet", ()))
    date_column = table.column("last_c_check") if "last_c_check" in table else None
    project.stated_start = stated_date(table, date_column)
    tails = read_tails([row["tail"] for row in table], table.sheet, book.faults)
    _add_rows(project, "fleet", table, tails, book.faults)
    first_rows = {row.tail: row for row in reversed(project.fleet)}
    project.fleet = [first_rows[tail] for tail in tails.names if tail in first_rows]
    return tails


def _read_settings(book: TableBook, files: InputFiles, project: Project) -> None:
    if toml := files.sources.get(SETTINGS_ROLE):
        settings = book.attempt(settings_from_toml, toml, book.faults)
    elif sheet := book.read(SETTINGS, lambda sheet: sheet):
        settings = settings_from_sheet(sheet, book.faults)
    else:
        return
    if settings:
        project.settings = settings
    else:
        project.with_errors.add(SETTINGS)


def _noted(name: str) -> Noted:
    """Return how much to note. The log has its own notes, which are shown where it is used."""
    return Noted.NOTHING if name == LOG else Noted.ALL


def _finder(name: str, known: Sequence[str]) -> Finder:
    if name == LOG:
        return partial(log_table, known=known)
    return partial(_find_table, name, known=known)


def _find_table(name: str, sheet: Sheet, known: Sequence[str]) -> Table:
    declared = columns_of(TABLES[name].entry)
    required = [column for column, each in declared.items() if each.required]
    other_names = {column: each.other_names for column, each in declared.items()}
    if "tail" not in declared:
        known = ()
    if name in ("commitments", "hangars"):
        known = [*known, *_short_names(sheet)]
    headers = [[*required, marker] for marker in _HEADER_MARKERS.get(name, ())] or [required]
    failures = []
    for columns in headers:
        try:
            table = Table(
                sheet,
                columns,
                optional=[column for column in declared if column not in columns],
                other_names=other_names,
                key=TABLES[name].key,
                known=known,
            )
        except InputError as error:
            failures.append(error)
        else:
            table.assumptions += _length_notes(name, table)
            return table
    # A header that was found and has an error says more than one that was not found.
    raise next((each for each in failures if isinstance(each, DuplicateColumnError)), failures[0])


def _short_names(sheet: Sheet) -> Iterator[str]:
    """Yield names such as North Hangar, which in a last row with no number pass for a remark."""
    for text in {folded(value) for row in sheet.rows for value in row if isinstance(value, str)}:
        is_name = len(text.split()) < 4 and not non_data.is_marked(text, in_key=True)
        if is_name and non_data.is_prose(text) and header_key(text) != "hangar name":
            yield text


def _length_notes(name: str, table: Table) -> Iterator[str]:
    for column, declared in columns_of(TABLES[name].entry).items():
        if declared.read is values.length and column in table:
            header = table.cell(table.header_row, column).header
            if _ELAPSED_TIME.search(folded(header)) and "work" not in folded(header):
                yield f"In {table.sheet.place}, {header} is taken to count working days only."


def _add_rows(project: Project, name: str, table: Table, tails: Tails, faults: Faults) -> None:
    if name == LOG:
        project.log = read_log(table, tails) if table.rows else None
        return
    if len(table.rows) > _MOST_ROWS:
        raise table.sheet.error(f"the table {name} may have {_MOST_ROWS:,} rows at most")
    row_type = TABLES[name].entry
    present = [column for column in columns_of(row_type) if column in table]
    for row in table:
        cells = {column: row[column] for column in present}
        known = {}
        with faults.gathered():
            if "tail" in cells and not cells["tail"].blank and name not in _OF_ANY_TAIL:
                known["tail"] = tails.names[tails.position(cells["tail"])]
        if entry := row_type.read(cells, faults, known=known):
            getattr(project, name).append(entry)
            continue
        owners = (as_text(cells[column].value) for column in ("tail", "type") if column in cells)
        if owner := next(filter(None, owners), None):
            project.with_errors.add(folded(owner))
