"""`line plan`, `line example`, `line simulate` and `line train`.

Each command imports the engine only when it runs, so that `--help` answers at once.
"""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, cast

from typer import Argument, Exit, Option, Typer

import hangarplan
from hangarplan.cli import options
from hangarplan.cli.line_options import (
    GroundingCost,
    NightTimeLimit,
    OutsourcedHourCost,
    Places,
    Tomorrow,
    ValuesFile,
    with_experiment_flags,
)
from hangarplan.cli.output import console
from hangarplan.cli.output.console import show_json, show_notes, show_saved, show_warnings
from hangarplan.cli.output.progress import progress_display
from hangarplan.cli.output.tables import show_table
from hangarplan.cli.plan import INTERRUPTED
from hangarplan.common import defaults
from hangarplan.common.folders import new_folder_name
from hangarplan.common.notes import Rank, of_rank, rank_of
from hangarplan.line.experiments.experiment import Experiment

if TYPE_CHECKING:
    from hangarplan.line.experiments.summary import SimulationSummary
    from hangarplan.line.optimisation.horizon import ValueFunction
    from hangarplan.line.reports.summary import NightSummary

app = Typer(help="Line maintenance with tail assignment.", no_args_is_help=True)

_POLICIES = ", ".join(defaults.LINE_POLICIES)
# Ctrl-C leaves a simulation with no result if it comes before the first whole path, or comes twice.
_NOTHING_TO_KEEP = (
    "Interrupted, with nothing saved. Once every policy has finished a path, "
    "a single Ctrl-C keeps the finished paths."
)


@app.command()
def plan(
    folder: Annotated[
        Path, Argument(metavar="FOLDER", help="The night's tables, or a workbook of them.")
    ],
    schedule: Annotated[
        Path | None,
        Option(metavar="FILE_OR_RUN", help="A check schedule: who is in the hangar flies no line."),
    ] = None,
    policy: Annotated[str, Option(metavar="NAME", help=f"{_POLICIES}.")] = defaults.LINE_POLICY,
    tomorrow: Tomorrow = None,
    places: Places = None,
    keep_tails: Annotated[
        bool, Option("--keep-tails", help="Leave each line with the tail that the input gives it.")
    ] = False,
    grounding_cost: GroundingCost = None,
    outsourced_hour_cost: OutsourcedHourCost = None,
    values: ValuesFile = None,
    time_limit: NightTimeLimit = defaults.LINE_SECONDS,
    date_order: options.DateOrder = None,
    decimal: options.Decimal = None,
    encoding: options.Encoding = None,
    columns: options.Columns = None,
    mapping: options.MappingFile = None,
    json: options.Json = False,
    out: options.OutUnlessJson = None,
) -> None:
    """Plan tonight's work together with tomorrow's tail assignment."""
    from hangarplan.line.planning import plan_summary

    with progress_display() as progress:
        planned = hangarplan.line_plan(
            folder,
            policy=policy,
            schedule=schedule,
            tomorrow=tomorrow,
            places=places,
            keep_tails=keep_tails,
            grounding_cost=grounding_cost,
            outsourced_hour_cost=outsourced_hour_cost,
            values=values,
            time_limit=time_limit,
            date_order=cast(Any, date_order),
            decimal=cast(Any, decimal),
            encoding=encoding,
            columns=columns,
            mapping=mapping,
            out=_output_folder(out, json, "line-"),
            progress=progress,
        )
    summary = plan_summary(planned)
    if json:
        show_json(summary.as_dict())
        show_warnings(of_rank(summary.notes, Rank.WARNING), console.err)
    else:
        _show_night(planned.verdict, summary)
    other_notes = [note for note in summary.notes if rank_of(note) is not Rank.WARNING]
    _show_notes_and_folder(other_notes, planned.folder, json)
    if summary.status == "interrupted":
        raise Exit(INTERRUPTED)


@app.command()
def example(
    folder: Annotated[Path, Argument(metavar="FOLDER", help="A new folder.")],
    aircraft: Annotated[int, Option(metavar="N", help="The fleet's size.")] = Experiment.aircraft,
    legs: Annotated[bool, Option("--legs", help="Write flight legs in place of lines.")] = False,
    tomorrow: Tomorrow = None,
    seed: options.Seed = defaults.SEED,
) -> None:
    """Write a generated night, to try `line plan` on."""
    from hangarplan.line.inputs.example import write_example

    written = write_example(
        folder, aircraft=aircraft, seed=seed, tomorrow=cast(Any, tomorrow), legs=legs
    )
    console.out.print(f"Wrote {written}: a generated night of {aircraft} aircraft.", soft_wrap=True)


