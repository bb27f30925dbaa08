"""`train`."""

from typing import TYPE_CHECKING, Annotated

from typer import Exit, Option

import hangarplan
from hangarplan.cli import options, terminal
from hangarplan.cli.plan import INTERRUPTED

if TYPE_CHECKING:
    from hangarplan.studies.training.api import Training


@options.with_case_flags
def train(
    flags: options.CaseFlags,
    input_file: options.Input,
    out: options.Out = None,
    episodes: Annotated[
        int | None,
        Option(metavar="N", help="Plans to learn from. With no time limit either, a default."),
    ] = None,
    seed: options.Seed = 0,
    time_limit: Annotated[
        float | None, Option(metavar="SECONDS", help="For training; the comparison comes on top.")
    ] = None,
    json: options.Json = False,
) -> None:
    """Train a model for `plan --method dqn`, and compare it with plain choices."""
    from hangarplan.studies.training import api as training

    with terminal.progress() as progress:
        trained = training.train(
            hangarplan.load(input_file, **flags),
            out=out,
            episodes=episodes,
            seed=seed,
            time_limit=time_limit,
            progress=progress,
        )
    if json:
        terminal.show_json(trained.summary)
    else:
        _show(trained)
    # Standard output may be JSON alone.
    terminal.show_saved(trained.folder, terminal.err if json else terminal.out)
    if trained.summary["interrupted"]:
        raise Exit(INTERRUPTED)


def _show(trained: "Training") -> None:
    from hangarplan.studies.training.report import NAMES

    held_out, rows = trained.summary["held_out"], []
    for name, means in held_out["means"].items():
        row = [NAMES[name], f"{means['cost']:,.0f}", f"{means['late_days']:,.2f}", "", ""]
        if difference := held_out["dqn_minus"].get(name):
            low, high = difference["interval"]
            row[-2:] = f"{difference['cost']:+,.0f}", f"{low:+,.0f} to {high:+,.0f}"
        rows.append(row)
    terminal.out.print(trained.verdict, style="bold")
    interval = f"{held_out['confidence']:.0%} interval"
    terminal.show_table(("Choice", "Cost, FH", "Late days", "Difference", interval), rows)
    terminal.show_notes(trained.summary["notes"])
