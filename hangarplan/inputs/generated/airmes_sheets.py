"""The example airline as the sheets of an AIRMES workbook, which docs/airmes.md describes."""

import math
from collections.abc import Callable, Sequence
from datetime import date

import numpy as np

from hangarplan.inputs.generated import seasons
from hangarplan.inputs.generated.airframes import (
    A_LIMIT,
    CHECKS_PER_CYCLE,
    D_LIMIT_DAYS,
    TYPES,
    Airframe,
    label_of,
    past_lengths,
)
from hangarplan.inputs.generated.bookings import Record, start_gap
from hangarplan.inputs.generated.seasons import STATUS_DATE
from hangarplan.inputs.project.column_names import UNITS
from hangarplan.inputs.reading.words import MONTHS
from simulator.problem import Usage

Rows = list[Sequence[object]]

# The airline has one A slot a day for this many aircraft.
_AIRCRAFT_PER_A_SLOT = 30
# The A-checks' labels start again after this many.
_A_CHECKS_PER_CYCLE = 4
# A D-check may be put off by this many days.
_D_TOLERANCE_DAYS = 60
# The layout writes this where there is no such check or date.
_NONE = -1
# `date.weekday` gives these numbers.
_TUESDAY = 1
_FRIDAY = 4


def fleet_sheets(records: list[Record], years: int, rng: np.random.Generator) -> dict[str, Rows]:
    """Return the rows of each sheet that describes aircraft, for a horizon of so many years."""

    def sheet(headers: Sequence[str], cells: Callable[[Record], Sequence[object]]) -> Rows:
        rows = (
            [record.airframe.type.name, record.airframe.tail, *cells(record)] for record in records
        )
        return [["FLEET", "A/C TAIL", *headers], *rows]

    # At most two checks fall due in three years, and a plan may bring some forward.
    checks = max(5, years * 2 // 3 + 3)
    serials = range(1, max(record.past[-1].serial for record in records) + checks + 1)
    types = " / ".join(aircraft_type.name for aircraft_type in TYPES)
    d_headers = ["D-CYCLE", "DY-D", "D-CI-DY", "D-TOL-DY", "D-TOLU-DY", "D-MAX", "D-END"]
    return {
        "C_INITIAL": sheet([*_interval_headers("C"), "C-START", "C-END"], _c_status),
        "A_INITIAL": sheet(
            [*_interval_headers("A"), "A-END"], lambda record: _a_status(record, rng)
        ),
        "D_INITIAL": sheet([*d_headers, "OPERATION"], _d_status),
        "C_CHECK_CODE": sheet(["C CODE"] * checks, lambda record: _coming_codes(record, checks)),
        "C_ELAPSED_TIME": sheet(["TAT"] * checks, lambda record: _coming_lengths(record, checks)),
        "DFH": sheet(MONTHS, lambda record: list(record.airframe.hours)),
        "DFC": sheet(MONTHS, lambda record: list(record.airframe.cycles)),
        "FH_STD": sheet(MONTHS, lambda record: list(record.airframe.hours_std)),
        "FH_MIN": sheet(MONTHS, lambda record: list(record.airframe.hours_min)),
        "FH_MAX": sheet(MONTHS, lambda record: list(record.airframe.hours_max)),
        "STOCHASTIC": [
            [types, "C-Check", _code(serial), *past_lengths(serial)] for serial in serials
        ],
    }


def calendar_sheets(aircraft: int, hangars: int, years: int) -> dict[str, Rows]:
    """Return the rows of the sheet of settings, and of each sheet that describes days."""
    # Two more years are listed, for checks that run past the horizon and for what falls due next.
    listed_years = range(STATUS_DATE.year, STATUS_DATE.year + years + 3)
    a_slots = math.ceil(aircraft / _AIRCRAFT_PER_A_SLOT)
    summers = {year: seasons.summer_closure(year) for year in listed_years}
    summer_days = [day for summer in summers.values() for day in seasons.days_of(summer)]
    closures = [period for year in listed_years for period in seasons.holiday_closures(year)]
    holidays = [day for year in listed_years for day in seasons.holidays(year)]
    overrun_weeks = [seasons.summer_overrun_week(year) for year in listed_years]
    reserved = [f"RESERVED {word}" for word in ("TYPE", "BEGIN", "END", "TIME", "SLOT")]
    return {
        "ADDITIONAL": [
            ["BEGIN YEAR", STATUS_DATE.year],
            ["TOTAL YEARS", years],
            ["BEGIN DAY", STATUS_DATE],
            ["M COST", 100_000],
            ["C COST", 500],
            ["MAX C CHECK", hangars],
            ["MAX A CHECK", a_slots],
            ["START DAY INTERVAL", start_gap(aircraft)],
        ],
        "C_PEAK": [
            ["YEAR", "PEAK BEGIN", "PEAK END"],
            *([year, first, last] for year, (first, last) in summers.items()),
        ],
        "C_NOT_ALLOWED": [["BEGIN", "END"], *closures],
        "MORE_C_SLOTS": [
            ["BEGIN", "END", "SLOTS"],
            *([first, last, math.ceil(hangars / 3)] for first, last in overrun_weeks),
        ],
        "PUBLIC_HOLIDAYS": [["DATE"], *([day] for day in holidays)],
        # In summer, Friday's A-checks move to Tuesday.
        "A_NOT_ALLOWED": [["DATE"], *([day] for day in summer_days if day.weekday() == _FRIDAY)],
        "MORE_A_SLOTS": [
            ["DATE", "SLOTS"],
            *([day, 2 * a_slots] for day in summer_days if day.weekday() == _TUESDAY),
        ],
        "RESERVED": [["FLEET", "A/C TAIL", *reserved]],
    }


def _interval_headers(kind: str) -> list[str]:
    """Return the headers of the last label, the cycle's length plus 1, and `_interval_cells`."""
    patterns = ("{unit}-{kind}", "{kind}-CI-{unit}", "{kind}-TOL-{unit}", "{kind}-TOLU-{unit}")
    counters = [
        pattern.format(kind=kind, unit=unit) for pattern in patterns for unit in UNITS.values()
    ]
    return [f"{kind}-SN", f"{kind}-MAX", *counters]


def _interval_cells(used: Usage, limit: Usage, tolerance_used: Usage) -> list[float]:
    """The tolerance is a twentieth of each limit."""
    tolerance = [round(part / 20) for part in limit]
    return [*used, *limit, *tolerance, *tolerance_used]


def _c_status(record: Record) -> list[object]:
    airframe = record.airframe
    last = record.past[-1]
    interval = _interval_cells(
        used=_recent_usage(airframe, _days_since(last.end)),
        limit=airframe.type.c_limit,
        tolerance_used=Usage(hours=airframe.tolerance_used_hours),
    )
    return [_code(last.serial), CHECKS_PER_CYCLE + 1, *interval, last.start, last.end]


def _a_status(record: Record, rng: np.random.Generator) -> list[object]:
    days_since = int(rng.integers(0, 55))
    number = rng.integers(1, _A_CHECKS_PER_CYCLE + 1)
    cycle = rng.integers(1, 10)
    interval = _interval_cells(_recent_usage(record.airframe, days_since), A_LIMIT, Usage())
    return [float(f"{number}.{cycle}"), _A_CHECKS_PER_CYCLE + 1, *interval, _NONE]


def _d_status(record: Record) -> list[object]:
    airframe = record.airframe
    d_every = airframe.type.d_every
    last_end = max(booking.end for booking in record.past if airframe.is_d_check(booking.serial))
    checks_since = record.past[-1].serial % d_every
    interval = [_days_since(last_end), D_LIMIT_DAYS, _D_TOLERANCE_DAYS, 0]
    return [checks_since + 1, *interval, d_every + 1, last_end, STATUS_DATE]


def _coming_codes(record: Record, checks: int) -> list[float]:
    next_serial = record.past[-1].serial + 1
    return [_code(next_serial + ahead) for ahead in range(checks)]


def _coming_lengths(record: Record, checks: int) -> list[int]:
    """The checks after a phase-out have no length."""
    airframe = record.airframe
    next_serial = record.past[-1].serial + 1
    checks_left = checks if airframe.checks_left is None else airframe.checks_left
    return [
        airframe.planned_length(next_serial + ahead) if ahead < checks_left else _NONE
        for ahead in range(checks)
    ]


def _code(serial: int) -> float:
    """Return a check's label as a number, which is how the layout stores it."""
    return float(str(label_of(serial)))


def _days_since(end: date) -> int:
    return (STATUS_DATE - end).days - 1


def _recent_usage(airframe: Airframe, days: int) -> Usage:
    """Return what the aircraft flew in the last so many days before the status date."""
    dates = np.datetime64(STATUS_DATE) - np.arange(1, days + 1)
    months = dates.astype("datetime64[M]").astype(int) % 12
    return Usage(days, round(airframe.hours[months].sum(), 1), round(airframe.cycles[months].sum()))
