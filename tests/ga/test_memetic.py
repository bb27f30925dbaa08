import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ga.memetic import Guide, Memetic
from ga.objective import RiskPrices
from ga.operators import EpsilonGreedy
from ga.paths.annealing import AnnealingSettings, anneal, new_workspace
from ga.paths.graph import build_graph
from hangarplan.solvers.exact.relaxation import Relaxation
from simulator.rules import broken_rules, overlaps
from simulator.schedule import empty_schedule, to_start_days
from tests.builders import aircraft, check, objective, problem, random_problem, uncertainty


def relaxed(fitness, prices):
    start = EpsilonGreedy(fitness, np.random.default_rng(0)).create().starts
    relaxation = Relaxation(fitness, prices, start)
    relaxation.solve(lambda: True, 0.01)
    return relaxation


@settings(max_examples=25)
@given(st.integers(0, 10**6), st.booleans())
def test_operators_keep_the_rules_and_annealing_agrees_with_the_simulator(seed, priced):
    case = random_problem(seed, size=6, horizon=300)
    rng = np.random.default_rng(seed)
    fitness = objective(case, uncertainty(case).sample(3, rng), priced)
    prices = RiskPrices(3000.0, 900.0, 0.2) if priced else RiskPrices()
    relaxation = relaxed(fitness, prices)
    guide = relaxation.guide()
    memetic = Memetic(fitness, prices, guide, rng)
    one, other = memetic.mate(memetic.create(), memetic.create())
    for each in (*memetic.mutate(one), other):
        assert broken_rules(case, to_start_days(each.starts)) == []
        assert overlaps(case, each.starts, fitness.longest) == []

    before = fitness.values(other.starts[None], prices)[0]
    compiled = fitness.compiled(prices)
    graph = build_graph(compiled, guide.duals, guide.promising)
    annealing = AnnealingSettings(
        moves=300, first_temperature=200.0, last_temperature=5.0, most_dual_share=1.0
    )
    claimed = anneal(compiled, graph, new_workspace(compiled, graph, rng), annealing, other.starts)
    assert claimed == pytest.approx(fitness.values(other.starts[None], prices)[0], rel=1e-7)
    assert relaxation.bound - 1e-6 <= claimed <= before + 1e-6


def test_paths_mind_a_d_limit_that_runs_across_a_c_check():
    # Two intervals of 100 days and a check would outlast the D limit of 150.
    programme = tuple(check(kind=kind) for kind in "DCDCD")
    case = problem(aircraft(programme=programme, d_limit_days=150), horizon=330)
    fitness = objective(case)
    guide = relaxed(fitness, RiskPrices()).guide()
    memetic = Memetic(fitness, RiskPrices(), guide, np.random.default_rng(0))
    schedule = memetic.polished(empty_schedule(case))
    assert fitness.simulator.score(schedule[None], fitness.prepared).late_days.item() == 0
    assert len(to_start_days(schedule)[0]) == 3


def test_rounding_draws_each_path_by_its_share():
    guide = Guide(
        duals=None,
        promising=None,
        aircraft=np.array([1, 0, 1]),
        paths=np.array([[5], [7], [9]]),
        shares=np.array([0.2, 1, 0.8]),
    )
    rng = np.random.default_rng(0)
    first, second = np.array([guide.rounded(rng)[:, 0] for _ in range(2000)]).T
    assert set(first) == {7}
    assert (second == 5).mean() == pytest.approx(0.2, abs=0.03)
