"""Sensitivity to the search's settings, as in van der Weide's section 5.4."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product

import numpy as np

from scenarios.critical import Alpha
from simulator.arrays import Bools, Floats


@dataclass(frozen=True)
class Point:
    """One combination of settings. A reliability of 0 stands for no target."""

    alpha: Alpha
    scenario_size: int
    population: int
    crossover_rate: float
    mutation_rate: float
    reliability: float = 0.0


def grid(
    alphas: Sequence[Alpha],
    scenario_sizes: Sequence[int],
    populations: Sequence[int],
    crossovers: Sequence[float],
    mutations: Sequence[float],
) -> list[Point]:
    """Return every combination of these values once, with the last setting varying fastest."""
    combinations = product(alphas, scenario_sizes, populations, crossovers, mutations)
    return [Point(*values) for values in dict.fromkeys(combinations)]


def unbeaten(hours: Floats, violations: Floats) -> Bools:
    """Return which points are Pareto optimal, where more hours and fewer violations are better."""
    as_good = (hours[:, None] >= hours) & (violations[:, None] <= violations)
    beats = as_good & ~as_good.T
    return np.asarray(~beats.any(axis=0))
