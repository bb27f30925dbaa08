"""Agreement with the independent referee, on the real workbooks."""

import numpy as np
import pytest

import hangarplan
from hangarplan.inputs.case import loaded_case_of
from simulator.schedule import to_schedule
from simulator.simulator import Simulator
from tests import real_cases
from tests.shared import DATA, needs_shared, referee

pytestmark = needs_shared


def best_known(name):
    return DATA / "best-known" / f"{name}.csv"


@pytest.mark.parametrize(
    ("name", "durations"),
    [
        ("2017-nominal", "planned"),
        ("2017-reliable", "history"),
        ("2019-nominal", "planned"),
        ("2019-reliable", "planned"),
    ],
)
def test_best_known_schedules(name, durations):
    year = name[:4]
    count = 400
    case = real_cases.load(year, durations=durations)
    theirs = real_cases.referee_case(year)
    ours = hangarplan.evaluate(case, best_known(name), scenarios=2000).summary
    start_days, _ = referee().read_schedule(best_known(name), theirs)

    nominal = real_cases.referee_outcomes(theirs, start_days, *referee().nominal(theirs, durations))
    assert ours["broken_rules"] == []
    assert ours["nominal"] == referee().summary(nominal, loaded_case_of(case).count_from)

    drawn = referee().sample(theirs, count, 1, durations)
    random = real_cases.referee_outcomes(theirs, start_days, *drawn)
    assert ours["random"].keys() == referee().summary(random, 0).keys()
    samples = {"cost": random.cost, "extra_slots": random.extra, "p_on_time": random.late == 0}
    for key, values in samples.items():
        # A rare late day costs 100,000, and 400 draws may hold none.
        slack = {"cost": 3_000, "extra_slots": 0.02, "p_on_time": 0.01}[key]
        error = values.std() * np.sqrt(1 / count + 1 / 2000)
        assert ours["random"][key] == pytest.approx(values.mean(), abs=4 * error + slack)


@pytest.mark.parametrize(("year", "seed"), [("2017", 1), ("2017", 2), ("2019", 3), ("2019", 4)])
def test_damaged_schedules_agree_scenario_by_scenario(year, seed):
    loaded = loaded_case_of(real_cases.load(year))
    theirs = real_cases.referee_case(year)
    rng = np.random.default_rng(seed)
    sound, _ = referee().read_schedule(best_known(f"{year}-nominal"), theirs)
    start_days = real_cases.damaged(sound, theirs, rng)
    scenarios = loaded.uncertainty.sample(50, rng)
    expected = real_cases.referee_outcomes(
        theirs, start_days, scenarios.daily_hours, scenarios.lengths
    )

    simulator = Simulator(loaded.problem)
    schedules = to_schedule(loaded.problem, start_days)[None]
    scores = simulator.score(schedules, simulator.prepare(scenarios))
    assert expected.late.min() > 0 and expected.extra.min() > 0
    assert scores.late_days[0].tolist() == expected.late.tolist()
    assert scores.extra_slots[0].tolist() == expected.extra.tolist()
    assert scores.cost(loaded.problem.prices)[0] == pytest.approx(expected.cost, abs=1e-4)
