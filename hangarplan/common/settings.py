"""Everything besides the input that decides a result. A run folder stores it as it stands here."""

import re
from collections.abc import Callable, Collection, Sequence
from contextlib import suppress
from datetime import date
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field, ValidationError

from hangarplan.common import defaults
from hangarplan.common.errors import InputError
from hangarplan.common.wording import listed

# A flag for hangars or A slots takes no more than this. No airline has as many.
MAX_HANGARS = 2_000
# These settings hold several texts, each of which is given with a flag of its own.
REPEATED_FLAGS = {"events": "--event", "pins": "--pin", "columns": "--column"}


def _iso_date(value: Any) -> Any:
    # pydantic would take 2021 for a count of seconds.
    if isinstance(value, date) or re.fullmatch(r"\d{4}-\d\d-\d\d", str(value)):
        return value
    raise ValueError("should be a date such as 2030-12-31")


def _alpha(value: Any) -> Any:
    try:
        if value == "mixed" or 0 < float(value) < 1:
            return value
    except (TypeError, ValueError):
        pass
    raise ValueError("should be a number between 0 and 1, or 'mixed'")


def _encoding(name: str) -> str:
    try:
        b"tail".decode(name, errors="replace")
    except (LookupError, ValueError):
        raise ValueError("should be an encoding such as cp1252") from None
    return name


def parse_share(value: object) -> float:
    """Read a share that is written as 0.8 or as 80%. Raises ValueError for anything else."""
    text = str(value).strip()
    if text.endswith("%"):
        return float(text.removesuffix("%")) / 100
    return float(text)


def _share(value: Any) -> float:
    with suppress(ValueError):
        share = parse_share(value)
        if 0 <= share <= 1:
            return share
    raise ValueError("should be a share of the interval, such as 0.8 or 80%")


def _texts(value: Any) -> Any:
    if value is None:
        return ()
    return (value,) if isinstance(value, str) else value


Texts = Annotated[tuple[str, ...], BeforeValidator(_texts)]
Day = Annotated[date, BeforeValidator(_iso_date)]
Share = Annotated[float, Field(ge=0, le=1)]
Price = Annotated[float, Field(gt=0, le=1e9)]
Method = Literal["memetic", "paper", "exact", "dp", "dqn"]
Checks = Literal["heavy", "all"]


class Settings(BaseModel):
    """The base of every group of settings. They cannot change, and are checked when built."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)

    @classmethod
    def checked(cls, **values: Any) -> Self:
        """Build, with an InputError that names the flag of each bad value."""
        try:
            return cls(**values)
        except ValidationError as error:
            raise InputError(*map(_fault, error.errors())) from None

    def changed(self, **values: Any) -> Self:
        """Return a checked copy in which these settings have other values."""
        return self.checked(**self.model_dump() | values)


def flag_of(setting: str) -> str:
    """Return the flag that gives a setting on the command line, such as --a-slots."""
    return REPEATED_FLAGS.get(setting) or "--" + setting.replace("_", "-")


def _fault(error: Any) -> str:
    """Word one of pydantic's errors as the flag, its value and the cause."""
    flag = flag_of(str(error["loc"][0]))
    return f"{flag} {error['input']}: {pydantic_cause(error)}"


def pydantic_cause(error: Any) -> str:
    """Return the message of one of pydantic's errors, without the prefix that pydantic adds."""
    return str(error["msg"]).removeprefix("Value error, ").removeprefix("Input ")


class CaseSettings(Settings):
    """The flags that change how an input is read. What is None is the input's own."""

    start: Day | None = None
    end: Day | None = None
    hangars: Annotated[int, Field(ge=0, le=MAX_HANGARS)] | None = None
    a_slots: Annotated[int, Field(ge=0, le=MAX_HANGARS)] | None = None
    allow_tolerance: bool = False
    durations: Literal["planned", "history"] = defaults.DURATIONS
    month_correlation: Annotated[float, Field(ge=-1, le=1)] | None = None
    fleet_correlation: Annotated[float, Field(ge=-1, le=1)] | None = None
    count_from: Day | None = None
    extra_slot_cost: Price | None = None
    late_day_cost: Price | None = None
    tolerance_cost: Price | None = None
    date_order: Literal["dmy", "mdy"] | None = None
    decimal: Literal["point", "comma"] | None = None
    encoding: Annotated[str, AfterValidator(_encoding)] | None = None
    columns: Texts = ()
    # This is the text of the mapping file, and not its path, so that a run needs no other file.
    mapping: str | None = None
    events: Texts = ()
    pins: Texts = ()
    min_share: Annotated[float, BeforeValidator(_share)] | None = None


