"""The commands `plan` and `repeat`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, cast

from typer import Argument, Exit, Option

import hangarplan
from hangarplan.cli import options
from hangarplan.cli.output.progress import progress_display
from hangarplan.cli.output.run_result import show_result
from hangarplan.common import defaults
from hangarplan.common.folders import new_folder_name

if TYPE_CHECKING:
    from hangarplan import Result

# By the shells' convention, a command that Ctrl-C stopped exits with this status.
INTERRUPTED = 130


@options.with_case_flags
def plan(
    flags: options.CaseFlags,
    input_file: options.Input,
    out: options.Out = None,
    reliability: Annotated[
        float | None,
        options.search_flag(
            f"Least chance of no late day and no extra slot: {defaults.RELIABILITY} by default, "
            "and 0 for pure min-max.",
            "P",
        ),
    ] = None,
    lookahead_days: options.LookaheadDays = defaults.LOOKAHEAD_DAYS,
    checks: Annotated[
        str | None, options.search_flag("Heavy checks alone, or A- and B-checks too.", "heavy|all")
    ] = None,
    method: Annotated[
        str, options.search_flag("The search.", "memetic|paper|exact|dp|dqn")
    ] = defaults.METHOD,
    nominal: Annotated[
        bool,
        Option("--nominal", help="Optimise the nominal scenario alone.", rich_help_panel="Search"),
    ] = False,
    alpha: Annotated[
        str, options.search_flag("Probability level of the critical scenarios.", "P|mixed")
    ] = str(defaults.ALPHA),
    scenario_size: Annotated[
        int, options.search_flag("For N*N + 1 critical scenarios.", "N")
    ] = defaults.SCENARIO_SIZE,
    population: Annotated[
        int, options.search_flag("Schedules in a generation.", "N")
    ] = defaults.POPULATION,
    crossover_rate: Annotated[
        float, options.search_flag("Chance that two parents cross.", "P")
    ] = defaults.CROSSOVER_RATE,
    mutation_rate: Annotated[
        float, options.search_flag("Chance that a child mutates.", "P")
    ] = defaults.MUTATION_RATE,
    bin_step: Annotated[
        float, options.search_flag("For dp: the step by which states are told apart.", "SHARE")
    ] = defaults.BIN_STEP,
    model: Annotated[
        Path | None,
        options.search_flag("For dqn: what `train` wrote. Else one is trained.", "PATH"),
    ] = None,
    runs: options.Runs = defaults.RUNS,
    workers: options.Workers = None,
    scheduler: options.Scheduler = None,
    generations: options.Generations = None,
    time_limit: options.TimeLimit = None,
    seed: options.Seed = defaults.SEED,
    scenarios: options.Scenarios = defaults.SCENARIOS,
) -> None:
    """Plan the checks, score the plan on fresh scenarios, and write a run folder."""
    with progress_display() as progress:
        result = hangarplan.plan(
            hangarplan.load(input_file, **flags),
            method=cast(Any, method),
            checks=cast(Any, checks),
            bin_step=bin_step,
            model=model,
            nominal=nominal,
            reliability=reliability,
            lookahead_days=lookahead_days,
            alpha=cast(Any, alpha),
            scenario_size=scenario_size,
            population=population,
            crossover_rate=crossover_rate,
            mutation_rate=mutation_rate,
            runs=runs,
            workers=workers,
            scheduler=scheduler,
            seed=seed,
            generations=generations,
            time_limit=time_limit,
            scenarios=scenarios,
            out=out or new_folder_name(),
            progress=progress,
        )
    show_planned(result)


def repeat(
    run: Annotated[Path, Argument(metavar="RUN", help="A folder that `plan` wrote.")],
    out: options.Out = None,
    workers: options.Workers = None,
) -> None:
    """Make a stored plan again, from its own copy of the input, its settings and its seed."""
    with progress_display() as progress:
        result = hangarplan.repeat(
            run, workers=workers, out=out or new_folder_name(), progress=progress
        )
    show_planned(result)


def show_planned(result: "Result") -> None:
    """Print a planned run, and exit with INTERRUPTED if Ctrl-C ended its search."""
    from hangarplan.planning.result import run_of

    show_result(result)
    if run_of(result).summary.interrupted:
        raise Exit(INTERRUPTED)
