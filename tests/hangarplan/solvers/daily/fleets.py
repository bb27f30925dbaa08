"""Small problems for the daily policies, and policies made for the tests."""

from dataclasses import replace
from functools import cache

import numpy as np

from hangarplan.solvers.daily.environment import play
from hangarplan.solvers.daily.paths import nominal_path
from hangarplan.solvers.daily.policies import POLICIES
from hangarplan.solvers.daily.policy import Decision, Parameters, PolicyContext
from simulator.problem import Usage
from simulator.schedule import ACheckKind, to_a_check_schedule, to_schedule
from tests.builders import check_counters, random_problem, uncertainty

# In proportion to the intervals of `random_problem`.
SHORT = Parameters(a_threshold_days=6, heavy_threshold_days=40, samples=3, a_lookahead_days=50)


def odd_problem(seed, tolerance=False, horizon=250):
    """A random problem in which every other aircraft has B-checks."""
    problem = random_problem(seed, horizon=horizon)

    def odd(i, each):
        return replace(
            each,
            b_counters=check_counters({"days": 70, "hours": 550}, {"hours": 90 * i})
            if i % 2
            else None,
            a_counters=replace(each.a_counters, tolerance=Usage(2, 20, 10)),
            c_counters=replace(each.c_counters, tolerance=Usage(9, 90, 40)),
            d_tolerance_days=9,
        )

    fleet = tuple(odd(i, each) for i, each in enumerate(problem.fleet))
    return replace(problem, fleet=fleet, allow_tolerance=tolerance)


def on_nominal(problem, policy, days=None, **given):
    """`policy` is a name, or a policy."""
    model = uncertainty(problem)
    if isinstance(policy, str):
        policy = POLICIES[policy](PolicyContext(problem, model, **given))
    return play(problem, nominal_path(problem, model), policy, days)


def plan_of(problem, played):
    return to_schedule(problem, played.start_days), to_a_check_schedule(played.a_check_days)


@cache
def odd_setting(seed, tolerance=False):
    """With a plan, for the policies that need one."""
    problem = odd_problem(seed, tolerance)
    plan = plan_of(problem, on_nominal(problem, "adp-d", parameters=SHORT))
    return PolicyContext(problem, uncertainty(problem), SHORT, seed, plan)


def days_of(played, i=0):
    return [check.day for check in played.a_check_days[i]]


class Script:
    """Starts what it is told, legal or not: (day, aircraft, "C", "A" or "B")."""

    def __init__(self, *starts):
        self.starts = starts
        self.mornings = []

    def decide(self, morning):
        self.mornings.append(morning)
        decision = Decision.nothing(len(morning.states))
        for day, i, kind in self.starts:
            if day == morning.day and kind == "C":
                decision.heavy[i] = True
            elif day == morning.day:
                decision.a_checks[i] = ACheckKind[kind]
        return decision


class Recorded:
    def __init__(self, policy):
        self.policy = policy
        self.decisions = []

    def decide(self, morning):
        decision = self.policy.decide(morning)
        self.decisions.append(np.concatenate(decision).tolist())
        return decision
