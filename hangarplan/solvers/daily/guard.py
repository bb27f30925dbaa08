"""Every policy's last resort: what must start today, so that no aircraft is grounded."""

from typing import NamedTuple

import numpy as np

from hangarplan.solvers.daily.deadlines import deadline_of, latest_start, may_start
from hangarplan.solvers.daily.due import counters_due, due_after_restart, first_available_day
from hangarplan.solvers.daily.environment import checked_decision
from hangarplan.solvers.daily.policy import Decision, Morning
from hangarplan.solvers.daily.tables import DailyTables
from simulator.arrays import Bools, Ints
from simulator.compiling import inlined, kernel, subroutine
from simulator.days import in_fleet, needs_a_check, needs_heavy_check, passes_tolerance
from simulator.schedule import NO_CHECK, ACheckKind
from simulator.tables import NEVER

# This stands in place of an aircraft where there is none.
NO_AIRCRAFT = -1


class GuardScratch(NamedTuple):
    """The guard's working space."""

    deadlines: Ints  # by aircraft
    order: Ints  # the aircraft, earliest deadline first


def guard_scratch(fleet_size: int) -> GuardScratch:
    """Return working space for a fleet of this size."""
    return GuardScratch(np.empty(fleet_size, np.int64), np.empty(fleet_size, np.int64))


def guarded(
    daily: DailyTables, morning: Morning, decision: Decision, *, choose_b: bool = True
) -> Decision:
    """Return the decision without its illegal starts, and with those that cannot wait.

    With `choose_b`, an A-check becomes a B-check if the B limit would not last to the next one.
    Without, it does so only if that limit falls due today.
    """
    size = len(morning.states)
    safe = checked_decision(decision, size)
    _guard(daily, morning, safe, choose_b, guard_scratch(size))
    return safe


@kernel
def _guard(
    daily: DailyTables, morning: Morning, decision: Decision, choose_b: bool, scratch: GuardScratch
) -> None:
    guard_heavy_checks(daily, morning, decision.heavy, scratch)
    guard_a_checks(daily, morning, decision, choose_b)


@subroutine
def guard_heavy_checks(
    daily: DailyTables, morning: Morning, heavy: Bools, scratch: GuardScratch
) -> None:
    """Change today's heavy starts, in place, to ones that are legal and leave no aircraft late."""
    day = morning.day
    start_gap = daily.rules.tables.start_gap
    if day - morning.last_start < start_gap or not daily.rules.working[day]:
        heavy[:] = False
        return
    for i in range(len(heavy)):
        heavy[i] = heavy[i] and may_start(daily, morning, i, day)
    _sort_by_deadline(daily, morning, scratch)
    if start_gap > 0:
        _choose_one_start(daily, morning, heavy, scratch)
        return
    for i in range(len(heavy)):
        heavy[i] |= scratch.deadlines[i] == day


@inlined
def _sort_by_deadline(daily: DailyTables, morning: Morning, scratch: GuardScratch) -> None:
    """Fill the working space. This is an insertion sort, as compiled code may allocate nothing."""
    deadlines, order = scratch
    for i in range(len(order)):
        deadlines[i] = deadline_of(daily, morning, i)
        place = i
        while place and deadlines[order[place - 1]] > deadlines[i]:
            order[place] = order[place - 1]
            place -= 1
        order[place] = i


@inlined
def _choose_one_start(
    daily: DailyTables, morning: Morning, heavy: Bools, scratch: GuardScratch
) -> None:
    """Keep the most urgent start that is asked for, unless its start gap shuts out another.

    Failing that, start the most urgent aircraft of all if it cannot wait.
    """
    day = morning.day
    asked = NO_AIRCRAFT
    most_urgent = NO_AIRCRAFT
    for i in scratch.order:
        has_deadline = scratch.deadlines[i] != NEVER
        if most_urgent == NO_AIRCRAFT and has_deadline and may_start(daily, morning, i, day):
            most_urgent = i
        if asked == NO_AIRCRAFT and heavy[i]:
            asked = i
        heavy[i] = i == asked
    after_gap = day + daily.rules.tables.start_gap
    if asked != NO_AIRCRAFT and _first_start_needed(daily, morning, heavy, scratch) >= after_gap:
        return
    heavy[:] = False
    first_needed = _first_start_needed(daily, morning, heavy, scratch)
    if first_needed <= day and most_urgent != NO_AIRCRAFT:
        # Those in need may be unable to start today, and then another's start is no help.
        heavy[most_urgent] = True
        heavy[most_urgent] = _first_start_needed(daily, morning, heavy, scratch) > first_needed


@subroutine
def _first_start_needed(
    daily: DailyTables, morning: Morning, heavy: Bools, scratch: GuardScratch
) -> int:
    """Return the day by which the next start must come, for all those not in `heavy` to be on time.

    They are lined up backwards from their deadlines, a start gap apart.
    """
    deadlines, order = scratch
    first_start = NEVER
    for place in range(len(order) - 1, -1, -1):
        i = order[place]
        if deadlines[i] != NEVER and not heavy[i]:
            last_day = min(deadlines[i], first_start - daily.rules.tables.start_gap)
            start = latest_start(daily, morning, i, last_day)
            first_start = last_day if start == NO_CHECK else start
    return first_start


@subroutine
def guard_a_checks(
    daily: DailyTables, morning: Morning, decision: Decision, choose_b: bool
) -> None:
    """Change today's A-checks in place, once the heavy starts are settled. See `guarded`."""
    day = morning.day
    kinds = decision.a_checks
    for i in range(len(kinds)):
        state = morning.states[i]
        if not in_fleet(state, day):
            kinds[i] = ACheckKind.NONE
            continue
        hours = morning.hours[i]
        cycles = morning.cycles[i]
        in_hangar = day < state.back or decision.heavy[i]
        would_fly = not in_hangar and not needs_heavy_check(state, hours, cycles)
        if kinds[i] == ACheckKind.NONE and would_fly and needs_a_check(state, hours, cycles):
            kinds[i] = ACheckKind.A
        if kinds[i] == ACheckKind.B and not daily.rules.has_b[i]:
            kinds[i] = ACheckKind.A
        elif kinds[i] == ACheckKind.A and daily.rules.has_b[i]:
            due_today = passes_tolerance(state.b, hours, cycles)
            if due_today or (choose_b and _b_due_before_next_a_check(daily, morning, i)):
                kinds[i] = ACheckKind.B


@inlined
def _b_due_before_next_a_check(daily: DailyTables, morning: Morning, i: int) -> bool:
    """Return whether, after an A-check today and at its most flying, a B limit would come first."""
    state = morning.states[i]
    totals = daily.highest_totals[i]
    next_a_check = due_after_restart(state.a, totals, first_available_day(state, morning.day + 1))
    b_due = counters_due(state.b, morning, i, totals, False)
    return bool(b_due < min(next_a_check, daily.rules.tables.fleet[i].until))
