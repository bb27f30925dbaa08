"""A schedule is a table of start days by aircraft and check, as in van der Weide's Table 2.

Heavy checks and A-checks each come in two forms. The lists are as a file or a user gives them, and
may break any rule. The tables are for scoring, and are made from lists that break none.
"""

from collections.abc import Sequence
from enum import IntEnum
from typing import NamedTuple

import numpy as np

from simulator.arrays import Bools, Ints
from simulator.problem import Problem

# This fills a row after the aircraft's last check in the horizon.
NO_CHECK = -1

Schedule = Ints
StartDays = Sequence[Sequence[int]]  # each aircraft's heavy starts, in order


class ACheckKind(IntEnum):
    """What an aircraft has on one day, in tables that have an entry for each aircraft or day."""

    NONE = 0
    A = 1
    B = 2


class ACheck(NamedTuple):
    """One A-check, which may be a B-check as well."""

    day: int
    is_b: bool = False


ACheckDays = Sequence[Sequence[ACheck]]  # each aircraft's A-checks, in order


class ACheckSchedule(NamedTuple):
    """The A-checks of a schedule, as tables by aircraft and check."""

    starts: Ints
    is_b: Bools


def to_a_check_schedule(a_check_days: ACheckDays) -> ACheckSchedule:
    """Return the tables for these lists of A-checks."""
    shape = len(a_check_days), max(map(len, a_check_days))
    starts = np.full(shape, NO_CHECK, np.int32)
    is_b = np.zeros(shape, np.bool_)
    for i, checks in enumerate(a_check_days):
        for k, check in enumerate(checks):
            starts[i, k], is_b[i, k] = check
    return ACheckSchedule(starts, is_b)


def to_a_check_days(a_checks: ACheckSchedule) -> list[list[ACheck]]:
    """Return the lists for these tables of A-checks."""
    rows = zip(a_checks.starts.tolist(), a_checks.is_b.tolist(), strict=True)
    return [
        [ACheck(day, is_b) for day, is_b in zip(days, flags, strict=True) if day != NO_CHECK]
        for days, flags in rows
    ]


def empty_schedule(problem: Problem) -> Schedule:
    """Return a schedule that lists no check."""
    return np.full(problem.shape, NO_CHECK, np.int32)


def to_schedule(problem: Problem, start_days: StartDays) -> Schedule:
    """Return the table for start days that break no rule."""
    schedule = empty_schedule(problem)
    for row, days in zip(schedule, start_days, strict=True):
        row[: len(days)] = days
    return schedule


def to_start_days(schedule: Schedule) -> list[list[int]]:
    """Return a list of each aircraft's start days."""
    return [[day for day in row if day != NO_CHECK] for row in schedule.tolist()]


def in_start_order(schedule: Schedule) -> Ints:
    """Return a row (aircraft, check) for each listed check: earliest first, then in fleet order."""
    listed = np.argwhere(schedule != NO_CHECK)
    return listed[np.argsort(schedule[schedule != NO_CHECK], kind="stable")]
