"""The rows of a night's tables. Their fields are the columns in docs/line-results.md."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, datetime
from typing import Literal, TypeVar, get_type_hints

import numpy as np

from hangarplan.line.reports.planned_night import TaskStatus
from hangarplan.reports.columns import DECIMALS, Column, Table, texts

AircraftStatus = Literal["flies", "spare", "hangar", "away", "grounded"]
_Row = TypeVar("_Row")

# A column of times holds them to the minute.
DATETIME_DTYPE = "datetime64[m]"
# These are the dtypes of the columns that are not text, by the type of their field.
_DTYPES: dict[object, str] = {
    int: "int64",
    float: "float64",
    date: "datetime64[D]",
    datetime: DATETIME_DTYPE,
    datetime | None: DATETIME_DTYPE,
}


@dataclass(frozen=True)
class AssignmentRow:
    """One aircraft's night at the base, and what it does tomorrow."""

    tail: str
    type: str
    status: AircraftStatus
    arrival: datetime | None  # It is None if the aircraft stood there all day, or is not known.
    line: str
    departure: datetime | None
    returns: datetime | None
    route: str
    window_hours: float
    in_base: bool
    tasks_done: int
    work_hours: float


@dataclass(frozen=True)
class WorkRow:
    """The labour of one skill on one aircraft, within one clock hour."""

    tail: str
    hour: datetime
    skill: str
    start: datetime
    end: datetime
    hours: float
    technicians: float  # The mean number at work from `start` to `end`.


@dataclass(frozen=True)
class TaskRow:
    """What becomes of one open task."""

    tail: str
    task: str
    status: TaskStatus
    critical: bool
    due: date
    deadline: date  # The due day as it counts: no sooner than tomorrow, and after a hangar stay.
    hours: float
    labour: str  # The hours by skill, in words.
    duration_minutes: int
    price: float  # What outsourcing it would cost.
    cost: float  # What it does cost tonight.
    reason: str  # Why it is not done, if it expires.
    description: str


@dataclass(frozen=True)
class GroundingRow:
    """A grounded aircraft, or a cancelled line."""

    status: Literal["grounded", "cancelled"]
    tail: str
    line: str
    type: str
    departure: datetime | None
    route: str
    cost: float
    reason: str


@dataclass(frozen=True)
class LabourRow:
    """The hours of one skill that are used and rostered in one clock hour."""

    hour: datetime
    skill: str
    used: float
    rostered: float


def as_table(row_type: type[_Row], rows: Sequence[_Row]) -> Table:
    """Return rows as a table of columns, which has the right types even if it is empty."""
    return {
        name: _column([getattr(row, name) for row in rows], field_type)
        for name, field_type in get_type_hints(row_type).items()
    }


def _column(values: list[object], field_type: object) -> Column:
    if field_type is bool:
        return texts("yes" if value else "no" for value in values)
    column = np.array(values, _DTYPES.get(field_type, "object"))
    return column.round(DECIMALS) if field_type is float else column
