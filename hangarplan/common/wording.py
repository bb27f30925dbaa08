"""Figures as a planner reads them, the same on the screen and in the report."""

import math
from collections.abc import Iterable
from typing import NamedTuple

# Where a planner must put each name right, a list is cut only after this many.
LONG_LIST = 13
# A chance that is nearer than this to 0 or 1 gets a second decimal.
_EXTREME_CHANCE = 0.001
# No figure is shown with more decimals than this, however small it is.
_MOST_DECIMALS = 5

# These are the titles of the stress tests, by their keys in a summary.
STRESSES = {
    "months_correlated": "An aircraft's months go together more",
    "flying_2_percent_more": "The fleet flies 2% more",
    "flying_5_percent_more": "The fleet flies 5% more",
}
# These are the limits in words, by their labels in a schedule.
LIMITS = {
    "DY": "calendar days",
    "FH": "flight hours",
    "FC": "cycles",
    "D": "the D-check limit",
    "B": "the B-check limit",
}


def percent(share: float) -> str:
    """Word a chance. One near 0 or 1 gets a second decimal, so as not to look certain."""
    is_extreme = 0 < share < _EXTREME_CHANCE or 1 - _EXTREME_CHANCE < share < 1
    return f"{share:.2%}" if is_extreme else f"{share:.1%}"


def share_that_holds(share: float, assumed: object) -> str:
    """Word the share of scenarios that go well.

    If the spread of the scenarios was only `assumed`, even all of them do not prove 100%.
    """
    return "every one tried" if assumed and share == 1 else percent(share)


def target(share: float) -> str:
    """Word a target as the user gave it, with no rounding: 95%, or 99.5%."""
    return f"{100 * share:g}%"


def at_most(share: float) -> str:
    """Word an upper bound, rounded up to two decimals so that it remains one."""
    return f"{math.ceil(1e4 * share - 1e-9) / 100:.2f}%"


def counted(number: float, noun: str) -> str:
    """Word a count with its noun: "1 check", or "1,200 checks"."""
    return f"{number:,.0f} {noun}" + ("" if number == 1 else "s")


def listed(names: Iterable[str], most: int = 5) -> str:
    """Join distinct names as "A, B and C". A list of over `most` ends in "and 7 more"."""
    names = list(dict.fromkeys(names))
    if len(names) > most:
        names = [*names[: most - 1], f"{len(names) - most + 1} more"]
    if len(names) < 2:
        return "".join(names)
    return f"{', '.join(names[:-1])} and {names[-1]}"


class FigureFormat(NamedTuple):
    """How one figure is shown in a table or on a chart."""

    title: str
    decimals: int = 1
    scale: float = 1.0  # a factor on the value, such as 100 for a percentage

    def text(self, value: float, sign: str = "") -> str:
        """Word a value, with more decimals if it would round to zero. `sign` may be "+"."""
        value *= self.scale
        if not value:
            return f"{value:.{self.decimals}f}"
        needed = min(-math.floor(math.log10(abs(value))), _MOST_DECIMALS)
        return f"{value:{sign},.{max(self.decimals, needed)}f}"

    def with_margin(self, value: float, interval: list[float] | None, sign: str = "") -> str:
        """Word a value with half the width of its confidence interval, as in "3.1 ± 0.4"."""
        text = self.text(value, sign)
        margin = (interval[1] - interval[0]) / 2 if interval else 0
        return f"{text} ± {self.text(margin)}" if margin else text
