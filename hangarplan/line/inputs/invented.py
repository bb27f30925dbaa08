"""An invented week of flying and its open tasks, around a night that needs no grounding."""

import math
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from hangarplan.line.experiments.experiment import Experiment, Weights
from hangarplan.line.experiments.sampling import sample_tasks, weighted_mean
from hangarplan.line.inputs.days import FEWEST_DAYS
from hangarplan.line.problem.night import MINUTES_PER_DAY, NIGHT_START, Task

BASE = "HUB"
TURN = 45  # minutes
SHIFTS = ((-180, 300), (-60, 420))  # 21:00 to 05:00, and 23:00 to 07:00
# The sizes, prices and distributions are those of the default experiment.
PAPER = Experiment()

_TYPES = ("A320", "A320", "E190")
_STATIONS = ("NOR", "SOU", "EAS", "WES", "ISL", "CAP", "BAY", "ALP")
_NIGHTS_AWAY = 0.05  # the share of lines that have one
_VISIT_EVERY = 3  # the nights between two visits of an aircraft
# A smaller fleet has no spares, and spends no night away.
_SMALL_FLEET = 5
_WORK = ("Inspect", "Service", "Test", "Replace", "Lubricate", "Repair")
_PARTS = (
    *("main gear", "brake unit", "cargo door", "oxygen mask", "flap track", "fuel pump"),
    *("weather radar", "VHF radio", "galley oven", "cabin lighting", "bleed valve", "APU starter"),
)


class Leg(NamedTuple):
    """One invented flight."""

    origin: str
    destination: str
    departure: int  # a moment
    arrival: int


@dataclass
class Airframe:
    """An invented aircraft, with its next arrival at the base and its lines of the week."""

    tail: str
    type: str
    arrival: int  # a moment
    # These lines are one way to fly the week, which shows that it can be flown.
    lines: list[list[Leg]] = field(default_factory=list)


def invent_fleet(size: int, rng: np.random.Generator) -> list[Airframe]:
    """Return the aircraft. The last few are spares, and as many before them are away tonight."""
    spares = max(size // 30, 1) if size >= _SMALL_FLEET else 0
    fleet = []
    for at in range(size):
        aircraft = Airframe(f"HP-{101 + at}", _TYPES[at % len(_TYPES)], NIGHT_START)
        if at < size - spares:
            day = 1 if at >= size - 2 * spares else 0
            aircraft.arrival = _draw_moment(PAPER.distributions.arrivals, day - 1, rng)
            while day < FEWEST_DAYS:
                stays_away = size >= _SMALL_FLEET and (at == day or rng.random() < _NIGHTS_AWAY)
                days = 2 if stays_away else 1
                aircraft.lines.append(_draw_line(day, days, rng))
                day += days
        fleet.append(aircraft)
    return fleet


def technicians(size: int) -> list[int]:
    """Return each skill's technicians on one shift, who are enough for the mean need."""
    hours = sum(end - start for start, end in SHIFTS) / 60
    means = map(weighted_mean, PAPER.distributions.task_hours.values())
    return [max(round(PAPER.tasks_per_day * size * each / hours), 1) for each in means]


def invent_tasks(fleet: list[Airframe], rng: np.random.Generator) -> list[Task]:
    """Return the tasks that are open on an experiment's first evening."""
    by_aircraft: list[list[Task]] = [[] for _ in fleet]
    experiment = replace(PAPER, aircraft=len(fleet), days=1)
    for number, task in enumerate(sample_tasks(experiment, [0] * len(fleet), rng), 1):
        words = f"{_WORK[rng.integers(len(_WORK))]} {_PARTS[rng.integers(len(_PARTS))]}"
        by_aircraft[task.aircraft].append(replace(task, name=f"T{number:05}", description=words))
    tasks = (task for at, own in enumerate(by_aircraft) for task in _made_feasible(own, fleet, at))
    return sorted(tasks, key=lambda task: (task.aircraft, task.due))


def _made_feasible(tasks: list[Task], fleet: list[Airframe], at: int) -> list[Task]:
    """Put off those critical tasks of one aircraft that would force a grounding.

    Left to chance, more aircraft would need the base tonight than it has places. So each has its
    next visit on one of the first nights, and no critical task falls due before that. Those that
    fall due then fit its window, and its share of the technicians.
    """
    aircraft = fleet[at]
    night = (at + at // _VISIT_EVERY) % _VISIT_EVERY
    arrivals = [aircraft.arrival, *(line[-1].arrival for line in aircraft.lines)]
    departures = [line[0].departure - TURN for line in aircraft.lines] or [MINUTES_PER_DAY // 2]
    stays = (
        (a, d) for a, d in zip(arrivals, departures, strict=False) if d // MINUTES_PER_DAY >= night
    )
    start, end = next(stays, (0, 0))
    night = max(night, end // MINUTES_PER_DAY)
    start = start - night * MINUTES_PER_DAY
    end = end - night * MINUTES_PER_DAY
    on_shift = sum(max(min(end, to) - max(start, begin), 0) for begin, to in SHIFTS) / 60
    hours_left = np.array(technicians(len(fleet))) * on_shift / math.ceil(len(fleet) / _VISIT_EVERY)
    found = []
    for task in tasks:
        if task.critical and task.due <= night:
            fits = (
                task.due == night and task.duration <= end - start and all(task.hours <= hours_left)
            )
            if fits:
                hours_left -= task.hours
            else:
                task = replace(task, due=task.due + FEWEST_DAYS)
        found.append(task)
    return found


def _draw_moment(hours: Weights, day: int, rng: np.random.Generator) -> int:
    hour = rng.choice(list(hours), p=np.array(list(hours.values())) / sum(hours.values()))
    return day * MINUTES_PER_DAY + int(60 * hour + rng.integers(-30, 30))


def _draw_line(first: int, days: int, rng: np.random.Generator) -> list[Leg]:
    legs = []
    times = PAPER.distributions
    outstation = _STATIONS[rng.integers(len(_STATIONS))]
    for day in range(first, first + days):
        one, another = (_STATIONS[at] for at in rng.integers(len(_STATIONS), size=2))
        stops = [BASE, one, BASE, another, BASE]
        if day > first:
            stops.insert(0, outstation)
        if day < first + days - 1:
            stops.append(outstation)
        begin = _draw_moment(times.departures, day, rng)
        end = _draw_moment(times.arrivals, day, rng)
        if stops[-1] != BASE:
            end = min(end, day * MINUTES_PER_DAY + 22 * 60 + end % 60)
        starts = np.linspace(begin, end + TURN, len(stops)).round().astype(int).tolist()
        legs += [
            Leg(stops[n], stops[n + 1], starts[n], starts[n + 1] - TURN)
            for n in range(len(stops) - 1)
        ]
    return legs
