"""The command `example-tasks`."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

import hangarplan
from hangarplan.cli import options
from hangarplan.cli.output import console
from hangarplan.cli.output.progress import progress_display
from hangarplan.common import defaults


@options.with_case_flags
def example_tasks(
    flags: options.CaseFlags,
    input_file: options.Input,
    path: Annotated[Path, Argument(metavar="PATH", help="A new .xlsx file or folder.")],
    rows: Annotated[
        int, Option(metavar="N", help="Task rows for each aircraft.")
    ] = defaults.EXAMPLE_TASK_ROWS,
    seed: options.Seed = defaults.SEED,
) -> None:
    """Write generated tasks and a roster for a fleet, to try `tasks` on."""
    from hangarplan.inputs.case import loaded_case_of
    from hangarplan.tasks.inputs.example.writer import write_example_tasks

    with progress_display() as progress:
        case = hangarplan.load(input_file, **flags)
        written = write_example_tasks(
            loaded_case_of(case), path, rows=rows, seed=seed, watch=progress
        )
    fleet_size = len(case.tails)
    console.out.print(
        f"Wrote {written}: {rows * fleet_size:,} generated task rows for {fleet_size} aircraft, "
        f"as they stand on {case.start}.",
        soft_wrap=True,
    )
