"""The tasks that have no check, each with the reason."""

from bisect import bisect_right
from collections.abc import Iterator

import numpy as np

from hangarplan.common.wording import LIMITS as LIMIT_WORDS
from hangarplan.common.wording import counted
from hangarplan.reports.columns import Table, dates, tails, texts
from hangarplan.tasks.allocation.result import Allocated
from hangarplan.tasks.reports.overdue import (
    estimate_remark,
    execution_remark,
    past_a_limit,
    past_by,
    past_reason,
)
from hangarplan.tasks.reports.placed import KINDS
from hangarplan.tasks.segments import IN_PROGRESS, Check, Timetable
from hangarplan.tasks.task_list import Crew, Kind, Packages
from simulator.arrays import Bools, Ints
from simulator.legs import LIMITS
from simulator.tables import NEVER

MISSED, PAST_LIMIT, LINE = "missed", "past its limit", "line maintenance"


def unplaced_table(packages: Packages, timetable: Timetable, allocated: Allocated) -> Table:
    """A row for each run of missed occurrences, by due day, and then one for each line task."""
    missed, past = allocated.missed, past_a_limit(packages)
    line = np.flatnonzero(packages.kind == Kind.LINE)
    is_past = past[missed.package] & (missed.first_due == allocated.first_due[missed.package])
    reasons = [*_missed_reasons(packages, timetable, allocated, is_past)]
    date_of = timetable.problem.calendar.date_of
    reasons += [
        "Line maintenance: no check is given it."
        + (
            f" {past_reason(packages, n, date_of)}"
            if past[n]
            else estimate_remark(packages, n, "FH", "FC") + execution_remark(packages, n, date_of)
        )
        for n in line.tolist()
    ]
    package = np.concatenate([missed.package, line])
    due = np.concatenate([missed.first_due, allocated.first_due[line]])
    causes = [PAST_LIMIT if each else MISSED for each in is_past.tolist()]
    last_due = packages.true_due(missed.package, missed.last_due)
    more = {
        "cause": texts(causes + [LINE] * len(line)),
        "missed": np.concatenate([missed.count, np.zeros_like(line)]),
        "last_due": dates(timetable.problem, np.concatenate([last_due, np.full(len(line), NEVER)])),
        "binding_limit": texts([*texts(LIMITS)[missed.limit], *[""] * len(line)]),
        "past_by": past_by(packages, package, due),
    }
    due = packages.true_due(package, due)
    table = _listing(packages, timetable, package, due, reasons) | more
    table["description"] = table.pop("description")
    order = np.lexsort((package, due, packages.kind[package] == Kind.LINE))
    return {name: column[order] for name, column in table.items()}


def not_due_table(packages: Packages, timetable: Timetable, allocated: Allocated) -> Table:
    waits = packages.kind != Kind.LINE
    waits[allocated.occurrences.package] = waits[allocated.missed.package] = False
    package, calendar = np.flatnonzero(waits), timetable.problem.calendar
    reasons = texts(
        f"Not due by the end of the horizon, {calendar.end}."
        if end == calendar.horizon
        else f"Not due before the aircraft leaves, on {calendar.date_of(end)}."
        for end in timetable.ends.tolist()
    )[packages.aircraft[package]]
    return _listing(packages, timetable, package, allocated.first_due[package], reasons.tolist())


def _listing(
    packages: Packages, timetable: Timetable, package: Ints, due: Ints, reasons: list[str]
) -> Table:
    return {
        "tail": tails(timetable.problem)[packages.aircraft[package]],
        "item": texts(packages.item)[package],
        "due": dates(timetable.problem, due),
        "reason": texts(reasons),
        "kind": texts(KINDS.values())[packages.kind[package]],
        "description": texts(packages.description)[package],
    }


def _missed_reasons(
    packages: Packages, timetable: Timetable, allocated: Allocated, is_past: Bools
) -> Iterator[str]:
    # By aircraft and kind of task: the checks that can do it, and their first days.
    able: dict[tuple[int, int], tuple[list[str], list[int]]] = {}
    date_of = timetable.problem.calendar.date_of
    for check in timetable.checks:
        for kind in (Kind.A, Kind.C) if check.crew == Crew.HEAVY else (Kind.A,):
            names, days = able.setdefault((check.aircraft, kind), ([], []))
            names.append(_name(check, str(date_of(check.first_day))))
            days.append(check.first_day)
    missed = allocated.missed
    columns = packages.aircraft[missed.package], packages.kind[missed.package], is_past
    columns_of_run = missed.package, missed.first_due, missed.last_due, missed.count, missed.limit
    for aircraft, kind, past, package, due, last_due, count, limit in zip(
        *(each.tolist() for each in (*columns, *columns_of_run)), strict=True
    ):
        names, days = able.get((aircraft, kind), ([], []))
        n, by = bisect_right(days, due), LIMIT_WORDS[LIMITS[limit]]
        noun = "heavy check" if kind == Kind.C else "check"
        if past:
            reason = past_reason(packages, package, date_of)
            reason += f" The first {noun} is {names[n]}." if names[n:] else ""
        else:
            where = _between(names, days, n, due, noun)
            reason = f"It falls due by {by}, {where}. It needs a visit by {date_of(due)}."
            if due == allocated.first_due[package]:
                reason += estimate_remark(packages, package, LIMITS[limit])
            reason += execution_remark(packages, package, date_of)
        if count > 1:
            reason += f" It is missed {count:,} times in a row, up to {date_of(last_due)}."
        yield reason


def _name(check: Check, start: str) -> str:
    if check.label == IN_PROGRESS:
        return "the heavy check in progress"
    return f"the {check.kind}-check of {start}"


def _between(names: list[str], days: list[int], n: int, due: int, noun: str) -> str:
    """`n` checks start by the due day."""
    if not names:
        return f"and the schedule has no {noun} for this aircraft"
    if n == len(names):
        return f"after the aircraft's last {noun}, {names[-1]}"
    before = f"{counted(days[n] - due, 'day')} before {names[n]}"
    if n == 0:
        return f"{before}, which is the first that can do it"
    return f"{before}: its interval does not reach there from {names[n - 1]}"
