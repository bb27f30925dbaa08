"""Both searches for the due day, against the model that walks through every day."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from simulator.due import Limit, days_until_due
from simulator.explain import Due, explain
from simulator.full_model import FullSimulator
from simulator.problem import Usage, Visit
from simulator.schedule import empty_schedule
from simulator.simulator import Simulator
from simulator.tables import GROUNDED
from tests.builders import aircraft, check_counters, flying, problem, random_problem, uncertainty


def dues_by_period(case, scenario):
    explanation = explain(Simulator(case), empty_schedule(case), scenario)
    return [last.due for last in explanation.last_intervals]


def dues_day_by_day(case, scenario):
    simulator = FullSimulator(Simulator(case))
    walked = simulator.walk(empty_schedule(case), None, simulator.prepare(scenario), with_due=True)
    return [Due.of(first) for first in walked.heavy[0, :, 0]]


def due_day_by_day_totals(case, scenario):
    """For the first aircraft, which must have no A-check or D limit that binds."""
    simulator = Simulator(case)
    periods = simulator.periods
    first = case.fleet[0]
    months = periods.month[0, simulator.tables.period_of[0, first.in_service : -1]]
    hours = np.where(months == GROUNDED, 0.0, scenario.daily_hours[0, 0, months])
    cycles = hours * periods.cycles_per_hour[0, months]
    return first.in_service + days_until_due(hours, cycles, first.c_counters.left)


def aircraft_near_a_limit(rng):
    """Its flying is in tenths, and its FH and FC limits are often met exactly on some day."""
    hours = rng.choice([0.1, 0.7, 4.3, 10.1], 12)
    cycles = rng.choice([0.3, 2.2, 4.1], 12)
    months = problem().calendar.months()

    def total_after_some_days(daily):
        return round(daily[months[: rng.integers(300)]].sum() + rng.choice([0, 0, 0.05]), 2)

    limit = {
        "days": rng.integers(1, 400) + rng.choice([0, 0.5]),
        "hours": total_after_some_days(hours),
        "cycles": total_after_some_days(cycles),
    }
    # Now and then it is past a limit already, enters late, or stops for a visit.
    used = {rng.choice(Usage._fields): 400} if rng.random() < 0.1 else {}
    visit_day = int(rng.integers(200))
    return aircraft(
        c_counters=check_counters(limit, used),
        utilisation=flying(hours, cycles),
        in_service=int(rng.integers(40)) if rng.random() < 0.2 else 0,
        visits=(Visit(visit_day, visit_day + 9, heavy=False),) if rng.random() < 0.3 else (),
    )


@settings(max_examples=300)
@given(st.integers(0, 10**6))
def test_both_searches_find_the_day_that_the_daily_rule_does(seed):
    case = problem(aircraft_near_a_limit(np.random.default_rng(seed)))
    nominal = uncertainty(case).nominal()
    (expected,) = dues_day_by_day(case, nominal)
    assert dues_by_period(case, nominal) == [expected]
    assert due_day_by_day_totals(case, nominal) == expected.day


@settings(max_examples=60)
@given(st.integers(0, 10**6))
def test_the_models_agree_on_the_due_day_and_its_limit_with_a_checks_and_d_limits(seed):
    case = random_problem(seed)
    scenario = uncertainty(case).sample(1, np.random.default_rng(seed))
    pairs = zip(dues_by_period(case, scenario), dues_day_by_day(case, scenario), strict=True)
    for found, expected in pairs:
        assert found == expected or (
            found.binding_limit is Limit.DATE and found.day <= expected.day
        )


@pytest.mark.parametrize(
    ("left", "days"),
    [
        # 0.1 added thirty times is 3.0000000000000013, which still meets a limit of 3.
        (Usage(99, 3, 99), 30),
        (Usage(99, 2.99, 99), 29),
        (Usage(99, 99, 14), 7),
        (Usage(12.5, 99, 99), 12),
        (Usage(-3, 99, 99), 0),
        (Usage(99, -1, 99), 0),
        (Usage(99, np.inf, np.inf), 40),
    ],
)
def test_days_until_due_in_forty_days_of_a_tenth_of_an_hour_and_two_cycles(left, days):
    assert days_until_due(np.full(40, 0.1), np.full(40, 2.0), left) == days


def test_where_limits_run_out_together_hours_bind_before_cycles_and_cycles_before_days():
    def binding(**limit):
        case = problem(aircraft(c_counters=check_counters(limit), d_days_left=100))
        (due,) = dues_by_period(case, uncertainty(case).nominal())
        assert due.day == 100
        return due.binding_limit

    assert binding(days=100, hours=1000, cycles=400) is Limit.FH
    assert binding(days=100, cycles=400) is Limit.FC
    assert binding(days=100) is Limit.DY
    assert binding() is Limit.D


def test_outputs_name_the_limits_by_these_labels():
    assert [limit.label for limit in Limit] == ["DY", "FH", "FC", "D", "B", "date"]
