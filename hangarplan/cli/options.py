"""Flags that several commands share. Values are checked by the API, in one place."""

from collections.abc import Callable, Collection, Mapping
from functools import wraps
from inspect import Parameter, Signature, signature
from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Option

from hangarplan.common import defaults


def _problem(help: str, metavar: str) -> Any:
    """Return a flag for the help's panel "Problem"."""
    return Option(help=help, metavar=metavar, rich_help_panel="Problem")


def _repeatable(flag: str, help: str, metavar: str) -> Any:
    return Option(flag, help=f"{help} Repeatable.", metavar=metavar, rich_help_panel="Problem")


def _reading(help: str, metavar: str) -> Any:
    """Return a flag for the help's panel "Reading"."""
    return Option(help=help, metavar=metavar, rich_help_panel="Reading")


def search_flag(help: str, metavar: str | None = None) -> Any:
    """Return a flag for the help's panel "Search"."""
    return Option(help=help, metavar=metavar, rich_help_panel="Search")


Input = Annotated[
    Path, Argument(metavar="INPUT", help="A fleet table, a project or an AIRMES workbook.")
]
Out = Annotated[
    Path | None,
    Option(metavar="FOLDER", help="A new folder for the run.", show_default="under runs/"),
]
OutUnlessJson = Annotated[
    Path | None,
    Option(metavar="FOLDER", help="A new folder. By default under runs/, or none with --json."),
]
Json = Annotated[bool, Option("--json", help="Print the summary as JSON.")]

_DAY = "YYYY-MM-DD"
Start = Annotated[str | None, _problem("Status date, if not the input's or today.", _DAY)]
DateOrder = Annotated[str | None, _reading("For dates such as 03/04/2030.", "dmy|mdy")]
Decimal = Annotated[str | None, _reading("For numbers such as 7.500.", "point|comma")]
Encoding = Annotated[str | None, _reading("For text that is not Unicode: cp1250.", "NAME")]
Columns = Annotated[
    list[str] | None,
    _repeatable("--column", "What a column is: 'C Int Hrs=limit_fh', or ignore.", "HEADER=NAME"),
]
MappingFile = Annotated[Path | None, _problem("Columns, units and rows, saved as TOML.", "FILE")]
# These flags are the keyword arguments of `load`.
_CASE_FLAGS = {
    "start": Start,
    "end": Annotated[str | None, _problem("Last day of the horizon, if not the input's.", _DAY)],
    "hangars": Annotated[int | None, _problem("Usual number of hangars, if not the input's.", "N")],
    "a_slots": Annotated[int | None, _problem("Usual A slots a day, if not the input's.", "N")],
    "allow_tolerance": Annotated[
        bool,
        Option(
            "--allow-tolerance", help="Use tolerance as a last resort.", rich_help_panel="Problem"
        ),
    ],
    "events": Annotated[
        list[str] | None,
        _repeatable("--event", "A change to the input: 'HP-101 overruns 10'.", "TEXT"),
    ],
    "pins": Annotated[
        list[str] | None,
        _repeatable("--pin", "Fix the start of an aircraft's N-th heavy check.", "TAIL:N=DATE"),
    ],
    "min_share": Annotated[
        str | None, _problem("Of its interval, to use before a C-check: 0.8 or 80%.", "SHARE")
    ],
    "commitments": Annotated[
        Path | None, _problem("Pins, windows, third parties and more.", "FILE")
    ],
    "hangar_table": Annotated[Path | None, _problem("Hangars by name, with their types.", "FILE")],
    "log": Annotated[Path | None, _problem("A utilisation log, to learn the flying from.", "FILE")],
    "past_checks": Annotated[Path | None, _problem("Past checks, to learn their lengths.", "FILE")],
    "durations": Annotated[
        str | None,
        _problem(
            "Check lengths: around the planned (default), or from history.", "planned|history"
        ),
    ],
    "month_correlation": Annotated[
        float | None, _problem("Of daily FH, between one aircraft's months.", "R")
    ],
    "fleet_correlation": Annotated[
        float | None, _problem("Of daily FH, between aircraft in one month.", "R")
    ],
    "covariance": Annotated[Path | None, _problem("Full covariance, in place of the two.", "FILE")],
    "count_from": Annotated[str | None, _problem("Count checks and mean FH from this day.", _DAY)],
    "extra_slot_cost": Annotated[
        float | None,
        _problem(
            f"Price of a slot above capacity: {defaults.INPUT.extra_slot_cost:,.0f} by default.",
            "FH",
        ),
    ],
    "late_day_cost": Annotated[
        float | None,
        _problem(f"Price of a day grounded: {defaults.INPUT.late_day_cost:,.0f} by default.", "FH"),
    ],
    "tolerance_cost": Annotated[
        float | None,
        _problem(
            f"Price of a use of tolerance: {defaults.INPUT.tolerance_cost:,.0f} by default.", "FH"
        ),
    ],
    "columns": Columns,
    "mapping": MappingFile,
    "date_order": DateOrder,
    "decimal": Decimal,
    "encoding": Encoding,
}
# A command gets those that were given, by keyword.
CaseFlags = dict[str, Any]
# A command with one of these arguments reads more tables after its case.
_LATER_FILES = ("schedule", "previous")

