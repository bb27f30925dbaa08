"""The thrifty policy's heavy checks, run ahead to count the extra slots that they need.

A rollout is only a forecast. It goes from due day to due day, and leaves out what the daily steps
of `simulator.days` would make slow.
"""

from typing import NamedTuple

import numpy as np

from hangarplan.solvers.daily.due import amounts_left, due_after_restart, first_available_day
from hangarplan.solvers.daily.guard import NO_AIRCRAFT
from hangarplan.solvers.daily.policy import Morning
from hangarplan.solvers.daily.queues import Thresholds
from hangarplan.solvers.daily.step import has_room, take_hangar
from hangarplan.solvers.daily.tables import DailyTables
from simulator.arrays import Ints, Record, Records
from simulator.compiling import inlined
from simulator.due import due_day, whole_days
from simulator.intervals import day_back
from simulator.starts import meets_visit
from simulator.tables import NEVER

# This is an aircraft on its way to its next check of one kind.
_NEXT_CHECK = np.dtype(
    [
        ("due", "i8"),  # NEVER if it needs none
        ("release", "i8"),  # the day from which it flies
        ("calendar_due", "i8"),  # by the D limit for a heavy check, and by A and B for an A-check
        ("hours_left", "f8"),  # on the release day, for an A-check
        ("cycles_left", "f8"),
        ("done", "i8"),  # the number of heavy checks started
        ("until", "i8"),  # the first day for which it needs no check
    ]
)
_HEAVY_START = np.dtype([("aircraft", "i8"), ("day", "i8"), ("back", "i8")])


class RolloutScratch(NamedTuple):
    """The working space that the two rollouts share."""

    next_checks: Records  # by aircraft
    hangars_free: Ints  # by day
    heavy_starts: Records  # in order of day


def rollout_scratch(daily: DailyTables) -> RolloutScratch:
    """Return working space for this fleet and calendar."""
    return RolloutScratch(
        next_checks=np.zeros(len(daily.usual_lengths), _NEXT_CHECK),
        hangars_free=np.zeros(len(daily.rules.working), np.int32),
        heavy_starts=np.zeros(daily.usual_lengths.size, _HEAVY_START),
    )


@inlined
def left_in_rollout(counters: Record, read_on: int) -> tuple[int, float, float]:
    """Return the calendar due day, and the FH and FC left. Tolerance counts once it is in use."""
    days_left, hours_left, cycles_left = amounts_left(counters, counters.on_tolerance != 0)
    return read_on + whole_days(days_left), hours_left, cycles_left


@inlined
def soonest_due(next_checks: Records) -> int:
    """Return the earliest due day in the fleet."""
    due = NEVER
    for i in range(len(next_checks)):
        due = min(due, next_checks[i].due)
    return due


@inlined
def roll_out_heavy_checks(
    daily: DailyTables,
    morning: Morning,
    thresholds: Thresholds,
    stop: int,
    lengths: Ints,
    scratch: RolloutScratch,
) -> tuple[int, int]:
    """Run from this morning to `stop`, at mean flying and with these check lengths.

    Return the extra slots, and the number of `scratch.heavy_starts` filled in.
    """
    tables = daily.rules.tables
    _read_morning(daily, morning, scratch)
    extra_slots = 0
    count = 0
    soonest = soonest_due(scratch.next_checks)
    day = max(morning.day, morning.last_start + tables.start_gap)
    while day < stop:
        i = _next_to_start(daily, thresholds, day, soonest, scratch)
        if i == NO_AIRCRAFT:
            day += 1
            continue
        state = morning.states[i]
        check = scratch.next_checks[i]
        back = day_back(tables, day, lengths[i, check.done])
        extra_slots += take_hangar(daily.rules, scratch.hangars_free, day, back)
        # The guard would have made room for one that the start gap holds up, at a slot a day.
        extra_slots += max(day - check.due, 0)
        start = scratch.heavy_starts[count]
        start.aircraft = i
        start.day = day
        start.back = back
        count += 1
        if tables.is_d[i, check.done]:
            check.calendar_due = back + whole_days(state.d.limit.days)
        check.release = back
        check.done += 1
        _set_due(check, tables.fleet[i], due_after_restart(state.c, daily.mean_totals[i], back))
        soonest = soonest_due(scratch.next_checks)
        day += tables.start_gap
    return extra_slots, count


@inlined
def _read_morning(daily: DailyTables, morning: Morning, scratch: RolloutScratch) -> None:
    """Set up the free hangars and each aircraft's next heavy check."""
    tables = daily.rules.tables
    for day in range(morning.day, len(scratch.hangars_free)):
        scratch.hangars_free[day] = morning.hangars_free[day]
    for i in range(len(scratch.next_checks)):
        state = morning.states[i]
        check = scratch.next_checks[i]
        read_on = max(morning.day, state.in_service)
        check.release = first_available_day(state, morning.day)
        check.done = state.done
        check.until = min(state.gone, tables.horizon)
        check.calendar_due = left_in_rollout(state.d, read_on)[0]
        calendar_due, hours_left, cycles_left = left_in_rollout(state.c, read_on)
        c_due = due_day(daily.mean_totals[i], check.release, calendar_due, hours_left, cycles_left)
        _set_due(check, tables.fleet[i], c_due)


@inlined
def _set_due(check: Record, aircraft: Record, c_due: int) -> None:
    """Set the heavy check's due day. An aircraft with no check left flies no further than that."""
    due = max(min(c_due, check.calendar_due), check.release)
    if check.done >= aircraft.checks:
        check.until = min(check.until, due)
    check.due = due if due < check.until else NEVER


@inlined
def _next_to_start(
    daily: DailyTables, thresholds: Thresholds, day: int, soonest: int, scratch: RolloutScratch
) -> int:
    """Return the most urgent aircraft that fits or cannot wait for the next working day, if any."""
    rules = daily.rules
    tables = rules.tables
    next_working_day = tables.working_days[tables.worked_before[day + 1]]
    due_before = next_working_day
    if scratch.hangars_free[day]:
        due_before = max(day + thresholds.heavy_days + 1, next_working_day)
    chosen = NO_AIRCRAFT
    if rules.working[day] and soonest < due_before:
        for i in range(len(scratch.next_checks)):
            check = scratch.next_checks[i]
            if check.due < due_before and check.release <= day:
                back = day_back(tables, day, daily.usual_lengths[i, check.done])
                cannot_wait = check.due < next_working_day
                starts = cannot_wait or has_room(rules, scratch.hangars_free, day, back)
                if starts and not meets_visit(tables, i, day, back):
                    chosen = i
                    due_before = check.due
    return chosen
