"""A-checks around a heavy plan. Aircraft fly 10 FH a day, and day 0 is a Monday."""

from dataclasses import replace
from itertools import combinations, count

import numpy as np
import pytest

from ga.operators import EpsilonGreedy
from hangarplan.solvers.a_checks.planner import ACheckPlanner
from robustness.full_model import full_means, simulate_full
from scenarios.streams import Stream
from simulator.full_model import FullSimulator
from simulator.problem import Usage
from simulator.rules import broken_a_check_rules
from simulator.schedule import ACheck, to_a_check_schedule, to_schedule
from simulator.simulator import Simulator
from tests.builders import (
    aircraft,
    check_counters,
    flying,
    objective,
    problem,
    random_problem,
    uncertainty,
)

A_LIMIT = check_counters({"hours": 100})


def plan(case, schedule, reliability=None):
    """Stop after four passes, unless tolerance is to be tried after them."""
    passes = count(1)

    def may_continue():
        return case.allow_tolerance or next(passes) < 4

    return ACheckPlanner(case, uncertainty(case), reliability, 0).plan(
        schedule, may_continue, lambda _: None
    )


def days_of(a_checks):
    return [[day for day in row if day >= 0] for row in a_checks.starts.tolist()]


def figures(case, schedule, a_checks):
    simulator = FullSimulator(Simulator(case))
    outcomes = simulate_full(simulator, schedule, a_checks, [uncertainty(case).nominal])
    return full_means(outcomes, schedule, a_checks, case.prices, 0)


def planned(case, heavy=None, **options):
    schedule = to_schedule(case, heavy or [[] for _ in case.fleet])
    a_checks = plan(case, schedule, **options)
    return a_checks, figures(case, schedule, a_checks)


def test_two_aircraft_due_on_one_day_share_the_slots():
    a_checks, found = planned(problem(*(aircraft(t, a_counters=A_LIMIT) for t in "AB"), horizon=15))
    assert sorted(days_of(a_checks)) == [[9], [10]]
    assert found["cost"] == 10


def test_a_check_merges_where_no_slot_is_free():
    # Due on day 15 after the heavy check of days 7 to 11. Merging wastes 30 FH; a slot costs 500.
    case = problem(aircraft(a_counters=A_LIMIT), horizon=20)
    case.calendar.a_slots[:] = 0
    _, found = planned(case, [[7]])
    assert (found["a_checks"], found["a_merged"], found["a_extra_slots"]) == (1, 1, 0)


def test_an_extra_slot_goes_on_the_due_day():
    case = problem(aircraft(a_counters=A_LIMIT), horizon=20)
    case.calendar.a_slots[:] = 0
    a_checks, found = planned(case)
    assert (days_of(a_checks), found["cost"]) == ([[10]], 500)


def test_tolerance_replaces_an_extra_slot_only_where_it_is_cheaper():
    # The first slot is on day 12, 20 FH past the limit.
    limits = replace(A_LIMIT, tolerance=Usage(0, 30, 0))
    case = problem(aircraft(a_counters=limits), horizon=20, allow_tolerance=True)
    case.calendar.a_slots[:] = np.arange(len(case.calendar)) >= 12
    a_checks, found = planned(case)
    assert (days_of(a_checks), found["cost"]) == ([[12]], 400)
    dear = replace(case, prices=replace(case.prices, tolerance_use=600))
    assert days_of(planned(dear)[0]) == [[10]]
    # With a slot in time it wastes 80 FH, and so has no need of a last resort.
    case.calendar.a_slots[2] = 1
    assert planned(case)[1]["cost"] < 400


def test_tolerance_taken_before_day_0_shortens_the_second_interval():
    # 20 FH over on day 0, so 80 FH from day 1.
    limits = replace(check_counters({"hours": 100}, {"hours": 120}), tolerance=Usage(0, 30, 0))
    a_checks, found = planned(
        problem(aircraft(a_counters=limits), horizon=15, allow_tolerance=True)
    )
    assert (days_of(a_checks), found["late_days"]) == ([[0, 9]], 0)


def test_every_last_a_check_before_the_b_limit_is_a_b_check():
    # 250 FH hold two A intervals of about 100, and not three.
    case = problem(
        aircraft(a_counters=A_LIMIT, b_counters=check_counters({"hours": 250})), horizon=70
    )
    a_checks, found = planned(case)
    assert a_checks.is_b[0, :5].tolist() == [False, True, False, True, False]
    assert found["late_days"] == 0


@pytest.mark.parametrize("seed", range(6))
def test_one_aircraft_gets_the_cheapest_of_all_paths(seed):
    rng = np.random.default_rng(seed)
    limits = check_counters({"hours": 65, "days": 8}, {"hours": rng.integers(60), "days": 2})
    case = problem(aircraft(a_counters=limits), horizon=14)
    case.calendar.a_slots[:] = rng.random(len(case.calendar)) < 0.4
    schedule = to_schedule(case, [[[], [3], [8]][seed % 3]])
    simulator = FullSimulator(Simulator(case))

    def cost(days):
        a_checks = to_a_check_schedule([list(map(ACheck, days))])
        outcomes = simulate_full(simulator, schedule, a_checks, [uncertainty(case).nominal])
        return full_means(outcomes, schedule, a_checks, case.prices, 0)["cost"]

    least = min(cost(days) for n in (1, 2, 3) for days in combinations(range(14), n))
    assert cost(days_of(plan(case, schedule))[0]) == least


@pytest.mark.parametrize("seed", range(20))
def test_no_aircraft_waits_for_an_a_or_b_check(seed):
    case = random_problem(seed)
    b = check_counters(dict(zip(Usage._fields, (90, 700, 400), strict=True)), {"hours": 30 * seed})
    case = replace(case, fleet=(replace(case.fleet[0], b_counters=b), *case.fleet[1:]))
    schedule = EpsilonGreedy(objective(case), np.random.default_rng(seed)).create().starts
    a_checks = plan(case, schedule, 0.9 if seed % 2 else None)
    assert broken_a_check_rules(case, [list(map(ACheck, row)) for row in days_of(a_checks)]) == []
    simulator = FullSimulator(Simulator(case))
    walked = simulator.walk(schedule, a_checks, simulator.prepare(uncertainty(case).nominal()))
    assert walked.a_checks["late_days"].sum() == 0


def test_the_margin_keeps_the_coming_months_on_time():
    limits = [check_counters({"hours": 400}, {"hours": 35 * n}) for n in range(8)]
    fleet = [aircraft(f"T{n}", a_counters=limits[n], utilisation=flying(std=1)) for n in range(8)]
    case = problem(*fleet, horizon=95)
    schedule = to_schedule(case, [[]] * 8)
    simulator = FullSimulator(Simulator(case))
    fresh = uncertainty(case).batches(1_000, 0, Stream.SCORING)

    def on_time(reliability):
        outcomes = simulate_full(
            simulator, schedule, plan(case, schedule, reliability), fresh, 1, 90
        )
        return np.mean(outcomes.a_checks.scores.late_days == 0)

    assert on_time(None) < 0.5 and on_time(0.95) >= 0.95
