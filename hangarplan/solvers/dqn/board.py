"""A plan in the making, as the arrays that compiled placement reads and fills."""

from typing import NamedTuple

import numpy as np

from simulator.arrays import Bools, Floats, Ints, Records
from simulator.days import STATE
from simulator.schedule import empty_schedule
from simulator.simulator import Simulator

# An aircraft's next check.
NEXT = np.dtype(
    [
        ("walked", "i8"),  # the morning on which its state is read
        ("length", "i8"),  # in working days; 0 for an A-check
        ("earliest", "i8"),
        ("sparing", "i8"),  # an earlier start would use the programme up before the horizon
        ("due", "i8"),  # NEVER if it needs none
        ("last", "i8"),  # the last day on time: after `due` only with tolerance
        ("day", "i8"),  # where it would go now; NO_CHECK if none is left to place
        ("cost", "f8"),  # of that
        ("late", "i8"),  # days, likewise
        ("threat", "i8"),  # the late days that it would bring other aircraft there
        ("urgent", "i8"),  # whether it is late, or another's check would make it so
    ]
)
A_CHECK, B_CHECK = 1, 2
# Of numpy's types, as numba would compile a function anew for each of Python's constants.
LOOK, WALK = np.True_, np.False_
BOOK, CANCEL = np.int64(1), np.int64(-1)


class Board(NamedTuple):
    """Tables are by aircraft, then by check or by day, unless they are the whole fleet's."""

    states: Records
    coming: Records
    loss: Floats  # by day of the next check's window: its price there, slots and late days apart
    starts: Ints
    charged: Floats  # by heavy check: what was charged for it before the A dates were known
    sparing: Ints  # by heavy check
    in_hangar: Bools
    light: Ints
    hangar_load: Ints  # by working day
    nearby: Ints  # by day: heavy starts within the gap
    a_free: Ints  # by day: negative where slots were bought
    scratch: Records
    tolerance_price: float


def empty_board(simulator: Simulator) -> Board:
    problem = simulator.problem
    by_day = len(problem.fleet), len(problem.calendar)
    return Board(
        states=np.zeros(len(problem.fleet), STATE),
        coming=np.zeros(len(problem.fleet), NEXT),
        loss=np.zeros(by_day),
        starts=empty_schedule(problem),
        charged=np.zeros(problem.shape),
        sparing=np.zeros(problem.shape, np.int64),
        in_hangar=np.zeros(by_day, np.bool_),
        light=np.zeros(by_day, np.int8),
        hangar_load=np.zeros_like(simulator.tables.hangars),
        nearby=np.zeros(len(problem.calendar), np.int32),
        a_free=problem.a_slots_free(),
        scratch=np.zeros(1, STATE),
        tolerance_price=float(problem.prices.tolerance_use),
    )
