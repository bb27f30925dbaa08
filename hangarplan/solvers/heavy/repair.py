"""Repairs that move single heavy checks, for what the search leaves out.

The search knows neither tolerance nor listed A-checks, and both change a heavy check's due day.
"""

from collections.abc import Callable, Iterator

import numpy as np

from simulator.arrays import Ints
from simulator.booking import Bookings
from simulator.breaches import breaches
from simulator.problem import Problem
from simulator.rules import broken_rules, overlaps
from simulator.schedule import NO_CHECK, ACheckSchedule, Schedule, to_start_days
from simulator.simulator import Scenarios, Simulator
from simulator.single_aircraft import SingleAircraftSimulator

# A repair looks this many days back from a due day, or forward from a start.
_REACH_DAYS = 120


class Repairer:
    """Repairs schedules of one problem. A repair breaks no rule and no commitment."""

    def __init__(self, problem: Problem, nominal: Scenarios, booked: Ints, longest: Ints) -> None:
        """Hold hangars for `booked` lengths, and keep an aircraft's checks apart at `longest`."""
        self._problem = problem
        self._nominal = nominal
        self._booked = booked
        self._longest = longest
        self._simulator = Simulator(problem)
        self._tables = self._simulator.tables

    def bring_late_checks_forward(
        self, schedule: Schedule, a_checks: ACheckSchedule | None = None
    ) -> Schedule:
        """Bring late checks forward, and the later ones that this makes late, where it pays.

        If nothing moves, the result is the very schedule that was given.
        """
        for i in range(len(schedule)):
            alone = SingleAircraftSimulator(self._problem, self._nominal, i)
            own_light = (
                None if a_checks is None else ACheckSchedule(a_checks.starts[i], a_checks.is_b[i])
            )
            moved = schedule
            for j in range(len(self._problem.fleet[i].programme)):
                interval = alone.walk(moved[i], own_light, with_due=True).heavy[0, j]
                if interval["late_days"]:
                    moved = self._brought_forward(moved, i, j, int(interval["due"]))
                if moved[i, j] == NO_CHECK:
                    break
            if np.array_equal(moved, schedule):
                continue
            if self._cost(alone, moved, i, own_light) < self._cost(alone, schedule, i, own_light):
                schedule = moved
        return schedule

    def postpone_into_tolerance(
        self, schedule: Schedule, scenarios: Scenarios, may_continue: Callable[[], bool]
    ) -> Schedule:
        """Put off single checks, where the slots saved outweigh the mean cost in `scenarios`."""
        schedule = schedule.copy()
        for i, j in np.argwhere(schedule != NO_CHECK).tolist():
            if not any(self._problem.fleet[i].c_counters.tolerance):
                continue
            days = self._working_days(schedule[i, j], schedule[i, j] + _REACH_DAYS)
            extra_slots = self._extra_slots(schedule, i, j, days)
            # The first of those days is the check's own.
            if extra_slots[0] == 0 or not may_continue():
                continue
            alone = SingleAircraftSimulator(self._problem, scenarios, i)
            options = [schedule, *self._postponements(schedule, i, j, days, extra_slots)]
            schedule = min(options, key=lambda option: self._cost(alone, option, i, None))
        return schedule

    def _brought_forward(self, schedule: Schedule, i: int, j: int, due: int) -> Schedule:
        """Return the schedule with this check on its cheapest legal day up to `due`, if any."""
        days = self._working_days(due - _REACH_DAYS, due)
        slot_costs = self._problem.prices.extra_slot * self._extra_slots(schedule, i, j, days)
        unused_hours = self._nominal.daily_hours[0, i].mean() * (due - days)
        cheapest_first = days[np.argsort(slot_costs + unused_hours)]
        return next(self._legal_moves(schedule, i, j, cheapest_first), schedule)

    def _postponements(
        self, schedule: Schedule, i: int, j: int, days: Ints, extra_slots: Ints
    ) -> Iterator[Schedule]:
        """Yield the legal moves to later `days` that save extra slots, which are given by day."""
        fewest = extra_slots[0]
        for option in self._legal_moves(schedule, i, j, days[extra_slots < extra_slots[0]]):
            slots = extra_slots[days == option[i, j]][0]
            # A later day is riskier, so it must save more than every earlier one.
            if slots < fewest:
                fewest = slots
                yield option

    def _working_days(self, first: int, last: int) -> Ints:
        """Return the days from `first` to `last` that are working days within the horizon."""
        days = self._tables.working_days
        return days[(days >= first) & (days <= min(last, self._tables.horizon - 1))]

    def _legal_moves(self, schedule: Schedule, i: int, j: int, days: Ints) -> Iterator[Schedule]:
        """Yield a copy of the schedule for each of these days on which the check may start."""
        for day in days:
            option = schedule.copy()
            option[i, j] = day
            start_days = to_start_days(option)
            keeps_order = start_days[i] == sorted(start_days[i])
            if keeps_order and not (
                broken_rules(self._problem, start_days)
                or overlaps(self._problem, option, self._longest)
                or breaches(self._simulator, option, self._nominal)
            ):
                yield option

    def _extra_slots(self, schedule: Schedule, i: int, j: int, days: Ints) -> Ints:
        """Return the extra slots that the check would take if it started on each of these days."""
        others = schedule.copy()
        others[i, j] = NO_CHECK
        bookings = Bookings.of(self._tables, others, self._booked)
        return bookings.extra_slots(i, j, days, self._booked[i, j])

    def _cost(
        self,
        alone: SingleAircraftSimulator,
        schedule: Schedule,
        i: int,
        a_checks: ACheckSchedule | None,
    ) -> float:
        """Return the mean cost of aircraft i, with the price of the whole fleet's extra slots."""
        extra_slots = Bookings.of(self._tables, schedule, self._booked).total()
        return float(
            alone.cost(schedule[i], a_checks) + self._problem.prices.extra_slot * extra_slots
        )
