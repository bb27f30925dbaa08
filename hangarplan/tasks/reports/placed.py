"""The occurrences that have a check, and what each check then holds."""

import numpy as np

from hangarplan.reports.columns import DECIMALS, Column, Table, dates, rows_of, tails, texts
from hangarplan.tasks.allocation.result import Allocated
from hangarplan.tasks.reports.overdue import past_by
from hangarplan.tasks.segments import Timetable
from hangarplan.tasks.task_list import Kind, TaskList
from simulator.arrays import Floats, Ints
from simulator.legs import LIMITS

KINDS = {Kind.A: "A", Kind.C: "C", Kind.LINE: "line"}


def placed_table(tasks: TaskList, timetable: Timetable, allocated: Allocated) -> Table:
    """By aircraft, and then by day."""
    packages, done, checks = tasks.packages, allocated.occurrences, timetable.checks
    package = done.package
    aircraft = packages.aircraft[package]
    routine = np.bincount(tasks.steps.package, tasks.steps.hours, len(packages))
    last_days = np.array([segment.days[-1] for segment in timetable.segments], np.int64)
    due = packages.true_due(package, done.due)
    table = {
        "tail": tails(timetable.problem)[aircraft],
        "item": texts(packages.item)[package],
        "check": texts(check.kind for check in checks)[done.check],
        "date": dates(timetable.problem, done.day),
        "due": dates(timetable.problem, due),
        "hours": _labour(tasks, timetable, allocated).sum(1).round(DECIMALS),
        "label": texts(check.label for check in checks)[done.check],
        "binding_limit": texts(LIMITS)[done.limit],
        "routine_hours": routine[package].round(DECIMALS),
        "days_early": due - done.day,
        "cost": done.cost.round(6),
        "description": texts(packages.description)[package],
        "kind": texts(KINDS.values())[packages.kind[package]],
        "one_off": ~packages.recurs[package],
        "segment_end": dates(timetable.problem, last_days[done.segment]),
        "past_by": past_by(packages, package, done.due),
        "items": _items(tasks)[package],
    }
    return rows_of(table, np.lexsort((done.day, aircraft)))


def checks_table(tasks: TaskList, timetable: Timetable, allocated: Allocated) -> Table:
    checks, chosen = timetable.checks, allocated.occurrences.check
    hours = np.zeros((len(checks), len(tasks.workforce.skills)))
    np.add.at(hours, chosen, _labour(tasks, timetable, allocated))
    by_skill = zip(tasks.workforce.skills, hours.T.round(DECIMALS), strict=True)
    return {
        "tail": tails(timetable.problem)[[check.aircraft for check in checks]],
        "check": texts(check.kind for check in checks),
        "label": texts(check.label for check in checks),
        "start": dates(timetable.problem, [check.first_day for check in checks]),
        "end": dates(timetable.problem, [check.last_day for check in checks]),
        "tasks": np.bincount(chosen, minlength=len(checks)),
        "hours": hours.sum(1).round(DECIMALS),
        **{f"{skill} hours": column for skill, column in by_skill},
    }


def _items(tasks: TaskList) -> Column:
    """By package, in the order of work."""
    found: list[dict[str, None]] = [{} for _ in tasks.packages.item]
    for package, item in zip(tasks.steps.package.tolist(), tasks.steps.item, strict=False):
        found[package][item] = None
    names = zip(found, tasks.packages.item, strict=True)
    return texts("; ".join(items) or name for items, name in names)


def _labour(tasks: TaskList, timetable: Timetable, allocated: Allocated) -> Floats:
    """By occurrence and skill."""
    crews: Ints = np.array([segment.crew for segment in timetable.segments], np.int64)
    done = allocated.occurrences
    return tasks.labour[done.package, crews[done.segment]]
