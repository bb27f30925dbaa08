"""Read a utilisation log, be it by flight, day, week or month, or of running totals."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from hangarplan.common.errors import Faults
from hangarplan.common.notes import harmless, warning
from hangarplan.inputs.learning.amounts import spans_from_amounts
from hangarplan.inputs.learning.cross_checks import (
    compare_other_columns,
    refuse_undeclared_minutes,
    refuse_unread_flying,
)
from hangarplan.inputs.learning.log_columns import (
    ALL_COLUMNS,
    BLOCK_HOURS,
    BLOCK_MINUTES,
    CSN,
    DATE,
    DATE_COLUMNS,
    HOURS,
    OTHER_NAMES,
    TAIL,
    TIME_COLUMNS,
    TSN,
    first_present,
    log_key,
)
from hangarplan.inputs.learning.log_rows import LogRows, read_log_rows
from hangarplan.inputs.learning.running_totals import are_running_totals, spans_from_totals
from hangarplan.inputs.learning.spans import Log, Spans, date_of
from hangarplan.inputs.limits import MAX_DAILY_CYCLES, MAX_DAILY_HOURS
from hangarplan.inputs.reading.sheets import Sheet
from hangarplan.inputs.reading.tables import MissingColumnsError, Table
from hangarplan.inputs.tails import Tails

__all__ = ["Log", "log_table", "read_log"]

_KINDS_IN_WORDS = {
    "flights": "one row a flight",
    "days": "one row a day",
    "periods": "totals for the {days} days up to each date",
    "months": "one row a month",
    "readings": "running totals at the end of each date",
}


def log_table(sheet: Sheet, known: Sequence[str] = ()) -> Table:
    """Find a log's columns in a sheet. `known` has the fleet's tails. Raises InputError."""

    def find(*required: str) -> Table:
        optional = [name for name in ALL_COLUMNS if name not in required]
        return Table(
            sheet, required, optional=optional, other_names=OTHER_NAMES, key=log_key, known=known
        )

    for date_column in DATE_COLUMNS:
        try:
            table = find(TAIL, date_column)
        except MissingColumnsError:
            continue
        if first_present(table, (*TIME_COLUMNS, TSN)):
            return table
        cause = f"the header in row {table.header_row + 1} has no column Hours or TSN"
        raise table.lacks([HOURS], cause)
    # A column is missing, and this raises the error that names it.
    return find(TAIL, DATE, HOURS)


def read_log(table: Table, tails: Tails) -> Log:
    """Tell the kind of a log, and read it as spans. Raises InputError with every bad cell."""
    faults = Faults()
    notes: list[str] = []
    rows = read_log_rows(table, tails, faults, notes)
    with faults.gathered():
        rows, spans = _as_spans(rows, faults, notes)
    faults.raise_any()
    refuse_unread_flying(rows, spans)
    compare_other_columns(rows, spans, notes)
    if rows.hours_column in (BLOCK_HOURS, BLOCK_MINUTES):
        header = rows.header(rows.hours_column)
        notes.append(
            harmless(f"The log's {header} were taken for FH, though they include taxiing.")
        )
    return Log(
        kind=spans.kind,
        aircraft=spans.aircraft.astype(np.int32),
        first=spans.first.astype(np.int32),
        last=spans.last.astype(np.int32),
        hours=spans.hours,
        cycles=spans.cycles,
        tails=tuple(tails.names),
        notes=[_summary(rows, spans), *table.notes, *notes],
    )


def _as_spans(rows: LogRows, faults: Faults, notes: list[str]) -> tuple[LogRows, Spans]:
    """Return the rows, less any cycles that cannot be used, and their spans.

    The figures tell better than the header whether they are running totals.
    """
    refuse_undeclared_minutes(rows)
    headed_as_totals = rows.hours_column == TSN
    are_totals = are_running_totals(rows, rows.hours, MAX_DAILY_HOURS, presumed=headed_as_totals)
    if are_totals != headed_as_totals:
        reason = "keeps rising" if are_totals else "is small"
        meaning = "running totals" if are_totals else "what was flown in each row"
        header = rows.header(rows.hours_column)
        note = f"The log's column {header} {reason}, so it was read as {meaning}."
        # Totals are the less flying of the two readings.
        notes.append(warning(note) if are_totals else note)
    rows = _with_cycles_like_hours(rows, notes, hours_are_totals=are_totals)
    if are_totals:
        return rows, spans_from_totals(rows, faults)
    return rows, spans_from_amounts(rows, faults, notes)


def _with_cycles_like_hours(rows: LogRows, notes: list[str], *, hours_are_totals: bool) -> LogRows:
    """Add the cycles up if only the hours are running totals, and drop them if only they are."""
    if not rows.cycles_column:
        return rows
    presumed = rows.cycles_column == CSN
    # Under a like header, cycles are presumed to be of whichever kind the hours proved to be.
    if presumed == (rows.hours_column == TSN):
        presumed = hours_are_totals
    cycles_are_totals = are_running_totals(rows, rows.cycles, MAX_DAILY_CYCLES, presumed=presumed)
    if hours_are_totals and not cycles_are_totals:
        return replace(rows, cycles=np.cumsum(rows.cycles))
    if cycles_are_totals and not hours_are_totals:
        notes.append(
            warning(
                f"The log's column {rows.header(rows.cycles_column)} was not used: it has running "
                f"totals, and {rows.header(rows.hours_column)} does not."
            )
        )
        return replace(rows, cycles_column=None)
    return rows


def _summary(rows: LogRows, spans: Spans) -> str:
    kind = _KINDS_IN_WORDS[spans.kind].format(days=spans.last[0] - spans.first[0] + 1)
    summary = (
        f"{rows.table.sheet.place} was read as {kind}: {len(rows):,} rows of "
        f"{len(np.unique(spans.aircraft)):,} aircraft, from {date_of(spans.first.min())} to "
        f"{date_of(spans.last.max())}."
    )
    gaps = (spans.first[1:] - spans.last[:-1] > 1) & (np.diff(spans.aircraft) == 0)
    if spans.kind in ("flights", "days") and gaps.any():
        summary += " A day with no row counts as not flown."
    if spans.kind == "flights" and not rows.cycles_column:
        summary += " Each flight counts as one cycle."
    if spans.cycles is None:
        summary += " It gives no cycles."
    return summary
