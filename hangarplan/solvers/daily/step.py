"""One day of the whole fleet: refuse what is illegal, start the checks, and fly."""

from enum import IntEnum

import numpy as np

from hangarplan.solvers.daily.policy import Decision, Morning
from hangarplan.solvers.daily.tables import StartRules
from simulator.arrays import Ints, Record, Records
from simulator.compiling import inlined, kernel, subroutine
from simulator.days import DayOutcome, in_fleet, pass_day, start_a_check, start_heavy_check
from simulator.intervals import day_back
from simulator.schedule import ACheckKind
from simulator.starts import clear_of_visits

# This records a check that has started.
CHECK = np.dtype(
    [
        ("aircraft", "i4"),
        ("day", "i4"),
        ("back", "i4"),  # the day after it ends
        ("hours", "f8"),  # flown since the previous check of its kind
        ("unused_hours", "f8"),
        ("extra_slots", "i4"),
        ("on_tolerance", "?"),
        ("heavy", "?"),
        ("is_b", "?"),
        ("merged", "?"),
    ],
    align=True,
)


class Fault(IntEnum):
    """Why a check may not start."""

    NONE = 0
    NOT_IN_FLEET = 1
    NOT_A_WORKING_DAY = 2
    ALREADY_IN_CHECK = 3
    PROGRAMME_ENDED = 4
    OVERLAPS_VISIT = 5
    INSIDE_START_GAP = 6
    NO_B_LIMITS = 7


FAULT_MESSAGES = {
    Fault.NOT_IN_FLEET: "a check outside its time in the fleet",
    Fault.NOT_A_WORKING_DAY: "a heavy check on a non-working day",
    Fault.ALREADY_IN_CHECK: "a heavy check while it is in one",
    Fault.PROGRAMME_ENDED: "a heavy check past the end of its programme",
    Fault.OVERLAPS_VISIT: "a heavy check that overlaps its reserved visit",
    Fault.INSIDE_START_GAP: "a heavy check inside the start gap",
    Fault.NO_B_LIMITS: "a B-check, but it has no B-check limits",
}


@kernel
def step(
    rules: StartRules, morning: Morning, decision: Decision, lengths: Ints, checks: Records
) -> tuple[int, int, int, int]:
    """Carry a decision out, which changes the morning's states and free hangars to tomorrow's.

    Return a Fault's number, the aircraft at fault, the number of `checks` filled in, and the number
    of aircraft that are late. If there is a fault, nothing has changed.
    """
    fault, i = _first_fault(rules, morning, decision, lengths)
    if fault != Fault.NONE:
        return fault.value, i, 0, 0
    started, late = _start_checks_and_fly(rules, morning, decision, lengths, checks)
    return Fault.NONE.value, 0, started, late


@subroutine
def heavy_fault(rules: StartRules, state: Record, i: int, day: int, lengths: Ints) -> Fault:
    """Return why the next heavy check of aircraft i may not start that day, the start gap apart."""
    if not in_fleet(state, day):
        return Fault.NOT_IN_FLEET
    if not rules.working[day]:
        return Fault.NOT_A_WORKING_DAY
    if day < state.back:
        return Fault.ALREADY_IN_CHECK
    if state.done >= rules.tables.fleet[i].checks:
        return Fault.PROGRAMME_ENDED
    if not clear_of_visits(rules.tables, i, day, lengths[i, state.done]):
        return Fault.OVERLAPS_VISIT
    return Fault.NONE


@inlined
def has_room(rules: StartRules, hangars_free: Ints, start: int, back: int) -> bool:
    """Return whether a hangar is free on each working day from `start` to before `back`."""
    for day in range(start, back):  # noqa: SIM110 - numba compiles no generator
        if hangars_free[day] == 0 and rules.working[day]:
            return False
    return True


@inlined
def take_hangar(rules: StartRules, hangars_free: Ints, start: int, back: int) -> int:
    """Take a hangar from `start` to before `back`, and return the extra slots that this needs."""
    extra_slots = 0
    for day in range(start, back):
        extra_slots += rules.working[day] and hangars_free[day] == 0
        hangars_free[day] = max(hangars_free[day] - 1, 0)
    return extra_slots


@inlined
def _first_fault(
    rules: StartRules, morning: Morning, decision: Decision, lengths: Ints
) -> tuple[Fault, int]:
    day = morning.day
    last_start = morning.last_start
    for i in range(len(morning.states)):
        if decision.heavy[i]:
            fault = heavy_fault(rules, morning.states[i], i, day, lengths)
            if fault != Fault.NONE:
                return fault, i
            if day - last_start < rules.tables.start_gap:
                return Fault.INSIDE_START_GAP, i
            last_start = day
        if decision.a_checks[i] != ACheckKind.NONE and not in_fleet(morning.states[i], day):
            return Fault.NOT_IN_FLEET, i
        if decision.a_checks[i] == ACheckKind.B and not rules.has_b[i]:
            return Fault.NO_B_LIMITS, i
    return Fault.NONE, 0


@subroutine
def _start_checks_and_fly(
    rules: StartRules, morning: Morning, decision: Decision, lengths: Ints, checks: Records
) -> tuple[int, int]:
    day = morning.day
    a_slots = rules.a_slots[day]
    started = 0
    late = 0
    for i in range(len(morning.states)):
        state = morning.states[i]
        if decision.heavy[i]:
            _start_heavy_check(rules, morning, i, lengths[i, state.done], checks[started])
            started += 1
        in_a_check = decision.a_checks[i] != ACheckKind.NONE
        if in_a_check:
            check = checks[started]
            _start_a_check(morning, i, decision.a_checks[i] == ACheckKind.B, check)
            if not check.merged:
                check.extra_slots = a_slots <= 0
                a_slots -= 1
            started += 1
        outcome = pass_day(state, day, morning.hours[i], morning.cycles[i], in_a_check)
        late += outcome != DayOutcome.ON_TIME
    return started, late


@inlined
def _start_heavy_check(
    rules: StartRules, morning: Morning, i: int, length: int, check: Record
) -> None:
    day = morning.day
    state = morning.states[i]
    is_d = rules.tables.is_d[i, state.done]
    _record(check, i, day, state.c)
    check.heavy = True
    check.back = day_back(rules.tables, day, length)
    check.extra_slots = take_hangar(rules, morning.hangars_free, day, check.back)
    if is_d and state.d.on_tolerance:
        check.on_tolerance = True
    start_heavy_check(state, day, check.back, is_d)


@inlined
def _start_a_check(morning: Morning, i: int, is_b: bool, check: Record) -> None:
    state = morning.states[i]
    _record(check, i, morning.day, state.a)
    check.merged = morning.day < state.back
    if is_b:
        check.is_b = True
        check.unused_hours += max(state.b.left.hours, 0.0)
        check.on_tolerance |= state.b.on_tolerance != 0
    start_a_check(state, is_b)


@inlined
def _record(check: Record, i: int, day: int, counters: Record) -> None:
    """Overwrite every field, as for a plain check of one day that restarts these counters."""
    check.aircraft = i
    check.day = day
    check.back = day + 1
    check.hours = counters.hours_flown
    check.unused_hours = max(counters.left.hours, 0.0)
    check.extra_slots = 0
    check.on_tolerance = counters.on_tolerance != 0
    check.heavy = False
    check.is_b = False
    check.merged = False
