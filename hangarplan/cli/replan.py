"""The commands `replan` and `diff`."""

from pathlib import Path
from typing import Annotated, Any, cast

from typer import Argument, Option

import hangarplan
from hangarplan.cli import options
from hangarplan.cli.output import console
from hangarplan.cli.output.console import show_json, show_notes, show_saved
from hangarplan.cli.output.progress import progress_display
from hangarplan.cli.output.run_result import show_changes
from hangarplan.cli.output.tables import show_table
from hangarplan.cli.plan import show_planned
from hangarplan.common import defaults
from hangarplan.common.folders import new_folder_name


@options.with_case_flags
def replan(
    flags: options.CaseFlags,
    input_file: options.Input,
    previous: Annotated[
        Path,
        Option(metavar="SCHEDULE_OR_RUN", help="The old plan. A run's settings carry over."),
    ],
    freeze_days: Annotated[
        int, Option(metavar="N", help="No check moves into or out of the first N days.")
    ] = defaults.FREEZE_DAYS,
    change_cost: Annotated[
        float, Option(metavar="FH", help="The price of moving one check.")
    ] = defaults.CHANGE_COST,
    out: options.Out = None,
    reliability: Annotated[
        float | None,
        options.search_flag(f"To restore: the old run's, or {defaults.RELIABILITY}.", "P"),
    ] = None,
    nominal: Annotated[
        bool,
        Option("--nominal", help="Hold in the nominal scenario alone.", rich_help_panel="Search"),
    ] = False,
    checks: Annotated[
        str | None, options.search_flag("By default, those that the old plan lists.", "heavy|all")
    ] = None,
    lookahead_days: Annotated[
        int | None, options.search_flag("Plan this far past the end: as in the old run.", "N")
    ] = None,
    runs: options.Runs = defaults.REPLAN_RUNS,
    workers: options.Workers = None,
    generations: options.Generations = None,
    time_limit: options.TimeLimit = None,
    seed: Annotated[
        int | None, Option(metavar="N", help=f"The old run's, or {defaults.SEED}.")
    ] = None,
    scenarios: options.Scenarios = defaults.SCENARIOS,
) -> None:
    """Say whether an old plan still holds, and restore it with few moves if it does not."""
    from hangarplan.planning.replanning.carry_over import load_for_replanning
    from hangarplan.planning.replanning.old_plan import run_behind

    with progress_display() as progress:
        old_run = run_behind(previous)
        result = hangarplan.replan(
            load_for_replanning(input_file, flags, old_run),
            # As a result, the run is not read from its folder a second time.
            hangarplan.Result(old_run, previous) if old_run else previous,
            freeze_days=freeze_days,
            change_cost=change_cost,
            checks=cast(Any, checks),
            nominal=nominal or None,
            reliability=reliability,
            lookahead_days=lookahead_days,
            runs=runs,
            workers=workers,
            seed=seed,
            generations=generations,
            time_limit=time_limit,
            scenarios=scenarios,
            out=out or new_folder_name(),
            progress=progress,
        )
    show_planned(result)


def diff(
    old: Annotated[Path, Argument(metavar="A", help="The old run, or a schedule.")],
    new: Annotated[Path, Argument(metavar="B", help="The new run.")],
    out: Annotated[
        Path | None,
        Option(metavar="FOLDER", help="A new folder for the changes.", show_default="under runs/"),
    ] = None,
    json: Annotated[
        bool, Option("--json", help="Print the summary as JSON. Only --out then writes a folder.")
    ] = False,
) -> None:
    """List the checks that differ between two runs, with reasons and a picture."""
    from hangarplan.planning.replanning.compare import compare
    from hangarplan.planning.replanning.report import figure_rows
    from hangarplan.planning.result import run_of
    from hangarplan.reports.verdict_changes import change_words

    if out is None and not json:
        out = new_folder_name("diff-")
    summary, folder = compare(old, run_of(new), out)
    if json:
        show_json(summary.as_dict())
        return
    console.out.print(" ".join(change_words(summary)), style="bold")
    show_changes(summary.changes)
    show_table(("", "Old", "New"), figure_rows(summary))
    show_notes(summary.notes)
    show_saved(folder)
