import numpy as np
import pytest

import hangarplan
from hangarplan.common.settings import ScoringSettings
from hangarplan.inputs.case import loaded_case_of
from hangarplan.studies.whatif.common_scenarios import common_batches, union_of
from scenarios.streams import Stream

# This many scenarios need more than one batch, whatever the fleet.
SCORING = ScoringSettings(scenarios=1200, seed=3)


def tables(batches):
    drawn = [draw() for draw in batches]
    return [
        np.concatenate([getattr(each, n) for each in drawn]) for n in ("daily_hours", "lengths")
    ]


def common(*variants):
    union = union_of(variants[0], variants)
    return [tables(each) for each in common_batches(union, variants, SCORING)]


def joined(base, *tails):
    return base.changed(events=[f"{tail} joins 2027-01-04 like HP-101" for tail in tails])


@pytest.fixture(params=[0, 0.5], ids=["independent", "correlated"])
def base(request, small_workbook):
    return loaded_case_of(hangarplan.load(small_workbook, fleet_correlation=request.param))


def test_a_tail_meets_the_same_draws_in_any_fleet_and_programme(base):
    longer = base.changed(min_checks=base.problem.shape[1] + 3)
    own, x, yx, long = common(base, joined(base, "X"), joined(base, "Y", "X"), longer)
    checks = base.uncertainty.durations.in_programme
    assert own[0].std(0).min() > 0 and own[1].std(0).max() > 0
    for hours, lengths in (x, yx, long):
        assert np.array_equal(hours[:, :8], own[0])
        assert np.array_equal(lengths[:, :8, : checks.shape[1]][:, checks], own[1][:, checks])
    # X is ninth in one fleet, and tenth in the other.
    assert np.array_equal(x[0][:, 8], yx[0][:, 9]) and np.array_equal(x[1][:, 8], yx[1][:, 9])


def test_added_aircraft_have_their_own_draws_and_the_fleets_correlation(base):
    _, (hours, _) = common(base, joined(base, "X"))
    # X is like the first, which it would otherwise copy.
    found = np.corrcoef(hours[:, 0, 5], hours[:, 8, 5])[0, 1]
    assert found == pytest.approx(base.settings.fleet_correlation, abs=0.1)


def test_more_flying_moves_each_scenario_in_step(base):
    own, busier = common(base, base.changed(events=["fleet flies +10%"]))
    assert busier[0] == pytest.approx(1.1 * own[0])


def test_with_one_fleet_they_are_the_scenarios_of_the_runs_themselves(base):
    shared, _ = common(base, base.changed(hangars=3))
    own = tables(base.uncertainty.batches(SCORING.scenarios, SCORING.seed, Stream.SCORING))
    assert all(map(np.array_equal, shared, own))
