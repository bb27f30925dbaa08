"""Sensitivity to the search's settings, as in the paper's section 5.4."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product

import numpy as np

from scenarios.critical import Alpha
from simulator.arrays import Bools, Floats


@dataclass(frozen=True)
class Point:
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
    combinations = product(alphas, scenario_sizes, populations, crossovers, mutations)
    return [Point(*values) for values in dict.fromkeys(combinations)]


def unbeaten(hours: Floats, violations: Floats) -> Bools:
    """The points that no other matches on both counts and beats on one."""
    as_good = (hours[:, None] >= hours) & (violations[:, None] <= violations)
    return np.asarray(~(as_good & ~as_good.T).any(axis=0))
