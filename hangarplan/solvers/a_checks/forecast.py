"""What a heavy plan means for the A-checks: the days in the hangar, and the flying between."""

import numpy as np

from hangarplan.solvers.a_checks.outlook import Forecast
from simulator.arrays import Bools, Floats, Ints
from simulator.explain import explain
from simulator.rules import check_ends
from simulator.schedule import NO_CHECK, Schedule
from simulator.simulator import Scenarios, Simulator
from simulator.tables import GROUNDED

# An aircraft that phases out at its limit gets there a day later for each further A-check.
_RETIRING_DAYS = 2


def by_day(simulator: Simulator, monthly: Floats, days: int) -> Floats:
    """From a table by aircraft and month to one by aircraft and day, with 0 during visits."""
    month = np.take_along_axis(simulator.periods.month, simulator.tables.period_of[:, :days], 1)
    return np.where(month == GROUNDED, 0.0, np.take_along_axis(monthly, month, 1))


def in_hangar(simulator: Simulator, schedule: Schedule, lengths: Ints, days: int) -> Bools:
    held = np.zeros((len(schedule), days), np.bool_)
    ends = check_ends(simulator.problem, schedule, lengths)
    for i, j in np.argwhere((schedule != NO_CHECK) & (schedule < days)):
        held[i, schedule[i, j] : ends[i, j] + 1] = True
    return held


def last_days(simulator: Simulator, schedule: Schedule, nominal: Scenarios) -> Ints:
    """By aircraft: the first day for which it needs no A-check."""
    end = simulator.tables.fleet["until"].copy()
    for leg in explain(simulator, schedule, nominal).last_legs:
        if leg.phases_out and leg.due:
            end[leg.aircraft] = min(end[leg.aircraft], leg.due.day + _RETIRING_DAYS)
    return np.asarray(end)


def forecast_in(
    simulator: Simulator, schedule: Schedule, daily_hours: Floats, held: Bools, end: Ints
) -> Forecast:
    """One scenario, for as many days as `held` has."""
    days = held.shape[1]
    hours = by_day(simulator, daily_hours, days) * ~held
    return Forecast(
        hours=hours,
        wary_hours=hours,
        wary_cycles=hours * by_day(simulator, simulator.periods.cycles_per_hour, days),
        in_hangar=held,
        heads_for_check=np.arange(days) < schedule.max(1)[:, None],
        first_day=simulator.tables.fleet["in_service"],
        end=end,
    )
