"""The names of the fleet table's columns, with the words that due lists use."""

import re
from functools import lru_cache

from hangarplan.inputs.limits import MAX_CHECK_LENGTH
from hangarplan.inputs.reading import numerals
from hangarplan.inputs.reading.cells import as_text
from hangarplan.inputs.reading.headers import header_key
from hangarplan.inputs.reading.sheets import Sheet
from hangarplan.inputs.reading.tables import HEADER_ROWS
from hangarplan.inputs.reading.words import folded, name_key

_UNITS = {"days", "fh", "fc"}
_OTHER_CHECKS = {"a", "b", "d"}
_REMAINING = {"remaining", "remain", "remains", "rem", "left", "togo"}
_UNTIL = {"to", "go", "until", "till"}
_DUE = {"next", "due"}
_DONE = {"done", "performed", "accomplished", "complied", "compliance", "completed"}
# Beside the words above, these tell nothing more.
_NEEDLESS = {"at", "on", "by", "with", "total", "aircraft", "airframe"}


@lru_cache(maxsize=4096)
def fleet_key(text: str) -> str:
    """Return a key like `header_key`'s, under which "Days to go" is also remaining_days."""
    words = set(header_key(text).split())
    if _says_remaining(words, folded(text)):
        # "C-check days" alone would be a check's length.
        words = words - _REMAINING - _UNTIL - _DUE - _NEEDLESS - {"length"} | {"remaining"}
    elif "due" in words or ("next" in words and words & {"date", "fh", "fc"}):
        words = words - _DUE - _NEEDLESS | {"due"}
    elif words & _DONE:
        words = words - _DONE - _NEEDLESS | (set() if "since" in words else {"last"})
    elif "threshold" in folded(text):
        # Only the C-check has a threshold apart from its interval.
        words = words - {"limit", "threshold"} | {"limit" if words & _OTHER_CHECKS else "threshold"}
    return " ".join(sorted(words))


def _says_remaining(words: set[str], text: str) -> bool:
    if words & _REMAINING or {"to", "go"} <= words:
        return True
    rest = words - _UNITS - _OTHER_CHECKS
    if not (rest and words & _UNITS and rest <= _UNTIL | _DUE):
        return False
    # "Due hours" are a total, but "Due in hours" and "Due days" are what remains.
    return bool(rest & _UNTIL or "days" in words or re.search(r"due[ _]in\b", text))


def key_with_total_time(text: str) -> str:
    """Return `fleet_key`'s key, for a table in which TAT is the total aircraft time."""
    return fleet_key(re.sub(r"(?i)(?<![a-z])tat(?![a-z])", "TSN", text))


def tat_is_total_time(sheet: Sheet) -> bool:
    """Tell whether a column TAT holds the total aircraft time, and not a turnaround time.

    It does if it stands beside TAC, the total aircraft cycles, or is too large for any check.
    """
    for row, values in enumerate(sheet.rows[:HEADER_ROWS]):
        names = [name_key(as_text(value)) for value in values]
        if "TAT" in names:
            below = sheet.column(names.index("TAT"))[row + 1 :]
            return "TAC" in names or any(map(_is_no_length, below))
    return False


def _is_no_length(value: object) -> bool:
    text = as_text(value)
    numbers = numerals.readings(text).values()
    return bool(numerals.clock(text)) or max(numbers, default=0) > MAX_CHECK_LENGTH
