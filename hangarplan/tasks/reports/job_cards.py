"""The shifts as job cards to print."""

import math
from collections.abc import Hashable
from datetime import date
from itertools import groupby
from typing import NamedTuple

from hangarplan.common.wording import listed
from hangarplan.inputs.case import LoadedCase
from hangarplan.reports.pages import render
from hangarplan.tasks.shifts.plan import (
    SHIFT_HOURS,
    SHIFTS,
    Assignment,
    ShiftPlan,
    Step,
    clock_time,
    hours_by_skill,
)
from hangarplan.tasks.shifts.summary import unfinished_by_check

# A smaller part of a technician than this is only the rounding of sums.
_LEAST_TECHNICIAN = 1e-6


class _Line(NamedTuple):
    """What is signed for as one: a step, whoever joins it, or all of a task's findings."""

    step: Step
    start: float
    end: float
    hours: dict[str, float]  # by skill
    smallest_team: int
    largest_team: int
    finishes: bool


class _Card(NamedTuple):
    """One aircraft's work in one shift."""

    number: int
    date: date
    shift: int
    tail: str
    lines: list[_Line]
    hours: dict[str, float]  # by skill


def job_cards_html(loaded: LoadedCase, plan: ShiftPlan) -> str:
    """Return a page with a card for each aircraft in each shift, and then the unfinished work."""
    cards: list[_Card] = []
    by_card = groupby(plan.assignments, lambda each: (each.date, each.shift, each.step.tail))
    for number, ((day, shift, tail), group) in enumerate(by_card, 1):
        work = list(group)
        lines = [_line(assignments) for assignments in _group_into_lines(work)]
        cards.append(_Card(number, day, shift, tail, lines, hours_by_skill(work)))
    return render(
        __package__,
        "job_cards.html",
        loaded=loaded,
        calendar=loaded.problem.calendar,
        plan=plan,
        cards=cards,
        unfinished=unfinished_by_check(plan.left),
        shifts=SHIFTS,
        shift_hours=SHIFT_HOURS,
        clock=clock_time,
        listed=listed,
    )


def _group_into_lines(assignments: list[Assignment]) -> list[list[Assignment]]:
    """Join an occurrence's findings, and a step's assignments that follow without a break."""
    lines: list[list[Assignment]] = []
    # A line of findings stays open under its occurrence, and any other under its step and end.
    open_lines: dict[Hashable, list[Assignment]] = {}
    for each in assignments:
        step = each.step
        line = open_lines.pop(step.occurrence if step.is_non_routine else (step, each.start), [])
        if not line:
            lines.append(line)
        line.append(each)
        if step.is_non_routine:
            open_lines[step.occurrence] = line
        elif not each.finishes:
            open_lines[step, each.end] = line
    return lines


def _line(assignments: list[Assignment]) -> _Line:
    # Part of a technician is still somebody.
    teams = [max(math.ceil(each.technicians - _LEAST_TECHNICIAN), 1) for each in assignments]
    last_of_each_skill = {each.step.skill: each for each in assignments}
    return _Line(
        step=assignments[0].step,
        start=assignments[0].start,
        end=max(each.end for each in assignments),
        hours=hours_by_skill(assignments),
        smallest_team=min(teams),
        largest_team=max(teams),
        finishes=all(each.finishes for each in last_of_each_skill.values()),
    )
