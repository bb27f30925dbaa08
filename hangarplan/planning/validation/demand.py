"""The hangar-days that the due checks need, against those on offer, season by season."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from itertools import groupby

import numpy as np

from hangarplan.planning.validation.due import PHASE_OUT, DueCheck
from hangarplan.reports.timeline import stretches
from simulator.calendar import Calendar
from simulator.problem import Problem

# Fewer closed working days than this are a pause within a season.
_SHORTEST_CLOSURE = 5
_LONGEST_SEASON = 366


@dataclass(frozen=True)
class Season:
    first: date
    last: date
    checks: int  # due in it, or in the closure that follows it
    needed: int  # hangar-days, like the rest
    offered: int  # less those that running and reserved visits hold
    # Offered less needed, up to here: a check can be done earlier than due, but not later.
    balance: int


def demand(problem: Problem, due: Sequence[DueCheck]) -> list[Season]:
    calendar = problem.calendar
    seasons = list(_seasons(calendar))
    firsts = [calendar.date_of(days[0]) for days in seasons]
    lengths: list[list[int]] = [[] for _ in seasons]
    for row in due:
        if row.check != PHASE_OUT:
            lengths[max(bisect_right(firsts, row.due) - 1, 0)].append(row.working_days)

    free = np.maximum(calendar.hangars - problem.hangars_held(), 0) * calendar.working
    rows, balance = [], 0
    for days, first, checks in zip(seasons, firsts, lengths, strict=True):
        needed, offered = sum(checks), int(free[days.start : days.stop].sum())
        balance += offered - needed
        rows.append(
            Season(first, calendar.date_of(days[-1]), len(checks), needed, offered, balance)
        )
    return rows


def _seasons(calendar: Calendar) -> Iterator[range]:
    working = np.flatnonzero(calendar.working[: calendar.horizon])
    in_season = np.ones(calendar.horizon, np.bool_)
    # By working day, so that a closure runs on over a weekend that it does not list.
    for first, stop in stretches(calendar.hangars[working] == 0):
        at_start, at_end = first == 0, stop == len(working)
        if stop - first >= _SHORTEST_CLOSURE or at_start or at_end:
            begin = 0 if at_start else working[first - 1] + 1
            in_season[begin : None if at_end else working[stop]] = False
    if in_season.all() or not in_season.any():
        yield from _quarters(calendar, range(calendar.horizon))
        return
    for first, stop in stretches(in_season):
        days = range(first, stop)
        yield from _quarters(calendar, days) if len(days) > _LONGEST_SEASON else [days]


def _quarters(calendar: Calendar, days: range) -> Iterator[range]:
    for _, group in groupby(days, lambda day: (calendar.date_of(day).month - 1) // 3):
        quarter = list(group)
        yield range(quarter[0], quarter[-1] + 1)
