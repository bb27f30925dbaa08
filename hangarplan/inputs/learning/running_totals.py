"""Logs of running totals, at any spacing. A reading is taken at the end of its day."""

import numpy as np

from hangarplan.common.errors import Faults
from hangarplan.inputs.learning.log_rows import LogRows
from hangarplan.inputs.learning.spans import LONGEST_FLIGHT, ROUNDING, Spans
from hangarplan.inputs.limits import MAX_DAILY_CYCLES, MAX_DAILY_HOURS
from simulator.arrays import Floats

# Up to this share of the rows may be mistyped or reset, and so break the pattern of the rest.
_SHARE_OF_ERRORS = 0.15
# No season makes the flying rise for this many rows on end.
_LONG_RISE = 11
# If no aircraft has two dates, a row is taken to cover at most this many days.
_LONGEST_MONTH = 31


def are_running_totals(rows: LogRows, values: Floats, most_a_day: float, *, presumed: bool) -> bool:
    """Tell whether a column holds running totals. `presumed` counts unless its values deny it."""
    day_starts = np.flatnonzero(~rows.same_day)
    same_aircraft = rows.same_aircraft[day_starts][1:]
    changes = np.diff(np.maximum.reduceat(values, day_starts))[same_aircraft]
    days_apart = np.diff(rows.day[day_starts])[same_aircraft]
    usual_days_apart = np.median(days_apart) if len(days_apart) else _LONGEST_MONTH
    # This share of the values is more than could be flown from one row to the next.
    too_large = (values > most_a_day * (usual_days_apart + 1)).mean()
    if not len(changes):
        return presumed or bool(too_large > 0.5)
    # Totals fall only by error, whereas amounts fall about half of the time.
    if (changes < 0).mean() > _SHARE_OF_ERRORS:
        return presumed and bool(too_large > _SHARE_OF_ERRORS)
    rises = (changes > 0).sum()
    aircraft_count = (~rows.same_aircraft).sum()
    keeps_rising = rises >= max(_LONG_RISE * aircraft_count, len(changes) / 2)
    # Values that could each be one day's flying are the more flying if they are read as that.
    keeps_rising &= values.max() > most_a_day
    return presumed or bool(keeps_rising or (too_large > _SHARE_OF_ERRORS and rises > 0))


def spans_from_totals(rows: LogRows, faults: Faults) -> Spans:
    """Return a span from each reading to the next. One that cannot be right is a fault."""
    days_apart = np.diff(rows.day, prepend=0)
    most_hours = MAX_DAILY_HOURS * days_apart + float(LONGEST_FLIGHT)
    _verify_rises(rows, rows.hours, rows.hours_column, most_hours, f"{MAX_DAILY_HOURS} FH", faults)
    if rows.cycles_column:
        most_cycles = MAX_DAILY_CYCLES * (days_apart + 1.0)
        daily_limit = f"{MAX_DAILY_CYCLES} FC"
        _verify_rises(rows, rows.cycles, rows.cycles_column, most_cycles, daily_limit, faults)

    readings = rows.last_of_each_day()
    ends = np.flatnonzero(readings.same_aircraft)
    starts = ends - 1
    if not len(ends):
        faults.add(
            rows.table.sheet.error(
                f"column {rows.header(rows.hours_column)} has running totals, but no "
                "aircraft has readings on two dates"
            )
        )
    cycles = np.maximum(readings.cycles[ends] - readings.cycles[starts], 0)
    return Spans(
        kind="readings",
        aircraft=readings.aircraft[ends],
        first=readings.day[starts] + 1,
        last=readings.day[ends],
        hours=np.maximum(readings.hours[ends] - readings.hours[starts], 0),
        cycles=cycles if rows.cycles_column else None,
    )


def _verify_rises(
    rows: LogRows, totals: Floats, column: str, most: Floats, daily_limit: str, faults: Faults
) -> None:
    """Report each total that is below the one before it, or more than `most` above it."""
    rise = np.diff(totals, prepend=0)
    same_aircraft = rows.same_aircraft
    cause = "{value} is less than the reading before it, in row {before}"
    rows.report(same_aircraft & (rise < -ROUNDING), column, cause, faults)
    cause = f"{{value}} is more than {daily_limit} a day above the reading before it"
    rows.report(same_aircraft & (rise > most), column, cause + ", in row {before}", faults)
