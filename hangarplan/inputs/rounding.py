"""How far a matrix that was written with few digits may be from the true one."""

import numpy as np

from simulator.arrays import Floats

# Round figures such as 0.9 and -1 are taken to be meant, not to be rounded that coarsely.
LEAST_DECIMALS, LEAST_DIGITS, MOST_DIGITS = 2, 3, 9


def rounding_error(values: Floats) -> Floats:
    """For each value, half a unit in its last place, whether cut to decimals or to digits."""
    magnitude = 10 ** np.floor(np.log10(np.maximum(np.abs(values), 1e-30)))
    by_decimals = 10.0 ** -_places(values, LEAST_DECIMALS)
    by_digits = magnitude * 10.0 ** -_places(values / magnitude, LEAST_DIGITS - 1)
    return np.asarray(np.maximum(by_decimals, by_digits) / 2)


def _places(values: Floats, least: int) -> int:
    for places in range(least, MOST_DIGITS):
        if np.allclose(values, values.round(places), rtol=1e-12, atol=0):
            return places
    return MOST_DIGITS
