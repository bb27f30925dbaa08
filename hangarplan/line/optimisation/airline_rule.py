"""The airline's own rule, as section 5.5 of Lagos, Delgado and Klapp (2019) describes it."""

import math
from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from hangarplan.line.optimisation.completion import complete_decision
from hangarplan.line.optimisation.matching import match_lines
from hangarplan.line.problem.decision import Decision
from hangarplan.line.problem.labour import RemainingLabour
from hangarplan.line.problem.night import Night
from hangarplan.line.problem.rules import (
    can_fly,
    deadline,
    ground_window,
    next_night_at_base,
    stays_in_hangar,
)

# Each pass over the aircraft takes in the tasks of this many more days.
_DAYS_PER_PASS = 3


class _CriticalWork(NamedTuple):
    """The critical tasks of the fleet. Each list has an entry for each aircraft."""

    hours: list[float]
    hours_due_tonight: list[float]
    first_deadline: list[float]  # It is infinite for an aircraft with no critical task.


def airline_rule(night: Night) -> Decision:
    """Assign the lines, and then the tasks: those due tonight, then three more days at a time.

    In both steps, the aircraft with the most critical work come first.
    """
    critical = _critical_work(night)
    at_base = [a for a, aircraft in enumerate(night.aircraft) if aircraft.back == 0]
    order = sorted(at_base, key=lambda a: (-critical.hours_due_tonight[a], -critical.hours[a]))
    lines = _assign_lines(night, order, critical.first_deadline)
    return complete_decision(night, lines, _choose_tasks(night, order, lines))


def _critical_work(night: Night) -> _CriticalWork:
    hours = [0.0] * len(night.aircraft)
    hours_due_tonight = [0.0] * len(night.aircraft)
    first_deadline = [math.inf] * len(night.aircraft)
    for task in night.tasks:
        if task.critical:
            last_night = deadline(night, task)
            hours[task.aircraft] += sum(task.hours)
            if last_night == 0:
                hours_due_tonight[task.aircraft] += sum(task.hours)
            first_deadline[task.aircraft] = min(first_deadline[task.aircraft], last_night)
    return _CriticalWork(hours, hours_due_tonight, first_deadline)


def _assign_lines(
    night: Night, order: Sequence[int], first_deadline: Sequence[float]
) -> list[int | None]:
    """Give the latest departure to the first aircraft in the order that may have it.

    A line with a night away goes to the aircraft whose first critical deadline is furthest off.
    """
    lines: list[int | None] = [None] * len(night.aircraft)
    tomorrow = [i for i, line in enumerate(night.lines) if line.day == 0]

    def priority(line_index: int) -> tuple[bool, int, int]:
        # Lines that few aircraft can take choose first.
        line = night.lines[line_index]
        return line.aircraft is None, -line.back, -line.departure

    for i in sorted(tomorrow, key=priority):
        line = night.lines[i]
        able = [a for a in order if lines[a] is None and can_fly(night, a, line)]
        if able:
            chosen = max(able, key=lambda a: first_deadline[a]) if line.back > 1 else able[0]
            lines[chosen] = i
    if len(set(lines) - {None}) == len(tomorrow):
        return lines
    # No airline would cancel a line that a swap can save. A line flown outweighs all the swaps.
    weights = np.zeros((len(night.aircraft), len(night.lines)))
    for a in order:
        for i in tomorrow:
            if can_fly(night, a, night.lines[i]):
                weights[a, i] = len(night.aircraft) + (1 if lines[a] == i else 0)
    return match_lines(weights)


def _choose_tasks(night: Night, order: Sequence[int], lines: Sequence[int | None]) -> list[int]:
    """Fill the base pass by pass, with critical tasks before normal ones in each."""
    available = [a for a in order if not stays_in_hangar(night.aircraft[a], 0)]
    bookings = _Bookings(night, lines, available)
    waiting = _tasks_by_pass(night, lines)
    # An aircraft gets all the critical tasks that would expire tonight, or else no work at all.
    airworthy = [a for a in order if bookings.book(a, waiting[0, True, a])]
    for pass_number in sorted({pass_number for pass_number, _, _ in waiting}):
        for critical in (True, False):
            if pass_number == 0 and critical:
                continue
            for a in airworthy:
                for k in waiting[pass_number, critical, a]:
                    bookings.book(a, [k])
    return bookings.done


def _tasks_by_pass(
    night: Night, lines: Sequence[int | None]
) -> dict[tuple[int, bool, int], list[int]]:
    """Return the tasks by pass, by whether they are critical, and by aircraft, earliest due first.

    Pass 0 has those that expire unless they are done tonight.
    """
    waiting: dict[tuple[int, bool, int], list[int]] = defaultdict(list)
    for k in sorted(range(len(night.tasks)), key=lambda k: night.tasks[k].due):
        task = night.tasks[k]
        next_night = next_night_at_base(night, task.aircraft, lines[task.aircraft])
        later_chances = deadline(night, task) + 1 - next_night
        pass_number = max(math.ceil(later_chances / _DAYS_PER_PASS), 0)
        waiting[pass_number, task.critical, task.aircraft].append(k)
    return waiting


class _Bookings:
    """The places and the labour that tonight's tasks have taken so far."""

    def __init__(self, night: Night, lines: Sequence[int | None], available: Sequence[int]) -> None:
        self._night = night
        self._windows = {a: ground_window(night, a, lines[a]) for a in available}
        self._labour = RemainingLabour(night, self._windows)
        self._in_base: set[int] = set()
        self._places_taken = Counter[int]()
        self.done: list[int] = []

    def book(self, aircraft_index: int, task_indices: Sequence[int]) -> bool:
        """Book all of these tasks of one aircraft, or none, and return whether they all fitted."""
        if not task_indices:
            return True
        if aircraft_index not in self._windows:
            return False
        tasks = [self._night.tasks[k] for k in task_indices]
        bay = self._night.aircraft[aircraft_index].bay
        needs_place = aircraft_index not in self._in_base
        if needs_place and self._places_taken[bay] >= self._night.places[0][bay]:
            return False
        if any(task.duration > self._windows[aircraft_index].minutes for task in tasks):
            return False
        if not self._labour.book(aircraft_index, np.sum([task.hours for task in tasks], axis=0)):
            return False
        if needs_place:
            self._places_taken[bay] += 1
            self._in_base.add(aircraft_index)
        self.done += task_indices
        return True
