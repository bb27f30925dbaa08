"""The rules of one day, for one aircraft: what is due, what a check restarts, what a day adds.

Whatever lists A-checks, uses tolerance or decides day by day is built on these steps. Checks start
in the morning, and then `pass_day` flies the day or spends it on the ground.
"""

import math
from enum import IntEnum

import numpy as np

from simulator.arrays import Record, Records
from simulator.compiling import inlined
from simulator.due import would_pass_limit
from simulator.problem import Aircraft, CheckCounters, Problem, Usage
from simulator.tables import EPS, NEVER

USAGE = np.dtype([("days", "f8"), ("hours", "f8"), ("cycles", "f8")])
# These are the running counters of one check type.
COUNTERS = np.dtype(
    [
        ("left", USAGE),  # what remains of the limit, which is negative past it
        ("usable_tolerance", USAGE),  # none after an interval that used tolerance
        ("limit", USAGE),
        ("tolerance", USAGE),
        ("hours_flown", "f8"),  # since the last check
        ("cycles_flown", "f8"),
        ("on_tolerance", "i8"),  # 1 once it has been in service past the limit in this interval
    ]
)
# This is an aircraft's state on one morning.
STATE = np.dtype(
    [
        ("a", COUNTERS),
        ("b", COUNTERS),
        ("c", COUNTERS),
        ("d", COUNTERS),
        ("in_service", "i8"),  # its first day in the plan
        ("back", "i8"),  # the day after its latest heavy check
        ("done", "i8"),  # the number of heavy checks started
        ("phases_out_after", "i8"),  # the checks after which it leaves at its next heavy limit
        ("gone", "i8"),  # its first day out of the fleet
    ]
)

_NO_LIMITS = CheckCounters(Usage(NEVER, NEVER, NEVER), Usage(), Usage())


class DayOutcome(IntEnum):
    """A day is on time, or is a late day for want of one kind of check."""

    ON_TIME = 0
    LATE_FOR_HEAVY_CHECK = 1
    LATE_FOR_A_CHECK = 2


def first_states(problem: Problem) -> Records:
    """Return each aircraft's STATE as it enters the plan."""
    rows = [_state_row(aircraft, problem.allow_tolerance) for aircraft in problem.fleet]
    return np.array(rows, STATE)


def _state_row(aircraft: Aircraft, allow_tolerance: bool) -> tuple[object, ...]:
    back = 0
    checks_done = 0
    return (
        _counters_row(aircraft.a_counters, allow_tolerance),
        _counters_row(aircraft.b_counters or _NO_LIMITS, allow_tolerance),
        _counters_row(aircraft.c_counters, allow_tolerance),
        _counters_row(_d_counters(aircraft), allow_tolerance),
        aircraft.in_service,
        back,
        checks_done,
        len(aircraft.programme) if aircraft.phases_out else NEVER,
        NEVER if aircraft.leaves_on is None else aircraft.leaves_on,
    )


def _d_counters(aircraft: Aircraft) -> CheckCounters:
    """Return the D limit, which is in days alone, in the form that the other check types have."""
    limit = math.ceil(aircraft.d_limit_days)
    left = math.ceil(aircraft.d_days_left)
    return CheckCounters(
        limit=Usage(limit, NEVER, NEVER),
        used=Usage(limit - left - aircraft.d_tolerance_used_days),
        tolerance_used=Usage(aircraft.d_tolerance_used_days),
        tolerance=Usage(aircraft.d_tolerance_days),
    )


def _counters_row(counters: CheckCounters, allow_tolerance: bool) -> tuple[object, ...]:
    tolerance = counters.tolerance if allow_tolerance else Usage()
    # Tolerance is never used twice running.
    usable_tolerance = Usage() if any(counters.tolerance_used) else tolerance
    on_tolerance = any(usable_tolerance) and min(counters.left) < -EPS
    return (
        tuple(counters.left),
        tuple(usable_tolerance),
        tuple(counters.limit),
        tuple(tolerance),
        counters.used.hours,
        counters.used.cycles,
        on_tolerance,
    )


@inlined
def passes_limit(counters: Record, hours: float, cycles: float) -> bool:
    """Return whether a day of this flying would pass a limit. The first such day is the due day."""
    left = counters.left
    return would_pass_limit(hours, cycles, left.days, left.hours, left.cycles)


@inlined
def passes_tolerance(counters: Record, hours: float, cycles: float) -> bool:
    """Return whether a day of this flying would pass a limit and its usable tolerance as well."""
    left = counters.left
    more = counters.usable_tolerance
    return would_pass_limit(
        hours, cycles, left.days + more.days, left.hours + more.hours, left.cycles + more.cycles
    )


