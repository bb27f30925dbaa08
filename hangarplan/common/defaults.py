"""The defaults that the API and the command line share.

This module imports nothing heavy, so that `--help` can quote them and still answer at once.
"""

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
    # The fleet has one hangar for this many aircraft.
    aircraft_per_hangar: int
    # A working day has room for this many A-checks.
    a_slots: int
    # Two heavy checks in the fleet start at least this many days apart.
    start_gap: int
    # A heavy check lasts this many working days.
    check_length: int
    # Labels count up to this, as in 12.1, and then the next cycle begins with 1.2.
    checks_per_cycle: int
    # The standard deviation of a month's daily FH is this share of their mean.
    daily_fh_spread: float
    # Daily FH stay within this many standard deviations of their mean.
    daily_fh_bounds: int
    # The logarithm of a check's length has this standard deviation.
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
# A check's length scatters around its planned length, and is not drawn from history as it is.
DURATIONS: Final = "planned"

# --- Every job ---

# The seed is fixed, so that the same command gives the same result.
SEED: Final = 0
# A plan is scored on this many fresh scenarios, which gives any chance to within one point.
SCENARIOS: Final = 10_000
# With no time limit, an exact method stops after this many seconds.
EXACT_SECONDS: Final = 600

# --- Planning ---

# The search is the genetic algorithm with local search.
METHOD: Final = "memetic"
# Where the method allows it, the heavy checks are planned without the A-checks.
CHECKS: Final = "heavy"
# A memetic plan must have at least this chance of no late day and no extra slot.
RELIABILITY: Final = 0.95
# The search plans this many days past the horizon.
LOOKAHEAD_DAYS: Final = 0
# The critical scenarios, on the worst of which a plan is judged, have this probability level.
ALPHA: Final = 0.8
# A scenario size of n gives n² + 1 critical scenarios.
SCENARIO_SIZE: Final = 3
# A generation has this many schedules.
POPULATION: Final = 20
# Two parents cross with this chance.
CROSSOVER_RATE: Final = 0.9
# A child mutates with this chance.
MUTATION_RATE: Final = 0.6
# The best of this many independent runs is kept.
RUNS: Final = 4
# With no time limit, a run has this many generations. Those with local search need far fewer.
GENERATIONS: Final = {"paper": 2_000, "memetic": 6, "exact": 3}
# The A dates of this many days are meant to be kept. Later ones are a forecast.
A_MARGIN_DAYS: Final = 90
# The dynamic programme tells states apart by this step in the fleet's mean utilisation.
BIN_STEP: Final = 0.1

# --- Replanning ---

# Moving or dropping one check costs this many flight hours.
CHANGE_COST: Final = 150.0
# No check moves into or out of this many days from the status date.
FREEZE_DAYS: Final = 0
# The search starts from the old plan and has little to find, so it is a small one.
REPLAN_RUNS: Final = 1
REPLAN_POPULATION: Final = 6
REPLAN_GENERATIONS: Final = 1
# What would happen if no A date ever moved is slow to score and decides nothing, so a replanned
# run works it out on only this many scenarios.
REPLAN_FULL_SCENARIOS: Final = 500

# --- Daily decisions ---

# Advice covers this many days, today included.
ADVICE_DAYS: Final = 7
# It follows the policy that keeps to a heavy plan, and plans the A-checks again as it goes.
ADVICE_POLICY: Final = "replan"
# Policies are compared on this many sample paths.
PATHS: Final = 100
# On a sample path, the flying is drawn anew for each day.
NOISE: Final = "daily"

# --- Tasks and shifts ---

# Tasks are placed by worst-fit decreasing, which is then improved.
TASK_METHOD: Final = "improved"
# A technician spends this many hours a day on tasks.
HOURS_A_DAY: Final = 8.0
# A generated task list has this many rows for each aircraft, about as many as a real one.
EXAMPLE_TASK_ROWS: Final = 2_600
# An hour above capacity costs this many hours of the same skill, which makes it a last resort.
EXTRA_HOUR_COST: Final = 100.0
# Shifts are planned for this many days from the status date.
SHIFT_DAYS: Final = 14
# At most this many technicians work on one task at once.
MOST_PER_TASK: Final = 4
# The morning, afternoon and night shifts have these percentages of the technicians.
SHIFT_SHARES: Final = "40,40,20"

# --- Line maintenance ---

# A night is planned by this policy.
LINE_POLICY: Final = "hvfa-rh"
# These are all the policies. They are here so that the help can list them.
LINE_POLICIES: Final = ("myopic", "airline", "hvfa", "vfa", "rh", "hvfa-rh", "vfa-rh")
# The solver gets this many seconds for a night, so that with reading and writing it takes a minute.
LINE_SECONDS: Final = 45.0
# Policies are compared on this many sample paths.
LINE_PATHS: Final = 10
# Training has this many rounds.
LINE_ROUNDS: Final = 10

# --- Sweeps ---

# A sweep tries the paper's five probability levels.
SWEEP_ALPHAS: Final = (0.5, 0.65, 0.8, 0.95, "mixed")
# It tries each level with these scenario sizes.
SWEEP_SCENARIO_SIZES: Final = (2, 3, 5, 7)
# A memetic sweep also plans for these targets, to show what reliability costs.
SWEEP_RELIABILITIES: Final = (0.5, 0.8, 0.9, 0.95, 0.99)
# Each point of a sweep gets this many runs, as there are many points.
SWEEP_RUNS: Final = 1
