"""The figures that sum up a schedule's outcomes."""

from itertools import pairwise

import numpy as np
from scipy.special import betaincinv

from robustness.monte_carlo import Outcomes
from simulator.arrays import Bools, Ints
from simulator.problem import Prices
from simulator.schedule import Schedule

CONFIDENCE = 0.95
# Where the bins of the paper's Tables 6 and 7 begin.
LATE_DAY_BINS = (0, 1, 20, 50)
EXTRA_SLOT_BINS = (0, 1, 10, 20)


def events(outcomes: Outcomes) -> dict[str, Bools]:
    on_time, no_extra_slot = outcomes.scores.late_days == 0, outcomes.scores.extra_slots == 0
    return {
        "p_on_time": on_time,
        "p_no_extra_slot": no_extra_slot,
        "p_clean": on_time & no_extra_slot,
    }


def means(
    outcomes: Outcomes, schedule: Schedule, prices: Prices, count_from: int
) -> dict[str, float]:
    """Checks and their FH count from a day; the rest covers the whole horizon."""
    hours = outcomes.legs.hours[:, :-1][schedule >= max(count_from, 0)]
    figures = {
        "cost": outcomes.scores.cost(prices).mean(),
        "heavy_checks": len(hours),
        "heavy_mean_fh": hours.mean() if len(hours) else 0.0,
        "late_days": outcomes.scores.late_days.mean(),
        "extra_slots": outcomes.scores.extra_slots.mean(),
        **{name: event.mean() for name, event in events(outcomes).items()},
    }
    return {n: v if isinstance(v, int) else round(float(v), 4) for n, v in figures.items()}


def confidence_interval(successes: int, trials: int) -> tuple[float, float]:
    """Clopper and Pearson's, which stays honest at 0% and 100%."""
    tail, failures = (1 - CONFIDENCE) / 2, trials - successes
    low = betaincinv(successes, failures + 1, tail) if successes else 0.0
    high = betaincinv(successes + 1, failures, 1 - tail) if failures else 1.0
    return float(low), float(high)


def binned(values: Ints, firsts: tuple[int, ...]) -> dict[str, float]:
    """The share of scenarios in each bin, by names such as "0", "1-19" and "50+"."""
    names = [f"{a}" if b == a + 1 else f"{a}-{b - 1}" for a, b in pairwise(firsts)]
    counts = np.bincount(np.searchsorted(firsts, values, "right") - 1, minlength=len(firsts))
    shares = (counts / len(values)).round(4).tolist()
    return dict(zip([*names, f"{firsts[-1]}+"], shares, strict=True))


def histogram(values: Ints) -> list[list[int]]:
    """Pairs of a value and the number of scenarios that have it."""
    pairs: list[list[int]] = np.column_stack(np.unique(values, return_counts=True)).tolist()
    return pairs
