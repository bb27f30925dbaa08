"""A task allocation case in plain terms, for the checker. It imports nothing of the product."""

from dataclasses import dataclass, field
from datetime import date, timedelta
from typing import NamedTuple

DAY = timedelta(days=1)
STAGES = ["open", "inspect", "maintain", "close"]
STAGE_OF = {"ABAC": "open", "INSP": "inspect", "LUB": "maintain", "FEAC": "close"}


class Aircraft(NamedTuple):
    """An aircraft's daily FH and FC, January to December, and its time in the fleet."""

    fh: tuple = (10,) * 12
    fc: tuple = (4,) * 12
    joins: date | None = None
    last_day: date | None = None


class Check(NamedTuple):
    tail: str
    kind: str
    first: date
    last: date
    third_party: bool = False
    running: bool = False  # running on the status date

    @property
    def crew(self):
        return "heavy" if self.kind in "CD" else "light"


class Step(NamedTuple):
    block: str
    skill: str
    hours: float
    panel: str = ""


class Task(NamedTuple):
    tail: str
    item: str
    kind: str  # A, C or line
    steps: tuple
    per_fh: float | None = None
    per_fc: float | None = None
    per_days: int | None = None
    per_months: int | None = None
    fh_left: float | None = None
    fc_left: float | None = None
    limit: date | None = None
    other_cost: float = 0


@dataclass
class Case:
    start: date
    end: date
    fleet: dict  # aircraft by tail
    checks: list  # all checks, merged A-checks included
    tasks: list
    # This is by Monday, and then by crew and skill. The last week holds for all later ones.
    technicians: dict
    ratios: dict = field(default_factory=dict)  # by crew, block, skill and non-routine skill
    rates: dict = field(default_factory=dict)
    holidays: frozenset = frozenset()
    hours_a_day: float = 8
    extra_hour_cost: float = 100
    shift_days: int = 14
    most_per_task: int = 4
    shares: tuple = (0.4, 0.4, 0.2)

    def is_working(self, day):
        return day.weekday() < 5 and day not in self.holidays

    def worked_days(self, check):
        days = each_day(check.first, check.last)
        return [day for day in days if check.crew == "light" or self.is_working(day)]

    def on_duty(self, crew, skill, day):
        week = max(monday for monday in self.technicians if monday <= day)
        return self.technicians[week].get((crew, skill), 0)

    def check_on(self, tail, day):
        """Return the check of that day, or None. An A-check in a heavy check is part of that."""
        found = [c for c in self.checks if c.tail == tail and c.first <= day <= c.last]
        return min(found, key=lambda check: check.crew != "heavy", default=None)

    def non_routine(self, task, crew):
        """Return the task's non-routine work as pairs of skill and hours."""
        return [
            (other, step.hours * ratio)
            for step in task.steps
            for (*key, other), ratio in self.ratios.items()
            if key == [crew, step.block, step.skill]
        ]


def each_day(first, last):
    return [first + n * DAY for n in range((last - first).days + 1)]


class Faults(list):
    """The faults found, as pairs of a rule's name and what breaks it."""

    def unless(self, holds, rule, *details):
        if not holds:
            self.append((rule, " ".join(map(str, details))))
        return holds

    def unless_near(self, reported, true, rule, *details, within=1e-3):
        near = abs(float(reported) - true) <= within
        return self.unless(near, rule, *details, "is", true, "and not", reported)
