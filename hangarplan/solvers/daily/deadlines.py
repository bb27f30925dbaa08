"""When a heavy check may start, and by when it must if the aircraft flies its most."""

from hangarplan.solvers.daily.due import gauge_due, release_day
from hangarplan.solvers.daily.policy import Morning
from hangarplan.solvers.daily.step import LEGAL, heavy_fault
from hangarplan.solvers.daily.tables import DailyTables, meets_visit
from simulator.compiling import inlined, subroutine
from simulator.legs import day_back
from simulator.tables import NEVER


@inlined
def may_start(daily: DailyTables, morning: Morning, i: int, day: int) -> bool:
    """At any length that the check may turn out to have; the start gap apart."""
    return heavy_fault(daily.hangars, morning.states[i], i, day, daily.longest) == LEGAL


@subroutine
def latest_start(daily: DailyTables, morning: Morning, i: int, by: int) -> int:
    """-1 if there is none from today."""
    for day in range(by, release_day(morning.states[i], morning.day) - 1, -1):
        if may_start(daily, morning, i, day):
            return day
    return -1


@inlined
def _ahead_of_d(daily: DailyTables, i: int, done: int, by: int) -> int:
    """The C-checks that the programme puts before the D-check must end before that is due."""
    tables, d_check = daily.hangars.tables, done
    while d_check < tables.fleet[i].checks and not tables.is_d[i, d_check]:
        d_check += 1
    if d_check == tables.fleet[i].checks and tables.fleet[i].phases_out:
        d_check -= 1
    elif d_check == tables.fleet[i].checks:
        return by
    for j in range(d_check, done, -1):
        at = tables.worked_before[by + 1] - 1
        while at > 0:
            start = tables.working_days[at]
            if not meets_visit(tables, i, start, day_back(tables, start, daily.longest[i, j])):
                break
            at -= 1
        # With room for another aircraft's start in between.
        at -= daily.longest[i, j - 1] + tables.start_gap
        if at < 0:
            return 0
        by = tables.working_days[at]
    return by


@inlined
def deadline_of(daily: DailyTables, morning: Morning, i: int) -> int:
    """Its last safe start if it flies its most; its first legal one if that has passed."""
    state, tables = morning.states[i], daily.hangars.tables
    until, due = tables.fleet[i].until, gauge_due(state.d, morning, i, daily.most[i], True)
    if due < until:
        due = max(_ahead_of_d(daily, i, state.done, due), release_day(state, morning.day))
    due = min(due, gauge_due(state.c, morning, i, daily.most[i], True))
    if due >= until or state.done >= tables.fleet[i].checks:
        return NEVER
    latest = latest_start(daily, morning, i, due)
    if latest >= 0:
        return latest
    for day in range(due + 1, until):
        if may_start(daily, morning, i, day):
            return day
    return NEVER
