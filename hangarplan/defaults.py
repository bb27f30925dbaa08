"""Defaults that the API and the command line share. Light enough for `--help` to import."""

from typing import Final

METHOD: Final = "paper"
ALPHA: Final = 0.8
SCENARIO_SIZE: Final = 3
POPULATION: Final = 20
CROSSOVER_RATE: Final = 0.9
MUTATION_RATE: Final = 0.6
RUNS: Final = 4
GENERATIONS: Final = 2_000
SCENARIOS: Final = 10_000
EXTRA_SLOT_COST: Final = 500.0
LATE_DAY_COST: Final = 100_000.0

SWEEP_ALPHAS: Final = (0.5, 0.65, 0.8, 0.95, "mixed")
SWEEP_SCENARIO_SIZES: Final = (2, 3, 5, 7)
SWEEP_RUNS: Final = 1
