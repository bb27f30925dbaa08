"""The hangar-days that the due checks need, against those on offer, season by season."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from itertools import groupby

import numpy as np

from hangarplan.planning.validation.due import DueCheck, without_phase_outs
from hangarplan.reports.timeline import spans_of
from simulator.arrays import Bools
from simulator.calendar import Calendar
from simulator.problem import Problem

# Fewer closed working days than this are a pause within a season.
_SHORTEST_CLOSURE = 5
# An open period of more days than this is split into quarters.
_LONGEST_SEASON = 366


@dataclass(frozen=True)
class Season:
    """A period between two closures of the hangars, or a quarter where they do not close."""

    first: date
    last: date
    checks: int  # those due in it, or in the closure that follows it
    needed: int  # the hangar-days that those checks take
    offered: int  # its hangar-days, less those that running and reserved visits hold
    # Offered less needed is summed from the first season, as a check can be early but not late.
    balance: int


def demand(problem: Problem, due: Sequence[DueCheck]) -> list[Season]:
    """Return the seasons of the horizon, each with the demand of these checks."""
    calendar = problem.calendar
    periods = list(_season_days(calendar))
    first_dates = [calendar.date_of(days[0]) for days in periods]
    lengths_by_season: list[list[int]] = [[] for _ in periods]
    for row in without_phase_outs(due):
        # A check that is due before the first season counts to that one.
        season = max(bisect_right(first_dates, row.due) - 1, 0)
        lengths_by_season[season].append(row.working_days)

    free = np.maximum(calendar.hangars - problem.hangars_held(), 0) * calendar.working
    seasons = []
    balance = 0
    for days, first, lengths in zip(periods, first_dates, lengths_by_season, strict=True):
        needed = sum(lengths)
        offered = int(free[days.start : days.stop].sum())
        balance += offered - needed
        last = calendar.date_of(days[-1])
        seasons.append(Season(first, last, len(lengths), needed, offered, balance))
    return seasons


def _season_days(calendar: Calendar) -> Iterator[range]:
    in_season = _outside_closures(calendar)
    if in_season.all() or not in_season.any():
        yield from _quarters(calendar, range(calendar.horizon))
        return
    for first, stop in spans_of(in_season):
        days = range(first, stop)
        if len(days) > _LONGEST_SEASON:
            yield from _quarters(calendar, days)
        else:
            yield days


def _outside_closures(calendar: Calendar) -> Bools:
    """Tell for each day of the horizon whether it is in a season."""
    working_days = np.flatnonzero(calendar.working[: calendar.horizon])
    in_season = np.ones(calendar.horizon, np.bool_)
    # Closures are found among the working days, so that one runs on over a weekend that it omits.
    for first, stop in spans_of(calendar.hangars[working_days] == 0):
        is_at_start = first == 0
        is_at_end = stop == len(working_days)
        if stop - first >= _SHORTEST_CLOSURE or is_at_start or is_at_end:
            closes = 0 if is_at_start else working_days[first - 1] + 1
            reopens = calendar.horizon if is_at_end else working_days[stop]
            in_season[closes:reopens] = False
    return in_season


def _quarters(calendar: Calendar, days: range) -> Iterator[range]:
    for _, group in groupby(days, lambda day: (calendar.date_of(day).month - 1) // 3):
        quarter = list(group)
        yield range(quarter[0], quarter[-1] + 1)
