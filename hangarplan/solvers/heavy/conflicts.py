"""Commitments that cannot be kept, refused by name."""

from hangarplan.common.errors import InputError
from hangarplan.common.wording import listed
from scenarios.uncertainty import Uncertainty
from simulator.commitments import Window
from simulator.openings import Openings, Restriction, Taken
from simulator.problem import Problem
from simulator.simulator import Simulator


def conflicts(problem: Problem, uncertainty: Uncertainty) -> list[str]:
    """What shows with no search: all that concerns one aircraft, and pins in the start gap."""
    if not any(aircraft.commitments for aircraft in problem.fleet):
        return []
    openings = Openings(Simulator(problem), uncertainty.nominal(), uncertainty.durations.longest)
    found = {}
    for i in range(len(problem.fleet)):
        if clash := openings.conflict(i):
            found[frozenset(each.name for each in clash)] = _in_words(problem, i, clash)
    return list(found.values())


def refuse_breaches(found: list[str], problem: Problem | None = None) -> None:
    """For a finished plan. Given the `problem`, it also names the windows that vie for days."""
    if not found:
        return
    rivals = [
        each.name
        for aircraft in (problem.fleet if problem else ())
        for each in aircraft.commitments
        if isinstance(each, Window) and each.last_day is not None
        if not any(each.name in breach for breach in found)
    ]
    beside = f", beside {listed(rivals)} and the start gap" if rivals else ""
    raise InputError(
        *(f"no plan was found that keeps every commitment{beside}: {b}" for b in found)
    )


def _in_words(problem: Problem, i: int, clash: list[Restriction]) -> str:
    aircraft, names = problem.fleet[i], listed([each.name for each in clash], most=len(clash))
    if any(isinstance(each, Taken) for each in clash):
        return f"{names} conflict: heavy checks start at least {problem.start_gap} days apart"
    if len(clash) > 1:
        return f"{names} conflict: no start days for {aircraft.tail} keep them all"
    (window,) = clash
    assert isinstance(window, Window) and window.last_day is not None
    return f"{names} cannot be kept: {_cause(problem, i, window.first_day or 0, window.last_day)}"


def _cause(problem: Problem, i: int, first: int, last: int) -> str:
    aircraft, calendar = problem.fleet[i], problem.calendar
    if last < 0:
        return f"that is before the status date, {calendar.begin}"
    if last < aircraft.in_service:
        return f"{aircraft.tail} is not in service until {calendar.date_of(aircraft.in_service)}"
    if aircraft.leaves_on is not None and first >= aircraft.leaves_on:
        return f"{aircraft.tail} has left the fleet by then"
    if not calendar.working[max(first, 0) : last + 1].any():
        return "a heavy check starts on a working day"
    if last < problem.first_start:
        return f"the start gap allows no start before {calendar.date_of(problem.first_start)}"
    cause = f"it leaves no room for {aircraft.tail}'s earlier checks and visits, at their longest"
    if aircraft.leaves_on is None:
        return cause
    return f"{cause}, or to end by its last day, {calendar.date_of(aircraft.leaves_on - 1)}"
