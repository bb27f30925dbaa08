"""The commands `example` and `demo`, which work on a generated fleet."""

import tempfile
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

import hangarplan
from hangarplan.cli import options
from hangarplan.cli.output import console
from hangarplan.cli.output.progress import progress_display
from hangarplan.cli.plan import show_planned
from hangarplan.common import defaults
from hangarplan.common.folders import new_folder_name


def example(
    path: Annotated[Path, Argument(metavar="PATH", help="A new .xlsx file.")],
    aircraft: Annotated[int, Option(metavar="N", help="Size of the fleet.")] = 30,
    hangars: Annotated[
        int | None, Option(metavar="H", help="Hangars.", show_default="one for 15 aircraft")
    ] = None,
    years: Annotated[int, Option(metavar="Y", help="Length of the horizon.")] = 4,
    seed: options.Seed = defaults.SEED,
) -> None:
    """Write a workbook for a generated fleet."""
    from hangarplan.inputs.generated.workbook import write_example

    write_example(path, aircraft=aircraft, hangars=hangars, years=years, seed=seed)
    console.out.print(f"Wrote {path}, a generated fleet of {aircraft} aircraft.", soft_wrap=True)


def demo(out: options.Out = None, seed: options.Seed = defaults.SEED) -> None:
    """Plan a generated fleet. Its workbook is the run folder's input.xlsx."""
    from hangarplan.inputs.generated.workbook import write_example

    with progress_display() as progress, tempfile.TemporaryDirectory() as scratch:
        workbook = Path(scratch, "generated-fleet.xlsx")
        write_example(workbook, seed=seed)
        out = out or new_folder_name("demo-")
        result = hangarplan.plan(workbook, seed=seed, out=out, progress=progress)
    show_planned(result)
