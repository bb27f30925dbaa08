"""A row of sums that has no label shows only in its arithmetic."""

import math
from collections import Counter
from collections.abc import Sequence

from hangarplan.common.errors import InputError
from hangarplan.inputs.reading.cells import Cell


def sums_up(cell: Cell, rows: Sequence[int]) -> bool:
    """Whether the cell holds the sum or the mean of these rows, but for rounding."""
    values = cell.sheet.column(cell.column)
    times = Counter(values[row] for row in rows)
    places = {values[row]: row for row in rows}
    examples = {value: cell._replace(row=row) for value, row in places.items()}
    try:
        found = _amount(cell)
        total = sum(_amount(one) * times[value] for value, one in examples.items() if not one.blank)
    except InputError:
        return False
    means = [total / len(rows)] if len(rows) > 1 else []
    return any(math.isclose(found, other, rel_tol=0.005) for other in (total, *means))


def _amount(cell: Cell) -> float:
    try:
        return cell.hours(-math.inf)
    except InputError:
        return cell.number(-math.inf)
