"""The status that the rolling benchmark hands to the replanner."""

import numpy as np
import pytest

from benchmarks.status import status_on
from ga.operators import EpsilonGreedy
from simulator.schedule import to_schedule, to_start_days
from simulator.simulator import Scenarios, Simulator
from tests.builders import objective, random_problem, uncertainty


@pytest.mark.parametrize("day", [31, 152, 244])
@pytest.mark.parametrize("seed", range(10))
def test_the_rest_of_a_plan_fares_the_same_from_a_later_status(seed, day):
    case = random_problem(seed)
    rng = np.random.default_rng(seed)
    schedule = EpsilonGreedy(objective(case), rng).create().starts
    truth = uncertainty(case).sample(1, rng)
    now, done = status_on(day, case, schedule, truth)
    rest = [[start - day for start in days if start >= day] for days in to_start_days(schedule)]
    lengths = np.array([np.roll(row, -n) for row, n in zip(truth.lengths[0], done, strict=True)])
    later = Scenarios(truth.daily_hours, lengths[None, :, : now.shape[1]])
    (whole,) = Simulator(case).trace(schedule, Simulator(case).prepare(truth))
    (part,) = Simulator(now).trace(to_schedule(now, rest), Simulator(now).prepare(later))
    for i, days in enumerate(rest):
        for name in "unused_hours", "extra_slots":
            expected = whole[name][i, done[i] : done[i] + len(days)]
            assert part[name][i, : len(days)] == pytest.approx(expected)
