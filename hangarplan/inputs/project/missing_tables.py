"""Stop where a project lacks a table, and has an unread sheet or file that could be it."""

from collections.abc import Sequence
from contextlib import suppress

from hangarplan.common.errors import InputError
from hangarplan.inputs.files import INPUT, SETTINGS_ROLE, InputFiles
from hangarplan.inputs.project.finding import find_table
from hangarplan.inputs.project.project import LOG, SETTINGS, TABLES
from hangarplan.inputs.reading.book import TableBook
from hangarplan.inputs.reading.lookalikes import Missing, refuse_lookalike_names
from hangarplan.inputs.reading.sheets import Sheet
from hangarplan.inputs.reading.workbook import Workbook, is_workbook

# Of two tables whose columns fit a sheet equally well, the first is named.
_TABLES = (
    Missing("types", "no type would have limits of its own", ("limits", "intervals")),
    Missing("programme", "all checks would be of one length", ("program",)),
    Missing("coming_checks", "no check would differ from its type's", ("coming", "next checks")),
    Missing("utilisation", "flying would not change with the season", ("utilization", "flying")),
    Missing("lengths", "the scatter of lengths would be assumed", ("durations",)),
    Missing("closed", "checks would be done in any season", ("closure", "shutdown", "blackout")),
    Missing("capacity", "the usual capacity would hold on every day", ("slots",)),
    Missing("holidays", "the hangars would work on those days"),
    Missing("visits", "no time on the ground would be booked"),
    Missing("past_checks", "no length would be learned", ("check history",)),
    Missing("commitments", "no commitment would be kept", ("pinned", "constraints")),
    Missing("hangars", "every hangar would take any type", ("bays",)),
    Missing(LOG, "no flying would be learned", ("journey", "flights")),
    Missing(SETTINGS, "the defaults would hold", ("parameters", "config", "options")),
)


def refuse_unread_tables(book: TableBook, files: InputFiles) -> None:
    """Raise InputError for unread sheets or files that could be missing tables.

    A file is judged by its name, and a sheet by its columns too.
    """
    if not book.unread_tables:
        return
    missing = [each for each in _TABLES if each.name not in book and each.name not in files.sources]
    if SETTINGS_ROLE in files.sources:
        missing = [each for each in missing if each.name != SETTINGS]
    source = files.sources.get(INPUT)
    if not (source and is_workbook(source)):
        refuse_lookalike_names(book.name, "file", book.unread_tables, missing, files.dialect)
        return
    workbook = Workbook(source)
    sheets = {}
    for name in book.unread_tables:
        # A sheet that cannot be opened is judged by its name alone.
        with suppress(InputError):
            sheets[name] = workbook.sheet_named_exactly(name)
    empty = [name for name, sheet in sheets.items() if not any(map(any, sheet.rows))]
    filled = [name for name in book.unread_tables if name not in empty]
    refuse_lookalike_names(book.name, "sheet", filled, missing, files.dialect)
    for name, sheet in sheets.items():
        if table := _table_by_columns(sheet, missing):
            raise sheet.error(
                f"this sheet is not read, but by its columns it could be {table.name}. Without it, "
                f'{table.otherwise}. Say what it is with --column "{name}={table.name}", or leave '
                f'it out with --column "{name}=ignore"'
            )


def _table_by_columns(sheet: Sheet, missing: Sequence[Missing]) -> Missing | None:
    """Return the table that would read the most of a sheet's columns, if any reads over half."""
    counts = {}
    for each in missing:
        if each.name in TABLES:
            with suppress(InputError):
                table = find_table(each.name, sheet)
                if table.rows and len(table.read_columns) > max(len(table.unread), 1):
                    counts[each] = len(table.read_columns)
    return max(counts, key=counts.__getitem__, default=None)
