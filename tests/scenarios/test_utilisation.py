import numpy as np
import pytest
from scipy import stats

from scenarios.correlation import TwoCorrelations
from scenarios.utilisation import UtilisationModel, normals_at_level

DRAWS = 20_000


def model(correlation, aircraft=3, low=-50.0, high=50.0):
    """Mean 100 and spread 2, with bounds in standard deviations."""
    ones = np.ones((aircraft, 12))
    return UtilisationModel(
        100 * ones, 2 * ones, (100 + 2 * low) * ones, (100 + 2 * high) * ones, correlation
    )


def draws(model, count=DRAWS):
    return model.sample(count, np.random.default_rng(0)).reshape(count, -1)


def equicorrelation(size, value):
    return np.full((size, size), value) + (1 - value) * np.eye(size)


@pytest.mark.parametrize("correlation", [TwoCorrelations(), TwoCorrelations(0.6, 0.3)])
def test_each_month_is_its_truncated_normal_whatever_the_correlation(correlation):
    hours = draws(model(correlation, low=-1.5, high=0.5))
    assert hours.min() >= 97 and hours.max() <= 101
    for column in (0, 17):
        assert stats.kstest(hours[:, column], stats.truncnorm(-1.5, 0.5, 100, 2).cdf).pvalue > 0.001


@pytest.mark.parametrize(("month", "fleet"), [(0, 0), (0.3, 0), (0, 0.5), (0.4, -0.3), (1, 0.2)])
def test_two_correlations_give_their_kronecker_product(month, fleet):
    expected = 4 * np.kron(equicorrelation(3, fleet), equicorrelation(12, month))
    assert np.cov(draws(model(TwoCorrelations(month, fleet))).T) == pytest.approx(
        expected, abs=0.16
    )


def test_tight_bounds_weaken_a_correlation_only_a_little():
    hours = draws(model(TwoCorrelations(month=0.3), low=-1, high=1))
    assert np.corrcoef(hours[:, 0], hours[:, 1])[0, 1] == pytest.approx(0.29, abs=0.025)


def test_at_the_lowest_fleet_correlation_the_fleet_total_is_fixed():
    hours = model(TwoCorrelations(fleet=-0.5)).sample(50, np.random.default_rng(0))
    assert hours.sum(axis=1) == pytest.approx(300)


def test_an_impossible_correlation_is_refused():
    with pytest.raises(ValueError, match="3 variables cannot"):
        draws(model(TwoCorrelations(fleet=-0.6)), 1)


@pytest.mark.parametrize("rank", [36, 4])
def test_a_full_covariance_is_recovered_also_when_singular(rank):
    root = np.random.default_rng(1).normal(size=(36, rank)) / np.sqrt(rank)
    full = model(TwoCorrelations()).with_covariance(root @ root.T)
    assert full.dimensions == rank
    assert np.cov(draws(full).T) == pytest.approx(root @ root.T, abs=0.1)


def test_no_spread_gives_the_mean():
    assert draws(model(TwoCorrelations()).with_covariance(np.zeros((36, 36))), 5) == pytest.approx(
        100
    )
    assert draws(model(TwoCorrelations(), low=0, high=0), 5) == pytest.approx(100)


def test_a_large_fleet_needs_no_matrix():
    # In full, this covariance would take 4.6 GB.
    hours = model(TwoCorrelations(0.3, 0.2), aircraft=2000).sample(200, np.random.default_rng(0))
    # A fleet's mean in one month keeps the shared part of the spread, 2 √0.2.
    assert hours.mean(axis=1).std() == pytest.approx(2 * np.sqrt(0.2), rel=0.1)


def test_points_at_a_level_lie_on_that_mahalanobis_ellipsoid():
    covariance = 4 * np.kron(equicorrelation(3, 0.2), equicorrelation(12, 0.3))
    levels = np.array([0.5, 0.8, 0.95])
    points = model(TwoCorrelations(0.3, 0.2)).sample_at_level(levels, np.random.default_rng(0))
    away = points.reshape(3, -1) - 100
    squared = np.einsum("ij,jk,ik->i", away, np.linalg.inv(covariance), away)
    assert stats.chi2(36).cdf(squared) == pytest.approx(levels)


def test_points_at_a_level_favour_no_direction():
    normals = normals_at_level(np.full(5000, 0.8), 2, np.random.default_rng(0))
    angles = np.arctan2(*normals.T)
    assert stats.kstest(angles, stats.uniform(-np.pi, 2 * np.pi).cdf).pvalue > 0.001


def test_scaling_scales_every_draw():
    plain = model(TwoCorrelations(), low=-1, high=1)
    assert draws(plain.scaled(1.05), 10) == pytest.approx(1.05 * draws(plain, 10))
