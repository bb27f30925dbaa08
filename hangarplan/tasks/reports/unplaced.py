"""The tasks that have no check, each with the reason."""

from bisect import bisect_right
from collections import defaultdict

import numpy as np

from hangarplan.common.wording import LIMITS as LIMIT_WORDS
from hangarplan.common.wording import counted
from hangarplan.reports.columns import Table, dates, rows_of, tails, texts
from hangarplan.tasks.allocation.result import AllocationResult
from hangarplan.tasks.reports.overdue import (
    estimate_remark,
    execution_remark,
    is_past_a_limit,
    past_by,
    past_limit_reason,
)
from hangarplan.tasks.reports.placed import KIND_NAMES
from hangarplan.tasks.segments import Check, Timetable
from hangarplan.tasks.task_list import Kind, Packages
from simulator.arrays import Bools, Ints
from simulator.calendar import Calendar
from simulator.due import Limit
from simulator.tables import NEVER


def unplaced_table(packages: Packages, timetable: Timetable, allocated: AllocationResult) -> Table:
    """Return a row for each run of missed occurrences, and then one for each line task.

    Both parts are in order of due day.
    """
    missed = _missed_rows(packages, timetable, allocated)
    line = _line_rows(packages, timetable, allocated)
    return {name: np.concatenate([missed[name], line[name]]) for name in missed}


def not_due_table(packages: Packages, timetable: Timetable, allocated: AllocationResult) -> Table:
    """Return a row for each task that is not due before the horizon ends or its aircraft leaves."""
    calendar = timetable.problem.calendar
    is_not_due = packages.kind != Kind.LINE
    is_not_due[allocated.occurrences.package] = False
    is_not_due[allocated.missed.package] = False
    package = np.flatnonzero(is_not_due)
    reason_by_aircraft = texts(
        f"Not due by the end of the horizon, {calendar.end}."
        if end == calendar.horizon
        else f"Not due before the aircraft leaves, on {calendar.date_of(end)}."
        for end in timetable.ends.tolist()
    )
    reasons = reason_by_aircraft[packages.aircraft[package]].tolist()
    table = _first_columns(packages, timetable, package, allocated.first_due[package], reasons)
    return table | {"description": texts(packages.description)[package]}


def _first_columns(
    packages: Packages, timetable: Timetable, package: Ints, due: Ints, reasons: list[str]
) -> Table:
    return {
        "tail": tails(timetable.problem)[packages.aircraft[package]],
        "item": texts(packages.item)[package],
        "due": dates(timetable.problem, due),
        "reason": texts(reasons),
        "kind": texts(KIND_NAMES)[packages.kind[package]],
    }


def _missed_rows(packages: Packages, timetable: Timetable, allocated: AllocationResult) -> Table:
    missed = allocated.missed
    package = missed.package
    is_first_occurrence = missed.first_due == allocated.first_due[package]
    is_past = is_past_a_limit(packages)[package] & is_first_occurrence
    reasons = _missed_reasons(packages, timetable, allocated, is_past)
    due = packages.true_due(package, missed.first_due)
    table = _first_columns(packages, timetable, package, due, reasons) | {
        "cause": texts("past its limit" if past else "missed" for past in is_past.tolist()),
        "missed": missed.count,
        "last_due": dates(timetable.problem, packages.true_due(package, missed.last_due)),
        "binding_limit": texts(limit.label for limit in Limit)[missed.limit],
        "past_by": past_by(packages, package, missed.first_due),
        "description": texts(packages.description)[package],
    }
    return rows_of(table, np.lexsort((package, due)))


def _line_rows(packages: Packages, timetable: Timetable, allocated: AllocationResult) -> Table:
    calendar = timetable.problem.calendar
    package = np.flatnonzero(packages.kind == Kind.LINE)
    is_past = is_past_a_limit(packages)
    reasons = []
    for each in package.tolist():
        reason = "Line maintenance: no check is given it."
        if is_past[each]:
            reason += f" {past_limit_reason(packages, each, calendar)}"
        else:
            reason += estimate_remark(packages, each, ["FH", "FC"])
            reason += execution_remark(packages, each, calendar)
        reasons.append(reason)
    due = packages.true_due(package, allocated.first_due[package])
    table = _first_columns(packages, timetable, package, due, reasons) | {
        "cause": np.full(len(package), "line maintenance", object),
        "missed": np.zeros_like(package),
        "last_due": dates(timetable.problem, np.full(len(package), NEVER)),
        "binding_limit": np.full(len(package), "", object),
        "past_by": past_by(packages, package, allocated.first_due[package]),
        "description": texts(packages.description)[package],
    }
    return rows_of(table, np.lexsort((package, due)))


def _missed_reasons(
    packages: Packages, timetable: Timetable, allocated: AllocationResult, is_past: Bools
) -> list[str]:
    """Say for each run of missed occurrences why it is missed, and what to do about it."""
    calendar = timetable.problem.calendar
    suitable_checks: dict[tuple[int, int], list[Check]] = defaultdict(list)
    for check in timetable.checks:
        for kind in check.crew.task_kinds:
            suitable_checks[check.aircraft, kind].append(check)

    missed = allocated.missed
    reasons = []
    for run, package in enumerate(missed.package.tolist()):
        due = int(missed.first_due[run])
        limit = Limit(missed.limit[run]).label
        checks = suitable_checks[packages.aircraft[package], packages.kind[package]]
        noun = "heavy check" if packages.kind[package] == Kind.C else "check"
        if is_past[run]:
            reason = past_limit_reason(packages, package, calendar)
            if later := [check for check in checks if check.first_day > due]:
                reason += f" The first {noun} is {_check_name(later[0], calendar)}."
        else:
            reason = (
                f"It falls due by {LIMIT_WORDS[limit]}, {_place_among(checks, due, noun, calendar)}"
                f". It needs a visit by {calendar.date_of(due)}."
            )
            if due == allocated.first_due[package]:
                reason += estimate_remark(packages, package, [limit])
            reason += execution_remark(packages, package, calendar)
        count = int(missed.count[run])
        if count > 1:
            last_due = calendar.date_of(int(missed.last_due[run]))
            reason += f" It is missed {count:,} times in a row, up to {last_due}."
        reasons.append(reason)
    return reasons


def _check_name(check: Check, calendar: Calendar) -> str:
    if check.in_progress:
        return "the heavy check in progress"
    return f"the {check.kind}-check of {calendar.date_of(check.first_day)}"


def _place_among(checks: list[Check], due: int, noun: str, calendar: Calendar) -> str:
    """Say where a due day lies among the checks that can do the task."""
    if not checks:
        return f"and the schedule has no {noun} for this aircraft"
    begun = bisect_right(checks, due, key=lambda check: check.first_day)
    if begun == len(checks):
        return f"after the aircraft's last {noun}, {_check_name(checks[-1], calendar)}"
    following = checks[begun]
    place = f"{counted(following.first_day - due, 'day')} before {_check_name(following, calendar)}"
    if begun == 0:
        return f"{place}, which is the first that can do it"
    previous = _check_name(checks[begun - 1], calendar)
    return f"{place}: its interval does not reach there from {previous}"
