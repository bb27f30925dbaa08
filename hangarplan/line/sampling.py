"""Sample paths of an experiment: a weekly timetable, and the tasks that come up each day."""

import math
from collections.abc import Sequence

import numpy as np
from scipy import stats

from hangarplan.line.experiment import NOTICE, Experiment, Weights
from hangarplan.line.night import DAY, Aircraft, Line, Night, Shift, Task
from simulator.arrays import Floats

_WEEK = 7


def forecast(
    tasks_per_day: float, mean_hours: Sequence[float], notice: tuple[float, float, float] = NOTICE
) -> tuple[tuple[float, ...], ...]:
    """By whole days of notice and skill, the hours that come up each day."""
    least, likeliest, most = notice
    triangle = stats.triang((likeliest - least) / (most - least), least, most - least)
    shares = np.diff(triangle.cdf(np.arange(math.ceil(most) + 1)))
    return tuple(tuple(float(tasks_per_day * share * h) for h in mean_hours) for share in shares)


def mean(weights: Weights) -> float:
    return sum(value * weight for value, weight in weights.items()) / sum(weights.values())


def sample_path(experiment: Experiment, rng: np.random.Generator) -> Night:
    """The first evening, with hindsight: it holds every task of the days to come.

    The draws do not depend on the congestion or on how the fleet is split, so those experiments
    meet the same tasks and timetable.
    """
    halves = (np.arange(experiment.aircraft) >= (experiment.aircraft + 1) // 2).astype(int)
    types = [f"type {1 + half * experiment.split_lines}" for half in halves]
    bays = (halves * experiment.split_resources).tolist()
    shares = np.bincount(bays) / experiment.aircraft
    size = _WEEK, experiment.aircraft
    departures = np.rint(60 * _draw(experiment.distributions.departures, size, rng)).astype(int)
    arrivals = np.rint(60 * _draw(experiment.distributions.arrivals, size, rng) - DAY).astype(int)

    names = list(experiment.distributions.task_hours)
    means = [mean(weights) for weights in experiment.distributions.task_hours.values()]
    # Each half's technicians are a skill of their own.
    needed = np.outer(shares, means).ravel() * experiment.tasks_per_day * experiment.aircraft
    suffixes = [f" {bay + 1}" for bay in range(len(shares))] if len(shares) > 1 else [""]
    first_places = round(experiment.places * shares[0])
    places = (first_places, experiment.places - first_places)[: len(shares)]
    lines, shifts = [], []
    for day in range(experiment.days):
        leaving, landing = departures[day % _WEEK].tolist(), arrivals[day % _WEEK].tolist()
        lines += [
            Line(f"L{i + 1}", types[i], day, leaving[i], day + 1, landing[i])
            for i in range(experiment.aircraft)
        ]
        # Equation 9: a level number of technicians, from the first arrival to the last departure.
        start, end = int(arrivals[(day - 1) % _WEEK].min()), max(leaving)
        technicians = needed / experiment.congestion * 60 / max(end - start, 1)
        shifts += [Shift(day, p, start, end, float(n)) for p, n in enumerate(technicians)]
    return Night(
        aircraft=tuple(
            Aircraft(f"HP-{101 + a}", types[a], int(arrivals[-1, a]), bay=bays[a])
            for a in range(experiment.aircraft)
        ),
        lines=tuple(lines),
        tasks=sample_tasks(experiment, bays, rng),
        skills=tuple(name + suffix for suffix in suffixes for name in names),
        shifts=tuple(shifts),
        places=(places,) * experiment.days,
        prices=experiment.prices,
        forecast=forecast(1.0, needed.tolist(), experiment.notice),
        ends=True,
    )


def sample_tasks(
    experiment: Experiment, bays: Sequence[int], rng: np.random.Generator
) -> tuple[Task, ...]:
    """In the warm-up before day 0, each task was done on its due day."""
    warm_up, fleet = math.ceil(experiment.notice[2]), experiment.aircraft
    counts = rng.poisson(experiment.tasks_per_day, (warm_up + experiment.days) * fleet)
    day, aircraft = np.divmod(np.repeat(np.arange(len(counts)), counts), fleet)
    day -= warm_up
    due = day + rng.triangular(*experiment.notice, len(day)).astype(int)
    critical = rng.random(len(day)) < experiment.critical_share
    by_skill = experiment.distributions.task_hours.values()
    hours = np.column_stack([_draw(weights, len(day), rng) for weights in by_skill])
    durations = np.ceil((hours / [mean(weights) for weights in by_skill]).max(1) - 1e-9)
    padded = np.zeros((len(day), max(bays) + 1, len(by_skill)))
    padded[np.arange(len(day)), np.array(bays)[aircraft]] = hours
    return tuple(
        Task(
            name=f"T{k + 1}",
            aircraft=int(aircraft[k]),
            due=int(due[k]),
            critical=bool(critical[k]),
            hours=tuple(padded[k].ravel().tolist()),
            duration=60 * int(durations[k]),
            price=experiment.prices.outsourced_hour * float(hours[k].sum()),
            known=max(int(day[k]), 0),
        )
        for k in np.flatnonzero(due >= 0)
    )


def _draw(weights: Weights, size: int | tuple[int, int], rng: np.random.Generator) -> Floats:
    shares = np.array(list(weights.values()), float)
    return rng.choice(np.array(list(weights), float), size, p=shares / shares.sum())
