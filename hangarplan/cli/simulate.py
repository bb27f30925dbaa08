"""`simulate`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, cast

from typer import Exit, Option

import hangarplan
from hangarplan.cli import options, terminal
from hangarplan.cli.plan import INTERRUPTED
from hangarplan.common import defaults
from hangarplan.common.folders import new_folder_name

if TYPE_CHECKING:
    from hangarplan import Simulation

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
_TITLE_WIDTH, _COLUMN_WIDTH = 24, 18
_TESTS_SHOWN = ("total_extra_slots", "heavy_mean_fh", "a_mean_fh")


def _paper(help: str, metavar: str) -> Any:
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
    paths: Annotated[int, Option(metavar="N", help="Sample paths, the same for all.")] = 100,
    noise: Annotated[
        str, Option(metavar="daily|monthly", help="How often the flying is drawn.")
    ] = "daily",
    schedule: Schedule = None,
    reliability: Reliability = None,
    a_threshold_days: Annotated[
        int | None, _paper("No A-check by choice with more days left (21).", "N")
    ] = None,
    heavy_threshold_days: Annotated[int | None, _paper("Nor a heavy check (210).", "N")] = None,
    discount: Annotated[float | None, _paper("Of each later day's cost (1).", "G")] = None,
    extra_slot_penalty: Annotated[float | None, _paper("For an extra slot (1e5).", "FH")] = None,
    wasted_slot_penalty: Annotated[
        float | None, _paper("For an idle slot while an extra one is foreseen (1e20).", "FH")
    ] = None,
    samples: Annotated[int | None, _paper("Futures that adp-ds draws (50).", "N")] = None,
    a_lookahead_days: Annotated[int | None, _paper("For A-checks (183).", "N")] = None,
    heavy_lookahead_days: Annotated[int | None, _paper("For heavy checks (1461).", "N")] = None,
    workers: options.Workers = None,
    scheduler: options.Scheduler = None,
    seed: options.Seed = 0,
    json: Annotated[bool, Option("--json", help="Print each policy's means as JSON.")] = False,
    out: options.OutUnlessJson = None,
) -> None:
    """Let policies decide day by day on the same sample paths, and compare them."""
    with terminal.progress() as progress:
        simulation = hangarplan.simulate(
            hangarplan.load(input_file, **flags),
            options.names_in(policy),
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
    if json:
        terminal.show_json(simulation.summary["policies"])
    else:
        _show(simulation)
    console = terminal.err if json else terminal.out
    terminal.show_notes(simulation.summary["notes"], console)
    terminal.show_saved(simulation.folder, console)
    if simulation.summary["interrupted"]:
        raise Exit(INTERRUPTED)


def _show(simulation: "Simulation") -> None:
    from hangarplan.operations.comparison.report import (
        FIGURES,
        comparison_verdict,
        is_significant,
        mean_rows,
    )

    summary, rows = simulation.summary, mean_rows(simulation._comparison)
    terminal.out.print(" ".join(comparison_verdict(simulation._comparison)), style="bold")
    header = ["Mean ± 95%" if summary["paths"] > 1 else "", *summary["policies"]]
    across = max((terminal.out.width - _TITLE_WIDTH) // _COLUMN_WIDTH, 1)
    for first in range(1, len(header), across):
        part = [[row[0], *row[first : first + across]] for row in (header, *rows)]
        terminal.show_table(part[0], part[1:])
    pairs: dict[str, dict[str, str]] = {}
    for test in summary["paired_tests"]:
        words = FIGURES[test["figure"]].with_margin(test["difference"], test["interval"], "+")
        pair = pairs.setdefault(f"{test['first']} - {test['second']}", {})
        pair[test["figure"]] = words + "*" * is_significant(test)
    if pairs:
        terminal.show_table(
            ["Path by path", *(FIGURES[name].title for name in _TESTS_SHOWN)],
            [[pair, *(own.get(name, "") for name in _TESTS_SHOWN)] for pair, own in pairs.items()],
        )
        terminal.out.print("* More than chance would explain (paired t-test, Holm, 5%).")
