"""What each ingredient of the memetic search adds: one run with it left out, at equal time."""

import time
from concurrent.futures import ProcessPoolExecutor
from statistics import fmean, stdev

import numpy as np

from benchmarks.harness import print_table
from ga.batches import Channel
from ga.evolution import EvolutionSettings
from ga.memetic import Recipe
from ga.objective import Objective, ObjectiveData, RiskPrices
from ga.operators import EpsilonGreedy
from ga.search import Run, Search
from hangarplan.inputs.case import loaded_case_of
from hangarplan.solvers.exact.relaxation import Relaxation
from tests import real_cases

# Every variant gets this much time, on each of these seeds.
SECONDS = 2
SEEDS = range(24)
RECIPES = {
    "Nothing": Recipe(),
    "Starting plans from the relaxation": Recipe(relaxed_starts=False),
    "The relaxation's prices in recreating": Recipe(relaxed_prices=False),
    "Ruin-and-recreate": Recipe(ruin_and_recreate=False),
    "All three: the paper's method": None,
}


def column(year: str) -> list[str]:
    """Mean FH above the lower bound, and its standard error."""
    loaded = loaded_case_of(real_cases.load(year))
    objective_data = ObjectiveData(
        loaded.problem, loaded.uncertainty.nominal(), loaded.uncertainty.durations.longest
    )
    objective = Objective(objective_data)
    channel = Channel(lambda news: None, lambda: False)
    first = EpsilonGreedy(objective, np.random.default_rng(0)).create().starts
    relaxation = Relaxation(objective, RiskPrices(), first)
    relaxation.solve(lambda: True)
    guide = relaxation.guide()

    def excess(recipe: Recipe | None, seed: int) -> float:
        search = Search(
            objective_data, EvolutionSettings(), seed, guide if recipe else None, recipe=recipe
        )
        return search(Run(0, None, time.time() + SECONDS), channel).cost - relaxation.bound

    samples = ([excess(recipe, seed) for seed in SEEDS] for recipe in RECIPES.values())
    return [f"{fmean(each):,.0f} ± {stdev(each) / len(each) ** 0.5:.0f}" for each in samples]


if __name__ == "__main__":
    with ProcessPoolExecutor(2) as pool:
        rows = zip(RECIPES, *pool.map(column, ("2017", "2019")), strict=True)
    print_table(("Left out", "`2017-nominal`", "`2019-nominal`"), rows)
