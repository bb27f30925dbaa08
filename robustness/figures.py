"""The figures that sum up a schedule's outcomes."""

from itertools import pairwise
from typing import SupportsFloat

import numpy as np
from scipy.special import betaincinv

from robustness.monte_carlo import Outcomes
from simulator.arrays import Bools, Floats, Ints
from simulator.problem import Prices
from simulator.schedule import Schedule

# Every confidence interval that is reported has this level.
CONFIDENCE = 0.95
# The bins of van der Weide's Tables 6 and 7 begin at these values.
LATE_DAY_BINS = (0, 1, 20, 50)
EXTRA_SLOT_BINS = (0, 1, 10, 20)
# Figures are rounded to this many decimals.
_DECIMALS = 4


def events(outcomes: Outcomes) -> dict[str, Bools]:
    """Return whether each scenario went well in each of three ways, by the name of that chance."""
    on_time = outcomes.scores.late_days == 0
    no_extra_slot = outcomes.scores.extra_slots == 0
    return {
        "p_on_time": on_time,
        "p_no_extra_slot": no_extra_slot,
        "p_clean": on_time & no_extra_slot,
    }


def means(
    outcomes: Outcomes, schedule: Schedule, prices: Prices, count_from: int
) -> dict[str, float]:
    """Return the means over the scenarios, by their names in a summary.

    The checks and their FH count from the day `count_from`. The rest covers the whole horizon.
    """
    scores = outcomes.scores
    return {
        "cost": rounded(scores.cost(prices).mean()),
        "heavy_checks": int(counted_checks(schedule, count_from).sum()),
        "heavy_mean_fh": mean_at_checks(outcomes.intervals.hours, schedule, count_from),
        "late_days": rounded(scores.late_days.mean()),
        "extra_slots": rounded(scores.extra_slots.mean()),
        **{name: rounded(event.mean()) for name, event in events(outcomes).items()},
    }


def counted_checks(starts: Ints, count_from: int) -> Bools:
    """Return, by aircraft and check, whether a check is listed on the day `count_from` or later."""
    return starts >= max(count_from, 0)


def mean_at_checks(by_interval: Floats, starts: Ints, count_from: int) -> float:
    """Return the rounded mean of the hours or cycles at the counted checks, or 0 if none counts."""
    values = by_interval[:, :-1][counted_checks(starts, count_from)]
    return rounded(values.mean()) if len(values) else 0.0


def rounded(figure: SupportsFloat) -> float:
    """Return a figure as a summary holds it."""
    return round(float(figure), _DECIMALS)


def confidence_interval(successes: int, trials: int) -> tuple[float, float]:
    """Return Clopper and Pearson's interval for a chance, which stays honest at 0% and 100%."""
    tail = (1 - CONFIDENCE) / 2
    failures = trials - successes
    low = betaincinv(successes, failures + 1, tail) if successes else 0.0
    high = betaincinv(successes + 1, failures, 1 - tail) if failures else 1.0
    return float(low), float(high)


def binned(values: Ints, firsts: tuple[int, ...]) -> dict[str, float]:
    """Return the share of scenarios in each bin, by names such as "0", "1-19" and "50+".

    `firsts` has the lowest value of each bin.
    """
    names = [
        f"{first}" if following == first + 1 else f"{first}-{following - 1}"
        for first, following in pairwise(firsts)
    ]
    names.append(f"{firsts[-1]}+")
    counts = np.bincount(np.searchsorted(firsts, values, "right") - 1, minlength=len(firsts))
    shares = (counts / len(values)).round(_DECIMALS).tolist()
    return dict(zip(names, shares, strict=True))


def histogram(values: Ints) -> list[list[int]]:
    """Return pairs of a value and the number of scenarios that have it."""
    pairs: list[list[int]] = np.column_stack(np.unique(values, return_counts=True)).tolist()
    return pairs
