"""One way in which the future turns out, day by day."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from scenarios.streams import Stream, random_stream
from scenarios.uncertainty import Uncertainty
from scenarios.utilisation import UtilisationModel
from simulator.arrays import Floats, Ints
from simulator.problem import Problem

Noise = Literal["daily", "monthly"]


@dataclass(frozen=True, eq=False)
class SamplePath:
    """What each aircraft flies if it is free to, through the whole calendar."""

    hours: Floats  # by day and aircraft
    cycles: Floats
    lengths: Ints  # in working days, by aircraft and check


def nominal_path(problem: Problem, uncertainty: Uncertainty) -> SamplePath:
    return monthly_path(problem, uncertainty.utilisation.mean, uncertainty.durations.nominal)


def sample_path(
    problem: Problem, uncertainty: Uncertainty, seed: int, index: int, noise: Noise = "daily"
) -> SamplePath:
    """`daily` draws each day afresh. `monthly` is the planning model: one draw for each month."""
    return draw_path(problem, uncertainty, random_stream(seed, Stream.PATHS, index), noise)


def draw_path(
    problem: Problem, uncertainty: Uncertainty, rng: np.random.Generator, noise: Noise = "daily"
) -> SamplePath:
    if noise == "monthly":
        drawn = uncertainty.sample(1, rng)
        return monthly_path(problem, drawn.daily_hours[0], drawn.lengths[0])
    if noise != "daily":
        raise ValueError(f"noise is daily or monthly, not {noise!r}")
    # Lengths first, and then day by day, so that a longer horizon leaves the early days alone.
    lengths = uncertainty.durations.sample(1, rng)[0]
    model, months = uncertainty.utilisation, _months(problem)
    quantiles = rng.random((len(months), len(problem.fleet)))
    hours = np.empty_like(quantiles)
    for month in range(12):
        mean, std, low, high = (t[:, month] for t in (model.mean, model.std, model.low, model.high))
        one = UtilisationModel(mean, std, low, high, model.correlation)
        hours[months == month] = one.at_quantiles(quantiles[months == month])
    return _path(problem, hours, lengths)


def monthly_path(problem: Problem, daily_hours: Floats, lengths: Ints) -> SamplePath:
    """For daily FH by aircraft and month of the year."""
    return _path(problem, daily_hours.T[_months(problem)], lengths)


def _months(problem: Problem) -> Ints:
    dates = np.datetime64(problem.calendar.begin) + np.arange(len(problem.calendar))
    return dates.astype("datetime64[M]").astype(np.int64) % 12


def _path(problem: Problem, hours: Floats, lengths: Ints) -> SamplePath:
    hours = np.array(hours, np.float64, order="C")
    for i, aircraft in enumerate(problem.fleet):
        for visit in aircraft.visits:
            hours[visit.first_day : visit.last_day + 1, i] = 0.0
    usual = np.array([aircraft.utilisation.hours for aircraft in problem.fleet], float)
    cycles = np.array([aircraft.utilisation.cycles for aircraft in problem.fleet], float)
    per_hour = np.divide(cycles, usual, out=np.zeros_like(usual), where=usual > 0)
    return SamplePath(hours, hours * per_hour.T[_months(problem)], np.array(lengths, np.int32))
