"""The settings of the experiments in section 6.2 of Lagos, Delgado and Klapp (2019)."""

from dataclasses import dataclass, field

from hangarplan.line.problem.night import Prices

# A discrete distribution maps each value to its relative frequency.
Weights = dict[float, float]
# The days from when a task comes up until it is due follow a triangular distribution. These are
# its least, likeliest and most days.
Notice = tuple[float, float, float]

# The notice in the base experiment.
NOTICE = (1.0, 10.0, 30.0)
# The notice in the paper's first further experiment.
SHORT_NOTICE = (0.5, 5.0, 15.0)


def _default_task_hours() -> dict[str, Weights]:
    return {
        "mechanics": {1: 30, 2: 22, 3: 12, 4: 10, 6: 9, 8: 6, 12: 5, 16: 3, 24: 2, 32: 1},
        "avionics": {0: 45, 1: 17, 2: 14, 3: 8, 4: 7, 6: 4, 8: 3, 12: 2},
    }


def _default_arrivals() -> Weights:
    return {21: 10, 22: 17, 23: 23, 24: 20, 25: 14, 26: 10, 27: 6}


def _default_departures() -> Weights:
    return {5: 13, 6: 30, 7: 27, 8: 20, 9: 10}


@dataclass(frozen=True)
class Distributions:
    """The distributions of task sizes and flight times, which are drawn independently.

    The paper shows them only as figures, so the defaults are ours. Times are in hours from the
    midnight before the flying day: an arrival at 25.5 is at 01:30 the next day.
    """

    task_hours: dict[str, Weights] = field(default_factory=_default_task_hours)  # One per skill.
    arrivals: Weights = field(default_factory=_default_arrivals)
    departures: Weights = field(default_factory=_default_departures)


@dataclass(frozen=True)
class Experiment:
    """How sample paths are generated. The defaults are the paper's base experiment."""

    aircraft: int = 30
    days: int = 30
    places: int = 20
    tasks_per_day: float = 3.0  # The mean for each aircraft.
    critical_share: float = 0.4
    notice: Notice = NOTICE
    congestion: float = 1.0  # The mean labour needed, over the labour rostered.
    fixed_tails: bool = False  # Every line has its aircraft before the first day.
    split_lines: bool = False  # Each half of the fleet has its own lines.
    split_resources: bool = False  # Each half of the fleet has its own labour and places.
    prices: Prices = field(default_factory=Prices)
    distributions: Distributions = field(default_factory=Distributions)
    # These say what was assumed in reading the distributions. They are no setting.
    notes: tuple[str, ...] = field(default=(), compare=False, repr=False)
