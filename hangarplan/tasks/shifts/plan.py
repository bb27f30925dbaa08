"""A shift plan in the planner's terms: tails, dates and names."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from enum import StrEnum
from typing import NamedTuple

from hangarplan.common.summary import Summary

SHIFTS = ("morning", "afternoon", "night")
# Every shift lasts this many hours.
SHIFT_HOURS = 8
# The morning shift begins at this hour, and the night shift ends at this hour of the next day.
_FIRST_HOUR = 6
# These are the names of the stages, in their order.
STAGES = ("open", "inspect", "maintain", "close")
# Non-routine work is in no row of the task table, and has this in place of a block.
NON_ROUTINE = "non-routine"


class Reason(StrEnum):
    """Why a step, or the rest of one, is in no shift. The values go in shifts_left.csv."""

    CARRIED_OVER = "carried over"
    NO_SKILL = "no technician of the skill"
    TOO_LONG = "chain too long"
    LATE_DATE = "dated too late in its check"
    LABOUR = "technicians short"
    WAITING = "earlier step unfinished"


class Step(NamedTuple):
    """A row of the task table in one occurrence, or the occurrence's findings in one skill."""

    tail: str
    check: str  # A, B, C or D
    label: str
    check_start: date
    check_end: date
    item: str  # the package's item
    allocated: date
    due: date
    stage: str
    block: str
    skill: str
    description: str
    panel: str
    shared_with: tuple[str, ...]  # the other items that need the panel
    signed_item: str  # the row's own item; the package's for non-routine work

    @property
    def occurrence(self) -> tuple[str, str, date]:
        """Return a key that the steps of one occurrence share, and no other step has."""
        return self.tail, self.item, self.allocated

    @property
    def is_non_routine(self) -> bool:
        """Tell whether this is the allowance for what inspections find."""
        return self.block == NON_ROUTINE


class Assignment(NamedTuple):
    """One team's unbroken work on one step, within one shift. It is a row of shifts.csv."""

    step: Step
    date: date  # the day on which the shift begins
    shift: int  # an index of SHIFTS
    # These two are in hours from the start of the shift.
    start: float
    end: float
    technicians: float
    hours: float  # hours of labour
    finishes: bool  # whether the step ends here


class WorkLeft(NamedTuple):
    """The hours of a step that are in no shift. It is a row of shifts_left.csv."""

    step: Step
    hours: float
    reason: Reason
    stages_in_words: str = ""  # the task's stages, if they take too long one after another


class ShiftSummary(Summary):
    """The figures of a shift plan.

    The hours in shifts, saved, carried over and unfinished add up to the allocated labour of the
    checks that have begun. Tasks are counted by occurrence.
    """

    days: int
    tasks: int
    steps: int
    hours: float
    non_routine_hours: float
    panel_hours_saved: float
    carried_over_hours: float
    unfinished_hours: float
    unfinished_tasks: int
    tasks_past_due: int


@dataclass(frozen=True, eq=False)
class ShiftPlan:
    """The shifts from `begin` to `end`, both included, and the work that they leave."""

    begin: date
    end: date
    most_per_task: int  # the most technicians on one task at once
    assignments: list[Assignment]  # by date, shift, aircraft and time
    left: list[WorkLeft]  # all the other work of the checks that begin by `end`
    summary: ShiftSummary
    warnings: list[str]  # sentences on the checks that end with work unfinished
    remarks: list[str]  # the other sentences

    @property
    def notes(self) -> list[str]:
        """Return all that a planner should know about the shifts, the warnings first."""
        return self.warnings + self.remarks


def clock_time(shift: int, hours: float) -> str:
    """Return the time of day so many hours into a shift, to the minute, such as "14:30"."""
    minutes = 60 * (_FIRST_HOUR + SHIFT_HOURS * shift) + round(60 * hours)
    return f"{minutes // 60 % 24:02}:{minutes % 60:02}"


def hours_by_skill(work: Iterable[Assignment | WorkLeft]) -> dict[str, float]:
    """Add up the hours of each skill. The skills are in the order in which they first come."""
    hours: dict[str, float] = {}
    for each in work:
        hours[each.step.skill] = hours.get(each.step.skill, 0.0) + each.hours
    return hours
