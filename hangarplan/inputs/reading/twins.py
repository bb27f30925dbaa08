"""Two columns of one table that claim the same meaning."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from math import inf, isclose

from hangarplan.common.errors import InputError
from hangarplan.inputs.reading.cells import Cell, as_text
from hangarplan.inputs.reading.words import folded, name_key

# Each of these headers stands for a column only where the table has no better one. Beside a
# better one it is something else: block hours beside flight hours, or the month beside the date.
_LAST_RESORTS = frozenset(
    map(
        name_key,
        (
            *("aircraft", "A/C", "block hours", "block time", "duration", "flights", "sectors"),
            *("month", "year month", "month ending", "month end", "week ending", "period", "day"),
            *("date UTC", "flight date UTC", "log date"),
            *("days", "from", "to", "check", "code", "task"),
        ),
    )
)
# These columns hold names, of which one thing may have several: a registration and a fleet number.
_IDENTIFIERS = frozenset(
    map(
        name_key,
        ("tail", "A/C tail", "type", "flight", "item", "task", "line", "description", "reason"),
    )
)
# Counters that are written as 6438:20 and as 6438.3 are the same.
_ROUNDING = 0.051
# Below this, a figure may be of one day, and its error would add up over hundreds of days.
_LEAST_COUNTER = 100
# Such figures are the same only if they are as close as 1:40 and 1.67.
_DAILY_ROUNDING = 0.0051


def gives_way(name: str, header: str) -> bool:
    """Tell whether a header that is a lesser name of our column `name` yields to a better one."""
    return name_key(name) in _IDENTIFIERS or name_key(header) in _LAST_RESORTS


def first_difference(one: Cell, other: Cell, rows: Sequence[int]) -> tuple[Cell, Cell] | None:
    """Return the first two cells in which `other`'s column says what `one`'s does not.

    An empty cell of `other` says nothing.
    """
    ours = one.sheet.column(one.column)
    theirs = other.sheet.column(other.column)
    compared = set()
    for row in rows:
        pair = (ours[row], theirs[row])
        if pair in compared or (pair[0] == pair[1] and one.unit == other.unit):
            continue
        compared.add(pair)
        left = one._replace(row=row)
        right = other._replace(row=row)
        if not (right.blank or _agree(left, right)):
            return left, right
    return None


def _agree(one: Cell, other: Cell) -> bool:
    if one.unit == other.unit and folded(as_text(one.value)) == folded(as_text(other.value)):
        return True
    amounts: tuple[Callable[[Cell], float], ...] = (
        partial(Cell.hours, least=-inf),
        partial(Cell.number, least=-inf),
    )
    for read in amounts:
        with suppress(InputError):
            amount = read(one)
            rounding = _ROUNDING if amount >= _LEAST_COUNTER else _DAILY_ROUNDING
            return isclose(amount, read(other), abs_tol=rounding)
    with suppress(InputError):
        return one.day(other) == other.day(one)
    return False
