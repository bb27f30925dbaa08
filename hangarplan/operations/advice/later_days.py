"""Why not later? What stands between a check's start and its due day, in the forecast."""

from typing import NamedTuple

import numpy as np

from hangarplan.common.wording import counted, listed
from hangarplan.operations.advice.forecast import Forecast
from hangarplan.operations.policy_inputs import FIXED
from hangarplan.reports.a_checks import a_slots_in_use
from hangarplan.scoring.run import CheckRow
from hangarplan.solvers.daily.environment import first_hangars_free
from simulator.arrays import Ints
from simulator.calendar import Calendar
from simulator.problem import Problem


class _LaterStarts(NamedTuple):
    """The later days on which a check could start, and what to say if there are none."""

    days: list[int]
    obstacle: str


def why_not_later(forecast: Forecast, check: CheckRow) -> str:
    """Say why a check starts before its due day. If no fact forces that, say who chose the day."""
    calendar = forecast.calendar
    if check.due is None or calendar.day_of(check.due) >= forecast.days:
        return f"It is not due within the horizon: this day is {_whose_choice(forecast, check)}."
    later_days = range(calendar.day_of(check.start) + 1, calendar.day_of(check.due) + 1)
    if check.is_heavy:
        starts = _later_heavy_starts(forecast, check, later_days)
    else:
        starts = _later_a_starts(forecast, check, later_days)
    if not starts.days:
        return starts.obstacle

    room = "a hangar" if check.is_heavy else "an A slot"
    earliest_due = forecast.earliest_due_day(check)
    safe_days = [day for day in starts.days if day <= earliest_due]
    if not safe_days:
        return (
            f"The next day with {room} free is {calendar.date_of(starts.days[0])}, and if it flies "
            f"its most it falls due before that, on {calendar.date_of(earliest_due)}."
        )
    return (
        f"It could still start on {calendar.date_of(safe_days[-1])}, with {room} free: "
        f"this earlier day is {_whose_choice(forecast, check)}."
    )


def _whose_choice(forecast: Forecast, check: CheckRow) -> str:
    if forecast.plan and (check.is_heavy or forecast.policy == FIXED):
        for planned in forecast.plan.checks:
            same_kind = planned.is_heavy == check.is_heavy
            if same_kind and planned.tail == check.tail and planned.start == check.start:
                return "the plan's"
    return f"the choice of {forecast.policy}"


def _later_a_starts(forecast: Forecast, check: CheckRow, later_days: range) -> _LaterStarts:
    slots = forecast.problem.a_slots_free()
    used = a_slots_in_use(forecast.run)
    other_tails = []
    for other in forecast.run.checks:
        day = forecast.calendar.day_of(other.start)
        if other.is_heavy or other.merged or day not in later_days:
            continue
        if other.tail == check.tail:
            # The aircraft's own next A-check would move too, and give up its slot.
            used[day] -= 1
        elif slots[day]:
            other_tails.append(other.tail)
    days = [day for day in later_days if used[day] < slots[day]]
    if not other_tails:
        return _LaterStarts(days, "No later day has an A slot before it falls due.")
    return _LaterStarts(
        days, f"Every later A slot up to its due day goes to {listed(other_tails)}."
    )


def _later_heavy_starts(forecast: Forecast, check: CheckRow, later_days: range) -> _LaterStarts:
    """Rule days out by one obstacle after another, and name the one that takes the last."""
    problem = forecast.problem
    calendar = forecast.calendar
    days = [day for day in later_days if calendar.working[day]]
    if not days:
        return _LaterStarts([], "No later working day comes before it falls due.")

    first_day = calendar.day_of(check.start)
    length = int(calendar.working[first_day : calendar.day_of(check.end) + 1].sum())
    later_start = (
        f"later start by its due day with a hangar for its {counted(length, 'working day')}"
    )
    free = _hangars_open_to(problem, check.tail)
    days = _days_with_a_hangar(calendar, free, days, length)
    if not days:
        return _LaterStarts([], f"Closures and reserved visits leave no {later_start}.")

    other_starts = []
    for other in forecast.run.heavy_checks:
        if other.tail != check.tail:
            start = calendar.day_of(other.start)
            free[start : calendar.day_of(other.end) + 1] -= 1
            other_starts.append(start)
    days = _days_with_a_hangar(calendar, free, days, length)
    if not days:
        return _LaterStarts([], f"Other aircraft's checks leave no {later_start}.")

    gap = problem.start_gap
    days = [day for day in days if all(abs(day - start) >= gap for start in other_starts)]
    return _LaterStarts(days, f"Every {later_start} is inside the start gap of another check.")


def _hangars_open_to(problem: Problem, tail: str) -> Ints:
    """Return the hangars free on each day before any check. Its own heavy visits leave it none."""
    free = first_hangars_free(problem)
    aircraft = next(each for each in problem.fleet if each.tail == tail)
    for visit in aircraft.visits:
        if visit.heavy:
            free[visit.first_day : visit.last_day + 1] = 0
    return free


def _days_with_a_hangar(calendar: Calendar, free: Ints, days: list[int], length: int) -> list[int]:
    """Return those of the days from which a hangar is free for `length` working days."""
    working_days = np.flatnonzero(calendar.working)
    found = []
    for day in days:
        first = np.searchsorted(working_days, day)
        if (free[working_days[first : first + length]] > 0).all():
            found.append(day)
    return found
