"""Defaults that the API and the command line share. Light enough for `--help` to import."""

from dataclasses import dataclass
from typing import Final


@dataclass(frozen=True)
class InputDefaults:
    """What is assumed where an input and its flags are silent.

    A run stores these, so that a later release with other defaults scores it as before.
    """

    # The three prices are in flight hours, like the rest of the cost.
    extra_slot_cost: float
    late_day_cost: float
    tolerance_cost: float
    # The horizon ends on 31 December, this many years after the year of the status date.
    horizon_years: int
    aircraft_per_hangar: int
    a_slots: int
    start_gap: int
    # A heavy check lasts this many working days.
    check_length: int
    checks_per_cycle: int
    # The standard deviation of a month's daily FH, as a share of their mean.
    daily_fh_spread: float
    # Daily FH stay within this many standard deviations of their mean.
    daily_fh_bounds: int
    # The standard deviation of the logarithm of a check's length.
    length_spread: float


INPUT: Final = InputDefaults(
    extra_slot_cost=500.0,
    late_day_cost=100_000.0,
    tolerance_cost=400.0,
    horizon_years=4,
    aircraft_per_hangar=15,
    a_slots=1,
    start_gap=0,
    check_length=15,
    checks_per_cycle=12,
    daily_fh_spread=0.08,
    daily_fh_bounds=3,
    length_spread=0.12,
)

METHOD: Final = "memetic"
RELIABILITY: Final = 0.95
ALPHA: Final = 0.8
SCENARIO_SIZE: Final = 3
POPULATION: Final = 20
CROSSOVER_RATE: Final = 0.9
MUTATION_RATE: Final = 0.6
RUNS: Final = 4
GENERATIONS: Final = {"paper": 2_000, "memetic": 6, "exact": 3}
EXACT_SECONDS: Final = 600
SCENARIOS: Final = 10_000
# The coming months, for which A dates are meant to be kept.
A_MARGIN_DAYS: Final = 90
BIN_STEP: Final = 0.1

CHANGE_COST: Final = 150.0
# The old plan leaves little to search.
REPLAN_RUNS: Final = 1
REPLAN_POPULATION: Final = 6
REPLAN_GENERATIONS: Final = 1
# For what fixed A dates would come to, a slow figure that decides nothing.
REPLAN_FULL_SCENARIOS: Final = 500

# In hours of the same skill: a last resort.
EXTRA_HOUR_COST: Final = 100.0
SHIFT_DAYS: Final = 14
MOST_PER_TASK: Final = 4
SHIFT_SHARES: Final = "40,40,20"

LINE_POLICY: Final = "hvfa-rh"
LINE_POLICIES: Final = ("myopic", "airline", "hvfa", "vfa", "rh", "hvfa-rh", "vfa-rh")
# With reading and writing, a minute.
LINE_SECONDS: Final = 45.0
LINE_PATHS: Final = 10
LINE_ROUNDS: Final = 10

SWEEP_ALPHAS: Final = (0.5, 0.65, 0.8, 0.95, "mixed")
SWEEP_SCENARIO_SIZES: Final = (2, 3, 5, 7)
SWEEP_RELIABILITIES: Final = (0.5, 0.8, 0.9, 0.95, 0.99)
SWEEP_RUNS: Final = 1
