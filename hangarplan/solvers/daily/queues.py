"""Which aircraft may have a check today by choice, and when each of them is due.

A queue is a table of due days by aircraft, with NEVER for those that are not in it.
"""

from typing import NamedTuple

from hangarplan.solvers.daily.deadlines import may_start
from hangarplan.solvers.daily.due import (
    a_check_due,
    counters_due,
    due_after_restart,
    first_available_day,
    heavy_check_due,
)
from hangarplan.solvers.daily.guard import NO_AIRCRAFT
from hangarplan.solvers.daily.policy import Morning, Parameters
from hangarplan.solvers.daily.tables import DailyTables
from simulator.arrays import Bools, Ints
from simulator.compiling import inlined, subroutine
from simulator.days import in_fleet
from simulator.tables import NEVER

# The guard may start a heavy check this many days early, for weekends, the gap and heavy flying.
_GUARD_DAYS = 14
# A threshold is cut to this, so that a check which is never due stays out of its reach.
_LONGEST_THRESHOLD = NEVER // 2


class Thresholds(NamedTuple):
    """A check starts by choice only with so many days left, or fewer."""

    heavy_days: int
    a_days: int


def thresholds_of(parameters: Parameters) -> Thresholds:
    """Return the thresholds in the form that compiled code takes."""
    return Thresholds(
        heavy_days=int(min(parameters.heavy_threshold_days, _LONGEST_THRESHOLD)),
        a_days=int(min(parameters.a_threshold_days, _LONGEST_THRESHOLD)),
    )


@subroutine
def pop_earliest(queue: Ints) -> int:
    """Take the aircraft that is due first out of the queue, and return it, or NO_AIRCRAFT."""
    first = 0
    for i in range(len(queue)):
        if queue[i] < queue[first]:
            first = i
    if queue[first] == NEVER:
        return NO_AIRCRAFT
    queue[first] = NEVER
    return first


@inlined
def fill_heavy_queue(
    daily: DailyTables, morning: Morning, thresholds: Thresholds, queue: Ints
) -> None:
    """Queue the aircraft that may start a heavy check today, and are within its threshold."""
    day = morning.day
    tables = daily.rules.tables
    for i in range(len(queue)):
        queue[i] = NEVER
        if day - morning.last_start >= tables.start_gap and may_start(daily, morning, i, day):
            due = heavy_check_due(morning, i, daily.mean_totals[i], False)
            is_near = due - day <= thresholds.heavy_days and due < tables.fleet[i].until
            if is_near and _programme_lasts(daily, morning, i):
                queue[i] = due


@inlined
def _programme_lasts(daily: DailyTables, morning: Morning, i: int) -> bool:
    """Return whether a start today leaves it enough checks. With none, it would be grounded."""
    tables = daily.rules.tables
    state = morning.states[i]
    totals = daily.highest_totals[i]
    start = morning.day
    d_due = counters_due(state.d, morning, i, totals, False)
    for j in range(state.done, tables.fleet[i].checks):
        # The shortest check is the worst case, as it brings the next one forward.
        back = start + 1
        if tables.is_d[i, j]:
            d_due = due_after_restart(state.d, totals, back)
        due = max(min(due_after_restart(state.c, totals, back), d_due), back)
        if due >= tables.fleet[i].until:
            return True
        start = max(due - _GUARD_DAYS, back)
    return bool(tables.fleet[i].phases_out)


@inlined
def merges_today(daily: DailyTables, morning: Morning, heavy: Bools, i: int) -> bool:
    """Return whether today is the last day of a heavy check of aircraft i, given today's starts.

    An A-check is merged on that day, so that its new interval loses no calendar day.
    """
    state = morning.states[i]
    if heavy[i]:
        return bool(daily.usual_lengths[i, state.done] == 1)
    return bool(state.back == morning.day + 1)


@inlined
def fill_a_queue(
    daily: DailyTables, morning: Morning, thresholds: Thresholds, heavy: Bools, queue: Ints
) -> None:
    """Queue the aircraft that may have an A-check today, and are within its threshold."""
    day = morning.day
    for i in range(len(queue)):
        queue[i] = NEVER
        state = morning.states[i]
        may_take_slot = state.back <= day and not heavy[i] and daily.rules.a_slots[day] > 0
        if in_fleet(state, day) and (may_take_slot or merges_today(daily, morning, heavy, i)):
            due = a_check_due(morning, i, daily.mean_totals[i])
            until = daily.rules.tables.fleet[i].until
            if state.done >= state.phases_out_after:
                until = min(until, heavy_check_due(morning, i, daily.mean_totals[i], True))
            if due - first_available_day(state, day) <= thresholds.a_days and due < until:
                queue[i] = due