@inlined
def passes_heavy_limit(state: Record, hours: float, cycles: float) -> bool:
    """Return whether a day of this flying would pass a C or D limit, whatever the tolerance."""
    return passes_limit(state.c, hours, cycles) | passes_limit(state.d, 0.0, 0.0)


@inlined
def needs_heavy_check(state: Record, hours: float, cycles: float) -> bool:
    """Return whether the C or D counters forbid a day of this flying, even with tolerance."""
    return passes_tolerance(state.c, hours, cycles) | passes_tolerance(state.d, 0.0, 0.0)


@inlined
def needs_a_check(state: Record, hours: float, cycles: float) -> bool:
    """Return whether the A or B counters forbid a day of this flying, even with tolerance."""
    return passes_tolerance(state.a, hours, cycles) | passes_tolerance(state.b, hours, cycles)


@inlined
def tolerance_taken(counters: Record) -> tuple[float, float, float]:
    """Return the DY, FH and FC past the limit, which come off the next interval."""
    if not counters.on_tolerance:
        return 0.0, 0.0, 0.0
    left = counters.left
    usable = counters.usable_tolerance
    return (
        min(max(-left.days, 0.0), usable.days),
        min(max(-left.hours, 0.0), usable.hours),
        min(max(-left.cycles, 0.0), usable.cycles),
    )


@inlined
def restart(counters: Record, days_in_check: int) -> None:
    """Restart the counters for a check that starts today, so that they are new on its release."""
    days, hours, cycles = tolerance_taken(counters)
    counters.left.days = counters.limit.days - days + days_in_check
    counters.left.hours = counters.limit.hours - hours
    counters.left.cycles = counters.limit.cycles - cycles
    # Tolerance is never used twice running.
    share = 0.0 if counters.on_tolerance else 1.0
    counters.usable_tolerance.days = share * counters.tolerance.days
    counters.usable_tolerance.hours = share * counters.tolerance.hours
    counters.usable_tolerance.cycles = share * counters.tolerance.cycles
    counters.hours_flown = 0.0
    counters.cycles_flown = 0.0
    counters.on_tolerance = 0


@inlined
def lift_limits(counters: Record) -> None:
    """Keep a check type from falling due, for a forecast that is about the other types."""
    counters.left.days = NEVER
    counters.left.hours = NEVER
    counters.left.cycles = NEVER


@inlined
def start_heavy_check(state: Record, day: int, back: int, is_d: bool) -> None:
    """Start a heavy check this morning. It takes a merged A-check to restart the A counters."""
    restart(state.c, back - day)
    if is_d:
        restart(state.d, back - day)
    state.back = back
    state.done += 1


@inlined
def start_a_check(state: Record, is_b: bool) -> None:
    """Start an A-check this morning, or a B-check, which includes the A-check."""
    restart(state.a, 1)
    if is_b:
        restart(state.b, 1)


@inlined
def in_fleet(state: Record, day: int) -> bool:
    """Return whether the aircraft has entered the plan by this day, and has not left the fleet."""
    return bool(state.in_service <= day < state.gone)


@inlined
def _add_day(counters: Record, hours: float, cycles: float, flies: bool) -> None:
    """Add a day to the counters. Calendar days run whether or not the aircraft flies."""
    if flies:
        if passes_limit(counters, hours, cycles):
            counters.on_tolerance = 1
        counters.left.hours -= hours
        counters.left.cycles -= cycles
        counters.hours_flown += hours
        counters.cycles_flown += cycles
    counters.left.days -= 1


@inlined
def pass_day(state: Record, day: int, hours: float, cycles: float, in_a_check: bool) -> DayOutcome:
    """Fly so many FH and FC if the aircraft may, once the morning's checks have started."""
    if day < state.in_service:
        return DayOutcome.ON_TIME
    outcome = DayOutcome.ON_TIME
    available = state.back <= day < state.gone
    had_last_check = state.done >= state.phases_out_after
    if available and had_last_check and passes_heavy_limit(state, hours, cycles):
        # An aircraft that phases out takes no tolerance to stay longer.
        state.gone = day
        available = False
    elif available and needs_heavy_check(state, hours, cycles):
        outcome = DayOutcome.LATE_FOR_HEAVY_CHECK
    elif available and needs_a_check(state, hours, cycles) and not in_a_check:
        outcome = DayOutcome.LATE_FOR_A_CHECK
    flies = available and outcome == DayOutcome.ON_TIME and not in_a_check
    _add_day(state.a, hours, cycles, flies)
    _add_day(state.b, hours, cycles, flies)
    _add_day(state.c, hours, cycles, flies)
    _add_day(state.d, 0.0, 0.0, flies)
    return outcome
