"""Rules that no price can buy off. Each function lists the broken ones in a planner's words."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from simulator.arrays import Ints
from simulator.problem import Problem
from simulator.schedule import ACheckDays, Schedule, StartDays, in_start_order


def broken_rules(problem: Problem, start_days: StartDays, *, proposed: bool = False) -> list[str]:
    """List the rules that the start days alone break. Any of them rules out a score.

    The starts of a schedule that is only `proposed` are worded as what would happen.
    """
    verb = "would start" if proposed else "starts"
    return [
        *_start_gap(problem, start_days, verb),
        *_working_days(problem, start_days, verb),
        *_programme(problem, start_days),
        *_in_service(problem, start_days),
    ]


def broken_a_check_rules(problem: Problem, a_check_days: ACheckDays) -> list[str]:
    """List the rules that the A-checks break.

    An A-check may be on any day of the aircraft's service, since a missing slot can be bought.
    """
    days = [[check.day for check in checks] for checks in a_check_days]
    found = list(_in_service(problem, days))
    for aircraft, checks in zip(problem.fleet, a_check_days, strict=True):
        for one, other in pairwise(checks):
            if one.day == other.day:
                day = problem.calendar.date_of(one.day)
                found.append(f"{aircraft.tail} has two A- or B-checks on {day}")
        if aircraft.b_counters is None and any(check.is_b for check in checks):
            found.append(f"{aircraft.tail} has a B-check, but no B-check limits")
    return found


def overlaps(problem: Problem, schedule: Schedule, lengths: Ints) -> list[str]:
    """List the checks that, at these lengths, run into their aircraft's next check or visit."""
    last_days = check_ends(problem, schedule, lengths)
    found = []
    for i, j in in_start_order(schedule):
        aircraft = problem.fleet[i]
        start = schedule[i, j]
        last = last_days[i, j]
        check = f"{aircraft.tail}'s check of {problem.calendar.date_of(start)}"
        if j + 1 < schedule.shape[1] and 0 <= schedule[i, j + 1] <= last:
            found.append(f"{check} overlaps its next heavy check")
        visits = (visit for visit in aircraft.visits if visit.heavy)
        if any(visit.first_day <= last and start <= visit.last_day for visit in visits):
            found.append(f"{check} overlaps its reserved visit")
    return found


def check_ends(problem: Problem, schedule: Schedule, lengths: Ints) -> Ints:
    """Return each check's last day, by aircraft and check. Places with no check mean nothing."""
    working_days = np.flatnonzero(problem.calendar.working)
    return np.asarray(working_days[np.searchsorted(working_days, schedule) + lengths - 1])


def _start_gap(problem: Problem, start_days: StartDays, verb: str) -> Iterator[str]:
    starts = [
        (day, aircraft.tail)
        for aircraft, days in zip(problem.fleet, start_days, strict=True)
        for j, day in enumerate(days)
        if j >= len(aircraft.programme) or not aircraft.programme[j].third_party
    ]
    if problem.previous_start is not None:
        starts.append((problem.previous_start, "the previous check"))
    date_of = problem.calendar.date_of
    for (day, tail), (next_day, next_tail) in pairwise(sorted(starts)):
        if next_day - day < problem.start_gap:
            yield (
                f"{tail} {verb} on {date_of(day)} and {next_tail} on {date_of(next_day)}, "
                f"inside the start gap of {problem.start_gap} days"
            )


def _working_days(problem: Problem, start_days: StartDays, verb: str) -> Iterator[str]:
    calendar = problem.calendar
    for aircraft, days in zip(problem.fleet, start_days, strict=True):
        for day in days:
            if day >= 0 and not calendar.working[day]:
                yield f"{aircraft.tail} {verb} on {calendar.date_of(day)}, a non-working day"


def _programme(problem: Problem, start_days: StartDays) -> Iterator[str]:
    for aircraft, days in zip(problem.fleet, start_days, strict=True):
        if len(days) > len(aircraft.programme):
            yield (
                f"{aircraft.tail} has more heavy checks ({len(days)}) "
                f"than its programme ({len(aircraft.programme)})"
            )


def _in_service(problem: Problem, start_days: StartDays) -> Iterator[str]:
    date_of = problem.calendar.date_of
    for aircraft, days in zip(problem.fleet, start_days, strict=True):
        if days and days[0] < aircraft.in_service:
            yield (
                f"{aircraft.tail} has a check on {date_of(days[0])}, "
                f"before it enters the plan on {date_of(aircraft.in_service)}"
            )
        if days and aircraft.leaves_on is not None and days[-1] >= aircraft.leaves_on:
            yield f"{aircraft.tail} has a check on {date_of(days[-1])}, after it has left the fleet"
