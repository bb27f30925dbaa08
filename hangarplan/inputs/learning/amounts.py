"""Logs of what was flown in each flight, day, week or month."""

from dataclasses import replace

import numpy as np

from hangarplan.common.errors import Faults
from hangarplan.inputs.learning.entries import DATE, FLIGHT, Entries
from hangarplan.inputs.learning.spans import LONGEST_FLIGHT, Kind, Spans, first_day, month_of
from hangarplan.inputs.limits import MAX_DAILY_CYCLES, MAX_DAILY_HOURS
from hangarplan.inputs.reading.headers import header_key
from simulator.arrays import Bools, Ints

# A log is of flights if more than this share of its days have several rows.
_SEVERAL = 0.1


def from_amounts(entries: Entries, faults: Faults, notes: list[str]) -> Spans:
    repeats = _repeats(entries)
    distinct = entries.take(~repeats)
    kind = _kind(entries, distinct)
    if repeats.any():
        count, first = repeats.sum(), entries.rows[repeats].min() + 1
        rows = f"Row {first} of the log repeats"
        if count > 1:
            rows = f"{count:,} rows of the log, from row {first} on, each repeat"
        if kind == "flights" and FLIGHT not in entries.table:
            notes.append(f"{rows} another. With no flight numbers, each was counted as a flight.")
        else:
            notes.append(f"{rows} another exactly. Repeats were left out.")
            entries = distinct
    if kind in ("flights", "days"):
        return _by_day(entries, kind, faults, notes)

    entries.name_faults(entries.same_day, DATE, "{value} is already in row {before}", faults)
    first, last = entries.day - _usual_step(entries) + 1, entries.day
    if kind == "months":
        first, last = first_day(month_of(last)), first_day(month_of(last) + 1) - 1
        entries = _month_totals(entries, last - first + 1)
    _check_amounts(entries, last - first + 1, faults)
    cycles = entries.cycles if entries.cycles_column else None
    return Spans(kind, entries.aircraft, first, last, entries.hours, cycles)


def _repeats(entries: Entries) -> Bools:
    """Rows that equal an earlier one in every column, read or not."""
    alike = entries.same_day
    for values in (entries.hours, entries.cycles):
        alike &= np.diff(values, prepend=0) == 0
    table = entries.table
    if not (table.unread or FLIGHT in table):
        return alike
    suspects = np.flatnonzero(alike | np.append(alike[1:], False))
    seen: dict[tuple[object, ...], int] = {}
    rows = entries.rows[suspects].tolist()
    alike[suspects] = [seen.setdefault(tuple(table.sheet.rows[row]), row) != row for row in rows]
    return alike


def _kind(entries: Entries, distinct: Entries) -> Kind:
    dates = np.unique(entries.day)
    large = np.median(entries.hours) > MAX_DAILY_HOURS
    at_edge = any((month_of(dates) != month_of(dates + side)).all() for side in (-1, 1))
    if entries.by_month or (at_edge and (large or len(dates) > 1)):
        return "months"
    if large and (step := _usual_step(entries)) > 1:
        one_a_month = len(np.unique(month_of(dates))) == len(dates)
        if one_a_month and 28 <= step <= 31 and len(set(dates - first_day(month_of(dates)))) == 1:
            return "months"
        if not (_steps(entries) % step).any():
            return "periods"
    if FLIGHT in entries.table or _several_a_day(distinct):
        return "flights"
    if not _several_a_day(entries):
        return "days"
    if entries.cycles_column:
        return "flights" if entries.cycles.max() <= 1 else "days"
    raise entries.table.sheet.error(
        "many days have the same row more than once, which could be flights of equal length or "
        "a log pasted twice; add a column Flight or Cycles, or delete the repeats"
    )


def _several_a_day(entries: Entries) -> bool:
    again = entries.same_day
    return bool((again[1:] & ~again[:-1]).sum() > _SEVERAL * (~again).sum())


def _steps(entries: Entries) -> Ints:
    return np.asarray(np.diff(entries.day, prepend=0)[entries.same_aircraft & ~entries.same_day])


def _usual_step(entries: Entries) -> int:
    steps = _steps(entries)
    return int(np.bincount(steps).argmax()) if len(steps) else 1


def _month_totals(entries: Entries, days: Ints) -> Entries:
    def is_daily(name: str | None) -> bool:
        return name is not None and "daily" in header_key(entries.header(name)).split()

    if is_daily(entries.hours_column):
        entries = replace(entries, hours=entries.hours * days)
    elif 0 < entries.hours.max() <= MAX_DAILY_HOURS:
        raise entries.table.sheet.error(
            f"no month has more than {MAX_DAILY_HOURS} in column "
            f"{entries.header(entries.hours_column)}, so it could hold daily means; if so, name "
            "the columns 'FH per day' and 'FC per day', and if not, give running totals"
        )
    if is_daily(entries.cycles_column):
        entries = replace(entries, cycles=entries.cycles * days)
    return entries


def _by_day(entries: Entries, kind: Kind, faults: Faults, notes: list[str]) -> Spans:
    again = entries.same_day
    if kind == "days" and again.any():
        notes.append(
            f"Rows of one aircraft and day were added up, such as row {entries.rows[again][0] + 1} "
            "of the log and the one with its date."
        )
    if kind == "flights" and not entries.cycles_column:
        entries = replace(entries, cycles=(entries.hours > 0).astype(float))
    starts, closing = np.flatnonzero(~again), np.append(~again[1:], True)
    hours, cycles = (np.add.reduceat(x, starts) for x in (entries.hours, entries.cycles))

    _check_amounts(entries, np.ones(len(entries), int), faults)
    # Each day ends with its longest row, which the check above has seen.
    days = entries.take(closing)
    most = MAX_DAILY_HOURS + (kind == "flights") * np.minimum(days.hours, LONGEST_FLIGHT)
    cause = f"with the day's other rows, {{value}} makes more than {MAX_DAILY_HOURS} FH in a day"
    too_many = (hours > most + 1e-6) & (days.hours <= MAX_DAILY_HOURS)
    days.name_faults(too_many, days.hours_column, cause, faults)
    counted = cycles if entries.cycles_column or kind == "flights" else None
    return Spans(kind, days.aircraft, days.day, days.day, hours, counted)


def _check_amounts(entries: Entries, days: Ints, faults: Faults) -> None:
    for values, name, most, unit in (
        (entries.hours, entries.hours_column, MAX_DAILY_HOURS, "FH"),
        (entries.cycles, entries.cycles_column, MAX_DAILY_CYCLES, "FC"),
    ):
        if name:
            cause = f"{{value}} is more than {most} {unit} a day"
            entries.name_faults(values > most * days, name, cause, faults)
