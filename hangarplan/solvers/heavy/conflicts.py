"""Commitments that cannot be kept, refused by name."""

from hangarplan.common.errors import InputError
from hangarplan.common.wording import listed
from scenarios.uncertainty import Uncertainty
from simulator.allowed_starts import AllowedStarts, OtherPin, Restriction
from simulator.breaches import Breach
from simulator.commitments import Window
from simulator.problem import Problem
from simulator.simulator import Simulator


def conflicts(problem: Problem, uncertainty: Uncertainty) -> list[str]:
    """Return a message for each set of commitments that cannot all be kept.

    With no search, this finds those of a single aircraft, and pins that are inside the start gap.
    """
    if not any(aircraft.commitments for aircraft in problem.fleet):
        return []
    allowed_starts = AllowedStarts(
        Simulator(problem), uncertainty.nominal(), uncertainty.durations.longest
    )
    # Two pins that clash are found from both of their aircraft, and are reported once.
    messages = {}
    for i in range(len(problem.fleet)):
        if conflict := allowed_starts.conflict(i):
            names = frozenset(restriction.name for restriction in conflict)
            messages[names] = _describe(problem, i, conflict)
    return list(messages.values())


def refuse_breaches(breaches: list[Breach], problem: Problem | None = None) -> None:
    """Raise InputError if a finished plan has any of these breaches of commitments.

    Given the `problem`, the message also names the other windows that compete for start days.
    """
    if not breaches:
        return
    competing = _other_windows(problem, breaches) if problem else []
    beside = f", beside {listed(competing)} and the start gap" if competing else ""
    raise InputError(
        *(
            f"no plan was found that keeps every commitment{beside}: {each.words}"
            for each in breaches
        )
    )


def _other_windows(problem: Problem, breaches: list[Breach]) -> list[str]:
    """Return the names of the windows that have a last day, and that are kept."""
    broken = {breach.commitment for breach in breaches}
    return [
        commitment.name
        for aircraft in problem.fleet
        for commitment in aircraft.commitments
        if isinstance(commitment, Window) and commitment.last_day is not None
        if commitment not in broken
    ]


def _describe(problem: Problem, i: int, conflict: list[Restriction]) -> str:
    names = listed([restriction.name for restriction in conflict], most=len(conflict))
    if any(isinstance(restriction, OtherPin) for restriction in conflict):
        return f"{names} conflict: heavy checks start at least {problem.start_gap} days apart"
    if len(conflict) > 1:
        return f"{names} conflict: no start days for {problem.fleet[i].tail} keep them all"
    # Only a window with a last day can be impossible on its own.
    (window,) = conflict
    assert isinstance(window, Window) and window.last_day is not None
    cause = _why_impossible(problem, i, window.first_day or 0, window.last_day)
    return f"{names} cannot be kept: {cause}"


def _why_impossible(problem: Problem, i: int, first: int, last: int) -> str:
    """Say why aircraft i cannot start a check on any day from `first` to `last`."""
    aircraft = problem.fleet[i]
    calendar = problem.calendar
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
