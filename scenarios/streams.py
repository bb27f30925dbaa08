"""A seed gives each use a random stream of its own: no plan is scored on what it was made from."""

from enum import IntEnum

import numpy as np


class Stream(IntEnum):
    """The uses of randomness. Stored runs repeat only while these numbers stay as they are."""

    CRITICAL = 0
    SEARCH = 1
    SCORING = 2
    LATENESS = 3
    CALIBRATION = 4
    PILOT = 5
    A_CHECKS = 6
    PATHS = 7
    POLICY = 8
    TRAINING = 9
    HELD_OUT = 10
    TOLERANCE = 11
    LINE_PATHS = 12
    LINE_TAILS = 13
    LINE_TRAINING = 14


def random_stream(seed: int, stream: Stream, index: int = 0) -> np.random.Generator:
    """Return the generator for one use. `index` tells that use's batches or runs apart."""
    return np.random.default_rng(np.random.SeedSequence(seed, spawn_key=(stream, index)))
