"""Follow a plan. Where it breaks, the guard starts the check early, in an extra slot if need be."""

import numpy as np

from hangarplan.common.errors import InputError
from hangarplan.solvers.daily.guard import guarded
from hangarplan.solvers.daily.policy import A_CHECK, B_CHECK, NO_LIGHT, Decision, Morning, Setting
from hangarplan.solvers.daily.tables import daily_tables
from simulator.arrays import Bools, Ints
from simulator.rules import check_ends
from simulator.schedule import NO_CHECK
from simulator.tables import NEVER

_ALONE = -1  # in place of the heavy check into which an A-check is merged


class Fixed:
    """A check that comes early takes the place of the planned one. The others keep their days."""

    def __init__(self, setting: Setting) -> None:
        if setting.plan is None:
            raise InputError("the policy fixed needs a plan to follow")
        problem, (schedule, light) = setting.problem, setting.plan
        self._daily = daily_tables(problem, setting.uncertainty)
        self._heavy, self._light = _with_end(schedule), _with_end(light.starts)
        self._kind = np.pad(np.where(light.is_b, B_CHECK, A_CHECK), ((0, 0), (0, 1)))
        self._host = np.full(self._light.shape, _ALONE)
        ends = check_ends(problem, schedule, self._daily.usual)
        for i, j in np.argwhere(schedule != NO_CHECK):
            self._host[i, (schedule[i, j] <= self._light[i]) & (self._light[i] <= ends[i, j])] = j
        self._fleet, self._next = np.arange(len(schedule)), np.zeros(len(schedule), np.int64)

    def decide(self, morning: Morning) -> Decision:
        # One that could not start on its day starts as soon as it can.
        heavy = self._heavy[self._fleet, morning.states["done"]] <= morning.day
        if heavy.any() or (self._host[self._fleet, self._next] != _ALONE).any():
            heavy = guarded(self._daily, morning, Decision(heavy, self._next * 0)).heavy
        kind, planned = self._kind[self._fleet, self._next], self._light_today(morning, heavy)
        decision = guarded(self._daily, morning, Decision(heavy, kind * planned), choose_b=False)
        forced = (decision.light != NO_LIGHT) & ~planned
        if forced.any():
            # It is the planned check come early if that is nearer than the last one.
            a = morning.states["a"]
            since = a["limit"]["days"] - a["left"]["days"]
            planned |= forced & (self._light[self._fleet, self._next] - morning.day <= since)
            asked = Decision(decision.heavy, np.maximum(decision.light, kind * planned))
            decision.light[forced] = guarded(self._daily, morning, asked).light[forced]
        self._next += planned & (decision.light != NO_LIGHT)
        return decision

    def _light_today(self, morning: Morning, heavy: Bools) -> Bools:
        """A merged A-check moves with its heavy check, and stays inside it."""
        day, done, host = morning.day, morning.states["done"], self._host[self._fleet, self._next]
        due = self._light[self._fleet, self._next] <= day
        last_chance = (host != _ALONE) & (done == host + 1) & (morning.states["back"] == day + 1)
        return np.asarray((due & (done + heavy > host)) | last_chance)


def _with_end(starts: Ints) -> Ints:
    """Each row ends with a day that never comes."""
    days = np.where(starts == NO_CHECK, NEVER, starts)
    return np.pad(days, ((0, 0), (0, 1)), constant_values=NEVER)
