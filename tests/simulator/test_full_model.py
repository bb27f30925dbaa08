"""Listed A-checks, B-checks and tolerance. Aircraft fly 10 FH a day, and day 0 is a Monday."""

from dataclasses import replace

import numpy as np
import pytest

import hangarplan
from hangarplan.inputs.case import loaded_case_of
from simulator.full_model import FullSimulator
from simulator.problem import Usage
from simulator.rules import broken_a_check_rules
from simulator.schedule import ACheck, to_a_check_schedule, to_schedule
from simulator.simulator import Simulator
from tests import real_cases
from tests.builders import aircraft, check_counters, problem, random_problem, uncertainty
from tests.shared import DATA, needs_shared, referee

A_LIMIT = check_counters({"hours": 100})


def walk(case, heavy, a_checks):
    simulator = FullSimulator(Simulator(case))
    listed = a_checks and to_a_check_schedule(
        [[ACheck(*np.atleast_1d(c)) for c in row] for row in a_checks]
    )
    prepared = simulator.prepare(uncertainty(case).nominal())
    walked = simulator.walk(to_schedule(case, heavy), listed, prepared, with_due=True)
    return walked.heavy[0], walked.a_checks[0]


def test_an_a_check_is_due_on_the_day_that_would_pass_its_limit():
    # Due on day 10. Done on 8, so due again on 19; done on 21, after two days on the ground.
    case = problem(aircraft(a_counters=A_LIMIT), horizon=30)
    _, (a_checks,) = walk(case, [[]], [[8, 21]])
    assert a_checks["due"].tolist() == [10, 19, 32]
    assert a_checks["unused_hours"].tolist() == [20, 0, 0]
    assert a_checks["late_days"].tolist() == [0, 2, 0]


def test_only_a_listed_check_inside_a_heavy_one_restarts_the_a_counters():
    # The heavy check lasts from day 7 to 11, with 30 FH left to the A-check: days 12 to 14.
    case = problem(aircraft(a_counters=A_LIMIT), horizon=20)
    _, (alone,) = walk(case, [[7]], [[19]])
    assert (alone["due"][0], alone["late_days"][0]) == (15, 4)
    _, (merged,) = walk(case, [[7]], [[9]])
    assert merged[["merged", "unused_hours", "due"]].tolist() == [(1, 30, 15), (0, 0, 22)]


def test_slots_are_taken_by_all_but_merged_checks():
    # One slot on Tuesday and none on Saturday. C is in the hangar.
    case = problem(*(aircraft(tail, a_counters=A_LIMIT) for tail in "ABC"), horizon=9)
    _, a_checks = walk(case, [[], [], [0]], [[1, 5], [1], [1]])
    assert a_checks["extra_slots"][:, :2].tolist() == [[0, 1], [1, 0], [0, 0]]


def test_a_b_check_restarts_both_counters_and_an_a_check_only_one():
    # B is due after 150 FH: day 16, as day 9 is not flown.
    case = problem(
        aircraft(a_counters=A_LIMIT, b_counters=check_counters({"hours": 150})), horizon=20
    )
    _, (plain,) = walk(case, [[]], [[9]])
    assert (plain["due"][1], plain["late_days"][1]) == (16, 4)
    _, (with_b,) = walk(case, [[]], [[(9, True)]])
    assert with_b["late_days"].sum() == 0
    assert with_b["unused_hours"][0] == 10 + 60


def test_cycles_are_counted_from_the_last_check_of_each_kind():
    # At 4 FC a day. The A-check of day 8 follows 8 days and 6 FC from before the plan. The heavy
    # check of days 14 to 18 follows 13 days and 100 FC. The next A-check follows 5 + 2 days.
    plane = aircraft(
        a_counters=check_counters({"hours": 100}, {"cycles": 6}),
        c_counters=check_counters({"hours": 1000}, {"cycles": 100}),
    )
    (heavy,), (a_checks,) = walk(problem(plane, horizon=30), [[14]], [[8, 21]])
    assert heavy["cycles"][:2].tolist() == [152, 0]
    assert a_checks["cycles"].tolist() == [38, 28, 0]


def tolerant(limits, hours):
    return replace(limits, tolerance=Usage(0, hours, 0))


