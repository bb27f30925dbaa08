"""Verifies shifts minute by minute, against the rows of an allocation that has been checked."""

from collections import Counter, defaultdict
from dataclasses import dataclass, field
from datetime import date
from fractions import Fraction
from math import inf

import numpy as np

from tests.hangarplan.tasks.checker_case import DAY, STAGE_OF, STAGES, Faults

SHIFTS = ["morning", "afternoon", "night"]
# A shift lasts this long. Time is in minutes from 06:00 on the status date.
SHIFT_MINUTES = 480
# The figures in the files are rounded by less than this.
ROUNDING = 1e-4


@dataclass(eq=False)
class Work:
    """A stage of one occurrence, or the opening or closing of one panel in one check."""

    needs: Counter = field(default_factory=Counter)  # hours by skill
    rows: list = field(default_factory=list)
    left: list = field(default_factory=list)

    @property
    def start(self):
        return min((row["from"] for row in self.rows), default=inf)

    @property
    def end(self):
        return inf if self.left else max((row["to"] for row in self.rows), default=-inf)

    def of_skill(self, skill):
        rows = [row for row in self.rows if row["skill"] == skill]
        left = [row for row in self.left if row["skill"] == skill]
        return Work(rows=rows, left=left)

    def accounted(self):
        found = Counter()
        for row in self.rows + self.left:
            found[row["skill"]] += float(row["hours"])
        return found


def check_shifts(case, placed, shifts, left, summary):
    faults = Faults()
    stop = case.start + case.shift_days * DAY
    tasks = {(task.tail, task.item): task for task in case.tasks}
    checks = {}  # by occurrence
    for row in placed:
        check = case.check_on(row["tail"], date.fromisoformat(row["date"]))
        if check.first < stop and not check.third_party:
            checks[row["tail"], row["item"], row["date"]] = check
    work, stages, estimates = _expected(case, tasks, checks)

    rows = []
    for row in [*shifts, *left]:
        name = row["tail"], row["item"], row["allocated"]
        key = checks.get(name) if row["panel"] else name, row["stage"], row["panel"]
        if not faults.unless(key in work, "unknown", name, row["stage"], "is not for the shifts"):
            continue
        row = row | {"name": name, "check": checks[name]}
        if "reason" in row:
            goes_on = case.worked_days(checks[name])[-1] >= stop
            faults.unless((row["reason"] == "carried over") == goes_on, "reason", name)
            work[key].left.append(row)
        elif _on_the_clock(case, row, stop, faults):
            work[key].rows.append(row)
            rows.append(row)

    saved = _check_hours(work, estimates, faults)
    _check_order(stages, faults)
    _check_people(case, rows, stages, checks, faults)
    carried = [row for row in left if row["reason"] == "carried over"]
    for name, true in {
        "hours": _sum(shifts),
        "carried_over_hours": _sum(carried),
        "unfinished_hours": _sum(left) - _sum(carried),
        "panel_hours_saved": saved,
    }.items():
        faults.unless_near(summary[name], true, "figures", name)
    return faults


def _sum(rows):
    return sum(float(row["hours"]) for row in rows)


def _expected(case, tasks, checks):
    """Return all the work, each occurrence's work by stage, and their estimates for each panel."""
    work = defaultdict(Work)
    stages = {}
    estimates = defaultdict(lambda: defaultdict(Counter))
    for name, check in checks.items():
        task = tasks[name[:2]]
        for step in task.steps:
            stage = STAGE_OF[step.block]
            if step.panel:
                estimates[check, stage, step.panel][name][step.skill] += step.hours
                work[check, stage, step.panel] = Work()
            else:
                work[name, stage, ""].needs[step.skill] += step.hours
        for skill, hours in case.non_routine(task, check.crew):
            work[name, "maintain", ""].needs[skill] += hours
    for name, check in checks.items():
        owners = [(name, ""), *{(check, s.panel) for s in tasks[name[:2]].steps if s.panel}]
        keys = [[(owner, stage, panel) for owner, panel in owners] for stage in STAGES]
        stages[name] = [[work[key] for key in own if key in work] for own in keys]
    return dict(work), stages, estimates


