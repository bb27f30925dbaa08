import numpy as np
import pytest

from hangarplan.solvers.daily.paths import nominal_path, sample_path
from hangarplan.solvers.daily.tables import daily_tables
from simulator.problem import Utilisation, Visit
from tests.builders import aircraft, check, flying, problem, uncertainty

NOISY = problem(
    aircraft(
        utilisation=flying([10] + [6] * 11, [4] + [3] * 11, std=1),
        visits=(Visit(40, 42, heavy=False),),
        programme=(check(5, [4, 5, 6]),) * 9,
    )
)


def test_daily_noise_is_fresh_each_day_and_within_its_months_bounds():
    path = sample_path(NOISY, uncertainty(NOISY), 0, 0)
    january = path.hours[:31, 0]
    march = path.hours[60:91, 0]
    assert len(set(january)) == 31
    assert january.min() >= 8 and january.max() <= 12 and march.min() >= 4 and march.max() <= 8
    assert path.cycles[:31, 0] == pytest.approx(0.4 * january)
    assert path.cycles[60:91, 0] == pytest.approx(0.5 * march)
    assert set(path.lengths[0]) == {4, 5, 6}


def test_monthly_noise_is_one_draw_for_a_month_in_every_year():
    hours = sample_path(NOISY, uncertainty(NOISY), 0, 0, "monthly").hours[:, 0]
    assert set(hours[:31]) == set(hours[366:397]) == {hours[0]} != {10}


def test_nothing_is_flown_on_a_visit():
    model = uncertainty(NOISY)
    for path in nominal_path(NOISY, model), sample_path(NOISY, model, 0, 0):
        assert np.flatnonzero(path.hours[:, 0] == 0).tolist() == [40, 41, 42]


def test_a_path_depends_on_its_seed_and_index_alone():
    def first(seed, index):
        return sample_path(NOISY, uncertainty(NOISY), seed, index).hours[0, 0]

    assert first(1, 2) == first(1, 2)
    assert len({first(1, 2), first(2, 1), first(1, 1), first(2, 2)}) == 4


def test_policies_expect_the_mean_after_truncation():
    # Cut off at its mean, a normal has the mean 10 - sqrt(2 / pi) = 9.202.
    case = problem(aircraft(utilisation=Utilisation(*((x,) * 12 for x in (10, 4, 1, 0, 10)))))
    daily = daily_tables(case, uncertainty(case))
    assert daily.mean_totals[0, 1, 0] == pytest.approx(9.202, abs=0.01)
    assert daily.highest_totals[0, 1].tolist() == [10, 4]
