"""What is known before the first day, as the flat arrays that the compiled policies read."""

from typing import NamedTuple

import numpy as np

from hangarplan.solvers.daily.paths import SamplePath, monthly_path
from scenarios.uncertainty import Uncertainty
from scenarios.utilisation import UtilisationModel
from simulator.arrays import Bools, Floats, Ints
from simulator.compiling import inlined
from simulator.problem import Problem
from simulator.tables import Tables, build_tables

_QUANTILES = 64


class Hangars(NamedTuple):
    """The calendar and the programmes: what decides whether a check may start."""

    tables: Tables
    working: Bools  # by day
    a_slots: Ints  # by day
    has_b: Bools  # by aircraft


class DailyTables(NamedTuple):
    hangars: Hangars
    usual: Ints  # lengths, by aircraft and check
    longest: Ints
    # Running totals by aircraft, day and (FH, FC), as the day begins.
    mean: Floats
    most: Floats


def hangars_of(problem: Problem) -> Hangars:
    return Hangars(
        build_tables(problem)[0],
        np.array(problem.calendar.working, np.bool_),
        problem.a_slots_free().astype(np.int32),
        np.array([aircraft.b_interval is not None for aircraft in problem.fleet]),
    )


def daily_tables(problem: Problem, uncertainty: Uncertainty) -> DailyTables:
    flying, durations = uncertainty.utilisation, uncertainty.durations
    highest = np.maximum(flying.mean, np.where(flying.std > 0, flying.high, flying.low))
    return DailyTables(
        hangars_of(problem),
        durations.nominal.astype(np.int32),
        np.maximum(durations.longest, durations.nominal).astype(np.int32),
        running_totals(monthly_path(problem, _expected(flying), durations.nominal)),
        running_totals(monthly_path(problem, highest, durations.nominal)),
    )


def _expected(flying: UtilisationModel) -> Floats:
    """The mean after truncation, which lopsided bounds move off the stated one."""
    quantiles = (np.arange(_QUANTILES) + 0.5) / _QUANTILES
    expected = flying.at_quantiles(quantiles[:, None, None]).mean(0)
    return np.where(flying.std > 0, expected, flying.mean)


def running_totals(path: SamplePath) -> Floats:
    daily = np.stack([path.hours.T, path.cycles.T], axis=-1)
    return np.ascontiguousarray(np.cumulative_sum(daily, axis=1, include_initial=True))


@inlined
def meets_visit(tables: Tables, i: int, day: int, back: int) -> bool:
    """Whether a check over these days would run into the aircraft's heavy visit."""
    return bool(tables.booked_before[i, back] > tables.booked_before[i, day])
