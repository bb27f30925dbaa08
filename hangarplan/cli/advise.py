"""The command `advise`: which checks to start today and this week."""

import textwrap
from typing import TYPE_CHECKING, Annotated

from typer import Option

import hangarplan
from hangarplan.cli import options
from hangarplan.cli.output import console
from hangarplan.cli.output.console import show_json, show_notes
from hangarplan.cli.output.progress import progress_display
from hangarplan.cli.simulate import POLICY_NAMES, Reliability, Schedule
from hangarplan.common import defaults

if TYPE_CHECKING:
    from hangarplan import Advice
    from hangarplan.operations.advice.summary import AdvisedCheck

# A check's reasons are indented under its title.
_INDENT = " " * 6
# Reasons are wrapped at no fewer characters than this, however narrow the terminal.
_LEAST_WIDTH = 20
# Unlike those of `strftime`, these names do not depend on the locale.
_WEEKDAYS = ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun")


@options.with_case_flags
def advise(
    flags: options.CaseFlags,
    input_file: options.Input,
    days: Annotated[
        int, Option(metavar="N", help="Days to advise on, today included.")
    ] = defaults.ADVICE_DAYS,
    policy: Annotated[
        str, Option(metavar="NAME", help=f"{POLICY_NAMES}.")
    ] = defaults.ADVICE_POLICY,
    schedule: Schedule = None,
    reliability: Reliability = None,
    workers: options.Workers = None,
    seed: options.Seed = defaults.SEED,
    json: Annotated[bool, Option("--json", help="Print the advice as JSON.")] = False,
) -> None:
    """Say which checks to start today (the status date) and this week, and why."""
    with progress_display() as progress:
        advice = hangarplan.advise(
            hangarplan.load(input_file, **flags),
            days=days,
            policy=policy,
            schedule=schedule,
            reliability=reliability,
            workers=workers,
            seed=seed,
            progress=progress,
        )
    if json:
        show_json(advice.summary)
    else:
        _show_advice(advice)


def _show_advice(advice: "Advice") -> None:
    from hangarplan.operations.advice.api import summary_of

    summary = summary_of(advice)
    console.out.print(advice.verdict, style="bold")
    if summary.overdue:
        console.out.print("\nOverdue:", style="bold")
    for overdue in summary.overdue:
        _show_entry(overdue.tail, overdue.reasons)
    _show_checks(f"Today (the status date), as the policy {summary.policy} decides", summary.today)
    _show_checks(f"Up to {summary.until}, if the fleet flies as forecast", summary.later)
    _show_checks("Next, if the fleet flies as forecast", summary.next)
    console.out.print()
    show_notes(summary.notes)


def _show_checks(heading: str, checks: list["AdvisedCheck"]) -> None:
    if checks:
        console.out.print(f"\n{heading}:", style="bold")
    for check in checks:
        weekday = _WEEKDAYS[check.start.weekday()]
        title = f"{weekday} {check.start}  {check.tail}: {check.check}-check"
        if check.is_heavy:
            title += f" {check.label}, to {check.end}"
        _show_entry(title, check.reasons)


def _show_entry(title: str, reasons: list[str]) -> None:
    console.out.print(f"  {title}", soft_wrap=True)
    width = max(console.out.width - len(_INDENT), _LEAST_WIDTH)
    # Tails and dates have hyphens, and are kept whole.
    for line in textwrap.wrap(" ".join(reasons), width, break_on_hyphens=False):
        console.out.print(_INDENT + line, soft_wrap=True)
