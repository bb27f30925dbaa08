"""The checks as chances to do tasks: their time segments, and the flying between them."""

from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from hangarplan.scoring.run import THIRD_PARTY, CheckRow
from hangarplan.tasks.task_list import Crew, Workforce
from simulator.arrays import Bools, Floats, Ints
from simulator.calendar import Calendar
from simulator.problem import Problem

IN_PROGRESS = "in progress"


class Check(NamedTuple):
    aircraft: int
    kind: str  # A, B, C or D
    label: str
    first_day: int
    last_day: int
    third_party: bool = False

    @property
    def crew(self) -> Crew:
        return Crew.HEAVY if self.kind in "CD" else Crew.LIGHT


class Segment(NamedTuple):
    """Days on which one crew has the same aircraft in work. A task's date is the first."""

    crew: Crew
    days: tuple[int, ...]  # that are worked
    checks: tuple[int, ...]
    third_party: bool = False


@dataclass(frozen=True, eq=False)
class Timetable:
    problem: Problem
    checks: list[Check]  # in start order. A merged A-check is only part of its heavy check
    segments: list[Segment]  # likewise
    capacity: Floats  # by segment and skill; infinite at a third party
    flown: Floats  # by aircraft, FH or FC, and day: from day 0 to that morning
    ends: Ints  # by aircraft: the horizon, or its first day out of the fleet


def build_timetable(
    problem: Problem, rows: list[CheckRow], gone: dict[str, int], workforce: Workforce
) -> Timetable:
    """`gone` has the first day out of the fleet of each tail that leaves."""
    calendar, checks = problem.calendar, _checks(problem, rows)
    segments = sorted(_segments(calendar, checks), key=lambda each: each.days[0])
    capacity = np.zeros((len(segments), len(workforce.skills)))
    for row, segment in zip(capacity, segments, strict=True):
        on_duty = workforce.technicians[segment.crew, list(segment.days)].sum(0)
        row[:] = np.inf if segment.third_party else on_duty * workforce.hours_a_day
    ends = [min(gone.get(each.tail, calendar.horizon), calendar.horizon) for each in problem.fleet]
    return Timetable(problem, checks, segments, capacity, _flown(problem, checks), np.array(ends))


def _checks(problem: Problem, rows: list[CheckRow]) -> list[Check]:
    day_of, found = problem.calendar.day_of, []
    places = {aircraft.tail: i for i, aircraft in enumerate(problem.fleet)}
    for i, aircraft in enumerate(problem.fleet):
        # A reserved visit is for other work. A running check ends as the counters restart.
        for visit in aircraft.visits:
            if visit.heavy and (visit.first_day, visit.last_day + 1) == (0, aircraft.in_service):
                found.append(Check(i, "C", IN_PROGRESS, 0, visit.last_day))
    for row in rows:
        if not row.merged:
            days, away = (day_of(row.start), day_of(row.end)), row.hangar_name == THIRD_PARTY
            found.append(Check(places[row.tail], row.check, row.label, *days, away))
    return sorted(found, key=lambda check: check.first_day)


def _segments(calendar: Calendar, checks: list[Check]) -> list[Segment]:
    found = []
    for crew in Crew:
        own = [n for n, check in enumerate(checks) if check.crew == crew and not check.third_party]
        stops = {n: checks[n].last_day + 1 for n in own}
        starting: dict[int, list[int]] = {}
        for n in own:
            starting.setdefault(checks[n].first_day, []).append(n)
        inside: list[int] = []
        for first, stop in pairwise(sorted({*starting, *stops.values()})):
            inside = [n for n in inside if stops[n] > first] + starting.get(first, [])
            # An A-check may be on any day.
            days = [d for d in range(first, stop) if calendar.working[d] or crew == Crew.LIGHT]
            if inside and days:
                found.append(Segment(crew, tuple(days), tuple(inside)))
    for n, check in enumerate(checks):
        if check.third_party:
            days = [d for d in range(check.first_day, check.last_day + 1) if calendar.working[d]]
            found.append(Segment(Crew.HEAVY, tuple(days), (n,), third_party=True))
    return found


def _flown(problem: Problem, checks: list[Check]) -> Floats:
    """At the forecast's mean. An aircraft that is late for a check is taken to fly on."""
    calendar = problem.calendar
    dates = np.datetime64(calendar.begin) + np.arange(len(calendar))
    months = dates.astype("datetime64[M]").astype(int) % 12
    flies: Bools = np.ones((len(problem.fleet), len(calendar)), np.bool_)
    for row, aircraft in zip(flies, problem.fleet, strict=True):
        row[: aircraft.in_service] = False
        for visit in aircraft.visits:
            row[visit.first_day : visit.last_day + 1] = False
    for check in checks:
        flies[check.aircraft, check.first_day : check.last_day + 1] = False
    rates = np.array([(each.utilisation.hours, each.utilisation.cycles) for each in problem.fleet])
    return np.cumulative_sum(rates[:, :, months] * flies[:, None], axis=2, include_initial=True)
