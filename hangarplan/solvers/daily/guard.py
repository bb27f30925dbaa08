"""Every policy's last resort: what must start today, lest an aircraft be grounded."""

import numpy as np

from hangarplan.solvers.daily.deadlines import deadline_of, latest_start, may_start
from hangarplan.solvers.daily.due import fresh_due, gauge_due, release_day
from hangarplan.solvers.daily.environment import checked_decision
from hangarplan.solvers.daily.policy import A_CHECK, B_CHECK, NO_LIGHT, Decision, Morning
from hangarplan.solvers.daily.tables import DailyTables
from simulator.arrays import Bools, Ints
from simulator.compiling import kernel, subroutine
from simulator.days import heavy_due, in_fleet, is_due, light_due
from simulator.tables import NEVER


def guarded(
    daily: DailyTables, morning: Morning, decision: Decision, *, choose_b: bool = True
) -> Decision:
    """The decision without its illegal starts, and with those that cannot wait.

    With `choose_b`, an A-check becomes a B-check if the B limit would not last to the next one.
    Without, only if that limit falls due today.
    """
    size = len(morning.states)
    safe = checked_decision(decision, size)
    guard(daily, morning, safe, choose_b, np.empty((2, size), np.int64))
    return safe


@subroutine
def _first_needed(daily: DailyTables, morning: Morning, heavy: Bools, scratch: Ints) -> int:
    """Line up those not in `heavy` backwards from their deadlines: the day that the line begins."""
    deadline, order = scratch[0], scratch[1]
    begins, gap = NEVER, daily.hangars.tables.start_gap
    for n in range(len(order) - 1, -1, -1):
        i = order[n]
        if deadline[i] != NEVER and not heavy[i]:
            start = latest_start(daily, morning, i, min(deadline[i], begins - gap))
            begins = start if start >= 0 else min(deadline[i], begins - gap)
    return begins


@subroutine
def guard_heavy(daily: DailyTables, morning: Morning, heavy: Bools, scratch: Ints) -> None:
    day, gap, deadline, order = morning.day, daily.hangars.tables.start_gap, scratch[0], scratch[1]
    if day - morning.last_start < gap or not daily.hangars.working[day]:
        heavy[:] = False
        return
    for i in range(len(heavy)):
        heavy[i] = heavy[i] and may_start(daily, morning, i, day)
        deadline[i], n = deadline_of(daily, morning, i), i
        while n and deadline[order[n - 1]] > deadline[i]:
            order[n], n = order[n - 1], n - 1
        order[n] = i
    if gap == 0:
        for i in range(len(heavy)):
            heavy[i] |= deadline[i] == day
        return
    # One start at most: the most urgent of those asked for, unless it shuts out another.
    chosen = urgent = -1
    for i in order:
        if urgent < 0 and deadline[i] != NEVER and may_start(daily, morning, i, day):
            urgent = i
        if chosen < 0 and heavy[i]:
            chosen = i
        heavy[i] = i == chosen
    if chosen >= 0 and _first_needed(daily, morning, heavy, scratch) >= day + gap:
        return
    heavy[:] = False
    begins = _first_needed(daily, morning, heavy, scratch)
    if begins <= day and urgent >= 0:
        # Those in need may be unable to start today, and then another's start is no help.
        heavy[urgent] = True
        heavy[urgent] = _first_needed(daily, morning, heavy, scratch) > begins


@subroutine
def guard_light(daily: DailyTables, morning: Morning, decision: Decision, choose_b: bool) -> None:
    day, light = morning.day, decision.light
    for i in range(len(light)):
        state, hours, cycles = morning.states[i], morning.hours[i], morning.cycles[i]
        if not in_fleet(state, day):
            light[i] = NO_LIGHT
            continue
        flies = day >= state.back and not decision.heavy[i] and not heavy_due(state, hours, cycles)
        if light[i] == NO_LIGHT and flies and light_due(state, hours, cycles):
            light[i] = A_CHECK
        if light[i] == B_CHECK and not daily.hangars.has_b[i]:
            light[i] = A_CHECK
        elif light[i] == A_CHECK and daily.hangars.has_b[i]:
            first, most = release_day(state, day + 1), daily.most[i]
            following = min(fresh_due(state.a, most, first), daily.hangars.tables.fleet[i].until)
            short = choose_b and gauge_due(state.b, morning, i, most, False) < following
            if short or is_due(state.b, hours, cycles):
                light[i] = B_CHECK


@kernel
def guard(
    daily: DailyTables, morning: Morning, decision: Decision, choose_b: bool, scratch: Ints
) -> None:
    """`guarded`, in place. The scratch space is two rows by aircraft."""
    guard_heavy(daily, morning, decision.heavy, scratch)
    guard_light(daily, morning, decision, choose_b)
