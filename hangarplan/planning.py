"""The main job: from a case to a scored calendar."""

import time
from collections.abc import Callable
from dataclasses import replace
from typing import Literal

from ga import search as ga
from ga.evolution import Evolved, Milestone, Rates
from hangarplan import defaults
from hangarplan.case import AnyPath, Case, Loaded, unwrap
from hangarplan.errors import InputError
from hangarplan.progress import Progress, Watcher, deferred_interrupt, unwatched
from hangarplan.reports.destination import check_free
from hangarplan.reports.folder import read_run
from hangarplan.reports.run import Run
from hangarplan.result import Result
from hangarplan.scoring import score
from hangarplan.settings import Method, ScoringSettings, SearchSettings, worker_count
from scenarios.critical import critical_scenarios
from scenarios.streams import Stream, random_stream
from simulator.schedule import to_start_days


def plan(
    case: Case | AnyPath,
    *,
    method: Method = defaults.METHOD,
    nominal: bool = False,
    alpha: float | Literal["mixed"] = defaults.ALPHA,
    scenario_size: int = defaults.SCENARIO_SIZE,
    population: int = defaults.POPULATION,
    crossover_rate: float = defaults.CROSSOVER_RATE,
    mutation_rate: float = defaults.MUTATION_RATE,
    runs: int = defaults.RUNS,
    workers: int | None = None,
    seed: int = 0,
    generations: int | None = None,
    time_limit: float | None = None,
    scenarios: int = defaults.SCENARIOS,
    out: AnyPath | None = None,
    progress: Watcher | None = None,
) -> Result:
    """Plan the heavy checks, and score the plan on fresh scenarios.

    Ctrl-C ends the search early, and the best plan so far is scored and returned.

    Args:
        case: From `load`, or a path to load with the default settings.
        method: "paper" is the genetic algorithm of van der Weide, Deng and Santos (2022).
        nominal: Optimise the nominal scenario alone, in place of the worst critical one.
        alpha: The probability level of the critical scenarios.
        scenario_size: n, for n² + 1 critical scenarios.
        population: Schedules in each generation.
        crossover_rate: The chance that two parents cross.
        mutation_rate: The chance that a child mutates.
        runs: Independent runs, of which the best is kept.
        workers: Processes; by default one a core. They do not change the result.
        seed: With the same `generations`, the same seed gives the same plan.
        generations: Of each run. With no time limit either, a default number.
        time_limit: Seconds for the search, all runs together.
        scenarios: How many fresh scenarios the plan is scored on.
        out: A new folder to save the run in. By default nothing is written.
        progress: Called now and then with a `Progress`.
    """
    settings = SearchSettings.checked(
        method=method,
        nominal=nominal,
        alpha=alpha,
        scenario_size=scenario_size,
        population=population,
        crossover_rate=crossover_rate,
        mutation_rate=mutation_rate,
        runs=runs,
        generations=generations,
        time_limit=time_limit,
    )
    scoring = ScoringSettings.checked(scenarios=scenarios, seed=seed)
    planner = Planner(unwrap(case), settings, scoring, progress or unwatched)
    return _plan_and_save(planner, worker_count(workers), out)


def repeat(
    folder: AnyPath,
    *,
    workers: int | None = None,
    out: AnyPath | None = None,
    progress: Watcher | None = None,
) -> Result:
    """Make a stored plan again, from its own copy of the input, its settings and its seed.

    Each run stops at the generation that it reached then, so a plan that was cut short by the
    clock or by Ctrl-C comes out the same too.
    """
    stored = read_run(folder)
    if stored.search is None:
        raise InputError(f"{folder} holds an evaluated schedule, so there is no search to repeat")
    runs = [ga.Run(number, steps[-1].generation) for number, steps in stored.convergence.items()]
    planner = Planner(stored.loaded, stored.search, stored.scoring, progress or unwatched)
    return _plan_and_save(planner, worker_count(workers), out, runs)


