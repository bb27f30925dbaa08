"""Day 0 is a Monday, aircraft fly 10 FH a day, and each working day has one A slot."""

from dataclasses import replace

import numpy as np
import pytest

from hangarplan.common.errors import InputError
from hangarplan.inputs.case import loaded_case_of
from hangarplan.solvers.daily.environment import play
from hangarplan.solvers.daily.paths import monthly_path, sample_path
from hangarplan.solvers.daily.policies import POLICIES
from hangarplan.solvers.daily.policy import Parameters, PolicyContext
from simulator.problem import CheckCounters, Usage
from simulator.schedule import ACheck, to_a_check_schedule, to_schedule
from tests import real_cases
from tests.builders import aircraft, check, check_counters, flying, problem, uncertainty
from tests.hangarplan.solvers.daily.fleets import days_of, odd_setting, on_nominal
from tests.shared import needs_shared

PUBLISHED = ["myopic", "thrifty", "adp-d", "adp-ds", "fixed"]


def a_due(day, tail="A", **changes):
    return aircraft(
        tail, a_counters=check_counters({"hours": 900}, {"hours": 900 - 10 * day}), **changes
    )


def c_due(day, tail="A", **changes):
    used = {"hours": 5000 - 10 * day}
    return aircraft(tail, c_counters=check_counters({"hours": 5000}, used), **changes)


def test_thrifty_takes_the_first_slot_within_its_threshold():
    # 21 days before day 30 is Wednesday 9, and 210 before day 240 is Wednesday 30.
    assert days_of(on_nominal(problem(a_due(30), horizon=40), "thrifty")) == [9]
    assert on_nominal(problem(c_due(240), horizon=250), "thrifty").start_days == [[30]]


def test_a_check_that_does_not_fit_gives_way_to_a_shorter_one():
    fleet = c_due(40, "A", programme=(check(9),)), c_due(50, "B")
    case = problem(*fleet, horizon=60, closed=range(7, 21))
    assert on_nominal(case, "thrifty").start_days == [[21], [0]]


def test_an_a_check_is_merged_on_the_last_day_of_a_heavy_check():
    played = on_nominal(problem(a_due(15), horizon=102), "thrifty", days=7)
    assert played.start_days == [[0]]
    assert played.a_checks[["day", "merged"]].tolist() == [(4, True)]


def test_thrifty_keeps_a_last_check_until_it_will_reach_the_horizon():
    played = on_nominal(problem(aircraft(programme=(check(),)), horizon=180), "thrifty")
    assert played.late_days == 0 and played.start_days[0][0] >= 79


@pytest.mark.parametrize("name", ["adp-d", "adp-ds"])
def test_adp_waits_as_long_as_the_slots_will_do(name):
    # Three fall due on Tuesday 22, so that the first must go on Friday 18.
    case = problem(*(a_due(22, tail) for tail in "ABC"), horizon=30)
    assert on_nominal(case, "myopic").a_extra_slots == 2
    assert on_nominal(case, name).a_checks["day"].tolist() == [18, 21, 22]
    # Due in a closed period: the last five days before it begin on Monday 21.
    case = problem(c_due(35), horizon=60, closed=range(28, 50))
    assert on_nominal(case, name).start_days == [[21]]


def test_only_the_sampled_forecast_allows_for_heavy_flying():
    # At the mean they are due on 21 and 22, with nothing to spare; a sample has both due by 21.
    fleet = [a_due(day, f"T{day}", utilisation=flying(std=1)) for day in (21, 22)]
    case = problem(*fleet, horizon=30)
    assert on_nominal(case, "adp-d").a_checks["day"].tolist() == [21, 22]
    assert on_nominal(case, "adp-ds").a_checks["day"][0] < 21


def test_free_extra_slots_make_adp_myopic():
    case = problem(*(a_due(22, tail) for tail in "ABC"), horizon=30)
    free = Parameters(extra_slot_penalty=0, wasted_slot_penalty=0)
    assert on_nominal(case, "adp-d", parameters=free).a_checks["day"].tolist() == [22] * 3


def test_adp_uses_no_tolerance_where_a_slot_is_free():
    limit = CheckCounters(Usage(999, 100, 999), Usage(), Usage(), Usage(0, 20, 0))
    case = problem(aircraft(a_counters=limit), horizon=40, allow_tolerance=True)
    assert on_nominal(case, "adp-d").tolerance_uses == 0


def follow(case, start_days, a_check_days, hours=10.0, length=5):
    a_checks = to_a_check_schedule([[ACheck(day) for day in days] for days in a_check_days])
    policy = POLICIES["fixed"](
        PolicyContext(case, uncertainty(case), plan=(to_schedule(case, start_days), a_checks))
    )
    lengths = np.full(case.shape, length)
    return play(case, monthly_path(case, np.full((len(case.fleet), 12), hours), lengths), policy)


def test_fixed_brings_a_check_forward_and_keeps_the_rest():
    # At 11 FH a day, 150 FH last 13 days: the check of Monday 14 buys a slot on Sunday.
    case = problem(aircraft(a_counters=check_counters({"hours": 150})), horizon=40)
    assert days_of(follow(case, [[]], [[14, 24, 35]])) == [14, 24, 35]
    played = follow(case, [[]], [[14, 24, 35]], hours=11)
    assert (days_of(played), played.a_extra_slots, played.late_days) == ([13, 24, 35], 1, 0)


def test_fixed_keeps_a_merged_check_inside_its_heavy_check():
    played = follow(problem(a_due(20), horizon=30), [[7]], [[11]], length=3)
    assert played.a_checks[["day", "merged"]].tolist() == [(9, True)]


def test_fixed_needs_a_plan():
    with pytest.raises(InputError, match="needs a plan"):
        on_nominal(problem(), "fixed")


@pytest.mark.parametrize("seed", range(10))
def test_no_policy_grounds_an_aircraft(seed):
    context = odd_setting(seed, tolerance=seed % 3 == 0)
    path = sample_path(context.problem, context.uncertainty, seed, 0)
    for name in PUBLISHED:
        assert play(context.problem, path, POLICIES[name](context)).late_days == 0, name


@pytest.mark.parametrize(
    "bad", [{"samples": 0}, {"discount": 1.5}, {"a_threshold_days": -1}, {"discount": np.nan}]
)
def test_bad_parameters_are_named(bad):
    with pytest.raises(InputError, match=next(iter(bad))):
        replace(Parameters(), **bad)


@needs_shared
@pytest.mark.parametrize(
    ("year", "flags", "published"),
    [
        ("2017", {"end": "2020-12-31", "a_slots": 1}, [75.3, 7142.1, 698.4, 744.6]),
        ("2019", {}, [88, 7469.4, 959.6, 744.2]),
    ],
)
def test_myopic_is_within_two_percent_of_the_paper(year, flags, published):
    loaded = loaded_case_of(real_cases.load(year, **flags))
    found = []
    context = PolicyContext(loaded.problem, loaded.uncertainty)
    for index in range(4):
        path = sample_path(loaded.problem, loaded.uncertainty, 0, index)
        played = play(loaded.problem, path, POLICIES["myopic"](context))
        heavy = played.heavy["hours"]
        a_checks = played.a_checks["hours"]
        found.append([len(heavy), heavy.mean(), len(a_checks), a_checks.mean()])
        assert played.late_days == 0
    assert np.mean(found, axis=0) == pytest.approx(published, rel=0.02)
