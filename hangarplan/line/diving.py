"""Making a relaxed solution whole, a few columns at a time, with a new solve after each."""

from collections.abc import Sequence

import numpy as np

from hangarplan.line.programme import Relaxed
from simulator.arrays import Ints

_WHOLE = 1e-4


def dive(relaxed: Relaxed, columns: Sequence[int], objective: float, jump: float) -> float:
    """Round up the columns nearest to one. Where that costs more than `jump`, try down as well.

    Gives the objective, which is infinite at a dead end. Columns that are whole by themselves are
    left free.
    """
    index = np.array(columns, int)
    while objective < np.inf:
        values = relaxed.values[index]
        split = np.flatnonzero((values > _WHOLE) & (values < 1 - _WHOLE) & ~relaxed.fixed[index])
        if not len(split):
            break
        nearest = index[split[np.argsort(-values[split], kind="stable")]]
        count = max(min(int((values[split] > 0.6).sum()), len(split) // 3), len(split) // 10, 1)
        objective = _round(relaxed, nearest[:count], objective, jump)
    return objective


def _round(relaxed: Relaxed, columns: Ints, objective: float, jump: float) -> float:
    relaxed.fix(columns, 1.0)
    up = relaxed.solve()
    if up <= objective + jump * len(columns):
        return up
    if len(columns) > 1:
        relaxed.free(columns)
        return _round(relaxed, columns[: len(columns) // 2], objective, jump)
    relaxed.fix(columns, 0.0)
    down = relaxed.solve()
    if down <= up:
        return down
    relaxed.fix(columns, 1.0)
    return relaxed.solve()
