"""The replay memory."""

from typing import Any, NamedTuple

import numpy as np

from hangarplan.solvers.dqn.features import FEATURES

_MOST_MOVES, _MOST_BYTES = 30_000, 100_000_000


class Moves(NamedTuple):
    """Arrays of numpy or of jax, by move."""

    chosen: Any  # the row of the aircraft that was chosen
    reward: Any
    following: Any  # every aircraft's row afterwards: zeros if no check of this kind is left


class Replay:
    def __init__(self, fleet_size: int) -> None:
        width = len(FEATURES)
        room = min(_MOST_MOVES, _MOST_BYTES // (4 * width * fleet_size))
        shapes = (room, width), (room,), (room, fleet_size, width)
        self._moves = Moves(*(np.zeros(shape, np.float32) for shape in shapes))
        self._added = 0

    def __len__(self) -> int:
        return min(self._added, len(self._moves.reward))

    def add(self, move: Moves) -> None:
        """In place of the oldest, once the memory is full."""
        for table, value in zip(self._moves, move, strict=True):
            table[self._added % len(table)] = value
        self._added += 1

    def sample(self, shape: tuple[int, ...], rng: np.random.Generator) -> Moves:
        picks = rng.integers(len(self), size=shape)
        return Moves(*(table[picks] for table in self._moves))
