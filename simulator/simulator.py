"""The heavy model's scorer of schedules, with the scenarios it takes and the scores it gives."""

from dataclasses import dataclass

import numpy as np

from simulator.arrays import Floats, Ints, Records
from simulator.booking import fill_extra_slots
from simulator.calendar import MONTHS
from simulator.due import PERIOD
from simulator.flying import PreparedScenarios, fill_a_due_days, fill_totals
from simulator.heavy_model import HEAVY_INTERVAL, score_schedules, walk_fleet
from simulator.problem import Prices, Problem
from simulator.schedule import NO_CHECK, Schedule
from simulator.tables import build_tables


@dataclass(frozen=True, eq=False)
class Scenarios:
    """A batch of ways in which the future may turn out."""

    daily_hours: Floats  # by scenario, aircraft and month of the year
    lengths: Ints  # in working days, by scenario, aircraft and check

    def __len__(self) -> int:
        return len(self.daily_hours)


@dataclass(frozen=True, eq=False)
class Scores:
    """The parts of the cost, summed over the fleet, in tables whose last axis is the scenario."""

    unused_hours: Floats
    late_days: Ints
    extra_slots: Ints
    tolerance_uses: Ints | int = 0

    def cost(self, prices: Prices) -> Floats:
        """Return the cost in FH, in a table of the same shape."""
        penalties = prices.extra_slot * self.extra_slots + prices.late_day * self.late_days
        return np.asarray(
            self.unused_hours + penalties + prices.tolerance_use * self.tolerance_uses
        )


class Simulator:
    """Scores schedules of heavy checks, with each A-check on its due day and with no tolerance.

    Compiled code checks no index, so this refuses whatever would run off its tables.
    """

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.tables, self.periods = build_tables(problem)
        worked_before = self.tables.worked_before
        self._longest_check = int(worked_before[-1] - worked_before[self.tables.horizon])

    def prepare(self, scenarios: Scenarios, *, reused: bool = False) -> PreparedScenarios:
        """Tabulate scenarios. If they will be `reused` for many schedules, tabulate more."""
        count = len(scenarios)
        size, checks = self.problem.shape
        hours = np.ascontiguousarray(scenarios.daily_hours, np.float64)
        lengths = np.ascontiguousarray(scenarios.lengths, np.int32)
        if hours.shape != (count, size, MONTHS) or lengths.shape != (count, size, checks):
            raise ValueError("the scenarios are not of this fleet")
        if not (hours.min() >= 0 and hours.max() < np.inf):
            raise ValueError("daily flight hours must be finite and not negative")
        if lengths.min() < 1 or lengths.max() > self._longest_check:
            raise ValueError(f"checks must last 1 to {self._longest_check} working days")
        days = self.tables.period_of.shape[1] if reused else 0
        prepared = PreparedScenarios(
            periods=np.empty((count, *self.periods.first_day.shape), PERIOD),
            a_due_days=np.empty((count, size, days), np.int16),
            lengths=lengths,
        )
        fill_totals(self.periods, hours, prepared.periods)
        if reused:
            fill_a_due_days(self.tables, prepared)
        return prepared

    def score(self, schedules: Ints, prepared: PreparedScenarios) -> Scores:
        """Return the scores of a stack of schedules, by schedule and scenario."""
        shape = len(schedules), len(prepared.periods)
        scores = Scores(np.zeros(shape), np.zeros(shape, np.int64), np.zeros(shape, np.int64))
        score_schedules(
            self.tables,
            prepared,
            self.checked(schedules),
            np.empty(self.problem.shape[1] + 1, HEAVY_INTERVAL),
            np.empty_like(self.tables.room),
            scores.unused_hours,
            scores.late_days,
            scores.extra_slots,
        )
        return scores

    def trace(self, schedule: Schedule, prepared: PreparedScenarios) -> Records:
        """Return a record of each interval, by scenario, aircraft and interval.

        The places after an aircraft's last interval are zero.
        """
        size, checks = self.problem.shape
        intervals = np.zeros((len(prepared.periods), size, checks + 1), HEAVY_INTERVAL)
        schedule = self.checked(schedule[None])[0]
        walk_fleet(self.tables, prepared, schedule, intervals)
        fill_extra_slots(self.tables, schedule, prepared.lengths, intervals["extra_slots"])
        return intervals

    def checked(self, schedules: Ints) -> Ints:
        """Return a stack of schedules in the type that compiled code takes, or raise ValueError."""
        if schedules.shape[1:] != self.problem.shape:
            raise ValueError("the schedule is not of this fleet")
        if schedules.min() < NO_CHECK or schedules.max() >= self.tables.horizon:
            raise ValueError("a check starts outside the horizon")
        return np.ascontiguousarray(schedules, np.int32)
