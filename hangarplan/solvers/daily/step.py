"""One day of the whole fleet: refuse what is illegal, start the checks, and fly."""

import numpy as np

from hangarplan.solvers.daily.policy import B_CHECK, NO_LIGHT, Decision, Morning
from hangarplan.solvers.daily.tables import Hangars, meets_visit
from simulator.arrays import Ints, Record, Records
from simulator.compiling import inlined, kernel, subroutine
from simulator.days import ON_TIME, in_fleet, pass_day, start_heavy, start_light
from simulator.legs import day_back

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
FAULTS = (
    "",
    "a check outside its time in the fleet",
    "a heavy check on a non-working day",
    "a heavy check while it is in one",
    "a heavy check past the end of its programme",
    "a heavy check that overlaps its reserved visit",
    "a heavy check inside the start gap",
    "a B-check, but it has no B-check limits",
)
LEGAL, NOT_IN_FLEET, NOT_WORKING, IN_CHECK, NO_PROGRAMME, ON_VISIT, IN_GAP, NO_B = range(8)


@subroutine
def heavy_fault(hangars: Hangars, state: Record, i: int, day: int, lengths: Ints) -> int:
    """Why its next heavy check may not start that day, the start gap apart."""
    tables = hangars.tables
    if not in_fleet(state, day):
        return NOT_IN_FLEET
    if not hangars.working[day]:
        return NOT_WORKING
    if day < state.back:
        return IN_CHECK
    if state.done >= tables.fleet[i].checks:
        return NO_PROGRAMME
    if meets_visit(tables, i, day, day_back(tables, day, lengths[i, state.done])):
        return ON_VISIT
    return LEGAL


@inlined
def _first_fault(
    hangars: Hangars, morning: Morning, decision: Decision, lengths: Ints
) -> tuple[int, int]:
    day, last_start = morning.day, morning.last_start
    for i in range(len(morning.states)):
        if decision.heavy[i]:
            fault = heavy_fault(hangars, morning.states[i], i, day, lengths)
            if fault != LEGAL:
                return fault, i
            if day - last_start < hangars.tables.start_gap:
                return IN_GAP, i
            last_start = day
        if decision.light[i] != NO_LIGHT and not in_fleet(morning.states[i], day):
            return NOT_IN_FLEET, i
        if decision.light[i] == B_CHECK and not hangars.has_b[i]:
            return NO_B, i
    return LEGAL, 0


@inlined
def has_room(hangars: Hangars, free: Ints, day: int, back: int) -> bool:
    for held in range(day, back):  # noqa: SIM110 - numba compiles no generator
        if free[held] == 0 and hangars.working[held]:
            return False
    return True


@inlined
def take_hangar(hangars: Hangars, free: Ints, day: int, back: int) -> int:
    """Gives the extra slots that the check needs."""
    extra = 0
    for held in range(day, back):
        extra += hangars.working[held] and free[held] == 0
        free[held] = max(free[held] - 1, 0)
    return extra


@inlined
def _open(check: Record, i: int, day: int, gauge: Record) -> None:
    check.aircraft, check.day, check.back = i, day, day + 1
    check.hours, check.unused_hours = gauge.flown, max(gauge.left.hours, 0.0)
    check.extra_slots, check.on_tolerance = 0, gauge.extended != 0
    check.heavy = check.is_b = check.merged = False


@subroutine
def advance(
    hangars: Hangars, morning: Morning, decision: Decision, lengths: Ints, checks: Records
) -> tuple[int, int]:
    """Change the morning's states and hangars to tomorrow's, for a legal decision.

    Gives the number of `checks` that it has filled in, and of aircraft grounded.
    """
    day, count, late, slots = morning.day, 0, 0, hangars.a_slots[morning.day]
    for i in range(len(morning.states)):
        state, light = morning.states[i], decision.light[i]
        if decision.heavy[i]:
            check, is_d = checks[count], hangars.tables.is_d[i, state.done]
            _open(check, i, day, state.c)
            check.heavy, check.back = True, day_back(hangars.tables, day, lengths[i, state.done])
            check.extra_slots = take_hangar(hangars, morning.hangars_free, day, check.back)
            check.on_tolerance |= is_d and state.d.extended != 0
            start_heavy(state, day, check.back, is_d)
            count += 1
        if light != NO_LIGHT:
            check = checks[count]
            _open(check, i, day, state.a)
            check.is_b, check.merged = light == B_CHECK, day < state.back
            if check.is_b:
                check.unused_hours += max(state.b.left.hours, 0.0)
                check.on_tolerance |= state.b.extended != 0
            if not check.merged:
                check.extra_slots, slots = slots <= 0, slots - 1
            start_light(state, check.is_b)
            count += 1
        outcome = pass_day(state, day, morning.hours[i], morning.cycles[i], light != NO_LIGHT)
        late += outcome != ON_TIME
    return count, late


@kernel
def step(
    hangars: Hangars, morning: Morning, decision: Decision, lengths: Ints, checks: Records
) -> tuple[int, int, int, int]:
    """A fault and its aircraft, with nothing changed; or LEGAL, 0 and what `advance` gives."""
    fault, i = _first_fault(hangars, morning, decision, lengths)
    if fault != LEGAL:
        return fault, i, 0, 0
    count, late = advance(hangars, morning, decision, lengths, checks)
    return LEGAL, 0, count, late
