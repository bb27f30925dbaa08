"""The main job: from a case to a scored calendar."""

from typing import Literal

from hangarplan.common import defaults
from hangarplan.common.errors import InputError
from hangarplan.common.folders import AnyPath
from hangarplan.common.progress import Watcher, unwatched
from hangarplan.common.settings import Checks, Method, ScoringSettings, SearchSettings
from hangarplan.common.workers import worker_count
from hangarplan.inputs.case import Case, loaded_case_of
from hangarplan.planning.planner import new_planner
from hangarplan.planning.result import Result
from hangarplan.planning.running import run_planner


def plan(
    case: Case | AnyPath,
    *,
    method: Method = defaults.METHOD,
    checks: Checks | None = None,
    nominal: bool = False,
    reliability: float | None = None,
    lookahead_days: int = defaults.LOOKAHEAD_DAYS,
    alpha: float | Literal["mixed"] = defaults.ALPHA,
    scenario_size: int = defaults.SCENARIO_SIZE,
    population: int = defaults.POPULATION,
    crossover_rate: float = defaults.CROSSOVER_RATE,
    mutation_rate: float = defaults.MUTATION_RATE,
    bin_step: float = defaults.BIN_STEP,
    model: AnyPath | None = None,
    runs: int = defaults.RUNS,
    workers: int | None = None,
    scheduler: str | None = None,
    seed: int = defaults.SEED,
    generations: int | None = None,
    time_limit: float | None = None,
    scenarios: int = defaults.SCENARIOS,
    out: AnyPath | None = None,
    progress: Watcher | None = None,
) -> Result:
    """Plan the checks, and score the plan on fresh scenarios.

    Ctrl-C ends the search early, and the best plan so far is scored and returned.

    Args:
        case: From `load`, or a path to load with the default settings.
        method: "memetic"; "paper", the genetic algorithm of van der Weide, Deng and Santos (2022);
            "exact", the integer programme, for small fleets; or "dp" or "dqn", the published
            dynamic programme and deep Q-learning, which plan all checks for the nominal scenario.
        checks: "heavy", the default where the method allows it; or "all", with A- and B-checks.
        nominal: Optimise the nominal scenario alone, in place of the worst critical one.
        reliability: The least chance of no late day and no extra slot. Only a memetic plan that
            is not nominal can have a target, and it has one by default. 0 asks for pure min-max.
        lookahead_days: Plan this far past the end, and report up to the end.
        alpha: The probability level of the critical scenarios.
        scenario_size: n, for n² + 1 critical scenarios.
        population: Schedules in each generation.
        crossover_rate: The chance that two parents cross.
        mutation_rate: The chance that a child mutates.
        bin_step: The step in the fleet's mean utilisation by which "dp" tells states apart.
        model: For "dqn": a folder that `train` wrote, or its model. By default one is trained.
        runs: Independent runs, of which the best is kept.
        workers: Processes; by default one a core. They do not change the result.
        scheduler: The address of a Dask scheduler, whose workers then do the runs.
        seed: With the same `generations`, the same seed gives the same plan.
        generations: How many each run has. With no time limit either, the method's own number.
        time_limit: Seconds for the search, all runs together.
        scenarios: How many fresh scenarios the plan is scored on.
        out: A new folder to save the run in. By default nothing is written.
        progress: Called now and then with a `Progress`.
    """
    settings = SearchSettings.checked(
        method=method,
        checks=checks,
        bin_step=bin_step,
        nominal=nominal,
        reliability=reliability,
        lookahead_days=lookahead_days,
        alpha=alpha,
        scenario_size=scenario_size,
        population=population,
        crossover_rate=crossover_rate,
        mutation_rate=mutation_rate,
        runs=runs,
        generations=generations,
        time_limit=time_limit,
    ).with_defaults()
    scoring = ScoringSettings.checked(scenarios=scenarios, seed=seed)
    watch = progress or unwatched
    trained = _read_model(model, settings)
    loaded = loaded_case_of(case)
    return run_planner(
        lambda: new_planner(loaded, settings, scoring, watch, trained),
        settings,
        workers=worker_count(workers),
        scheduler=scheduler,
        out=out,
        watch=watch,
    )


def _read_model(path: AnyPath | None, settings: SearchSettings) -> bytes | None:
    if path is None:
        return None
    if settings.method != "dqn":
        raise InputError(f"--model is for --method dqn, and not for {settings.method}")
    from hangarplan.solvers.dqn.planner import read_model_bytes

    return read_model_bytes(path)
