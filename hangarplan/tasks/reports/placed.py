"""The occurrences that have a check, and what each check then holds."""

from dataclasses import dataclass

import numpy as np

from hangarplan.reports.columns import DECIMALS, Column, Table, dates, rows_of, tails, texts
from hangarplan.tasks.allocation.result import AllocationResult, Occurrences
from hangarplan.tasks.reports.overdue import past_by
from hangarplan.tasks.segments import Timetable
from hangarplan.tasks.task_list import TaskList
from simulator.arrays import Floats, Ints
from simulator.due import Limit

# These are the names of the kinds of task, in the order of `Kind`.
KIND_NAMES = ("A", "C", "line")
# The cost of one occurrence can be very small, so it has more decimals than hours have.
_COST_DECIMALS = 6


@dataclass(frozen=True, eq=False)
class CheckTotals:
    """What each check of the timetable holds. Hours are rounded, and include non-routine work."""

    occurrences: Ints
    hours: Floats
    skill_hours: Floats  # by check and skill


def placed_table(tasks: TaskList, timetable: Timetable, allocated: AllocationResult) -> Table:
    """Return a row for each occurrence that has a check, by aircraft and then by day."""
    problem = timetable.problem
    packages = tasks.packages
    done = allocated.occurrences
    package = done.package
    aircraft = packages.aircraft[package]
    routine_hours = np.bincount(tasks.steps.package, tasks.steps.hours, len(packages))
    segment_ends = np.array([segment.days[-1] for segment in timetable.segments], np.int64)
    due = packages.true_due(package, done.due)
    table = {
        "tail": tails(problem)[aircraft],
        "item": texts(packages.item)[package],
        "check": texts(check.kind for check in timetable.checks)[done.check],
        "date": dates(problem, done.day),
        "due": dates(problem, due),
        "hours": _occurrence_hours(tasks, timetable, done).sum(1).round(DECIMALS),
        "label": texts(check.label for check in timetable.checks)[done.check],
        "binding_limit": texts(limit.label for limit in Limit)[done.limit],
        "routine_hours": routine_hours[package].round(DECIMALS),
        "days_early": due - done.day,
        "cost": done.cost.round(_COST_DECIMALS),
        "description": texts(packages.description)[package],
        "kind": texts(KIND_NAMES)[packages.kind[package]],
        "one_off": ~packages.recurs[package],
        "segment_end": dates(problem, segment_ends[done.segment]),
        "past_by": past_by(packages, package, done.due),
        "items": _items_by_package(tasks)[package],
    }
    return rows_of(table, np.lexsort((done.day, aircraft)))


def check_totals(tasks: TaskList, timetable: Timetable, allocated: AllocationResult) -> CheckTotals:
    """Add up the occurrences and their hours by check."""
    done = allocated.occurrences
    hours = np.zeros((len(timetable.checks), len(tasks.workforce.skills)))
    np.add.at(hours, done.check, _occurrence_hours(tasks, timetable, done))
    return CheckTotals(
        occurrences=np.bincount(done.check, minlength=len(timetable.checks)),
        hours=hours.sum(1).round(DECIMALS),
        skill_hours=hours.round(DECIMALS),
    )


def checks_table(timetable: Timetable) -> Table:
    """Return the columns that name each check of the timetable."""
    checks = timetable.checks
    return {
        "tail": tails(timetable.problem)[[check.aircraft for check in checks]],
        "check": texts(check.kind for check in checks),
        "label": texts(check.label for check in checks),
        "start": dates(timetable.problem, [check.first_day for check in checks]),
        "end": dates(timetable.problem, [check.last_day for check in checks]),
    }


def check_hours_table(timetable: Timetable, skills: list[str], totals: CheckTotals) -> Table:
    """Return a row for each check and each skill that has work in it, in order of start."""
    check, skill = np.nonzero(totals.skill_hours)
    return rows_of(checks_table(timetable), check) | {
        "skill": texts(skills)[skill],
        "hours": totals.skill_hours[check, skill],
    }


def _items_by_package(tasks: TaskList) -> Column:
    """Return a text such as "1200-A; 1200-B" for each package, in the order of work."""
    items: list[dict[str, None]] = [{} for _ in tasks.packages.item]
    for package, item in zip(tasks.steps.package.tolist(), tasks.steps.item, strict=False):
        items[package][item] = None
    return texts(
        "; ".join(own) or package_item
        for own, package_item in zip(items, tasks.packages.item, strict=True)
    )


def _occurrence_hours(tasks: TaskList, timetable: Timetable, done: Occurrences) -> Floats:
    """Return the labour by occurrence and skill, which depends on the crew that does it."""
    crews: Ints = np.array([segment.crew for segment in timetable.segments], np.int64)
    return tasks.labour[done.package, crews[done.segment]]
