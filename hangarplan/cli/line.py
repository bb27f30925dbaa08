"""`line plan`, `line example`, `line simulate` and `line train`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, cast

from typer import Argument, Exit, Option, Typer

import hangarplan
from hangarplan.cli import options, terminal
from hangarplan.cli.line_options import (
    GroundingCost,
    HourCost,
    NightLimit,
    Places,
    Tomorrow,
    Values,
    with_experiment_flags,
)
from hangarplan.cli.plan import INTERRUPTED
from hangarplan.common import defaults
from hangarplan.common.folders import new_folder_name

if TYPE_CHECKING:
    from hangarplan import LinePlan, LineSimulation

app = Typer(help="Line maintenance with tail assignment.", no_args_is_help=True)

_POLICIES = ", ".join(defaults.LINE_POLICIES)
_COLUMNS = {
    "aog": ("AOG", 2),
    "expired_percent": ("Expired, %", 2),
    "cost": ("Cost", 0),
    "gap_percent": ("Gap, %", 2),
    "seconds_per_day": ("Seconds a day", 2),
}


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
    outsourced_hour_cost: HourCost = None,
    values: Values = None,
    time_limit: NightLimit = defaults.LINE_SECONDS,
    date_order: options.DateOrder = None,
    decimal: options.Decimal = None,
    encoding: options.Encoding = None,
    json: options.Json = False,
    out: options.OutUnlessJson = None,
) -> None:
    """Plan tonight's work together with tomorrow's tail assignment."""
    with terminal.progress() as progress:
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
            out=out or (None if json else new_folder_name("line-")),
            progress=progress,
        )
    if json:
        terminal.show_json(planned.summary)
    else:
        _show_night(planned)
    _end(planned, json, planned.summary["status"] == "interrupted")


@app.command()
def example(
    folder: Annotated[Path, Argument(metavar="FOLDER", help="A new folder.")],
    aircraft: Annotated[int, Option(metavar="N", help="The fleet's size.")] = 30,
    legs: Annotated[bool, Option("--legs", help="Write flight legs in place of lines.")] = False,
    tomorrow: Tomorrow = None,
    seed: options.Seed = 0,
) -> None:
    """Write a generated night, to try `line plan` on."""
    from hangarplan.line.inputs.example import write_example

    day = cast(Any, tomorrow)
    written = write_example(folder, aircraft=aircraft, seed=seed, tomorrow=day, legs=legs)
    terminal.out.print(
        f"Wrote {written}: a generated night of {aircraft} aircraft.", soft_wrap=True
    )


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
    values: Values = None,
    time_limit: NightLimit = defaults.LINE_SECONDS,
    workers: options.Workers = None,
    scheduler: options.Scheduler = None,
    seed: options.Seed = 0,
    json: Annotated[bool, Option("--json", help="Print each policy's means as JSON.")] = False,
    out: options.OutUnlessJson = None,
) -> None:
    """Compare policies on generated nights, beside the perfect-information bound."""
    with terminal.progress() as progress:
        simulation = hangarplan.line_simulate(
            options.names_in(policy),
            hangarplan.line_experiment(**flags),
            paths=paths,
            values=values,
            time_limit=time_limit,
            workers=workers,
            scheduler=scheduler,
            seed=seed,
            out=out or (None if json else new_folder_name("line-simulate-")),
            progress=progress,
        )
    if json:
        terminal.show_json(simulation.summary["policies"])
    else:
        _show_means(simulation)
    _end(simulation, json, simulation.summary["interrupted"])


@app.command()
@with_experiment_flags
def train(
    flags: options.CaseFlags,
    out: Annotated[Path, Option(metavar="FILE", help="A new file, for --values.")],
    rounds: Annotated[int, Option(metavar="N", help="Of two paths each.")] = defaults.LINE_ROUNDS,
    time_limit: NightLimit = defaults.LINE_SECONDS,
    workers: options.Workers = None,
    scheduler: options.Scheduler = None,
    seed: options.Seed = 0,
) -> None:
    """Learn the value function of vfa and vfa-rh, by approximate value iteration."""
    from hangarplan.line.value_files import read_values

    with terminal.progress() as progress:
        written = hangarplan.line_train(
            out,
            hangarplan.line_experiment(**flags),
            rounds=rounds,
            time_limit=time_limit,
            workers=workers,
            scheduler=scheduler,
            seed=seed,
            progress=progress,
        )
    learnt = read_values(written)
    terminal.out.print("An hour of open work costs so many outsourced hours:")
    rows = [("Normal", learnt.normal), ("Critical", learnt.critical)]
    terminal.show_table(
        ("Days left", "1", "2", "3", "More"),
        [(name, *(f"{share:.2f}" for share in shares)) for name, shares in rows],
    )
    terminal.out.print(f"Saved in {written}.", soft_wrap=True)


def _show_night(planned: "LinePlan") -> None:
    summary = planned.summary
    terminal.out.print(planned.verdict, style="bold")
    rows = [
        (fate.capitalize(), f"{count:,}", f"{summary['hours'][fate]:,.1f}")
        for fate, count in summary["tasks"].items()
        if count or fate == "done"
    ]
    terminal.show_table(("", "Tasks", "Hours"), rows)


def _show_means(simulation: "LineSimulation") -> None:
    terminal.out.print(simulation.verdict, style="bold")
    rows = [
        (name, *("" if own[k] is None else f"{own[k]:,.{n}f}" for k, (_, n) in _COLUMNS.items()))
        for name, own in simulation.summary["policies"].items()
    ]
    terminal.show_table(("Mean", *(title for title, _ in _COLUMNS.values())), rows)


def _end(result: "LinePlan | LineSimulation", json: bool, interrupted: bool) -> None:
    console = terminal.err if json else terminal.out
    terminal.show_notes(result.summary["notes"], console)
    terminal.show_saved(result.folder, console)
    if interrupted:
        raise Exit(INTERRUPTED)
