"""The training loop: play an episode, learn from the memory, and keep the best model so far."""

import time
from collections.abc import Callable
from dataclasses import dataclass
from importlib.util import find_spec
from statistics import fmean
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from hangarplan.common.errors import InputError
from hangarplan.common.progress import Progress, Watcher
from hangarplan.solvers.dqn.episode import at_random
from hangarplan.solvers.dqn.features import HEAVY_HOURS, LIGHT_HOURS
from hangarplan.solvers.dqn.judging import figures_of, judge
from hangarplan.solvers.dqn.model import Model
from hangarplan.solvers.dqn.replay import Moves
from hangarplan.solvers.dqn.starts import disturbed
from scenarios.streams import Stream, random_stream
from simulator.problem import Problem
from simulator.simulator import Scenarios

if TYPE_CHECKING:
    from hangarplan.solvers.dqn.environment import CheckScheduling
    from hangarplan.solvers.dqn.learner import Learner

EPISODES = 800
VALIDATION_STATES = 16
_VALIDATE_EVERY = 50  # episodes, at most
_LEAST_EXPLORATION, _EXPLORING_SHARE = 0.05, 0.5
_FULL_EFFORT_FLEET = 60
# One late day would otherwise outweigh a whole memory of ordinary moves.
_LARGEST_REWARD = 30.0
_STARTS, _VALIDATION, _EXPLORATION, _LEARNING = range(4)  # within Stream.TRAINING


class Point(NamedTuple):
    """Of the learning curve. Costs are the simulator's."""

    episode: int
    exploration: float
    cost: float
    validation_cost: float | None


@dataclass(frozen=True, eq=False)
class Fit:
    model: Model
    kept: Point  # after which the model was taken
    curve: list[Point]
    validation: list[Problem]
    stopped_by: str  # "episodes", "time_limit" or "interrupt"


def affordable(plans: int, problem: Problem, least: int) -> int:
    """Fewer for a large fleet: the time for a plan grows at least with the square of its size."""
    return min(max(int(plans * (_FULL_EFFORT_FLEET / len(problem.fleet)) ** 2), least), plans)


def require_extra() -> None:
    if missing := [name for name in ("gymnasium", "jax", "optax") if not find_spec(name)]:
        raise InputError(
            f"training needs {', '.join(missing)}: install the extra `rl`, "
            "with pip install 'hangarplan[rl]'"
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
    """With a time limit and no number of episodes, training fills the time. One is always done."""
    require_extra()
    watch(Progress("Preparing to train"))
    from hangarplan.solvers.dqn.environment import CheckScheduling
    from hangarplan.solvers.dqn.learner import Learner

    began, usual = time.monotonic(), affordable(EPISODES, problem, 20)
    episodes = episodes or (None if time_limit else usual)
    starts, checking, exploring, learning = (
        random_stream(seed, Stream.TRAINING, use)
        for use in (_STARTS, _VALIDATION, _EXPLORATION, _LEARNING)
    )
    count = affordable(VALIDATION_STATES, problem, 2)
    validation = [disturbed(problem, checking) for _ in range(count)]
    environment = CheckScheduling(problem, nominal)
    environment.np_random = starts
    heavy, light = (Learner(len(problem.fleet), learning) for _ in range(2))
    every = min(max((episodes or usual) // 10, 5), _VALIDATE_EVERY)
    curve: list[Point] = []
    best: tuple[float, Point, Model] | None = None
    share, stopped_by = 0.0, ""
    while best is None or not stopped_by:
        exploration = max(1 - share / _EXPLORING_SHARE, _LEAST_EXPLORATION)
        _play(environment, heavy, light, exploration, exploring)
        for learner in (heavy, light):
            learner.learn(pace=1 - 0.9 * share)
        cost = figures_of(environment.episode, nominal)["cost"]
        point = Point(len(curve) + 1, round(exploration, 4), cost, None)
        spent = (time.monotonic() - began) / time_limit if time_limit else 0.0
        # With a number of episodes the clock can only stop training, so that a seed repeats.
        share = point.episode / episodes if episodes else min(spent, 1)
        reasons = {"interrupt": cancelled(), "time_limit": spent >= 1}
        stopped_by = next((name for name, holds in reasons.items() if holds), "")
        stopped_by = "episodes" if point.episode == episodes else stopped_by
        if stopped_by or best is None or point.episode % every == 0:
            model = Model(heavy.network, light.network)
            cost = round(fmean(judge(each, nominal, model)["cost"] for each in validation), 1)
            point = point._replace(validation_cost=cost)
            if best is None or cost < best[0]:
                best = cost, point, model
        curve.append(point)
        watch(Progress("Training", min(max(share, spent), 1), best[0] if best else None))
    return Fit(best[2], best[1], curve, validation, stopped_by)


def _play(
    environment: "CheckScheduling",
    heavy: "Learner",
    light: "Learner",
    exploration: float,
    rng: np.random.Generator,
) -> None:
    rows, _ = environment.reset()
    episode = environment.episode
    model, explore = Model(heavy.network, light.network), at_random(rng)
    while not episode.done:
        was_heavy, waiting = episode.heavy, episode.waiting_cost
        aircraft = (explore if rng.random() < exploration else model)(episode)
        following, reward, *_ = environment.step(np.int64(aircraft))
        goes_on = episode.heavy == was_heavy
        # A move is charged at once for what it does to the other aircraft. These terms cancel
        # over an episode.
        reward += waiting - episode.waiting_cost * goes_on
        learner, unit = (heavy, HEAVY_HOURS) if was_heavy else (light, LIGHT_HOURS)
        reward = min(max(reward / unit, -_LARGEST_REWARD), _LARGEST_REWARD)
        learner.memory.add(Moves(rows[aircraft], reward, following * goes_on))
        rows = following
