"""From a planner's own tables to a project. A fleet table alone is the shortest project."""

from collections.abc import Sequence
from functools import partial

from hangarplan.inputs.due_lists.intervals import INTERVAL_COLUMNS, with_texts
from hangarplan.inputs.files import SETTINGS_ROLE, InputFiles
from hangarplan.inputs.learning.log import log_table, read_log
from hangarplan.inputs.project.entries import columns_of
from hangarplan.inputs.project.finding import find_table
from hangarplan.inputs.project.fleet_reader import find_fleet, read_fleet
from hangarplan.inputs.project.missing_columns import (
    missing_from_fleet,
    missing_from_other_table,
    missing_from_types,
)
from hangarplan.inputs.project.missing_tables import refuse_unread_tables
from hangarplan.inputs.project.project import LOG, SETTINGS, TABLES, Project
from hangarplan.inputs.project.settings_reader import settings_from_sheet, settings_from_toml
from hangarplan.inputs.reading.book import Noted, TableBook
from hangarplan.inputs.reading.cells import as_text
from hangarplan.inputs.reading.lookalikes import Missing, refuse_lookalikes
from hangarplan.inputs.reading.tables import Finder, Table
from hangarplan.inputs.reading.words import folded
from hangarplan.inputs.tails import Tails

# Past checks may be of aircraft that have since left, and commitments of types or of newcomers.
_OF_ANY_TAIL = ("past_checks", "commitments")
# A flag can give each of these tables as a file of its own.
_EXTRA_FILES = ("past_checks", LOG, "commitments", "hangars")
# Each row becomes an object, so a longer table would be slow. The log has no such limit.
_MOST_ROWS = 200_000
# A column with no header is judged by this many of its cells.
_CELLS_JUDGED = 20


def read_project(book: TableBook, files: InputFiles, project: Project) -> Tails:
    """Fill a project from the tables of its own layout, and return the fleet's tails."""
    fleet_table = book.main_table("fleet", find_fleet)
    _refuse_long_table("fleet", fleet_table)
    tails = read_fleet(book, fleet_table, project)
    book.known_names = tails.names
    book.note_unread_tables()
    _read_settings(book, files, project)
    types_table = None
    for name in [*TABLES, LOG]:
        # A flag's file replaces the input's table, except that no commitment is ever dropped.
        is_replaced = name in files.sources and name != "commitments"
        if name == "fleet" or is_replaced:
            continue
        with book.reading(name):
            if table := book.table(name, _finder(name, tails.names), noted=_noted(name)):
                _add_rows(project, name, table, tails, book)
                if name == "types":
                    types_table = table
    # What is missing can only be told once every table that could give it has been read.
    roles = files.sources.keys()
    with book.faults.gathered():
        _refuse_unread(fleet_table, missing_from_fleet(fleet_table, project, roles))
    if types_table:
        with book.faults.gathered():
            _refuse_unread(types_table, missing_from_types(types_table, project, roles))
    with book.faults.gathered():
        refuse_unread_tables(book, files)
    return tails


def read_extra_files(book: TableBook, project: Project, tails: Tails) -> None:
    """Add the tables that flags give to a project, whatever layout it was read from."""
    book.known_names = tails.names
    for name in _EXTRA_FILES:
        with book.reading(name):
            if table := book.extra_table(name, _finder(name, tails.names), noted=_noted(name)):
                _add_rows(project, name, table, tails, book)


def _read_settings(book: TableBook, files: InputFiles, project: Project) -> None:
    if toml := files.sources.get(SETTINGS_ROLE):
        settings = book.attempt(settings_from_toml, toml, book.faults)
    elif sheet := book.read(SETTINGS, lambda sheet: sheet):
        book.note(*sheet.notes)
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
    return partial(find_table, name, known=known, more=_text_columns(name))


def _text_columns(name: str) -> list[str]:
    """Return the columns of a table that hold an interval as text."""
    return list(INTERVAL_COLUMNS) if name == "types" else []


def _refuse_unread(table: Table, missing: Sequence[Missing]) -> None:
    """Raise InputError for columns that could be missing ones, with a header or without."""
    refuse_lookalikes(table, missing)
    if not (missing and table.rows):
        return
    width = max(len(table.sheet.rows[row]) for row in table.rows)
    # The first column may be an export's row numbers, which have no header.
    for column in range(1, width):
        header = table.cell_at(table.header_row, column)
        cells = table.filled_cells(column, _CELLS_JUDGED) if header.blank else []
        for each in missing:
            if cells and each.fits and all(map(each.fits, cells)):
                raise header.error(
                    f"this column has no header, but by its values it could be {each.name}. "
                    f"Without it, {each.otherwise}. Give it a header, or delete it"
                )


def _refuse_long_table(name: str, table: Table) -> None:
    if len(table.rows) > _MOST_ROWS:
        raise table.sheet.error(f"the table {name} may have {_MOST_ROWS:,} rows at most")


def _add_rows(project: Project, name: str, table: Table, tails: Tails, book: TableBook) -> None:
    if name == LOG:
        project.log = read_log(table, tails) if table.rows else None
        return
    _refuse_long_table(name, table)
    faults = book.faults
    with faults.gathered():
        _refuse_unread(table, list(missing_from_other_table(name, table, project)))
    row_type = TABLES[name].entry
    present = [column for column in columns_of(row_type) if column in table]
    for row in table:
        cells = {column: row[column] for column in present}
        known = {}
        with faults.gathered():
            if "tail" in cells and not cells["tail"].blank and name not in _OF_ANY_TAIL:
                known["tail"] = tails.names[tails.position(cells["tail"])]
        texts = {column: row[column] for column in _text_columns(name) if column in table}
        entry = row_type.read(cells, faults, known=known)
        if entry and texts:
            entry = book.attempt(with_texts, entry, texts, book.note)
        if entry:
            getattr(project, name).append(entry)
            continue
        owners = (as_text(cells[column].value) for column in ("tail", "type") if column in cells)
        if owner := next(filter(None, owners), None):
            project.with_errors.add(folded(owner))
