"""Logs of what was flown in each flight, day, week or month."""

from dataclasses import replace

import numpy as np

from hangarplan.common.errors import Faults
from hangarplan.common.notes import warning
from hangarplan.inputs.learning.log_rows import LogRows
from hangarplan.inputs.learning.spans import (
    LONGEST_FLIGHT,
    ROUNDING,
    LogKind,
    Spans,
    first_day_of,
    last_day_of,
    month_of,
)
from hangarplan.inputs.limits import MAX_DAILY_CYCLES, MAX_DAILY_HOURS
from hangarplan.inputs.reading.headers import header_key
from simulator.arrays import Bools, Ints

# A log is of flights if more than this share of its days have several rows.
_SHARE_WITH_SEVERAL_ROWS = 0.1


def spans_from_amounts(rows: LogRows, faults: Faults, notes: list[str]) -> Spans:
    """Tell what a row stands for, and return a span for each day or longer period."""
    repeats = _repeats(rows)
    distinct = rows.take(~repeats)
    kind = _tell_kind(rows, distinct)
    if repeats.any():
        lead = _describe_repeats(rows.sheet_rows[repeats])
        if kind == "flights" and not rows.is_by_flight:
            notes.append(f"{lead} another. With no flight numbers, each was counted as a flight.")
        else:
            notes.append(warning(f"{lead} another exactly. Repeats were left out."))
            rows = distinct
    if kind in ("flights", "days"):
        return _spans_of_days(rows, kind, faults, notes)
    return _spans_of_periods(rows, kind, faults)


def _repeats(rows: LogRows) -> Bools:
    """Mark the rows that equal an earlier one in every column, read or not."""
    repeats = rows.same_day
    for values in (rows.hours, rows.cycles):
        repeats &= np.diff(values, prepend=0) == 0
    table = rows.table
    columns_compared = 4 if rows.cycles_column else 3
    if sum(header != "" for header in table.sheet.rows[table.header_row]) <= columns_compared:
        return repeats
    # Rows with equal figures may still differ in the other columns.
    candidates = np.flatnonzero(repeats | np.append(repeats[1:], False))
    first_with_cells: dict[tuple[object, ...], int] = {}
    repeats[candidates] = [
        first_with_cells.setdefault(tuple(table.sheet.rows[row]), row) != row
        for row in rows.sheet_rows[candidates].tolist()
    ]
    return repeats


def _describe_repeats(sheet_rows: Ints) -> str:
    first = sheet_rows.min() + 1
    if len(sheet_rows) == 1:
        return f"Row {first} of the log repeats"
    return f"{len(sheet_rows):,} rows of the log, from row {first} on, each repeat"


def _tell_kind(rows: LogRows, distinct: LogRows) -> LogKind:
    """`distinct` has the rows without their repeats."""
    if kind := _kind_of_period(rows):
        return kind
    if rows.is_by_flight or _has_several_a_day(distinct):
        return "flights"
    if not _has_several_a_day(rows):
        return "days"
    # Only the repeats make several rows a day.
    if rows.cycles_column:
        return "flights" if rows.cycles.max() <= 1 else "days"
    raise rows.table.sheet.error(
        "many days have the same row more than once, which could be flights of equal length or "
        "a log pasted twice; add a column Flight or Cycles, or delete the repeats"
    )


def _kind_of_period(rows: LogRows) -> LogKind | None:
    """Return None unless each row covers a month, or another even period of several days."""
    dates = np.unique(rows.day)
    months = month_of(dates)
    more_than_a_day = np.median(rows.hours) > MAX_DAILY_HOURS
    at_month_edges = (dates == first_day_of(months)).all() or (dates == last_day_of(months)).all()
    if rows.by_month or (at_month_edges and (more_than_a_day or len(dates) > 1)):
        return "months"
    if not more_than_a_day:
        return None
    step = _usual_days_apart(rows)
    if step <= 1:
        return None
    one_a_month = len(np.unique(months)) == len(dates)
    on_one_day_of_month = len(set(dates - first_day_of(months))) == 1
    if one_a_month and 28 <= step <= 31 and on_one_day_of_month:
        return "months"
    return None if (_days_apart(rows) % step).any() else "periods"


