"""What a heavy plan means for the A-checks: the days in the hangar, and the flying between."""

from dataclasses import dataclass

import numpy as np

from simulator.arrays import Bools, Floats, Ints
from simulator.explain import explain
from simulator.rules import check_ends
from simulator.schedule import NO_CHECK, Schedule
from simulator.simulator import Scenarios, Simulator
from simulator.tables import GROUNDED

# An aircraft that phases out at its limit gets there a day later for each further A-check, so its
# A-checks are planned for this many days more.
_PHASE_OUT_MARGIN_DAYS = 2


@dataclass(frozen=True, eq=False)
class Forecast:
    """How the fleet is expected to fly, from the day on which its states are read.

    Tables are by aircraft and day, but for the last two, which are by aircraft. Flying is 0 on the
    ground.
    """

    hours: Floats
    # Due days are worked out from these two, which are more than expected where there is a margin.
    cautious_hours: Floats
    cautious_cycles: Floats
    in_hangar: Bools
    before_heavy_check: Bools  # whether a heavy check is planned after this day
    first_day: Ints  # in service
    end: Ints  # the first day for which it needs no A-check


def by_day(simulator: Simulator, monthly: Floats, days: int) -> Floats:
    """Turn a table by aircraft and month into one by aircraft and day, with 0 during visits."""
    month = np.take_along_axis(simulator.periods.month, simulator.tables.period_of[:, :days], 1)
    return np.where(month == GROUNDED, 0.0, np.take_along_axis(monthly, month, 1))


def days_in_hangar(simulator: Simulator, schedule: Schedule, lengths: Ints, days: int) -> Bools:
    """Return whether each aircraft is in a heavy check, on each of the first so many days."""
    in_hangar = np.zeros((len(schedule), days), np.bool_)
    ends = check_ends(simulator.problem, schedule, lengths)
    for i, j in np.argwhere((schedule != NO_CHECK) & (schedule < days)):
        in_hangar[i, schedule[i, j] : ends[i, j] + 1] = True
    return in_hangar


def end_days(simulator: Simulator, schedule: Schedule, nominal: Scenarios) -> Ints:
    """Return, for each aircraft, the first day for which it needs no A-check."""
    end = simulator.tables.fleet["until"].copy()
    for last in explain(simulator, schedule, nominal).last_intervals:
        if last.phases_out and last.due:
            end[last.aircraft] = min(end[last.aircraft], last.due.day + _PHASE_OUT_MARGIN_DAYS)
    return np.asarray(end)


def forecast_in(
    simulator: Simulator, schedule: Schedule, daily_hours: Floats, in_hangar: Bools, end: Ints
) -> Forecast:
    """Return the forecast for one scenario, with no margin, for as many days as `in_hangar` has."""
    days = in_hangar.shape[1]
    hours = np.where(in_hangar, 0.0, by_day(simulator, daily_hours, days))
    return Forecast(
        hours=hours,
        cautious_hours=hours,
        cautious_cycles=hours * by_day(simulator, simulator.periods.cycles_per_hour, days),
        in_hangar=in_hangar,
        before_heavy_check=np.arange(days) < schedule.max(1)[:, None],
        first_day=simulator.tables.fleet["in_service"],
        end=end,
    )
