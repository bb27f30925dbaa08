"""The command `train`: a model for planning by deep Q-learning."""

from typing import TYPE_CHECKING, Annotated

from typer import Exit, Option

import hangarplan
from hangarplan.cli import options
from hangarplan.cli.output import console
from hangarplan.cli.output.console import show_json, show_notes, show_saved
from hangarplan.cli.output.progress import progress_display
from hangarplan.cli.output.tables import show_table
from hangarplan.cli.plan import INTERRUPTED
from hangarplan.common import defaults

if TYPE_CHECKING:
    from hangarplan.studies.training.summary import HeldOut


@options.with_case_flags
def train(
    flags: options.CaseFlags,
    input_file: options.Input,
    out: options.Out = None,
    episodes: Annotated[
        int | None,
        Option(metavar="N", help="Plans to learn from. With no time limit either, a default."),
    ] = None,
    seed: options.Seed = defaults.SEED,
    time_limit: Annotated[
        float | None, Option(metavar="SECONDS", help="For training; the comparison comes on top.")
    ] = None,
    json: options.Json = False,
) -> None:
    """Train a model for `plan --method dqn`, and compare it with plain choices."""
    from hangarplan.studies.training.api import summary_of

    with progress_display() as progress:
        training = hangarplan.train(
            hangarplan.load(input_file, **flags),
            out=out,
            episodes=episodes,
            seed=seed,
            time_limit=time_limit,
            progress=progress,
        )
    summary = summary_of(training)
    if json:
        show_json(training.summary)
    else:
        console.out.print(training.verdict, style="bold")
        _show_held_out(summary.held_out)
        show_notes(summary.notes)
    # With --json, standard output holds the JSON alone.
    show_saved(training.folder, console.err if json else console.out)
    if summary.interrupted:
        raise Exit(INTERRUPTED)


def _show_held_out(held_out: "HeldOut") -> None:
    from hangarplan.studies.training.verdict import CHOICE_TITLES

    rows = []
    for choice, means in held_out.means.items():
        row = [CHOICE_TITLES[choice], f"{means.cost:,.0f}", f"{means.late_days:,.2f}"]
        if difference := held_out.dqn_minus.get(choice):
            low, high = difference.interval
            row += [f"{difference.cost:+,.0f}", f"{low:+,.0f} to {high:+,.0f}"]
        else:
            row += ["", ""]
        rows.append(row)
    interval = f"{held_out.confidence:.0%} interval"
    show_table(("Choice", "Cost, FH", "Late days", "Difference", interval), rows)
