"""Check scheduling as a Gymnasium environment."""

from typing import Any

import gymnasium
import numpy as np
from numpy.typing import NDArray

from hangarplan.solvers.dqn.episode import Episode, earliest_deadline
from hangarplan.solvers.dqn.features import FEATURES, LARGEST
from hangarplan.solvers.dqn.starting_states import disturbed
from simulator.problem import Problem
from simulator.simulator import Scenarios

Rows = NDArray[np.float32]
Info = dict[str, Any]


class CheckScheduling(gymnasium.Env[Rows, np.int64]):
    """Makes one plan in each episode, from a disturbed starting state.

    An action names the aircraft whose next check goes on its latest feasible day.
    An observation has a row of FEATURES for each aircraft, and a reward is the cost of the move in
    FH, negated. An aircraft outside `info["action_mask"]` stands for the earliest deadline.
    """

    def __init__(self, problem: Problem, nominal: Scenarios) -> None:
        self._problem = problem
        self._nominal = nominal
        size = len(problem.fleet)
        self.action_space = gymnasium.spaces.Discrete(size)
        self.observation_space = gymnasium.spaces.Box(0, LARGEST, (size, len(FEATURES)), np.float32)

    def reset(self, *, seed: int | None = None, options: Info | None = None) -> tuple[Rows, Info]:
        """Begin an episode, and return its first observation."""
        super().reset(seed=seed)
        self.episode = Episode(disturbed(self._problem, self.np_random), self._nominal)
        self._charged = 0.0
        return self._observe()

    def step(self, action: np.int64) -> tuple[Rows, float, bool, bool, Info]:
        """Place one check. An episode ends when the plan is whole, and is never truncated."""
        episode = self.episode
        aircraft = int(action)
        if not 0 <= aircraft < len(episode.rows):
            raise ValueError(f"the fleet has no aircraft {aircraft}")
        if not episode.done:
            episode.choose(aircraft if episode.allowed[aircraft] else earliest_deadline(episode))
        reward = self._charged - episode.cost
        self._charged = episode.cost
        rows, info = self._observe()
        return rows, reward, episode.done, False, info

    def _observe(self) -> tuple[Rows, Info]:
        info = {"action_mask": self.episode.allowed.astype(np.int8), "heavy": self.episode.heavy}
        return self.episode.rows.astype(np.float32), info
