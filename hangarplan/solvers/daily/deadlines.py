"""When a heavy check may start, and by when it must if the aircraft flies its most."""

from hangarplan.solvers.daily.due import counters_due, first_available_day
from hangarplan.solvers.daily.policy import Morning
from hangarplan.solvers.daily.step import Fault, heavy_fault
from hangarplan.solvers.daily.tables import DailyTables
from simulator.compiling import inlined, subroutine
from simulator.schedule import NO_CHECK
from simulator.starts import clear_of_visits
from simulator.tables import NEVER


@inlined
def may_start(daily: DailyTables, morning: Morning, i: int, day: int) -> bool:
    """Return whether aircraft i may start its next heavy check that day, the start gap apart.

    The start must be legal at any length that the check may turn out to have.
    """
    return heavy_fault(daily.rules, morning.states[i], i, day, daily.longest_lengths) == Fault.NONE


@subroutine
def latest_start(daily: DailyTables, morning: Morning, i: int, last_day: int) -> int:
    """Return the latest day from today to `last_day` on which aircraft i may start, or NO_CHECK."""
    for day in range(last_day, first_available_day(morning.states[i], morning.day) - 1, -1):
        if may_start(daily, morning, i, day):
            return day
    return NO_CHECK


@inlined
def deadline_of(daily: DailyTables, morning: Morning, i: int) -> int:
    """Return the last safe start of aircraft i, if it flies its most and uses any tolerance.

    If that day has passed, return its first legal start. If it needs or has none, return NEVER.
    """
    state = morning.states[i]
    aircraft = daily.rules.tables.fleet[i]
    totals = daily.highest_totals[i]
    due = counters_due(state.d, morning, i, totals, True)
    if due < aircraft.until:
        due = _in_time_for_d_check(daily, i, state.done, due)
        due = max(due, first_available_day(state, morning.day))
    due = min(due, counters_due(state.c, morning, i, totals, True))
    if due >= aircraft.until or state.done >= aircraft.checks:
        return NEVER
    latest = latest_start(daily, morning, i, due)
    if latest != NO_CHECK:
        return latest
    for day in range(due + 1, aircraft.until):
        if may_start(daily, morning, i, day):
            return day
    return NEVER


@inlined
def _in_time_for_d_check(daily: DailyTables, i: int, checks_done: int, d_due: int) -> int:
    """Return the last start of the next check that lets the D-check start by its due day.

    The C-checks that the programme puts before the D-check must all end first. An aircraft that
    phases out with no D-check must have begun its last check by then.
    """
    tables = daily.rules.tables
    aircraft = tables.fleet[i]
    d_check = checks_done
    while d_check < aircraft.checks and not tables.is_d[i, d_check]:
        d_check += 1
    if d_check == aircraft.checks:
        if not aircraft.phases_out:
            return d_due
        d_check -= 1
    last_start = d_due
    for j in range(d_check, checks_done, -1):
        length = daily.longest_lengths[i, j]
        working_day = tables.worked_before[last_start + 1] - 1
        while working_day > 0:
            if clear_of_visits(tables, i, tables.working_days[working_day], length):
                break
            working_day -= 1
        # The start gap leaves room for another aircraft's start in between.
        working_day -= daily.longest_lengths[i, j - 1] + tables.start_gap
        if working_day < 0:
            return 0
        last_start = tables.working_days[working_day]
    return last_start
