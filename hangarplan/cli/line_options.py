"""Flags that the line commands share."""

from pathlib import Path
from typing import Annotated, Any

from typer import Option

from hangarplan.cli import options


def _value(help: str, metavar: str) -> Any:
    return Option(help=help, metavar=metavar, rich_help_panel="Experiment")


def _further(flag: str, help: str) -> Any:
    return Annotated[bool, Option(flag, help=help, rich_help_panel="Experiment")]


Tomorrow = Annotated[str | None, Option(metavar="YYYY-MM-DD", help="The flying day.")]
Places = Annotated[int | None, Option(metavar="N", help="Aircraft that the base takes a night.")]
GroundingCost = Annotated[
    float | None, Option(metavar="PRICE", help="Of an aircraft for a day: 100,000 by default.")
]
HourCost = Annotated[
    float | None, Option(metavar="PRICE", help="Of an hour of an expired task: 75 by default.")
]
Values = Annotated[
    Path | None, Option(metavar="FILE", help="For vfa and vfa-rh, from `line train`.")
]
NightLimit = Annotated[float, Option(metavar="SECONDS", help="For one night's solve.")]

_SWITCHES = {
    "short_notice": _further("--short-notice", "Tasks give half the notice."),
    "fixed_tails": _further("--fixed-tails", "Assign all lines before the first day."),
    "split_resources": _further("--split-resources", "Each half-fleet has its own labour."),
    "split_lines": _further("--split-lines", "Each half-fleet has its own lines."),
}
# The keyword arguments of `line_experiment`.
_EXPERIMENT_FLAGS = {
    "aircraft": Annotated[int | None, _value("The fleet's size (30).", "N")],
    "days": Annotated[int | None, _value("Of each path (30).", "N")],
    "places": Annotated[int | None, _value("In the base (two thirds of the fleet).", "N")],
    "tasks_per_day": Annotated[float | None, _value("New ones, for each aircraft (3).", "N")],
    "critical_share": Annotated[str | None, _value("Of the tasks (40%).", "SHARE")],
    "notice": Annotated[str | None, _value("Least, likeliest and most days (1,10,30).", "A,B,C")],
    "congestion": Annotated[str | None, _value("Labour needed over rostered (100%).", "SHARE")],
    **_SWITCHES,
    "distributions": Annotated[Path | None, _value("Your task sizes and flight times.", "FILE")],
    "grounding_cost": GroundingCost,
    "outsourced_hour_cost": HourCost,
    "decimal": options.Decimal,
    "encoding": options.Encoding,
}
with_experiment_flags = options.with_flags(_EXPERIMENT_FLAGS, _SWITCHES)
