"""Where an aircraft stands as it enters the plan: its counters, and its checks in progress."""

import math
from dataclasses import dataclass, replace
from datetime import date

from hangarplan.common.errors import Faults
from hangarplan.common.notes import harmless, warning
from hangarplan.common.wording import LONG_LIST, listed
from hangarplan.inputs.building.assumptions import Assumptions
from hangarplan.inputs.building.counters import CounterReader
from hangarplan.inputs.building.scope import PlanScope
from hangarplan.inputs.limits import MAX_CHECK_LENGTH, NO_LIMIT
from hangarplan.inputs.project.column_names import (
    UNITS,
    column_name,
    counter_column,
    last_done_column,
    status_columns,
)
from hangarplan.inputs.project.fleet_tables import AircraftRow
from simulator.problem import CheckCounters, Usage, Utilisation, Visit

# The longest check takes this many calendar days, at five working days a week.
_MOST_DAYS_IN_CHECK = MAX_CHECK_LENGTH * 7 / 5


@dataclass(frozen=True)
class Status:
    """An aircraft's limits and counters on day `in_service`, when the counters start to run."""

    c_counters: CheckCounters
    a_counters: CheckCounters
    b_counters: CheckCounters | None
    d_limit_days: float
    d_days_left: float
    in_d_check: bool
    in_service: int
    checks_in_progress: tuple[Visit, ...]
    last_start: int | None  # the first day of the heavy check in progress, or of the last one
    # The A, B and C counters are this many days older than the status date.
    days_behind: int


def build_status(row: AircraftRow, scope: PlanScope, assumed: Assumptions) -> Status:
    """Read an aircraft's status from its row. Raises InputError with every fault of the row."""
    heavy_end = _last_day_in_check(row, "in_check_until", scope, assumed)
    a_end = _last_day_in_check(row, "in_a_check_until", scope, assumed)
    in_heavy_check = heavy_end is not None
    in_any_check = in_heavy_check or a_end is not None
    in_d_check = in_heavy_check and row.in_check == "D"

    counters = CounterReader(row, scope.begin, assumed)
    faults = Faults()
    c_counters = _read_interval(row, counters, "C", faults, restarts=in_heavy_check)
    a_counters = _read_interval(row, counters, "A", faults, restarts=in_any_check)
    b_counters = _read_interval(row, counters, "B", faults, restarts=False)
    with faults.gathered():
        d_limit = counters.limit("D", "days")
        d_days_left = d_limit
        d_counter_runs = d_limit < NO_LIMIT and not in_d_check
        if d_counter_runs:
            tolerance_used = counters.tolerance_used("D", "days")
            d_days_left -= tolerance_used + counters.used("D", "days", needed=True)
    if not faults.count and min(c_counters.limit) == NO_LIMIT:
        faults.add(row.error("", "a C-check limit is needed: limit_days, limit_fh or limit_fc"))
    faults.raise_any()
    _note_missing_limits(row, a_counters, assumed)

    counters_read_on = max(scope.day_of(row.phase_in or scope.begin), 0)
    in_service = counters_read_on if heavy_end is None else max(counters_read_on, heavy_end + 1)
    days_behind = max(-scope.day_of(counters.read_on), 0)
    if d_counter_runs:
        # The days of a C-check in progress count towards the D limit.
        d_days_left -= days_behind + in_service - counters_read_on
    return Status(
        c_counters=c_counters,
        a_counters=a_counters,
        b_counters=b_counters if min(b_counters.limit) < NO_LIMIT else None,
        d_limit_days=d_limit,
        d_days_left=d_days_left,
        in_d_check=in_d_check,
        in_service=in_service,
        checks_in_progress=_checks_in_progress(heavy_end, a_end),
        last_start=scope.day_of(row.check_start) if row.check_start else None,
        days_behind=days_behind,
    )


def has_a_counters(row: AircraftRow) -> bool:
    """Return whether the row's table has any column on the A-check's status, even an empty one."""
    return any(column in row.places for unit in UNITS for column in status_columns("A", unit))


def _last_day_in_check(
    row: AircraftRow, column: str, scope: PlanScope, assumed: Assumptions
) -> int | None:
    """Return the last day of a check in progress, or None if there is none on the status date."""
    end: date | None = getattr(row, column)
    if end is None:
        return None
    if end < scope.begin:
        assumed.add(
            warning(
                "The check in progress of {tails} ended before the status date. "
                "The counters are taken as they stand: see that they are from after it."
            ),
            row.tail,
        )
        return None
    if scope.day_of(end) > _MOST_DAYS_IN_CHECK:
        raise row.error(
            column, f"a check until {end} would last over {MAX_CHECK_LENGTH} working days"
        )
    return scope.day_of(end)


def _checks_in_progress(heavy_end: int | None, a_end: int | None) -> tuple[Visit, ...]:
    """An A-check holds a slot only on those of its days that come after the heavy check."""
    visits = []
    first_free_day = 0
    if heavy_end is not None:
        visits.append(Visit(0, heavy_end, heavy=True))
        first_free_day = heavy_end + 1
    if a_end is not None and first_free_day <= a_end:
        visits.append(Visit(first_free_day, a_end, heavy=False, holds_a_slot=True))
    return tuple(visits)


