"""One slip in every row of a column is one thing to mend, and so is shown once."""

import re
from collections import defaultdict
from collections.abc import Sequence

from hangarplan.common.wording import listed
from hangarplan.inputs.reading.words import MONTH_NAMES

_PLACE = re.compile(r"(.*?), row (\d+)((?:, column .*?\([A-Z]+\))?): (.*)", re.DOTALL)
_FIGURE = re.compile(rf"\d+|\b(?:{'|'.join(MONTH_NAMES)})\b", re.IGNORECASE)
_FEWEST = 3


def without_repeats(faults: Sequence[str]) -> list[str]:
    """Faults of one column that differ only in their figures become the first, and the rows."""
    groups: dict[tuple[str, ...], list[tuple[int, str]]] = defaultdict(list)
    for at, fault in enumerate(faults):
        if found := _PLACE.fullmatch(fault):
            sheet, row, column, cause = found.groups()
            groups[sheet, column, _FIGURE.sub("", cause)].append((at, row))
    shown = dict(enumerate(faults))
    for (first, _), *others in groups.values():
        if len(others) + 1 >= _FEWEST:
            shown[first] += f". Likewise in rows {listed((row for _, row in others), 31)}"
            for at, _ in others:
                del shown[at]
    return list(shown.values())
