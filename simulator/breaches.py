"""The commitments that a schedule does not keep, if all goes as expected."""

from collections.abc import Iterator
from typing import NamedTuple

from simulator.arrays import Ints
from simulator.commitments import Blackout, Commitment, Window
from simulator.minimum_yield import (
    CURRENT_INTERVAL,
    minimum_yield_applies,
    minimum_yield_days,
    strictest_minimum_yield,
)
from simulator.problem import Aircraft, Problem
from simulator.rules import check_ends
from simulator.schedule import ACheckDays, Schedule, to_start_days
from simulator.simulator import Scenarios, Simulator


class Breach(NamedTuple):
    """A commitment that is not kept, and what is wrong in a planner's words."""

    commitment: Commitment
    words: str


def breaches(simulator: Simulator, schedule: Schedule, nominal: Scenarios) -> list[Breach]:
    """List each commitment that the heavy checks break."""
    problem = simulator.problem
    if not any(aircraft.commitments for aircraft in problem.fleet):
        return []
    ends = check_ends(problem, schedule, nominal.lengths[0])
    yield_days = minimum_yield_days(simulator, nominal)
    found: list[Breach] = []
    for i, starts in enumerate(to_start_days(schedule)):
        aircraft = problem.fleet[i]
        found += _outside_windows(problem, aircraft, starts)
        found += _inside_blackouts(problem, aircraft, starts, ends[i])
        found += _below_minimum_yield(problem, aircraft, starts, ends[i], yield_days[i])
    return found


def a_check_breaches(problem: Problem, a_check_days: ACheckDays) -> list[Breach]:
    """List each A-check that falls in a blackout."""
    date_of = problem.calendar.date_of
    return [
        _breach(blackout, f"{aircraft.tail} has an A-check on {date_of(check.day)}")
        for aircraft, checks in zip(problem.fleet, a_check_days, strict=True)
        for blackout in _blackouts(aircraft)
        for check in checks
        if blackout.first_day <= check.day <= blackout.last_day
    ]


def _breach(commitment: Commitment, fact: str) -> Breach:
    return Breach(commitment, f"{fact}, against {commitment.name}")


def _blackouts(aircraft: Aircraft) -> list[Blackout]:
    return [each for each in aircraft.commitments if isinstance(each, Blackout)]


def _outside_windows(problem: Problem, aircraft: Aircraft, starts: list[int]) -> Iterator[Breach]:
    calendar = problem.calendar
    for window in aircraft.commitments:
        if not isinstance(window, Window):
            continue
        check = f"check {window.check + 1}"
        if window.check >= len(starts):
            if window.last_day is not None and window.last_day < calendar.horizon:
                yield _breach(window, f"{aircraft.tail} has no {check}")
            continue
        day = starts[window.check]
        too_soon = window.first_day is not None and day < window.first_day
        too_late = window.last_day is not None and day > window.last_day
        if too_soon or too_late:
            when = calendar.date_of(day)
            yield _breach(window, f"{aircraft.tail} starts its {check} on {when}")


def _inside_blackouts(
    problem: Problem, aircraft: Aircraft, starts: list[int], ends: Ints
) -> Iterator[Breach]:
    date_of = problem.calendar.date_of
    for blackout in _blackouts(aircraft):
        for start, end in zip(starts, ends, strict=False):
            if blackout.first_day <= end and start <= blackout.last_day:
                days = f"from {date_of(start)} to {date_of(end)}"
                yield _breach(blackout, f"{aircraft.tail} is in a check {days}")


def _below_minimum_yield(
    problem: Problem, aircraft: Aircraft, starts: list[int], ends: Ints, yield_days: Ints
) -> Iterator[Breach]:
    minimum = strictest_minimum_yield(aircraft)
    if minimum is None:
        return
    date_of = problem.calendar.date_of
    for j, (start, applies) in enumerate(
        zip(starts, minimum_yield_applies(aircraft), strict=False)
    ):
        if not applies:
            continue
        earliest = yield_days[ends[j - 1] + 1 if j else CURRENT_INTERVAL]
        if start < earliest:
            yield Breach(
                minimum,
                f"{aircraft.tail} starts a check on {date_of(start)}, against {minimum.name}, "
                f"which allows none before {date_of(earliest)}",
            )
