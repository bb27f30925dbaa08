"""Double Q-learning (van Hasselt, Guez and Silver, 2016) for one network, in jax."""

from itertools import pairwise
from typing import Any, NamedTuple

import jax
import jax.numpy as jnp
import numpy as np
import optax  # type: ignore[import-untyped, unused-ignore]

from hangarplan.solvers.dqn.features import ALLOWED, FEATURES
from hangarplan.solvers.dqn.model import Network, scores
from hangarplan.solvers.dqn.replay import Moves, Replay

DISCOUNT = 0.95
_WIDTHS = len(FEATURES), 32, 32, 1
_BATCH, _UPDATES = 64, 64  # moves to a batch, and batches after each episode
_LEARNING_RATE = 1e-3
_TARGET_STEP = 0.01  # of the way to the online network, after each batch
_HUBER = 3.0
_OPTIMISER = optax.chain(optax.clip_by_global_norm(10.0), optax.scale_by_adam())


class _State(NamedTuple):
    online: Network
    target: Network
    optimiser: Any


class Learner:
    def __init__(self, fleet_size: int, rng: np.random.Generator) -> None:
        self.memory, self._rng = Replay(fleet_size), rng
        # Choices are made one at a time, where numpy is faster than jax.
        self.network: Network = [
            (rng.normal(0, (2 / ins) ** 0.5, (ins, outs)), np.zeros(outs))
            for ins, outs in pairwise(_WIDTHS)
        ]
        first = [tuple(each.astype(np.float32) for each in layer) for layer in self.network]
        self._state = _begin(first)

    def learn(self, pace: float) -> None:
        """`pace` scales the learning rate."""
        if len(self.memory):
            batches = self.memory.sample((_UPDATES, _BATCH), self._rng)
            self._state = _learn(self._state, batches, pace * _LEARNING_RATE)
            # The target network is an average of recent online ones, and chooses more steadily.
            self.network = jax.tree.map(lambda each: np.array(each, float), self._state.target)


@jax.jit
def _begin(network: Network) -> _State:
    return _State(network, network, _OPTIMISER.init(network))


def targets(online: Network, target: Network, moves: Moves) -> jax.Array:
    """The online network picks the next aircraft, and the target network values it."""
    allowed = moves.following[..., ALLOWED] > 0
    best = jnp.where(allowed, scores(online, moves.following), -jnp.inf).argmax(-1)
    ahead = scores(target, moves.following[jnp.arange(len(best)), best])
    return jnp.asarray(moves.reward + DISCOUNT * jnp.where(allowed.any(-1), ahead, 0.0))


@jax.jit
def _learn(state: _State, batches: Moves, rate: float) -> _State:
    def update(state: _State, moves: Moves) -> tuple[_State, None]:
        aim = targets(state.online, state.target, moves)

        def loss(online: Network) -> Any:
            return optax.huber_loss(scores(online, moves.chosen), aim, delta=_HUBER).mean()

        steps, optimiser = _OPTIMISER.update(jax.grad(loss)(state.online), state.optimiser)
        online = jax.tree.map(lambda value, step: value - rate * step, state.online, steps)
        target = optax.incremental_update(online, state.target, _TARGET_STEP)
        return _State(online, target, optimiser), None

    return jax.lax.scan(update, state, batches)[0]
