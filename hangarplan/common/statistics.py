"""Means with their intervals, and paired tests between policies that met the same paths."""

import math
from itertools import combinations
from statistics import fmean, stdev
from typing import Any

from scipy.special import stdtr, stdtrit

from robustness.figures import CONFIDENCE

Figures = dict[str, float | None]
ByPath = dict[int, dict[str, Figures]]  # by path and policy
TESTED = ("total_extra_slots", "heavy_mean_fh", "a_mean_fh", "late_days", "cost")


def means(by_path: ByPath, policy: str) -> dict[str, Any]:
    """As `evaluate` has it, the mean FH of no check at all is 0."""
    columns = {
        name: [value for path in by_path.values() if (value := path[policy][name]) is not None]
        for name in next(iter(by_path.values()))[policy]
    }
    found = {name: _short(fmean(values or [0])) for name, values in columns.items()}
    intervals = {name: interval(values) for name, values in columns.items()}
    return found | {"paths": len(by_path), "intervals": intervals}


def interval(values: list[float]) -> list[float] | None:
    """Student's, for the mean. One value says nothing of the spread."""
    if len(values) < 2:
        return None
    half = stdtrit(len(values) - 1, (1 + CONFIDENCE) / 2) * _standard_error(values)
    return [_short(fmean(values) - half), _short(fmean(values) + half)]


def paired_tests(by_path: ByPath, policies: list[str]) -> list[dict[str, Any]]:
    """Of `first` less `second`, path by path."""
    tests = []
    for name in TESTED:
        family = []
        for first, second in combinations(policies, 2):
            pairs = [(path[first][name], path[second][name]) for path in by_path.values()]
            differences = [a - b for a, b in pairs if a is not None and b is not None]
            if len(differences) > 1:
                family.append(
                    {"figure": name, "first": first, "second": second} | _t_test(differences)
                )
        _holm(family)
        tests += family
    return tests


def _t_test(differences: list[float]) -> dict[str, Any]:
    """With the same difference on every path there is no spread to judge it by, and no test."""
    mean, error, degrees = fmean(differences), _standard_error(differences), len(differences) - 1
    t = mean / error if error > 1e-9 else None
    return {
        "difference": _short(mean),
        "interval": interval(differences),
        "t": None if t is None else _short(t),
        "degrees_of_freedom": degrees,
        "p": None if t is None else float(2 * stdtr(degrees, -abs(t))),
        "p_holm": None,
    }


def _holm(family: list[dict[str, Any]]) -> None:
    """Among many pairs, some would differ by chance alone (Holm, 1979)."""
    tested = sorted((test for test in family if test["p"] is not None), key=lambda test: test["p"])
    highest = 0.0
    for rank, test in enumerate(tested):
        highest = test["p_holm"] = max(highest, min((len(tested) - rank) * test["p"], 1.0))


def _standard_error(values: list[float]) -> float:
    return stdev(values) / math.sqrt(len(values))


def _short(value: float) -> float:
    return round(float(value), 8)