def _has_several_a_day(rows: LogRows) -> bool:
    same_day = rows.same_day
    days = (~same_day).sum()
    days_with_several = (same_day[1:] & ~same_day[:-1]).sum()
    return bool(days_with_several > _SHARE_WITH_SEVERAL_ROWS * days)


def _days_apart(rows: LogRows) -> Ints:
    """Return the days from each date of an aircraft to its next."""
    return np.asarray(np.diff(rows.day, prepend=0)[rows.same_aircraft & ~rows.same_day])


def _usual_days_apart(rows: LogRows) -> int:
    days_apart = _days_apart(rows)
    return int(np.bincount(days_apart).argmax()) if len(days_apart) else 1


def _spans_of_periods(rows: LogRows, kind: LogKind, faults: Faults) -> Spans:
    rows.report(rows.same_day, rows.date_column, "{value} is already in row {before}", faults)
    if kind == "months":
        first = first_day_of(month_of(rows.day))
        last = last_day_of(month_of(rows.day))
        rows = _with_month_totals(rows, last - first + 1)
    else:
        # A period ends on its date.
        first = rows.day - _usual_days_apart(rows) + 1
        last = rows.day
    _verify_amounts(rows, last - first + 1, faults)
    cycles = rows.cycles if rows.cycles_column else None
    return Spans(kind, rows.aircraft, first, last, rows.hours, cycles)


def _with_month_totals(rows: LogRows, days: Ints) -> LogRows:
    """Multiply a column by the days of each month, if its header says that it has daily means."""

    def is_daily(column: str | None) -> bool:
        return column is not None and "daily" in header_key(rows.header(column)).split()

    if is_daily(rows.hours_column):
        rows = replace(rows, hours=rows.hours * days)
    elif 0 < rows.hours.max() <= MAX_DAILY_HOURS:
        raise rows.table.sheet.error(
            f"no month has more than {MAX_DAILY_HOURS} in column "
            f"{rows.header(rows.hours_column)}, so it could hold daily means; if so, name "
            "the columns 'FH per day' and 'FC per day', and if not, give running totals"
        )
    if is_daily(rows.cycles_column):
        rows = replace(rows, cycles=rows.cycles * days)
    return rows


def _spans_of_days(rows: LogRows, kind: LogKind, faults: Faults, notes: list[str]) -> Spans:
    same_day = rows.same_day
    if kind == "days" and same_day.any():
        notes.append(
            "Rows of one aircraft and day were added up, such as row "
            f"{rows.sheet_rows[same_day][0] + 1} of the log and the one with its date."
        )
    if kind == "flights" and not rows.cycles_column:
        rows = replace(rows, cycles=(rows.hours > 0).astype(float))
    day_starts = np.flatnonzero(~same_day)
    hours = np.add.reduceat(rows.hours, day_starts)
    cycles = np.add.reduceat(rows.cycles, day_starts)

    _verify_amounts(rows, np.ones(len(rows), int), faults)
    longest = rows.last_of_each_day()
    # The day's last flight may land on the next day.
    past_midnight = np.minimum(longest.hours, LONGEST_FLIGHT) if kind == "flights" else 0
    too_many = hours > MAX_DAILY_HOURS + past_midnight + ROUNDING
    # A row that is too long by itself has just been reported.
    too_many &= longest.hours <= MAX_DAILY_HOURS
    cause = f"with the day's other rows, {{value}} makes more than {MAX_DAILY_HOURS} FH in a day"
    longest.report(too_many, rows.hours_column, cause, faults)
    has_cycles = rows.cycles_column or kind == "flights"
    return Spans(
        kind, longest.aircraft, longest.day, longest.day, hours, cycles if has_cycles else None
    )


def _verify_amounts(rows: LogRows, days: Ints, faults: Faults) -> None:
    """Report each row that has more than can be flown in its number of days."""
    for values, column, most, unit in (
        (rows.hours, rows.hours_column, MAX_DAILY_HOURS, "FH"),
        (rows.cycles, rows.cycles_column, MAX_DAILY_CYCLES, "FC"),
    ):
        if column:
            cause = f"{{value}} is more than {most} {unit} a day"
            rows.report(values > most * days, column, cause, faults)
