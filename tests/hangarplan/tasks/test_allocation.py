"""The allocator against trying every choice, and on a case worked by hand."""

from itertools import product

import numpy as np
import pytest

from hangarplan.common.progress import unwatched
from hangarplan.scoring.run import CheckRow
from hangarplan.tasks.allocation.network import build_problem
from hangarplan.tasks.allocation.paths import NO_NODE, empty_solution, recount
from hangarplan.tasks.allocation.solver import allocate_tasks
from hangarplan.tasks.allocation.tightening import tightened
from hangarplan.tasks.segments import build_timetable
from hangarplan.tasks.task_list import Kind, Packages, Steps, TaskList, Workforce
from tests import builders
from tests.hangarplan.tasks.cases import task_settings, with_only


def one_aircraft(*, check_days, hours, last_days, per_days, capacity):
    """Return tasks of one step each, and a timetable of A-checks that have `capacity` hours."""
    problem = builders.problem(horizon=40)
    size = len(hours)
    zeros = np.zeros(size, int)
    never = np.full(size, np.inf)
    names = list(map(str, range(size)))
    packages = Packages(
        aircraft=zeros,
        item=names,
        description=names,
        kind=np.full(size, Kind.A),
        per_fh=never,
        per_fc=never,
        per_days=np.array(per_days),
        per_months=zeros,
        fh_left=never,
        fc_left=never,
        last_day=np.array(last_days),
        other_cost=np.zeros(size),
    )
    steps = Steps(np.arange(size), zeros, zeros, zeros, np.array(hours, float), names, names)
    technicians = np.full((2, len(problem.calendar), 1), capacity)
    workforce = Workforce(["GR1"], np.ones(1), np.zeros((2, 1, 1, 1)), technicians, hours_a_day=1.0)
    rows = [
        with_only(CheckRow, tail="A", check="A", label="A1", start=day, end=day)
        for day in map(problem.calendar.date_of, check_days)
    ]
    tasks = TaskList(steps, packages, ["INSP"], workforce, [])
    return tasks, build_timetable(problem, rows, {}, workforce)


def allocated(tasks, timetable, method):
    settings = task_settings(method=method)
    return allocate_tasks(tasks, timetable, settings, watch=unwatched, cancelled=lambda: False)


def test_the_heuristic_serves_the_urgent_first_and_the_search_the_dear():
    # Day 20 has room for one. The small task is due sooner, and takes it: the large one then
    # throws away 12 of 100 days of 8 hours, and the small 1 of 4 hours. With the two swapped it is
    # 2 of 8 hours and 11 of 4.
    tasks, timetable = one_aircraft(
        check_days=[10, 20], hours=[4, 8], last_days=[21, 22], per_days=[100, 100], capacity=10
    )
    first = allocated(tasks, timetable, "wfd")
    assert (first.occurrences.day.tolist(), first.cost) == ([20, 10], pytest.approx(1.0))
    best = allocated(tasks, timetable, "improved")
    assert (best.occurrences.day.tolist(), best.cost) == ([10, 20], pytest.approx(0.6))


@pytest.mark.parametrize("method", ["improved", "exact"])
def test_a_one_off_takes_the_first_check_with_room(method):
    # The recurring task fills day 4.
    tasks, timetable = one_aircraft(
        check_days=[4, 10, 20], hours=[9, 5], last_days=[5, 30], per_days=[100, 0], capacity=10
    )
    assert allocated(tasks, timetable, method).occurrences.day.tolist() == [4, 10]


def paths_from(nodes, node):
    heads = range(nodes[node]["next_start"], nodes[node]["next_stop"])
    return [[node, *path] for head in heads for path in paths_from(nodes, head)] or [[node]]


@pytest.mark.parametrize("seed", range(12))
def test_the_optimum_is_that_of_trying_every_choice(seed):
    rng = np.random.default_rng(seed)
    tasks, timetable = one_aircraft(
        check_days=[4, 16, 25, 36],
        hours=rng.uniform(1, 9, 4).round(1),
        last_days=rng.integers(5, 30, 4),
        per_days=rng.integers(15, 40, 4),
        capacity=rng.uniform(6, 12),
    )
    network = build_problem(tasks, timetable, extra_hour_cost=100.0).network
    tight = tightened(network)
    solution = empty_solution(network)
    costs = []
    for choice in product(*(paths_from(network.nodes, source) for source in network.sources[:-1])):
        for path in choice:
            solution.next_node[path] = [*path[1:], NO_NODE]
        costs.append(recount(network, solution))
        assert recount(tight, solution) == pytest.approx(costs[-1])
    for method in "improved", "exact":
        found = allocated(tasks, timetable, method)
        assert found.cost == pytest.approx(min(costs), rel=1e-4)
        assert found.lower_bound <= min(costs) + 1e-6
        assert found.status == "optimal"
