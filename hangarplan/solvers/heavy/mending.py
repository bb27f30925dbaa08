"""Moving single heavy checks, for what the search leaves out: tolerance, and listed A-checks."""

from collections.abc import Callable, Iterator
from itertools import islice

import numpy as np

from simulator.arrays import Ints
from simulator.booking import Bookings
from simulator.breaches import breaches
from simulator.problem import Problem
from simulator.rules import broken_rules, overlaps
from simulator.schedule import NO_CHECK, Light, Schedule, to_start_days
from simulator.simulator import Scenarios, Simulator
from simulator.solo import Solo

# How far a check may be moved.
_REACH_DAYS = 120


class Mender:
    def __init__(self, problem: Problem, nominal: Scenarios, lengths: Ints, longest: Ints) -> None:
        """Hangars are booked for `lengths`, and an aircraft's checks kept apart at `longest`."""
        self._problem, self._nominal = problem, nominal
        self._lengths, self._longest, self._simulator = lengths, longest, Simulator(problem)
        self._tables = self._simulator.tables

    def on_time(self, schedule: Schedule, light: Light | None = None) -> Schedule:
        """Bring late checks forward, and the later ones that this makes late, where it pays."""
        for i in range(len(schedule)):
            solo, moved = Solo(self._problem, self._nominal, i), schedule.copy()
            own = light and Light(light.starts[i], light.is_b[i])
            for j in range(len(self._problem.fleet[i].programme)):
                leg = solo.walk(moved[i], own, with_due=True).heavy[0, j]
                if leg["late_days"]:
                    self._bring_forward(moved, i, j, int(leg["due"]))
                if moved[i, j] == NO_CHECK:
                    break
            if np.array_equal(moved, schedule):
                continue
            if self._cost(solo, moved, i, own) < self._cost(solo, schedule, i, own):
                schedule = moved
        return schedule

    def into_tolerance(
        self, schedule: Schedule, scenarios: Scenarios, go_on: Callable[[], bool]
    ) -> Schedule:
        """Put off single checks, where the slots saved outweigh the mean cost in `scenarios`."""
        schedule = schedule.copy()
        for i, j in np.argwhere(schedule != NO_CHECK).tolist():
            if not any(self._problem.fleet[i].c_interval.tolerance):
                continue
            days = self._working(schedule[i, j], schedule[i, j] + _REACH_DAYS)
            extra = self._extra_slots(schedule, i, j, days)
            if not extra[0] or not go_on():
                continue
            solo, least = Solo(self._problem, scenarios, i), extra[0]
            options = [schedule.copy()]
            # A later day is riskier, so it must save more than every earlier one.
            for option in self._legal(schedule, i, j, days[extra < extra[0]]):
                if (slots := extra[days == option[i, j]][0]) < least:
                    options.append(option)
                    least = slots
            schedule = min(options, key=lambda each: self._cost(solo, each, i, None))
        return schedule

    def _bring_forward(self, schedule: Schedule, i: int, j: int, due: int) -> None:
        days = self._working(due - _REACH_DAYS, due)
        slots = self._problem.prices.extra_slot * self._extra_slots(schedule, i, j, days)
        hours = self._nominal.daily_hours[0, i].mean() * (due - days)
        for option in islice(self._legal(schedule, i, j, days[np.argsort(slots + hours)]), 1):
            schedule[i, j] = option[i, j]

    def _working(self, first: int, last: int) -> Ints:
        days = self._tables.working_days
        return days[(days >= first) & (days <= min(last, self._tables.horizon - 1))]

    def _legal(self, schedule: Schedule, i: int, j: int, days: Ints) -> Iterator[Schedule]:
        for day in days:
            option = schedule.copy()
            option[i, j] = day
            start_days = to_start_days(option)
            if start_days[i] == sorted(start_days[i]) and not (
                broken_rules(self._problem, start_days)
                or overlaps(self._problem, option, self._longest)
                or breaches(self._simulator, option, self._nominal)
            ):
                yield option

    def _extra_slots(self, schedule: Schedule, i: int, j: int, days: Ints) -> Ints:
        """That the check would take on each of these days."""
        others = schedule.copy()
        others[i, j] = NO_CHECK
        bookings = Bookings.of(self._tables, others, self._lengths)
        return bookings.extra_slots(i, j, days, self._lengths[i, j])

    def _cost(self, solo: Solo, schedule: Schedule, i: int, light: Light | None) -> float:
        extra = Bookings.of(self._tables, schedule, self._lengths).total()
        return float(solo.cost(schedule[i], light) + self._problem.prices.extra_slot * extra)
