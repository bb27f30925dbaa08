"""The replay memory: the latest moves, from which the network learns in random batches."""

from typing import Any, NamedTuple

import numpy as np

from hangarplan.solvers.dqn.features import FEATURES

# The memory holds this many moves, or for a large fleet as many as fit in so many bytes.
_MOST_MOVES = 30_000
_MOST_BYTES = 100_000_000


class Moves(NamedTuple):
    """One move, or many along the first axes, as arrays of numpy or of jax."""

    chosen: Any  # the row of the aircraft that was chosen
    reward: Any
    following: Any  # every aircraft's row afterwards: zeros if no check of this kind is left


class Replay:
    """A ring of the latest moves."""

    def __init__(self, fleet_size: int) -> None:
        width = len(FEATURES)
        bytes_a_move = np.dtype(np.float32).itemsize * width * fleet_size
        capacity = min(_MOST_MOVES, _MOST_BYTES // bytes_a_move)
        self._moves = Moves(
            chosen=np.zeros((capacity, width), np.float32),
            reward=np.zeros(capacity, np.float32),
            following=np.zeros((capacity, fleet_size, width), np.float32),
        )
        self._added = 0

    def __len__(self) -> int:
        return min(self._added, len(self._moves.reward))

    def add(self, move: Moves) -> None:
        """Remember a move, in place of the oldest once the memory is full."""
        for table, value in zip(self._moves, move, strict=True):
            table[self._added % len(table)] = value
        self._added += 1

    def sample(self, shape: tuple[int, ...], rng: np.random.Generator) -> Moves:
        """Draw moves with replacement, into tables whose first axes have this shape."""
        picks = rng.integers(len(self), size=shape)
        return Moves(*(table[picks] for table in self._moves))