Method = Annotated[str, search_flag("The search.", "memetic|paper|exact")]
Runs = Annotated[int, search_flag("Independent runs; the best is kept.", "N")]
Workers = Annotated[int | None, search_flag("Processes. By default, one a core.", "N")]
Scheduler = Annotated[
    str | None, search_flag("A Dask scheduler, in place of processes.", "ADDRESS")
]
Generations = Annotated[
    int | None, search_flag("Of each run. With no time limit either, the method's own number.", "N")
]
LookaheadDays = Annotated[int, search_flag("Plan this far past the end, and report up to it.", "N")]
TimeLimit = Annotated[float | None, search_flag("For the search of a plan.", "SECONDS")]

Seed = Annotated[int, Option(metavar="N", help="Fixes every random draw.")]
Scenarios = Annotated[int, Option(metavar="N", help="Fresh scenarios to score on.")]


def split_names(given: list[str] | None) -> list[str]:
    """Return the names given to a flag that may be repeated, or may hold several with commas."""
    return [name.strip() for names in given or () for name in names.split(",")]


Command = Callable[..., None]


def with_flags(known: Mapping[str, Any], switches: Collection[str]) -> Callable[[Command], Command]:
    """Return a decorator that adds a group of flags to a command.

    Typer sees each of the `known` flags as a parameter. The command itself has one parameter,
    `flags`, which gets those that were given. The `switches` take no value, and default to False.
    """

    def decorate(command: Command) -> Command:
        @wraps(command)
        def run(**values: Any) -> None:
            flags = {name: values.pop(name) for name in known}
            given = {name: value for name, value in flags.items() if value is not None}
            command(flags=given, **values)

        own = [each for each in signature(command).parameters.values() if each.name != "flags"]
        added = [
            Parameter(
                name,
                Parameter.KEYWORD_ONLY,
                default=False if name in switches else None,
                annotation=annotation,
            )
            for name, annotation in known.items()
        ]
        run.__signature__ = Signature([*own, *added])  # type: ignore[attr-defined]
        run.__annotations__ = {each.name: each.annotation for each in (*own, *added)}
        return run

    return decorate


def with_case_flags(command: Command) -> Command:
    """Give a command the flags that say how its input is read."""

    @wraps(command)
    def run(flags: CaseFlags, **values: Any) -> None:
        is_mapped = "columns" in flags or "mapping" in flags
        if is_mapped and not any(map(values.get, _LATER_FILES)):
            from hangarplan.inputs.reading.mapping_text import CaseColumns

            flags["columns"] = CaseColumns(flags.get("columns", ()))
        command(flags=flags, **values)

    return with_flags(_CASE_FLAGS, ["allow_tolerance"])(run)
