"""Which aircraft should have the long ground windows.

Relaxed, every aircraft takes a sliver of the last departure and so reaches the night's last hour.
The relaxation thus cannot tell, and is given a reward for pairing much work with a lonely hour.
"""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from hangarplan.line.labour import labour_until
from hangarplan.line.model import Model
from simulator.arrays import Floats

_REWARD = 0.05  # of an outsourced hour


def rewards(model: Model, values: Floats) -> dict[int, float]:
    """By column of tomorrow's assignment, given the work that the relaxation plans."""
    night, groups = model.night, model.tails.groups[0]
    ends = [group.end for group, lines in groups.items() for _ in lines]
    if not ends:
        return {}
    late = _worth(model, 0, _not_early(model, model.work(values, 0), min(ends)), ends, 1)
    arrivals = [g.arrival for g, lines in groups.items() if g.back == 1 for _ in lines]
    looks_ahead = model.horizon.timed > 1 and arrivals
    early = _worth(model, 1, model.work(values, 1), arrivals, -1) if looks_ahead else {}
    price = _REWARD * night.prices.outsourced_hour
    worth = {
        group: price
        * (late[group.end] + (early[group.arrival] if early and group.back == 1 else 0))
        for group in groups
    }
    return {
        column: float(worth[group][a])
        for (a, number), stay in model.tails.stays.items()
        if number == 0
        for group, column in stay.flies.items()
    }


def _not_early(model: Model, work: Floats, first_end: int) -> Floats:
    """The work that is left when the hours before the last arrival have been shared out."""
    arrivals = np.array([each.arrival for each in model.night.aircraft])
    times = sorted(set(np.minimum(arrivals, first_end).tolist()))
    left = work.copy()
    for start, hours in zip(times, np.diff(labour_until(model.night, 0, times)).T, strict=False):
        here = arrivals <= start
        left[here] *= 1 - np.minimum(hours / np.maximum(left[here].sum(0), 1e-9), 1)
    return left


def _worth(
    model: Model, number: int, work: Floats, times: Sequence[int], sign: int
) -> dict[int, Floats]:
    """By time and aircraft: the hours that it could use from the middle of the night to then."""
    outward = sorted(set(times), key=lambda time: sign * time)
    labour = np.abs(np.diff(labour_until(model.night, number, outward)))
    worth = {outward[0]: np.zeros(len(work))}
    for j, (inner, time) in enumerate(pairwise(outward)):
        company = sum(sign * each >= sign * time for each in times)
        worth[time] = worth[inner] + np.minimum(work, labour[:, j]).sum(1) / company
    return worth
