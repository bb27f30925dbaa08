"""What blackouts and an earlier plan add to the cost of an A-check on each day."""

from dataclasses import dataclass

import numpy as np

from hangarplan.common import defaults
from simulator.arrays import Floats
from simulator.commitments import Blackout
from simulator.problem import Problem
from simulator.schedule import LightDays

# In late days, which no chain has anyway: these only have to outweigh all else.
_BLACKOUT, _FROZEN = 10.0, 1.0
# Of the price of a change, for dates beyond the coming months, which nobody has booked yet.
_LATER = 0.1


@dataclass(frozen=True)
class Kept:
    light_days: LightDays
    change_cost: float
    frozen_days: int


def date_costs(problem: Problem, kept: Kept | None) -> Floats:
    """By aircraft and day."""
    days, late = np.arange(problem.calendar.horizon), problem.prices.late_day
    costs = np.zeros((len(problem.fleet), len(days)))
    for i, aircraft in enumerate(problem.fleet):
        if kept and kept.light_days[i]:
            old = np.isin(days, [check.day for check in kept.light_days[i]])
            change = kept.change_cost * np.where(days < defaults.A_MARGIN_DAYS, 1, _LATER)
            frozen = _FROZEN * late * np.where(old, -1, 1)
            costs[i] = np.where(days < kept.frozen_days, frozen, change * ~old)
        for each in aircraft.commitments:
            if isinstance(each, Blackout):
                costs[i, (each.first_day <= days) & (days <= each.last_day)] = _BLACKOUT * late
    return costs
