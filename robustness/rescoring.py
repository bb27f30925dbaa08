"""One sample kept in memory, on which a schedule is scored again after each small edit.

Whether an aircraft is late depends on its own checks alone, so only a changed one is flown again.
"""

from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

import numpy as np

from robustness.monte_carlo import heavy_model
from scenarios.uncertainty import Draw
from simulator.arrays import Bools, Floats, Ints
from simulator.crowding import crowding
from simulator.full import FullSimulator
from simulator.problem import Problem
from simulator.schedule import NO_CHECK, Light, Schedule, in_start_order
from simulator.simulator import Scenarios, Simulator

_BATCH = 1_000  # scenarios whose tables stay in the processor's cache
_SPARE = 200  # results kept besides one for each aircraft
Days = tuple[int, ...]


@dataclass(frozen=True, eq=False)
class Risks:
    late_days: Ints  # by scenario
    extra_slots: Ints
    p_late: Floats  # by aircraft and check
    p_extra_slot: Floats


class _Flown(NamedTuple):
    late_days: Ints  # by scenario
    p_late: Floats  # by check
    merged: Bools  # by scenario and A-check


class Rescorer:
    def __init__(self, problem: Problem, batches: list[Draw]) -> None:
        drawn = [draw() for draw in batches]
        self._problem = problem
        self._hours = np.concatenate([each.daily_hours for each in drawn])
        self._lengths = np.concatenate([each.lengths for each in drawn], dtype=np.int32)
        self._heavy = lru_cache(len(problem.fleet) + _SPARE)(self._fly_heavy)
        self._light = lru_cache(len(problem.fleet) + _SPARE)(self._fly_light)

    def __len__(self) -> int:
        return len(self._hours)

    def heavy(self, simulator: Simulator, schedule: Schedule) -> Risks:
        """The simulator's problem may differ from ours in its capacity, and in nothing else."""
        flown = [self._heavy(i, tuple(row)) for i, row in enumerate(schedule.tolist())]
        p_late = np.zeros(schedule.shape)
        for row, own in zip(p_late, flown, strict=True):
            row[: len(own.p_late)] = own.p_late
        extra, counts = crowding(simulator, schedule, self._lengths)
        return Risks(np.sum([own.late_days for own in flown], 0), extra, p_late, counts / len(self))

    def light(self, problem: Problem, schedule: Schedule, light: Light, days: int) -> Risks:
        """Of the A-checks in the first so many days."""
        soon = np.where(light.starts < days, light.starts, NO_CHECK)
        flown, p_late, p_extra = [], np.zeros(soon.shape), np.zeros(soon.shape)
        for i, row in enumerate(soon):
            heavy = np.where(schedule[i] < days, schedule[i], NO_CHECK)
            listed = row != NO_CHECK
            own = tuple(row[listed].tolist()), tuple(light.is_b[i, listed].tolist())
            flown.append(self._light(i, tuple(heavy.tolist()), *own, days))
            p_late[i, listed] = flown[i].p_late
        extra, slots = np.zeros(len(self), np.int64), problem.a_slots_free()
        for day, checks in groupby(in_start_order(soon).tolist(), lambda c: soon[c[0], c[1]]):
            taken = np.zeros(len(self), np.int64)
            for i, k in checks:
                apart = ~flown[i].merged[:, k]
                taken += apart
                bought = apart & (taken > slots[day])
                extra, p_extra[i, k] = extra + bought, bought.mean()
        return Risks(np.sum([own.late_days for own in flown], 0), extra, p_late, p_extra)

    def _alone(self, i: int) -> tuple[Problem, list[Scenarios]]:
        alone = replace(self._problem, fleet=(self._problem.fleet[i],))
        parts = (slice(first, first + _BATCH) for first in range(0, len(self), _BATCH))
        hours, lengths = self._hours[:, i : i + 1], self._lengths[:, i : i + 1, : alone.shape[1]]
        return alone, [Scenarios(hours[part], lengths[part]) for part in parts]

    def _fly_heavy(self, i: int, starts: Days) -> _Flown:
        alone, batches = self._alone(i)
        simulator, schedule = heavy_model(alone), np.array([starts[: alone.shape[1]]])
        legs = (simulator.trace(schedule, simulator.prepare(each)) for each in batches)
        late = np.concatenate([each["late_days"][:, 0] for each in legs])
        return _Flown(late.sum(1, np.int32), (late[:, :-1] > 0).mean(0), np.zeros((0, 0), bool))

    def _fly_light(self, i: int, starts: Days, visits: Days, is_b: Days, days: int) -> _Flown:
        alone, batches = self._alone(i)
        simulator, schedule = FullSimulator(Simulator(alone)), np.array([starts[: alone.shape[1]]])
        light = Light(np.array([visits], np.int32), np.array([is_b], np.bool_))
        walks = (simulator.walk(schedule, light, simulator.prepare(s), days=days) for s in batches)
        stretches = np.concatenate([each.light[:, 0] for each in walks])
        late = stretches["late_days"]
        return _Flown(late.sum(1, np.int32), (late[:, :-1] > 0).mean(0), stretches["merged"] > 0)
