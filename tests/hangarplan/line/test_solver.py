"""The solver against enumeration, the checker and the bound, on nights that nobody designed."""

from dataclasses import replace
from itertools import combinations, permutations

import numpy as np
import pytest

from hangarplan.common.defaults import LINE_POLICIES
from hangarplan.line import playing, programme
from hangarplan.line.bound import perfect_information
from hangarplan.line.checker import faults
from hangarplan.line.decision import Solved
from hangarplan.line.experiment import Experiment
from hangarplan.line.grid import rounded, rounded_up
from hangarplan.line.horizon import LARGE_FLEET
from hangarplan.line.paths import experiment_path
from hangarplan.line.playing import as_known, decide
from hangarplan.line.policies import Policy
from hangarplan.line.programme import Clock
from hangarplan.line.rules import settle
from hangarplan.line.spreading import complete
from tests.hangarplan.line.nights import awkward, tonight, total_cost


def least_cost(night):
    """Of every assignment and every set of tasks that the checker passes."""
    size, best = len(night.aircraft), np.inf
    choices = set(permutations([*range(len(night.lines)), *[None] * size], size))
    for count in range(len(night.tasks) + 1):
        for done in combinations(range(len(night.tasks)), count):
            for lines in choices:
                draft = complete(replace(night, skills=()), lines, done)
                if (cost := settle(night, draft).cost) < best:
                    decision = complete(night, lines, done)
                    if not faults(night, decision, settle(night, decision)):
                        best = cost
    return best


@pytest.mark.parametrize("seed", range(20))
def test_the_myopic_policy_finds_the_cheapest_night(seed):
    night = awkward(seed, size=3, days=1, tasks=5, plain=True)
    night = replace(night, tasks=tuple(replace(task, due=0) for task in night.tasks))
    assert tonight(night, "myopic").outcome.cost == pytest.approx(least_cost(night))


@pytest.mark.parametrize("seed", range(12))
def test_the_checker_passes_every_policy_night_after_night(seed):
    night = awkward(seed, size=2 + seed, days=4, tasks=4 + 14 * seed)
    for policy in ("airline", "hvfa", "hvfa-rh"):
        for played in playing.play(night, Policy(policy, 60)):
            assert faults(played.night, played.solved.decision, played.outcome) == []


def test_a_large_fleet_with_its_short_cuts_does_no_worse_than_the_rule():
    night = awkward(3, size=LARGE_FLEET + 10, days=3, tasks=300)
    ours, rule = tonight(night).outcome, tonight(night, "airline").outcome
    assert ours.aog <= rule.aog and ours.cost < rule.cost


@pytest.mark.parametrize(("aircraft", "days", "seed"), [(3, 5, 0), (4, 6, 1), (9, 10, 2)])
def test_no_policy_beats_the_bound(aircraft, days, seed):
    experiment = Experiment(aircraft, days, places=2 * aircraft // 3, congestion=1.1)
    path = experiment_path(experiment, np.random.default_rng(seed), lambda: False)
    costs = {policy: total_cost(path, policy) for policy in ("airline", "hvfa", "hvfa-rh")}
    assert 0 < perfect_information(path, Clock()).cost <= min(costs.values()) + 0.01


@pytest.fixture(scope="module")
def base_night():
    return as_known(experiment_path(Experiment(), np.random.default_rng(5), lambda: False))


@pytest.mark.parametrize("solves", [0, 1, 3, 12])
def test_a_solve_that_runs_out_of_time_gives_a_feasible_decision_and_says_so(
    base_night, monkeypatch, solves
):
    def run_out_later(clock):
        nonlocal solves
        solves -= clock.deadline < np.inf
        clock.cut_short = clock.deadline < np.inf and solves < 0
        return clock.cut_short

    monkeypatch.setattr(programme.Clock, "has_run_out", run_out_later)
    played = tonight(base_night)
    assert played.solved.status == "time_limit"
    airline = tonight(base_night, "airline").outcome
    assert (played.outcome.aog, played.outcome.cost) <= (airline.aog, airline.cost)


def test_ctrl_c_gives_a_feasible_decision_and_says_so(base_night):
    played = decide(base_night, Policy("rh", 60, cancelled=lambda: True))
    assert played.solved.status == "interrupted" and played.solved.decision.done


def test_a_wrong_decision_never_gets_out(base_night):
    sound = tonight(base_night, "airline").solved.decision
    with pytest.raises(playing.WrongDecisionError, match="checker refused"):
        decide(base_night, lambda _: Solved(replace(sound, work=()), "feasible"))


@pytest.mark.parametrize("policy", LINE_POLICIES)
def test_a_night_with_no_task_and_no_line_is_free(policy):
    night = replace(awkward(0, size=2, days=2, tasks=0), lines=())
    assert tonight(night, policy).outcome.cost == 0


def test_rounding_only_shrinks_windows_and_keeps_the_times_that_are_needed():
    times = [300, 320, 340, 370, 400]
    assert rounded(times, 2) == {300: 300, 320: 300, 340: 300, 370: 370, 400: 370}
    assert rounded(times, 2, needed=[330])[340] == 340
    assert rounded_up(times, 3) == {300: 300, 320: 340, 340: 340, 370: 400, 400: 400}
