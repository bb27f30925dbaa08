"""A policy meets a sample path, one morning at a time."""

from dataclasses import dataclass
from time import thread_time
from typing import Any

import numpy as np
from numpy.typing import NDArray

from hangarplan.solvers.daily.paths import SamplePath
from hangarplan.solvers.daily.policy import B_CHECK, Decision, Morning, Policy
from hangarplan.solvers.daily.step import CHECK, FAULTS, step
from hangarplan.solvers.daily.tables import hangars_of
from simulator.arrays import Ints, Records
from simulator.days import first_states
from simulator.problem import Prices, Problem
from simulator.schedule import LightCheck
from simulator.tables import NEVER


class IllegalDecisionError(ValueError):
    """A policy asked for what no price can buy."""


@dataclass(frozen=True, eq=False)
class Played:
    start_days: list[list[int]]  # by aircraft
    light_days: list[list[LightCheck]]
    # A CHECK for each, in order of day: aircraft, day, back, hours, unused_hours, is_b, merged,
    # extra_slots, on_tolerance.
    heavy: Records
    light: Records
    late_days: int
    extra_slots: int  # of hangars
    a_extra_slots: int
    tolerance_uses: int
    days: int
    seconds: float  # of this thread's processor time, spent in `decide`

    def cost(self, prices: Prices) -> float:
        return float(
            self.heavy["unused_hours"].sum()
            + self.light["unused_hours"].sum()
            + prices.extra_slot * (self.extra_slots + self.a_extra_slots)
            + prices.late_day * self.late_days
            + prices.tolerance_use * self.tolerance_uses
        )


def play(problem: Problem, path: SamplePath, policy: Policy, days: int | None = None) -> Played:
    """`days` cuts the horizon short."""
    size, horizon = len(problem.fleet), problem.calendar.horizon
    stop = horizon if days is None else min(max(days, 0), horizon)
    hangars, states, free = hangars_of(problem), first_states(problem), first_hangars_free(problem)
    lengths = _checked_lengths(problem, path, stop)
    last_start, late_days, seconds = first_last_start(problem), 0, 0.0
    today, checks = np.zeros(2 * size, CHECK), [np.zeros(0, CHECK)]
    for day in range(stop):
        hours, cycles = (np.array(each[day], np.float64) for each in (path.hours, path.cycles))
        shown = Morning(
            day, frozen(states), frozen(hours), frozen(cycles), frozen(free), last_start
        )
        began = thread_time()
        decision = policy.decide(shown)
        seconds += thread_time() - began
        decision = checked_decision(decision, size)
        morning = Morning(day, states, hours, cycles, free, last_start)
        fault, i, count, late = step(hangars, morning, decision, lengths, today)
        if fault:
            when = problem.calendar.date_of(day)
            raise IllegalDecisionError(f"{problem.fleet[i].tail} on {when}: {FAULTS[fault]}")
        late_days += late
        if count:
            checks.append(today[:count].copy())
            last_start = day if decision.heavy.any() else last_start
    return _played(np.concatenate(checks), size, late_days, on_tolerance(states), stop, seconds)


def on_tolerance(states: Records) -> int:
    """The uses of tolerance that no check has closed yet."""
    a, b, c, d = (states[kind]["extended"] for kind in "abcd")
    return int((a | b).sum() + (c | d).sum())


def first_hangars_free(problem: Problem) -> Ints:
    return np.array(np.maximum(problem.calendar.hangars - problem.hangars_held(), 0), np.int32)


def first_last_start(problem: Problem) -> int:
    return -NEVER if problem.previous_start is None else int(problem.previous_start)


def checked_decision(decision: Decision, size: int) -> Decision:
    """A copy in the types that compiled code takes."""
    heavy, light = np.array(decision.heavy, np.bool_), np.asarray(decision.light)
    if heavy.shape != (size,) or light.shape != (size,):
        raise IllegalDecisionError(f"a decision needs an entry for each of the {size} aircraft")
    if light.min() < 0 or light.max() > B_CHECK:
        raise IllegalDecisionError("a light check is 0 (none), 1 (A) or 2 (B)")
    return Decision(heavy, light.astype(np.int8))


def frozen(array: NDArray[Any]) -> NDArray[Any]:
    # A view would lead back to the whole path. Bytes copy faster than records do.
    return np.frombuffer(array.tobytes(), array.dtype)


def _checked_lengths(problem: Problem, path: SamplePath, days: int) -> Ints:
    """Compiled code checks no index."""
    flying = path.hours.shape
    if flying != path.cycles.shape or flying[1:] != (len(problem.fleet),) or flying[0] < days:
        raise ValueError("the path's flying is not of this fleet and horizon")
    spare = problem.calendar.working[problem.calendar.horizon :].sum()
    lengths = np.array(path.lengths, np.int32)
    if lengths.shape != problem.shape or lengths.min() < 1 or lengths.max() > spare:
        raise ValueError(f"each check of the fleet must last 1 to {spare} working days")
    return lengths


def _played(
    checks: Records, size: int, late_days: int, open_uses: int, days: int, seconds: float
) -> Played:
    heavy, light = checks[checks["heavy"]], checks[~checks["heavy"]]
    start_days = [heavy["day"][heavy["aircraft"] == i].tolist() for i in range(size)]
    light_days: list[list[LightCheck]] = [[] for _ in range(size)]
    for i, day, is_b in light[["aircraft", "day", "is_b"]].tolist():
        light_days[i].append(LightCheck(day, is_b))
    return Played(
        start_days,
        light_days,
        heavy,
        light,
        late_days,
        int(heavy["extra_slots"].sum()),
        int(light["extra_slots"].sum()),
        int(checks["on_tolerance"].sum()) + open_uses,
        days,
        seconds,
    )
