import time

import highspy
import numpy as np
import pytest

from hangarplan.common.highs import SolverError, require_integers, solve_mip
from hangarplan.line.optimisation.linear_model import LinearModel, Relaxation, sum_of
from hangarplan.line.optimisation.time_limit import TimeLimit


def cheaper_of_two(total=1.0):
    model = LinearModel()
    model.add_equation(sum_of([model.add_column(3.0), model.add_column(5.0)]), total)
    return model


def callers_solve():
    highs = cheaper_of_two().load()
    highs.setOptionValue("threads", 2)
    return highs.run()


def test_our_solves_and_a_callers_with_two_threads_take_turns():
    for _ in range(2):
        assert callers_solve() == highspy.HighsStatus.kOk
        assert Relaxation(cheaper_of_two(), TimeLimit()).solve() == 3
        assert callers_solve() == highspy.HighsStatus.kOk
        result = cheaper_of_two().branch_and_bound([0, 1], TimeLimit(), gap=0, max_nodes=9)
        assert result.objective == 3


def test_a_model_with_no_solution_has_an_infinite_objective():
    assert Relaxation(cheaper_of_two(total=7.0), TimeLimit()).solve() == np.inf


@pytest.mark.parametrize("outcome", [highspy.HighsStatus.kError, highspy.HighsStatus.kWarning])
def test_a_failure_does_not_pass_for_no_solution(monkeypatch, outcome):
    monkeypatch.setattr(highspy.Highs, "run", lambda _: outcome)
    with pytest.raises(SolverError, match="HiGHS"):
        Relaxation(cheaper_of_two(), TimeLimit()).solve()


def test_a_failed_mip_warns_and_proves_nothing(monkeypatch):
    monkeypatch.setattr(highspy.Highs, "run", lambda _: highspy.HighsStatus.kError)
    with pytest.warns(RuntimeWarning, match="HiGHS"):
        result = cheaper_of_two().branch_and_bound([0, 1], TimeLimit(), gap=0, max_nodes=9)
    assert (result.values, result.bound) == (None, -np.inf)


def test_a_partial_start_shares_the_time_limit():
    # Splitting six lists of numbers in half at once takes branch and bound for ever.
    model = LinearModel()
    choices = [model.add_column() for _ in range(50)]
    for weights in np.random.default_rng(4).integers(1, 100, (6, 50)):
        misses = [(model.add_column(1.0, np.inf), sign) for sign in (1.0, -1.0)]
        model.add_equation([*zip(choices, weights, strict=True), *misses], weights.sum() // 2)
    highs = model.load()
    require_integers(highs, choices)
    highs.setSolution(1, np.array([0]), np.array([1.0]))
    began = time.monotonic()
    options = {"mip_max_start_nodes": 10**9}
    result = solve_mip(highs, gap=0, seconds=1, cancelled=lambda: False, options=options)
    assert time.monotonic() - began < 1.8
    assert result.cut_short and result.values is not None
