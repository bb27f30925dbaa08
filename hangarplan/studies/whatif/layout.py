"""The tables and keys of a study file."""

import difflib
import re
from datetime import date, datetime
from typing import Annotated, Any, Literal

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, PlainValidator

from hangarplan.common import defaults
from hangarplan.common.settings import Checks, Method
from hangarplan.common.wording import listed
from hangarplan.inputs.limits import MAX_AIRCRAFT, MAX_CHECK_LENGTH, MAX_HANGARS
from hangarplan.inputs.project.entries import columns_of
from hangarplan.inputs.project.fleet_tables import Shared
from hangarplan.inputs.project.periods import parse_weekdays

FORMAT_VERSION = 1
FLEET = "fleet"

_LIMITS = [name for name in columns_of(Shared) if "limit" in name]
_PERCENT = r"[+-] ?\d+(\.\d+)? ?%"


def hint(key: str, known: list[str]) -> str:
    near = difflib.get_close_matches(key.lower(), known, 1)
    return f"is {near[0]} meant?" if near else f"there are {listed(known, 21)}"


def _day(value: Any) -> date:
    if isinstance(value, str) and re.fullmatch(r"\d{4}-\d\d-\d\d", value):
        return date.fromisoformat(value)
    if isinstance(value, date) and not isinstance(value, datetime):
        return value
    raise ValueError("should be a date such as 2030-12-31")


def _is_text(value: Any, pattern: str) -> bool:
    return isinstance(value, str) and bool(re.fullmatch(pattern, value))


def _slots(value: Any) -> dict[str, int | str]:
    if not isinstance(value, dict):
        raise ValueError('should be a table such as { Friday = "+1", Mon-Thu = 2 }')
    for days, slots in value.items():
        if parse_weekdays(days) is None:
            raise ValueError(f"{days} is no weekday, nor a range such as Mon-Thu")
        if not ((type(slots) is int and slots >= 0) or _is_text(slots, r"[+-]\d+")):
            raise ValueError(f'{days} should be a number of slots, or a change such as "-1"')
    return value


def _flying(value: Any) -> dict[str, str]:
    changes = value if isinstance(value, dict) else {FLEET: value}
    if not all(_is_text(change, _PERCENT) for change in changes.values()):
        raise ValueError('should be a change such as "+5%", or a table such as { A320 = "-2%" }')
    return changes


def _intervals(value: Any) -> list[tuple[str, str, float | str]]:
    """Whose limit, which, and its new value or its change."""
    if not isinstance(value, dict):
        raise ValueError('should be a table such as { limit_fh = 8000, a_limit_days = "+10%" }')
    found = []
    for key, inner in value.items():
        who, limits = (key, inner) if isinstance(inner, dict) else (FLEET, {key: inner})
        for limit, amount in limits.items():
            if limit not in _LIMITS:
                raise ValueError(f"{limit} is no limit; {hint(limit, _LIMITS)}")
            if type(amount) not in (int, float) and not _is_text(amount, _PERCENT):
                raise ValueError(f'{limit} should be a number, or a change such as "+10%"')
            found.append((who, limit, amount))
    return found


def _one_or_more(value: Any) -> Any:
    return value if isinstance(value, list) else [value]


_Day = Annotated[date, PlainValidator(_day)]
_Money = Annotated[float, Field(ge=0, le=1e15)]
_Count = Annotated[int, Field(ge=0, le=MAX_HANGARS)]
_Text = Annotated[str, Field(min_length=1)]


class Table(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", strict=True, allow_inf_nan=False)


class PriceList(Table):
    currency: _Text
    revenue_per_day: _Money
    heavy_check: _Money
    heavy_check_days: Annotated[float, Field(gt=0, le=MAX_CHECK_LENGTH)]
    extra_hangar_slot: _Money
    # Needed only where A-checks are compared.
    a_check: _Money | None = None
    extra_a_slot: _Money | None = None


class Plan(Table):
    """As the arguments of `plan`, whose settings check the ranges."""

    method: Method = defaults.METHOD
    checks: Checks | None = None
    nominal: bool = False
    reliability: float | None = None
    lookahead_days: int = 0
    runs: int = defaults.RUNS
    generations: int | None = None
    time_limit: float | None = None


class Baseline(Table):
    name: str = "Baseline"
    schedule: _Text | None = None


class Added(Table):
    count: Annotated[int, Field(ge=1, le=MAX_AIRCRAFT)] = 1
    like: _Text
    joins: _Day
    until: _Day | None = None


class Changes(Table):
    hangars: _Count | None = None
    season: _Text | None = None
    a_slots: _Count | None = None
    a_slots_on: Annotated[dict[str, int | str], PlainValidator(_slots)] = {}
    add_aircraft: Annotated[list[Added], BeforeValidator(_one_or_more)] = []
    utilisation: Annotated[dict[str, str], PlainValidator(_flying)] = {}
    intervals: Annotated[list[tuple[str, str, float | str]], PlainValidator(_intervals)] = []
    events: Annotated[list[_Text], BeforeValidator(_one_or_more)] = []


class Layout(Table):
    format_version: Literal[1] = 1
    plan: Plan = Plan()
    prices: PriceList | None = None
    baseline: Baseline = Baseline()
    variants: dict[str, Changes] = {}
