"""`tune`."""

from pathlib import Path
from typing import Annotated, Any, cast

from typer import Exit, Option

import hangarplan
from hangarplan.cli import options, terminal
from hangarplan.cli.plan import INTERRUPTED
from hangarplan.common import defaults


def _values(what: str) -> Any:
    return Option(help=f"{what} to try.", metavar="A,B,...", rich_help_panel="Sweep")


def _split(given: list[str] | None) -> list[Any] | None:
    """A flag may be repeated, hold a list, or both."""
    if not given:
        return None
    return [value.strip() for values in given for value in values.split(",")]


@options.with_case_flags
def tune(
    flags: options.CaseFlags,
    input_file: options.Input,
    out: Annotated[
        Path | None, Option(metavar="FOLDER", help="A new folder, or a sweep's own to resume it.")
    ] = None,
    alpha: Annotated[list[str] | None, _values("Levels (by default, the paper's five)")] = None,
    scenario_size: Annotated[list[str] | None, _values("Sizes (by default, 2,3,5,7)")] = None,
    reliability: Annotated[list[str] | None, _values("Reliabilities, for the frontier,")] = None,
    population: Annotated[list[str] | None, _values("Populations")] = None,
    crossover_rate: Annotated[list[str] | None, _values("Crossover rates")] = None,
    mutation_rate: Annotated[list[str] | None, _values("Mutation rates")] = None,
    method: options.Method = defaults.METHOD,
    runs: options.Runs = defaults.SWEEP_RUNS,
    workers: options.Workers = None,
    scheduler: options.Scheduler = None,
    lookahead_days: options.LookaheadDays = 0,
    generations: options.Generations = None,
    time_limit: options.TimeLimit = None,
    seed: options.Seed = 0,
    scenarios: options.Scenarios = defaults.SCENARIOS,
) -> None:
    """Plan with many settings, and draw what reliability costs in flight hours and checks."""
    with terminal.progress() as progress:
        sweep = hangarplan.tune(
            hangarplan.load(input_file, **flags),
            alphas=_split(alpha),
            scenario_sizes=_split(scenario_size),
            populations=_split(population),
            crossover_rates=_split(crossover_rate),
            mutation_rates=_split(mutation_rate),
            reliabilities=_split(reliability),
            lookahead_days=lookahead_days,
            scheduler=scheduler,
            method=cast(Any, method),
            runs=runs,
            workers=workers,
            seed=seed,
            generations=generations,
            time_limit=time_limit,
            scenarios=scenarios,
            out=out,
            progress=progress,
        )
    terminal.show_sweep(sweep)
    if sweep.missing:
        raise Exit(INTERRUPTED)
