"""The settings of the experiments in section 6.2 of Lagos, Delgado and Klapp (2019)."""

from dataclasses import dataclass, field

from hangarplan.line.night import Prices

Weights = dict[float, float]  # a value's relative frequency

NOTICE, SHORT_NOTICE = (1.0, 10.0, 30.0), (0.5, 5.0, 15.0)


def _task_hours() -> dict[str, Weights]:
    return {
        "mechanics": {1: 30, 2: 22, 3: 12, 4: 10, 6: 9, 8: 6, 12: 5, 16: 3, 24: 2, 32: 1},
        "avionics": {0: 45, 1: 17, 2: 14, 3: 8, 4: 7, 6: 4, 8: 3, 12: 2},
    }


def _arrivals() -> Weights:
    return {21: 10, 22: 17, 23: 23, 24: 20, 25: 14, 26: 10, 27: 6}


def _departures() -> Weights:
    return {5: 13, 6: 30, 7: 27, 8: 20, 9: 10}


@dataclass(frozen=True)
class Distributions:
    """The paper draws these only as figures, so the defaults are ours. Draws are independent."""

    task_hours: dict[str, Weights] = field(default_factory=_task_hours)  # by skill
    arrivals: Weights = field(default_factory=_arrivals)  # hours: 25.5 is 01:30 the next day
    departures: Weights = field(default_factory=_departures)


@dataclass(frozen=True)
class Experiment:
    aircraft: int = 30
    days: int = 30
    places: int = 20
    tasks_per_day: float = 3.0  # for each aircraft
    critical_share: float = 0.4
    notice: tuple[float, float, float] = NOTICE  # least, likeliest and most days, of a triangle
    congestion: float = 1.0  # mean labour needed over labour rostered
    fixed_tails: bool = False
    split_lines: bool = False  # each half of the fleet has its own lines
    split_resources: bool = False  # and its own labour and places
    prices: Prices = field(default_factory=Prices)
    distributions: Distributions = field(default_factory=Distributions)
