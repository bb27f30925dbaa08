"""Verifies an allocation by simulating it, a day at a time.

It imports nothing of the product, and takes only the rows of its CSV files and its summary.
"""

from collections import Counter, defaultdict
from datetime import date
from functools import cache
from statistics import mean

from tests.hangarplan.tasks.checker_case import DAY, Faults, each_day


def check_allocation(case, placed, unplaced, summary):
    faults = Faults()
    segments = _segments(case)
    rows = defaultdict(list)
    listed = defaultdict(list)
    for table, by_task in ((placed, rows), (unplaced, listed)):
        for row in table:
            by_task[row["tail"], row["item"]].append(row)
    known = {(task.tail, task.item) for task in case.tasks}
    faults.unless({*rows, *listed} <= known, "needless", "unknown", {*rows, *listed} - known)

    flying = {tail: _flying(case, tail) for tail in case.fleet}
    load = defaultdict(float)
    interval_cost = 0.0
    overdue = 0
    for task in case.tasks:
        name = task.tail, task.item
        if task.kind == "line":
            faults.unless(not rows[name], "kind", name, "is for line maintenance")
            faults.unless(len(listed[name]) == 1, "left out", name, "is not listed")
            continue
        opportunities = {day: check for check, day in segments if _serves(check, task)}
        done = _of_the_right_kind(case, task, rows[name], opportunities, faults)
        dues, runs = _simulate(task, flying[task.tail], done, opportunities, listed[name], faults)
        missed = sum(map(len, runs))
        fewest = _fewest_missed(task, flying[task.tail], opportunities)
        faults.unless(missed <= fewest, "avoidable", name, "misses", missed, "and not", fewest)
        overdue += missed
        _compare_runs(task, case.start, runs, listed[name], faults)
        for day, due in dues.items():
            row = done[day]
            check = case.check_on(task.tail, day)
            faults.unless(
                row["due"] == _shown(task, due, case.start), "due", name, day, "is due on", due
            )
            labour = [(step.skill, step.hours) for step in task.steps]
            labour += case.non_routine(task, check.crew)
            faults.unless_near(row["hours"], sum(h for _, h in labour), "hours", name, day)
            price = task.other_cost + sum(h * case.rates.get(skill, 1) for skill, h in labour)
            cost = price * (due - day).days / _mean_interval(case, task)
            faults.unless_near(row["cost"], cost, "cost", name, day)
            interval_cost += cost
            for skill, hours in labour:
                if not check.third_party:
                    load[check.crew, skill, segments[check, day]] += hours

    extra = Counter()
    for (crew, skill, days), hours in load.items():
        capacity = case.hours_a_day * sum(case.on_duty(crew, skill, day) for day in days)
        extra[skill] += max(hours - capacity, 0)
    bought = sum(hours * case.rates.get(skill, 1) for skill, hours in extra.items())
    faults.unless_near(summary["extra_hours"], extra.total(), "labour", "extra_hours")
    faults.unless_near(summary["cost"], interval_cost + case.extra_hour_cost * bought, "cost")
    faults.unless_near(summary["overdue"], overdue, "count", "overdue")
    faults.unless_near(summary["occurrences"], len(placed), "count", "occurrences")
    return faults


def _segments(case):
    """Map a check and a first worked day to the days on which its crew has the same aircraft."""
    checks = [check for check in case.checks if case.check_on(check.tail, check.first) == check]
    segments = [({check}, case.worked_days(check)) for check in checks if check.third_party]
    for crew in ("heavy", "light"):
        own = [c for c in checks if c.crew == crew and not c.third_party]
        yesterday = None
        for day in each_day(case.start, max((check.last for check in own), default=case.start)):
            today = {check for check in own if check.first <= day <= check.last}
            if today != yesterday:
                segments.append((today, []))
            if crew == "light" or case.is_working(day):
                segments[-1][1].append(day)
            yesterday = today
    return {(check, days[0]): tuple(days) for inside, days in segments if days for check in inside}


def _serves(check, task):
    return check.tail == task.tail and (task.kind == "A" or check.crew == "heavy")


def _flying(case, tail):
    """Return each day on which the plan has the aircraft, with its FH and FC."""
    aircraft = case.fleet[tail]
    days = []
    for day in each_day(case.start, min(case.end, aircraft.last_day or case.end)):
        if day >= (aircraft.joins or day) and not case.check_on(tail, day):
            days.append((day, aircraft.fh[day.month - 1], aircraft.fc[day.month - 1]))
        else:
            days.append((day, 0, 0))
    return days


