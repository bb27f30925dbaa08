"""Find the header of each of a project's tables."""

import re
from collections.abc import Callable, Iterator, Sequence

from hangarplan.common.errors import InputError
from hangarplan.inputs.project import values
from hangarplan.inputs.project.entries import columns_of
from hangarplan.inputs.project.project import TABLES
from hangarplan.inputs.reading import non_data
from hangarplan.inputs.reading.headers import header_key
from hangarplan.inputs.reading.sheets import Sheet
from hangarplan.inputs.reading.tables import DuplicateColumnError, Table
from hangarplan.inputs.reading.words import folded

_DUE_MARKERS = (
    "next_due_date",
    "next_due_fh",
    "next_due_fc",
    "remaining_days",
    "remaining_fh",
    "remaining_fc",
    "remaining",
)
# Where no column is required, or the tail alone, one of these tells the header from a title.
_HEADER_MARKERS = {
    "fleet": ("fh_since_c", "last_c_check", "days_since_c", "total_fh", "fh", *_DUE_MARKERS),
    "closed": ("period", "start"),
    "capacity": ("period", "start"),
    "past_checks": ("start", "length"),
    "commitments": ("tail", "kind", "type", "hangars", "a_slots"),
}
# Many airlines count a check's length in calendar days when they give it one of these names.
_ELAPSED_TIME = re.compile(r"duration|\btat\b|turnaround|ground time|downtime")


def find_table(
    name: str,
    sheet: Sheet,
    known: Sequence[str] = (),
    more: Sequence[str] = (),
    key: Callable[[str], str] | None = None,
) -> Table:
    """Find a project's table on a sheet. Raises InputError if the sheet lacks its header.

    `known` are the fleet's tails, and `more` are columns besides those of the table's rows. `key`
    replaces the table's own way to compare headers.
    """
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
                optional=[column for column in (*declared, *more) if column not in columns],
                other_names=other_names,
                key=key or TABLES[name].key,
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
