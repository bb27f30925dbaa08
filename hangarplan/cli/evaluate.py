"""`evaluate`."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Exit, Option

import hangarplan
from hangarplan.cli import options, terminal
from hangarplan.common import defaults
from hangarplan.common.folders import check_free

RULE_BROKEN = 1


@options.with_case_flags
def evaluate(
    flags: options.CaseFlags,
    input_file: options.Input,
    schedule: Annotated[
        Path,
        Argument(metavar="SCHEDULE", help="A table of tail, check and start, or a run folder."),
    ],
    scenarios: options.Scenarios = defaults.SCENARIOS,
    seed: options.Seed = 0,
    json: Annotated[bool, Option("--json", help="Print the summary as JSON.")] = False,
    out: Annotated[
        Path | None, Option(metavar="FOLDER", help="Also write a run folder, with a report.")
    ] = None,
) -> None:
    """Score any schedule. The exit status is 1 if it breaks a rule or a commitment."""
    if out is not None:
        check_free(out)
    with terminal.progress() as progress:
        case = hangarplan.load(input_file, **flags)
        result = hangarplan.evaluate(
            case, schedule, scenarios=scenarios, seed=seed, progress=None if json else progress
        )
        if out is not None and "nominal" in result.summary:
            result.save(out)
    if json:
        terminal.show_json(result.summary)
    else:
        terminal.show_result(result)
    if result.summary["broken_rules"] or result.summary["breaches"]:
        raise Exit(RULE_BROKEN)
