"""From which day a check has used the least share of its interval that was asked for."""

import numpy as np

from simulator.arrays import Bools, Floats, Ints
from simulator.commitments import MinimumYield, Window
from simulator.compiling import kernel
from simulator.flying import Allowance, Flying, track_of
from simulator.legs import Release, first_release, fly, release_after
from simulator.problem import Aircraft
from simulator.simulator import Scenarios, Simulator
from simulator.tables import NEVER, Tables


def least_share(aircraft: Aircraft) -> MinimumYield | None:
    shares = [each for each in aircraft.commitments if isinstance(each, MinimumYield)]
    return max(shares, key=lambda each: each.share, default=None)


def must_ripen(aircraft: Aircraft) -> Bools:
    """By check."""
    windows = [each for each in aircraft.commitments if isinstance(each, Window)]
    exempt = {each.check for each in windows if each.last_day is not None}
    checks = enumerate(aircraft.programme)
    return np.array([check.kind == "C" and j not in exempt for j, check in checks], np.bool_)


def ripe_days(simulator: Simulator, nominal: Scenarios) -> Ints:
    """By aircraft and release day; the last is for the leg under way. No days, if none is asked."""
    asked = [least_share(aircraft) for aircraft in simulator.problem.fleet]
    days = simulator.tables.period_of.shape[1] + 1 if any(asked) else 0
    ripe = np.zeros((len(asked), days), np.int32)
    if days:
        shares = np.array([each.share if each else 0.0 for each in asked])
        _fill(simulator.tables, simulator.prepare(nominal), shares, ripe)
    return ripe


@kernel
def _fill(tables: Tables, flying: Flying, shares: Floats, ripe: Ints) -> None:
    end = ripe.shape[1] - 2
    for i in range(len(ripe)):
        track, aircraft, spare = track_of(tables, flying, 0, i), tables.fleet[i], 1 - shares[i]
        for day in range(end + 2 if shares[i] else 0):
            whole = first_release(aircraft)
            if day <= end:
                whole = release_after(aircraft, day, False, NEVER)
            left, limit = whole.c_left, aircraft.c_limit
            cut = Allowance(
                int(left.days - spare * limit.days),
                left.hours - spare * limit.hours,
                left.cycles - spare * limit.cycles,
            )
            release = Release(whole.day, NEVER, 0.0, cut, whole.a_left, whole.after_check)
            ripe[i, day] = fly(track, release, end).day
