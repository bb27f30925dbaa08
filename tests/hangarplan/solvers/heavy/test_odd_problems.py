"""Every method, on problems at the edge of what can be read."""

from dataclasses import replace

import pytest

from ga.batches import ThisProcess
from hangarplan.common.progress import unwatched
from hangarplan.common.settings import SearchSettings
from hangarplan.solvers.heavy.solver import Solver
from simulator.rules import broken_rules, overlaps
from simulator.schedule import to_start_days
from tests.builders import aircraft, check_counters, flying, problem, random_problem, uncertainty

OVERDUE = check_counters({"hours": 1000}, used={"hours": 1100})
# Each comes with the cost of its best plan, unless uncertainty makes that depend on the method.
PROBLEMS = {
    "nothing due": (problem(horizon=20), 0),
    "one day": (problem(aircraft(c_counters=OVERDUE), horizon=1), 0),
    "no working day": (problem(aircraft(c_counters=OVERDUE), horizon=1, holidays=[0]), 100_000),
    "all phase out": (problem(aircraft(programme=(), phases_out=True)), 0),
    "parked": (problem(aircraft(utilisation=flying(0.0, 0.0))), 0),
    "not yet delivered": (problem(aircraft(in_service=400)), 0),
    # One starts on day 100, and the other stands from then to day 150.
    "one start only": (problem(aircraft("A"), aircraft("B"), start_gap=365), 5_000_000),
    "no gap": (problem(aircraft("A"), aircraft("B"), start_gap=0, hangars=2), 0),
    "crowded": (replace(random_problem(5, size=8, horizon=200), start_gap=20), None),
}


@pytest.mark.parametrize(
    ("method", "time_limit"),
    [("memetic", None), ("memetic", 1e-6), ("paper", None), ("exact", 3.0)],
)
@pytest.mark.parametrize("name", PROBLEMS)
def test_the_plan_keeps_the_rules_and_the_bound_holds(name, method, time_limit):
    case, best = PROBLEMS[name]
    settings = SearchSettings(
        method=method,
        nominal=False,
        reliability=None,
        alpha=0.8,
        scenario_size=2,
        population=6,
        crossover_rate=0.9,
        mutation_rate=0.6,
        runs=1,
        generations=40 if method == "paper" else 1,
        time_limit=time_limit,
        lookahead_days=0,
    ).with_defaults()
    model = uncertainty(case)
    found = Solver(case, model, settings, 0).solve(ThisProcess(), 1, unwatched, lambda: False)
    assert broken_rules(case, to_start_days(found.schedule)) == []
    assert overlaps(case, found.schedule, model.durations.longest) == []
    assert (found.bound or 0) <= found.value.objective + 1e-6
    if best is not None and method != "paper":
        assert found.value.worst_case == pytest.approx(best)
