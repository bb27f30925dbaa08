"""Which aircraft should have the long ground windows.

In the relaxation every aircraft can take a sliver of the last departure, and so reach the night's
last hour. The relaxation thus cannot tell who should have that line. It is given a small reward
for pairing an aircraft that has much work with hours in which few others are on the ground.
"""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from hangarplan.line.optimisation.night_model import NightModel
from hangarplan.line.problem.labour import rostered_hours_between
from hangarplan.line.problem.night import Night
from simulator.arrays import Floats

# The reward for an hour of labour that a window brings within reach, in outsourced hours.
_REWARD_PER_HOUR = 0.05
# This floor on a sum of hours avoids a division by zero.
_TINY_HOURS = 1e-9


def window_rewards(model: NightModel, values: Floats) -> dict[int, float]:
    """Return a reward for each column that flies a line tomorrow, given a relaxed solution."""
    groups = model.tails.groups[0]
    if not groups:
        return {}
    by_departure = _hours_gained_by_leaving_late(model, values)
    by_arrival = _hours_gained_by_returning_early(model, values)
    price = _REWARD_PER_HOUR * model.night.prices.outsourced_hour
    rewards = {}
    for group in groups:
        hours = by_departure[group.window_end]
        if by_arrival and group.back == 1:
            hours = hours + by_arrival[group.arrival]
        rewards[group] = price * hours
    return {
        column: float(rewards[group][a])
        for a, stay in model.tails.stays[0].items()
        for group, column in stay.flies.items()
    }


def _hours_gained_by_leaving_late(model: NightModel, values: Floats) -> dict[int, Floats]:
    """Return, by the end of tonight's window and by aircraft, the hours that it adds."""
    ends = [group.window_end for group, lines in model.tails.groups[0].items() for _ in lines]
    work = _work_left_after_arrivals(model.night, model.planned_hours(values, 0), min(ends))
    return _hours_gained(model.night, 0, work, outward_times=sorted(ends))


def _hours_gained_by_returning_early(model: NightModel, values: Floats) -> dict[int, Floats]:
    """Return, by tomorrow night's arrival and by aircraft, the hours that it adds."""
    groups = model.tails.groups[0]
    arrivals = [group.arrival for group, lines in groups.items() if group.back == 1 for _ in lines]
    if model.horizon.timed_nights < 2 or not arrivals:
        return {}
    work = model.planned_hours(values, 1)
    return _hours_gained(model.night, 1, work, outward_times=sorted(arrivals, reverse=True))


def _work_left_after_arrivals(night: Night, work: Floats, first_end: int) -> Floats:
    """Return the work that is left when the hours before the last arrival have been shared out."""
    arrivals = np.array([aircraft.arrival for aircraft in night.aircraft])
    times = sorted(set(np.minimum(arrivals, first_end).tolist()))
    rostered = rostered_hours_between(night, 0, times)
    left = work.copy()
    for span, start in enumerate(times[:-1]):
        is_in = arrivals <= start
        waiting = np.maximum(left[is_in].sum(axis=0), _TINY_HOURS)
        left[is_in] *= 1 - np.minimum(rostered[:, span] / waiting, 1)
    return left


def _hours_gained(
    night: Night, night_index: int, work: Floats, outward_times: Sequence[int]
) -> dict[int, Floats]:
    """Return, by time and aircraft, the hours that it could use from the night's middle to then.

    `outward_times` has one time for each line, in order away from the middle of the night. `work`
    is by aircraft and skill. A span's hours count for less, the more lines share them.
    """
    times = list(dict.fromkeys(outward_times))
    rostered = np.abs(rostered_hours_between(night, night_index, times))
    gained = {times[0]: np.zeros(len(work))}
    for span, (inner, outer) in enumerate(pairwise(times)):
        lines_sharing = len(outward_times) - outward_times.index(outer)
        usable = np.minimum(work, rostered[:, span]).sum(axis=1)
        gained[outer] = gained[inner] + usable / lines_sharing
    return gained
