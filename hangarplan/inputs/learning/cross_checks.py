"""Stop where a log's other columns show that its flying may have been read short."""

import numpy as np

from hangarplan.common.errors import Faults
from hangarplan.common.notes import warning
from hangarplan.inputs.learning.columns import Columns
from hangarplan.inputs.learning.log_columns import (
    BLOCK_HOURS,
    BLOCK_MINUTES,
    CSN,
    CYCLE_COLUMNS,
    CYCLES,
    HOURS,
    MINUTES,
    MINUTES_OF,
    TSN,
)
from hangarplan.inputs.learning.log_hours import has_stated_unit, hours_in_unit, unit_error
from hangarplan.inputs.learning.log_rows import LogRows
from hangarplan.inputs.learning.running_totals import are_running_totals
from hangarplan.inputs.learning.spans import Spans
from hangarplan.inputs.limits import MAX_COUNTER, MAX_DAILY_CYCLES, MAX_DAILY_HOURS
from hangarplan.inputs.reading import units
from hangarplan.inputs.reading.cells import Cell
from hangarplan.inputs.reading.lookalikes import Missing, refuse_lookalikes
from hangarplan.inputs.reading.near_names import mentions
from hangarplan.inputs.reading.tables import Table
from simulator.arrays import Floats, Ints

# Two columns agree if an aircraft's sums are within this share, which allows for rounding.
_AGREEMENT = 0.02
# An unread column could hold cycles only if it has no more than this many for each day of a row.
_PLAUSIBLE_DAILY_CYCLES = 20
# A log of totals for weeks has its rows this many days apart.
_WEEK = 7
_WORDS_FOR_CYCLES = ("cycles", "landings", "ldg", "csn")
# This many cells tell whether a column holds counts.
_CELLS_SAMPLED = 20


def refuse_undeclared_minutes(rows: LogRows) -> None:
    """Refuse a log of flights or days whose hours are too many, but would do as minutes.

    If they happened to rise, they would otherwise pass for running totals of very little flying.
    """
    if rows.by_month or rows.hours_column == TSN or has_stated_unit(rows.table, rows.hours_column):
        return
    hours = rows.hours
    if np.median(hours) <= MAX_DAILY_HOURS or (hours % 1).any():
        return
    days_apart = np.diff(rows.day)[rows.same_aircraft[1:]]
    is_short = rows.is_by_flight or (len(days_apart) > 0 and np.median(days_apart) < _WEEK - 1)
    if not is_short or np.median(hours) > 60 * MAX_DAILY_HOURS:
        return
    cause = f"is mostly above {MAX_DAILY_HOURS} and always whole, so it could be in minutes"
    raise unit_error(rows.table, rows.hours_column, cause, units.MINUTES)


def refuse_unread_flying(rows: LogRows, spans: Spans) -> None:
    """Refuse an unread column that could hold the minutes of whole hours, or missing cycles."""
    table = rows.table
    missing = []
    has_minutes = MINUTES_OF.get(rows.hours_column, "") in table
    is_short = spans.kind in ("flights", "days", "periods")
    if is_short and not has_minutes and not (rows.hours % 1).any():
        missing.append(
            Missing(
                MINUTES_OF.get(rows.hours_column, MINUTES).lower(),
                "only the whole hours would count",
                words=("minutes", "mins", "min", "mm"),
                fits=lambda cell: _is_whole(cell, 59),
            )
        )
    # A log of flights has many small numbers, so only a count with a telling name is suspect.
    if not rows.cycles_column and (spans.kind != "flights" or _has_unread_landings(table)):
        missing.append(_missing_cycles(spans))
    refuse_lookalikes(table, missing)


def _is_whole(cell: Cell, most: float) -> bool:
    return any(0 <= number <= most and number % 1 == 0 for number in cell.possible_numbers)


def _has_unread_landings(table: Table) -> bool:
    return any(
        _is_whole(cell, MAX_DAILY_CYCLES)
        for column, header in table.unread_columns.items()
        if any(mentions(header, word) for word in _WORDS_FOR_CYCLES)
        for cell in table.filled_cells(column, _CELLS_SAMPLED)
    )


