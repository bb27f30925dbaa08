"""Workload against capacity: week by week, and where it is short."""

from dataclasses import dataclass

import numpy as np

from hangarplan.common.wording import counted
from hangarplan.reports.columns import DECIMALS, Table, dates, records, rows_of, tails, texts
from hangarplan.tasks.allocation.result import Allocated
from hangarplan.tasks.segments import Timetable
from hangarplan.tasks.task_list import Crew, TaskList, Workforce
from simulator.arrays import Floats, Ints

CREWS = [crew.name.lower() for crew in Crew]
# Less is the rounding of sums, and no want of anyone.
LEAST_HOURS = 1e-6


@dataclass(frozen=True, eq=False)
class Weeks:
    """Hours by crew, week and skill, of our own crews, on the days that have a check in work."""

    mondays: Ints
    load: Floats
    capacity: Floats
    extra: Floats


def by_week(workforce: Workforce, timetable: Timetable, allocated: Allocated) -> Weeks:
    calendar = timetable.problem.calendar
    offset = calendar.begin.weekday()
    last_day = max([calendar.horizon - 1, *(segment.days[-1] for segment in timetable.segments)])
    count = (last_day + offset) // 7 + 1
    hours = np.zeros((len(Crew), count, 3, len(workforce.skills)))
    for n, segment in enumerate(timetable.segments):
        if segment.third_party:
            continue
        days = np.array(segment.days)
        on_duty = workforce.technicians[segment.crew, days]
        # A segment's work is spread as its people are, or evenly if it has none.
        weights = np.where(on_duty.any(0), on_duty, 1)
        whole = np.array([allocated.load[n], timetable.capacity[n], allocated.extra[n]])
        by_day = (weights / weights.sum(0))[:, None] * whole
        np.add.at(hours[segment.crew], (days + offset) // 7, by_day)
    return Weeks(7 * np.arange(count) - offset, *np.moveaxis(hours, 2, 0))


def workload_table(workforce: Workforce, timetable: Timetable, weeks: Weeks) -> Table:
    crew, week, skill = place = np.nonzero(weeks.load + weeks.capacity)
    return {
        "crew": texts(CREWS)[crew],
        "week": dates(timetable.problem, weeks.mondays[week]),
        "skill": texts(workforce.skills)[skill],
        "hours": weeks.load[place].round(DECIMALS),
        "capacity": weeks.capacity[place].round(DECIMALS),
        "extra_hours": weeks.extra[place].round(DECIMALS),
    }


def largest(shortages: Table, count: int) -> Table:
    """Still by date."""
    order = np.argsort(-shortages["extra_hours"], kind="stable")
    return rows_of(shortages, np.sort(order[:count]))


def shortage_table(tasks: TaskList, timetable: Timetable, allocated: Allocated) -> Table:
    """A row for each segment and skill that is short, by date."""
    workforce = tasks.workforce
    _, skill = place = np.nonzero(allocated.extra > LEAST_HOURS)
    segments, names = [timetable.segments[n] for n in place[0]], tails(timetable.problem)
    extra, days = allocated.extra[place], np.array([len(each.days) for each in segments])
    return {
        "skill": texts(workforce.skills)[skill],
        "extra_hours": extra.round(6),
        "crew": texts(CREWS[each.crew] for each in segments),
        "start": dates(timetable.problem, [each.days[0] for each in segments]),
        "end": dates(timetable.problem, [each.days[-1] for each in segments]),
        "tails": texts(
            ", ".join(dict.fromkeys(names[timetable.checks[n].aircraft] for n in each.checks))
            for each in segments
        ),
        "hours": allocated.load[place].round(DECIMALS),
        "capacity": timetable.capacity[place].round(DECIMALS),
        "extra_technicians": np.ceil((extra - LEAST_HOURS) / (days * workforce.hours_a_day)).astype(
            np.int64
        ),
        "idle_hours": _idle_nearby(tasks, timetable, allocated, *place).round(DECIMALS),
    }


def idle_notes(shortages: Table) -> list[str]:
    covered = np.flatnonzero(shortages["idle_hours"] + 10**-DECIMALS >= shortages["extra_hours"])
    covered = covered[shortages["idle_hours"][covered] > 0]
    if not len(covered):
        return []
    first = records(rows_of(shortages, covered[:1]))[0]
    return [
        "A task goes to one time segment whole. Idle hours on other days of the same checks would "
        f"cover {counted(len(covered), 'shortage')}, each taken alone, if work could be split and "
        f"its limits allow: first {first['skill']} from {first['start']} for {first['tails']}, "
        f"with {first['idle_hours']:,.1f} h idle. See idle_hours in shortages.csv."
    ]


def _idle_nearby(
    tasks: TaskList, timetable: Timetable, allocated: Allocated, short: Ints, skills: Ints
) -> Floats:
    """In the other segments of the checks that have work of the skill in each short one."""
    done, by_check = allocated.occurrences, dict[int, list[int]]()
    for n, segment in enumerate(timetable.segments):
        for check in segment.checks:
            by_check.setdefault(check, []).append(n)
    idle, found = np.maximum(timetable.capacity - allocated.load, 0), []
    for n, skill in zip(short.tolist(), skills.tolist(), strict=True):
        here = np.flatnonzero(done.segment == n)
        needs = tasks.labour[done.package[here], timetable.segments[n].crew, skill] > 0
        checks = np.unique(done.check[here[needs]]).tolist()
        others = {other for check in checks for other in by_check[check]}
        found.append(idle[sorted(others - {n}), skill].sum())
    return np.array(found, float)
