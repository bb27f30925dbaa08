"""The tables and keys of a study file."""

import difflib
import re
from datetime import date, datetime
from typing import Annotated, Any, Literal, NamedTuple

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, PlainValidator

from hangarplan.common import defaults
from hangarplan.common.settings import MAX_HANGARS, Checks, Method
from hangarplan.common.wording import listed
from hangarplan.inputs.limits import MAX_AIRCRAFT, MAX_CHECK_LENGTH
from hangarplan.inputs.project.entries import columns_of
from hangarplan.inputs.project.fleet_tables import TypeColumns
from hangarplan.inputs.project.periods import parse_weekdays

# This is the latest version of the study file that is read.
FORMAT_VERSION = 1

# An event names all the aircraft by this word.
_WHOLE_FLEET = "fleet"
_LIMIT_COLUMNS = [name for name in columns_of(TypeColumns) if "limit" in name]
_CHANGE_IN_PERCENT = r"[+-] ?\d+(\.\d+)? ?%"
_CHANGE_IN_SLOTS = r"[+-]\d+"
# A hint lists up to this many keys.
_MOST_KEYS_LISTED = 21


class LimitChange(NamedTuple):
    """One entry of a variant's `intervals`."""

    who: str  # a tail, a type or the whole fleet
    limit: str  # a column of the fleet table
    amount: float | str  # the new value, or a change such as "+10%"


def hint(key: str, known: list[str]) -> str:
    """Suggest the known key that is nearest to an unknown one, or list them if none is near."""
    near = difflib.get_close_matches(key.lower(), known, 1)
    return f"is {near[0]} meant?" if near else f"there are {listed(known, _MOST_KEYS_LISTED)}"


def _is_text_like(value: object, pattern: str) -> bool:
    return isinstance(value, str) and bool(re.fullmatch(pattern, value))


def _read_day(value: object) -> date:
    if isinstance(value, str) and re.fullmatch(r"\d{4}-\d\d-\d\d", value):
        return date.fromisoformat(value)
    if isinstance(value, date) and not isinstance(value, datetime):
        return value
    raise ValueError("should be a date such as 2030-12-31")


def _read_weekly_slots(value: object) -> dict[str, int | str]:
    if not isinstance(value, dict):
        raise ValueError('should be a table such as { Friday = "+1", Mon-Thu = 2 }')
    for weekdays, slots in value.items():
        if parse_weekdays(weekdays) is None:
            raise ValueError(f"{weekdays} is no weekday, nor a range such as Mon-Thu")
        # `isinstance` would take true and false for numbers.
        is_count = type(slots) is int and slots >= 0
        if not (is_count or _is_text_like(slots, _CHANGE_IN_SLOTS)):
            raise ValueError(f'{weekdays} should be a number of slots, or a change such as "-1"')
    return value


def _read_flying_changes(value: object) -> dict[str, str]:
    changes: dict[str, Any] = value if isinstance(value, dict) else {_WHOLE_FLEET: value}
    if not all(_is_text_like(change, _CHANGE_IN_PERCENT) for change in changes.values()):
        raise ValueError('should be a change such as "+5%", or a table such as { A320 = "-2%" }')
    return changes


def _read_limit_changes(value: object) -> list[LimitChange]:
    """A key is a limit of the whole fleet, or else a tail or type with a table of its limits."""
    if not isinstance(value, dict):
        raise ValueError('should be a table such as { limit_fh = 8000, a_limit_days = "+10%" }')
    changes = []
    for key, entry in value.items():
        if isinstance(entry, dict):
            changes += [LimitChange(key, limit, amount) for limit, amount in entry.items()]
        else:
            changes.append(LimitChange(_WHOLE_FLEET, key, entry))
    for _, limit, amount in changes:
        if limit not in _LIMIT_COLUMNS:
            raise ValueError(f"{limit} is no limit; {hint(limit, _LIMIT_COLUMNS)}")
        if type(amount) not in (int, float) and not _is_text_like(amount, _CHANGE_IN_PERCENT):
            raise ValueError(f'{limit} should be a number, or a change such as "+10%"')
    return changes


def _as_list(value: object) -> object:
    return value if isinstance(value, list) else [value]


_Day = Annotated[date, PlainValidator(_read_day)]
_Money = Annotated[float, Field(ge=0, le=1e15)]
_Count = Annotated[int, Field(ge=0, le=MAX_HANGARS)]
_Text = Annotated[str, Field(min_length=1)]


class Table(BaseModel):
    """The base of every table. It takes no unknown key, and no number in quotation marks."""

    model_config = ConfigDict(frozen=True, extra="forbid", strict=True, allow_inf_nan=False)


class PriceList(Table):
    """The table [prices], with which the finished plans are priced."""

    currency: _Text
    revenue_per_day: _Money
    heavy_check: _Money
    heavy_check_days: Annotated[float, Field(gt=0, le=MAX_CHECK_LENGTH)]
    extra_hangar_slot: _Money
    # These two are needed only where A-checks are compared.
    a_check: _Money | None = None
    extra_a_slot: _Money | None = None


class PlanTable(Table):
    """The table [plan]. Its keys are arguments of `plan`, whose settings check their ranges."""

    method: Method = defaults.METHOD
    checks: Checks | None = None
    nominal: bool = False
    reliability: float | None = None
    lookahead_days: int = defaults.LOOKAHEAD_DAYS
    runs: int = defaults.RUNS
    generations: int | None = None
    time_limit: float | None = None


class BaselineTable(Table):
    """The table [baseline]. Without a schedule, the input is planned as it is."""

    name: str = "Baseline"
    schedule: _Text | None = None  # a path from the study file's folder


class AddedAircraft(Table):
    """A group of new aircraft, which join at even steps from one day until another."""

    count: Annotated[int, Field(ge=1, le=MAX_AIRCRAFT)] = 1
    like: _Text  # a tail or a type
    joins: _Day
    until: _Day | None = None


class VariantTable(Table):
    """What one variant changes. Its keys are applied in this order, whatever the file's."""

    hangars: _Count | None = None
    season: _Text | None = None
    a_slots: _Count | None = None
    a_slots_on: Annotated[dict[str, int | str], PlainValidator(_read_weekly_slots)] = {}
    add_aircraft: Annotated[list[AddedAircraft], BeforeValidator(_as_list)] = []
    utilisation: Annotated[dict[str, str], PlainValidator(_read_flying_changes)] = {}
    intervals: Annotated[list[LimitChange], PlainValidator(_read_limit_changes)] = []
    events: Annotated[list[_Text], BeforeValidator(_as_list)] = []


class StudyTables(Table):
    """The whole of a study file."""

    format_version: Literal[1] = 1
    plan: PlanTable = PlanTable()
    prices: PriceList | None = None
    baseline: BaselineTable = BaselineTable()
    variants: dict[str, VariantTable] = {}
