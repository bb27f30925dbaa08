"""What is known before the first day, as the flat arrays that the compiled policies read."""

from typing import NamedTuple

import numpy as np

from hangarplan.solvers.daily.paths import monthly_path
from scenarios.uncertainty import Uncertainty
from simulator.arrays import Bools, Floats, Ints
from simulator.problem import Problem
from simulator.tables import Tables, build_tables

# A month's mean flying is the mean over this many evenly spaced quantiles.
_MEAN_QUANTILES = 64


class StartRules(NamedTuple):
    """The calendar and the programmes, which decide whether a check may start."""

    tables: Tables
    working: Bools  # by day
    a_slots: Ints  # by day
    has_b: Bools  # by aircraft: whether it has B-check limits


class DailyTables(NamedTuple):
    """The rules, and what a policy expects of check lengths and of flying."""

    rules: StartRules
    usual_lengths: Ints  # by aircraft and check
    longest_lengths: Ints
    mean_totals: Floats  # running totals by aircraft, day and (HOURS, CYCLES)
    highest_totals: Floats  # the same, if each aircraft flies its most every day


def start_rules(problem: Problem) -> StartRules:
    """Return the tables that need no forecast."""
    return StartRules(
        tables=build_tables(problem)[0],
        working=np.array(problem.calendar.working, np.bool_),
        a_slots=problem.a_slots_free().astype(np.int32),
        has_b=np.array([aircraft.b_counters is not None for aircraft in problem.fleet]),
    )


def daily_tables(problem: Problem, uncertainty: Uncertainty) -> DailyTables:
    """Return all the tables that a policy reads."""
    flying = uncertainty.utilisation
    durations = uncertainty.durations
    varies = flying.std > 0
    mean = np.where(varies, flying.truncated_mean(_MEAN_QUANTILES), flying.mean)
    highest = np.maximum(flying.mean, np.where(varies, flying.high, flying.low))
    return DailyTables(
        rules=start_rules(problem),
        usual_lengths=durations.nominal.astype(np.int32),
        longest_lengths=np.maximum(durations.longest, durations.nominal).astype(np.int32),
        mean_totals=monthly_path(problem, mean, durations.nominal).totals(),
        highest_totals=monthly_path(problem, highest, durations.nominal).totals(),
    )
