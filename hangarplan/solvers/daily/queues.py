"""Who may have a check today by choice, and when each of them is due."""

from typing import NamedTuple

from hangarplan.solvers.daily.deadlines import may_start
from hangarplan.solvers.daily.due import (
    fresh_due,
    gauge_due,
    heavy_due_day,
    light_due_day,
    release_day,
)
from hangarplan.solvers.daily.policy import Morning, Parameters
from hangarplan.solvers.daily.tables import DailyTables
from simulator.arrays import Bools, Ints
from simulator.compiling import inlined, subroutine
from simulator.days import in_fleet
from simulator.tables import NEVER

# How early the guard may start a heavy check, for weekends, the start gap and heavy flying.
_GUARD_DAYS = 14


class Scope(NamedTuple):
    """A check starts by choice only with so many days left, or fewer."""

    heavy_days: int
    a_days: int


def scope_of(parameters: Parameters) -> Scope:
    days = parameters.heavy_threshold_days, parameters.a_threshold_days
    # Cut short, so that a check which is never due stays out of reach.
    return Scope(*(int(min(each, NEVER // 2)) for each in days))


@subroutine
def pop_earliest(due: Ints) -> int:
    """-1 when none is left."""
    first = 0
    for i in range(len(due)):
        if due[i] < due[first]:
            first = i
    if due[first] == NEVER:
        return -1
    due[first] = NEVER
    return first


@inlined
def _programme_lasts(daily: DailyTables, morning: Morning, i: int) -> bool:
    """Whether a start today leaves it enough checks: with none left, it would be grounded."""
    tables, state, most = daily.hangars.tables, morning.states[i], daily.most[i]
    start, d_due = morning.day, gauge_due(state.d, morning, i, most, False)
    for j in range(state.done, tables.fleet[i].checks):
        back = start + 1  # a short check brings the next one forward
        if tables.is_d[i, j]:
            d_due = fresh_due(state.d, most, back)
        due = max(min(fresh_due(state.c, most, back), d_due), back)
        if due >= tables.fleet[i].until:
            return True
        start = max(due - _GUARD_DAYS, back)
    return bool(tables.fleet[i].phases_out)


@inlined
def heavy_queue(daily: DailyTables, morning: Morning, scope: Scope, due: Ints) -> None:
    day, tables = morning.day, daily.hangars.tables
    for i in range(len(due)):
        due[i] = NEVER
        if day - morning.last_start >= tables.start_gap and may_start(daily, morning, i, day):
            own = heavy_due_day(morning, i, daily.mean[i], False)
            near = own - day <= scope.heavy_days and own < tables.fleet[i].until
            if near and _programme_lasts(daily, morning, i):
                due[i] = own


@inlined
def merges(daily: DailyTables, morning: Morning, heavy: Bools, i: int) -> bool:
    """On the last day of a heavy check, so that the new A interval loses no calendar day."""
    state = morning.states[i]
    return bool(daily.usual[i, state.done] == 1 if heavy[i] else state.back == morning.day + 1)


@inlined
def light_queue(
    daily: DailyTables, morning: Morning, scope: Scope, heavy: Bools, due: Ints
) -> None:
    day = morning.day
    for i in range(len(due)):
        state, due[i] = morning.states[i], NEVER
        outside = state.back <= day and not heavy[i] and daily.hangars.a_slots[day] > 0
        if in_fleet(state, day) and (outside or merges(daily, morning, heavy, i)):
            own = light_due_day(morning, i, daily.mean[i], False)
            until = daily.hangars.tables.fleet[i].until
            if state.done >= state.last_check:
                until = min(until, heavy_due_day(morning, i, daily.mean[i], True))
            if own - release_day(state, day) <= scope.a_days and own < until:
                due[i] = own
