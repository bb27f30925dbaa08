"""Making a relaxed solution whole, a few columns at a time, with a new solve after each."""

from collections.abc import Sequence

import numpy as np

from hangarplan.line.optimisation.linear_model import Relaxation
from simulator.arrays import Floats, Ints

# A value this close to zero or one counts as whole.
_INTEGRALITY_TOLERANCE = 1e-4
# Columns above this value are likely to end at one, and are rounded up together.
_LIKELY_VALUE = 0.6


def dive(
    relaxation: Relaxation, columns: Sequence[int], objective: float, allowed_rise: float
) -> float:
    """Round up the columns that are nearest to one, until none of `columns` is a fraction.

    `objective` is that of the last solve. Where rounding a column up adds more than `allowed_rise`
    to it, rounding down is tried as well. Columns that are whole by themselves are left free.

    Return the new objective, which is infinite at a dead end.
    """
    indices = np.array(columns, int)
    while objective < np.inf:
        values = relaxation.values[indices]
        is_fraction = (values > _INTEGRALITY_TOLERANCE) & (values < 1 - _INTEGRALITY_TOLERANCE)
        fractions = indices[is_fraction & ~relaxation.is_fixed[indices]]
        if len(fractions) == 0:
            break
        fraction_values = relaxation.values[fractions]
        largest_first = fractions[np.argsort(-fraction_values, kind="stable")]
        batch = largest_first[: _batch_size(fraction_values)]
        objective = _round_batch(relaxation, batch, objective, allowed_rise)
    return objective


def _batch_size(values: Floats) -> int:
    """Return how many fractions to round at once: the likely ones, from a tenth to a third."""
    likely = int((values > _LIKELY_VALUE).sum())
    return max(min(likely, len(values) // 3), len(values) // 10, 1)


def _round_batch(
    relaxation: Relaxation, columns: Ints, objective: float, allowed_rise: float
) -> float:
    """Fix a batch at one, or its first half if that costs too much, and return the objective."""
    relaxation.fix(columns, 1.0)
    rounded_up = relaxation.solve()
    if rounded_up <= objective + allowed_rise * len(columns):
        return rounded_up
    if len(columns) > 1:
        relaxation.free(columns)
        return _round_batch(relaxation, columns[: len(columns) // 2], objective, allowed_rise)
    relaxation.fix(columns, 0.0)
    rounded_down = relaxation.solve()
    if rounded_down <= rounded_up:
        return rounded_down
    relaxation.fix(columns, 1.0)
    return relaxation.solve()
