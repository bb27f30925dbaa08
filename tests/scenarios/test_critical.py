import numpy as np
import pytest
from scipy import stats

from scenarios.critical import (
    MIXED_ALPHAS,
    critical_durations,
    critical_scenarios,
    critical_utilisation,
)
from scenarios.streams import Stream, random_stream
from tests.builders import aircraft, check, flying, problem, uncertainty

# 20 checks of 6 to 14 days: a total with mean 200 and variance 20 (9² - 1) / 12.
FLEET = [
    aircraft(
        f"T{n}", programme=(check(10, range(6, 15)),) * 4, utilisation=flying(std=0.5, bound=9)
    )
    for n in range(5)
]
MODEL = uncertainty(problem(*FLEET))
TOTAL_STD = np.sqrt(20 * 80 / 12)


def rng(seed=0):
    return np.random.default_rng(seed)


def level_of(hours):
    return stats.chi2(60).cdf((((hours - 10) / 0.5) ** 2).sum((1, 2)))


@pytest.mark.parametrize("size", [1, 2, 3, 7])
def test_every_utilisation_meets_every_duration_after_the_nominal(size):
    scenarios = critical_scenarios(MODEL, 0.8, size, rng())
    nominal = MODEL.nominal()
    assert len(scenarios) == size**2 + 1
    assert np.array_equal(scenarios.daily_hours[0], nominal.daily_hours[0])
    assert np.array_equal(scenarios.lengths[0], nominal.lengths[0])
    hours = [each.tobytes() for each in scenarios.daily_hours[1:]]
    lengths = [each.tobytes() for each in scenarios.lengths[1:]]
    assert len(set(hours)) == len(set(lengths)) == size
    assert len(set(zip(hours, lengths, strict=True))) == size**2


@pytest.mark.parametrize("alpha", [0.5, 0.8, 0.95])
def test_durations_are_random_picks_from_both_tails(alpha):
    totals = critical_durations(MODEL.durations, np.full(200, alpha), rng()).sum((1, 2))
    z = (totals - 200) / TOTAL_STD
    edge = stats.norm.ppf((1 + alpha) / 2)
    assert z[0::2].min() > edge - 0.06 and z[1::2].max() < -edge + 0.06
    # A normal's mean beyond an edge; the very furthest draws would lie near 3.
    assert np.abs(z).mean() == pytest.approx(stats.norm.pdf(edge) / stats.norm.sf(edge), abs=0.13)


def test_durations_with_no_spread_are_the_nominal_ones():
    model = uncertainty(problem()).durations
    assert (critical_durations(model, np.full(3, 0.8), rng()) == 5).all()


def test_utilisation_is_the_highest_flying_of_a_hundred_points_at_the_level():
    picks = [critical_utilisation(MODEL.utilisation, np.full(3, 0.8), rng(n)) for n in range(150)]
    assert level_of(np.concatenate(picks)) == pytest.approx(0.8)
    # On the sphere, the fleet's mean is nearly normal, with the spread radius / dimensions.
    spread = 0.5 * np.sqrt(stats.chi2(60).ppf(0.8)) / 60
    z = (np.mean(picks, axis=(0, 2, 3)) - 10) / spread
    # The expected three highest of 100 standard normals.
    assert z == pytest.approx([2.51, 2.15, 1.95], abs=0.12)


def test_mixed_alpha_uses_each_level():
    scenarios = critical_scenarios(MODEL, "mixed", 4, rng())
    assert sorted(level_of(scenarios.daily_hours[1::4])) == pytest.approx(MIXED_ALPHAS)


def test_streams_repeat_and_never_share_draws():
    uses = [(0, stream, index) for stream in Stream for index in (0, 1)] + [(1, Stream.SCORING, 0)]
    drawn = [random_stream(*use).random(100) for use in uses]
    assert len(np.unique(drawn)) == 100 * len(uses)
    assert np.array_equal(drawn[0], random_stream(*uses[0]).random(100))
