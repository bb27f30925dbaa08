import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ga import operators as module
from ga.operators import EpsilonGreedy, uniform_crossover
from simulator.rules import broken_rules, overlaps
from simulator.schedule import to_schedule, to_start_days
from tests.builders import aircraft, check_counters, objective, problem, random_problem, uncertainty


def operators(case, seed=0):
    rng = np.random.default_rng(seed)
    return EpsilonGreedy(objective(case, uncertainty(case).sample(3, rng)), rng)


@pytest.fixture
def no_epsilon(monkeypatch):
    monkeypatch.setattr(module, "EPSILON_SPREAD", 0.0)


def created(case):
    return to_start_days(operators(case).create().starts)


@pytest.mark.usefixtures("no_epsilon")
class TestWithEpsilonOne:
    def test_a_check_starts_on_its_due_day_or_the_working_day_before(self):
        # Due on Wednesday 100, back on 107, and due again on Friday 207; then on Saturday 96.
        assert created(problem(horizon=250)) == [[100, 207]]
        assert created(problem(aircraft(c_counters=check_counters({"hours": 960})))) == [[95]]

    def test_a_check_ends_before_a_closure(self):
        assert created(problem(closed=range(91, 120))) == [[84]]

    def test_the_second_aircraft_takes_the_hangar_before_the_first(self):
        assert sorted(created(problem(aircraft("A"), aircraft("B")))) == [[93], [100]]

    def test_extra_slots_are_bought_before_an_aircraft_is_late(self):
        assert created(problem(hangars=0)) == [[100]]

    def test_aircraft_that_are_all_overdue_queue_at_the_start_gap(self):
        overdue = check_counters({"hours": 1000}, used={"hours": 1100})
        case = problem(*(aircraft(t, c_counters=overdue) for t in "ABC"), horizon=50, hangars=3)
        assert sorted(created(case)) == [[0], [3], [7]]

    def test_nothing_is_planned_that_falls_due_after_the_horizon(self):
        assert created(problem(horizon=100)) == [[]]


def test_aircraft_are_called_in_near_the_end_of_their_interval():
    greedy = operators(problem(aircraft(c_counters=check_counters({"hours": 7000})), horizon=800))
    share = np.array([greedy.create().starts[0, 0] for _ in range(500)]) / 700
    # The mean size of a normal is its spread times √(2/π).
    assert share.mean() == pytest.approx(1 - module.EPSILON_SPREAD * np.sqrt(2 / np.pi), abs=0.004)
    assert share.max() == 1 and share.min() > 0.85


def test_crossover_takes_whole_genes_from_either_parent_evenly():
    one = np.zeros((2000, 3), int)
    other = np.ones((2000, 3), int)
    for child in uniform_crossover(one, other, np.random.default_rng(0)):
        assert (child == child[:, :1]).all()
        assert child.mean() == pytest.approx(0.5, abs=0.04)


def test_replanning_leaves_the_other_aircraft_alone():
    case = problem(*(aircraft(f"T{n}") for n in range(6)))
    before = to_schedule(case, [[7 * n] for n in range(6)])
    for count in (0, 2):
        after = before.copy()
        operators(case).replan(after, count)
        assert (after != before).any(axis=1).sum() == count


@settings(max_examples=60)
@given(st.integers(0, 10**6))
def test_no_operator_ever_breaks_a_rule(seed):
    case = random_problem(seed, size=12)
    greedy = operators(case, seed)
    longest = uncertainty(case).durations.longest
    one = greedy.create()
    other = greedy.create()
    for _ in range(5):
        for each in (one, other):
            assert broken_rules(case, to_start_days(each.starts)) == []
            assert overlaps(case, each.starts, longest) == []
        one, other = greedy.mate(one, other)
        (one,) = greedy.mutate(one)
