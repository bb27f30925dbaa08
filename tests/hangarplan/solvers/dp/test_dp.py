from itertools import count

import pytest

from hangarplan.common.errors import InputError
from hangarplan.solvers.dp.induction import plan_by_dp
from simulator.full_model import FullSimulator
from simulator.rules import broken_a_check_rules, broken_rules, overlaps
from simulator.schedule import to_a_check_schedule, to_schedule
from simulator.simulator import Simulator
from tests.builders import aircraft, check_counters, problem, uncertainty
from tests.hangarplan.solvers.daily.fleets import odd_problem


def scored(case, start_days, a_check_days):
    """The cost by the simulator, of a plan that breaks no rule and grounds nothing."""
    model = uncertainty(case)
    simulator = FullSimulator(Simulator(case))
    schedule = to_schedule(case, start_days)
    assert broken_rules(case, start_days) + broken_a_check_rules(case, a_check_days) == []
    assert overlaps(case, schedule, model.durations.longest) == []
    walked = simulator.walk(
        schedule, to_a_check_schedule(a_check_days), simulator.prepare(model.nominal())
    )
    assert walked.heavy["late_days"].sum() + walked.a_checks["late_days"].sum() == 0
    return sum(
        each["unused_hours"].sum()
        + case.prices.extra_slot * each["extra_slots"].sum()
        + case.prices.tolerance_use * (each["tolerance_uses"] > 0).sum()
        for each in (walked.heavy, walked.a_checks)
    )


def test_a_worked_case():
    # Both are due for a heavy check on day 100, and the one hangar closes from Monday 98. So they
    # take the two weeks before, from 84 and 91, and waste 160 + 90 FH.
    case = problem(aircraft("A"), aircraft("B"), horizon=120, closed=range(98, 120))
    start_days, a_check_days, figures = plan_by_dp(case, uncertainty(case))
    assert (sorted(start_days), a_check_days, figures["cost"]) == ([[84], [91]], [[], []], 250)


def test_it_buys_a_slot_only_where_there_is_no_other_way():
    # Three are due on day 1, and there are two slots up to then.
    due = check_counters({"hours": 900}, {"hours": 890})
    case = problem(*(aircraft(tail, a_counters=due) for tail in "ABC"), horizon=9)
    _, a_check_days, figures = plan_by_dp(case, uncertainty(case))
    assert (sorted(each[0].day for each in a_check_days), figures["cost"]) == ([0, 1, 1], 510)


@pytest.mark.parametrize("seed", range(8))
def test_plans_keep_the_rules_and_cost_what_the_simulator_says(seed):
    case = odd_problem(seed, tolerance=seed % 3 == 0, horizon=200)
    *plan, figures = plan_by_dp(case, uncertainty(case), 0.1)
    assert scored(case, *plan) == pytest.approx(figures["cost"])


def test_finer_bins_keep_more_states():
    case = odd_problem(1, horizon=60)
    coarse, fine = (plan_by_dp(case, uncertainty(case), step)[2] for step in (0.1, 0.02))
    assert 1 < coarse["most_states"] < fine["most_states"]


def test_cancelled_it_gives_a_whole_plan():
    case = odd_problem(2)
    days = count()
    seen = []
    *plan, figures = plan_by_dp(case, uncertainty(case), 0.1, seen.append, lambda: next(days) > 29)
    assert figures["cancelled_on_day"] == 30
    assert scored(case, *plan) == pytest.approx(figures["cost"])
    assert seen[0].done == 0 and seen[-1].done > 0.9


@pytest.mark.parametrize("step", [0, 0.5, float("nan")])
def test_a_bad_step_is_refused(step):
    with pytest.raises(InputError, match="bin step"):
        plan_by_dp(problem(), uncertainty(problem()), step)
