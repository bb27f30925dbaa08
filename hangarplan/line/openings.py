"""The best ground window that an aircraft can hope for, in a night whose lines are not modelled."""

from collections import defaultdict
from functools import cache

import numpy as np

from hangarplan.line.labour import SLACK, labour_until
from hangarplan.line.night import DAWN, DUSK, Line, Night, Task
from hangarplan.line.rules import in_check, work_ends


class Openings:
    def __init__(self, night: Night) -> None:
        self._night = night
        self._lines: dict[str, list[Line]] = defaultdict(list)  # by type
        self._own: dict[int | None, list[Line]] = defaultdict(list)  # by the aircraft bound
        for line in night.lines:
            self._lines[line.type].append(line)
            self._own[line.aircraft].append(line)
        self._window, self._usual = cache(self._find_window), cache(self._find_usual)
        self._labour = cache(self._find_labour)

    def holds(self, task: Task, number: int, arrival: int | None = None) -> bool:
        """`arrival` is for an aircraft that is known to come in then."""
        if (window := self._window(task.aircraft, number)) is None:
            return False
        start, end = window[0] if arrival is None else arrival, window[1]
        hours = zip(task.hours, self._labour(number, start, end), strict=True)
        return task.duration <= end - start and all(need <= most + SLACK for need, most in hours)

    def _find_window(self, a: int, number: int) -> tuple[int, int] | None:
        night, aircraft = self._night, self._night.aircraft[a]
        if aircraft.back > number or in_check(aircraft, number):
            return None
        start, end = self._usual(aircraft.type, number)
        start = DUSK if number - 1 in aircraft.hangar else start
        end = DAWN if number in aircraft.hangar else end
        for line in self._own[a]:
            if aircraft.hangar.isdisjoint(range(line.day, line.back)):
                if line.day < number < line.back:
                    return None
                start = line.arrival if line.back == number else start
                end = work_ends(night, line) if line.day == number else end
        return aircraft.arrival if aircraft.back == number else start, end

    def _find_usual(self, kind: str, number: int) -> tuple[int, int]:
        """Of any aircraft of a type. A spare stands from noon, or until noon."""
        free = [line for line in self._lines[kind] if line.aircraft is None]
        starts = [line.arrival for line in free if line.back == number]
        ends = [work_ends(self._night, line) for line in free if line.day == number]
        return (
            DUSK if self._has_spare(kind, number - 1) else min(starts, default=DUSK),
            DAWN if self._has_spare(kind, number) else max(ends, default=DAWN),
        )

    def _has_spare(self, kind: str, day: int) -> bool:
        fleet = (each for each in self._night.aircraft if each.type == kind)
        able = sum(each.back <= day and day not in each.hangar for each in fleet)
        return able > sum(line.day <= day < line.back for line in self._lines[kind])

    def _find_labour(self, number: int, start: int, end: int) -> list[float]:
        hours: list[float] = np.diff(labour_until(self._night, number, [start, end]))[:, 0].tolist()
        return hours