def _plan_and_save(
    planner: "Planner", workers: int, out: AnyPath | None, runs: list[ga.Run] | None = None
) -> Result:
    if out is not None:
        check_free(out)
    planner.prepare()
    # Scoring and saving are covered too: a search once done is not lost to one key press.
    with deferred_interrupt() as interrupted:
        result = Result(planner.solve(workers, interrupted, runs))
        if out is not None:
            planner.watch(Progress("Writing the report"))
            result._keep(out)
    return result


class Planner:
    def __init__(
        self, loaded: Loaded, settings: SearchSettings, scoring: ScoringSettings, watch: Watcher
    ) -> None:
        if settings.generations is None and settings.time_limit is None:
            settings = settings.changed(generations=defaults.GENERATIONS)
        self.loaded, self.settings, self.scoring, self.watch = loaded, settings, scoring, watch

    def prepare(self) -> None:
        self.watch(Progress("Preparing (the first time, this compiles for a while)"))
        settings, uncertainty, seed = self.settings, self.loaded.uncertainty, self.scoring.seed
        if settings.nominal:
            scenarios = uncertainty.nominal()
        else:
            rng = random_stream(seed, Stream.CRITICAL)
            scenarios = critical_scenarios(uncertainty, settings.alpha, settings.scenario_size, rng)
        rates = Rates(settings.population, settings.crossover_rate, settings.mutation_rate)
        longest = uncertainty.durations.longest
        self._search = ga.Search(self.loaded.problem, scenarios, longest, rates, seed)
        self._search.compile()

    def solve(
        self, workers: int, cancelled: Callable[[], bool], runs: list[ga.Run] | None = None
    ) -> Run:
        settings, began = self.settings, time.perf_counter()
        runs = runs or ga.share_time(
            settings.runs, workers, settings.generations, settings.time_limit
        )
        self.watch(Progress("Searching", 0.0))
        ended = ga.run_search(self._search, runs, workers, self._follower(runs), cancelled)
        seconds, interrupted = time.perf_counter() - began, cancelled()

        winner = ga.best_run(ended)
        start_days = to_start_days(ended[winner].schedule)
        notes = _search_notes(len(runs) - len(ended), interrupted)
        run = score(self.loaded, start_days, self.scoring, self.watch, notes)
        run.summary["search"] = {
            "method": settings.method,
            "scenarios": len(self._search.scenarios),
            "worst_case_cost": round(ended[winner].cost, 4),
            "seconds": round(seconds, 2),
            "interrupted": interrupted,
            "best_run": winner,
            "runs": [_run_figures(number, each) for number, each in ended.items()],
        }
        convergence = {number: each.history for number, each in ended.items()}
        return replace(run, search=settings, convergence=convergence)

    def _follower(self, runs: list[ga.Run]) -> Callable[[int, Milestone], None]:
        latest: dict[int, Milestone] = {}
        began, limit = time.perf_counter(), self.settings.time_limit
        planned = sum(run.generations or 0 for run in runs)

        def follow(index: int, milestone: Milestone) -> None:
            latest[index] = milestone
            by_count = sum(each.generation for each in latest.values()) / planned if planned else 0
            by_clock = (time.perf_counter() - began) / limit if limit else 0
            best = min(each.cost for each in latest.values())
            self.watch(Progress("Searching", min(max(by_count, by_clock), 1.0), best))

        return follow


def _run_figures(number: int, evolved: Evolved) -> dict[str, float]:
    return {"run": number, "generations": evolved.generations, "cost": round(evolved.cost, 4)}


def _search_notes(lost_runs: int, interrupted: bool) -> list[str]:
    if interrupted:
        return ["The search was stopped early: this is the best plan that it had found."]
    if lost_runs:
        return [f"Runs lost when a worker died: {lost_runs}. This is the best plan of the rest."]
    return []
