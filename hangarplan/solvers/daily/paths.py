"""A sample path is one way in which the future turns out, day by day."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from scenarios.streams import Stream, random_stream
from scenarios.uncertainty import Uncertainty
from scenarios.utilisation import UtilisationModel
from simulator.arrays import Floats, Ints
from simulator.calendar import MONTHS
from simulator.due import running_totals
from simulator.problem import Problem
from simulator.tables import cycles_per_hour

# "daily" draws each day's flying afresh. "monthly" is the planning model: one draw for each month.
Noise = Literal["daily", "monthly"]


@dataclass(frozen=True, eq=False)
class SamplePath:
    """What each aircraft flies on each day if it is free to, and how long each check lasts."""

    hours: Floats  # by day and aircraft
    cycles: Floats
    lengths: Ints  # in working days, by aircraft and check

    def totals(self) -> Floats:
        """Return the running totals of the flying, by aircraft, day and (HOURS, CYCLES)."""
        return running_totals(self.hours.T, self.cycles.T)


def nominal_path(problem: Problem, uncertainty: Uncertainty) -> SamplePath:
    """Return the path of the nominal scenario."""
    return monthly_path(problem, uncertainty.utilisation.mean, uncertainty.durations.nominal)


def sample_path(
    problem: Problem, uncertainty: Uncertainty, seed: int, index: int, noise: Noise = "daily"
) -> SamplePath:
    """Return the path with this number, which is the same for every policy and in every process."""
    return draw_path(problem, uncertainty, random_stream(seed, Stream.PATHS, index), noise)


def draw_path(
    problem: Problem, uncertainty: Uncertainty, rng: np.random.Generator, noise: Noise = "daily"
) -> SamplePath:
    """Draw a path from this generator."""
    if noise == "monthly":
        drawn = uncertainty.sample(1, rng)
        return monthly_path(problem, drawn.daily_hours[0], drawn.lengths[0])
    if noise != "daily":
        raise ValueError(f"noise is daily or monthly, not {noise!r}")
    # Lengths are drawn first, and then the days in order, so that a longer horizon changes neither.
    lengths = uncertainty.durations.sample(1, rng)[0]
    model = uncertainty.utilisation
    months = problem.calendar.months()
    quantiles = rng.random((len(months), len(problem.fleet)))
    hours = np.empty_like(quantiles)
    for month in range(MONTHS):
        one_month = UtilisationModel(
            mean=model.mean[:, month],
            std=model.std[:, month],
            low=model.low[:, month],
            high=model.high[:, month],
            correlation=model.correlation,
        )
        hours[months == month] = one_month.at_quantiles(quantiles[months == month])
    return _path_with_hours(problem, hours, lengths)


def monthly_path(problem: Problem, daily_hours: Floats, lengths: Ints) -> SamplePath:
    """Return the path of one scenario, whose daily FH are by aircraft and month of the year."""
    return _path_with_hours(problem, daily_hours.T[problem.calendar.months()], lengths)


def _path_with_hours(problem: Problem, hours: Floats, lengths: Ints) -> SamplePath:
    """Take the visits out of FH by day and aircraft, and add the FC that go with them."""
    hours = np.array(hours, np.float64, order="C")
    for i, aircraft in enumerate(problem.fleet):
        for visit in aircraft.visits:
            hours[visit.first_day : visit.last_day + 1, i] = 0.0
    cycles = hours * cycles_per_hour(problem).T[problem.calendar.months()]
    return SamplePath(hours, cycles, np.array(lengths, np.int32))
