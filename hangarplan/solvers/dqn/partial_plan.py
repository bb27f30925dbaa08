"""A plan in the making, as the arrays that compiled code reads and fills."""

from typing import NamedTuple

import numpy as np

from simulator.arrays import Bools, Floats, Ints, Records
from simulator.days import STATE
from simulator.schedule import empty_schedule
from simulator.simulator import Simulator

# This is an aircraft's next check. Its window is the days from `earliest` to `last_on_time`.
NEXT_CHECK = np.dtype(
    [
        ("state_day", "i8"),  # the morning on which the aircraft's state is read
        ("length", "i8"),  # in working days, or 0 for an A-check
        ("earliest", "i8"),
        ("programme_earliest", "i8"),  # the first start that lets the programme last to the end
        ("due", "i8"),  # NEVER if it needs none
        ("last_on_time", "i8"),  # later than `due` only with tolerance
        ("day", "i8"),  # where it would go now, or NO_CHECK if there is none to place
        ("cost", "f8"),  # of going there
        ("late_days", "i8"),  # likewise
        ("late_days_caused", "i8"),  # what going there would add to the other aircraft's
        ("urgent", "i8"),  # whether it is late, or another aircraft's check would make it so
    ]
)

# These arguments are of numpy's types, as numba compiles a function anew for each Python constant.
FILL_WINDOW = np.True_
ONLY_FLY = np.False_
BOOK = np.int64(1)
CANCEL = np.int64(-1)


class PartialPlan(NamedTuple):
    """The checks placed so far. Tables are by aircraft first, down to `a_checks`."""

    states: Records
    next_checks: Records
    start_costs: Floats  # by day of the next check's window, without slots and late days
    heavy_starts: Ints  # by heavy check
    charged: Floats  # by heavy check: what was charged for it before the A dates were known
    programme_earliest: Ints  # by heavy check
    in_hangar: Bools  # by day
    a_checks: Ints  # by day: an ACheckKind
    hangar_load: Ints  # by working day
    nearby: Ints  # by day: the heavy starts within the gap
    a_slots_free: Ints  # by day, and negative where slots were bought
    scratch: Records  # one STATE, for flying an aircraft ahead
    tolerance_price: float


def empty_plan(simulator: Simulator) -> PartialPlan:
    """Return a plan with no check placed, and with its states and next checks still to be set."""
    problem = simulator.problem
    by_day = len(problem.fleet), len(problem.calendar)
    return PartialPlan(
        states=np.zeros(len(problem.fleet), STATE),
        next_checks=np.zeros(len(problem.fleet), NEXT_CHECK),
        start_costs=np.zeros(by_day),
        heavy_starts=empty_schedule(problem),
        charged=np.zeros(problem.shape),
        programme_earliest=np.zeros(problem.shape, np.int64),
        in_hangar=np.zeros(by_day, np.bool_),
        a_checks=np.zeros(by_day, np.int8),
        hangar_load=np.zeros_like(simulator.tables.hangars),
        nearby=np.zeros(len(problem.calendar), np.int32),
        a_slots_free=problem.a_slots_free(),
        scratch=np.zeros(1, STATE),
        tolerance_price=float(problem.prices.tolerance_use),
    )
