"""A fleet's tasks and the people to do them, as columns. Days count from the status date."""

from dataclasses import dataclass, field
from enum import IntEnum
from functools import cached_property

import numpy as np

from simulator.arrays import Bools, Floats, Ints


class Stage(IntEnum):
    """The stages of a task, in the order in which they are done."""

    OPEN = 0
    INSPECT = 1
    MAINTAIN = 2
    CLOSE = 3


class Kind(IntEnum):
    """The lightest visit that can do a task. A heavy check can do an A task too."""

    A = 0
    C = 1
    LINE = 2


class Crew(IntEnum):
    """A pool of technicians. The heavy crew does C- and D-checks, and the light crew A and B."""

    HEAVY = 0
    LIGHT = 1

    @property
    def task_kinds(self) -> tuple[Kind, ...]:
        """Return the kinds of task that can be done in this crew's checks."""
        return (Kind.A, Kind.C) if self == Crew.HEAVY else (Kind.A,)


@dataclass(frozen=True, eq=False)
class Steps:
    """The rows of the task table, sorted by package and then by stage.

    `block` indexes `TaskList.blocks`, and `skill` indexes `Workforce.skills`.
    """

    package: Ints
    stage: Ints
    block: Ints
    skill: Ints
    hours: Floats  # routine hours of labour
    description: list[str]
    # This is the panel that the step opens or closes. It is "" for other steps, or if unknown.
    panel: list[str]
    # If this list is empty, each step has the item of its package.
    item: list[str] = field(default_factory=list)


@dataclass(frozen=True, eq=False)
class Packages:
    """The packages of a fleet. A package is the steps of one aircraft that are done together.

    It is what the reports call a task. One that has no interval is a one-off, and is done once.
    """

    aircraft: Ints
    item: list[str]
    description: list[str]
    kind: Ints
    # An interval in FH or FC is infinite where there is none.
    per_fh: Floats
    per_fc: Floats
    # An interval in days or months is 0 where there is none.
    per_days: Ints
    per_months: Ints
    # These are left to the first limit as the aircraft enters the plan. They may be negative.
    fh_left: Floats
    fc_left: Floats
    # The first occurrence may be done up to this day. It is NEVER with no calendar limit.
    last_day: Ints
    other_cost: Floats  # parts and tooling, in the unit of the rates
    # Under "FH" and "FC", this tells whether what is left rests on an estimate of past flying.
    estimated: dict[str, Bools] = field(default_factory=dict)
    # This maps a one-off to the day of its execution, which may or may not have met its limit.
    executed: dict[int, int] = field(default_factory=dict)

    def __len__(self) -> int:
        return len(self.aircraft)

    @property
    def recurs(self) -> Bools:
        """Tell for each package whether it has an interval, and so is no one-off."""
        by_use = np.isfinite(self.per_fh) | np.isfinite(self.per_fc)
        return np.asarray(by_use | (self.per_days > 0) | (self.per_months > 0))

    def true_due(self, package: Ints, due: Ints) -> Ints:
        """Return the due days to show, with a calendar limit that has passed on its own day.

        The allocation takes everything that is past a limit to be due on day 0.
        """
        return np.where(due == 0, np.minimum(self.last_day[package], 0), due)


@dataclass(frozen=True, eq=False)
class Workforce:
    """The skills, what they cost, and how many technicians have each."""

    skills: list[str]
    rates: Floats  # the cost of an hour, by skill; 1 by default
    # These are the non-routine hours that one routine hour brings. The axes are crew, block,
    # the skill of the routine work, and the skill of the non-routine work.
    ratios: Floats
    technicians: Floats  # by crew, day of the calendar and skill, over all three shifts
    hours_a_day: float  # one technician's hours on tasks


@dataclass(frozen=True, eq=False)
class TaskList:
    """All that was read from a task workbook, with notes on what had to be assumed."""

    steps: Steps
    packages: Packages
    blocks: list[str]
    workforce: Workforce
    notes: list[str]

    @cached_property
    def labour(self) -> Floats:
        """Return the hours by package, crew and skill, non-routine work included."""
        labour = np.zeros((len(self.packages), len(Crew), len(self.workforce.skills)))
        for crew in Crew:
            for skill, hours in enumerate(self._step_labour(crew).T):
                labour[:, crew, skill] = np.bincount(self.steps.package, hours, len(labour))
        return labour

    def _step_labour(self, crew: Crew) -> Floats:
        """Return the hours by step and skill, non-routine work included."""
        steps = self.steps
        per_routine_hour = self.workforce.ratios[crew] + np.eye(len(self.workforce.skills))
        return np.asarray(per_routine_hour[steps.block, steps.skill] * steps.hours[:, None])
