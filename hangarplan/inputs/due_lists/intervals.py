"""Columns that are read but never written: intervals as text, and thresholds.

Their values go into the row's ordinary columns, so that nothing after reading knows of them.
"""

import re
from collections.abc import Callable, Mapping
from dataclasses import replace
from datetime import timedelta
from typing import Any, TypeVar

from hangarplan.common.notes import warning
from hangarplan.inputs.limits import MAX_COUNTER, NO_LIMIT
from hangarplan.inputs.project.column_names import (
    UNIT_WORDS,
    UNITS,
    column_name,
    limit_columns,
    status_columns,
)
from hangarplan.inputs.project.entries import Entry, is_empty
from hangarplan.inputs.project.fleet_tables import AircraftRow
from hangarplan.inputs.reading.cells import Cell
from hangarplan.inputs.reading.intervals import read_limits
from hangarplan.inputs.reading.units import fewest_days

AnyRow = TypeVar("AnyRow", bound=Entry)
Note = Callable[[str], None]

# Each column of text maps to the kind of check and the figure that it gives in several units.
INTERVAL_COLUMNS = {
    "interval": ("C", "limit"),
    "a_interval": ("A", "limit"),
    "b_interval": ("B", "limit"),
    "d_interval": ("D", "limit"),
}
_TEXT_COLUMNS = INTERVAL_COLUMNS | {"remaining": ("C", "remaining")}
# Each column of a threshold maps to the unit of its bare numbers.
_THRESHOLD_COLUMNS = {
    "threshold": None,
    "threshold_days": "days",
    "threshold_months": "months",
    "threshold_years": "years",
    "threshold_fh": "fh",
    "threshold_fc": "fc",
}
# The fleet table may have these besides the columns of its rows.
READ_ONLY_COLUMNS = (*_TEXT_COLUMNS, *_THRESHOLD_COLUMNS)
_ZERO = re.compile(r"(?<![\d.,:])0+(?:[.,:]0+)?(?![\d.,:])")


def with_texts(row: AnyRow, cells: Mapping[str, Cell], note: Note) -> AnyRow:
    """Return the row with what its texts such as "900 FH OR 4 MO" say. Raises InputError.

    Where the row has the same figure in a column of its own, the smaller counts.
    """
    for name, (kind, figure) in _TEXT_COLUMNS.items():
        cell = cells.get(name)
        if cell is None or is_empty(cell):
            continue
        # In an interval, 0 means that there is no such limit. Here it would mean "due at once".
        if figure == "remaining" and _ZERO.search(cell.text()):
            raise cell.error(f"{cell.shown} needs a column for each unit, such as remaining_fh")
        for unit, amount in _amounts(cell).items():
            column = column_name(kind, figure, unit)
            if not hasattr(row, column):
                note(not_planned(kind, unit))
                continue
            own = getattr(row, column)
            if own not in (None, amount):
                headers = f"{cell.header} and {row.header(column)}"
                note(warning(f"In {cell.sheet.place}, {headers} disagree; the smaller was taken."))
            if own is None or amount < own:
                row = _with_value(row, column, amount, cell)
    return row


def not_planned(kind: str, unit: str) -> str:
    """Return the warning for a limit that the model does not have, such as a D-check's in FH."""
    return warning(
        f"The {kind}-check's limit in {UNIT_WORDS[unit]} is not planned: only its calendar days "
        "count. See that it is not reached first."
    )


def with_thresholds(row: AircraftRow, cells: Mapping[str, Cell], note: Note) -> AircraftRow:
    """Return the row with its threshold, which is the limit of the first check, counted from new.

    It counts only if the row tells of no last or next check. Raises InputError.
    """
    has_status = any(
        getattr(row, name) is not None for unit in UNITS for name in status_columns("C", unit)
    )
    thresholds = [
        (amount, unit, cells[name])
        for name, bare_unit in _THRESHOLD_COLUMNS.items()
        if name in cells and not is_empty(cells[name])
        for unit, amount in _amounts(cells[name], bare_unit).items()
    ]
    settled = set()
    for amount, unit, cell in sorted(thresholds, key=lambda each: each[0]):
        if unit in settled:
            continue
        settled.add(unit)
        limit = limit_in(row, unit)
        if limit is None:
            row = _with_value(row, f"limit_{unit}", amount, cell)
            note(warning(f"In {cell.sheet.place}, {cell.header} is taken to be the interval too."))
        elif not has_status:
            row = _first_due_at(row, unit, amount, limit, cell, note)
    return row


def limit_in(row: AircraftRow, unit: str) -> float | None:
    """Return the row's own limit in a unit: for days, the least of days, months and years."""
    limits = (getattr(row, column) for column in limit_columns("C", unit))
    return min((limit for limit in limits if limit is not None), default=None)


def _first_due_at(
    row: AircraftRow, unit: str, threshold: float, limit: float, cell: Cell, note: Note
) -> AircraftRow:
    """Make the threshold the row's next due. No more than one interval can be left in a plan."""
    if limit == NO_LIMIT:
        raise cell.error(f"a threshold needs an interval in {UNIT_WORDS[unit]} beside it")
    if unit == "days":
        if row.phase_in is None:
            raise cell.error("a threshold in calendar time counts from the delivery: give phase_in")
        first = min(threshold, limit)
        row = _with_value(row, "next_due_date", row.phase_in + timedelta(first), cell)
    else:
        total = getattr(row, f"total_{unit}") or getattr(row, unit) or 0.0
        first = min(threshold, total + limit)
        row = _with_value(row, f"next_due_{unit}", first, cell)
    if first < threshold:
        note(
            f"In {cell.sheet.place}, {cell.header} is longer than the interval, "
            "so a first check is planned before it needs to be."
        )
    return row


def _amounts(cell: Cell, bare_unit: str | None = None) -> dict[str, float]:
    """Return a cell's amounts by the keys of UNITS. Months become their fewest days."""
    limits = read_limits(cell, bare_unit)
    if any(amount > MAX_COUNTER for amount in limits if amount):
        raise cell.error(f"{cell.shown} is too large; the most is {MAX_COUNTER:,}")
    days = limits.days
    if limits.months:
        months, part = divmod(limits.months, 1)
        in_months = fewest_days(int(months)) + int(part * fewest_days(1))
        days = in_months if days is None else min(days, in_months)
    amounts = {"days": days, "fh": limits.fh, "fc": limits.fc}
    return {unit: amount for unit, amount in amounts.items() if amount is not None}


def _with_value(row: AnyRow, column: str, value: object, cell: Cell) -> AnyRow:
    changed: dict[str, Any] = {column: value}
    return replace(row, **changed, places={**row.places, column: cell.place})
