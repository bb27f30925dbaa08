"""Bounds and optima against every legal schedule of tiny random problems."""

import math
from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest

from ga.objective import RiskPrices
from hangarplan.solvers.exact.mip import solve_exactly
from hangarplan.solvers.exact.relaxation import Relaxation
from hangarplan.solvers.heavy.stopping_rule import StoppingRule
from simulator.problem import Prices
from simulator.rules import broken_rules, overlaps
from simulator.schedule import NO_CHECK, empty_schedule, to_schedule, to_start_days
from tests.builders import PRICES, objective, random_problem, uncertainty


def tiny(seed):
    """Return three aircraft with a check each, or two with two. Odd seeds make lateness cheap."""
    size, checks, horizon = (3, 1, 30) if seed % 3 else (2, 2, 26)
    case = random_problem(seed, size, horizon, interval_days=18)
    fleet = tuple(replace(each, programme=each.programme[:checks]) for each in case.fleet)
    return replace(case, fleet=fleet, prices=Prices(30, 45, 400) if seed % 2 else PRICES)


def is_legal(case, schedule):
    longest = uncertainty(case).durations.longest
    return not broken_rules(case, to_start_days(schedule)) + overlaps(case, schedule, longest)


def every_schedule(case):
    days = np.flatnonzero(case.calendar.working[: case.calendar.horizon]).tolist()
    genes = []
    for each in case.fleet:
        alone = replace(case, fleet=(each,))
        choices = [c for n in range(len(each.programme) + 1) for c in combinations(days, n)]
        legal = [c for c in choices if is_legal(alone, to_schedule(alone, [c]))]
        genes.append(np.array([[*c, *[NO_CHECK] * (case.shape[1] - len(c))] for c in legal]))
    picks = np.indices([len(each) for each in genes]).reshape(len(genes), -1)
    schedules = np.stack([each[pick] for each, pick in zip(genes, picks, strict=True)], axis=1)
    starts = np.sort(schedules.reshape(len(schedules), -1))
    close = (np.diff(starts) < case.start_gap) & (starts[:, :-1] != NO_CHECK)
    return schedules[~close.any(axis=1)].astype(np.int32)


def scenarios_of(case, seed, count):
    return uncertainty(case).sample(count, np.random.default_rng(seed)) if count else None


@pytest.mark.parametrize("scenarios", [0, 4], ids=["nominal", "min-max"])
@pytest.mark.parametrize("seed", range(30))
def test_the_mip_finds_the_optimum_from_the_worst_start(seed, scenarios):
    case = tiny(seed)
    fitness = objective(case, scenarios_of(case, seed, scenarios))
    optimum = fitness.worst_case(every_schedule(case)).min()

    relaxation = Relaxation(fitness, RiskPrices(), empty_schedule(case))
    for rounds in (0, 1, 2, None):
        relaxation.solve(StoppingRule.replaying(rounds, lambda: False))
        assert relaxation.bound <= optimum + 1e-6
    found = solve_exactly(fitness, relaxation, empty_schedule(case), math.inf, lambda: False, print)
    assert is_legal(case, found.schedule)
    assert found.bound <= optimum + 1e-4
    assert fitness.worst_case(found.schedule[None])[0] == pytest.approx(optimum, abs=0.01)
    assert found.bound == pytest.approx(optimum, abs=0.01)


@pytest.mark.parametrize("booking", [20.0, 5000.0])
@pytest.mark.parametrize("seed", range(12))
def test_the_bound_holds_with_a_price_on_risk(seed, booking):
    case = tiny(seed)
    fitness = objective(case, scenarios_of(case, seed, 3), priced=True)
    relaxation = Relaxation(fitness, RiskPrices(300.0, booking), empty_schedule(case))
    relaxation.cap_risk(0.5)
    relaxation.solve(lambda: True)
    values = fitness.values(every_schedule(case), RiskPrices(relaxation.duals.lateness, booking))
    assert 0 <= relaxation.bound <= values.min() + 1e-6


def test_with_no_time_the_plan_is_kept_and_the_bound_is_the_relaxations():
    case = tiny(4)
    fitness = objective(case)
    start = empty_schedule(case)
    relaxation = Relaxation(fitness, RiskPrices(), start)
    relaxation.solve(lambda: True)
    found = solve_exactly(fitness, relaxation, start, 0.0, lambda: False, print)
    assert found.schedule is start
    assert found.bound == relaxation.bound < fitness.worst_case(start[None])[0]
