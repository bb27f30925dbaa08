"""The command `tune`: a sweep over the search's settings."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, cast

from typer import Exit, Option

import hangarplan
from hangarplan.cli import options
from hangarplan.cli.output import console
from hangarplan.cli.output.console import show_saved
from hangarplan.cli.output.progress import progress_display
from hangarplan.cli.output.tables import show_table
from hangarplan.cli.plan import INTERRUPTED
from hangarplan.common import defaults
from hangarplan.common.wording import percent, target

if TYPE_CHECKING:
    from hangarplan import Sweep
    from hangarplan.studies.sweep.summary import SweepRow

# The command exits with this status if points are missing and nobody stopped it.
_FAILED = 1
_USUAL_SIZES = ",".join(map(str, defaults.SWEEP_SCENARIO_SIZES))


def _values(what: str) -> Any:
    """Declare a flag that takes the values to try for one setting."""
    return Option(help=f"{what} to try.", metavar="A,B,...", rich_help_panel="Sweep")


def _split(given: list[str] | None) -> list[Any] | None:
    """Return a flag's values, or None if it was not given. They stay text, which `tune` checks."""
    return options.split_names(given) or None


@options.with_case_flags
def tune(
    flags: options.CaseFlags,
    input_file: options.Input,
    out: Annotated[
        Path | None, Option(metavar="FOLDER", help="A new folder, or a sweep's own to resume it.")
    ] = None,
    alpha: Annotated[list[str] | None, _values("Levels (by default, the paper's five)")] = None,
    scenario_size: Annotated[
        list[str] | None, _values(f"Sizes (by default, {_USUAL_SIZES})")
    ] = None,
    reliability: Annotated[list[str] | None, _values("Reliabilities, for the frontier,")] = None,
    population: Annotated[list[str] | None, _values("Populations")] = None,
    crossover_rate: Annotated[list[str] | None, _values("Crossover rates")] = None,
    mutation_rate: Annotated[list[str] | None, _values("Mutation rates")] = None,
    method: options.Method = defaults.METHOD,
    runs: options.Runs = defaults.SWEEP_RUNS,
    workers: options.Workers = None,
    scheduler: options.Scheduler = None,
    lookahead_days: options.LookaheadDays = defaults.LOOKAHEAD_DAYS,
    generations: options.Generations = None,
    time_limit: options.TimeLimit = None,
    seed: options.Seed = defaults.SEED,
    scenarios: options.Scenarios = defaults.SCENARIOS,
) -> None:
    """Plan with many settings, and draw what reliability costs in flight hours and checks."""
    from hangarplan.studies.sweep.api import end_of

    with progress_display() as progress:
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
    _show_sweep(sweep)
    if sweep.missing:
        raise Exit(INTERRUPTED if end_of(sweep).interrupted else _FAILED)


def _show_sweep(sweep: "Sweep") -> None:
    from hangarplan.studies.sweep.api import end_of, rows_of

    if rows := rows_of(sweep):
        _show_scenario_sizes(rows)
        _show_unbeaten(rows)
        show_saved(sweep.folder)
    if losses := end_of(sweep).losses:
        for loss in losses:
            console.err.print(f"Error: {loss}", soft_wrap=True)
        console.err.print("If memory ran out, fewer --workers will need less.", soft_wrap=True)
    if sweep.missing:
        again = f"run the same command with --out {sweep.folder}"
        console.out.print(f"Points not done: {sweep.missing}. To resume, {again}", soft_wrap=True)


def _show_scenario_sizes(rows: list["SweepRow"]) -> None:
    from hangarplan.studies.sweep.summary import by_scenario_size

    table = [
        (str(row.scenario_size), f"{row.heavy_mean_fh:,.0f}", f"{row.violations:,.2f}")
        for row in by_scenario_size(rows)
    ]
    if table:
        show_table(("Scenario size", "Mean FH", "Violations"), table)


def _show_unbeaten(rows: list["SweepRow"]) -> None:
    from hangarplan.studies.sweep.summary import unbeaten_rows

    header = ("Alpha", "Size", "Rates", "Asked", "Checks", "FH", "Violations", "Holds")
    table = [
        (
            str(row.alpha),
            str(row.scenario_size),
            f"{row.population}, {row.crossover_rate}, {row.mutation_rate}",
            target(row.reliability) if row.reliability else "",
            str(row.heavy_checks),
            f"{row.heavy_mean_fh:,.0f}",
            f"{row.violations:,.2f}",
            percent(row.p_clean),
        )
        for row in unbeaten_rows(rows)
    ]
    console.out.print("Settings that no other beats on both flight hours and violations:")
    show_table(header, table)
