"""A day's actions: how many checks of each kind to start, earliest deadline first."""

import numpy as np

from hangarplan.solvers.daily.guard import guard_heavy, guard_light
from hangarplan.solvers.daily.policy import A_CHECK, NO_LIGHT, Decision, Morning
from hangarplan.solvers.daily.queues import Scope, heavy_queue, light_queue, merges, pop_earliest
from hangarplan.solvers.daily.step import has_room, take_hangar
from hangarplan.solvers.daily.tables import DailyTables
from simulator.arrays import Bools, Ints
from simulator.compiling import kernel
from simulator.legs import day_back
from simulator.tables import NEVER


class Actions:
    def __init__(self, daily: DailyTables, scope: Scope) -> None:
        self._daily, self._scope = daily, scope
        size, tables = len(daily.usual), daily.hangars.tables
        starts = 1 if tables.start_gap else min(int(tables.hangars.max()), size)
        shape = (starts + 1) * (size + 1), size
        self._heavy, self._light = np.zeros(shape, np.bool_), np.zeros(shape, np.int8)
        self._free = np.empty(len(daily.hangars.working), np.int32)
        self._scratch = np.empty((4, size), np.int64)

    def open_on(self, morning: Morning) -> list[Decision]:
        """Guarded and distinct, from the fewest starts to the most."""
        heavy, light = self._heavy, self._light
        count = _list(self._daily, morning, self._scope, heavy, light, self._free, self._scratch)
        found = {heavy[n].tobytes() + light[n].tobytes(): n for n in range(count)}
        return [Decision(heavy[n].copy(), light[n].copy()) for n in sorted(found.values())]


@kernel
def _list(
    daily: DailyTables,
    morning: Morning,
    scope: Scope,
    heavy: Bools,
    light: Ints,
    free: Ints,
    scratch: Ints,
) -> int:
    """Fill a row of `heavy` and `light` for each action, and give their number."""
    hangars, day, size, count = daily.hangars, morning.day, len(morning.states), 0
    # A literal True would have the guard compiled a second time.
    heavy_due, light_due, choose_b = scratch[2], scratch[3], size > 0
    heavy_queue(daily, morning, scope, heavy_due)
    for later in range(day, len(free)):
        free[later] = morning.hangars_free[later]
    heavy[0, :] = False
    while True:
        guard_heavy(daily, morning, heavy[count], scratch)
        light_queue(daily, morning, scope, heavy[count], light_due)
        light[count, :], slots = NO_LIGHT, hangars.a_slots[day]
        while True:
            guard_light(daily, morning, Decision(heavy[count], light[count]), choose_b)
            count += 1
            i = pop_earliest(light_due)
            while i >= 0 and slots == 0 and not merges(daily, morning, heavy[count - 1], i):
                i = pop_earliest(light_due)
            if i < 0:
                break
            slots -= not merges(daily, morning, heavy[count - 1], i)
            for k in range(size):
                heavy[count, k], light[count, k] = heavy[count - 1, k], light[count - 1, k]
            light[count, i] = A_CHECK
        # One whose check does not fit gives way to the next.
        i, back = pop_earliest(heavy_due), day
        while i >= 0:
            back = day_back(hangars.tables, day, daily.usual[i, morning.states[i].done])
            if has_room(hangars, free, day, back):
                break
            i = pop_earliest(heavy_due)
        if i < 0 or count + size + 1 > len(heavy):
            return count
        take_hangar(hangars, free, day, back)
        for k in range(size):
            heavy[count, k] = k == i or (heavy[count - 1, k] and hangars.tables.start_gap == 0)
        if hangars.tables.start_gap:
            heavy_due[:] = NEVER