@app.command()
@with_experiment_flags
def simulate(
    flags: options.CaseFlags,
    policy: Annotated[
        list[str] | None,
        Option(metavar="NAME", help=f"{_POLICIES}, or pir for the bound. Repeat it to compare."),
    ] = None,
    paths: Annotated[
        int, Option(metavar="N", help="Sample paths, the same for all.")
    ] = defaults.LINE_PATHS,
    values: ValuesFile = None,
    time_limit: NightTimeLimit = defaults.LINE_SECONDS,
    workers: options.Workers = None,
    scheduler: options.Scheduler = None,
    seed: options.Seed = defaults.SEED,
    json: Annotated[bool, Option("--json", help="Print each policy's means as JSON.")] = False,
    out: options.OutUnlessJson = None,
) -> None:
    """Compare policies on generated nights, beside the perfect-information bound."""
    try:
        from hangarplan.line.simulating import simulation_summary

        with progress_display() as progress:
            simulation = hangarplan.line_simulate(
                options.split_names(policy),
                hangarplan.line_experiment(**flags),
                paths=paths,
                values=values,
                time_limit=time_limit,
                workers=workers,
                scheduler=scheduler,
                seed=seed,
                out=_output_folder(out, json, "line-simulate-"),
                progress=progress,
            )
    except KeyboardInterrupt:
        console.err.print(_NOTHING_TO_KEEP, soft_wrap=True)
        raise Exit(INTERRUPTED) from None
    summary = simulation_summary(simulation)
    if json:
        show_json({name: means.as_dict() for name, means in summary.policies.items()})
    else:
        _show_means(simulation.verdict, summary)
    _show_notes_and_folder(summary.notes, simulation.folder, json)
    if summary.interrupted:
        raise Exit(INTERRUPTED)


@app.command()
@with_experiment_flags
def train(
    flags: options.CaseFlags,
    out: Annotated[Path, Option(metavar="FILE", help="A new file, for --values.")],
    rounds: Annotated[int, Option(metavar="N", help="Of two paths each.")] = defaults.LINE_ROUNDS,
    time_limit: NightTimeLimit = defaults.LINE_SECONDS,
    workers: options.Workers = None,
    scheduler: options.Scheduler = None,
    seed: options.Seed = defaults.SEED,
) -> None:
    """Learn the value function of vfa and vfa-rh, by approximate value iteration."""
    from hangarplan.line.policies.value_files import read_values

    experiment = hangarplan.line_experiment(**flags)
    show_notes(experiment.notes)
    try:
        with progress_display() as progress:
            written = hangarplan.line_train(
                out,
                experiment,
                rounds=rounds,
                time_limit=time_limit,
                workers=workers,
                scheduler=scheduler,
                seed=seed,
                progress=progress,
            )
    except KeyboardInterrupt:
        console.err.print("Stopped before the first round was whole, so nothing is saved.")
        raise Exit(INTERRUPTED) from None
    _show_values(read_values(written))
    console.out.print(f"Saved in {written}.", soft_wrap=True)


def _output_folder(out: Path | None, json: bool, prefix: str) -> Path | None:
    """Return the folder to write. With --json alone there is none."""
    if out is not None or json:
        return out
    return new_folder_name(prefix)


def _show_night(verdict: str, summary: "NightSummary") -> None:
    console.out.print(verdict, style="bold")
    show_warnings(of_rank(summary.notes, Rank.WARNING))
    rows = [
        (status.capitalize(), f"{count:,}", f"{summary.hours[status]:,.1f}")
        for status, count in summary.tasks.items()
        if count or status == "done"
    ]
    show_table(("", "Tasks", "Hours"), rows)


def _show_means(verdict: str, summary: "SimulationSummary") -> None:
    console.out.print(verdict, style="bold")
    rows = [
        (
            name,
            f"{means.aog:,.2f}",
            f"{means.expired_percent:,.2f}",
            f"{means.cost:,.0f}",
            "" if means.gap_percent is None else f"{means.gap_percent:,.2f}",
            f"{means.seconds_per_day:,.2f}",
        )
        for name, means in summary.policies.items()
    ]
    show_table(("Mean", "AOG", "Expired, %", "Cost", "Gap, %", "Seconds a day"), rows)


def _show_values(values: "ValueFunction") -> None:
    console.out.print("An hour of open work costs so many outsourced hours:")
    rows = [
        ("Normal", *(f"{cost:.2f}" for cost in values.normal)),
        ("Critical", *(f"{cost:.2f}" for cost in values.critical)),
    ]
    show_table(("Days left", "1", "2", "3", "More"), rows)


def _show_notes_and_folder(notes: Sequence[str], folder: Path | None, json: bool) -> None:
    # With --json, standard output holds nothing but the JSON.
    stream = console.err if json else console.out
    show_notes(notes, stream)
    show_saved(folder, stream)
