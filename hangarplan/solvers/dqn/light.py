"""A- and B-checks, placed around the heavy ones. Here every day is walked as it will be flown."""

import numpy as np

from hangarplan.solvers.dqn.board import A_CHECK, B_CHECK, BOOK, LOOK, WALK, Board
from hangarplan.solvers.dqn.heavy import heavy_loss
from hangarplan.solvers.dqn.slots import take_slots
from simulator.arrays import Ints, Record
from simulator.compiling import inlined, kernel, subroutine
from simulator.days import (
    HEAVY_LATE,
    LIGHT_LATE,
    ON_TIME,
    pass_day,
    passes_limit,
    start_heavy,
    start_light,
)
from simulator.flying import Flying, Track, period_on, track_of
from simulator.legs import day_back
from simulator.schedule import NO_CHECK
from simulator.tables import NEVER, Tables


@inlined
def _loss(board: Board, state: Record, is_b: bool) -> float:
    unused = max(state.a.left.hours, 0.0) + max(state.b.left.hours, 0.0) * is_b
    return float(unused + (state.a.extended | (state.b.extended * is_b)) * board.tolerance_price)


@subroutine
def _fly(
    tables: Tables, board: Board, track: Track, lengths: Ints, i: int, stop: int, look: np.bool_
) -> tuple[float, bool]:
    """Take a copy, scratch[0], through its listed checks up to `stop`. A look fills the window.

    Gives the cost, less what its heavy checks were charged, and whether a B limit falls due first.
    """
    board.scratch[0] = board.states[i]
    state, check = board.scratch[0], board.coming[i]
    cost, b_first = 0.0, False
    check.due, check.last = NEVER, stop - 1
    for day in range(check.walked, stop):
        period, j = period_on(track, day), state.done
        hours, cycles = period.daily_hours, period.daily_cycles
        if j < board.starts.shape[1] and board.starts[i, j] == day:
            cost += heavy_loss(board, state, tables.is_d[i, j]) - board.charged[i, j]
            start_heavy(state, day, day_back(tables, day, lengths[i, j]), tables.is_d[i, j])
        board.loss[i, day], kind = _loss(board, state, False), board.light[i, day]
        if kind:
            cost += _loss(board, state, kind == B_CHECK)
            start_light(state, kind == B_CHECK)
        a_due, b_due = passes_limit(state.a, hours, cycles), passes_limit(state.b, hours, cycles)
        outcome = pass_day(state, day, hours, cycles, kind != 0)
        cost += (outcome != ON_TIME) * tables.late_day_price
        if look and not kind and outcome != HEAVY_LATE and state.back <= day < state.gone:
            if check.due == NEVER and (a_due or b_due):
                check.due, b_first = day, not a_due
            if outcome == LIGHT_LATE:
                check.last = day
                break
        if look and day >= state.gone:
            check.last = day - 1
            break
    return cost, b_first


@kernel
def advance_light(tables: Tables, flying: Flying, board: Board, i: int) -> float:
    """Start the coming check, if it has a day, and find the next one's window. Gives the cost."""
    check, track, lengths = board.coming[i], track_of(tables, flying, 0, i), flying.lengths[0]
    cost, until, b = 0.0, tables.fleet[i].until, board.states[i].b.limit
    if check.day != NO_CHECK:
        cost = take_slots(tables, board, i, check.day, BOOK) * tables.extra_slot_price
        board.light[i, check.day] = A_CHECK
        # It is a B-check if that would otherwise fall due before the next A-check.
        has_b = min(b.days, b.hours, b.cycles) < NEVER
        if has_b and _fly(tables, board, track, lengths, i, until, LOOK)[1]:
            board.light[i, check.day] = B_CHECK
        cost += _fly(tables, board, track, lengths, i, check.day + 1, WALK)[0]
        board.states[i] = board.scratch[0]
        check.walked = check.day + 1
    check.earliest = check.sparing = check.walked
    _fly(tables, board, track, lengths, i, until, LOOK)
    if check.due == NEVER:
        cost += _fly(tables, board, track, lengths, i, tables.horizon, WALK)[0]
        state = board.scratch[0]
        uses = (state.a.extended | state.b.extended) + (state.c.extended | state.d.extended)
        cost += uses * board.tolerance_price
    return cost
