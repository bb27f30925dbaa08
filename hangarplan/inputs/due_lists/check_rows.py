"""An aircraft's rows in a due list, one for each check, become its one row of the fleet table.

Each row is first read as if it were the C-check's. Its values then move to its own kind's columns.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import timedelta
from typing import Any

from hangarplan.inputs.due_lists.intervals import Note, limit_in, not_planned
from hangarplan.inputs.limits import NO_LIMIT
from hangarplan.inputs.project.column_names import (
    UNITS,
    column_name,
    counter_column,
    due_columns,
    last_done_column,
    limit_columns,
    status_columns,
)
from hangarplan.inputs.project.entries import columns_of
from hangarplan.inputs.project.fleet_tables import AircraftRow

_COLUMNS = columns_of(AircraftRow)


def _columns_of_check(kind: str) -> list[str]:
    """Return the columns that are about one kind of check. Not all of them exist for each kind."""
    columns = [column_name(kind, "check", "length")]
    for unit in UNITS:
        columns += [
            column_name(kind, what, unit) for what in ("limit", "tolerance", "tolerance_used")
        ]
        columns += status_columns(kind, unit)
    return columns


# All other columns are about the aircraft, and must agree in all of its rows.
CHECK_COLUMNS = frozenset({*_columns_of_check("C"), "limit_months", "limit_years", "last_label"})


def aircraft_row(
    checks: Mapping[str, Sequence[AircraftRow]], first: AircraftRow | None, note: Note
) -> AircraftRow:
    """Join an aircraft's rows, which are given by kind and include a C-check's.

    `first` is its first row if that is another item's, as some lists give the totals only there.
    Raises InputError if two rows contradict each other.
    """
    found: dict[str, Any] = {}
    places = {"": checks["C"][0].place("")}
    for row, source, column in _columns_to_join(checks, note):
        value = getattr(row, source)
        if found.get(column) is None:
            found[column] = value
            places[column] = row.place(source)
        elif value is not None and value != found[column]:
            raise row.error(source, f"this differs from the same aircraft's {places[column]}")
    for column in _COLUMNS:
        if first and found.get(column) is None and getattr(first, column) is not None:
            found[column] = getattr(first, column)
            places[column] = first.place(column)
    joined = AircraftRow(**found, places=places)
    joined.verify()
    return joined


def _columns_to_join(
    checks: Mapping[str, Sequence[AircraftRow]], note: Note
) -> Iterator[tuple[AircraftRow, str, str]]:
    """Yield a row, a column of it, and the column of the aircraft's row that takes its value."""
    for kind, rows in checks.items():
        for row in rows:
            own = (name for name in _COLUMNS if name in row.places and name not in CHECK_COLUMNS)
            yield from ((row, name, name) for name in own)
        row = _first_due([_with_limit_in_days(each) for each in rows])
        for source, column in zip(_columns_of_check("C"), _columns_of_check(kind), strict=True):
            if source in row.places and column in _COLUMNS:
                yield row, source, column
        if kind == "C" and row.last_label:
            yield row, "last_label", "last_label"
        for unit in UNITS:
            has_limit = (limit_in(row, unit) or NO_LIMIT) < NO_LIMIT
            is_due = any(getattr(row, name) is not None for name in due_columns("C", unit))
            if (has_limit or is_due) and column_name(kind, "limit", unit) not in _COLUMNS:
                note(not_planned(kind, unit))


def _with_limit_in_days(row: AircraftRow) -> AircraftRow:
    forms = [name for name in limit_columns("C", "days") if name in row.places]
    if not forms:
        return row
    shortest = min(forms, key=lambda name: getattr(row, name) or NO_LIMIT)
    places = {**row.places, "limit_days": row.place(shortest)}
    return replace(row, limit_days=limit_in(row, "days"), places=places)


def _first_due(rows: Sequence[AircraftRow]) -> AircraftRow:
    """Join checks of one kind, such as 1C, 2C and 4C.

    In each unit the shortest interval recurs, and the next check is the first that any row needs.
    """
    if len(rows) == 1:
        return rows[0]
    for row in rows:
        if not any(limit_in(row, unit) for unit in UNITS):
            raise row.error("", "one of several checks of a kind needs an interval of its own")
    joined = min(rows, key=lambda row: [limit_in(row, unit) or NO_LIMIT for unit in UNITS])
    for unit in UNITS:
        limit_column = f"limit_{unit}"
        shortest = min(rows, key=lambda row: limit_in(row, unit) or NO_LIMIT + 1)
        for column in (limit_column, *status_columns("C", unit)):
            if column in shortest.places:
                joined = _taking(joined, column, getattr(shortest, column), shortest, column)
        limit = limit_in(shortest, unit)
        # Longer checks cannot stand in for the shortest, whose missing status is an error later.
        if limit and not any(_dues(shortest, unit, limit)):
            continue
        for row in rows:
            if row is shortest:
                continue
            for source, column, due in _dues(row, unit, limit):
                known = [each for _, name, each in _dues(joined, unit, limit) if name == column]
                if not known or due < min(known):
                    joined = _taking(joined, column, due, row, source)
    return joined


def _dues(row: AircraftRow, unit: str, shortest: float | None) -> Iterator[tuple[str, str, Any]]:
    """Yield each way in which a row tells its next due or remaining: source, column and value."""
    due_column, remaining_column = due_columns("C", unit)
    for column in (due_column, remaining_column):
        if getattr(row, column) is not None:
            yield column, column, getattr(row, column)
    limit = limit_in(row, unit) or shortest
    if limit is None or limit == NO_LIMIT:
        return
    last_column = last_done_column("C", unit)
    if (last := getattr(row, last_column)) is not None:
        yield last_column, due_column, last + (timedelta(limit) if unit == "days" else limit)
    since_column = counter_column("C", unit)
    if (since := getattr(row, since_column)) is not None:
        yield since_column, remaining_column, limit - since


def _taking(
    row: AircraftRow, column: str, value: object, other: AircraftRow, source: str
) -> AircraftRow:
    changed: dict[str, Any] = {column: value}
    return replace(row, **changed, places={**row.places, column: other.place(source)})
