"""The invented tasks as tables. Columns have their plain names here."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import date

import numpy as np

from hangarplan.inputs.case import LoadedCase
from hangarplan.inputs.limits import MAX_COUNTER
from hangarplan.tasks.inputs.airframes import UNITS, fleet_delivery, fleet_total
from hangarplan.tasks.inputs.example.programme import SKILLS, Item, invent_programme, invent_ratios
from hangarplan.tasks.inputs.example.records import Airframe, Record
from hangarplan.tasks.inputs.example.staffing import weekly_roster
from hangarplan.tasks.inputs.values import CREW_WORDS, months_later
from hangarplan.tasks.task_list import Crew, Kind
from simulator.calendar import Calendar

Value = str | float | date | None
Rows = list[Sequence[Value]]

_KINDS = {Kind.A: "A-CHECK", Kind.C: "C-CHECK", Kind.LINE: "LINE MAINTENANCE"}
_TASK_HEADER = (
    *("tail", "item", "description", "block", "skill", "hours"),
    *("per_fh", "per_fc", "per_calendar", "check"),
    *("last_check", "last_fh", "last_fc", "last_date", "due_check", "due_fh", "due_fc", "due_date"),
)


def invent_tables(loaded: LoadedCase, rows: int, rng: np.random.Generator) -> dict[str, Rows]:
    """Return the tables by name, each with its header first.

    Each aircraft gets `rows` task rows.
    """
    problem = loaded.problem
    calendar = loaded.problem.calendar
    items = invent_programme(rows, rng)
    ratios = {crew: invent_ratios(crew, rng) for crew in Crew}
    fleet = []
    fleet_rows = {row.tail: row for row in loaded.project.fleet}
    tasks: Rows = [list(_TASK_HEADER)]
    delivery: Rows = [["tail", "delivery", "total_fh", "total_fc", "status_date"]]
    for aircraft in problem.fleet:
        row = fleet_rows.get(aircraft.tail)
        totals = [fleet_total(row, unit) if row else None for unit in UNITS]
        airframe = Airframe(aircraft, problem, fleet_delivery(row, aircraft, loaded), totals, rng)
        records = list(map(airframe.record, items))
        fleet.append((airframe, records))
        tasks += _task_rows(airframe, items, records, calendar)
        delivered = calendar.date_of(airframe.delivery)
        delivery.append(
            [aircraft.tail, delivered, *map(_cell_number, airframe.age[1:]), calendar.begin]
        )

    def ratio_rows(crew: Crew) -> Rows:
        header = "skill", "block", "extra_skill", "ratio"
        return [header, *((*key, ratio) for key, ratio in ratios[crew].items())]

    roster: Rows = [
        ["week", *(f"{CREW_WORDS[crew][0]}-{each}" for crew in Crew for each in SKILLS)]
    ]
    for monday, counts in weekly_roster(calendar, items, fleet, ratios, rng).items():
        roster.append([calendar.date_of(monday), *map(_cell_number, counts.ravel())])
    return {
        "tasks": tasks,
        "delivery": delivery,
        "skills": [["skill", "description"], *([name, SKILLS[name][1]] for name in SKILLS)],
        "a_ratios": ratio_rows(Crew.LIGHT),
        "c_ratios": ratio_rows(Crew.HEAVY),
        "technicians": roster,
    }


def _task_rows(
    airframe: Airframe, items: list[Item], records: list[Record], calendar: Calendar
) -> Iterator[list[Value]]:
    new = np.array([airframe.delivery, 0, 0])
    last = np.array([new if each.last is None else each.last for each in records], float)
    due = last + [each.interval for each in records]
    months = np.array([each.months or np.inf for each in records])
    by_months = months_later(np.datetime64(calendar.begin), last[:, 0], months)
    due[:, 0] = np.where(np.isfinite(months), by_months, due[:, 0])
    due[:, 1:][due[:, 1:] > MAX_COUNTER] = np.inf

    def counters(usage: Iterable[float]) -> list[Value]:
        day, fh, fc = usage
        return [
            _cell_number(fh),
            _cell_number(fc),
            calendar.date_of(int(day)) if day < np.inf else None,
        ]

    for item, record, limits in zip(items, records, due.tolist(), strict=True):
        done = [None] * 3 if record.last is None else counters(record.last)
        # These fill the columns from per_fh on.
        status = [
            *map(_cell_number, record.interval[1:]),
            _calendar_interval(record),
            _KINDS[airframe.kind_of(item)],
            record.last_check or None,
            *done,
            None,
            *counters(limits),
        ]
        for step in item.steps:
            yield [airframe.aircraft.tail, item.name, *step, *status]


def _calendar_interval(record: Record) -> str | None:
    if record.months:
        years, rest = divmod(record.months, 12)
        return f"{record.months} M" if rest or years < 3 else f"{years} Y"
    return f"{record.interval[0]:.0f} D" if record.interval[0] < np.inf else None


def _cell_number(number: float) -> float | None:
    number = round(float(number), 6)
    if number == np.inf:
        return None
    return int(number) if number.is_integer() else number
