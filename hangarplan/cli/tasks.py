"""The command `tasks`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, cast

from typer import Argument, Exit, Option

import hangarplan
from hangarplan.cli import options
from hangarplan.cli.output import console
from hangarplan.cli.output.console import show_json, show_notes, show_saved, show_warnings
from hangarplan.cli.output.progress import progress_display
from hangarplan.cli.output.tables import show_table
from hangarplan.cli.plan import INTERRUPTED
from hangarplan.common import defaults
from hangarplan.common.folders import check_free, new_folder_name
from hangarplan.common.notes import Rank, of_rank, rank_of

if TYPE_CHECKING:
    from hangarplan import Allocation

# The terminal shows this many of the largest shortages.
_SHORTAGES_SHOWN = 10


def _labour_option(help: str, metavar: str) -> Any:
    return Option(help=help, metavar=metavar, rich_help_panel="Labour and shifts")


@options.with_case_flags
def tasks(
    flags: options.CaseFlags,
    input_file: options.Input,
    schedule: Annotated[
        Path,
        Argument(metavar="SCHEDULE", help="A table of tail, check and start, or a run folder."),
    ],
    task_list: Annotated[
        Path, Argument(metavar="TASKS", help="A task workbook, or a folder of its tables.")
    ],
    urgent: Annotated[
        Path | None, Option(metavar="FILE", help="One-off tasks, each with its due date.")
    ] = None,
    method: Annotated[
        str, options.search_flag("The search.", "improved|wfd|exact")
    ] = defaults.TASK_METHOD,
    time_limit: Annotated[float | None, options.search_flag("For the search.", "SECONDS")] = None,
    shift_days: Annotated[
        int, _labour_option("Plan the shifts of this many days.", "N")
    ] = defaults.SHIFT_DAYS,
    most_per_task: Annotated[
        int, _labour_option("Technicians on one task at once.", "N")
    ] = defaults.MOST_PER_TASK,
    shift_shares: Annotated[
        str, _labour_option("Percent of the technicians: morning, afternoon, night.", "M,A,N")
    ] = defaults.SHIFT_SHARES,
    hours_a_day: Annotated[
        float | None,
        _labour_option(
            f"That one technician spends on tasks: {defaults.HOURS_A_DAY:g} by default.", "HOURS"
        ),
    ] = None,
    extra_hour_cost: Annotated[
        float, _labour_option("Of an hour above capacity, in hours at the usual rate.", "TIMES")
    ] = defaults.EXTRA_HOUR_COST,
    workers: Annotated[
        int | None, Option(metavar="N", help="To write the workbooks. By default, one a core.")
    ] = None,
    seed: options.Seed = defaults.SEED,
    json: options.Json = False,
    out: options.OutUnlessJson = None,
) -> None:
    """Allocate tasks to a schedule's checks, and plan the coming shifts."""
    from hangarplan.tasks.api import summary_of

    if out is not None:
        check_free(out)
    with progress_display() as progress:
        allocation = hangarplan.allocate(
            hangarplan.load(input_file, **flags),
            schedule,
            task_list,
            urgent=urgent,
            method=cast(Any, method),
            shift_days=shift_days,
            most_per_task=most_per_task,
            shift_shares=shift_shares,
            hours_a_day=hours_a_day,
            extra_hour_cost=extra_hour_cost,
            time_limit=time_limit,
            seed=seed,
            workers=workers,
            out=out or (None if json else new_folder_name("tasks-")),
            progress=progress,
        )
    summary = summary_of(allocation)
    if json:
        show_json(summary.as_dict())
    else:
        console.out.print(allocation.verdict, style="bold")
        show_warnings(of_rank(summary.notes, Rank.WARNING))
        _show_shortages(allocation)
        show_notes([note for note in summary.notes if rank_of(note) is not Rank.WARNING])
    show_saved(allocation.folder, console.err if json else console.out)
    if summary.interrupted:
        raise Exit(INTERRUPTED)


def _show_shortages(allocation: "Allocation") -> None:
    from hangarplan.reports.columns import records
    from hangarplan.tasks.api import shortages_of
    from hangarplan.tasks.reports.labour import largest_shortages
    from hangarplan.tasks.reports.verdict import format_hours

    shortages = shortages_of(allocation)
    rows = [
        (
            row["skill"],
            row["crew"],
            str(row["start"]),
            str(row["end"]),
            format_hours(row["extra_hours"]),
        )
        for row in records(largest_shortages(shortages, _SHORTAGES_SHOWN))
    ]
    if rows:
        show_table(("Short of", "Crew", "From", "To", "Hours"), rows)
    not_shown = len(shortages["skill"]) - len(rows)
    if not_shown:
        console.out.print(f"  And {not_shown:,} more, none larger, in shortages.csv.")
