"""The sheets and columns of an AIRMES workbook, by the names under which they circulate."""

from collections.abc import Sequence

from hangarplan.inputs.files import INPUT
from hangarplan.inputs.project.fleet_tables import TYPE_NAMES
from hangarplan.inputs.reading.book import Noted, TableBook
from hangarplan.inputs.reading.book_files import BookLayout
from hangarplan.inputs.reading.sheets import Sheet
from hangarplan.inputs.reading.tables import (
    DuplicateColumnError,
    MissingColumnsError,
    OtherNames,
    Table,
)
from hangarplan.inputs.reading.words import MONTH_NAMES
from hangarplan.inputs.reading.workbook import Workbook
from hangarplan.inputs.tails import TAIL, TAIL_NAMES

_SHEETS = {
    "ADDITIONAL": ["ADDITIONALS", "ADDITIONAL DATA", "ADDITIONAL INFO"],
    "C_INITIAL": [],
    "A_INITIAL": [],
    "D_INITIAL": [],
    "C_CHECK_CODE": ["C_CHECK_CODES", "C_CODE"],
    "C_ELAPSED_TIME": ["C_ELAPSED_TIMES", "C_ELAPSED"],
    "DFH": [],
    "DFC": [],
    "FH_STD": ["DFH_STD", "FH_STDEV", "FH_SD"],
    "FH_MIN": ["DFH_MIN"],
    "FH_MAX": ["DFH_MAX"],
    "STOCHASTIC": ["STOCHASTICS"],
    "PUBLIC_HOLIDAYS": ["PUBLIC_HOLIDAY", "HOLIDAYS"],
    "C_PEAK": ["C_PEAKS", "PEAK"],
    "C_NOT_ALLOWED": [],
    "MORE_C_SLOTS": ["MORE_C_SLOT"],
    "A_NOT_ALLOWED": [],
    "MORE_A_SLOTS": ["MORE_A_SLOT"],
    "RESERVED": [],
}
_COLUMNS: OtherNames = {
    TAIL: TAIL_NAMES,
    "FLEET": ["type", "aircraft type", *TYPE_NAMES],
    "DATE": ["DATES", "DAY"],
    "BEGIN": ["PEAK BEGIN", "START", "PEAK START", "FROM"],
    "END": ["PEAK END", "TO"],
    "SLOTS": ["TOTAL SLOTS", "SLOT"],
    **{name[:3]: [name] for name in MONTH_NAMES},
}
AIRMES = BookLayout(INPUT, "an AIRMES workbook", _SHEETS)


def is_airmes(workbook: Workbook) -> bool:
    """Tell whether a workbook has the sheets that only the AIRMES layout has."""
    return "C_INITIAL" in workbook or ("DFH" in workbook and "A_INITIAL" in workbook)


def has_columns(sheet: Sheet, columns: Sequence[str]) -> bool:
    """Tell whether some row of a sheet is a header with all of these columns."""
    try:
        Table(sheet, columns, other_names=_COLUMNS)
    except MissingColumnsError:
        return False
    except DuplicateColumnError:
        return True
    return True


def read_table(
    book: TableBook,
    name: str,
    columns: Sequence[str],
    optional: Sequence[str] = (),
    repeated: str | None = None,
    *,
    required: bool = False,
) -> Table | None:
    """Return a sheet's table, or None if it is missing or has an error, which the book records."""

    def find(sheet: Sheet) -> Table:
        return Table(
            sheet,
            columns,
            optional=optional,
            repeated=repeated,
            other_names=_COLUMNS,
            known=book.known_names if columns[0] == TAIL else (),
        )

    # The published workbooks have many columns that planning does not need, so none is listed.
    with book.reading(name):
        if required:
            return book.required_table(name, find, may_be_empty=True, noted=Noted.ASSUMPTIONS)
        return book.table(name, find, noted=Noted.ASSUMPTIONS)
    return None