def _read_interval(
    row: AircraftRow, counters: CounterReader, kind: str, faults: Faults, *, restarts: bool
) -> CheckCounters:
    """If a check in progress `restarts` the counters, they are 0 whatever the row says."""
    limit = dict.fromkeys(UNITS, NO_LIMIT)
    used = dict.fromkeys(UNITS, 0.0)
    tolerance_used = dict.fromkeys(UNITS, 0.0)
    for unit in UNITS:
        with faults.gathered():
            limit[unit] = counters.limit(kind, unit)
            if not restarts:
                tolerance_used[unit] = counters.tolerance_used(kind, unit)
                needed = limit[unit] < NO_LIMIT and (kind != "A" or has_a_counters(row))
                used[unit] = counters.used(kind, unit, needed=needed)
    return CheckCounters(
        limit=Usage(*limit.values()),
        used=Usage(*used.values()),
        tolerance_used=Usage(*tolerance_used.values()),
        tolerance=Usage(*(counters.tolerance(kind, unit) for unit in UNITS)),
    )


def _note_missing_limits(row: AircraftRow, a_counters: CheckCounters, assumed: Assumptions) -> None:
    if missing := [unit for unit in UNITS if getattr(row, f"limit_{unit}") is None]:
        units = listed((UNITS[unit] for unit in missing), LONG_LIST)
        sentence = f"No C-check limit in {units} was given for {{tails}}, so none binds."
        if row.limit_fh is None:
            sentence += " Unused FH count from the most that it could fly."
        # A count of hours or cycles since the check suggests a limit that has been left out.
        counters = [counter_column("C", unit) for unit in missing if unit != "days"]
        counters += [last_done_column("C", unit) for unit in missing if unit != "days"]
        is_counted = any(getattr(row, column) is not None for column in counters)
        assumed.add(warning(sentence) if is_counted else sentence, row.tail)
    if min(a_counters.limit) == NO_LIMIT:
        assumed.add(
            harmless("No A-check limits were given for {tails}: no day is lost to one."), row.tail
        )
    elif not has_a_counters(row):
        assumed.add("No A-check counters were given for {tails}: they start at 0.", row.tail)
    if row.d_limit_days is None and row.d_every is None:
        sentence = "No D-check limit was given for {tails}: none is planned."
        had_one = row.last_d_check is not None or row.days_since_d is not None
        assumed.add(warning(sentence) if had_one else sentence, row.tail)


def busiest_day(utilisation: Utilisation) -> Usage:
    """Return the most that one day can add to each counter."""
    months = zip(utilisation.hours, utilisation.cycles, utilisation.hours_max, strict=True)
    most_cycles = max(
        (cycles * most_hours / hours for hours, cycles, most_hours in months if hours), default=0.0
    )
    return Usage(1.0, max(utilisation.hours_max), most_cycles)


def verify_limits(row: AircraftRow, status: Status, utilisation: Utilisation) -> None:
    """Raise InputError unless all limits allow a day's flying, and no B limit is below the A's."""
    busiest = busiest_day(utilisation)
    intervals = {"C": status.c_counters, "A": status.a_counters, "B": status.b_counters}
    for kind, interval in intervals.items():
        if interval is None:
            continue
        for unit, limit, daily in zip(UNITS, interval.limit, busiest, strict=True):
            if limit < daily:
                cause = f"a limit of {limit:g} is less than one day can add, {daily:.3g}"
                raise row.error(column_name(kind, "limit", unit), cause)
    if status.b_counters:
        limits = zip(UNITS, status.a_counters.limit, status.b_counters.limit, strict=True)
        for unit, a_limit, b_limit in limits:
            if b_limit < a_limit:
                cause = (
                    f"a B-check is also an A-check, so a_limit_{unit} must be {b_limit:g} or less"
                )
                raise row.error(column_name("B", "limit", unit), cause)
    if status.d_limit_days < 1:
        raise row.error("d_limit_days", "a limit must be a day at least")


def with_fh_limits(status: Status, utilisation: Utilisation) -> Status:
    """Give each check that has no FH limit one that is never reached, to count unused FH from."""
    b_counters = status.b_counters
    return replace(
        status,
        c_counters=_with_fh_limit(status.c_counters, utilisation),
        a_counters=_with_fh_limit(status.a_counters, utilisation),
        b_counters=_with_fh_limit(b_counters, utilisation) if b_counters else None,
    )


def _with_fh_limit(interval: CheckCounters, utilisation: Utilisation) -> CheckCounters:
    if interval.limit.hours != NO_LIMIT or min(interval.limit) >= NO_LIMIT:
        return interval
    months = zip(utilisation.hours, utilisation.cycles, strict=True)
    most_per_cycle = max(hours / cycles if cycles else NO_LIMIT for hours, cycles in months)
    most_a_day = max(utilisation.hours_max)

    def hours_beyond(usage: Usage) -> float:
        """Return more FH than can be flown, with a day to spare, within these days and cycles."""
        return max(min(usage.days * most_a_day, usage.cycles * most_per_cycle), 0) + most_a_day + 1

    current = interval.used.hours + interval.tolerance_used.hours + hours_beyond(interval.left)
    later = hours_beyond(interval.limit)
    limit = float(min(math.ceil(max(current, later)), NO_LIMIT))
    return replace(interval, limit=interval.limit._replace(hours=limit))
