"""Approximate value iteration: what an hour of open work costs, by the days that it has left."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
from scipy.optimize import nnls

from ga.batches import Line
from hangarplan.line.experiment import Experiment
from hangarplan.line.horizon import BUCKETS, ValueFunction
from hangarplan.line.paths import experiment_path
from hangarplan.line.playing import Played, play
from hangarplan.line.policies import Policy
from hangarplan.line.rules import deadline
from scenarios.streams import Stream, random_stream
from simulator.arrays import Floats

PATHS_A_ROUND = 2
_LEAST_DAYS = 10
# An old round counts for less, as another policy played it. The step damps what one grounding says.
_MEMORY, _STEP = 0.9, 0.3


def features(played: Played) -> Floats:
    """Equation 8: the hours left open by days left, of normal tasks and then of critical ones."""
    found = np.zeros((2, BUCKETS))
    for k, task in enumerate(played.night.tasks):
        if k not in played.closed:
            days_left = min(deadline(played.night, task), BUCKETS)
            found[int(task.critical), days_left - 1] += sum(task.hours)
    return found.ravel()


@dataclass(frozen=True)
class Rehearsals:
    """One job plays one path, which no experiment is scored on."""

    experiment: Experiment
    seed: int
    seconds: float

    def __call__(self, job: tuple[int, ValueFunction], line: Line) -> Floats | None:
        """A row for each step: the features, the next night's cost in hours, and its features."""
        index, values = job
        experiment = replace(self.experiment, days=max(self.experiment.days, _LEAST_DAYS))
        rng = random_stream(self.seed, Stream.LINE_TRAINING, index)
        path = replace(experiment_path(experiment, rng, line.cancelled), ends=False)
        seen = []
        for played in play(path, Policy("vfa", self.seconds, values, line.cancelled)):
            if line.cancelled():
                return None
            seen.append((played.outcome.cost / path.prices.outsourced_hour, features(played)))
        return np.array([[*before, cost, *after] for (_, before), (cost, after) in pairwise(seen)])


def improved(values: ValueFunction, rounds: Sequence[Sequence[Floats]]) -> ValueFunction:
    """Regress the next night's cost, and the value of what it leaves, on what was left for it."""
    count, shares = 2 * BUCKETS, np.array([*values.normal, *values.critical])
    steps = np.concatenate([path for paths in rounds for path in paths])
    ages = np.repeat(np.arange(len(rounds))[::-1], [sum(map(len, paths)) for paths in rounds])
    weights = _MEMORY**ages
    table = np.column_stack([steps[:, :count], steps[:, count] + steps[:, count + 1 :] @ shares])
    # Centred, as the constant term decides nothing.
    table = (table - np.average(table, 0, weights)) * np.sqrt(weights)[:, None]
    # More open work never costs less, and neither does work that is due sooner.
    ladder = np.kron(np.eye(2), np.triu(np.ones((BUCKETS, BUCKETS))))
    fitted = ladder @ nnls(table[:, :count] @ ladder, table[:, count])[0]
    mixed = np.round((1 - _STEP) * shares + _STEP * fitted, 4).tolist()
    return ValueFunction(tuple(mixed[:BUCKETS]), tuple(mixed[BUCKETS:]))
