"""Tonight's labour, rostered and used, over any span of the night."""

from collections.abc import Sequence

import numpy as np

from hangarplan.line.decision import Work
from hangarplan.line.night import DAWN, DUSK, Night

LEAST_HOURS = 1e-5  # below this, a solver's rounding


class Labour:
    def __init__(self, night: Night, work: Sequence[Work]) -> None:
        shifts = [shift for shift in night.shifts if shift.night == 0 and shift.technicians]
        times = [time for shift in shifts for time in (shift.start, shift.end)]
        # The starts of the clock hours from the first shift to the last.
        self.hours = range(min(times, default=0) // 60 * 60, max(times, default=0), 60)
        self._first = first = min([DUSK, *times])
        # In hours, by skill and minute.
        self._rostered = np.zeros((len(night.skills), max([DAWN, *times]) - first))
        self._used = np.zeros_like(self._rostered)
        for shift in shifts:
            self._rostered[shift.skill, self._span(shift.start, shift.end)] += (
                shift.technicians / 60
            )
        for each in work:
            rate = each.hours / (each.end - each.start)
            self._used[each.skill, self._span(each.start, each.end)] += rate

    def rostered(self, skill: int, start: int, end: int) -> float:
        return float(self._rostered[skill, self._span(start, end)].sum())

    def used(self, skill: int, start: int, end: int) -> float:
        return float(self._used[skill, self._span(start, end)].sum())

    def idle(self, skill: int, start: int, end: int) -> float:
        return max(self.rostered(skill, start, end) - self.used(skill, start, end), 0.0)

    def _span(self, start: int, end: int) -> slice:
        return slice(max(start - self._first, 0), max(end - self._first, 0))


def by_hour(work: Sequence[Work]) -> list[Work]:
    """One entry for each aircraft, clock hour and skill, from its first minute to its last."""
    merged: dict[tuple[int, int, int], Work] = {}
    for each in work:
        key = (each.aircraft, each.start // 60, each.skill)
        if other := merged.get(key):
            start, end = min(each.start, other.start), max(each.end, other.end)
            each = Work(each.aircraft, each.skill, start, end, each.hours + other.hours)
        merged[key] = each
    return [merged[key] for key in sorted(merged) if merged[key].hours > LEAST_HOURS]
