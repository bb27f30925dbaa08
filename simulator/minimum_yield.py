"""The earliest start of a check under a minimum yield, the share of its interval to be used."""

import numpy as np

from simulator.arrays import Bools, Floats, Ints
from simulator.commitments import MinimumYield, Window
from simulator.compiling import kernel
from simulator.flying import Allowance, PreparedScenarios, flying_of
from simulator.intervals import Release, fly, release_in_table
from simulator.problem import Aircraft
from simulator.simulator import Scenarios, Simulator
from simulator.tables import NEVER, Tables

# This column of `minimum_yield_days` is for the interval that is under way.
CURRENT_INTERVAL = -1


def strictest_minimum_yield(aircraft: Aircraft) -> MinimumYield | None:
    """Return the aircraft's minimum yield with the highest share, if it has any."""
    yields = [each for each in aircraft.commitments if isinstance(each, MinimumYield)]
    return max(yields, key=lambda each: each.share, default=None)


def minimum_yield_applies(aircraft: Aircraft) -> Bools:
    """Return, for each check, whether a minimum yield would apply to it.

    D-checks, and checks that have a latest day, are exempt.
    """
    windows = [each for each in aircraft.commitments if isinstance(each, Window)]
    exempt = {window.check for window in windows if window.last_day is not None}
    checks = enumerate(aircraft.programme)
    return np.array([check.kind == "C" and j not in exempt for j, check in checks], np.bool_)


def minimum_yield_days(simulator: Simulator, nominal: Scenarios) -> Ints:
    """Return the first day on which the next check has its minimum yield.

    The table is by aircraft and release day, with one more column, CURRENT_INTERVAL. It has no
    columns if no aircraft has a minimum yield.
    """
    yields = [strictest_minimum_yield(aircraft) for aircraft in simulator.problem.fleet]
    if not any(yields):
        return np.zeros((len(yields), 0), np.int32)
    first_days = np.zeros((len(yields), simulator.tables.period_of.shape[1] + 1), np.int32)
    shares = np.array([each.share if each else 0.0 for each in yields])
    _fill_first_days(simulator.tables, simulator.prepare(nominal), shares, first_days)
    return first_days


@kernel
def _fill_first_days(
    tables: Tables, prepared: PreparedScenarios, shares: Floats, out: Ints
) -> None:
    """Find the day on which each check would be due if its limits were cut to the share."""
    columns = out.shape[1]
    calendar_length = tables.period_of.shape[1] - 1
    for i in range(len(out)):
        if not shares[i]:
            continue
        flying = flying_of(tables, prepared, 0, i)
        limit = tables.fleet[i].c_limit
        share_cut = 1 - shares[i]
        for column in range(columns):
            release = release_in_table(tables.fleet[i], column, columns)
            left = Allowance(
                int(release.c_left.days - share_cut * limit.days),
                release.c_left.hours - share_cut * limit.hours,
                release.c_left.cycles - share_cut * limit.cycles,
            )
            shortened = Release(release.day, NEVER, left, release.a_left, release.after_check)
            out[i, column] = fly(flying, shortened, calendar_length).day
