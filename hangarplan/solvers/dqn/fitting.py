"""The training loop: play an episode, learn from the memory, and keep the best model so far."""

import math
import time
from collections.abc import Callable
from dataclasses import dataclass
from enum import IntEnum
from importlib.util import find_spec
from statistics import fmean
from typing import NamedTuple

import numpy as np

from hangarplan.common.errors import InputError
from hangarplan.common.progress import Progress, Watcher
from hangarplan.solvers.dqn.episode import at_random
from hangarplan.solvers.dqn.features import A_HOURS_UNIT, HEAVY_HOURS_UNIT
from hangarplan.solvers.dqn.judging import figures_of, judge
from hangarplan.solvers.dqn.model import Model
from hangarplan.solvers.dqn.replay import Moves
from hangarplan.solvers.dqn.starting_states import disturbed
from scenarios.streams import Stream, random_stream
from simulator.problem import Problem
from simulator.simulator import Scenarios

# A fleet up to this size gets the full number of episodes and states. A larger one gets fewer.
_FULL_EFFORT_FLEET = 60
# Training plays this many episodes by default.
EPISODES = 800
_FEWEST_EPISODES = 20
# Models are compared on this many starting states, which are never trained on.
VALIDATION_STATES = 16
_FEWEST_VALIDATION_STATES = 2
# A model is validated about this many times, with a number of episodes between in these bounds.
_VALIDATIONS = 10
_FEWEST_EPISODES_BETWEEN = 5
_MOST_EPISODES_BETWEEN = 50
# The chance of a random choice falls from 1 over this share of the training, to no less than this.
_EXPLORING_SHARE = 0.5
_LEAST_EXPLORATION = 0.05
# The learning rate falls by this share over the training.
_LEARNING_RATE_DECAY = 0.9
# One late day would otherwise outweigh a whole memory of ordinary moves.
_LARGEST_REWARD = 30.0


class _Draws(IntEnum):
    """The uses of randomness within Stream.TRAINING."""

    STARTING_STATES = 0
    VALIDATION = 1
    EXPLORATION = 2
    LEARNING = 3


class CurvePoint(NamedTuple):
    """One episode on the learning curve. Its costs are the simulator's."""

    episode: int
    exploration: float
    cost: float
    validation_cost: float | None


@dataclass(frozen=True, eq=False)
class Fit:
    """The model that did best on the validation states, and how the training went."""

    model: Model
    kept: CurvePoint  # the episode after which the model was taken
    curve: list[CurvePoint]
    validation: list[Problem]
    stopped_by: str  # "episodes", "time_limit" or "interrupt"


def affordable(plans: int, problem: Problem, fewest: int) -> int:
    """Cut a number of plans for a large fleet, as each takes at least the square of its size."""
    return min(max(int(plans * (_FULL_EFFORT_FLEET / len(problem.fleet)) ** 2), fewest), plans)


def require_extra() -> None:
    """Raise InputError unless the libraries that training needs are installed."""
    missing = [name for name in ("gymnasium", "jax", "optax") if not find_spec(name)]
    if missing:
        raise InputError(
            f"training needs {', '.join(missing)}: install the extra `rl`, "
            'with pip install "hangarplan[rl]"'
        )


