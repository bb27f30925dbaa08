"""Why not later? What stands between a check's start and its due day, in the forecast."""

from collections.abc import Iterable

import numpy as np

from hangarplan.common.wording import counted, listed
from hangarplan.operations.advice.forecast import Forecast
from hangarplan.reports.a_checks import a_slots_in_use
from hangarplan.scoring.run import CheckRow
from hangarplan.solvers.daily.environment import first_hangars_free


def why_not_later(forecast: Forecast, check: CheckRow, chooser: str) -> str:
    """For a check before its due day. `chooser` is named where no fact forces the day."""
    calendar = forecast.run.loaded.problem.calendar
    if check.due is None or calendar.day_of(check.due) >= forecast.days:
        return f"It is not due within the horizon: this day is {chooser}."
    start, due = calendar.day_of(check.start), calendar.day_of(check.due)
    later = range(start + 1, due + 1)
    room, obstacle = (_heavy_room if check.is_heavy else _light_room)(forecast, check, later)
    if not room:
        return obstacle
    what = "a hangar" if check.is_heavy else "an A slot"
    soonest = forecast.soonest_due[check.tail, check.is_heavy, start]
    safe = [day for day in room if day <= soonest]
    if not safe:
        return (
            f"The next day with {what} free is {calendar.date_of(room[0])}, and if it flies "
            f"its most it falls due before that, on {calendar.date_of(soonest)}."
        )
    return (
        f"It could still start on {calendar.date_of(safe[-1])}, with {what} free: "
        f"this earlier day is {chooser}."
    )


def _light_room(forecast: Forecast, check: CheckRow, later: range) -> tuple[list[int], str]:
    """The later days with a slot free, and what to say if there are none."""
    run = forecast.run
    slots, used = run.loaded.problem.a_slots_free(), a_slots_in_use(run)
    day_of = run.loaded.problem.calendar.day_of
    others = []
    for each in run.checks:
        if not (each.is_heavy or each.merged) and (day := day_of(each.start)) in later:
            if each.tail == check.tail:
                used[day] -= 1
            elif slots[day]:
                others.append(each.tail)
    room = [day for day in later if used[day] < slots[day]]
    if not others:
        return room, "No later day has an A slot before it falls due."
    return room, f"Every later A slot up to its due day goes to {listed(others)}."


def _heavy_room(forecast: Forecast, check: CheckRow, later: range) -> tuple[list[int], str]:
    problem = forecast.run.loaded.problem
    calendar, free = problem.calendar, first_hangars_free(problem)
    working = np.flatnonzero(calendar.working)
    length = int(
        calendar.working[calendar.day_of(check.start) : calendar.day_of(check.end) + 1].sum()
    )
    visits = next(each.visits for each in problem.fleet if each.tail == check.tail)
    for visit in visits:
        if visit.heavy:
            free[visit.first_day : visit.last_day + 1] = 0

    def fitting(days: Iterable[int]) -> list[int]:
        firsts = {day: np.searchsorted(working, day) for day in days}
        return [day for day, n in firsts.items() if (free[working[n : n + length]] > 0).all()]

    days = [day for day in later if calendar.working[day]]
    if not days:
        return [], "No later working day comes before it falls due."
    needs = f"a hangar for its {counted(length, 'working day')}"
    if not (days := fitting(days)):
        return [], f"Closures and reserved visits leave no later start by its due day with {needs}."
    others = [each for each in forecast.run.checks if each.is_heavy and each.tail != check.tail]
    starts = [calendar.day_of(each.start) for each in others]
    for each, first in zip(others, starts, strict=True):
        free[first : calendar.day_of(each.end) + 1] -= 1
    if not (days := fitting(days)):
        return [], f"Other aircraft's checks leave no later start by its due day with {needs}."
    gap = problem.start_gap
    return (
        [day for day in days if all(abs(day - first) >= gap for first in starts)],
        f"Every later start by its due day with {needs} is inside the start gap of another check.",
    )
