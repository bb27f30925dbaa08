"""Sample paths of an experiment: a weekly timetable, and the tasks that come up each day."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy import stats

from hangarplan.line.experiments.experiment import NOTICE, Experiment, Notice, Weights
from hangarplan.line.problem.night import MINUTES_PER_DAY, Aircraft, Line, Night, Shift, Task
from simulator.arrays import Floats, Ints

# The timetable repeats after this many days.
_WEEK = 7
# The first aircraft is HP-101.
_FIRST_TAIL_NUMBER = 101
# A duration that rounding has put this far above a whole hour is not rounded up to the next.
_DURATION_TOLERANCE = 1e-9


class _Timetable(NamedTuple):
    """A week's lines of flight. Both arrays hold minutes, by weekday and line."""

    departures: Ints
    arrivals: Ints


def forecast(
    tasks_per_day: float, mean_hours: Sequence[float], notice: Notice = NOTICE
) -> tuple[tuple[float, ...], ...]:
    """Return the hours of work that come up each day, by whole days of notice and by skill."""
    least, likeliest, most = notice
    triangle = stats.triang((likeliest - least) / (most - least), least, most - least)
    shares = np.diff(triangle.cdf(np.arange(math.ceil(most) + 1)))
    return tuple(
        tuple(float(tasks_per_day * share * hours) for hours in mean_hours) for share in shares
    )


def weighted_mean(weights: Weights) -> float:
    """Return the mean of a discrete distribution."""
    return sum(value * weight for value, weight in weights.items()) / sum(weights.values())


def sample_path(experiment: Experiment, rng: np.random.Generator) -> Night:
    """Return the first evening of a path, with hindsight: it holds every task of the days to come.

    The draws do not depend on the congestion or on how the fleet is split, so those experiments
    meet the same tasks and timetable.
    """
    types = [f"type {half + 1}" for half in _halves(experiment.aircraft, experiment.split_lines)]
    bays = _halves(experiment.aircraft, experiment.split_resources)
    bay_shares = np.bincount(bays) / experiment.aircraft
    daily_hours = _daily_hours(experiment, bay_shares)
    timetable = _sample_timetable(experiment, rng)
    tasks = sample_tasks(experiment, bays, rng)
    fleet = tuple(
        Aircraft(f"HP-{_FIRST_TAIL_NUMBER + a}", types[a], arrival, bay=bays[a])
        for a, arrival in enumerate(timetable.arrivals[-1].tolist())
    )
    return Night(
        aircraft=fleet,
        lines=_lines(experiment, timetable, types),
        tasks=tasks,
        skills=_skills(experiment, len(bay_shares)),
        shifts=_shifts(experiment, timetable, daily_hours),
        places=(_places_by_bay(experiment, bay_shares),) * experiment.days,
        prices=experiment.prices,
        forecast=forecast(1.0, daily_hours.tolist(), experiment.notice),
        ends=True,
    )


def sample_tasks(
    experiment: Experiment, bays: Sequence[int], rng: np.random.Generator
) -> tuple[Task, ...]:
    """Return the tasks that are open on day 0, and those that come up later.

    `bays` has each aircraft's bay. Tasks also come up in a warm-up before day 0, in which each is
    taken to be done on its due day.
    """
    least, likeliest, most = experiment.notice
    warm_up_days = math.ceil(most)
    aircraft_days = (warm_up_days + experiment.days) * experiment.aircraft
    counts = rng.poisson(experiment.tasks_per_day, aircraft_days)
    # Each of the arrays below has an entry for each task.
    day, aircraft = np.divmod(np.repeat(np.arange(aircraft_days), counts), experiment.aircraft)
    day -= warm_up_days
    count = len(day)
    due = day + rng.triangular(least, likeliest, most, count).astype(int)
    critical = rng.random(count) < experiment.critical_share
    distributions = experiment.distributions.task_hours.values()
    hours = np.column_stack([_draw(weights, count, rng) for weights in distributions])
    relative_hours = hours / [weighted_mean(weights) for weights in distributions]
    duration_hours = np.ceil(relative_hours.max(axis=1) - _DURATION_TOLERANCE)
    # A task needs only the technicians of its own aircraft's bay.
    hours_by_bay = np.zeros((count, max(bays) + 1, len(distributions)))
    hours_by_bay[np.arange(count), np.array(bays)[aircraft]] = hours
    return tuple(
        Task(
            name=f"T{k + 1}",
            aircraft=int(aircraft[k]),
            due=int(due[k]),
            critical=bool(critical[k]),
            hours=tuple(hours_by_bay[k].ravel().tolist()),
            duration=60 * int(duration_hours[k]),
            price=experiment.prices.outsourced_hour * float(hours[k].sum()),
            known=max(int(day[k]), 0),
        )
        for k in np.flatnonzero(due >= 0)
    )


