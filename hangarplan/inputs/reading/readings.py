"""How each table was read, for a planner to check against the file."""

from dataclasses import dataclass

from hangarplan.inputs.reading.cells import as_text
from hangarplan.inputs.reading.tables import Table
from hangarplan.inputs.reading.units import PLAIN_WORDS, units_of

# A sample is cut to this many characters.
_LONGEST_SAMPLE = 40


@dataclass(frozen=True)
class ColumnReading:
    """One column of a file, and what it was taken for."""

    header: str  # as the file has it
    name: str  # ours
    unit: str | None  # that of the file's values, or None for dates and texts
    sample: str  # its first value as the file has it, or "" if it is empty


@dataclass(frozen=True)
class TableReading:
    """The columns of one table: those that were read, those that were not, and the ignored."""

    place: str
    columns: list[ColumnReading]
    unread: list[str]
    ignored: list[str]


def reading_of(table: Table) -> TableReading:
    """Return how a table is read, with its columns in the file's order."""
    columns = []
    for column, name in table.read_columns:
        header = table.cell_at(table.header_row, column)
        filled = table.filled_cells(column, 1)
        sample = as_text(filled[0].value)[:_LONGEST_SAMPLE] if filled else ""
        columns.append(ColumnReading(header.header, name, header.unit or _usual_unit(name), sample))
    return TableReading(table.sheet.place, columns, table.unread, table.ignored)


def _usual_unit(name: str) -> str | None:
    """Return the unit that our name of a column implies."""
    if "length" in name and name != "lengths":
        return "working days"
    stated = units_of(name)
    return next((word for unit, word in PLAIN_WORDS.items() if unit in stated), None)