def _missing_cycles(spans: Spans) -> Missing:
    if spans.kind == "flights":
        return Missing(CYCLES.lower(), "each flight would count as one cycle", _WORDS_FOR_CYCLES)
    days = int((spans.last - spans.first).max()) + 1
    most = MAX_COUNTER if spans.kind == "readings" else _PLAUSIBLE_DAILY_CYCLES * days
    return Missing(
        CYCLES.lower(),
        "no cycles would be learned from the log",
        _WORDS_FOR_CYCLES,
        fits=lambda cell: _is_whole(cell, most),
    )


def compare_other_columns(rows: LogRows, spans: Spans, notes: list[str]) -> None:
    """Compare what was read with the columns that tell the same, such as Hours with TSN.

    One that shows more flying is an error, and one that shows less gives a warning.
    """
    other_hours = [name for name in (HOURS, TSN) if name != rows.hours_column]
    other_cycles = [name for name in (*CYCLE_COLUMNS, CSN) if name != rows.cycles_column]
    if spans.cycles is None:
        other_cycles = []
    others = [name for name in (*other_hours, *other_cycles) if name in rows.table]
    if not others:
        return
    # These columns are not needed, so their bad cells are only left out of the comparison.
    columns = Columns(rows.table, rows.sheet_rows, Faults())
    for name in others:
        values = hours_in_unit(columns, name) if name in other_hours else columns.counts(name)
        if np.isfinite(values).any():
            _compare(rows, spans, name, values, notes)


def _compare(rows: LogRows, spans: Spans, name: str, values: Floats, notes: list[str]) -> None:
    is_hours = name in (HOURS, TSN)
    read_column = rows.hours_column if is_hours else rows.cycles_column
    size = rows.aircraft.max() + 1
    amounts = spans.hours if is_hours or spans.cycles is None else spans.cycles
    read = np.bincount(spans.aircraft, amounts, size)
    filled = rows.take(np.isfinite(values))
    values = values[np.isfinite(values)]
    most_a_day = MAX_DAILY_HOURS if is_hours else MAX_DAILY_CYCLES
    # Running totals do not show what was flown up to the first of them, and amounts do.
    if are_running_totals(filled, values, most_a_day, presumed=name in (TSN, CSN)):
        other = _highest(filled.aircraft, values, size) + _highest(filled.aircraft, -values, size)
        unseen_by_other = _highest(spans.aircraft, amounts, size)
        unseen_by_read = np.zeros(size)
    else:
        other = np.bincount(filled.aircraft, values, size).astype(float)
        unseen_by_other = np.zeros(size)
        unseen_by_read = np.zeros(size)
        if spans.kind == "readings":
            first_day = -_highest(rows.aircraft, -rows.day.astype(float), size)
            on_first_day = filled.day == first_day[filled.aircraft]
            unseen_by_read += np.bincount(filled.aircraft, values * on_first_day, size)

    unit = "FH" if is_hours else "FC"
    header = rows.header(name)
    source = f"column {rows.header(read_column)}" if read_column else "the count of flights"

    def difference(aircraft: int) -> str:
        tail = rows.tail(aircraft)
        return (
            f"{source} gives {read[aircraft]:,.0f} {unit} for {tail}, but column {header} gives "
            f"{other[aircraft]:,.0f}"
        )

    more = np.flatnonzero(other - unseen_by_read > (1 + _AGREEMENT) * read + 1)
    if len(more):
        raise rows.table.sheet.error(
            f"{difference(more[0])}, so rows may be missing or in another unit; mend them, or "
            'leave the wrong column out with --column "HEADER=ignore"'
        )
    less = np.flatnonzero(other + unseen_by_other + 1 < (1 - _AGREEMENT) * read)
    includes_taxiing = read_column in (BLOCK_HOURS, BLOCK_MINUTES)
    if len(less) and len(filled) == len(rows) and not includes_taxiing:
        notes.append(warning(f"In the log, {difference(less[0])}. The greater was taken."))


def _highest(aircraft: Ints, values: Floats, size: int) -> Floats:
    """Return each aircraft's highest value, or 0 if it has none."""
    highest = np.full(size, -np.inf)
    np.maximum.at(highest, aircraft, values)
    return np.where(np.isfinite(highest), highest, 0)
