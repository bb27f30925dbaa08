"""Where an aircraft stands as it enters the plan."""

import math
from dataclasses import dataclass, replace
from datetime import date

from hangarplan.common.errors import Faults
from hangarplan.common.wording import LONG_LIST, listed
from hangarplan.inputs.building.assumptions import Assumptions
from hangarplan.inputs.building.counters import UNITS, Counters, column_name
from hangarplan.inputs.building.frame import Frame
from hangarplan.inputs.limits import MAX_CHECK_LENGTH, NO_LIMIT
from hangarplan.inputs.project.fleet_tables import AircraftRow
from simulator.problem import Interval, Usage, Utilisation, Visit


@dataclass(frozen=True)
class Status:
    """Counters are those of day `in_service`."""

    c_interval: Interval
    a_interval: Interval
    b_interval: Interval | None
    d_limit_days: float
    d_days_left: float
    in_d_check: bool
    in_service: int
    running: tuple[Visit, ...]
    last_start: int | None


def build_status(row: AircraftRow, frame: Frame, assumed: Assumptions) -> Status:
    """Raises InputError with every fault of the row."""
    c_end, a_end = (_running_until(row, name, frame, assumed) for name in _RUNNING)
    in_d_check = c_end is not None and row.in_check == "D"
    counters, faults = Counters(row, frame.begin, assumed), Faults()
    c_interval = _interval(row, counters, "C", faults, restarts=c_end is not None)
    a_interval = _interval(row, counters, "A", faults, restarts=(c_end, a_end) != (None, None))
    b_interval = _interval(row, counters, "B", faults, restarts=False)
    d_limit = d_left = NO_LIMIT
    with faults.gathered():
        d_limit = d_left = counters.limit("D", "days")
        if d_limit < NO_LIMIT and not in_d_check:
            d_left -= counters.owed("D", "days") + (counters.used("D", "days", needed=True) or 0)
    if not faults.count and min(c_interval.limit) == NO_LIMIT:
        faults.add(row.error("", "a C-check limit is needed: limit_days, limit_fh or limit_fc"))
    faults.raise_any()
    _note_missing(row, c_interval, a_interval, assumed)

    in_service, running = max(frame.day_of(row.phase_in or frame.begin), 0), []
    if c_end is not None:
        running.append(Visit(0, c_end, heavy=True))
        back = max(in_service, c_end + 1)
        if not in_d_check and d_limit < NO_LIMIT:
            d_left -= back - in_service
        in_service = back
    if a_end is not None and (first := 0 if c_end is None else c_end + 1) <= a_end:
        running.append(Visit(first, a_end, heavy=False, holds_a_slot=True))
    last_start = frame.day_of(row.check_start) if row.check_start else None
    return Status(
        c_interval,
        a_interval,
        b_interval if min(b_interval.limit) < NO_LIMIT else None,
        d_limit,
        d_left,
        in_d_check,
        in_service,
        tuple(running),
        last_start,
    )


_RUNNING = ("in_check_until", "in_a_check_until")


def _interval(
    row: AircraftRow, counters: Counters, kind: str, faults: Faults, *, restarts: bool
) -> Interval:
    parts = []
    for unit in UNITS:
        limit, used, owed = NO_LIMIT, 0.0, 0.0
        with faults.gathered():
            limit = counters.limit(kind, unit)
            if not restarts:
                owed = counters.owed(kind, unit)
                needed = limit < NO_LIMIT and (kind != "A" or has_a_counters(row))
                used = counters.used(kind, unit, needed=needed) or 0.0
        parts.append(
            (limit, used, owed, getattr(row, column_name(kind, "tolerance", unit), 0) or 0.0)
        )
    return Interval(*map(Usage._make, zip(*parts, strict=True)))


def has_a_counters(row: AircraftRow) -> bool:
    return any(name in row.places for name in ("last_a_check", *(f"{u}_since_a" for u in UNITS)))


def _note_missing(row: AircraftRow, c: Interval, a: Interval, assumed: Assumptions) -> None:
    if absent := [UNITS[unit] for unit in UNITS if getattr(row, f"limit_{unit}") is None]:
        waste = " Unused FH count from the most that it could fly." if "FH" in absent else ""
        sentence = (
            f"No C-check limit in "
            f"{listed(absent, LONG_LIST)} was given for {{tails}}, so none binds."
        )
        assumed.add(sentence + waste, row.tail)
    if min(a.limit) == NO_LIMIT:
        assumed.add("No A-check limits were given for {tails}: no day is lost to one.", row.tail)
    elif not has_a_counters(row):
        assumed.add("No A-check counters were given for {tails}: they start at 0.", row.tail)
    if row.d_limit_days is None and row.d_every is None:
        assumed.add("No D-check limit was given for {tails}: none is planned.", row.tail)


def _running_until(row: AircraftRow, name: str, frame: Frame, assumed: Assumptions) -> int | None:
    end: date | None = getattr(row, name)
    if end is None:
        return None
    if end < frame.begin:
        assumed.add(
            "The check in progress of {tails} ended before the status date. "
            "The counters are taken as they stand: see that they are from after it.",
            row.tail,
        )
        return None
    if frame.day_of(end) > MAX_CHECK_LENGTH * 7 / 5:
        raise row.error(
            name, f"a check until {end} would last over {MAX_CHECK_LENGTH} working days"
        )
    return frame.day_of(end)


def busiest_day(flying: Utilisation) -> Usage:
    """The most that one day can add to each counter."""
    months = zip(flying.hours, flying.cycles, flying.hours_max, strict=True)
    cycles = max((cycles * most / hours for hours, cycles, most in months if hours), default=0.0)
    return Usage(1.0, max(flying.hours_max), cycles)


def with_flying(row: AircraftRow, status: Status, flying: Utilisation) -> Status:
    """Limits must allow a day's flying, and every check needs one in FH, to count waste by."""
    busiest, changed = busiest_day(flying), {}
    for kind, name in (("C", "c_interval"), ("A", "a_interval"), ("B", "b_interval")):
        if (interval := getattr(status, name)) is None:
            continue
        for unit, limit, daily in zip(UNITS, interval.limit, busiest, strict=True):
            if limit < daily:
                cause = f"a limit of {limit:g} is less than one day can add, {daily:.3g}"
                raise row.error(column_name(kind, "limit", unit), cause)
        if interval.limit.hours == NO_LIMIT and min(interval.limit) < NO_LIMIT:
            hours = _never_reached(interval, flying)
            changed[name] = replace(interval, limit=interval.limit._replace(hours=hours))
    if status.b_interval:
        for unit, a, b in zip(UNITS, status.a_interval.limit, status.b_interval.limit, strict=True):
            if b < a:
                cause = f"a B-check is also an A-check, so a_limit_{unit} must be {b:g} or less"
                raise row.error(column_name("B", "limit", unit), cause)
    if status.d_limit_days < 1:
        raise row.error("d_limit_days", "a limit must be a day at least")
    return replace(status, **changed)


def _never_reached(interval: Interval, flying: Utilisation) -> float:
    months = zip(flying.hours, flying.cycles, strict=True)
    per_cycle = max(hours / cycles if cycles else NO_LIMIT for hours, cycles in months)
    most = max(flying.hours_max)

    def hours_in(usage: Usage) -> float:
        return max(min(usage.days * most, usage.cycles * per_cycle), 0) + most + 1

    now = interval.used.hours + interval.tolerance_used.hours + hours_in(interval.left)
    return float(min(math.ceil(max(now, hours_in(interval.limit))), NO_LIMIT))
