"""The command `simulate`: daily policies compared on the same sample paths."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, cast

from typer import Exit, Option

import hangarplan
from hangarplan.cli import options
from hangarplan.cli.output import console
from hangarplan.cli.output.console import show_json, show_notes, show_saved
from hangarplan.cli.output.progress import progress_display
from hangarplan.cli.output.tables import show_table
from hangarplan.cli.plan import INTERRUPTED
from hangarplan.common import defaults
from hangarplan.common.folders import new_folder_name

if TYPE_CHECKING:
    from hangarplan.operations.comparison.summary import Comparison, PairedTest

POLICY_NAMES = "myopic, thrifty, adp-d, adp-ds, fixed or replan"
Schedule = Annotated[
    Path | None,
    Option(
        metavar="FILE_OR_RUN",
        help="The plan that fixed and replan keep to. By default one is made.",
    ),
]
Reliability = Annotated[
    float | None,
    Option(metavar="P", help=f"Of a plan that is made: {defaults.RELIABILITY} by default."),
]
# The table of means needs this many characters for its titles, and for each policy.
_TITLE_WIDTH = 24
_POLICY_WIDTH = 18
# The terminal shows the paired tests of these figures. The report has them all.
_TESTS_SHOWN = ("total_extra_slots", "heavy_mean_fh", "a_mean_fh")


def _lookahead_option(help: str, metavar: str) -> Any:
    """Declare a flag for one of the policies' parameters, whose default is the paper's."""
    return Option(
        help=help, metavar=metavar, rich_help_panel="Look-ahead (by default, the paper's)"
    )


@options.with_case_flags
def simulate(
    flags: options.CaseFlags,
    input_file: options.Input,
    policy: Annotated[
        list[str] | None, Option(metavar="NAME", help=f"{POLICY_NAMES}. Repeat it to compare.")
    ] = None,
    paths: Annotated[
        int, Option(metavar="N", help="Sample paths, the same for all.")
    ] = defaults.PATHS,
    noise: Annotated[
        str, Option(metavar="daily|monthly", help="How often the flying is drawn.")
    ] = defaults.NOISE,
    schedule: Schedule = None,
    reliability: Reliability = None,
    a_threshold_days: Annotated[
        int | None, _lookahead_option("No A-check by choice with more days left (21).", "N")
    ] = None,
    heavy_threshold_days: Annotated[
        int | None, _lookahead_option("Nor a heavy check (210).", "N")
    ] = None,
    discount: Annotated[
        float | None, _lookahead_option("Of each later day's cost (1).", "G")
    ] = None,
    extra_slot_penalty: Annotated[
        float | None, _lookahead_option("For an extra slot (1e5).", "FH")
    ] = None,
    wasted_slot_penalty: Annotated[
        float | None,
        _lookahead_option("For an idle slot while an extra one is foreseen (1e20).", "FH"),
    ] = None,
    samples: Annotated[
        int | None, _lookahead_option("Futures that adp-ds draws (50).", "N")
    ] = None,
    a_lookahead_days: Annotated[int | None, _lookahead_option("For A-checks (183).", "N")] = None,
    heavy_lookahead_days: Annotated[
        int | None, _lookahead_option("For heavy checks (1461).", "N")
    ] = None,
    workers: options.Workers = None,
    scheduler: options.Scheduler = None,
    seed: options.Seed = defaults.SEED,
    json: Annotated[bool, Option("--json", help="Print each policy's means as JSON.")] = False,
    out: options.OutUnlessJson = None,
) -> None:
    """Let policies decide day by day on the same sample paths, and compare them."""
    from hangarplan.operations.comparison.api import comparison_of

    with progress_display() as progress:
        simulation = hangarplan.simulate(
            hangarplan.load(input_file, **flags),
            options.split_names(policy),
            paths=paths,
            noise=cast(Any, noise),
            schedule=schedule,
            reliability=reliability,
            a_threshold_days=a_threshold_days,
            heavy_threshold_days=heavy_threshold_days,
            discount=discount,
            extra_slot_penalty=extra_slot_penalty,
            wasted_slot_penalty=wasted_slot_penalty,
            samples=samples,
            a_lookahead_days=a_lookahead_days,
            heavy_lookahead_days=heavy_lookahead_days,
            workers=workers,
            scheduler=scheduler,
            seed=seed,
            out=out or (None if json else new_folder_name("simulate-")),
            progress=progress,
        )
    comparison = comparison_of(simulation)
    if json:
        show_json(simulation.summary["policies"])
    else:
        _show_comparison(comparison)
    # With --json, standard output holds the JSON alone.
    stream = console.err if json else console.out
    show_notes(comparison.summary.notes, stream)
    show_saved(simulation.folder, stream)
    if comparison.summary.interrupted:
        raise Exit(INTERRUPTED)


def _show_comparison(comparison: "Comparison") -> None:
    from hangarplan.operations.comparison.tables import mean_rows
    from hangarplan.operations.comparison.verdict import comparison_verdict

    summary = comparison.summary
    console.out.print(" ".join(comparison_verdict(summary)), style="bold")
    header = ["Mean ± 95%" if summary.paths > 1 else "", *summary.policies]
    rows = mean_rows(comparison)
    # Policies that do not fit across the terminal go in further tables, with the titles again.
    across = max((console.out.width - _TITLE_WIDTH) // _POLICY_WIDTH, 1)
    for first in range(1, len(header), across):
        columns = slice(first, first + across)
        show_table([header[0], *header[columns]], [[row[0], *row[columns]] for row in rows])
    if summary.paired_tests:
        _show_paired_tests(summary.paired_tests)


def _show_paired_tests(tests: list["PairedTest"]) -> None:
    from hangarplan.operations.comparison.tables import FIGURES

    cells_by_pair: dict[str, dict[str, str]] = {}
    for test in tests:
        cell = FIGURES[test.figure].with_margin(test.difference, test.interval, "+")
        if test.is_significant:
            cell += "*"
        cells_by_pair.setdefault(f"{test.first} - {test.second}", {})[test.figure] = cell
    header = ["Path by path", *(FIGURES[figure].title for figure in _TESTS_SHOWN)]
    rows = [
        [pair, *(cells.get(figure, "") for figure in _TESTS_SHOWN)]
        for pair, cells in cells_by_pair.items()
    ]
    show_table(header, rows)
    console.out.print("* More than chance would explain (paired t-test, Holm, 5%).")