class ScoringSettings(Settings):
    """How many fresh scenarios a plan is scored on, and the seed of every random draw."""

    scenarios: Annotated[int, Field(ge=0, le=10_000_000)]
    seed: Annotated[int, Field(ge=0)]


class SearchSettings(Settings):
    """How a plan is searched for. `hangarplan.plan` explains each setting."""

    method: Method = defaults.METHOD
    nominal: bool = False
    # No sample of a sensible size could show that a higher target is met.
    reliability: Annotated[float, Field(ge=0, le=0.9999)] | None = None
    alpha: Annotated[float | Literal["mixed"], BeforeValidator(_alpha)] = defaults.ALPHA
    scenario_size: Annotated[int, Field(ge=1, le=20)] = defaults.SCENARIO_SIZE
    population: Annotated[int, Field(ge=2, le=10_000)] = defaults.POPULATION
    crossover_rate: Share = defaults.CROSSOVER_RATE
    mutation_rate: Share = defaults.MUTATION_RATE
    runs: Annotated[int, Field(ge=1, le=1_000)] = defaults.RUNS
    generations: Annotated[int, Field(ge=0)] | None = None
    time_limit: Annotated[float, Field(gt=0)] | None = None
    lookahead_days: Annotated[int, Field(ge=0, le=3_650)] = defaults.LOOKAHEAD_DAYS
    checks: Checks | None = None
    bin_step: Annotated[float, Field(ge=0.001, le=0.1)] = defaults.BIN_STEP

    @property
    def evolves(self) -> bool:
        """Tell whether the method is a genetic algorithm, and so has runs and generations."""
        return self.method in defaults.GENERATIONS

    @property
    def parallel_runs(self) -> int:
        """Return how many workers the search can keep busy."""
        return self.runs if self.evolves else 1

    def with_defaults(self, name_of: Callable[[str], str] = flag_of) -> Self:
        """Fill in the defaults that depend on other settings. Raises InputError if two clash.

        The error calls each setting by `name_of`, for a caller that did not have it from a flag.
        """
        method = f"{name_of('method')} {self.method}"
        prices_risk = self.method == "memetic" and not self.nominal
        if self.reliability and not prices_risk:
            other = name_of("nominal") if self.nominal else method
            raise InputError(
                f"{name_of('reliability')} {self.reliability} cannot go with {other}, "
                "which puts no price on risk: leave one of them out"
            )
        if not self.evolves:
            if self.checks == "heavy":
                raise InputError(
                    f"{name_of('checks')} heavy cannot go with {method}, "
                    "which plans A- and heavy checks together"
                )
            return self.changed(checks="all", nominal=True, reliability=0.0)

        reliability = self.reliability or 0.0
        if self.reliability is None and prices_risk:
            reliability = defaults.RELIABILITY
        generations = self.generations
        # The exact method keeps its time limit for the integer programme that follows the runs.
        if generations is None and (self.time_limit is None or self.method == "exact"):
            generations = defaults.GENERATIONS[self.method]
        return self.changed(
            checks=self.checks or defaults.CHECKS, reliability=reliability, generations=generations
        )


def policy_names(given: str | Sequence[str], known: Collection[str]) -> list[str]:
    """Return the policies that were asked for, each once. Raises InputError for an unknown one."""
    names = list(dict.fromkeys([given] if isinstance(given, str) else given))
    choice = f"the policies are {listed(list(known), len(known))}"
    if not names:
        raise InputError(f"--policy is missing: {choice}")
    if unknown := [name for name in names if name not in known]:
        raise InputError(*(f"--policy {name}: {choice}" for name in unknown))
    return names
