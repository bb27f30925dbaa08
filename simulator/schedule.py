"""A schedule is a table of start days by aircraft and check, as in van der Weide's Table 2."""

from collections.abc import Sequence

import numpy as np

from simulator.arrays import Ints
from simulator.problem import Problem

# Fills a row after the aircraft's last check in the horizon.
NO_CHECK = -1

Schedule = Ints
StartDays = Sequence[Sequence[int]]  # by aircraft, sorted; may break any rule


def empty_schedule(problem: Problem) -> Schedule:
    return np.full(problem.shape, NO_CHECK, np.int32)


def to_schedule(problem: Problem, start_days: StartDays) -> Schedule:
    """The table for start days that break no rule."""
    schedule = empty_schedule(problem)
    for row, days in zip(schedule, start_days, strict=True):
        row[: len(days)] = days
    return schedule


def to_start_days(schedule: Schedule) -> list[list[int]]:
    return [[day for day in row if day != NO_CHECK] for row in schedule.tolist()]


def in_start_order(schedule: Schedule) -> Ints:
    """A row (aircraft, check) for each listed check, earliest first."""
    listed = np.argwhere(schedule != NO_CHECK)
    return listed[np.argsort(schedule[schedule != NO_CHECK], kind="stable")]
