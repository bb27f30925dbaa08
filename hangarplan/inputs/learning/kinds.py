"""Whether a log holds running totals or what was flown. Its figures tell better than its header."""

from dataclasses import replace

import numpy as np

from hangarplan.common.errors import Faults
from hangarplan.inputs.learning.amounts import from_amounts
from hangarplan.inputs.learning.entries import CSN, TSN, Entries
from hangarplan.inputs.learning.readings import from_readings
from hangarplan.inputs.learning.spans import Spans
from hangarplan.inputs.limits import MAX_DAILY_CYCLES, MAX_DAILY_HOURS
from simulator.arrays import Floats

# Slips and resets make a few totals fall. Of amounts, about half do.
_FEW = 0.15
# No season rises for this many rows on end.
_LONG_RISE = 11


def to_spans(entries: Entries, faults: Faults, notes: list[str]) -> Spans:
    hours, cycles = entries.hours_column, entries.cycles_column
    running = _running(entries, entries.hours, MAX_DAILY_HOURS, hours == TSN)
    if running != (hours == TSN):
        meaning = "running totals" if running else "what was flown in each row"
        notes.append(
            f"The log's column {entries.header(hours)} {'keeps rising' if running else 'is small'}"
            f", so it was read as {meaning}."
        )
    if cycles:
        # Under a like header, cycles are presumed to be of the same kind as the hours.
        presumed = running if (cycles == CSN) == (hours == TSN) else cycles == CSN
        cycles_run = _running(entries, entries.cycles, MAX_DAILY_CYCLES, presumed)
        if running and not cycles_run:
            entries = replace(entries, cycles=np.cumsum(entries.cycles))
        elif cycles_run and not running:
            notes.append(
                f"The log's column {entries.header(cycles)} was not used: it has running totals, "
                f"and {entries.header(hours)} does not."
            )
            entries = replace(entries, cycles_column=None)
    return from_readings(entries, faults) if running else from_amounts(entries, faults, notes)


def _running(entries: Entries, values: Floats, daily_most: float, presumed: bool) -> bool:
    starts = np.flatnonzero(~entries.same_day)
    follows = entries.same_aircraft[starts][1:]
    steps = np.diff(np.maximum.reduceat(values, starts))[follows]
    gaps = np.diff(entries.day[starts])[follows]
    usual_gap = np.median(gaps) if len(gaps) else 31
    too_large = (values > daily_most * (usual_gap + 1)).mean()
    if not len(steps):
        return presumed or bool(too_large > 0.5)
    if (steps < 0).mean() > _FEW:
        return presumed and bool(too_large > _FEW)
    long_rise = (steps > 0).sum() >= max(
        _LONG_RISE * (~entries.same_aircraft).sum(), len(steps) / 2
    )
    return presumed or bool(long_rise or (too_large > _FEW and (steps > 0).any()))
