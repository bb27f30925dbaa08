"""Means with their intervals, and paired tests between policies that met the same paths."""

import math
from itertools import combinations
from statistics import fmean, stdev
from typing import Any

from scipy.special import stdtr, stdtrit

from robustness.figures import CONFIDENCE

# These are one policy's figures on one path, by name. A mean over no check at all is None.
Figures = dict[str, float | None]
# These are all the figures, by path and then by policy.
ByPath = dict[int, dict[str, Figures]]
# Policies are tested for a difference in these figures.
TESTED = ("total_extra_slots", "heavy_mean_fh", "a_mean_fh", "late_days", "cost")

# A summary's figures have this many decimals.
_DECIMALS = 8
# A standard error up to this is only the noise of floating-point sums.
_NO_SPREAD = 1e-9


def means(by_path: ByPath, policy: str) -> dict[str, Any]:
    """Return the mean of each of a policy's figures, with the count of paths and the intervals.

    A path on which a figure is None is left out of its mean. If all are, the mean is 0, as
    `evaluate` reports the mean FH of no check at all.
    """
    paths = [policies[policy] for policies in by_path.values()]
    columns = {name: _known_values(paths, name) for name in paths[0]}
    averages = {name: _rounded(fmean(values or [0])) for name, values in columns.items()}
    intervals = {name: mean_interval(values) for name, values in columns.items()}
    return averages | {"paths": len(paths), "intervals": intervals}


def mean_interval(values: list[float]) -> list[float] | None:
    """Return Student's confidence interval for the mean, or None for fewer than two values."""
    if len(values) < 2:
        return None
    mean = fmean(values)
    margin = stdtrit(len(values) - 1, (1 + CONFIDENCE) / 2) * _standard_error(values)
    return [_rounded(mean - margin), _rounded(mean + margin)]


def paired_tests(by_path: ByPath, policies: list[str]) -> list[dict[str, Any]]:
    """Return a paired t-test of `first` less `second`, for each figure and pair of policies."""
    tests = []
    for name in TESTED:
        family = []
        for first, second in combinations(policies, 2):
            pairs = [(path[first][name], path[second][name]) for path in by_path.values()]
            differences = [a - b for a, b in pairs if a is not None and b is not None]
            if len(differences) > 1:
                compared = {"figure": name, "first": first, "second": second}
                family.append(compared | _t_test(differences))
        _add_holm_correction(family)
        tests += family
    return tests


def _known_values(paths: list[Figures], name: str) -> list[float]:
    values = (figures[name] for figures in paths)
    return [value for value in values if value is not None]


def _t_test(differences: list[float]) -> dict[str, Any]:
    """Test whether the mean difference is zero. With no spread to judge by, t and p are None."""
    mean = fmean(differences)
    error = _standard_error(differences)
    degrees = len(differences) - 1
    t = mean / error if error > _NO_SPREAD else None
    return {
        "difference": _rounded(mean),
        "interval": mean_interval(differences),
        "t": None if t is None else _rounded(t),
        "degrees_of_freedom": degrees,
        "p": None if t is None else float(2 * stdtr(degrees, -abs(t))),
        "p_holm": None,
    }


def _add_holm_correction(family: list[dict[str, Any]]) -> None:
    """Fill in `p_holm`, as among many pairs some would differ by chance alone (Holm, 1979)."""
    tested = sorted((test for test in family if test["p"] is not None), key=lambda test: test["p"])
    highest = 0.0
    for rank, test in enumerate(tested):
        corrected = min((len(tested) - rank) * test["p"], 1.0)
        highest = max(highest, corrected)
        test["p_holm"] = highest


def _standard_error(values: list[float]) -> float:
    return stdev(values) / math.sqrt(len(values))


def _rounded(value: float) -> float:
    return round(float(value), _DECIMALS)
