"""Shift plans from allocations that are made by hand. Day 0 is Monday 1 January 2024."""

import csv
import io
from types import SimpleNamespace

import numpy as np

from hangarplan.scoring.run import THIRD_PARTY, CheckRow
from hangarplan.tasks.allocation.result import Occurrences
from hangarplan.tasks.reports.shift_tables import shifts_csv
from hangarplan.tasks.segments import build_timetable
from hangarplan.tasks.shifts.planner import plan_shifts
from hangarplan.tasks.task_list import Packages, Steps, TaskList, Workforce
from tests import builders
from tests.hangarplan.tasks.cases import task_settings, with_only
from tests.hangarplan.tasks.checker_case import STAGE_OF, Step

SKILLS = ["GR1", "NDT"]
# There is one block for each stage, in the same order.
BLOCKS = list(STAGE_OF)


def task(item, *steps, tail="A", day=0, due=100):
    """Each step is a text such as "ABAC GR1 2 P7": block, skill, hours and perhaps a panel."""
    parsed = [
        Step(block, skill, float(hours), *panel)
        for block, skill, hours, *panel in map(str.split, steps)
    ]
    return SimpleNamespace(item=item, steps=parsed, tail=tail, day=day, due=due)


def shift_plan(checks, *tasks, roster=(10, 10), ratio=0, hours_a_day=8, third_party=(), **options):
    """Plan the shifts of these tasks. `checks` has each tail's kind, first day and last day.

    `roster` has the technicians by skill, and `ratio` the non-routine hours by skill that an hour
    of GR1's inspection brings.
    """
    problem = builders.problem(*map(builders.aircraft, checks))
    rows = [
        with_only(
            CheckRow,
            tail=tail,
            check=kind,
            label="1.1",
            start=problem.calendar.date_of(first),
            end=problem.calendar.date_of(last),
            hangar_name=THIRD_PARTY if tail in third_party else None,
        )
        for tail, (kind, first, last) in checks.items()
    ]
    ratios = np.zeros((2, len(BLOCKS), 2, 2))
    ratios[:, BLOCKS.index("INSP"), 0] = ratio
    technicians = np.broadcast_to(np.array(roster, float), (2, len(problem.calendar), 2))
    workforce = Workforce(SKILLS, np.ones(2), ratios, technicians, hours_a_day)
    timetable = build_timetable(problem, rows, {}, workforce)

    items = [each.item for each in tasks]
    dues = np.array([each.due for each in tasks])
    packages = with_only(Packages, item=items, description=items, last_day=dues)
    tail_of_check = [problem.fleet[check.aircraft].tail for check in timetable.checks]
    occurrences = with_only(
        Occurrences,
        package=np.arange(len(tasks)),
        check=np.array([tail_of_check.index(each.tail) for each in tasks]),
        day=np.array([each.day for each in tasks]),
        due=dues,
    )
    task_list = TaskList(_steps(tasks), packages, BLOCKS, workforce, [])
    return plan_shifts(task_list, timetable, occurrences, task_settings(**options))


def _steps(tasks):
    steps = [step for each in tasks for step in each.steps]
    packages = [package for package, each in enumerate(tasks) for _ in each.steps]
    blocks = np.array([BLOCKS.index(step.block) for step in steps])
    return Steps(
        package=np.array(packages),
        stage=blocks,
        block=blocks,
        skill=np.array([SKILLS.index(step.skill) for step in steps]),
        hours=np.array([step.hours for step in steps]),
        description=[f"Work on {tasks[package].item}" for package in packages],
        panel=[step.panel for step in steps],
    )


def rows_of(text):
    return list(csv.DictReader(io.StringIO(text)))


def timeline(plan, *more):
    """Return each row of shifts.csv as a line such as "01 06:00 06:30 X open", on the 1st."""
    names = ("start", "end", "item", "stage", *more)
    rows = rows_of(shifts_csv(plan))
    return [" ".join([row["date"][-2:], *(row[name] for name in names)]) for row in rows]


def left_over(plan):
    return [
        (each.step.item, each.step.stage, round(each.hours, 6), each.reason.name)
        for each in plan.left
    ]
