"""The shifts as tables, and as job cards to print."""

import math
from datetime import date
from itertools import groupby
from typing import NamedTuple

from hangarplan.common.csv_text import to_csv, with_guard
from hangarplan.common.wording import listed
from hangarplan.inputs.case import Loaded
from hangarplan.reports.pages import render
from hangarplan.tasks.shifts.notes import shortfall_notes, unfinished_by_check
from hangarplan.tasks.shifts.plan import (
    FIRST_HOUR,
    NON_ROUTINE,
    SHIFT_HOURS,
    SHIFTS,
    ShiftPlan,
    Step,
    Stint,
)

_OF_STEP = (
    "stage",
    "panel",
    "shared_with",
    "check",
    "label",
    "allocated",
    "due",
    "description",
    "signed_item",
)


class Line(NamedTuple):
    """What is signed for as one: a step, whoever joins it, or all of a task's findings."""

    step: Step
    start: float
    end: float
    hours: dict[str, float]  # by skill
    teams: tuple[int, int]  # the smallest and the largest
    finishes: bool


class Card(NamedTuple):
    """One aircraft's work in one shift."""

    number: int
    date: date
    shift: int
    tail: str
    lines: list[Line]
    hours: dict[str, float]  # by skill


def shifts_csv(plan: ShiftPlan) -> str:
    header = ("tail", "date", "shift", "item", "block", "skill", "hours")
    rows = (
        (
            *(with_guard(each.step.tail), each.date, SHIFTS[each.shift], *_what(each.step)),
            *(round(each.hours, 6), _clock(each.shift, each.start), _clock(each.shift, each.end)),
            *(f"{each.technicians:.7g}", each.finishes, *_about(each.step)),
        )
        for each in plan.stints
    )
    return to_csv((*header, "start", "end", "technicians", "finishes", *_OF_STEP), rows)


def shifts_left_csv(plan: ShiftPlan) -> str:
    """For shifts_left.csv: the steps that are carried over, or unfinished at their check's end."""
    header = ("tail", "check_end", "reason", "item", "block", "skill", "hours", *_OF_STEP, "chain")
    rows = (
        (
            *(
                with_guard(each.step.tail),
                each.step.check_end,
                each.reason.value,
                *_what(each.step),
            ),
            *(round(each.hours, 6), *_about(each.step), each.chain),
        )
        for each in plan.left
    )
    return to_csv(header, rows)


def job_cards_html(loaded: Loaded, plan: ShiftPlan) -> str:
    cards: list[Card] = []
    for key, group in groupby(plan.stints, lambda each: (each.date, each.shift, each.step.tail)):
        stints = list(group)
        cards.append(Card(len(cards) + 1, *key, _lines(stints), _by_skill(stints)))
    return render(
        __package__,
        "job_cards.html",
        loaded=loaded,
        calendar=loaded.problem.calendar,
        plan=plan,
        cards=cards,
        unfinished=unfinished_by_check(plan.left),
        faults=shortfall_notes(plan.left),
        non_routine=NON_ROUTINE,
        shifts=SHIFTS,
        shift_hours=SHIFT_HOURS,
        clock=_clock,
        listed=listed,
    )


def _lines(stints: list[Stint]) -> list[Line]:
    groups: list[list[Stint]] = []
    going: dict[object, list[Stint]] = {}
    for each in stints:
        step, findings = each.step, each.step.block == NON_ROUTINE
        group = going.pop((step.item, step.allocated) if findings else (step, each.start), [])
        if not group:
            groups.append(group)
        group.append(each)
        if findings or not each.finishes:
            going[(step.item, step.allocated) if findings else (step, each.end)] = group
    return list(map(_line, groups))


def _line(stints: list[Stint]) -> Line:
    # Part of a technician is still somebody.
    teams = [max(math.ceil(each.technicians - 1e-6), 1) for each in stints]
    end = max(each.end for each in stints)
    finishes = all({each.step.skill: each.finishes for each in stints}.values())
    hours = _by_skill(stints)
    return Line(stints[0].step, stints[0].start, end, hours, (min(teams), max(teams)), finishes)


def _by_skill(stints: list[Stint]) -> dict[str, float]:
    hours: dict[str, float] = {}
    for each in stints:
        hours[each.step.skill] = hours.get(each.step.skill, 0.0) + each.hours
    return hours


def _what(step: Step) -> tuple[str, ...]:
    # The item is as tasks.csv has it, so that the two can be joined.
    item = with_guard(step.item)
    return item, step.block, step.skill


def _about(step: Step) -> tuple[object, ...]:
    where = step.stage, with_guard(step.panel), "; ".join(step.shared_with)
    when = step.check, step.label, step.allocated, step.due
    return *where, *when, step.description, with_guard(step.signed_item)


def _clock(shift: int, hours: float) -> str:
    minutes = 60 * (FIRST_HOUR + SHIFT_HOURS * shift) + round(60 * hours)
    return f"{minutes // 60 % 24:02}:{minutes % 60:02}"