def _halves(fleet_size: int, is_split: bool) -> list[int]:
    """Return the half, 0 or 1, that each aircraft is in. A fleet that is not split is all in 0."""
    first_half = (fleet_size + 1) // 2 if is_split else fleet_size
    return [0 if a < first_half else 1 for a in range(fleet_size)]


def _skills(experiment: Experiment, bay_count: int) -> tuple[str, ...]:
    """Name the skills. With several bays, the technicians of each are skills of their own."""
    names = experiment.distributions.task_hours
    if bay_count == 1:
        return tuple(names)
    return tuple(f"{name} {bay + 1}" for bay in range(bay_count) for name in names)


def _daily_hours(experiment: Experiment, bay_shares: Floats) -> Floats:
    """Return the mean hours of work that come up in a day, in the order of `_skills`."""
    task_means = [
        weighted_mean(weights) for weights in experiment.distributions.task_hours.values()
    ]
    return np.outer(bay_shares, task_means).ravel() * experiment.tasks_per_day * experiment.aircraft


def _places_by_bay(experiment: Experiment, bay_shares: Floats) -> tuple[int, ...]:
    if len(bay_shares) == 1:
        return (experiment.places,)
    in_first_bay = round(experiment.places * bay_shares[0])
    return in_first_bay, experiment.places - in_first_bay


def _sample_timetable(experiment: Experiment, rng: np.random.Generator) -> _Timetable:
    shape = (_WEEK, experiment.aircraft)
    departures = 60 * _draw(experiment.distributions.departures, shape, rng)
    arrivals = 60 * _draw(experiment.distributions.arrivals, shape, rng) - MINUTES_PER_DAY
    return _Timetable(np.rint(departures).astype(int), np.rint(arrivals).astype(int))


def _lines(experiment: Experiment, timetable: _Timetable, types: Sequence[str]) -> tuple[Line, ...]:
    lines = []
    for day in range(experiment.days):
        departures = timetable.departures[day % _WEEK].tolist()
        arrivals = timetable.arrivals[day % _WEEK].tolist()
        lines += [
            Line(f"L{i + 1}", types[i], day, departures[i], back=day + 1, arrival=arrivals[i])
            for i in range(experiment.aircraft)
        ]
    return tuple(lines)


def _shifts(
    experiment: Experiment, timetable: _Timetable, daily_hours: Floats
) -> tuple[Shift, ...]:
    """Roster a level number of technicians from the first arrival to the last departure.

    This is equation 9 of the paper.
    """
    shifts = []
    for day in range(experiment.days):
        start = int(timetable.arrivals[(day - 1) % _WEEK].min())
        end = int(timetable.departures[day % _WEEK].max())
        by_skill = daily_hours / experiment.congestion * 60 / max(end - start, 1)
        shifts += [
            Shift(day, skill, start, end, float(technicians))
            for skill, technicians in enumerate(by_skill)
        ]
    return tuple(shifts)


def _draw(weights: Weights, shape: int | tuple[int, int], rng: np.random.Generator) -> Floats:
    values = np.array(list(weights), float)
    frequencies = np.array(list(weights.values()), float)
    return rng.choice(values, shape, p=frequencies / frequencies.sum())
