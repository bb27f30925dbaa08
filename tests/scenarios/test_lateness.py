"""The closed form against simulation."""

import pytest

from robustness.monte_carlo import simulate
from scenarios.streams import Stream
from simulator.schedule import to_schedule
from tests.builders import aircraft, check, check_counters, flying, objective, problem, uncertainty


@pytest.mark.parametrize("second", [448, 455, 462, 469, 476])
def test_an_interval_that_flight_hours_limit(second):
    plane = aircraft(
        c_counters=check_counters({"hours": 4400}),
        a_counters=check_counters({"hours": 750}),
        utilisation=flying(std=1.0),
        programme=(check(5, [3, 5, 7]),) * 3,
    )
    case = problem(plane, horizon=500)
    priced = objective(case, priced=True)
    schedule = to_schedule(case, [[14, second]])
    batches = uncertainty(case).batches(20_000, 0, Stream.SCORING)
    simulated = simulate(priced.simulator, schedule, batches).intervals.p_late
    assert simulated[0, 1] > 0.01
    assert priced.risks(schedule)[0] == pytest.approx(simulated, rel=0.15, abs=0.005)


@pytest.mark.parametrize(("second", "chance"), [(53, 0), (56, 0.25), (58, 0.75), (60, 1)])
def test_an_interval_that_days_limit_depends_on_the_length_before(second, chance):
    # From day 0 it is back on day 4, 8 (twice) or 10, and due 49 days later: 53, 57 or 59.
    plane = aircraft(
        c_counters=check_counters({"days": 49}), programme=(check(6, [4, 6, 6, 8]),) * 3
    )
    case = problem(plane, horizon=70)
    chances, _ = objective(case, priced=True).risks(to_schedule(case, [[0, second]]))
    assert chances[0, 1] == chance
