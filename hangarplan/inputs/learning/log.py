"""A utilisation log: by flight, day, week or month, or as running totals."""

from collections.abc import Sequence

import numpy as np

from hangarplan.common.errors import Faults
from hangarplan.inputs.learning.entries import (
    CSN,
    CYCLES,
    DATE,
    FLIGHT,
    HOURS,
    TAIL,
    TSN,
    YEAR,
    read_entries,
)
from hangarplan.inputs.learning.kinds import to_spans
from hangarplan.inputs.learning.spans import Log, Spans, day_date
from hangarplan.inputs.reading.headers import header_key
from hangarplan.inputs.reading.sheets import Sheet
from hangarplan.inputs.reading.tables import Table
from hangarplan.inputs.tails import TAIL_NAMES, Tails

__all__ = ["Log", "log_table", "read_log"]

# In order of preference.
_OTHER_NAMES = {
    TAIL: TAIL_NAMES,
    DATE: (
        *("Flight date", "Date of flight", "Departure date", "Dep date", "Date UTC"),
        *("Flight date UTC", "Log date", "Reading date", "As of", "As at", "Week ending"),
        *("Month", "Year month", "Month ending", "Month end", "Period", "Day"),
    ),
    HOURS: (
        *("Hours flown", "Daily FH", "Monthly FH", "FH per month", "Duration", "Flight duration"),
        *("Block hours", "Block time"),
    ),
    CYCLES: ("Cycles flown", "Daily FC", "Monthly FC", "FC per month", "Flights", "Sectors"),
    TSN: ("A/C TSN", "A/C hours"),
    CSN: ("A/C CSN", "A/C cycles"),
    FLIGHT: (
        *("Flight number", "Flight no", "Flt", "Flt no", "Flight ID", "Leg", "Sector"),
        *("Departure time", "Take-off", "Off block", "ATD"),
    ),
}
_KINDS = {
    "flights": "one row a flight",
    "days": "one row a day",
    "periods": "totals for the {days} days up to each date",
    "months": "one row a month",
    "readings": "running totals at the end of each date",
}


def log_table(sheet: Sheet, known: Sequence[str] = ()) -> Table:
    table = Table(
        sheet,
        (TAIL, DATE),
        optional=(HOURS, CYCLES, TSN, CSN, YEAR, FLIGHT),
        other_names=_OTHER_NAMES,
        key=header_key,
        known=known,
    )
    if HOURS not in table and TSN not in table:
        raise sheet.error(f"the header in row {table.header_row + 1} has no column Hours or TSN")
    return table


def read_log(table: Table, tails: Tails) -> Log:
    faults, notes = Faults(), list[str]()
    entries = read_entries(table, tails, faults, notes)
    with faults.gathered():
        spans = to_spans(entries, faults, notes)
    faults.raise_any()
    if "block" in header_key(header := entries.header(entries.hours_column)):
        notes.append(f"The log's {header} were taken for FH, though they include taxiing.")
    counted = spans.kind == "flights" and not entries.cycles_column
    summary = _summary(table.sheet.place, len(entries), spans, counted)
    kind, aircraft, first, last, hours, cycles = spans
    aircraft, first, last = (each.astype(np.int32) for each in (aircraft, first, last))
    notes = [summary, *table.notes, *notes]
    return Log(kind, tuple(tails.names), aircraft, first, last, hours, cycles, notes)


def _summary(place: str, rows: int, spans: Spans, cycles_counted: bool) -> str:
    kind = _KINDS[spans.kind].format(days=spans.last[0] - spans.first[0] + 1)
    summary = (
        f"{place} was read as {kind}: {rows:,} rows of {len(np.unique(spans.aircraft)):,} "
        f"aircraft, from {day_date(spans.first.min())} to {day_date(spans.last.max())}."
    )
    gaps = (spans.first[1:] - spans.last[:-1] > 1) & (np.diff(spans.aircraft) == 0)
    if spans.kind in ("flights", "days") and gaps.any():
        summary += " A day with no row counts as not flown."
    if cycles_counted:
        summary += " Each flight counts as one cycle."
    return summary + " It gives no cycles." * (spans.cycles is None)
