"""The best matching of aircraft to lines of flight."""

from scipy.optimize import linear_sum_assignment

from simulator.arrays import Floats


def match_lines(weights: Floats) -> list[int | None]:
    """Return each aircraft's line, if any, such that the weights add up to the most.

    `weights` is by aircraft and line. A weight of zero rules a pair out.
    """
    lines: list[int | None] = [None] * len(weights)
    aircraft_indices, line_indices = linear_sum_assignment(weights, maximize=True)
    for a, i in zip(aircraft_indices, line_indices, strict=True):
        if weights[a, i] > 0:
            lines[a] = int(i)
    return lines
