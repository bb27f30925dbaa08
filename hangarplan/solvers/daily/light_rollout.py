"""The thrifty policy's A-checks, run ahead around the heavy checks that `rollout` foresees."""

import math

from hangarplan.solvers.daily.due import day_passing, release_day
from hangarplan.solvers.daily.policy import Morning
from hangarplan.solvers.daily.rollout import left_of, soonest_of
from simulator.arrays import Floats, Ints, Record, Records
from simulator.compiling import inlined
from simulator.tables import EPS, NEVER


@inlined
def _expect_light(each: Record, totals: Floats) -> None:
    due = day_passing(totals, each.release, each.last, each.hours, each.cycles)
    each.due = due if due < each.until else NEVER


@inlined
def _restart_light(each: Record, state: Record, totals: Floats, first: int) -> None:
    """B-checks take the place of A-checks, and so add none."""
    a, b = state.a.limit, state.b.limit
    each.release, each.last = first, first + math.floor(min(a.days, b.days) + EPS)
    each.hours, each.cycles = min(a.hours, b.hours), min(a.cycles, b.cycles)
    _expect_light(each, totals)


@inlined
def _stay_in(each: Record, state: Record, totals: Floats, back: int, a_days: int) -> None:
    """Through a heavy check, into which an A-check is merged if it would be due soon after."""
    each.release = back
    _expect_light(each, totals)
    if each.due - back <= a_days:
        _restart_light(each, state, totals, back)


@inlined
def roll_light(
    a_slots: Ints,
    morning: Morning,
    a_days: int,
    stop: int,
    totals: Floats,
    ahead: Records,
    starts: Records,
) -> int:
    """Gives the extra slots, around these heavy starts. `ahead` is as `roll_heavy` left it."""
    for i in range(len(ahead)):
        state, each = morning.states[i], ahead[i]
        clock = max(morning.day, state.in_service)
        a, b = left_of(state.a, clock), left_of(state.b, clock)
        each.last, each.hours, each.cycles = min(a[0], b[0]), min(a[1], b[1]), min(a[2], b[2])
        # A margin below 0 merges nothing.
        margin = a_days if state.back > clock else -1
        _stay_in(each, state, totals[i], release_day(state, clock), margin)
    extra, started, soonest = 0, 0, soonest_of(ahead)
    for day in range(morning.day, stop):
        while started < len(starts) and starts[started].day == day:
            i, back = starts[started].aircraft, starts[started].back
            each, since = ahead[i], min(ahead[i].release, day)
            each.hours -= totals[i, day, 0] - totals[i, since, 0]
            each.cycles -= totals[i, day, 1] - totals[i, since, 1]
            _stay_in(each, morning.states[i], totals[i], back, a_days)
            started, soonest = started + 1, soonest_of(ahead)
        slots = a_slots[day]
        while soonest <= day + (a_days if slots > 0 else 0):
            first, earliest = -1, day + a_days + 1
            for i in range(len(ahead)):
                if ahead[i].due < earliest and ahead[i].release <= day:
                    first, earliest = i, ahead[i].due
            if first < 0:
                break
            extra, slots = extra + (slots <= 0), slots - 1
            _restart_light(ahead[first], morning.states[first], totals[first], day + 1)
            soonest = soonest_of(ahead)
    return extra
