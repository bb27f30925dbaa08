"""The status date that a title or a remark states, as in "Fleet status as at 1 Dec 2030"."""

import re
from dataclasses import dataclass
from datetime import date

from hangarplan.inputs.limits import FIRST_YEAR, LAST_YEAR
from hangarplan.inputs.reading import dates
from hangarplan.inputs.reading.cells import Cell, as_text
from hangarplan.inputs.reading.tables import Table
from hangarplan.inputs.reading.words import folded

# "Printed" and "exported" do not count, as the counters may be older than the print.
_INTRODUCTION = re.compile(
    r"\b(?:as (?:of|at|on)(?: date)?|status(?: date| on| at| of)?|report date)\b[ :,(-]*"
)
# The longest date is like "Monday 2 December 2030".
_MOST_WORDS = 4


@dataclass(frozen=True)
class StatedDate:
    """A status date that stands outside a table's rows, and the place of its cell."""

    place: str
    days: tuple[date, ...]  # two, if day and month can be read in either order


def stated_date(table: Table, date_column: int | None) -> StatedDate | None:
    """Return the first status date in a title or a remark, if there is one.

    The dates in `date_column` may show the order of day and month.
    """
    sheet = table.sheet
    skipped = {table.header_row, *table.rows_before_mapping}
    order = sheet.date_order(table.column("tail") if date_column is None else date_column)
    for row, values in enumerate(sheet.rows):
        if row in skipped:
            continue
        for column in range(len(values)):
            cell = Cell(sheet, row, column)
            if found := _stated(cell, is_title=row < table.header_row):
                days = [found[order]] if order in found else sorted(set(found.values()))
                if all(FIRST_YEAR <= day.year <= LAST_YEAR for day in days):
                    return StatedDate(cell.place, tuple(days))
    return None


def _stated(cell: Cell, *, is_title: bool) -> dict[dates.Order | None, date]:
    text = folded(as_text(cell.value))
    for introduction in _INTRODUCTION.finditer(text):
        if introduction.start() and not is_title:
            break  # A remark such as "* on lease as of 1 May 2029" is about one aircraft.
        rest = text[introduction.end() :] or as_text(cell._replace(column=cell.column + 1).value)
        words = rest.split()
        for count in range(min(len(words), _MOST_WORDS), 0, -1):
            written = " ".join(words[:count]).rstrip(".,;)")
            # A bare number is more likely a report's than a date.
            if not written.isdecimal() and (found := dates.readings(written)):
                return found
    return {}