def _of_the_right_kind(case, task, rows, opportunities, faults):
    done = {}
    for row in rows:
        day = date.fromisoformat(row["date"])
        check = case.check_on(task.tail, day)
        where = (task.tail, task.item, day)
        fits = check and _serves(check, task) and check.kind == row["check"]
        if not faults.unless(fits, "kind", *where, "is in no check that can do it"):
            continue
        if faults.unless(day in opportunities, "date", *where, "starts no segment"):
            faults.unless(day not in done, "needless", *where, "is there twice")
            done[day] = row
    return done


def _simulate(task, flying, done, opportunities, listed, faults):
    """Follow one task. Return its due days by the day done, and its runs of missed due days."""
    dues = {}
    runs = [[]]
    name = (task.tail, task.item)
    due = _first_day_over(flying, task.fh_left, task.fc_left, task.limit)
    last = date.min
    for day, _, _ in flying:
        if day in done and due:
            dues[day] = due
            runs.append([])
        elif day == due:
            runs[-1].append(day)
            if not any(
                row["due"] <= _shown(task, day, flying[0][0]) <= row["last_due"] for row in listed
            ):
                later = any(each > day for each in done)
                faults.append(("limit" if later else "left out", f"{name} is due on {day}"))
            free = _within_reach(opportunities, last, last in dues, day)
            faults.unless(not free, "servable", name, "is missed on", day, "despite", free)
        else:
            continue
        due = _next_due(task, flying, day)
        last = day
    faults.unless(len(dues) == len(done), "needless", name, "is not due after", {*done} - {*dues})
    return dues, [run for run in runs if run]


def _within_reach(opportunities, last, was_served, due):
    """Return the days that could serve an occurrence. A check need not do a task twice running."""
    used = opportunities[last] if was_served else None
    return [day for day, check in opportunities.items() if last < day <= due and check != used]


def _fewest_missed(task, flying, opportunities):
    """Return the fewest occurrences that the task can miss, by trying every choice."""

    def up_to(due, last, was_served):
        if due is None:
            return 0
        choices = _within_reach(opportunities, last, was_served, due)
        every = [after(day, True) for day in opportunities if last < day <= due]
        return min(every if choices else [*every, 1 + after(due, False)])

    @cache
    def after(day, was_served):
        return up_to(_next_due(task, flying, day), day, was_served)

    return up_to(_first_day_over(flying, task.fh_left, task.fc_left, task.limit), date.min, False)


def _next_due(task, flying, day):
    limit = _months_on(day, task.per_months) if task.per_months else None
    if task.per_days:
        limit = min(limit or date.max, day + task.per_days * DAY)
    return _first_day_over(flying[(day - flying[0][0]).days :], task.per_fh, task.per_fc, limit)


def _first_day_over(flying, fh_left, fc_left, limit):
    fh = 0
    fc = 0
    for day, hours, cycles in flying:
        fh = fh + hours
        fc = fc + cycles
        over = [left is not None and x > left + 1e-7 for x, left in ((fh, fh_left), (fc, fc_left))]
        if any(over) or (limit and day >= limit):
            return day
    return None


def _months_on(day, months):
    """Return the same day of the month so many months on, or the last day of a shorter month."""
    found = day
    while months:
        found += DAY
        if found.day == 1:
            months -= 1
    while found.day < day.day and (found + DAY).day > 1:
        found += DAY
    return found


def _shown(task, due, start):
    """Return a due day as the files show it: a calendar limit that has passed keeps its date."""
    return str(min(due, task.limit or due) if due == start else due)


def _compare_runs(task, start, runs, listed, faults):
    name = task.tail, task.item
    true = [
        (_shown(task, run[0], start), _shown(task, run[-1], start), str(len(run))) for run in runs
    ]
    reported = sorted((row["due"], row["last_due"], row["missed"]) for row in listed)
    faults.unless(reported == true, "missed", name, "misses", true, "and not", reported)


def _mean_interval(case, task):
    """Return the interval in days. A one-off's is infinite, so that it costs nothing."""
    aircraft = case.fleet[task.tail]
    days = [
        task.per_fh and task.per_fh / mean(aircraft.fh),
        task.per_fc and task.per_fc / mean(aircraft.fc),
        task.per_days,
        task.per_months and task.per_months * 365.25 / 12,
    ]
    return min(filter(None, days), default=float("inf"))
