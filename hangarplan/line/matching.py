"""Aircraft to lines of flight."""

from scipy.optimize import linear_sum_assignment

from simulator.arrays import Floats


def matched(weights: Floats) -> list[int | None]:
    """Each aircraft's line, for the largest sum of weights. A weight of zero rules a pair out."""
    lines: list[int | None] = [None] * len(weights)
    for a, line in zip(*linear_sum_assignment(weights, maximize=True), strict=True):
        if weights[a, line] > 0:
            lines[a] = int(line)
    return lines
