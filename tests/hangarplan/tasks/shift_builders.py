"""Shift plans from allocations that are made by hand. Day 0 is Monday 1 January 2024."""

import csv
import io
from dataclasses import fields
from types import SimpleNamespace

import numpy as np

from hangarplan.scoring.run import THIRD_PARTY, CheckRow
from hangarplan.tasks.allocation.result import Occurrences
from hangarplan.tasks.reports.job_cards import shifts_csv
from hangarplan.tasks.segments import build_timetable
from hangarplan.tasks.shifts.planner import ShiftSettings, plan_shifts
from hangarplan.tasks.task_list import Packages, Steps, TaskList, Workforce
from tests import builders
from tests.hangarplan.tasks.checker_case import STAGE_OF, Step

SKILLS, BLOCKS = ["GR1", "NDT"], list(STAGE_OF)


def task(item, *steps, tail="A", day=0, due=100):
    """Each step is a text such as "ABAC GR1 2 P7": block, skill, hours and perhaps a panel."""
    steps = [Step(a, b, float(hours), *panel) for a, b, hours, *panel in map(str.split, steps)]
    return SimpleNamespace(item=item, steps=steps, tail=tail, day=day, due=due)


def shift_plan(checks, *tasks, roster=(10, 10), ratio=0, hours_a_day=8, away=(), **settings):
    """`checks` has each tail's kind, first and last day. `ratio` is by skill, for GR1's INSP."""
    problem = builders.problem(*map(builders.aircraft, checks))
    date_of, unused = problem.calendar.date_of, dict.fromkeys(f.name for f in fields(CheckRow))
    rows = [
        CheckRow(
            **unused
            | {"tail": tail, "check": kind, "label": "1.1", "start": date_of(first)}
            | {"end": date_of(last), "hangar_name": THIRD_PARTY if tail in away else None}
        )
        for tail, (kind, first, last) in checks.items()
    ]
    ratios = np.zeros((2, len(BLOCKS), 2, 2))
    ratios[:, BLOCKS.index("INSP"), 0] = ratio
    technicians = np.broadcast_to(np.array(roster, float), (2, len(problem.calendar), 2))
    workforce = Workforce(SKILLS, np.ones(2), ratios, technicians, hours_a_day)
    timetable = build_timetable(problem, rows, {}, workforce)

    steps = [(n, step) for n, each in enumerate(tasks) for step in each.steps]
    block = np.array([BLOCKS.index(step.block) for _, step in steps])
    table = Steps(
        np.array([n for n, _ in steps]),
        block,
        block,
        np.array([SKILLS.index(step.skill) for _, step in steps]),
        np.array([step.hours for _, step in steps]),
        [f"Work on {tasks[n].item}" for n, _ in steps],
        [step.panel for _, step in steps],
    )
    # The shifts need no FH, FC, interval or cost.
    items = [each.item for each in tasks]
    packages = Packages(None, items, items, *[None] * 7, [each.due for each in tasks], None)
    in_check = [list(checks)[check.aircraft] for check in timetable.checks]
    columns = np.array([(in_check.index(each.tail), each.day, each.due) for each in tasks]).T
    done = Occurrences(np.arange(len(tasks)), None, *columns, None, None)
    task_list = TaskList(table, packages, BLOCKS, workforce, [])
    allocated = SimpleNamespace(occurrences=done)
    return plan_shifts(task_list, timetable, allocated, ShiftSettings(**settings))


def rows_of(text):
    return list(csv.DictReader(io.StringIO(text)))


def timeline(plan, *more):
    """A line for each row of shifts.csv, such as "01 06:00 06:30 X open", by day of the month."""
    names = ("start", "end", "item", "stage", *more)
    rows = rows_of(shifts_csv(plan))
    return [" ".join([row["date"][-2:], *(row[name] for name in names)]) for row in rows]


def left_over(plan):
    return [(x.step.item, x.step.stage, round(x.hours, 6), x.reason.name) for x in plan.left]
