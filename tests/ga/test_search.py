import pickle
import random
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import numpy as np
import pytest

from ga.batches import ThisProcess
from ga.chromosome import Chromosome
from ga.evolution import EvolutionSettings
from ga.objective import Objective, ObjectiveData
from ga.search import Run, Search, best_run, run_search, share_time
from ga.workers import Processes
from scenarios.critical import critical_scenarios
from simulator.schedule import to_schedule
from simulator.simulator import Scenarios
from tests.builders import aircraft, objective, problem, random_problem, uncertainty


def search_of(case, seed=0):
    model = uncertainty(case)
    scenarios = critical_scenarios(model, 0.8, 2, np.random.default_rng(0))
    return Search(
        ObjectiveData(case, scenarios, model.durations.longest), EvolutionSettings(), seed
    )


def ended(search, runs, workers=1, cancelled=lambda: False):
    with closing(Processes(workers) if workers > 1 else ThisProcess()) as pool:
        return run_search(search, runs, pool, lambda *_: None, cancelled)


def test_fitness_is_the_cost_in_the_worst_scenario():
    # At 10 FH a day, day 91 wastes 90 FH; at 8, 272. At 11, day 90 is due: a late day, and 10 FH.
    case = problem()
    lengths = np.full((3, 1, 4), 5)
    scenarios = Scenarios(np.array([10.0, 8.0, 11.0])[:, None, None] * np.ones(12), lengths)
    schedules = np.array([to_schedule(case, [[91]]), to_schedule(case, [[88]])])
    assert objective(case, scenarios).worst_case(schedules).tolist() == [100_010, 1000 - 88 * 8]


def test_a_small_case_is_solved_to_the_optimum():
    # All are due on day 100 and the hangar takes one a week: 0 + 70 + 140 FH are lost.
    (run,) = ended(search_of(problem(*map(aircraft, "ABC"))), [Run(0, 60)]).values()
    assert run.cost == 210
    assert sorted(run.schedule[:, 0]) == [86, 93, 100]


def test_the_best_is_never_lost_and_its_cost_is_the_simulators():
    search = search_of(random_problem(3, size=10))
    (run,) = ended(search, [Run(0, 80)]).values()
    costs = [step.cost for step in run.history]
    assert costs == sorted(costs, reverse=True) and costs[-1] < costs[0]
    assert run.generations == 80
    assert run.cost == Objective(search.objective_data).worst_case(run.schedule[None])


def test_the_result_depends_on_the_seed_and_not_on_the_workers():
    case = random_problem(3, size=10)
    runs = [Run(number, 30) for number in range(3)]
    here = ended(search_of(case), runs, workers=1)
    there = ended(search_of(case), runs, workers=2)
    schedules = [[run.schedule.tolist() for run in each.values()] for each in (here, there)]
    assert schedules[0] == schedules[1]
    assert schedules[0][0] != schedules[0][1]
    assert ended(search_of(case, seed=1), runs[:1])[0].schedule.tolist() != schedules[0][0]
    assert here[best_run(here)].cost == min(run.cost for run in here.values())


def test_the_callers_random_state_is_left_alone():
    before = random.getstate()
    ended(search_of(problem()), [Run(0, 5)])
    assert random.getstate() == before


def test_runs_in_threads_do_not_disturb_each_other():
    def cost(_):
        return ended(search_of(random_problem(3, size=10)), [Run(0, 40)])[0].cost

    with ThreadPoolExecutor(3) as threads:
        assert set(threads.map(cost, range(3))) == {cost(0)}


def test_a_search_with_no_time_or_cancelled_at_once_still_has_a_plan():
    search = search_of(problem())
    assert ended(search, [Run(0, None, deadline=1.0)])[0].generations == 0
    assert list(ended(search, [Run(0, 10**9), Run(1, 10**9)], cancelled=lambda: True)) == [0]


def test_a_first_generation_cut_short_repeats_from_its_size():
    search = search_of(random_problem(1, size=6, horizon=300))
    (cut,) = ended(search, [Run(0, None, deadline=time.time())]).values()
    assert (cut.generations, cut.population) == (0, 1)
    (again,) = ended(search, [Run(0, 0, population=1)]).values()
    assert np.array_equal(again.schedule, cut.schedule)


def test_runs_that_queue_share_the_time():
    deadlines = [run.deadline - time.time() for run in share_time(5, 2, None, time.time() + 300)]
    assert deadlines == pytest.approx([100, 100, 200, 200, 300], abs=20)


def test_chromosomes_pickle_and_clones_are_their_own():
    original = Chromosome(np.array([[3, 9]]))
    original.fitness.values = (12.0,)
    clone = original.clone()
    clone.starts[0, 0] = 4
    del clone.fitness.values
    back = pickle.loads(pickle.dumps(original))
    assert (back.starts.tolist(), back.cost) == ([[3, 9]], 12.0)
