"""Whether a plan leaves more checks due just after its horizon than the hangars can then take."""

import numpy as np

from simulator.arrays import Ints
from simulator.booking import Bookings
from simulator.explain import Explanation
from simulator.problem import Problem
from simulator.tables import build_tables


def pile_up(problem: Problem, explanation: Explanation, lengths: Ints, days: int) -> list[int]:
    """Return the aircraft that would find no hangar in time after the horizon.

    The checks that fall due within `days` of it each take the first free start, earliest due first.
    """
    calendar = problem.calendar
    tables, _ = build_tables(problem)
    bookings = Bookings(tables)
    within_gap = np.zeros(len(calendar), bool)

    def book(i: int, j: int, start: int) -> None:
        bookings.add(i, j, start, lengths[i, j])
        if tables.in_house[i, j]:
            within_gap[max(start - problem.start_gap + 1, 0) : start + problem.start_gap] = True

    for check in explanation.checks:
        book(check.aircraft, check.check, check.start)

    crowded_out = []
    for due, i, j in _due_after_horizon(problem, explanation, days):
        may_start = (calendar.working & ~within_gap)[calendar.horizon : due + 1]
        starts = calendar.horizon + np.flatnonzero(may_start)
        free_starts = starts[bookings.extra_slots(i, j, starts, lengths[i, j]) == 0]
        if len(free_starts):
            book(i, j, free_starts[0])
        else:
            crowded_out.append(i)
    return crowded_out


def _due_after_horizon(
    problem: Problem, explanation: Explanation, days: int
) -> list[tuple[int, int, int]]:
    """Return (due day, aircraft, check) for each check that will need our hangars, in due order."""
    horizon = problem.calendar.horizon
    found = []
    for last in explanation.last_intervals:
        programme = problem.fleet[last.aircraft].programme
        if last.due is None or last.phases_out or last.check >= len(programme):
            continue
        if horizon <= last.due.day < horizon + days and not programme[last.check].third_party:
            found.append((last.due.day, last.aircraft, last.check))
    return sorted(found)
