"""Who is on duty in each shift of one crew.

A *time* here is in hours from the start of the crew's first worked day, and skips the other days.
"""

from bisect import bisect_left, bisect_right

import numpy as np

from hangarplan.tasks.settings import TaskSettings
from hangarplan.tasks.shifts.plan import SHIFT_HOURS, SHIFTS
from hangarplan.tasks.task_list import Crew, Workforce
from simulator.arrays import Floats

_DAY_HOURS = SHIFT_HOURS * len(SHIFTS)
# Fewer hours or technicians than this are only the rounding of sums.
TINY = 1e-9


def split_into_shifts(technicians: Floats, shares: tuple[float, float, float]) -> Floats:
    """Turn technicians by day and skill into technicians by day, shift and skill.

    A whole number is split into whole numbers: the largest remainders are rounded up, and of equal
    ones the earlier shift's. Any other number is split exactly.
    """
    total = technicians[:, None]
    exact = total * (np.array(shares) / sum(shares))[:, None]
    whole = np.floor(exact + TINY)
    remainders = np.round(exact - whole, 9)
    rank = np.argsort(-remainders, axis=1, kind="stable").argsort(axis=1)
    unassigned = np.round(total - whole.sum(1, keepdims=True))
    whole[rank < unassigned] += 1
    is_whole = np.abs(total - np.round(total)) < TINY
    return np.asarray(np.where(is_whole, whole, exact))


class Roster:
    """One crew's technicians on its worked `days`, whose shifts are numbered one after another."""

    def __init__(
        self, workforce: Workforce, crew: Crew, days: list[int], settings: TaskSettings
    ) -> None:
        self.days = days
        self.most_per_task = settings.most_per_task
        # A technician does this much labour in an hour on the clock. Breaks and other duties are
        # spread evenly over the shift.
        self.work_rate = workforce.hours_a_day / SHIFT_HOURS
        on_duty = split_into_shifts(workforce.technicians[crew, days], settings.shift_shares)
        on_duty = on_duty.reshape(-1, len(workforce.skills))
        self.on_duty: list[list[float]] = on_duty.tolist()  # technicians by shift and skill
        # This has, by skill, the labour that one task could have had by the start of each shift.
        hours_for_one_task = np.minimum(on_duty, self.most_per_task).T * workforce.hours_a_day
        cumulative = np.cumulative_sum(hours_for_one_task, axis=1, include_initial=True)
        self._labour_before: list[list[float]] = cumulative.tolist()

    def start_of(self, day: int) -> int:
        """Return the time at which this day begins, or else the next day that is worked."""
        return _DAY_HOURS * bisect_left(self.days, day)

    def has_skill(self, skill: int, start: int, end: int) -> bool:
        """Tell whether anyone with the skill is on duty between two times at which days begin."""
        labour_before = self._labour_before[skill]
        return labour_before[end // SHIFT_HOURS] > labour_before[start // SHIFT_HOURS]

    def full_team_duration(self, hours: float) -> float:
        """Return how long this labour lasts on the clock, with the most technicians on it."""
        return hours / (self.most_per_task * self.work_rate)

    def latest_start(self, skill: int, hours: float, end: float) -> float:
        """Return the latest time from which a task with the crew to itself has its hours by `end`.

        The time is negative if no start is early enough.
        """
        if end <= 0 or hours <= TINY:
            return end - self.full_team_duration(hours)
        labour_before = self._labour_before[skill]
        last_shift = min(int(end // SHIFT_HOURS), len(labour_before) - 2)
        share_of_last = end / SHIFT_HOURS - last_shift
        in_last_shift = labour_before[last_shift + 1] - labour_before[last_shift]
        available = labour_before[last_shift] + share_of_last * in_last_shift + TINY
        spare = available - hours
        if spare < 0:
            return -self.full_team_duration(-spare)
        # The task starts when the spare hours have gone by.
        shift = min(bisect_right(labour_before, spare) - 1, last_shift)
        share = (spare - labour_before[shift]) / (labour_before[shift + 1] - labour_before[shift])
        return SHIFT_HOURS * (shift + share)
