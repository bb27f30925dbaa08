"""Flags that several commands share. Values are checked by the API, in one place."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from typer import Argument, Context, Option

import hangarplan

if TYPE_CHECKING:
    from hangarplan import Case


def _case(help: str, metavar: str) -> Any:
    return Option(help=help, metavar=metavar, rich_help_panel="Problem")


def search(help: str, metavar: str | None = None) -> Any:
    return Option(help=help, metavar=metavar, rich_help_panel="Search")


Input = Annotated[Path, Argument(metavar="INPUT", help="The fleet's workbook.")]
Out = Annotated[
    Path | None,
    Option(metavar="FOLDER", help="A new folder for the run.", show_default="under runs/"),
]

End = Annotated[str | None, _case("Last day of the horizon, if not the input's.", "YYYY-MM-DD")]
Hangars = Annotated[int | None, _case("Usual number of hangars, if not the input's.", "N")]
Durations = Annotated[
    str, _case("Check lengths: around the planned, or from history.", "planned|history")
]
MonthCorrelation = Annotated[float, _case("Of daily FH, between one aircraft's months.", "R")]
FleetCorrelation = Annotated[float, _case("Of daily FH, between aircraft in one month.", "R")]
Covariance = Annotated[Path | None, _case("Full covariance, in place of the two.", "FILE")]
CountFrom = Annotated[str | None, _case("Count checks and mean FH from this day.", "YYYY-MM-DD")]
ExtraSlotCost = Annotated[float, _case("Price of a hangar-day above capacity.", "FH")]
LateDayCost = Annotated[float, _case("Price of a day grounded for a check.", "FH")]

Method = Annotated[str, search("The search.", "memetic|paper|exact")]
Runs = Annotated[int, search("Independent runs; the best is kept.", "N")]
Workers = Annotated[int | None, search("Processes. By default, one a core.", "N")]
Scheduler = Annotated[str | None, search("A Dask scheduler, in place of processes.", "ADDRESS")]
Generations = Annotated[
    int | None, search("Of each run. With no time limit either, the method's own number.", "N")
]
LookaheadDays = Annotated[int, search("Plan this far past the end, and report up to it.", "N")]
TimeLimit = Annotated[float | None, search("For the search of a plan.", "SECONDS")]

Seed = Annotated[int, Option(metavar="N", help="Fixes every random draw.")]
Scenarios = Annotated[int, Option(metavar="N", help="Fresh scenarios to score on.")]

_CASE_FLAGS = (
    "end",
    "hangars",
    "durations",
    "month_correlation",
    "fleet_correlation",
    "covariance",
    "count_from",
    "extra_slot_cost",
    "late_day_cost",
)


def load_case(context: Context) -> "Case":
    """The case that a command's INPUT and problem flags describe."""
    flags = {name: context.params[name] for name in _CASE_FLAGS}
    return hangarplan.load(context.params["input_file"], **flags)
