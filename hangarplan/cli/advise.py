"""`advise`."""

import textwrap
from datetime import date
from typing import Annotated, Any

from typer import Option

import hangarplan
from hangarplan.cli import options, terminal
from hangarplan.cli.simulate import POLICY_NAMES, Reliability, Schedule

_INDENT = " " * 6
_WEEKDAYS = ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun")


@options.with_case_flags
def advise(
    flags: options.CaseFlags,
    input_file: options.Input,
    days: Annotated[int, Option(metavar="N", help="Days to advise on, today included.")] = 7,
    policy: Annotated[str, Option(metavar="NAME", help=f"{POLICY_NAMES}.")] = "replan",
    schedule: Schedule = None,
    reliability: Reliability = None,
    workers: options.Workers = None,
    seed: options.Seed = 0,
    json: Annotated[bool, Option("--json", help="Print the advice as JSON.")] = False,
) -> None:
    """Say which checks to start today (the status date) and this week, and why."""
    with terminal.progress() as progress:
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
    summary = advice.summary
    if json:
        terminal.show_json(summary)
        return
    terminal.out.print(advice.verdict, style="bold")
    headings = {
        "overdue": "Overdue",
        "today": f"Today (the status date), as the policy {policy} decides",
        "later": f"Up to {summary['until']}, if the fleet flies as forecast",
        "next": "Next, if the fleet flies as forecast",
    }
    for part, heading in headings.items():
        if summary[part]:
            terminal.out.print(f"\n{heading}:", style="bold")
        for row in summary[part]:
            terminal.out.print(
                f"  {row['tail'] if part == 'overdue' else _title(row)}", soft_wrap=True
            )
            width = max(terminal.out.width - len(_INDENT), 20)
            for line in textwrap.wrap(" ".join(row["reasons"]), width, break_on_hyphens=False):
                terminal.out.print(_INDENT + line, soft_wrap=True)
    terminal.out.print()
    terminal.show_notes(summary["notes"])


def _title(row: dict[str, Any]) -> str:
    day = f"{_WEEKDAYS[date.fromisoformat(row['start']).weekday()]} {row['start']}"
    heavy = f" {row['label']}, to {row['end']}" if row["check"] in "CD" else ""
    return f"{day}  {row['tail']}: {row['check']}-check{heavy}"
