"""Heavy checks, which are placed before any A date is known.

An aircraft does not fly on the day of an A-check, so those days put its heavy check off. Here it is
credited with the fewest such days that it can have, each as quiet as the quietest day so far.
Whatever A dates follow, it then flies no more than was assumed, and its check stays on time.
"""

import numpy as np

from hangarplan.solvers.dqn.partial_plan import BOOK, FILL_WINDOW, ONLY_FLY, PartialPlan
from hangarplan.solvers.dqn.slots import take_slots
from simulator.arrays import Ints, Record
from simulator.compiling import inlined, kernel, subroutine
from simulator.days import (
    lift_limits,
    needs_heavy_check,
    pass_day,
    passes_heavy_limit,
    passes_tolerance,
    restart,
    start_heavy_check,
)
from simulator.flying import (
    AircraftFlying,
    PreparedScenarios,
    allowance,
    due_without_stops,
    flying_of,
    period_on,
)
from simulator.intervals import day_back
from simulator.schedule import NO_CHECK
from simulator.starts import earliest_start
from simulator.tables import NEVER, Tables

# A later check of the same aircraft is left this many days to find a working day outside the gap.
_SLACK_DAYS = 7


@kernel
def advance_heavy_checks(
    tables: Tables, prepared: PreparedScenarios, plan: PartialPlan, i: int
) -> float:
    """Place the next heavy check of aircraft i if it has a day, and find the window of the next.

    Return the cost of the check that is placed.
    """
    check = plan.next_checks[i]
    flying = flying_of(tables, prepared, 0, i)
    cost = 0.0
    if check.day != NO_CHECK:
        cost = check.cost
        _place(tables, plan, flying, i)
    _find_window(tables, plan, flying, prepared.lengths[0], i)
    return cost


@inlined
def heavy_start_cost(plan: PartialPlan, state: Record, is_d: bool) -> float:
    """Return the unused FH, and the price of any tolerance, of a heavy check this morning."""
    cost = max(state.c.left.hours, 0.0)
    if state.c.on_tolerance or (is_d and state.d.on_tolerance):
        cost += plan.tolerance_price
    return float(cost)


@inlined
def _place(tables: Tables, plan: PartialPlan, flying: AircraftFlying, i: int) -> None:
    check = plan.next_checks[i]
    j = plan.states[i].done
    extra = take_slots(tables, plan, i, check.day, BOOK)
    plan.charged[i, j] = check.cost - extra * tables.extra_slot_price
    _fly_ahead(plan, flying, i, tables.is_d[i, j], check.day, ONLY_FLY)
    back = day_back(tables, check.day, check.length)
    start_heavy_check(plan.scratch[0], check.day, back, tables.is_d[i, j])
    plan.states[i] = plan.scratch[0]
    plan.heavy_starts[i, j] = check.day
    check.state_day = check.day
    for day in range(check.day, back):
        plan.in_hangar[i, day] = True


@inlined
def _find_window(
    tables: Tables, plan: PartialPlan, flying: AircraftFlying, lengths: Ints, i: int
) -> None:
    check = plan.next_checks[i]
    j = plan.states[i].done
    until = tables.fleet[i].until
    check.due = NEVER
    check.earliest = earliest_start(tables, lengths, i, j, check.state_day)
    if j >= tables.fleet[i].checks or check.earliest >= until:
        return
    last = _fly_ahead(plan, flying, i, tables.is_d[i, j], until, FILL_WINDOW)
    if check.due == NEVER:
        return
    if check.earliest > last:
        plan.start_costs[i, check.earliest] = plan.start_costs[i, last]
    last = min(last, _in_time_for_d_check(tables, plan, lengths, i))
    check.last_on_time = max(last, check.earliest)
    check.due = min(check.due, check.last_on_time)
    check.programme_earliest = plan.programme_earliest[i, j]
    check.length = lengths[i, j]


@subroutine
def _fly_ahead(
    plan: PartialPlan, flying: AircraftFlying, i: int, is_d: bool, stop: int, fill_window: np.bool_
) -> int:
    """Fly a copy of the aircraft's state, in `plan.scratch`, up to `stop`.

    To fill the window is to set the due day and each day's start cost, and to stop on the last day
    on time. The result is the last day reached.
    """
    plan.scratch[0] = plan.states[i]
    state = plan.scratch[0]
    check = plan.next_checks[i]
    lift_limits(state.b)
    quietest_hours = float(NEVER)
    quietest_cycles = float(NEVER)
    for day in range(check.state_day, stop):
        period = period_on(flying, day)
        hours = period.daily_hours
        cycles = period.daily_cycles
        quietest_hours = min(quietest_hours, hours)
        quietest_cycles = min(quietest_cycles, cycles)
        if fill_window and day >= state.back:
            plan.start_costs[i, day] = heavy_start_cost(plan, state, is_d)
            if passes_heavy_limit(state, hours, cycles):
                check.due = min(check.due, day)
            if needs_heavy_check(state, hours, cycles):
                return day
        # The day of an A-check is flown, less the credit, and then the A counters start again.
        in_a_check = day < state.back or passes_tolerance(state.a, hours, cycles)
        if in_a_check:
            restart(state.a, 1)
            hours -= quietest_hours
            cycles -= quietest_cycles
        pass_day(state, day, hours, cycles, False)
        if in_a_check:
            state.a.on_tolerance = 0
            restart(state.a, 0)
    return stop - 1


@inlined
def _in_time_for_d_check(tables: Tables, plan: PartialPlan, lengths: Ints, i: int) -> int:
    """Return the last start of a C-check that leaves time for the checks up to the D-check."""
    state = plan.states[i]
    aircraft = tables.fleet[i]
    day = plan.next_checks[i].state_day + int(state.d.left.days)
    if day >= aircraft.until or tables.is_d[i, state.done]:
        return NEVER
    for j in range(state.done, aircraft.checks):
        if tables.is_d[i, j]:
            return int(day)
        working_day = tables.worked_before[max(day - _SLACK_DAYS, 0)] - lengths[i, j]
        day = min(tables.working_days[max(working_day, 0)], day - tables.start_gap)
    return NEVER


@kernel
def fill_programme_earliest(tables: Tables, prepared: PreparedScenarios, out: Ints, i: int) -> None:
    """Find the first start of each check of aircraft i that lets its programme last to the end.

    This works back from the last check, and bisects for each.
    """
    aircraft = tables.fleet[i]
    if aircraft.phases_out:
        return
    flying = flying_of(tables, prepared, 0, i)
    next_check = aircraft.until
    next_d_check = aircraft.until
    for j in range(aircraft.checks - 1, -1, -1):
        low = 0
        high = aircraft.until
        while low < high:
            day = (low + high) // 2
            back = day_back(tables, day, prepared.lengths[0, i, j])
            c_lasts = due_without_stops(flying, back, allowance(aircraft.c_limit)) >= next_check
            d_lasts = not tables.is_d[i, j] or back + aircraft.d_limit >= next_d_check
            if c_lasts and d_lasts:
                high = day
            else:
                low = day + 1
        out[i, j] = low
        next_check = min(low + _SLACK_DAYS, aircraft.until) if low else 0
        if tables.is_d[i, j]:
            next_d_check = next_check
