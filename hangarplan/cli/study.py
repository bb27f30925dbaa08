"""`study`."""

import sys
from importlib.resources import files
from pathlib import Path
from textwrap import wrap
from typing import TYPE_CHECKING, Annotated, Any, cast

from rich.cells import cell_len
from typer import Argument, Exit, Option

import hangarplan
from hangarplan import InputError
from hangarplan.cli import options, terminal
from hangarplan.cli.plan import INTERRUPTED
from hangarplan.common import defaults
from hangarplan.common.folders import new_folder_name

if TYPE_CHECKING:
    from hangarplan import Study

EXAMPLES = "starter", "deng-2021"
_FAILED = 1
_PADDING, _LEAST_WIDTH = 3, 9


def _print_example(name: str | None) -> None:
    if name is None:
        return
    if name not in EXAMPLES:
        raise InputError(f"--example {name}: the examples are {' and '.join(EXAMPLES)}")
    sys.stdout.write(
        (files("hangarplan.studies.whatif") / "examples" / f"{name}.toml").read_text("utf-8")
    )
    raise Exit


@options.with_case_flags
def study(
    flags: options.CaseFlags,
    input_file: options.Input,
    study_file: Annotated[
        Path, Argument(metavar="STUDY.toml", help="The variants, the baseline and the prices.")
    ],
    example: Annotated[
        str | None,
        Option(
            metavar="|".join(EXAMPLES),
            help="Only print a commented study file to start from.",
            callback=_print_example,
            is_eager=True,
        ),
    ] = None,
    checks: Annotated[
        str | None, options.search("In place of the study file's.", "heavy|all")
    ] = None,
    time_limit: options.TimeLimit = None,
    workers: options.Workers = None,
    scheduler: options.Scheduler = None,
    seed: options.Seed = 0,
    scenarios: options.Scenarios = defaults.SCENARIOS,
    json: options.Json = False,
    out: options.OutUnlessJson = None,
) -> None:
    """Plan what-if variants of the input, and compare them with a baseline."""
    with terminal.progress() as progress:
        found = hangarplan.study(
            hangarplan.load(input_file, **flags),
            study_file,
            checks=cast(Any, checks),
            time_limit=time_limit,
            workers=workers,
            scheduler=scheduler,
            seed=seed,
            scenarios=scenarios,
            out=out or (None if json else new_folder_name("study-")),
            progress=progress,
        )
    if json:
        terminal.show_json(found.summary)
    else:
        _show(found)
    console = terminal.err if json else terminal.out
    terminal.show_notes(found.summary["notes"], console)
    terminal.show_saved(found.folder, console)
    if found.summary["not_done"]:
        raise Exit(INTERRUPTED if found.summary["interrupted"] else _FAILED)


def _show(found: "Study") -> None:
    from hangarplan.studies.whatif.study import sections

    terminal.out.print(found.verdict, style="bold")
    names = [row.name for row in found._findings.rows]
    lines = []
    for title, own in sections(found._findings):
        lines += [[title, *[""] * len(names)], *([f"  {first}", *rest] for first, *rest in own)]
    widths = [max(map(cell_len, column)) for column in zip(*lines, strict=True)]
    widths = [max(width, _LEAST_WIDTH) for width in widths]
    for part in _parts(widths):
        header = ["", *("\n".join(wrap(names[n - 1], widths[n])) for n in part)]
        terminal.show_table(header, [[line[0], *(line[n] for n in part)] for line in lines])
    if found.summary["prices"]:
        terminal.out.print(f"Money is per aircraft, against {names[0]}: gain + saving - cost.")


def _parts(widths: list[int]) -> list[list[int]]:
    """The columns after the first, in groups that fit the screen beside it."""
    parts: list[list[int]] = [[]]
    for n in range(1, len(widths)):
        needed = 1 + sum(widths[each] + _PADDING for each in (0, *parts[-1], n))
        if parts[-1] and needed > terminal.out.width:
            parts.append([])
        parts[-1].append(n)
    return parts
