"""The flags of the line commands, checked."""

from collections.abc import Sequence
from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field

from hangarplan.common.errors import InputError
from hangarplan.common.folders import AnyPath
from hangarplan.common.settings import Price, Settings
from hangarplan.line.experiment import NOTICE, SHORT_NOTICE, Distributions, Experiment
from hangarplan.line.horizon import ValueFunction
from hangarplan.line.inputs.distributions import read_distributions
from hangarplan.line.night import Prices
from hangarplan.line.policies import HEURISTIC, TRAINED
from hangarplan.line.value_files import SHIPPED_NOTE, read_values

_MOST_TASKS, _MOST_NOTICE = 500_000, 365


def _ratio(value: Any) -> Any:
    try:
        return float(str(value).strip().removesuffix("%")) / (100 if "%" in str(value) else 1)
    except ValueError:
        raise ValueError("should be a share, such as 0.95 or 95%") from None


def _congestion(value: Any) -> Any:
    if not 0.1 <= (share := _ratio(value)) <= 5:
        raise ValueError("should be from 10% to 500%, such as 0.95 or 95%")
    return share


def _notice(value: Any) -> tuple[float, float, float]:
    try:
        least, likeliest, most = map(float, value.split(",") if isinstance(value, str) else value)
        if 0 <= least <= likeliest <= most <= _MOST_NOTICE and least < most:
            return least, likeliest, most
    except (TypeError, ValueError):
        pass
    raise ValueError("should be the least, likeliest and most days, such as 1,10,30")


class _ExperimentFlags(Settings):
    aircraft: Annotated[int, Field(ge=1, le=1_000)]
    days: Annotated[int, Field(ge=1, le=366)]
    places: Annotated[int, Field(ge=0, le=1_000)] | None
    tasks_per_day: Annotated[float, Field(gt=0, le=100)]
    critical_share: Annotated[float, Field(ge=0, le=1), BeforeValidator(_ratio)]
    notice: Annotated[tuple[float, float, float], BeforeValidator(_notice)]
    congestion: Annotated[float, BeforeValidator(_congestion)]
    grounding_cost: Price
    outsourced_hour_cost: Price


class Effort(Settings):
    time_limit: Annotated[float, Field(gt=0, le=1e6)]
    seed: Annotated[int, Field(ge=0)] = 0
    paths: Annotated[int, Field(ge=1, le=100_000)] = 1
    rounds: Annotated[int, Field(ge=1, le=1_000)] = 1


def line_experiment(
    *,
    aircraft: int = Experiment.aircraft,
    days: int = Experiment.days,
    places: int | None = None,
    tasks_per_day: float = Experiment.tasks_per_day,
    critical_share: float | str = Experiment.critical_share,
    notice: Sequence[float] | str | None = None,
    short_notice: bool = False,
    congestion: float | str = Experiment.congestion,
    fixed_tails: bool = False,
    split_resources: bool = False,
    split_lines: bool = False,
    distributions: AnyPath | None = None,
    grounding_cost: float = Prices().grounding,
    outsourced_hour_cost: float = Prices().outsourced_hour,
    decimal: Literal["point", "comma"] | None = None,
    encoding: str | None = None,
) -> Experiment:
    """An experiment for `line_simulate` and `line_train`; by default the paper's base experiment.

    Args:
        aircraft: The fleet's size, and the number of lines each day.
        days: Of each path.
        places: Aircraft that the base takes in a night; by default two thirds of the fleet.
        tasks_per_day: The mean number that come up for each aircraft.
        critical_share: Of the tasks.
        notice: The least, likeliest and most days until a new task is due; (1, 10, 30) by default.
        short_notice: Half of that, as in the paper's first further experiment.
        congestion: The mean labour needed, as a share of the labour rostered.
        fixed_tails: Assign all the lines before the first day.
        split_resources: Give each half of the fleet its own labour and places.
        split_lines: Give each half of the fleet its own lines.
        distributions: A table of task sizes and flight times, in place of the default ones.
        grounding_cost: Of an aircraft for a day.
        outsourced_hour_cost: Of an hour of a normal task that expires.
        decimal: For numbers such as 7.500 in that table.
        encoding: Of that table, if it is not Unicode.
    """
    if short_notice and notice is not None:
        raise InputError("--short-notice cannot go with --notice: leave one of them out")
    flags = _ExperimentFlags.checked(
        aircraft=aircraft,
        days=days,
        places=places,
        tasks_per_day=tasks_per_day,
        critical_share=critical_share,
        notice=notice if notice is not None else SHORT_NOTICE if short_notice else NOTICE,
        congestion=congestion,
        grounding_cost=grounding_cost,
        outsourced_hour_cost=outsourced_hour_cost,
    )
    if flags.aircraft < 2 and (split_lines or split_resources):
        raise InputError("--aircraft 1: a fleet of one cannot be split")
    if flags.aircraft * flags.tasks_per_day * (flags.days + flags.notice[2]) > _MOST_TASKS:
        cause = f"a path would hold over {_MOST_TASKS:,} tasks"
        raise InputError(f"--aircraft, --days and --tasks-per-day: {cause}; lower one of them")
    return Experiment(
        aircraft=flags.aircraft,
        days=flags.days,
        places=round(2 * flags.aircraft / 3) if flags.places is None else flags.places,
        tasks_per_day=flags.tasks_per_day,
        critical_share=flags.critical_share,
        notice=flags.notice,
        congestion=flags.congestion,
        fixed_tails=bool(fixed_tails),
        split_lines=bool(split_lines),
        split_resources=bool(split_resources),
        prices=Prices(flags.grounding_cost, flags.outsourced_hour_cost),
        distributions=Distributions()
        if distributions is None
        else read_distributions(distributions, decimal=decimal, encoding=encoding),
    )


def learnt_values(policies: Sequence[str], file: AnyPath | None) -> tuple[ValueFunction, list[str]]:
    """With the notes that go with it."""
    if not set(policies) & set(TRAINED):
        if file is not None:
            raise InputError(f"--values {file}: only the policies vfa and vfa-rh take it")
        return HEURISTIC, []
    return read_values(None if file is None else Path(file)), [SHIPPED_NOTE] * (file is None)
