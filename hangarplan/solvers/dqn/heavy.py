"""Heavy checks, which are placed before any A date is known.

An aircraft does not fly on the day of an A-check, so those days put its heavy check off. Here it is
credited with the fewest such days that it can have, each as quiet as the quietest day so far.
Whatever A dates follow, it then flies no more than was assumed, and its check stays on time.
"""

import numpy as np

from hangarplan.solvers.dqn.board import BOOK, LOOK, WALK, Board
from hangarplan.solvers.dqn.slots import take_slots
from simulator.arrays import Ints, Record
from simulator.compiling import inlined, kernel, subroutine
from simulator.days import heavy_due, is_due, pass_day, passes_limit, restart, start_heavy
from simulator.flying import Flying, Track, a_check_due, allowance, period_on, track_of
from simulator.legs import day_back
from simulator.schedule import NO_CHECK
from simulator.starts import earliest_start
from simulator.tables import NEVER, Tables

# Left for a later check of the same aircraft to find a working day outside the start gap.
_ROOM_DAYS = 7


@inlined
def heavy_loss(board: Board, state: Record, is_d: bool) -> float:
    """The price of starting the check this morning."""
    extended = state.c.extended | (state.d.extended * is_d)
    return float(max(state.c.left.hours, 0.0) + extended * board.tolerance_price)


@subroutine
def _fly(board: Board, track: Track, i: int, is_d: bool, stop: int, look: np.bool_) -> int:
    """Take a copy, scratch[0], up to `stop`. A look fills the window, and gives its last day."""
    board.scratch[0] = board.states[i]
    state, check = board.scratch[0], board.coming[i]
    state.b.left.days = state.b.left.hours = state.b.left.cycles = NEVER
    least_hours = least_cycles = float(NEVER)
    for day in range(check.walked, stop):
        period = period_on(track, day)
        hours, cycles = period.daily_hours, period.daily_cycles
        least_hours, least_cycles = min(least_hours, hours), min(least_cycles, cycles)
        if look and day >= state.back:
            board.loss[i, day] = heavy_loss(board, state, is_d)
            if passes_limit(state.c, hours, cycles) or passes_limit(state.d, 0.0, 0.0):
                check.due = min(check.due, day)
            if heavy_due(state, hours, cycles):
                return day
        in_light = day < state.back or is_due(state.a, hours, cycles)
        if in_light:
            restart(state.a, 1)
            hours, cycles = hours - least_hours, cycles - least_cycles
        pass_day(state, day, hours, cycles, False)
        if in_light:
            state.a.extended = 0
            restart(state.a, 0)
    return stop - 1


@inlined
def _before_d_check(tables: Tables, board: Board, lengths: Ints, i: int) -> int:
    """The last start of a C-check that leaves time for the checks up to the D-check."""
    state, aircraft = board.states[i], tables.fleet[i]
    day = board.coming[i].walked + int(state.d.left.days)
    if day >= aircraft.until or tables.is_d[i, state.done]:
        return NEVER
    for j in range(state.done, aircraft.checks):
        if tables.is_d[i, j]:
            return int(day)
        working_day = tables.worked_before[max(day - _ROOM_DAYS, 0)] - lengths[i, j]
        day = min(tables.working_days[max(working_day, 0)], day - tables.start_gap)
    return NEVER


@kernel
def advance_heavy(tables: Tables, flying: Flying, board: Board, i: int) -> float:
    """Start the coming check, if it has a day, and find the next one's window. Gives the cost."""
    check, track, lengths = board.coming[i], track_of(tables, flying, 0, i), flying.lengths[0]
    cost, j, until = 0.0, board.states[i].done, tables.fleet[i].until
    if check.day != NO_CHECK:
        extra = take_slots(tables, board, i, check.day, BOOK)
        cost, board.charged[i, j] = check.cost, check.cost - extra * tables.extra_slot_price
        _fly(board, track, i, tables.is_d[i, j], check.day, WALK)
        back = day_back(tables, check.day, check.length)
        start_heavy(board.scratch[0], check.day, back, tables.is_d[i, j])
        board.states[i] = board.scratch[0]
        board.starts[i, j] = check.walked = check.day
        for day in range(check.day, back):
            board.in_hangar[i, day] = True
        j += 1
    check.due, check.earliest = NEVER, earliest_start(tables, lengths, i, j, check.walked)
    if j < tables.fleet[i].checks and check.earliest < until:
        last = _fly(board, track, i, tables.is_d[i, j], until, LOOK)
        if check.due != NEVER:
            if check.earliest > last:
                board.loss[i, check.earliest] = board.loss[i, last]
            check.last = max(min(last, _before_d_check(tables, board, lengths, i)), check.earliest)
            check.due = min(check.due, check.last)
            check.sparing, check.length = board.sparing[i, j], lengths[i, j]
    return cost


@kernel
def find_sparing_days(tables: Tables, flying: Flying, sparing: Ints, i: int) -> None:
    """For each check, the first start from which the rest of the programme lasts to the end."""
    aircraft, track, lengths = tables.fleet[i], track_of(tables, flying, 0, i), flying.lengths[0]
    if aircraft.phases_out:
        return
    next_check = next_d_check = aircraft.until
    for j in range(aircraft.checks - 1, -1, -1):
        low, high = 0, aircraft.until
        while low < high:
            day = (low + high) // 2
            back = day_back(tables, day, lengths[i, j])
            lasts = a_check_due(track, back, allowance(aircraft.c_limit)) >= next_check
            if lasts and (not tables.is_d[i, j] or back + aircraft.d_limit >= next_d_check):
                high = day
            else:
                low = day + 1
        sparing[i, j] = low
        next_check = min(low + _ROOM_DAYS, aircraft.until) if low else 0
        if tables.is_d[i, j]:
            next_d_check = next_check
