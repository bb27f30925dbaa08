"""The flags of the line commands, checked, and `line_experiment`, which gathers some of them."""

from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field

from hangarplan.common.errors import InputError
from hangarplan.common.folders import AnyPath
from hangarplan.common.settings import Price, Settings, parse_share
from hangarplan.line.experiments.experiment import (
    NOTICE,
    SHORT_NOTICE,
    Distributions,
    Experiment,
    Notice,
)
from hangarplan.line.inputs.distributions import read_distributions
from hangarplan.line.optimisation.horizon import ValueFunction
from hangarplan.line.policies.policy import HEURISTIC_VALUES, POLICY_KINDS, Valuation
from hangarplan.line.policies.value_files import SHIPPED_VALUES, read_values
from hangarplan.line.problem.night import Prices

# An experiment is refused if a path would hold more tasks than this.
_MAX_TASKS = 500_000
# No task comes up more than this many days before it is due.
_MAX_NOTICE_DAYS = 365
# The labour needed is at least this share of the labour rostered.
_MIN_CONGESTION = 0.1
# It is at most this many times the labour rostered.
_MAX_CONGESTION = 5

_SHIPPED_VALUES_NOTE = (
    "The value function is the one that ships, trained on the base experiment. "
    "`hangarplan line train` makes another, for --values."
)


def _share(value: Any) -> float:
    try:
        return parse_share(value)
    except ValueError:
        raise ValueError("should be a share, such as 0.95 or 95%") from None


def _congestion(value: Any) -> float:
    share = _share(value)
    if not _MIN_CONGESTION <= share <= _MAX_CONGESTION:
        raise ValueError(
            f"should be from {_MIN_CONGESTION:.0%} to {_MAX_CONGESTION:.0%}, such as 0.95 or 95%"
        )
    return share


def _notice(value: Any) -> Notice:
    days = value.split(",") if isinstance(value, str) else value
    with suppress(TypeError, ValueError):
        least, likeliest, most = map(float, days)
        if 0 <= least <= likeliest <= most <= _MAX_NOTICE_DAYS and least < most:
            return least, likeliest, most
    raise ValueError("should be the least, likeliest and most days, such as 1,10,30")


class _ExperimentFlags(Settings):
    """The arguments of `line_experiment` that are numbers."""

    aircraft: Annotated[int, Field(ge=1, le=1_000)]
    days: Annotated[int, Field(ge=1, le=366)]
    places: Annotated[int, Field(ge=0, le=1_000)] | None
    tasks_per_day: Annotated[float, Field(gt=0, le=100)]
    critical_share: Annotated[float, Field(ge=0, le=1), BeforeValidator(_share)]
    notice: Annotated[Notice, BeforeValidator(_notice)]
    congestion: Annotated[float, BeforeValidator(_congestion)]
    grounding_cost: Price
    outsourced_hour_cost: Price


class SolveSettings(Settings):
    """What every line command that solves a night is told: the seconds that it has for one."""

    time_limit: Annotated[float, Field(gt=0, le=1e6)]


class SimulationSettings(SolveSettings):
    """Which paths `line_simulate` plays, and how many."""

    seed: Annotated[int, Field(ge=0)]
    paths: Annotated[int, Field(ge=1, le=100_000)]


class TrainingSettings(SolveSettings):
    """Which paths `line_train` plays, and for how many rounds."""

    seed: Annotated[int, Field(ge=0)]
    rounds: Annotated[int, Field(ge=1, le=1_000)]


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
    """Return an experiment for `line_simulate` and `line_train`; by default the paper's base one.

    Args:
        aircraft: The fleet's size, and the number of lines each day.
        days: The length of each path.
        places: Aircraft that the base takes in a night; by default two thirds of the fleet.
        tasks_per_day: The mean number that come up for each aircraft.
        critical_share: The share of the tasks that are critical.
        notice: The least, likeliest and most days until a new task is due; (1, 10, 30) by default.
        short_notice: Half of that, as in the paper's first further experiment.
        congestion: The mean labour needed, as a share of the labour rostered.
        fixed_tails: Assign all the lines before the first day.
        split_resources: Give each half of the fleet its own labour and places.
        split_lines: Give each half of the fleet its own lines.
        distributions: A table of task sizes and flight times, in place of the default ones.
        grounding_cost: The price of grounding an aircraft for a day.
        outsourced_hour_cost: The price of an hour of a normal task that expires.
        decimal: How to read numbers such as 7.500 in that table.
        encoding: The encoding of that table, if it is not Unicode.
    """
    if notice is None:
        notice = SHORT_NOTICE if short_notice else NOTICE
    elif short_notice:
        raise InputError("--short-notice cannot go with --notice: leave one of them out")
    flags = _ExperimentFlags.checked(
        aircraft=aircraft,
        days=days,
        places=places,
        tasks_per_day=tasks_per_day,
        critical_share=critical_share,
        notice=notice,
        congestion=congestion,
        grounding_cost=grounding_cost,
        outsourced_hour_cost=outsourced_hour_cost,
    )
    if flags.aircraft < 2 and (split_lines or split_resources):
        raise InputError("--aircraft 1: a fleet of one cannot be split")
    _check_size(flags)
    notes: list[str] = []
    if distributions is None:
        chosen_distributions = Distributions()
    else:
        chosen_distributions = read_distributions(
            distributions, decimal=decimal, encoding=encoding, notes=notes
        )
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
        distributions=chosen_distributions,
        notes=tuple(notes),
    )


def _check_size(flags: _ExperimentFlags) -> None:
    # Tasks also come up in a warm-up, which is as long as the longest notice.
    days_with_warm_up = flags.days + max(flags.notice)
    if flags.aircraft * flags.tasks_per_day * days_with_warm_up > _MAX_TASKS:
        cause = f"a path would hold over {_MAX_TASKS:,} tasks"
        raise InputError(f"--aircraft, --days and --tasks-per-day: {cause}; lower one of them")


def load_learnt_values(
    policies: Sequence[str], file: AnyPath | None
) -> tuple[ValueFunction, list[str]]:
    """Return the value function that --values gives these policies, and any notes about it.

    If no policy takes learnt values, the heuristic ones stand in for them.
    """
    kinds = [POLICY_KINDS[name] for name in policies if name in POLICY_KINDS]
    if not any(kind.valuation is Valuation.LEARNT for kind in kinds):
        if file is not None:
            raise InputError(f"--values {file}: only the policies vfa and vfa-rh take it")
        return HEURISTIC_VALUES, []
    if file is None:
        return read_values(SHIPPED_VALUES), [_SHIPPED_VALUES_NOTE]
    return read_values(Path(file)), []