def test_tolerance_comes_off_the_next_interval_and_is_not_used_twice_running():
    # Days 10 and 11 are flown on tolerance. That leaves 80 FH from day 13, and no tolerance: it is
    # grounded on days 21 and 22. The third interval is whole again, and may use tolerance.
    fleet = aircraft(a_counters=tolerant(A_LIMIT, 30))
    _, (a_checks,) = walk(problem(fleet, horizon=37, allow_tolerance=True), [[]], [[12, 23, 35]])
    assert a_checks["over_hours"].tolist() == [20, 0, 10, 0]
    assert a_checks["due"].tolist()[:3] == [10, 21, 34]
    assert a_checks["late_days"].tolist() == [0, 2, 0, 0]
    _, (strict,) = walk(problem(fleet, horizon=37), [[]], [[12, 23, 35]])
    assert strict["late_days"].tolist() == [2, 0, 1, 0] and not strict["tolerance_uses"].any()


def test_tolerance_used_before_the_plan_rules_it_out_for_the_first_check():
    # 950 FH are left, so it is due on day 95.
    limits = tolerant(check_counters({"hours": 1000}, tolerance_used={"hours": 50}), 100)
    (heavy,), _ = walk(problem(aircraft(c_counters=limits), allow_tolerance=True), [[98]], None)
    assert (heavy["late_days"][0], heavy["tolerance_uses"][0]) == (3, 0)


def test_an_aircraft_phases_out_at_its_limit_and_takes_no_tolerance():
    leaving = aircraft(
        c_counters=tolerant(check_counters({"hours": 1000}), 100), programme=(), phases_out=True
    )
    (heavy,), _ = walk(problem(leaving, allow_tolerance=True), [[]], None)
    assert (heavy["due"][0], heavy["tolerance_uses"][0], heavy["late_days"][0]) == (100, 0, 0)


def test_rules_for_listed_checks():
    case = problem(aircraft(in_service=5))
    broken = broken_a_check_rules(case, [[ACheck(2), ACheck(9), ACheck(9, True)]])
    assert [rule.split()[2:4] for rule in broken] == [
        ["a", "check"],
        ["two", "A-"],
        ["a", "B-check,"],
    ]


@pytest.mark.parametrize("seed", range(25))
def test_with_no_a_check_listed_it_is_the_heavy_model(seed):
    case = random_problem(seed)
    rng = np.random.default_rng(seed)
    simulator = Simulator(case)
    working = np.flatnonzero(case.calendar.working)
    starts = []
    for each in case.fleet:
        first = each.in_service + rng.integers(60)
        last = min(400, each.leaves_on or 400)
        days = working[np.searchsorted(working, np.arange(first, 400, rng.integers(90, 170)))]
        starts.append(days[days < last][: len(each.programme)].tolist())
    schedule = to_schedule(case, starts)
    prepared = simulator.prepare(uncertainty(case).sample(5, rng))
    expected = simulator.trace(schedule, prepared)
    found = FullSimulator(simulator).trace(schedule, prepared)
    for name in ("hours", "cycles", "unused_hours", "late_days", "extra_slots"):
        assert found[name] == pytest.approx(expected[name], abs=1e-4), name


@needs_shared
@pytest.mark.parametrize("year", real_cases.ALL_CHECKS)
def test_the_referee_agrees_on_best_known_and_damaged_schedules(year):
    flags = real_cases.ALL_CHECKS[year]
    path = DATA / "best-known" / f"{year}-all-checks.csv"
    case = hangarplan.load(real_cases.workbook(year), **flags)
    theirs = referee().load(
        real_cases.workbook(year), flags["end"], flags.get("hangars"), flags.get("a_slots")
    )
    heavy, a_checks = referee().read_schedule(path, theirs)
    nominal = referee().score(theirs, heavy, a_checks, *referee().nominal(theirs, "planned"))
    ours = hangarplan.evaluate(case, path, scenarios=0).summary
    assert ours["nominal"] == referee().summary(nominal, 0)

    rng = np.random.default_rng(0)
    loaded = loaded_case_of(case)
    a_checks = [
        sorted({min(max(d + int(rng.integers(-3, 4)), days[0]), theirs.horizon - 1) for d in days})
        for days in a_checks
    ]
    drawn = loaded.uncertainty.sample(5, rng)
    expected = referee().score(theirs, heavy, a_checks, drawn.daily_hours, drawn.lengths)
    simulator = FullSimulator(Simulator(loaded.problem))
    listed = to_a_check_schedule([list(map(ACheck, days)) for days in a_checks])
    walked = simulator.walk(to_schedule(loaded.problem, heavy), listed, simulator.prepare(drawn))
    late = walked.heavy["late_days"].sum((1, 2)) + walked.a_checks["late_days"].sum((1, 2))
    assert expected.late.min() > 0 and expected.extra_a.min() > 0
    assert late.tolist() == expected.late.tolist()
    assert walked.a_checks["extra_slots"].sum((1, 2)).tolist() == expected.extra_a.tolist()
