"""Workload against capacity: week by week, and where it is short."""

from collections import defaultdict
from dataclasses import dataclass

import numpy as np

from hangarplan.common.wording import counted
from hangarplan.reports.columns import DECIMALS, Table, dates, records, rows_of, tails, texts
from hangarplan.tasks.allocation.result import LEAST_EXTRA_HOURS, AllocationResult
from hangarplan.tasks.segments import Timetable
from hangarplan.tasks.task_list import Crew, TaskList, Workforce
from simulator.arrays import Floats, Ints

# These are the names of the crews, in the order of `Crew`.
CREW_NAMES = [crew.name.lower() for crew in Crew]
# Extra hours have enough decimals to show the least shortage.
EXTRA_HOURS_DECIMALS = 6


@dataclass(frozen=True, eq=False)
class WeeklyLabour:
    """Hours by crew, week and skill, of our own crews, on the days that have a check in work."""

    mondays: Ints  # the first day of each week, which for the first week may be negative
    load: Floats
    capacity: Floats
    extra: Floats


def weekly_labour(
    workforce: Workforce, timetable: Timetable, allocated: AllocationResult
) -> WeeklyLabour:
    """Spread each segment's hours over its days, and add them up by week."""
    calendar = timetable.problem.calendar
    first_weekday = calendar.begin.weekday()
    last_day = max([calendar.horizon - 1, *(segment.days[-1] for segment in timetable.segments)])
    week_count = (last_day + first_weekday) // 7 + 1
    shape = len(Crew), week_count, len(workforce.skills)
    weekly = WeeklyLabour(
        mondays=7 * np.arange(week_count) - first_weekday,
        load=np.zeros(shape),
        capacity=np.zeros(shape),
        extra=np.zeros(shape),
    )
    for index, segment in enumerate(timetable.segments):
        if segment.third_party:
            continue
        days = np.array(segment.days)
        weeks = (days + first_weekday) // 7
        on_duty = workforce.technicians[segment.crew, days]
        # A segment's work is spread as its technicians are, or evenly if it has none.
        weights = np.where(on_duty.any(0), on_duty, 1)
        shares = weights / weights.sum(0)
        np.add.at(weekly.load[segment.crew], weeks, shares * allocated.load[index])
        np.add.at(weekly.capacity[segment.crew], weeks, shares * timetable.capacity[index])
        np.add.at(weekly.extra[segment.crew], weeks, shares * allocated.extra[index])
    return weekly


def workload_table(workforce: Workforce, timetable: Timetable, weekly: WeeklyLabour) -> Table:
    """Return a row for each crew, week and skill that has work or capacity."""
    crew, week, skill = np.nonzero(weekly.load + weekly.capacity)
    return {
        "crew": texts(CREW_NAMES)[crew],
        "week": dates(timetable.problem, weekly.mondays[week]),
        "skill": texts(workforce.skills)[skill],
        "hours": weekly.load[crew, week, skill].round(DECIMALS),
        "capacity": weekly.capacity[crew, week, skill].round(DECIMALS),
        "extra_hours": weekly.extra[crew, week, skill].round(DECIMALS),
    }


def shortage_table(tasks: TaskList, timetable: Timetable, allocated: AllocationResult) -> Table:
    """Return a row for each segment and skill that is short, by date."""
    segment, skill = np.nonzero(allocated.extra > LEAST_EXTRA_HOURS)
    segments = [timetable.segments[index] for index in segment]
    extra = allocated.extra[segment, skill]
    one_technician = np.array([len(each.days) for each in segments]) * tasks.workforce.hours_a_day
    extra_technicians = np.ceil((extra - LEAST_EXTRA_HOURS) / one_technician)
    tail_of_check = tails(timetable.problem)[[check.aircraft for check in timetable.checks]]
    in_work = (dict.fromkeys(tail_of_check[list(each.checks)]) for each in segments)
    return {
        "skill": texts(tasks.workforce.skills)[skill],
        "extra_hours": extra.round(EXTRA_HOURS_DECIMALS),
        "crew": texts(CREW_NAMES[each.crew] for each in segments),
        "start": dates(timetable.problem, [each.days[0] for each in segments]),
        "end": dates(timetable.problem, [each.days[-1] for each in segments]),
        "tails": texts(", ".join(names) for names in in_work),
        "hours": allocated.load[segment, skill].round(DECIMALS),
        "capacity": timetable.capacity[segment, skill].round(DECIMALS),
        "extra_technicians": extra_technicians.astype(np.int64),
        "idle_hours": _idle_hours(tasks, timetable, allocated, segment, skill).round(DECIMALS),
    }


def largest_shortages(shortages: Table, count: int) -> Table:
    """Return this many of the largest shortages, still by date."""
    by_size = np.argsort(-shortages["extra_hours"], kind="stable")
    return rows_of(shortages, np.sort(by_size[:count]))


def idle_hours_notes(shortages: Table) -> list[str]:
    """Return a note if idle hours on other days of the same checks would cover some shortage."""
    idle = shortages["idle_hours"]
    rounding = 10**-DECIMALS
    covered = np.flatnonzero((idle > 0) & (idle + rounding >= shortages["extra_hours"]))
    if not len(covered):
        return []
    first = records(rows_of(shortages, covered[:1]))[0]
    return [
        "A task goes to one time segment whole. Idle hours on other days of the same checks would "
        f"cover {counted(len(covered), 'shortage')}, each taken alone, if work could be split and "
        f"its limits allow: first {first['skill']} from {first['start']} for {first['tails']}, "
        f"with {first['idle_hours']:,.1f} h idle. See idle_hours in shortages.csv."
    ]


def _idle_hours(
    tasks: TaskList, timetable: Timetable, allocated: AllocationResult, segments: Ints, skills: Ints
) -> Floats:
    """Return each short skill's idle hours in the other segments of the checks that need it."""
    segments_of_check: dict[int, list[int]] = defaultdict(list)
    for index, each in enumerate(timetable.segments):
        for check in each.checks:
            segments_of_check[check].append(index)
    done = allocated.occurrences
    idle = np.maximum(timetable.capacity - allocated.load, 0)
    totals = []
    for segment, skill in zip(segments.tolist(), skills.tolist(), strict=True):
        here = np.flatnonzero(done.segment == segment)
        needs_skill = tasks.labour[done.package[here], timetable.segments[segment].crew, skill] > 0
        checks = np.unique(done.check[here[needs_skill]]).tolist()
        others = {other for check in checks for other in segments_of_check[check]} - {segment}
        totals.append(idle[sorted(others), skill].sum())
    return np.array(totals, float)