def _on_the_clock(case, row, stop, faults):
    day = date.fromisoformat(row["date"])
    shift = SHIFTS.index(row["shift"])
    start, end = (
        (60 * int(row[edge][:2]) + int(row[edge][3:]) - 360 - SHIFT_MINUTES * shift) % 1440
        for edge in ("start", "end")
    )
    where = row["name"], day, row["shift"]
    worked = day < stop and day in case.worked_days(row["check"])
    if not faults.unless(
        worked and start <= end <= SHIFT_MINUTES, "day", *where, "is out of hours"
    ):
        return False
    row["number"] = 3 * (day - case.start).days + shift
    row["from"] = SHIFT_MINUTES * row["number"] + start
    row["to"] = SHIFT_MINUTES * row["number"] + end
    a_minute = float(row["technicians"]) * case.hours_a_day / SHIFT_MINUTES
    true = a_minute * (end - start)
    faults.unless_near(row["hours"], true, "clock", *where, within=a_minute + ROUNDING)
    faults.unless(row["stage"] == "open" or row["date"] >= row["allocated"], "early", *where)
    return True


def _check_hours(work, estimates, faults):
    """Verify that no hours vanish, and return those that shared panels save."""
    saved = 0
    for key, each in work.items():
        if by_task := estimates.get(key):
            # It is done once, as one of the tasks with the longest estimate has it.
            longest = max(hours.total() for hours in by_task.values())
            saved += sum(hours.total() for hours in by_task.values()) - longest
            done_by = {row["name"] for row in each.rows + each.left}
            if faults.unless(len(done_by) == 1, "panel", key, "is done by", done_by):
                each.needs = by_task[done_by.pop()]
                faults.unless_near(each.needs.total(), longest, "panel", key)
        found = each.accounted()
        for skill in {*found, *each.needs}:
            faults.unless_near(found[skill], each.needs[skill], "vanished", key, skill)
    return saved


def _check_order(stages, faults):
    for name, own in stages.items():
        for n, stage in enumerate(own):
            for later in stage:
                for earlier in (each for before in own[:n] for each in before):
                    rows = earlier.rows + earlier.left + later.rows
                    rule = "panel" if any(row["panel"] for row in rows) else "order"
                    faults.unless(earlier.end <= later.start, rule, name, STAGES[n], "is too soon")


def _on_shift(technicians, shares):
    exact = [Fraction(str(technicians)) * Fraction(str(share)) for share in shares]
    if technicians % 1:
        return list(map(float, exact))
    given = [0, 0, 0]
    for _ in range(int(technicians)):
        given[max(range(3), key=lambda n: exact[n] - given[n])] += 1
    return given


def _check_people(case, rows, stages, checks, faults):
    length = 3 * SHIFT_MINUTES * case.shift_days
    busy = defaultdict(lambda: np.zeros(length))
    hours = Counter()
    for row in rows:
        pool = row["check"].crew, row["skill"]
        hours[pool, row["number"]] += float(row["hours"])
        for key in (pool, row["name"]):
            busy[key][row["from"] : row["to"]] += float(row["technicians"])
    free = {}
    for pool in {(c.crew, skill) for c in checks.values() for skill in _skills(stages)}:
        days = (case.start + n * DAY for n in range(case.shift_days))
        there = [n for day in days for n in _on_shift(case.on_duty(*pool, day), case.shares)]
        free[pool] = np.repeat(there, SHIFT_MINUTES) - busy[pool]
        fits = all(hours[pool, n] <= x * case.hours_a_day + ROUNDING for n, x in enumerate(there))
        faults.unless(fits and (free[pool] > -ROUNDING).all(), "shift labour", pool)
    for name, own in stages.items():
        room = case.most_per_task - busy.pop(name, np.zeros(length))
        faults.unless((room > -ROUNDING).all(), "most", name)
        _check_no_idling(case, name, checks[name], own, room, free, faults)


def _skills(stages):
    found = (each for own in stages.values() for stage in own for each in stage)
    return {skill for each in found for skill in (*each.needs, *each.accounted())}


def _check_no_idling(case, name, check, own, room, free, faults):
    """Verify that no inspection or maintenance waits while someone could be doing it."""
    could = room > ROUNDING
    days = {(d - case.start).days for d in case.worked_days(check) if str(d) >= name[2]}
    could &= np.repeat([n in days for n in range(case.shift_days)], 3 * SHIFT_MINUTES).astype(bool)
    for n in (1, 2):
        ready = max([0, *(each.end for before in own[:n] for each in before)])
        for skill, part in ((s, each.of_skill(s)) for each in own[n] for s in each.needs):
            idle = could & (free[check.crew, skill] > ROUNDING)
            for row in part.rows:
                idle[row["from"] : row["to"]] = False
            first = int(np.clip(ready, 0, len(idle)))
            last = int(np.clip(part.end, 0, len(idle)))
            faults.unless(not idle[first:last].any(), "idle", name, STAGES[n], skill)
