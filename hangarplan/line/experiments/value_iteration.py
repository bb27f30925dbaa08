"""Approximate value iteration: what an hour of open work costs, by the days that it has left.

A transition is the step from one night to the next, as a row of numbers: the features of the work
that the first night left open, the cost of the second in outsourced hours, and its own features.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from scipy.optimize import nnls

from ga.batches import Channel
from hangarplan.line.experiments.experiment import Experiment
from hangarplan.line.experiments.paths import experiment_path
from hangarplan.line.optimisation.horizon import DAYS_LEFT_CLASSES, ValueFunction
from hangarplan.line.policies.playing import PlayedNight, play_path
from hangarplan.line.policies.policy import Policy
from hangarplan.line.problem.rules import deadline
from scenarios.streams import Stream, random_stream
from simulator.arrays import Floats

# Each round plays this many paths before it fits new values.
PATHS_PER_ROUND = 2
# A training path has at least this many days, however short the experiment is.
_MIN_DAYS = 10
# A round's weight shrinks by this factor with each later round, as another policy played it.
_FORGETTING_FACTOR = 0.9
# The values move this share of the way to the fitted ones, which damps what one grounding says.
_STEP_SIZE = 0.3
# Learnt values are rounded to this many decimals.
_DECIMALS = 4
# There is a feature for each class of days left, for normal work and then for critical work.
_FEATURE_COUNT = 2 * DAYS_LEFT_CLASSES


class TrainingJob(NamedTuple):
    """One path to play, with the values that have been learnt so far."""

    path_index: int
    values: ValueFunction


@dataclass(frozen=True)
class TrainingPaths:
    """What the training jobs share. No comparison of policies is scored on their paths."""

    experiment: Experiment
    seed: int
    seconds: float  # The time limit for each night.

    def __call__(self, job: TrainingJob, channel: Channel) -> Floats | None:
        """Play one path, and return its transitions, or None if the job was cancelled."""
        experiment = replace(self.experiment, days=max(self.experiment.days, _MIN_DAYS))
        rng = random_stream(self.seed, Stream.LINE_TRAINING, job.path_index)
        path = replace(experiment_path(experiment, rng, channel.cancelled), ends=False)
        costs = []
        features = []
        for played in play_path(path, Policy("vfa", self.seconds, job.values, channel.cancelled)):
            if channel.cancelled():
                return None
            costs.append(played.outcome.cost / path.prices.outsourced_hour)
            features.append(_open_work_features(played))
        return np.column_stack([features[:-1], costs[1:], features[1:]])


def updated_values(values: ValueFunction, rounds: Sequence[Sequence[Floats]]) -> ValueFunction:
    """Move the values towards those that best fit the transitions of all rounds so far.

    The fit regresses a night's cost, plus the value of what it leaves, on what was left for it.
    `rounds` holds the transitions of each path, by round, oldest first.
    """
    current = np.array([*values.normal, *values.critical])
    transitions = np.concatenate([path for paths in rounds for path in paths])
    before = transitions[:, :_FEATURE_COUNT]
    cost = transitions[:, _FEATURE_COUNT]
    after = transitions[:, _FEATURE_COUNT + 1 :]
    round_sizes = [sum(len(path) for path in paths) for paths in rounds]
    ages = np.repeat(np.arange(len(rounds))[::-1], round_sizes)
    weights = np.asarray(_FORGETTING_FACTOR**ages, float)
    fitted = _fit(before, cost + after @ current, weights)
    stepped = np.round((1 - _STEP_SIZE) * current + _STEP_SIZE * fitted, _DECIMALS).tolist()
    return ValueFunction(
        normal=tuple(stepped[:DAYS_LEFT_CLASSES]), critical=tuple(stepped[DAYS_LEFT_CLASSES:])
    )


def _open_work_features(played: PlayedNight) -> Floats:
    """Return the hours left open by days left, as in equation 8: normal work, then critical."""
    hours = np.zeros((2, DAYS_LEFT_CLASSES))
    for k, task in enumerate(played.night.tasks):
        if k not in played.closed_tasks:
            days_left = min(deadline(played.night, task), DAYS_LEFT_CLASSES)
            hours[int(task.critical), days_left - 1] += sum(task.hours)
    return hours.ravel()


def _fit(features: Floats, targets: Floats, weights: Floats) -> Floats:
    """Return the weighted least-squares coefficients, kept to a shape that makes sense.

    More open work never costs less, and neither does work that is due sooner. So each coefficient
    is fitted as the next one's plus an increment that cannot be negative.
    """
    table = np.column_stack([features, targets])
    # The table is centred, as the constant term decides nothing.
    table = (table - np.average(table, axis=0, weights=weights)) * np.sqrt(weights)[:, None]
    running_sums = np.kron(np.eye(2), np.triu(np.ones((DAYS_LEFT_CLASSES, DAYS_LEFT_CLASSES))))
    increments, _ = nnls(table[:, :-1] @ running_sums, table[:, -1])
    coefficients: Floats = running_sums @ increments
    return coefficients
