"""Flags that the line commands share."""

from pathlib import Path
from typing import Annotated, Any

from typer import Option

from hangarplan.cli import options
from hangarplan.line.experiments.experiment import Experiment

# The help states the defaults of the paper's base experiment.
_BASE = Experiment()
_BASE_NOTICE = ",".join(f"{days:g}" for days in _BASE.notice)


def _experiment_option(help_text: str, metavar: str) -> Any:
    return Option(help=help_text, metavar=metavar, rich_help_panel="Experiment")


def _experiment_switch(flag: str, help_text: str) -> Any:
    return Annotated[bool, Option(flag, help=help_text, rich_help_panel="Experiment")]


def _price_option(what: str, default: float) -> Any:
    return Option(metavar="PRICE", help=f"{what}: {default:,g} by default.")


Tomorrow = Annotated[str | None, Option(metavar="YYYY-MM-DD", help="The flying day.")]
Places = Annotated[int | None, Option(metavar="N", help="Aircraft that the base takes a night.")]
GroundingCost = Annotated[
    float | None, _price_option("Of an aircraft for a day", _BASE.prices.grounding)
]
OutsourcedHourCost = Annotated[
    float | None, _price_option("Of an hour of an expired task", _BASE.prices.outsourced_hour)
]
ValuesFile = Annotated[
    Path | None, Option(metavar="FILE", help="For vfa and vfa-rh, from `line train`.")
]
NightTimeLimit = Annotated[float, Option(metavar="SECONDS", help="For one night's solve.")]

_SWITCHES = {
    "short_notice": _experiment_switch("--short-notice", "Tasks give half the notice."),
    "fixed_tails": _experiment_switch("--fixed-tails", "Assign all lines before the first day."),
    "split_resources": _experiment_switch(
        "--split-resources", "Each half-fleet has its own labour."
    ),
    "split_lines": _experiment_switch("--split-lines", "Each half-fleet has its own lines."),
}
# These are the keyword arguments of `line_experiment`.
_EXPERIMENT_FLAGS = {
    "aircraft": Annotated[
        int | None, _experiment_option(f"The fleet's size ({_BASE.aircraft}).", "N")
    ],
    "days": Annotated[int | None, _experiment_option(f"Of each path ({_BASE.days}).", "N")],
    "places": Annotated[
        int | None, _experiment_option("In the base (two thirds of the fleet).", "N")
    ],
    "tasks_per_day": Annotated[
        float | None,
        _experiment_option(f"New ones, for each aircraft ({_BASE.tasks_per_day:g}).", "N"),
    ],
    "critical_share": Annotated[
        str | None, _experiment_option(f"Of the tasks ({_BASE.critical_share:.0%}).", "SHARE")
    ],
    "notice": Annotated[
        str | None, _experiment_option(f"Least, likeliest and most days ({_BASE_NOTICE}).", "A,B,C")
    ],
    "congestion": Annotated[
        str | None,
        _experiment_option(f"Labour needed over rostered ({_BASE.congestion:.0%}).", "SHARE"),
    ],
    **_SWITCHES,
    "distributions": Annotated[
        Path | None, _experiment_option("Your task sizes and flight times.", "FILE")
    ],
    "grounding_cost": GroundingCost,
    "outsourced_hour_cost": OutsourcedHourCost,
    "decimal": options.Decimal,
    "encoding": options.Encoding,
}
# This decorator gives a command all of those flags, and passes it the ones given as `flags`.
with_experiment_flags = options.with_flags(_EXPERIMENT_FLAGS, _SWITCHES)
