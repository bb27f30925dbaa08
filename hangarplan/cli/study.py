"""The command `study`: what-if variants of an input, beside a baseline."""

import sys
from importlib.resources import files
from pathlib import Path
from textwrap import wrap
from typing import TYPE_CHECKING, Annotated, Any, cast

from rich.cells import cell_len
from typer import Argument, Exit, Option

import hangarplan
from hangarplan import InputError
from hangarplan.cli import options
from hangarplan.cli.output import console
from hangarplan.cli.output.console import show_json, show_notes, show_saved
from hangarplan.cli.output.progress import progress_display
from hangarplan.cli.output.tables import show_table
from hangarplan.cli.plan import INTERRUPTED
from hangarplan.common import defaults
from hangarplan.common.folders import new_folder_name

if TYPE_CHECKING:
    from hangarplan.studies.whatif.summary import Findings

EXAMPLES = ("starter", "deng-2021")
# This is the exit status if some variant's search failed.
_FAILED = 1
# A table puts this many characters between its columns.
_PADDING = 3
# A column is at least this wide, as a variant's name is wrapped to fit it.
_LEAST_WIDTH = 9


def _print_example(name: str | None) -> None:
    if name is None:
        return
    if name not in EXAMPLES:
        raise InputError(f"--example {name}: the examples are {' and '.join(EXAMPLES)}")
    example = files("hangarplan.studies.whatif") / "examples" / f"{name}.toml"
    sys.stdout.write(example.read_text("utf-8"))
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
        str | None, options.search_flag("In place of the study file's.", "heavy|all")
    ] = None,
    time_limit: options.TimeLimit = None,
    workers: options.Workers = None,
    scheduler: options.Scheduler = None,
    seed: options.Seed = defaults.SEED,
    scenarios: options.Scenarios = defaults.SCENARIOS,
    json: options.Json = False,
    out: options.OutUnlessJson = None,
) -> None:
    """Plan what-if variants of the input, and compare them with a baseline."""
    from hangarplan.studies.whatif.api import findings_of

    with progress_display() as progress:
        result = hangarplan.study(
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
    findings = findings_of(result)
    summary = findings.summary
    if json:
        show_json(result.summary)
    else:
        console.out.print(result.verdict, style="bold")
        _show_table(findings)
    # With --json, standard output holds the JSON alone.
    stream = console.err if json else console.out
    show_notes(summary.notes, stream)
    show_saved(result.folder, stream)
    if summary.not_done:
        raise Exit(INTERRUPTED if summary.interrupted else _FAILED)


def _show_table(findings: "Findings") -> None:
    from hangarplan.studies.whatif.table import table_sections

    summary = findings.summary
    header = ["", *(row.name for row in summary.table)]
    rows = []
    for section in table_sections(findings):
        rows.append([section.title, *("" for _ in summary.table)])
        for line in section.lines:
            indent = "    " if line.indented else "  "
            rows.append([indent + line.title, *line.cells])
    widths = [max(_LEAST_WIDTH, *map(cell_len, column)) for column in zip(*rows, strict=True)]
    for columns in _groups_that_fit(widths):
        show_table(
            ["\n".join(wrap(header[column], widths[column])) for column in columns],
            [[row[column] for column in columns] for row in rows],
        )
    if summary.prices:
        baseline = summary.baseline.name
        console.out.print(f"Money is per aircraft, against {baseline}: gain + saving - cost.")


def _groups_that_fit(widths: list[int]) -> list[list[int]]:
    """Group the columns into tables that fit the terminal, each led by the titles in column 0."""
    groups = [[0, 1]]
    for column in range(2, len(widths)):
        needed = 1 + sum(widths[each] + _PADDING for each in (*groups[-1], column))
        if needed > console.out.width:
            groups.append([0])
        groups[-1].append(column)
    return groups
