"""A policy meets a sample path, one morning at a time."""

from dataclasses import dataclass
from time import thread_time
from typing import Any

import numpy as np
from numpy.typing import NDArray

from hangarplan.solvers.daily.paths import SamplePath
from hangarplan.solvers.daily.policy import Decision, Morning, Policy
from hangarplan.solvers.daily.step import CHECK, FAULT_MESSAGES, Fault, step
from hangarplan.solvers.daily.tables import start_rules
from simulator.arrays import Ints, Records
from simulator.days import first_states
from simulator.problem import Prices, Problem
from simulator.schedule import ACheck, ACheckKind
from simulator.tables import NEVER


class IllegalDecisionError(ValueError):
    """A policy asked for what no price can buy."""


@dataclass(frozen=True, eq=False)
class Played:
    """What a policy did on one path, and what came of it."""

    start_days: list[list[int]]  # of the heavy checks, by aircraft
    a_check_days: list[list[ACheck]]  # the A-checks, by aircraft
    heavy: Records  # a `step.CHECK` for each heavy check, in order of day
    a_checks: Records  # the same for each A-check
    late_days: int
    extra_slots: int  # of hangars
    a_extra_slots: int
    tolerance_uses: int
    days: int
    seconds: float  # of this thread's processor time, spent in `decide`

    def cost(self, prices: Prices) -> float:
        """Return the cost in FH, as the simulator counts it."""
        return float(
            self.heavy["unused_hours"].sum()
            + self.a_checks["unused_hours"].sum()
            + prices.extra_slot * (self.extra_slots + self.a_extra_slots)
            + prices.late_day * self.late_days
            + prices.tolerance_use * self.tolerance_uses
        )


def play(problem: Problem, path: SamplePath, policy: Policy, days: int | None = None) -> Played:
    """Ask the policy each morning, and do as it decides. `days` cuts the horizon short."""
    size = len(problem.fleet)
    horizon = problem.calendar.horizon
    stop = horizon if days is None else min(max(days, 0), horizon)
    rules = start_rules(problem)
    lengths = _checked_lengths(problem, path, stop)
    states = first_states(problem)
    hangars_free = first_hangars_free(problem)
    last_start = last_start_before_plan(problem)
    late_days = 0
    seconds = 0.0
    todays_checks = np.zeros(2 * size, CHECK)
    checks = [np.zeros(0, CHECK)]
    for day in range(stop):
        hours = np.array(path.hours[day], np.float64)
        cycles = np.array(path.cycles[day], np.float64)
        morning = Morning(day, states, hours, cycles, hangars_free, last_start)
        shown = _read_only_morning(morning)
        began = thread_time()
        decision = policy.decide(shown)
        seconds += thread_time() - began
        decision = checked_decision(decision, size)
        fault, i, started, late = step(rules, morning, decision, lengths, todays_checks)
        if fault != Fault.NONE:
            when = problem.calendar.date_of(day)
            reason = FAULT_MESSAGES[Fault(fault)]
            raise IllegalDecisionError(f"{problem.fleet[i].tail} on {when}: {reason}")
        late_days += late
        if started:
            checks.append(todays_checks[:started].copy())
            if decision.heavy.any():
                last_start = day
    return _played(np.concatenate(checks), states, late_days, stop, seconds)


def open_tolerance_uses(states: Records) -> int:
    """Return the uses of tolerance that no check has ended yet."""
    for_a_checks = states["a"]["on_tolerance"] | states["b"]["on_tolerance"]
    for_heavy_checks = states["c"]["on_tolerance"] | states["d"]["on_tolerance"]
    return int(for_a_checks.sum() + for_heavy_checks.sum())


def first_hangars_free(problem: Problem) -> Ints:
    """Return the hangars that are free on each day, before any check has started."""
    return np.array(np.maximum(problem.calendar.hangars - problem.hangars_held(), 0), np.int32)


def last_start_before_plan(problem: Problem) -> int:
    """Return `Morning.last_start` for day 0."""
    return -NEVER if problem.previous_start is None else int(problem.previous_start)


def checked_decision(decision: Decision, fleet_size: int) -> Decision:
    """Return a copy in the types that compiled code takes, or raise IllegalDecisionError."""
    heavy = np.array(decision.heavy, np.bool_)
    a_checks = np.asarray(decision.a_checks)
    if heavy.shape != (fleet_size,) or a_checks.shape != (fleet_size,):
        raise IllegalDecisionError(
            f"a decision needs an entry for each of the {fleet_size} aircraft"
        )
    if a_checks.min().item() < ACheckKind.NONE or a_checks.max().item() > ACheckKind.B:
        raise IllegalDecisionError("a light check is 0 (none), 1 (A) or 2 (B)")
    return Decision(heavy, a_checks.astype(np.int8))


def read_only_copy(array: NDArray[Any]) -> NDArray[Any]:
    """Return a copy to show to a policy. A view would let it find its way to the whole path."""
    # Bytes copy faster than records do.
    return np.frombuffer(array.tobytes(), array.dtype)


def _read_only_morning(morning: Morning) -> Morning:
    return Morning(
        morning.day,
        read_only_copy(morning.states),
        read_only_copy(morning.hours),
        read_only_copy(morning.cycles),
        read_only_copy(morning.hangars_free),
        morning.last_start,
    )


def _checked_lengths(problem: Problem, path: SamplePath, days: int) -> Ints:
    """Return the path's lengths once the whole path is found to fit, as kernels check no index."""
    shape = path.hours.shape
    if shape != path.cycles.shape or shape[1:] != (len(problem.fleet),) or shape[0] < days:
        raise ValueError("the path's flying is not of this fleet and horizon")
    longest = problem.calendar.working[problem.calendar.horizon :].sum()
    lengths = np.array(path.lengths, np.int32)
    if lengths.shape != problem.shape or lengths.min() < 1 or lengths.max() > longest:
        raise ValueError(f"each check of the fleet must last 1 to {longest} working days")
    return lengths


def _played(checks: Records, states: Records, late_days: int, days: int, seconds: float) -> Played:
    heavy_checks = checks[checks["heavy"]]
    a_checks = checks[~checks["heavy"]]
    fleet = range(len(states))
    a_check_days: list[list[ACheck]] = [[] for _ in fleet]
    for i, day, is_b in a_checks[["aircraft", "day", "is_b"]].tolist():
        a_check_days[i].append(ACheck(day, is_b))
    return Played(
        start_days=[heavy_checks["day"][heavy_checks["aircraft"] == i].tolist() for i in fleet],
        a_check_days=a_check_days,
        heavy=heavy_checks,
        a_checks=a_checks,
        late_days=late_days,
        extra_slots=int(heavy_checks["extra_slots"].sum()),
        a_extra_slots=int(a_checks["extra_slots"].sum()),
        tolerance_uses=int(checks["on_tolerance"].sum()) + open_tolerance_uses(states),
        days=days,
        seconds=seconds,
    )
