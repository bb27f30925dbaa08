"""The model's later nights, in which work is only hours of a skill that fall due on a day."""

import math
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from hangarplan.line.optimisation.horizon import DAYS_LEFT_CLASSES, Horizon
from hangarplan.line.optimisation.linear_model import LinearModel, Terms, sum_of
from hangarplan.line.problem.night import Night, Task


class _Queue(NamedTuple):
    """What some hours of work have in common, if the model need not tell them apart."""

    skill: int
    deadline: int
    critical: bool  # It is true only after the horizon, where it changes the value of the work.


class Backlog:
    """Collects the tasks that are put off, and adds the rows that get their hours done later."""

    def __init__(self, model: LinearModel, night: Night, horizon: Horizon) -> None:
        self._model = model
        self._night = night
        self._horizon = horizon
        # The value function tells no deadlines apart after this one.
        self._last_deadline = horizon.nights - 1 + DAYS_LEFT_CLASSES
        self._hours: dict[_Queue, Terms] = defaultdict(list)

    def add_task(self, task: Task, deadline: int, column: int) -> None:
        """Put a task's hours in the backlog if `column` is one."""
        deadline = min(deadline, self._last_deadline)
        critical = task.critical and deadline >= self._horizon.nights
        for skill, hours in enumerate(task.hours):
            if hours:
                self._hours[_Queue(skill, deadline, critical)].append((column, hours))

    def add_rows(self, labour: Sequence[Sequence[Terms]]) -> list[int]:
        """Have every hour done or paid for, and return the rows whose duals price the hours.

        The labour that this takes is appended to `labour`, which is by night and skill.
        """
        forecast = self._forecast_hours()
        rows = []
        for queue in sorted(self._hours.keys() | forecast.keys()):
            expected = forecast.get(queue, 0.0)
            done = self._add_hours_done(queue, labour)
            not_done = self._add_hours_not_done(queue, expected)
            terms = self._hours[queue] + sum_of(done + not_done, -1.0)
            rows.append(self._model.add_row(terms, upper=-expected))
        return rows

    def _add_hours_done(self, queue: _Queue, labour: Sequence[Sequence[Terms]]) -> list[int]:
        """Add a column for the hours done in each night from tomorrow's to the deadline."""
        hour_price = self._night.prices.outsourced_hour
        columns = []
        for night_index in range(1, min(queue.deadline + 1, self._horizon.nights)):
            waiting = self._horizon.waiting_charge(queue.deadline, 1, night_index)
            column = self._model.add_column(hour_price * waiting, upper=math.inf)
            labour[night_index][queue.skill].append((column, 1.0))
            columns.append(column)
        return columns

    def _add_hours_not_done(self, queue: _Queue, expected: float) -> list[int]:
        """Add a column for the hours left open at the end, or for forecast hours outsourced."""
        horizon = self._horizon
        hour_price = self._night.prices.outsourced_hour
        if queue.deadline >= horizon.nights:
            days_left = horizon.days_left_at_end(queue.deadline)
            charge = horizon.value_function.cost_of_hour(queue.critical, days_left)
            if charge > 0:
                charge += horizon.waiting_charge(queue.deadline, 1, horizon.nights)
            return [self._model.add_column(hour_price * charge, upper=math.inf)]
        if expected:
            cost = hour_price * horizon.discount(queue.deadline)
            return [self._model.add_column(cost, upper=expected)]
        return []

    def _forecast_hours(self) -> dict[_Queue, float]:
        """Return the hours that are expected to come up within the horizon, as normal work."""
        night = self._night
        expected: dict[_Queue, float] = defaultdict(float)
        for comes_up in range(1, self._horizon.nights):
            for notice, hours_by_skill in enumerate(night.forecast):
                due = comes_up + notice
                if night.ends and due >= night.days:
                    continue
                for skill, hours in enumerate(hours_by_skill):
                    if hours:
                        queue = _Queue(skill, min(due, self._last_deadline), critical=False)
                        expected[queue] += hours
        return expected
