"""The allocator against trying every choice, and on a case worked by hand."""

from itertools import product

import numpy as np
import pytest

from hangarplan.common.progress import unwatched
from hangarplan.scoring.run import CheckRow
from hangarplan.tasks.allocation.network import build_network
from hangarplan.tasks.allocation.solver import allocate_tasks
from hangarplan.tasks.allocation.tightening import tightened
from hangarplan.tasks.allocation.ways import END, empty_state, recount
from hangarplan.tasks.segments import build_timetable
from hangarplan.tasks.task_list import Kind, Packages, Steps, TaskList, Workforce
from tests.builders import problem


def setting(days, hours, last_days, per_days, capacity):
    """One aircraft with A-checks on these days, and a task of one step for each of `hours`."""
    case, size = problem(horizon=40), len(hours)
    zeros, never, names = np.zeros(size, int), np.full(size, np.inf), list(map(str, range(size)))
    limits = never, never, np.array(per_days), zeros, never, never, np.array(last_days)
    packages = Packages(zeros, names, names, zeros + Kind.A, *limits, np.zeros(size))
    steps = Steps(np.arange(size), zeros, zeros, zeros, np.array(hours, float), names, names)
    on_duty = np.full((2, len(case.calendar), 1), capacity)
    workforce = Workforce(["GR1"], np.ones(1), np.zeros((2, 1, 1, 1)), on_duty, 1.0)
    rows = [
        CheckRow("A", "A", when, "A1", when, None, None, None, 0, 0, None, None, 0, 0)
        for when in map(case.calendar.date_of, days)
    ]
    tasks = TaskList(steps, packages, ["INSP"], workforce, [])
    return tasks, build_timetable(case, rows, {}, workforce)


def allocated(case, method):
    return allocate_tasks(*case, method=method, watch=unwatched, cancelled=lambda: False)


def test_the_heuristic_serves_the_urgent_first_and_the_search_the_dear():
    # Day 20 has room for one. The small task is due sooner, and takes it: the large one then
    # throws away 12 of 100 days of 8 hours, and the small 1 of 4 hours. The other way round it is
    # 2 of 8 hours and 11 of 4.
    case = setting([10, 20], [4, 8], [21, 22], [100, 100], capacity=10)
    first, best = allocated(case, "wfd"), allocated(case, "improved")
    assert (first.occurrences.day.tolist(), first.cost) == ([20, 10], pytest.approx(1.0))
    assert (best.occurrences.day.tolist(), best.cost) == ([10, 20], pytest.approx(0.6))


@pytest.mark.parametrize("method", ["improved", "exact"])
def test_a_one_off_takes_the_first_check_with_room(method):
    # The recurring task fills day 4.
    case = setting([4, 10, 20], [9, 5], [5, 30], [100, 0], capacity=10)
    assert allocated(case, method).occurrences.day.tolist() == [4, 10]


def ways(nodes, n):
    if nodes[n]["low"] == nodes[n]["high"]:
        return [[n]]
    return [[n, *way] for m in range(nodes[n]["low"], nodes[n]["high"]) for way in ways(nodes, m)]


@pytest.mark.parametrize("seed", range(12))
def test_the_optimum_is_that_of_trying_every_choice(seed):
    rng = np.random.default_rng(seed)
    tasks = rng.uniform(1, 9, 4).round(1), rng.integers(5, 30, 4), rng.integers(15, 40, 4)
    case = setting([4, 16, 25, 36], *tasks, capacity=rng.uniform(6, 12))
    network = build_network(*case, 100.0).network
    state, tight, costs = empty_state(network), tightened(network), []
    for choice in product(*(ways(network.nodes, first) for first in network.firsts[:-1])):
        for way in choice:
            state.following[way] = [*way[1:], END]
        costs.append(recount(network, state))
        assert recount(tight, state) == pytest.approx(costs[-1])
    for method in "improved", "exact":
        found = allocated(case, method)
        assert found.cost == pytest.approx(min(costs), rel=1e-4)
        assert found.lower_bound <= min(costs) + 1e-6 and found.status == "optimal"
