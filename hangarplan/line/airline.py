"""The airline's own rule, as section 5.5 of Lagos, Delgado and Klapp (2019) describes it."""

from collections import Counter, defaultdict
from collections.abc import Sequence

import numpy as np

from hangarplan.line.decision import Decision
from hangarplan.line.labour import Room
from hangarplan.line.matching import matched
from hangarplan.line.night import Night
from hangarplan.line.rules import can_fly, deadline, in_check, next_night, window
from hangarplan.line.spreading import complete

_STEP_DAYS = 3


def airline_rule(night: Night) -> Decision:
    """Lines first, then tasks: those due tonight, and then three days more at a time."""
    # By aircraft: the hours of its critical tasks, and the first of their deadlines.
    load, first = np.zeros(len(night.aircraft)), np.full(len(night.aircraft), np.inf)
    urgent = np.zeros(len(night.aircraft))
    for task in night.tasks:
        if task.critical:
            load[task.aircraft] += sum(task.hours)
            urgent[task.aircraft] += sum(task.hours) * (deadline(night, task) == 0)
            first[task.aircraft] = min(first[task.aircraft], deadline(night, task))
    here = [a for a, aircraft in enumerate(night.aircraft) if aircraft.back == 0]
    order = sorted(here, key=lambda a: (-urgent[a], -load[a]))
    lines = _assign(night, order, first.tolist())
    base = _Base(night, lines, [a for a in order if not in_check(night.aircraft[a], 0)])
    waiting: dict[tuple[int, bool, int], list[int]] = defaultdict(list)
    for k, task in sorted(enumerate(night.tasks), key=lambda pair: pair[1].due):
        days = deadline(night, task) + 1 - next_night(night, task.aircraft, lines[task.aircraft])
        waiting[max(-(-days // _STEP_DAYS), 0), task.critical, task.aircraft].append(k)
    failed = {a for a in order if not base.do(a, waiting[0, True, a])}
    for step in sorted({step for step, _, _ in waiting}):
        for critical in (True, False) if step else (False,):
            for a in order:
                for k in () if a in failed else waiting[step, critical, a]:
                    base.do(a, [k])
    return complete(night, lines, base.done)


def _assign(night: Night, order: Sequence[int], first: Sequence[float]) -> list[int | None]:
    """The latest departure goes to the first in the order who may have it."""
    lines: list[int | None] = [None] * len(night.aircraft)
    tomorrow = [(i, line) for i, line in enumerate(night.lines) if line.day == 0]
    # Lines with few takers choose first.
    tomorrow.sort(key=lambda pair: (pair[1].aircraft is None, -pair[1].back, -pair[1].departure))
    for i, line in tomorrow:
        able = [a for a in order if lines[a] is None and can_fly(night, a, line)]
        if able:
            away = line.back > 1
            lines[max(able, key=lambda a: first[a]) if away else able[0]] = i
    if len(set(lines) - {None}) == len(tomorrow):
        return lines
    # No airline would cancel a line that a swap can save.
    weights = np.zeros((len(night.aircraft), len(night.lines)))
    for a in order:
        for i, line in tomorrow:
            weights[a, i] = can_fly(night, a, line) * (len(night.aircraft) + (lines[a] == i))
    return matched(weights)


class _Base:
    def __init__(self, night: Night, lines: Sequence[int | None], aircraft: Sequence[int]) -> None:
        self._night, self._windows = night, {a: window(night, a, lines[a]) for a in aircraft}
        self._room, self._inside = Room(night, self._windows), set[int]()
        self._taken = Counter[int]()
        self.done: list[int] = []

    def do(self, aircraft: int, tasks: Sequence[int]) -> bool:
        """All of these tasks, or none."""
        if not tasks or aircraft not in self._windows:
            return not tasks
        night, (start, end) = self._night, self._windows[aircraft]
        bay, new = night.aircraft[aircraft].bay, aircraft not in self._inside
        if (
            (new and self._taken[bay] >= night.places[0][bay])
            or any(night.tasks[k].duration > end - start for k in tasks)
            or not self._room.take(aircraft, np.sum([night.tasks[k].hours for k in tasks], axis=0))
        ):
            return False
        self._taken[bay] += new
        self._inside.add(aircraft)
        self.done += tasks
        return True
