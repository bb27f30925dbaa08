from dataclasses import replace

import numpy as np
import pytest
from scipy import stats

from robustness import figures
from robustness.monte_carlo import simulate
from robustness.stress import stressed
from robustness.sweep import unbeaten
from scenarios.correlation import TwoCorrelations
from scenarios.streams import Stream
from simulator.schedule import to_schedule
from simulator.simulator import Simulator
from tests.builders import aircraft, check, check_counters, flying, problem, uncertainty


def outcomes_of(case, start_days, model=None):
    batches = (model or uncertainty(case)).batches(10_000, 0, Stream.SCORING)
    return simulate(Simulator(case), to_schedule(case, start_days), batches)


def test_chances_equal_those_worked_out_by_hand():
    # A is late for day 28 if January's rate is above 294 / 28 = 10.5, half a deviation up.
    # One time in four its check takes six days, and B finds the hangar taken on day 35.
    a = aircraft(
        "A",
        c_counters=check_counters({"hours": 294}),
        utilisation=flying(std=1.0),
        programme=(check(5, [5, 5, 5, 6]),),
    )
    case = problem(a, aircraft("B"), horizon=40)
    start_days = [[28], [35]]
    outcomes = outcomes_of(case, start_days)
    late = stats.truncnorm(-2, 2).sf(0.5)

    means = figures.means(outcomes, to_schedule(case, start_days), case.prices, count_from=30)
    assert len(outcomes) == 10_000
    assert means["p_on_time"] == pytest.approx(1 - late, abs=0.015)
    assert means["p_no_extra_slot"] == pytest.approx(0.75, abs=0.015)
    assert means["p_clean"] == pytest.approx(0.75 * (1 - late), abs=0.015)
    assert (means["heavy_checks"], means["heavy_mean_fh"]) == (1, 350)
    assert outcomes.intervals.p_late[:, 0] == pytest.approx([1 - means["p_on_time"], 0])
    assert outcomes.intervals.p_extra_slot[:, 0] == pytest.approx([0, 1 - means["p_no_extra_slot"]])


def test_mean_cycles_leave_out_the_days_not_flown():
    # At 4 FC a day, on top of 100 FC. Day 30 is an A-check, and day 35 the heavy check. From day 40
    # it has 1,000 FH, which with 3 A-checks last to day 143, and it then stands until day 147.
    plane = aircraft(
        c_counters=check_counters({"hours": 1000}, {"cycles": 100}),
        a_counters=check_counters({"hours": 300}),
    )
    case = problem(plane)
    cycles = outcomes_of(case, [[35, 147]]).intervals.cycles
    assert cycles[0] == pytest.approx([100 + 34 * 4, 100 * 4, 0, 0, 0])
    assert figures.mean_at_checks(cycles, to_schedule(case, [[35, 147]]), count_from=0) == 318


def test_each_stress_makes_a_safe_check_riskier():
    case = problem(
        aircraft(c_counters=check_counters({"hours": 3700}), utilisation=flying(std=1.0)),
        horizon=400,
    )
    late = {
        name: (outcomes_of(case, [[357]], model).scores.late_days > 0).mean()
        for name, model in {"none": uncertainty(case), **stressed(uncertainty(case))}.items()
    }
    assert late["none"] + 0.05 < min(late["months_correlated"], late["flying_2_percent_more"])
    assert late["flying_2_percent_more"] + 0.2 < late["flying_5_percent_more"]


def test_the_month_stress_comes_on_top_of_the_users_correlation():
    # 0.3 + 0.7 × 0.5, whether the 0.5 is a flag or a covariance.
    own = uncertainty(problem(aircraft(utilisation=flying(std=1, bound=5))), month=0.5, fleet=0.2)
    model = stressed(own)["months_correlated"].utilisation
    assert model.correlation == TwoCorrelations(pytest.approx(0.65), 0.2)
    full = replace(own, utilisation=own.utilisation.with_covariance(0.5 + 0.5 * np.eye(12)))
    drawn = stressed(full)["months_correlated"].sample(5_000, np.random.default_rng(0)).daily_hours
    assert np.cov(drawn[:, 0, :2].T) == pytest.approx(np.array([[1, 0.65], [0.65, 1]]), abs=0.05)


@pytest.mark.parametrize("successes", [0, 1, 4112, 10_000])
def test_confidence_intervals_are_the_exact_binomial_ones(successes):
    expected = stats.binomtest(successes, 10_000).proportion_ci(0.95)
    assert figures.confidence_interval(successes, 10_000) == pytest.approx(expected, abs=1e-9)


def test_bins_have_the_papers_edges():
    values = np.array([0, 0, 1, 9, 10, 19, 20, 49, 50, 900])
    late = {"0": 0.2, "1-19": 0.4, "20-49": 0.2, "50+": 0.2}
    assert figures.binned(values, figures.LATE_DAY_BINS) == late
    extra = {"0": 0.2, "1-9": 0.2, "10-19": 0.2, "20+": 0.4}
    assert figures.binned(values, figures.EXTRA_SLOT_BINS) == extra
    assert figures.histogram(values)[:2] == [[0, 2], [1, 1]]


def test_a_point_is_beaten_only_by_one_as_good_on_both_counts():
    hours = np.array([7000, 6900, 6900, 6800, 7000])
    violations = np.array([5, 2, 3, 2, 5])
    assert unbeaten(hours, violations).tolist() == [True, True, False, False, True]
