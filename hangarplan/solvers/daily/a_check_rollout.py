"""The thrifty policy's A-checks, run ahead around the heavy checks that its rollout foresees."""

from hangarplan.solvers.daily.due import first_available_day
from hangarplan.solvers.daily.guard import NO_AIRCRAFT
from hangarplan.solvers.daily.heavy_rollout import left_in_rollout, soonest_due
from hangarplan.solvers.daily.policy import Morning
from simulator.arrays import Floats, Ints, Record, Records
from simulator.compiling import inlined
from simulator.due import CYCLES, HOURS, due_day, whole_days
from simulator.tables import NEVER


@inlined
def roll_out_a_checks(
    a_slots: Ints,
    morning: Morning,
    threshold_days: int,
    stop: int,
    totals: Floats,
    next_checks: Records,
    heavy_starts: Records,
) -> int:
    """Run from this morning to `stop`, flying as `totals` do, and return the extra A slots.

    `next_checks` must be as the heavy rollout left them, as that finds when each aircraft leaves.
    """
    _read_morning(morning, threshold_days, totals, next_checks)
    extra_slots = 0
    started = 0
    soonest = soonest_due(next_checks)
    for day in range(morning.day, stop):
        while started < len(heavy_starts) and heavy_starts[started].day == day:
            i = heavy_starts[started].aircraft
            check = next_checks[i]
            since = min(check.release, day)
            check.hours_left -= totals[i, day, HOURS] - totals[i, since, HOURS]
            check.cycles_left -= totals[i, day, CYCLES] - totals[i, since, CYCLES]
            check.release = heavy_starts[started].back
            _set_due(check, totals[i])
            _merge_if_due_soon(check, morning.states[i], totals[i], threshold_days)
            started += 1
            soonest = soonest_due(next_checks)
        slots = a_slots[day]
        # A free slot goes to any check within the threshold. An extra one is only for one due.
        while soonest <= day + (threshold_days if slots > 0 else 0):
            i = _most_urgent(next_checks, day, threshold_days)
            if i == NO_AIRCRAFT:
                break
            extra_slots += slots <= 0
            slots -= 1
            _restart(next_checks[i], morning.states[i], totals[i], day + 1)
            soonest = soonest_due(next_checks)
    return extra_slots


@inlined
def _read_morning(
    morning: Morning, threshold_days: int, totals: Floats, next_checks: Records
) -> None:
    """Set up each aircraft's next A-check."""
    for i in range(len(next_checks)):
        state = morning.states[i]
        check = next_checks[i]
        read_on = max(morning.day, state.in_service)
        a_due, a_hours, a_cycles = left_in_rollout(state.a, read_on)
        b_due, b_hours, b_cycles = left_in_rollout(state.b, read_on)
        check.calendar_due = min(a_due, b_due)
        check.hours_left = min(a_hours, b_hours)
        check.cycles_left = min(a_cycles, b_cycles)
        check.release = first_available_day(state, read_on)
        _set_due(check, totals[i])
        if state.back > read_on:
            _merge_if_due_soon(check, state, totals[i], threshold_days)


@inlined
def _set_due(check: Record, totals: Floats) -> None:
    due = due_day(totals, check.release, check.calendar_due, check.hours_left, check.cycles_left)
    check.due = due if due < check.until else NEVER


@inlined
def _restart(check: Record, state: Record, totals: Floats, release: int) -> None:
    """Do the A-check. B-checks take the place of A-checks, and so add none."""
    a_limit = state.a.limit
    b_limit = state.b.limit
    check.release = release
    check.calendar_due = release + whole_days(min(a_limit.days, b_limit.days))
    check.hours_left = min(a_limit.hours, b_limit.hours)
    check.cycles_left = min(a_limit.cycles, b_limit.cycles)
    _set_due(check, totals)


@inlined
def _merge_if_due_soon(check: Record, state: Record, totals: Floats, threshold_days: int) -> None:
    """Merge the A-check into the heavy check under way, if it would be due soon after that."""
    if check.due - check.release <= threshold_days:
        _restart(check, state, totals, check.release)


@inlined
def _most_urgent(next_checks: Records, day: int, threshold_days: int) -> int:
    """Return the aircraft due first, of those that are flying and within the threshold, if any."""
    chosen = NO_AIRCRAFT
    due_before = day + threshold_days + 1
    for i in range(len(next_checks)):
        if next_checks[i].due < due_before and next_checks[i].release <= day:
            chosen = i
            due_before = next_checks[i].due
    return chosen
