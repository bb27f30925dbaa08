"""Showing a mistake once, where it is repeated down a column: it is one thing to put right."""

import re
from collections import defaultdict
from collections.abc import Sequence

from hangarplan.common.errors import RowFault
from hangarplan.common.wording import listed
from hangarplan.inputs.reading.words import MONTH_NAMES

# Faults that differ only in numbers and months are taken for the same mistake.
_FIGURE = re.compile(rf"\d+|\b(?:{'|'.join(MONTH_NAMES)})\b", re.IGNORECASE)
# A mistake that is made fewer times than this is shown each time.
_FEWEST_REPEATS = 3
# The list of further rows is cut after this many.
_MOST_ROWS = 31


def without_repeats(faults: Sequence[str]) -> list[str]:
    """Show like faults of one column as the first of them, followed by the rows of the others."""
    # Each group has the row of each of its faults, by the fault's position in the list.
    groups: dict[tuple[str, str, str], dict[int, str]] = defaultdict(dict)
    for position, fault in enumerate(faults):
        if isinstance(fault, RowFault):
            place = fault.place
            mistake = _FIGURE.sub("", fault.cause)
            groups[place.sheet, place.column, mistake][position] = str(place.row)
    shown = dict(enumerate(faults))
    for rows in groups.values():
        if len(rows) < _FEWEST_REPEATS:
            continue
        first, *others = rows
        further_rows = listed((rows[position] for position in others), _MOST_ROWS)
        shown[first] += f". Likewise in rows {further_rows}"
        for position in others:
            del shown[position]
    return list(shown.values())
