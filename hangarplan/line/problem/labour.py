"""A night's labour: how much is rostered in any span, and whether some work fits."""

from collections.abc import Mapping, Sequence

import numpy as np

from hangarplan.line.problem.night import Night
from hangarplan.line.problem.rules import Window
from simulator.arrays import Floats

# Work may exceed the roster by this many hours, so that the rounding in sums of floats does not
# lose the last task of a full night.
HOURS_TOLERANCE = 1e-7


def rostered_hours_until(night: Night, night_index: int, times: Sequence[int]) -> Floats:
    """Return the hours rostered in one night up to each of some times, by skill and time."""
    hours = np.zeros((len(night.skills), len(times)))
    for shift in night.shifts:
        if shift.night == night_index:
            minutes = np.clip(times, shift.start, shift.end) - shift.start
            hours[shift.skill] += shift.technicians * minutes / 60
    return hours


def rostered_hours_between(night: Night, night_index: int, times: Sequence[int]) -> Floats:
    """Return the hours rostered in one night from each time to the next, by skill and span."""
    return np.diff(rostered_hours_until(night, night_index, times))


class RemainingLabour:
    """The labour that is not yet booked tonight, between each arrival and each departure.

    Work can be spread over the windows exactly if, in every such span, the aircraft whose windows
    lie within it need no more than is rostered (Horn, 1974).

    Attributes:
        hours: The hours left, by skill, start of the span and end of the span.
        spans: For each aircraft, where its window's start and end are on the last two axes.
    """

    def __init__(self, night: Night, windows: Mapping[int, Window]) -> None:
        starts = sorted({window.start for window in windows.values()})
        ends = sorted({window.end for window in windows.values()})
        until_start = rostered_hours_until(night, 0, starts)
        until_end = rostered_hours_until(night, 0, ends)
        rostered = np.maximum(until_end[:, None, :] - until_start[:, :, None], 0.0)
        self.hours = rostered + HOURS_TOLERANCE
        self.spans = {
            a: (starts.index(window.start), ends.index(window.end)) for a, window in windows.items()
        }

    def book(self, aircraft_index: int, hours: Sequence[float] | Floats) -> bool:
        """Book hours of each skill for an aircraft if they fit, and return whether they did."""
        left = self._around_window_of(aircraft_index)
        if (left.min(axis=(1, 2)) < hours).any():
            return False
        left -= np.asarray(hours)[:, None, None]
        return True

    def release(self, aircraft_index: int, hours: Sequence[float]) -> None:
        """Give back hours that were booked for an aircraft."""
        left = self._around_window_of(aircraft_index)
        left += np.asarray(hours)[:, None, None]

    def _around_window_of(self, aircraft_index: int) -> Floats:
        """Return a view of the hours left in all the spans that contain an aircraft's window."""
        start, end = self.spans[aircraft_index]
        return self.hours[:, : start + 1, end:]
