"""States with about the same mean utilisation of their A and C intervals count as one."""

import math

from simulator.arrays import Record, Records
from simulator.compiling import inlined, kernel
from simulator.days import in_fleet


@inlined
def _used(gauge: Record) -> float:
    """The share of the limit that is nearest."""
    left, limit = gauge.left, gauge.limit
    shares = left.days / limit.days, left.hours / limit.hours, left.cycles / limit.cycles
    # Calendar days run above their limit during a check.
    return float(min(max(1 - min(shares), 0.0), 1.0))


@kernel
def bin_of(states: Records, day: int, step: float) -> tuple[int, int]:
    a, c, count = 0.0, 0.0, 0
    for i in range(len(states)):
        if in_fleet(states[i], day):
            a, c, count = a + _used(states[i].a), c + _used(states[i].c), count + 1
    width = step * max(count, 1)
    return math.floor(a / width), math.floor(c / width)
