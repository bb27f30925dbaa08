"""Tails, by which every table is joined to the fleet."""

import re
from collections.abc import Iterable
from decimal import Decimal

from hangarplan.common.wording import LONG_LIST, listed
from hangarplan.inputs.reading.cells import Cell
from hangarplan.inputs.reading.words import folded

TAIL = "A/C TAIL"
# "Aircraft" comes last, as it heads the type where another column has the tail.
TAIL_NAMES = (
    *("tail", TAIL, "tail number", "tail no", "registration", "reg", "A/C reg", "reg no"),
    *("A/C registration", "aircraft registration", "aircraft reg", "registration number"),
    *("tail num", "aircraft tail number", "registration no", "regn", "rego"),
    *("aircraft id", "A/C no", "A/C", "aircraft"),
)

_NUMBER = re.compile(r"[+-]?\d{1,20}(?:[.,]\d{1,20})?(?:e[+-]?\d{1,3})?")


class Tails:
    """A fleet's tails, found again however a spreadsheet or another system has written them."""

    def __init__(self, names: Iterable[str]) -> None:
        self.names = list(names)
        self._positions = {folded(name): position for position, name in enumerate(self.names)}
        self._by_number: dict[Decimal, list[int]] = {}
        self._by_letters: dict[str, list[int]] = {}
        for key, position in self._positions.items():
            self._by_letters.setdefault(bare_tail(key), []).append(position)
            number = _number(key)
            if number is not None:
                self._by_number.setdefault(number, []).append(position)

    def find(self, text: str) -> int | None:
        """Return the index of the one tail that a text means, or None if none or several fit."""
        found = self._candidates(text)
        return found[0] if len(found) == 1 else None

    def position(self, cell: Cell) -> int:
        """Return the index of the tail in a cell. It is an error if none or several fit."""
        found = self._candidates(cell.text("a tail"))
        if not found:
            raise cell.error(f"{cell.shown} is not a tail of the fleet ({listed(self.names, 4)})")
        if len(found) > 1:
            names = listed((self.names[position] for position in found), LONG_LIST)
            raise cell.error(
                f"{cell.shown} fits the tails {names}; type the one meant after an apostrophe"
            )
        return found[0]

    def _candidates(self, text: str) -> list[int]:
        key = folded(text)
        # An apostrophe keeps a tail as text. Some spreadsheets save it, and some swallow it.
        for spelling in (key, key.removeprefix("'"), f"'{key}"):
            if spelling in self._positions:
                return [self._positions[spelling]]
        # Without one, 007 is saved as 7, and 1E5 as 100000 or 1.00E+05.
        number = _number(key)
        if number is not None:
            return self._by_number.get(number, [])
        return self._by_letters.get(bare_tail(key), [])


def bare_tail(tail: str) -> str:
    """Return a tail without hyphens and spaces, as flight systems write G-ABCD as GABCD.

    In a tail with no letter, every sign counts.
    """
    key = folded(tail)
    return re.sub(r"[- ]", "", key) if any(map(str.isalpha, key)) else key


def _number(key: str) -> Decimal | None:
    return Decimal(key.replace(",", ".")) if _NUMBER.fullmatch(key) else None
