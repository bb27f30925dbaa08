"""The header of a table of tasks, which may name its intervals by their units alone."""

from collections.abc import Sequence

from hangarplan.common.notes import warning
from hangarplan.common.wording import LONG_LIST, listed
from hangarplan.inputs.reading.cells import as_text
from hangarplan.inputs.reading.sheets import Sheet
from hangarplan.inputs.reading.tables import Finder, Table, finder
from hangarplan.inputs.reading.words import name_key
from hangarplan.tasks.inputs.layout import (
    INTERVAL_COLUMNS,
    LIMIT_COLUMNS,
    TASK_COLUMNS,
    THRESHOLD_COLUMNS,
)

_REQUIRED = ("tail", "item", "skill", "hours")
# These headers leave open whether the calendar is counted in days, months or years.
_CALENDAR_HEADERS = ("CAL", "CALEND", "CALENDAR")
# A maintenance programme heads its intervals with these units.
_UNIT_HEADERS = {
    "per_fh": ("FH", "flight hours"),
    "per_fc": ("FC", "CY", "CYC", "cycles", "flight cycles", "landings"),
    "per_days": ("DY", "days"),
    "per_months": ("MO", "MT", "months", *_CALENDAR_HEADERS),
    "per_years": ("YE", "YR", "years"),
}
# A larger number under such a header is more likely to count days.
_MOST_BARE_MONTHS = 300


def task_finder(tails: Sequence[str]) -> Finder:
    """Return the finder of a table of tasks.

    Headers such as FH, CY and CAL are taken for intervals, with a warning, if there are two or more
    and no other column tells when a task is due. Otherwise they stay unread, and so are refused.
    """
    by_name = finder(TASK_COLUMNS, _REQUIRED, tails)
    by_unit = finder({**TASK_COLUMNS, **_UNIT_HEADERS}, _REQUIRED, tails)

    def find(sheet: Sheet) -> Table:
        table = by_name(sheet)
        if any(name in table for name in (*INTERVAL_COLUMNS, *THRESHOLD_COLUMNS, *LIMIT_COLUMNS)):
            return table
        guessed = by_unit(sheet)
        names = [name for name in _UNIT_HEADERS if name in guessed]
        if len(names) < 2 or _may_count_days(guessed):
            return table
        guessed.assumptions.append(_guess_warning(guessed, names))
        return guessed

    return find


def _header(table: Table, name: str) -> str:
    return as_text(table.sheet.value(table.header_row, table.column(name)))


def _may_count_days(table: Table) -> bool:
    """Tell whether a column such as CAL holds a bare number that is too large for months."""
    if "per_months" not in table or name_key(_header(table, "per_months")) not in _CALENDAR_HEADERS:
        return False
    cells = (table.cell(row, "per_months") for row in table.rows)
    texts = (as_text(cell.value) for cell in cells)
    return any(text.isdecimal() and float(text) > _MOST_BARE_MONTHS for text in texts)


def _guess_warning(table: Table, names: list[str]) -> str:
    taken = listed((f"{_header(table, name)} as {name}" for name in names), LONG_LIST)
    flags = " ".join(f'--column "{_header(table, name)}={name}"' for name in names)
    return warning(
        f"In {table.sheet.place}, headers that are only units were read as intervals: {taken}. "
        f"Confirm it with {flags}, or name what else they hold."
    )
