"""Double Q-learning (van Hasselt, Guez and Silver, 2016) for one network, in jax."""

from itertools import pairwise
from typing import Any, NamedTuple

import jax
import jax.numpy as jnp
import numpy as np
import optax  # type: ignore[import-untyped, unused-ignore]

from hangarplan.solvers.dqn.features import ALLOWED, FEATURES
from hangarplan.solvers.dqn.model import Network, q_values
from hangarplan.solvers.dqn.replay import Moves, Replay

# A reward counts this much less for each move that it lies ahead.
DISCOUNT = 0.95
# The layers have these widths, from an aircraft's features to its Q-value.
_WIDTHS = (len(FEATURES), 32, 32, 1)
# After each episode, the network learns from this many batches of so many moves.
_BATCHES = 64
_MOVES_IN_BATCH = 64
# This is the rate at the start of training.
_LEARNING_RATE = 1e-3
# After each batch, the target network moves this share of the way to the online one.
_TARGET_STEP = 0.01
# The loss is quadratic for errors up to this, and linear beyond, so that outliers weigh less.
_HUBER_DELTA = 3.0
# A longer gradient is cut down to this norm.
_LARGEST_GRADIENT = 10.0
_OPTIMISER = optax.chain(optax.clip_by_global_norm(_LARGEST_GRADIENT), optax.scale_by_adam())


class _State(NamedTuple):
    """The network that learns, the slower copy that values its moves, and Adam's state."""

    online: Network
    target: Network
    optimiser: Any


class Learner:
    """Trains one `network` on the moves that are added to its `memory`."""

    def __init__(self, fleet_size: int, rng: np.random.Generator) -> None:
        self.memory = Replay(fleet_size)
        self._rng = rng
        # Choices are made one at a time, where numpy is faster than jax. The weights start
        # as in He's initialisation.
        self.network: Network = [
            (rng.normal(0, (2 / inputs) ** 0.5, (inputs, outputs)), np.zeros(outputs))
            for inputs, outputs in pairwise(_WIDTHS)
        ]
        first = [tuple(each.astype(np.float32) for each in layer) for layer in self.network]
        self._state = _begin(first)

    def learn(self, rate_factor: float) -> None:
        """Learn from a sample of the memory, with the learning rate scaled by this factor."""
        if len(self.memory):
            batches = self.memory.sample((_BATCHES, _MOVES_IN_BATCH), self._rng)
            self._state = _learn(self._state, batches, rate_factor * _LEARNING_RATE)
            # The target network is an average of recent online ones, and chooses more steadily.
            self.network = jax.tree.map(lambda each: np.array(each, float), self._state.target)


@jax.jit
def _begin(network: Network) -> _State:
    return _State(network, network, _OPTIMISER.init(network))


def targets(online: Network, target: Network, moves: Moves) -> jax.Array:
    """Return the Q-value that each move should have.

    The online network picks the next aircraft, and the target network values it.
    """
    allowed = moves.following[..., ALLOWED] > 0
    best = jnp.where(allowed, q_values(online, moves.following), -jnp.inf).argmax(-1)
    next_value = q_values(target, moves.following[jnp.arange(len(best)), best])
    return jnp.asarray(moves.reward + DISCOUNT * jnp.where(allowed.any(-1), next_value, 0.0))


@jax.jit
def _learn(state: _State, batches: Moves, rate: float) -> _State:
    def update(state: _State, moves: Moves) -> tuple[_State, None]:
        wanted = targets(state.online, state.target, moves)

        def loss(online: Network) -> Any:
            return optax.huber_loss(
                q_values(online, moves.chosen), wanted, delta=_HUBER_DELTA
            ).mean()

        steps, optimiser = _OPTIMISER.update(jax.grad(loss)(state.online), state.optimiser)
        online = jax.tree.map(lambda value, step: value - rate * step, state.online, steps)
        target = optax.incremental_update(online, state.target, _TARGET_STEP)
        return _State(online, target, optimiser), None

    return jax.lax.scan(update, state, batches)[0]
