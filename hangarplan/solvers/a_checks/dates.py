"""What blackouts and an earlier plan add to the cost of an A-check on each day."""

import numpy as np

from hangarplan.common import defaults
from hangarplan.solvers.heavy.earlier import EarlierPlan
from simulator.arrays import Floats
from simulator.commitments import Blackout
from simulator.problem import Problem

# These two prices are in late days. No path has a late day, so they only have to outweigh all else.
_BLACKOUT_PRICE = 10.0
_FROZEN_PRICE = 1.0
# Nobody has booked the dates beyond the coming months yet, so a change there costs only this share.
_LATER_CHANGE_SHARE = 0.1


def date_costs(problem: Problem, earlier: EarlierPlan | None) -> Floats:
    """Return the added cost of an A-check in FH, by aircraft and day."""
    days = np.arange(problem.calendar.horizon)
    costs = np.zeros((len(problem.fleet), len(days)))
    for i, aircraft in enumerate(problem.fleet):
        if earlier and earlier.a_check_days[i]:
            costs[i] = _change_costs(problem, earlier, i)
        for commitment in aircraft.commitments:
            if isinstance(commitment, Blackout):
                blacked_out = (commitment.first_day <= days) & (days <= commitment.last_day)
                costs[i, blacked_out] = _BLACKOUT_PRICE * problem.prices.late_day
    return costs


def _change_costs(problem: Problem, earlier: EarlierPlan, i: int) -> Floats:
    """Price each new date of aircraft i. In the frozen days, also reward keeping each old one."""
    days = np.arange(problem.calendar.horizon)
    is_old = np.isin(days, [check.day for check in earlier.a_check_days[i]])
    change = earlier.heavy.change_cost * np.where(
        days < defaults.A_MARGIN_DAYS, 1, _LATER_CHANGE_SHARE
    )
    frozen = _FROZEN_PRICE * problem.prices.late_day
    while_frozen = np.where(is_old, -frozen, frozen)
    afterwards = np.where(is_old, 0.0, change)
    return np.where(days < earlier.heavy.frozen_days, while_frozen, afterwards)
