"""The command `evaluate`."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Exit, Option

import hangarplan
from hangarplan.cli import options
from hangarplan.cli.output.console import show_json
from hangarplan.cli.output.progress import progress_display
from hangarplan.cli.output.run_result import show_result
from hangarplan.common import defaults
from hangarplan.common.folders import check_free

# The command exits with this status if the schedule breaks a rule or a commitment.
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
    seed: options.Seed = defaults.SEED,
    json: Annotated[bool, Option("--json", help="Print the summary as JSON.")] = False,
    out: Annotated[
        Path | None, Option(metavar="FOLDER", help="Also write a run folder, with a report.")
    ] = None,
) -> None:
    """Score any schedule. The exit status is 1 if it breaks a rule or a commitment."""
    from hangarplan.planning.result import outcome_of
    from hangarplan.scoring.run import Run

    if out is not None:
        check_free(out)
    with progress_display() as progress:
        case = hangarplan.load(input_file, **flags)
        result = hangarplan.evaluate(
            case, schedule, scenarios=scenarios, seed=seed, progress=None if json else progress
        )
        outcome = outcome_of(result)
        if out is not None and isinstance(outcome, Run):
            result.save(out)
    if json:
        show_json(result.summary)
    else:
        show_result(result)
    if outcome.summary.broken_rules or outcome.summary.breaches:
        raise Exit(RULE_BROKEN)
