"""A schedule's checks as chances to do tasks: their time segments, and the flying between them."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from hangarplan.scoring.run import THIRD_PARTY, CheckRow
from hangarplan.tasks.task_list import Crew, Workforce
from simulator.arrays import Bools, Floats, Ints
from simulator.calendar import Calendar
from simulator.problem import Aircraft, Problem, Visit

# A check that is running on the status date is in no schedule, so it has no label of its own.
_IN_PROGRESS_LABEL = "in progress"


class Check(NamedTuple):
    """A check in which tasks can be done. Its first and last day are both included."""

    aircraft: int
    kind: str  # A, B, C or D
    label: str
    first_day: int
    last_day: int
    third_party: bool = False
    in_progress: bool = False  # running on the status date

    @property
    def crew(self) -> Crew:
        """Return the crew that does this kind of check."""
        return Crew.HEAVY if self.kind in "CD" else Crew.LIGHT


class Segment(NamedTuple):
    """Days on which one crew has the same aircraft in work, and shares its hours among them.

    A task that goes to a segment is dated on the segment's first day.
    """

    crew: Crew
    days: tuple[int, ...]  # the worked days
    checks: tuple[int, ...]  # indices of `Timetable.checks`
    third_party: bool = False


@dataclass(frozen=True, eq=False)
class Timetable:
    """When tasks can be done, with how much labour, and how the aircraft fly in between."""

    problem: Problem
    # Both lists are in order of start. A merged A-check is only a part of its heavy check.
    checks: list[Check]
    segments: list[Segment]
    capacity: Floats  # hours by segment and skill; infinite at a third party
    # This is the flying from day 0 to each morning. The axes are aircraft, FH or FC, and day.
    flown: Floats
    ends: Ints  # by aircraft: the horizon, or its first day out of the fleet


def build_timetable(
    problem: Problem, rows: list[CheckRow], phase_out_days: dict[str, int], workforce: Workforce
) -> Timetable:
    """Cut a schedule's checks into segments, and count the hours that each segment has.

    `phase_out_days` has the first day out of the fleet of each tail that leaves.
    """
    calendar = problem.calendar
    checks = _checks(problem, rows)
    segments = [
        *_crew_segments(calendar, checks, Crew.HEAVY),
        *_crew_segments(calendar, checks, Crew.LIGHT),
        *_third_party_segments(calendar, checks),
    ]
    segments.sort(key=lambda segment: segment.days[0])
    ends = [
        min(phase_out_days.get(aircraft.tail, calendar.horizon), calendar.horizon)
        for aircraft in problem.fleet
    ]
    return Timetable(
        problem=problem,
        checks=checks,
        segments=segments,
        capacity=_capacity(segments, workforce),
        flown=_cumulative_flying(problem, checks),
        ends=np.array(ends),
    )


def is_check_in_progress(aircraft: Aircraft, visit: Visit) -> bool:
    """Tell whether a visit is a heavy check that is running on the status date.

    Such a check ends as the aircraft's counters restart. Any other visit is for other work.
    """
    return visit.heavy and visit.first_day == 0 and visit.last_day + 1 == aircraft.in_service


def _checks(problem: Problem, rows: list[CheckRow]) -> list[Check]:
    checks = [
        Check(index, "C", _IN_PROGRESS_LABEL, 0, visit.last_day, in_progress=True)
        for index, aircraft in enumerate(problem.fleet)
        for visit in aircraft.visits
        if is_check_in_progress(aircraft, visit)
    ]
    index_of_tail = {aircraft.tail: index for index, aircraft in enumerate(problem.fleet)}
    checks += [
        Check(
            aircraft=index_of_tail[row.tail],
            kind=row.check,
            label=row.label,
            first_day=problem.calendar.day_of(row.start),
            last_day=problem.calendar.day_of(row.end),
            third_party=row.hangar_name == THIRD_PARTY,
        )
        for row in rows
        if not row.merged
    ]
    return sorted(checks, key=lambda check: check.first_day)


def _crew_segments(calendar: Calendar, checks: list[Check], crew: Crew) -> Iterator[Segment]:
    """Start a new segment on each day on which one of the crew's checks begins, or has ended."""
    starting_on: dict[int, list[int]] = {}
    day_after: dict[int, int] = {}
    for index, check in enumerate(checks):
        if check.crew == crew and not check.third_party:
            starting_on.setdefault(check.first_day, []).append(index)
            day_after[index] = check.last_day + 1
    in_work: list[int] = []
    for first, stop in pairwise(sorted({*starting_on, *day_after.values()})):
        in_work = [index for index in in_work if day_after[index] > first]
        in_work += starting_on.get(first, [])
        # An A-check may be on any day.
        days = [day for day in range(first, stop) if calendar.working[day] or crew == Crew.LIGHT]
        if in_work and days:
            yield Segment(crew, tuple(days), tuple(in_work))


def _third_party_segments(calendar: Calendar, checks: list[Check]) -> Iterator[Segment]:
    """Make each third party's check one segment, as it shares its labour with no other."""
    for index, check in enumerate(checks):
        if check.third_party:
            all_days = range(check.first_day, check.last_day + 1)
            days = tuple(day for day in all_days if calendar.working[day])
            yield Segment(Crew.HEAVY, days, (index,), third_party=True)


def _capacity(segments: list[Segment], workforce: Workforce) -> Floats:
    capacity = np.full((len(segments), len(workforce.skills)), np.inf)
    for index, segment in enumerate(segments):
        if not segment.third_party:
            technician_days = workforce.technicians[segment.crew, list(segment.days)].sum(0)
            capacity[index] = technician_days * workforce.hours_a_day
    return capacity


def _cumulative_flying(problem: Problem, checks: list[Check]) -> Floats:
    """Add up the forecast's mean flying. An aircraft that is late for a check flies on."""
    calendar = problem.calendar
    dates = np.datetime64(calendar.begin) + np.arange(len(calendar))
    months = dates.astype("datetime64[M]").astype(int) % 12
    flies: Bools = np.ones((len(problem.fleet), len(calendar)), np.bool_)
    for index, aircraft in enumerate(problem.fleet):
        flies[index, : aircraft.in_service] = False
        for visit in aircraft.visits:
            flies[index, visit.first_day : visit.last_day + 1] = False
    for check in checks:
        flies[check.aircraft, check.first_day : check.last_day + 1] = False
    daily_by_month = np.array(
        [(aircraft.utilisation.hours, aircraft.utilisation.cycles) for aircraft in problem.fleet]
    )
    daily = daily_by_month[:, :, months] * flies[:, None]
    return np.cumulative_sum(daily, axis=2, include_initial=True)
