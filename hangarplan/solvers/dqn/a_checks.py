"""A- and B-checks, placed around the heavy ones. Here every day is walked as it will be flown."""

import numpy as np

from hangarplan.solvers.dqn.heavy_checks import heavy_start_cost
from hangarplan.solvers.dqn.partial_plan import BOOK, FILL_WINDOW, ONLY_FLY, PartialPlan
from hangarplan.solvers.dqn.slots import take_slots
from simulator.arrays import Ints, Record
from simulator.compiling import inlined, kernel, subroutine
from simulator.days import DayOutcome, pass_day, passes_limit, start_a_check, start_heavy_check
from simulator.flying import AircraftFlying, PreparedScenarios, flying_of, period_on
from simulator.intervals import day_back
from simulator.schedule import NO_CHECK, ACheckKind
from simulator.tables import NEVER, Tables


@kernel
def advance_a_checks(
    tables: Tables, prepared: PreparedScenarios, plan: PartialPlan, i: int
) -> float:
    """Place the next A-check of aircraft i if it has a day, and find the window of the next.

    Return the cost of the days up to that check, and to the horizon if it needs no more.
    """
    check = plan.next_checks[i]
    flying = flying_of(tables, prepared, 0, i)
    lengths = prepared.lengths[0]
    until = tables.fleet[i].until
    cost = 0.0
    if check.day != NO_CHECK:
        cost = take_slots(tables, plan, i, check.day, BOOK) * tables.extra_slot_price
        plan.a_checks[i, check.day] = ACheckKind.A
        # It is a B-check if that would otherwise fall due before the next A-check.
        b_limit = plan.states[i].b.limit
        if min(b_limit.days, b_limit.hours, b_limit.cycles) < NEVER:
            _, b_due_first = _fly_ahead(tables, plan, flying, lengths, i, until, FILL_WINDOW)
            if b_due_first:
                plan.a_checks[i, check.day] = ACheckKind.B
        cost += _fly_ahead(tables, plan, flying, lengths, i, check.day + 1, ONLY_FLY)[0]
        plan.states[i] = plan.scratch[0]
        check.state_day = check.day + 1
    check.earliest = check.state_day
    check.programme_earliest = check.state_day
    _fly_ahead(tables, plan, flying, lengths, i, until, FILL_WINDOW)
    if check.due == NEVER:
        cost += _fly_ahead(tables, plan, flying, lengths, i, tables.horizon, ONLY_FLY)[0]
        state = plan.scratch[0]
        open_a_use = state.a.on_tolerance | state.b.on_tolerance
        open_heavy_use = state.c.on_tolerance | state.d.on_tolerance
        cost += (open_a_use + open_heavy_use) * plan.tolerance_price
    return cost


@inlined
def _start_cost(plan: PartialPlan, state: Record, is_b: bool) -> float:
    """Return the unused FH, and the price of any tolerance, of an A-check this morning."""
    cost = max(state.a.left.hours, 0.0)
    if is_b:
        cost += max(state.b.left.hours, 0.0)
    if state.a.on_tolerance or (is_b and state.b.on_tolerance):
        cost += plan.tolerance_price
    return float(cost)


@subroutine
def _fly_ahead(
    tables: Tables,
    plan: PartialPlan,
    flying: AircraftFlying,
    lengths: Ints,
    i: int,
    stop: int,
    fill_window: np.bool_,
) -> tuple[float, bool]:
    """Take a copy of the aircraft's state, in `plan.scratch`, through its checks up to `stop`.

    To fill the window is to set the due day and the last day on time, and to stop there. Return the
    cost, less what its heavy checks were charged, and whether a B limit falls due first.
    """
    plan.scratch[0] = plan.states[i]
    state = plan.scratch[0]
    check = plan.next_checks[i]
    check.due = NEVER
    check.last_on_time = stop - 1
    cost = 0.0
    b_due_first = False
    for day in range(check.state_day, stop):
        period = period_on(flying, day)
        hours = period.daily_hours
        cycles = period.daily_cycles
        j = state.done
        if j < plan.heavy_starts.shape[1] and plan.heavy_starts[i, j] == day:
            cost += heavy_start_cost(plan, state, tables.is_d[i, j]) - plan.charged[i, j]
            start_heavy_check(state, day, day_back(tables, day, lengths[i, j]), tables.is_d[i, j])
        plan.start_costs[i, day] = _start_cost(plan, state, False)
        in_a_check = plan.a_checks[i, day] != ACheckKind.NONE
        if in_a_check:
            is_b = plan.a_checks[i, day] == ACheckKind.B
            cost += _start_cost(plan, state, is_b)
            start_a_check(state, is_b)
        a_due = passes_limit(state.a, hours, cycles)
        b_due = passes_limit(state.b, hours, cycles)
        outcome = pass_day(state, day, hours, cycles, in_a_check)
        if outcome != DayOutcome.ON_TIME:
            cost += tables.late_day_price
        if not fill_window:
            continue
        if day >= state.gone:
            check.last_on_time = day - 1
            break
        if in_a_check or day < state.back or outcome == DayOutcome.LATE_FOR_HEAVY_CHECK:
            continue
        if check.due == NEVER and (a_due or b_due):
            check.due = day
            b_due_first = not a_due
        if outcome == DayOutcome.LATE_FOR_A_CHECK:
            check.last_on_time = day
            break
    return cost, b_due_first
