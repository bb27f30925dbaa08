"""Figures as a planner reads them, the same on the screen and in the report."""

import math
from collections.abc import Iterable
from typing import NamedTuple

# Where a planner must put each name right, a list is cut only after this many.
LONG_LIST = 13

STRESSES = {
    "months_correlated": "An aircraft's months go together more",
    "flying_2_percent_more": "The fleet flies 2% more",
    "flying_5_percent_more": "The fleet flies 5% more",
}
LIMITS = {
    "DY": "calendar days",
    "FH": "flight hours",
    "FC": "cycles",
    "D": "the D-check limit",
    "B": "the B-check limit",
}


def percent(share: float) -> str:
    """Rounding never turns a rare event into none, nor a near-certain one into all."""
    extreme = 0 < share < 0.001 or 0.999 < share < 1
    return f"{share:.2%}" if extreme else f"{share:.1%}"


def held(share: float, assumed: object) -> str:
    """The share of scenarios that go well. On an `assumed` spread, all of them prove no 100%."""
    return "every one tried" if assumed and share == 1 else percent(share)


def target(share: float) -> str:
    """As the user gave it."""
    return f"{100 * share:g}%"


def at_most(share: float) -> str:
    """Rounded up, as a bound must be."""
    return f"{math.ceil(1e4 * share - 1e-9) / 100:.2f}%"


def counted(number: float, noun: str) -> str:
    return f"{number:,.0f} {noun}" + ("" if number == 1 else "s")


def listed(names: Iterable[str], most: int = 5) -> str:
    """Join distinct names as "A, B and C". A list of over `most` ends in "and 7 more"."""
    names = list(dict.fromkeys(names))
    if len(names) > most:
        names = [*names[: most - 1], f"{len(names) - most + 1} more"]
    return " and ".join([", ".join(names[:-1]), names[-1]] if len(names) > 1 else names)


class Figure(NamedTuple):
    title: str
    decimals: int = 1
    scale: float = 1.0

    def text(self, value: float, sign: str = "") -> str:
        """A rare event is not rounded to none."""
        value *= self.scale
        needed = min(-math.floor(math.log10(abs(value))), 5) if value else 0
        return f"{value:{sign if value else ''},.{max(self.decimals, needed)}f}"

    def with_margin(self, value: float, interval: list[float] | None, sign: str = "") -> str:
        half = (interval[1] - interval[0]) / 2 if interval else 0
        return self.text(value, sign) + (f" ± {self.text(half)}" if half else "")
