"""Tonight's labour, rostered and used, over any span of the night."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from hangarplan.line.problem.decision import Work
from hangarplan.line.problem.night import NIGHT_END, NIGHT_START, Night

# Fewer hours than this are a solver's rounding.
NEGLIGIBLE_HOURS = 1e-5


class LabourProfile:
    """The hours of each skill that are rostered and used tonight, minute by minute.

    Attributes:
        clock_hours: The starts of the clock hours from the first shift to the last, in minutes.
    """

    def __init__(self, night: Night, work: Sequence[Work]) -> None:
        shifts = [shift for shift in night.shifts if shift.night == 0 and shift.technicians]
        times = [time for shift in shifts for time in (shift.start, shift.end)]
        self.clock_hours = range(min(times, default=0) // 60 * 60, max(times, default=0), 60)
        self._first_minute = min([NIGHT_START, *times])
        minute_count = max([NIGHT_END, *times]) - self._first_minute
        # Both arrays hold hours, by skill and minute.
        self._rostered = np.zeros((len(night.skills), minute_count))
        self._used = np.zeros_like(self._rostered)
        for shift in shifts:
            minutes = self._minutes(shift.start, shift.end)
            self._rostered[shift.skill, minutes] += shift.technicians / 60
        for span in work:
            minutes = self._minutes(span.start, span.end)
            self._used[span.skill, minutes] += span.hours / (span.end - span.start)

    def rostered(self, skill: int, start: int, end: int) -> float:
        """Return the hours of a skill that are on shift between two times."""
        return float(self._rostered[skill, self._minutes(start, end)].sum())

    def used(self, skill: int, start: int, end: int) -> float:
        """Return the hours of a skill that tonight's work takes between two times."""
        return float(self._used[skill, self._minutes(start, end)].sum())

    def idle(self, skill: int, start: int, end: int) -> float:
        """Return the hours of a skill that are on shift and unused between two times."""
        return max(self.rostered(skill, start, end) - self.used(skill, start, end), 0.0)

    def _minutes(self, start: int, end: int) -> slice:
        return slice(max(start - self._first_minute, 0), max(end - self._first_minute, 0))


def merge_by_clock_hour(work: Sequence[Work]) -> list[Work]:
    """Return one entry for each aircraft, clock hour and skill, from its first minute to last."""
    merged: dict[tuple[int, int, int], Work] = {}
    for span in work:
        key = (span.aircraft, span.start // 60, span.skill)
        earlier = merged.get(key)
        if earlier is None:
            merged[key] = span
        else:
            merged[key] = replace(
                span,
                start=min(span.start, earlier.start),
                end=max(span.end, earlier.end),
                hours=span.hours + earlier.hours,
            )
    return [merged[key] for key in sorted(merged) if merged[key].hours > NEGLIGIBLE_HOURS]
