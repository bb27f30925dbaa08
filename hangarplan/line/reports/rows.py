"""The rows of a night's tables. Their fields are the columns of the files."""

from collections.abc import Sequence
from datetime import date, datetime
from typing import NamedTuple, get_type_hints

import numpy as np

from hangarplan.reports.columns import DECIMALS, Table


class AssignmentRow(NamedTuple):
    tail: str
    type: str
    status: str
    arrival: datetime | None
    line: str
    departure: datetime | None
    returns: datetime | None
    route: str
    window_hours: float
    in_base: bool
    tasks_done: int
    work_hours: float


class WorkRow(NamedTuple):
    tail: str
    hour: datetime
    skill: str
    start: datetime
    end: datetime
    hours: float
    technicians: float


class TaskRow(NamedTuple):
    tail: str
    task: str
    status: str
    critical: bool
    due: date
    deadline: date
    hours: float
    labour: str
    duration_minutes: int
    price: float
    cost: float
    reason: str
    description: str


class GroundingRow(NamedTuple):
    status: str
    tail: str
    line: str
    type: str
    departure: datetime | None
    route: str
    cost: float
    reason: str


class LabourRow(NamedTuple):
    hour: datetime
    skill: str
    used: float
    rostered: float


_KINDS: dict[object, str] = {
    str: "object",
    int: "int64",
    float: "float64",
    date: "datetime64[D]",
    datetime: "datetime64[m]",
    datetime | None: "datetime64[m]",
}


def as_table(kind: type, rows: Sequence[tuple[object, ...]]) -> Table:
    table: Table = {}
    for n, (name, hint) in enumerate(get_type_hints(kind).items()):
        if hint is bool:
            table[name] = np.array(["yes" if row[n] else "no" for row in rows], object)
        else:
            column = np.array([row[n] for row in rows], _KINDS[hint])
            table[name] = column.round(DECIMALS) if hint is float else column
    return table
