from dataclasses import fields, replace

import numpy as np
import pytest

from robustness.monte_carlo import heavy_model, simulate
from robustness.rescoring import Rescorer
from scenarios.streams import Stream
from simulator.problem import Usage
from simulator.schedule import to_schedule
from simulator.simulator import Simulator
from tests.builders import random_problem, random_starts, uncertainty


def with_tolerance(case):
    fleet = tuple(
        replace(each, c_counters=replace(each.c_counters, tolerance=Usage(9, 90, 40)))
        for each in case.fleet
    )
    return replace(case, fleet=fleet, allow_tolerance=True)


def assert_same(found, expected):
    for ours, theirs in (found.scores, expected.scores), (found.intervals, expected.intervals):
        for field in fields(theirs):
            np.testing.assert_allclose(
                getattr(ours, field.name),
                getattr(theirs, field.name),
                rtol=1e-12,
                err_msg=field.name,
                strict=True,
            )


@pytest.mark.parametrize("allow_tolerance", [False, True])
def test_outcomes_are_those_of_simulating_afresh_after_each_edit(allow_tolerance):
    totals = np.zeros(3)
    for seed in range(4):
        case = with_tolerance(random_problem(seed)) if allow_tolerance else random_problem(seed)
        rng = np.random.default_rng(seed)
        batches = uncertainty(case).batches(1_100, seed, Stream.SCORING)
        rescorer = Rescorer(case, batches)
        start_days = random_starts(case, rng)
        for i in range(len(case.fleet)):
            start_days[i] = random_starts(case, rng)[i]
            schedule = to_schedule(case, start_days)
            expected = simulate(heavy_model(case), schedule, batches)
            assert_same(rescorer.heavy_outcomes(Simulator(case), schedule), expected)
            scores = expected.scores
            totals += scores.late_days.sum(), scores.extra_slots.sum(), scores.tolerance_uses.sum()
    assert (totals > 0).tolist() == [True, True, allow_tolerance]


def test_the_capacity_may_change_between_calls():
    case = random_problem(1)
    closed = replace(case, calendar=replace(case.calendar, hangars=0 * case.calendar.hangars))
    schedule = to_schedule(case, random_starts(case, np.random.default_rng(1)))
    batches = uncertainty(case).batches(50, 0, Stream.SCORING)
    rescorer = Rescorer(case, batches)
    before = rescorer.heavy_outcomes(Simulator(case), schedule)
    after = rescorer.heavy_outcomes(Simulator(closed), schedule)
    assert_same(after, simulate(Simulator(closed), schedule, batches))
    assert (after.scores.extra_slots > before.scores.extra_slots).all()
