"""The solver against enumeration, the checker and the bound, on nights that nobody designed."""

from dataclasses import replace
from itertools import combinations, permutations

import numpy as np
import pytest

from hangarplan.common.defaults import LINE_POLICIES
from hangarplan.line.checker import find_faults
from hangarplan.line.experiments.experiment import Experiment
from hangarplan.line.experiments.paths import experiment_path
from hangarplan.line.optimisation.bound import perfect_information_bound
from hangarplan.line.optimisation.completion import complete_decision
from hangarplan.line.optimisation.horizon import LARGE_FLEET
from hangarplan.line.optimisation.time_limit import TimeLimit
from hangarplan.line.policies.playing import (
    WrongDecisionError,
    play_night,
    play_path,
    without_hindsight,
)
from hangarplan.line.policies.policy import Policy
from hangarplan.line.problem.decision import Solution
from hangarplan.line.problem.rules import outcome_of
from tests.hangarplan.line.nights import random_night, tonight, total_cost


def least_cost(night):
    """Return the least cost among all assignments and sets of tasks that the checker passes."""
    size = len(night.aircraft)
    best = np.inf
    choices = set(permutations([*range(len(night.lines)), *[None] * size], size))
    for count in range(len(night.tasks) + 1):
        for done in combinations(range(len(night.tasks)), count):
            for lines in choices:
                draft = complete_decision(replace(night, skills=()), lines, done)
                if (cost := outcome_of(night, draft).cost) < best:
                    decision = complete_decision(night, lines, done)
                    if not find_faults(night, decision, outcome_of(night, decision)):
                        best = cost
    return best


@pytest.mark.parametrize("seed", range(20))
def test_the_myopic_policy_finds_the_cheapest_night(seed):
    night = random_night(seed, size=3, days=1, tasks=5, nights_away=False)
    night = replace(night, tasks=tuple(replace(task, due=0) for task in night.tasks))
    assert tonight(night, "myopic").outcome.cost == pytest.approx(least_cost(night))


@pytest.mark.parametrize("seed", range(12))
def test_the_checker_passes_every_policy_night_after_night(seed):
    night = random_night(seed, size=2 + seed, days=4, tasks=4 + 14 * seed)
    for policy in ("airline", "hvfa", "hvfa-rh"):
        for played in play_path(night, Policy(policy, 60)):
            assert find_faults(played.night, played.solution.decision, played.outcome) == []


def test_a_large_fleet_with_its_short_cuts_does_no_worse_than_the_rule():
    night = random_night(3, size=LARGE_FLEET + 10, days=3, tasks=300)
    ours = tonight(night).outcome
    rule = tonight(night, "airline").outcome
    assert ours.aog <= rule.aog and ours.cost < rule.cost


@pytest.mark.parametrize(("aircraft", "days", "seed"), [(3, 5, 0), (4, 6, 1), (9, 10, 2)])
def test_no_policy_beats_the_bound(aircraft, days, seed):
    experiment = Experiment(aircraft, days, places=2 * aircraft // 3, congestion=1.1)
    path = experiment_path(experiment, np.random.default_rng(seed), lambda: False)
    costs = {policy: total_cost(path, policy) for policy in ("airline", "hvfa", "hvfa-rh")}
    assert 0 < perfect_information_bound(path, TimeLimit()).cost <= min(costs.values()) + 0.01


@pytest.fixture(scope="module")
def base_night():
    return without_hindsight(experiment_path(Experiment(), np.random.default_rng(5), lambda: False))


@pytest.mark.parametrize("solves", [0, 1, 3, 12])
def test_a_solve_that_runs_out_of_time_gives_a_feasible_decision_and_says_so(
    base_night, monkeypatch, solves
):
    def run_out_later(time_limit):
        nonlocal solves
        if time_limit.ends_at < np.inf:
            solves -= 1
            time_limit.cut_short = solves < 0
        return time_limit.cut_short

    monkeypatch.setattr(TimeLimit, "has_run_out", run_out_later)
    played = tonight(base_night)
    assert played.solution.status == "time_limit"
    airline = tonight(base_night, "airline").outcome
    assert (played.outcome.aog, played.outcome.cost) <= (airline.aog, airline.cost)


def test_ctrl_c_gives_a_feasible_decision_and_says_so(base_night):
    played = play_night(base_night, Policy("rh", 60, cancelled=lambda: True))
    assert played.solution.status == "interrupted" and played.solution.decision.done


def test_a_wrong_decision_never_gets_out(base_night):
    sound = tonight(base_night, "airline").solution.decision
    with pytest.raises(WrongDecisionError, match="checker refused"):
        play_night(base_night, lambda _: Solution(replace(sound, work=()), "feasible"))


@pytest.mark.parametrize("policy", LINE_POLICIES)
def test_a_night_with_no_task_and_no_line_is_free(policy):
    night = replace(random_night(0, size=2, days=2, tasks=0), lines=())
    assert tonight(night, policy).outcome.cost == 0
