"""A night's labour: how much there is in any span, and whether some work fits."""

from collections.abc import Mapping, Sequence

import numpy as np

from hangarplan.line.night import Night
from simulator.arrays import Floats

SLACK = 1e-7  # hours: sums of floats must not lose the last hour of a full night
Windows = Mapping[int, tuple[int, int]]  # by aircraft


def labour_until(night: Night, number: int, times: Sequence[int]) -> Floats:
    """By skill and time, the hours rostered in one of the nights up to that time."""
    found = np.zeros((len(night.skills), len(times)))
    for shift in night.shifts:
        if shift.night == number:
            minutes = np.clip(times, shift.start, shift.end) - shift.start
            found[shift.skill] += shift.technicians * minutes / 60
    return found


class Room:
    """The labour left tonight between each arrival and each departure.

    Work can be spread over the windows exactly if, in every such span, the aircraft whose windows
    lie within it need no more than is rostered (Horn, 1974).
    """

    def __init__(self, night: Night, windows: Windows) -> None:
        starts = sorted({start for start, _ in windows.values()})
        ends = sorted({end for _, end in windows.values()})
        until_start, until_end = labour_until(night, 0, starts), labour_until(night, 0, ends)
        # By skill, start and end.
        self.left = np.maximum(until_end[:, None, :] - until_start[:, :, None], 0.0) + SLACK
        self.corners = {a: (starts.index(s), ends.index(e)) for a, (s, e) in windows.items()}

    def take(self, aircraft: int, hours: Sequence[float] | Floats) -> bool:
        """Book the hours if they fit. Negative hours give labour back."""
        start, end = self.corners[aircraft]
        spans = self.left[:, : start + 1, end:]
        if (spans.min(axis=(1, 2)) < hours).any():
            return False
        spans -= np.asarray(hours)[:, None, None]
        return True
