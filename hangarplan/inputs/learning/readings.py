"""Running totals at any spacing. A reading is taken at the end of its day."""

import numpy as np

from hangarplan.common.errors import Faults
from hangarplan.inputs.learning.entries import Entries
from hangarplan.inputs.learning.spans import LONGEST_FLIGHT, Spans
from hangarplan.inputs.limits import MAX_DAILY_CYCLES, MAX_DAILY_HOURS
from simulator.arrays import Floats

_ROUNDING = 1e-6


def from_readings(entries: Entries, faults: Faults) -> Spans:
    follows = entries.same_aircraft
    days = np.diff(entries.day, prepend=0)

    def check(totals: Floats, name: str, most: Floats, daily: str) -> None:
        step = np.diff(totals, prepend=0)
        down = "{value} is less than the reading before it, in row {before}"
        entries.name_faults(follows & (step < -_ROUNDING), name, down, faults)
        far = f"{{value}} is more than {daily} a day above the reading before it, in row {{before}}"
        entries.name_faults(follows & (step > most), name, far, faults)

    most = MAX_DAILY_HOURS * days + float(LONGEST_FLIGHT)
    check(entries.hours, entries.hours_column, most, f"{MAX_DAILY_HOURS} FH")
    if entries.cycles_column:
        most = MAX_DAILY_CYCLES * (days + 1.0)
        check(entries.cycles, entries.cycles_column, most, f"{MAX_DAILY_CYCLES} FC")

    closing = entries.take(np.append(~entries.same_day[1:], True))
    ends = np.flatnonzero(closing.same_aircraft)
    if not len(ends):
        faults.add(
            entries.table.sheet.error(
                f"column {entries.header(entries.hours_column)} has running totals, but no "
                "aircraft has readings on two dates"
            )
        )
    hours, cycles = (np.maximum(x[ends] - x[ends - 1], 0) for x in (closing.hours, closing.cycles))
    dates = closing.day[ends - 1] + 1, closing.day[ends]
    counted = cycles if entries.cycles_column else None
    return Spans("readings", closing.aircraft[ends], *dates, hours, counted)
