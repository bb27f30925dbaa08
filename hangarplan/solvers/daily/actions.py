"""A day's actions: how many checks of each kind to start, earliest deadline first."""

from typing import NamedTuple, cast

import numpy as np

from hangarplan.solvers.daily.guard import (
    NO_AIRCRAFT,
    GuardScratch,
    guard_a_checks,
    guard_heavy_checks,
    guard_scratch,
)
from hangarplan.solvers.daily.policy import Decision, Morning
from hangarplan.solvers.daily.queues import (
    Thresholds,
    fill_a_queue,
    fill_heavy_queue,
    merges_today,
    pop_earliest,
)
from hangarplan.solvers.daily.step import has_room, take_hangar
from hangarplan.solvers.daily.tables import DailyTables
from simulator.arrays import Bools, Ints
from simulator.compiling import inlined, kernel
from simulator.intervals import day_back
from simulator.schedule import ACheckKind
from simulator.tables import NEVER

# This is numpy's True, as Python's would have numba compile the guard a second time.
_CHOOSE_B = cast(bool, np.True_)


class _Scratch(NamedTuple):
    """The working space in which the actions are listed."""

    heavy: Bools  # by action and aircraft
    a_checks: Ints
    hangars_free: Ints  # by day
    heavy_queue: Ints
    a_queue: Ints
    guard: GuardScratch


class Actions:
    """Lists the decisions that are worth comparing on a morning."""

    def __init__(self, daily: DailyTables, thresholds: Thresholds) -> None:
        size = len(daily.usual_lengths)
        tables = daily.rules.tables
        most_heavy_starts = 1 if tables.start_gap else min(int(tables.hangars.max()), size)
        most_actions = (most_heavy_starts + 1) * (size + 1)
        self._daily = daily
        self._thresholds = thresholds
        self._scratch = _Scratch(
            heavy=np.zeros((most_actions, size), np.bool_),
            a_checks=np.zeros((most_actions, size), np.int8),
            hangars_free=np.empty(len(daily.rules.working), np.int32),
            heavy_queue=np.empty(size, np.int64),
            a_queue=np.empty(size, np.int64),
            guard=guard_scratch(size),
        )

    def open_on(self, morning: Morning) -> list[Decision]:
        """Return the day's actions, guarded and distinct, from the fewest starts to the most."""
        count = _list_actions(self._daily, morning, self._thresholds, self._scratch)
        heavy = self._scratch.heavy
        a_checks = self._scratch.a_checks
        distinct = {heavy[n].tobytes() + a_checks[n].tobytes(): n for n in range(count)}
        return [Decision(heavy[n].copy(), a_checks[n].copy()) for n in sorted(distinct.values())]


@kernel
def _list_actions(
    daily: DailyTables, morning: Morning, thresholds: Thresholds, scratch: _Scratch
) -> int:
    """Fill a row of the working space for each action, and return their number."""
    heavy = scratch.heavy
    size = len(morning.states)
    start_gap = daily.rules.tables.start_gap
    fill_heavy_queue(daily, morning, thresholds, scratch.heavy_queue)
    for day in range(morning.day, len(scratch.hangars_free)):
        scratch.hangars_free[day] = morning.hangars_free[day]
    heavy[0, :] = False
    count = 0
    while True:
        guard_heavy_checks(daily, morning, heavy[count], scratch.guard)
        count = _list_a_checks(daily, morning, thresholds, scratch, count)
        chosen = _book_next_heavy_check(daily, morning, scratch)
        if chosen == NO_AIRCRAFT or count + size + 1 > len(heavy):
            return count
        # With a start gap there is one start at most. With none, each joins those before it.
        for i in range(size):
            heavy[count, i] = i == chosen or (heavy[count - 1, i] and start_gap == 0)
        if start_gap:
            scratch.heavy_queue[:] = NEVER


@inlined
def _list_a_checks(
    daily: DailyTables, morning: Morning, thresholds: Thresholds, scratch: _Scratch, row: int
) -> int:
    """List this row's heavy starts with no A-check by choice, and then with one more each time.

    Return the first row that is left empty.
    """
    heavy = scratch.heavy[row]
    a_checks = scratch.a_checks
    fill_a_queue(daily, morning, thresholds, heavy, scratch.a_queue)
    a_checks[row, :] = ACheckKind.NONE
    slots = daily.rules.a_slots[morning.day]
    while True:
        guard_a_checks(daily, morning, Decision(heavy, a_checks[row]), _CHOOSE_B)
        row += 1
        chosen = pop_earliest(scratch.a_queue)
        while (
            chosen != NO_AIRCRAFT and slots == 0 and not merges_today(daily, morning, heavy, chosen)
        ):
            chosen = pop_earliest(scratch.a_queue)
        if chosen == NO_AIRCRAFT:
            return row
        if not merges_today(daily, morning, heavy, chosen):
            slots -= 1
        for i in range(len(heavy)):
            scratch.heavy[row, i] = heavy[i]
            a_checks[row, i] = a_checks[row - 1, i]
        a_checks[row, chosen] = ACheckKind.A


@inlined
def _book_next_heavy_check(daily: DailyTables, morning: Morning, scratch: _Scratch) -> int:
    """Give a hangar to the first aircraft in the queue whose check fits, and return it if any."""
    rules = daily.rules
    i = pop_earliest(scratch.heavy_queue)
    while i != NO_AIRCRAFT:
        back = day_back(rules.tables, morning.day, daily.usual_lengths[i, morning.states[i].done])
        if has_room(rules, scratch.hangars_free, morning.day, back):
            take_hangar(rules, scratch.hangars_free, morning.day, back)
            break
        i = pop_earliest(scratch.heavy_queue)
    return i
