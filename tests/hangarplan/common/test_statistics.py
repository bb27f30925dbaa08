import numpy as np
import pytest
from scipy import stats

from hangarplan.common.statistics import TESTED, mean_interval, means, paired_tests


def paths(**by_policy):
    rows = zip(*by_policy.values(), strict=True)
    return {
        n: {name: dict.fromkeys(TESTED, value) for name, value in zip(by_policy, row, strict=True)}
        for n, row in enumerate(rows)
    }


def test_an_interval_is_students():
    # Mean 2, standard error 1/√3, and t = 4.303 for 2 degrees of freedom.
    assert mean_interval([1, 2, 3]) == pytest.approx([-0.484, 4.484], abs=1e-3)
    assert mean_interval([1]) is None


def test_the_tests_are_paired_and_allow_for_their_number():
    rng = np.random.default_rng(0)
    common = rng.normal(0, 100, 12)
    found = {name: common + rng.normal(n, 1, 12) for n, name in enumerate("abc")}
    tests = [test for test in paired_tests(paths(**found), list("abc")) if test["figure"] == "cost"]
    for test in tests:
        expected = stats.ttest_rel(found[test["first"]], found[test["second"]])
        assert (test["t"], test["p"]) == pytest.approx((expected.statistic, expected.pvalue))
    lowest = min(tests, key=lambda test: test["p"])
    assert lowest["p_holm"] == pytest.approx(3 * lowest["p"])


def test_no_spread_gives_no_test():
    test = paired_tests(paths(a=[3, 4], b=[1, 2]), ["a", "b"])[0]
    assert (test["difference"], test["t"], test["p"]) == (2, None, None)


def test_a_path_with_no_check_does_not_lower_the_mean_hours():
    assert means(paths(a=[700, None, 720]), "a")["a_mean_fh"] == 710
