"""Random draws for compiled code, where numpy's generators would need reference counting.

The generator is Knuth's 64-bit linear congruence. Its state is an array of one 64-bit integer.
"""

from simulator.arrays import Ints
from simulator.compiling import inlined

# These are the constants that Knuth gives for MMIX.
_MULTIPLIER = 6364136223846793005
_INCREMENT = 1442695040888963407
# A float holds this many bits. They are taken from the top, where the state is most random.
_BITS = 53


@inlined
def uniform(state: Ints) -> float:
    """Draw a number from 0 up to, but not including, 1."""
    state[0] = state[0] * _MULTIPLIER + _INCREMENT
    return float((state[0] >> (64 - _BITS)) & ((1 << _BITS) - 1)) / (1 << _BITS)


@inlined
def below(state: Ints, count: int) -> int:
    """Draw a whole number from 0 to `count` - 1."""
    return int(uniform(state) * count)
