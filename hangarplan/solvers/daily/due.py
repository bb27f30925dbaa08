"""Due days as a policy foresees them, from a morning's counters and a forecast of the flying.

Each function takes one aircraft's totals by day, and foresees nothing past the calendar's length.
"""

from hangarplan.solvers.daily.policy import Morning
from simulator.arrays import Floats, Record
from simulator.compiling import inlined, subroutine
from simulator.due import due_day, whole_days, would_pass_limit


@inlined
def first_available_day(state: Record, day: int) -> int:
    """Return the first day, from this one, on which the aircraft is in service and in no hangar."""
    return max(day, int(state.in_service), int(state.back))


@inlined
def due_after_restart(counters: Record, totals: Floats, first_day: int) -> int:
    """Return the due day of counters that restart on `first_day`."""
    limit = counters.limit
    return due_day(totals, first_day, first_day + whole_days(limit.days), limit.hours, limit.cycles)


@inlined
def amounts_left(counters: Record, with_tolerance: bool) -> tuple[float, float, float]:
    """Return the DY, FH and FC that are left, to the limit or to the end of the tolerance."""
    left = counters.left
    if not with_tolerance:
        return left.days, left.hours, left.cycles
    more = counters.usable_tolerance
    return left.days + more.days, left.hours + more.hours, left.cycles + more.cycles


@subroutine
def counters_due(
    counters: Record, morning: Morning, i: int, totals: Floats, with_tolerance: bool
) -> int:
    """Return the due day of one check type of aircraft i. Today's flying is known, and is used."""
    state = morning.states[i]
    today = morning.day
    days_left, hours_left, cycles_left = amounts_left(counters, with_tolerance)
    calendar_due = max(today, state.in_service) + whole_days(days_left)
    first_day = first_available_day(state, today)
    if first_day == today:
        hours = morning.hours[i]
        cycles = morning.cycles[i]
        if would_pass_limit(hours, cycles, days_left, hours_left, cycles_left):
            return today
        hours_left -= hours
        cycles_left -= cycles
        first_day += 1
    return due_day(totals, first_day, calendar_due, hours_left, cycles_left)


@inlined
def heavy_check_due(morning: Morning, i: int, totals: Floats, with_tolerance: bool) -> int:
    """Return the sooner of the C and D due days of aircraft i."""
    state = morning.states[i]
    c_due = counters_due(state.c, morning, i, totals, with_tolerance)
    return min(c_due, counters_due(state.d, morning, i, totals, with_tolerance))


@inlined
def a_check_due(morning: Morning, i: int, totals: Floats) -> int:
    """Return the sooner of the A and B due days of aircraft i, with no tolerance."""
    state = morning.states[i]
    a_due = counters_due(state.a, morning, i, totals, False)
    return min(a_due, counters_due(state.b, morning, i, totals, False))