def fit(
    problem: Problem,
    nominal: Scenarios,
    seed: int,
    episodes: int | None,
    time_limit: float | None,
    watch: Watcher,
    cancelled: Callable[[], bool],
) -> Fit:
    """Train a model on disturbed starting states of the problem, for one episode at least.

    With a time limit and no number of episodes, training fills the time.
    """
    require_extra()
    watch(Progress("Preparing to train"))
    agent = _Agent(problem, nominal, seed)
    began = time.monotonic()
    usual_episodes = affordable(EPISODES, problem, _FEWEST_EPISODES)
    if not episodes and not time_limit:
        episodes = usual_episodes
    validate_every = (episodes or usual_episodes) // _VALIDATIONS
    validate_every = min(max(validate_every, _FEWEST_EPISODES_BETWEEN), _MOST_EPISODES_BETWEEN)
    validation = _validation_states(problem, seed)

    curve: list[CurvePoint] = []
    best: tuple[Model, CurvePoint] | None = None
    best_cost = math.inf
    share_done = 0.0
    stopped_by = None
    while best is None or stopped_by is None:
        number = len(curve) + 1
        exploration = max(1 - share_done / _EXPLORING_SHARE, _LEAST_EXPLORATION)
        cost = agent.train_on_episode(exploration, 1 - _LEARNING_RATE_DECAY * share_done)
        point = CurvePoint(number, round(exploration, 4), cost, None)
        time_used = (time.monotonic() - began) / time_limit if time_limit else 0.0
        # With a number of episodes the clock can only stop training, so that a seed repeats.
        share_done = number / episodes if episodes else min(time_used, 1)
        stopped_by = _reason_to_stop(number == episodes, cancelled(), time_used >= 1)
        if stopped_by or best is None or number % validate_every == 0:
            model = agent.model()
            mean_cost = round(fmean(judge(each, nominal, model)["cost"] for each in validation), 1)
            point = point._replace(validation_cost=mean_cost)
            if best is None or mean_cost < best_cost:
                best = model, point
                best_cost = mean_cost
        curve.append(point)
        watch(Progress("Training", min(max(share_done, time_used), 1), best_cost))
    model, kept = best
    return Fit(model, kept, curve, validation, stopped_by)


def _validation_states(problem: Problem, seed: int) -> list[Problem]:
    rng = random_stream(seed, Stream.TRAINING, _Draws.VALIDATION)
    count = affordable(VALIDATION_STATES, problem, _FEWEST_VALIDATION_STATES)
    return [disturbed(problem, rng) for _ in range(count)]


def _reason_to_stop(all_played: bool, interrupted: bool, out_of_time: bool) -> str | None:
    if all_played:
        return "episodes"
    if interrupted:
        return "interrupt"
    return "time_limit" if out_of_time else None


class _Agent:
    """A learner for each kind of check, and the environment in which they play."""

    def __init__(self, problem: Problem, nominal: Scenarios, seed: int) -> None:
        # These modules need the extra `rl`, which planning with a trained model does not.
        from hangarplan.solvers.dqn.environment import CheckScheduling
        from hangarplan.solvers.dqn.learner import Learner

        self._nominal = nominal
        self._environment = CheckScheduling(problem, nominal)
        self._environment.np_random = random_stream(seed, Stream.TRAINING, _Draws.STARTING_STATES)
        self._rng = random_stream(seed, Stream.TRAINING, _Draws.EXPLORATION)
        learning_rng = random_stream(seed, Stream.TRAINING, _Draws.LEARNING)
        self._heavy_learner = Learner(len(problem.fleet), learning_rng)
        self._a_learner = Learner(len(problem.fleet), learning_rng)

    def model(self) -> Model:
        """Return the networks as they stand."""
        return Model(self._heavy_learner.network, self._a_learner.network)

    def train_on_episode(self, exploration: float, rate_factor: float) -> float:
        """Play an episode and learn from the memory. Return the simulator's cost of its plan."""
        self._play(exploration)
        self._heavy_learner.learn(rate_factor)
        self._a_learner.learn(rate_factor)
        return figures_of(self._environment.episode, self._nominal)["cost"]

    def _play(self, exploration: float) -> None:
        """Make one plan, with this chance that a choice is random, and remember each move."""
        rows, _ = self._environment.reset()
        episode = self._environment.episode
        model = self.model()
        explore = at_random(self._rng)
        while not episode.done:
            was_heavy = episode.heavy
            waiting_before = episode.waiting_cost
            choice = explore if self._rng.random() < exploration else model
            aircraft = choice(episode)
            next_rows, reward, *_ = self._environment.step(np.int64(aircraft))
            # The last heavy check ends the heavy learner's part of the episode.
            same_kind = episode.heavy == was_heavy
            following = next_rows if same_kind else np.zeros_like(next_rows)
            waiting_after = episode.waiting_cost if same_kind else 0.0
            # A move is charged at once for what it does to the other aircraft. These terms cancel
            # over an episode.
            reward += waiting_before - waiting_after
            reward /= HEAVY_HOURS_UNIT if was_heavy else A_HOURS_UNIT
            reward = min(max(reward, -_LARGEST_REWARD), _LARGEST_REWARD)
            learner = self._heavy_learner if was_heavy else self._a_learner
            learner.memory.add(Moves(rows[aircraft], reward, following))
            rows = next_rows
