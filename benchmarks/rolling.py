"""Four years of monthly replanning, from a nominal, a `paper` and a default plan."""

import argparse
import time
from dataclasses import dataclass, replace
from itertools import product

import numpy as np
from multiprocess import get_context

import hangarplan
from benchmarks.harness import print_table
from benchmarks.status import status_on
from ga.batches import ThisProcess
from ga.earlier_dates import EarlierDates
from hangarplan.common import defaults
from hangarplan.common.progress import unwatched
from hangarplan.common.settings import SearchSettings
from hangarplan.common.statistics import mean_interval
from hangarplan.inputs.case import loaded_case_of
from hangarplan.planning.replanning.verifier import AcceptedSlots, OldPlanVerifier
from hangarplan.planning.result import run_of
from hangarplan.solvers.heavy.earlier import EarlierPlan
from hangarplan.solvers.heavy.solver import Solver
from scenarios.durations import DurationModel
from scenarios.streams import Stream, random_stream
from scenarios.uncertainty import Uncertainty
from simulator.arrays import Ints
from simulator.problem import Problem
from simulator.schedule import NO_CHECK, Schedule
from simulator.simulator import Simulator
from tests.real_cases import load

PLANS = {"nominal": {"nominal": True}, "paper": {"method": "paper"}, "default": {}}
FLYING = {"as forecast": 1.0, "2% more": 1.02}
FIGURES = "Moved checks", "Months with a move", "Late days", "Extra slots", "Checks", "Unused FH"
# One seed makes the plans and the sample paths.
SEED = 0


@dataclass(frozen=True, eq=False)
class Start:
    """A first plan, with all that is needed to replan it month by month."""

    problem: Problem
    uncertainty: Uncertainty
    settings: SearchSettings  # as `replan` takes them from the run
    schedule: Schedule


def first_plan(year: str, name: str) -> Start:
    """Make the plan with which every sample path begins."""
    result = hangarplan.plan(case := load(year), scenarios=0, seed=SEED, **PLANS[name])
    problem = loaded_case_of(case).problem
    run = run_of(result)
    schedule, _ = run.tables()
    settings = run.search.changed(
        method="memetic",
        runs=defaults.REPLAN_RUNS,
        population=defaults.REPLAN_POPULATION,
        generations=defaults.REPLAN_GENERATIONS,
    )
    return Start(problem, loaded_case_of(case).uncertainty, settings, schedule)


def revised(
    start: Start, now: Problem, coming: Schedule, slots: int
) -> tuple[Schedule, Ints] | None:
    """As `replan` does it. Gives the plan and its nominal extra slots, or None if the old holds."""
    model = replace(start.uncertainty, durations=DurationModel.of(now, "planned"))
    earlier = EarlierPlan(EarlierDates(coming, coming != NO_CHECK, defaults.CHANGE_COST, 0), [])
    if OldPlanVerifier(now, model, start.settings, earlier, AcceptedSlots(slots), SEED, 1).holds:
        return None
    solver = Solver(now, model, start.settings, SEED, earlier.heavy_dates_for(now))
    schedule = solver.solve(ThisProcess(), 1, unwatched, lambda: False).schedule
    return schedule, extra_slots(now, model, schedule)


def extra_slots(problem: Problem, model: Uncertainty, schedule: Schedule) -> Ints:
    """Return the hangar-days above capacity that the flown checks took."""
    simulator = Simulator(problem)
    return simulator.trace(schedule, simulator.prepare(model.nominal()))[0, :, :-1]["extra_slots"]


def fly(start: Start, factor: float, path: int, *, replanning: bool = True) -> list[float]:
    """The replanner sees each month's counters, and keeps the original forecast."""
    problem = start.problem
    model = start.uncertainty
    schedule = start.schedule.copy()
    busier = replace(model, utilisation=model.utilisation.scaled(factor))
    truth = busier.sample(1, random_stream(SEED, Stream.PATHS, path))
    calendar = problem.calendar
    slots = extra_slots(problem, model, schedule)
    moves = []
    firsts = [day for day in range(1, calendar.horizon) if calendar.date_of(day).day == 1]
    for day in firsts if replanning else ():
        now, done = status_on(day, problem, schedule, truth)
        to_come = np.arange(problem.shape[1]) >= done[:, None]
        lengths = np.array([len(each.programme) for each in problem.fleet])
        to_come &= np.arange(problem.shape[1]) < lengths[:, None]
        places = np.arange(now.shape[1]) < (lengths - done)[:, None]
        coming = np.full(now.shape, NO_CHECK, np.int32)
        coming[places] = np.where(schedule == NO_CHECK, NO_CHECK, schedule - day)[to_come]
        if found := revised(start, now, coming, int(slots[to_come].sum())):
            new = found[0]
            slots[to_come] = found[1][places]
            moves.append(int((new != coming).sum()))
            schedule[to_come] = np.where(new == NO_CHECK, NO_CHECK, new + day)[places]
    simulator = Simulator(problem)
    scores = simulator.score(schedule[None], simulator.prepare(truth))
    flown = scores.late_days, scores.extra_slots, (schedule != NO_CHECK).sum(), scores.unused_hours
    return [sum(moves), np.count_nonzero(moves), *(float(np.sum(each)) for each in flown)]


def cells(results: list[list[float]]) -> list[str]:
    """Return the cells of a table's row."""
    found = []
    for values in zip(*results, strict=True):
        mean = np.mean(values)
        ends = mean_interval(list(map(float, values)))
        digits = 0 if mean > 1000 else 1
        margin = f" ± {ends[1] - mean:,.{digits}f}" if ends else ""
        found.append(f"{mean:,.{digits}f}{margin}")
    return found


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--paths", type=int, default=20)
    parser.add_argument("--year", default="2017", choices=["2017", "2019"])
    parser.add_argument("--plan", action="append", choices=list(PLANS))
    asked = parser.parse_args()
    starts = {name: first_plan(asked.year, name) for name in asked.plan or PLANS}

    def row(flying: str, name: str) -> list[str]:
        began = time.time()
        jobs = [(starts[name], FLYING[flying], n) for n in range(asked.paths)]
        replanned = cells(pool.starmap(fly, jobs, 1))
        kept = cells([fly(*job, replanning=False) for job in jobs])[2]
        return [flying, name, *replanned, kept, f"{time.time() - began:.0f}"]

    with get_context("spawn").Pool() as pool:
        header = "Flying", "Plan", *FIGURES, "Late days if never replanned", "Seconds"
        print_table(header, (row(*each) for each in product(FLYING, starts)))
