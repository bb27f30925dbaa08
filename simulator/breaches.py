"""The commitments that a schedule does not keep, if all goes as expected."""

from collections.abc import Iterator

from simulator.arrays import Ints
from simulator.commitments import Blackout, Window
from simulator.problem import Aircraft, Problem
from simulator.ripeness import (
    CURRENT_INTERVAL,
    minimum_yield_days,
    must_ripen,
    strictest_minimum_yield,
)
from simulator.rules import check_ends
from simulator.schedule import LightDays, Schedule, to_start_days
from simulator.simulator import Scenarios, Simulator


def breaches(simulator: Simulator, schedule: Schedule, nominal: Scenarios) -> list[str]:
    """List each commitment that the heavy checks break, in a planner's words."""
    problem = simulator.problem
    if not any(aircraft.commitments for aircraft in problem.fleet):
        return []
    ends = check_ends(problem, schedule, nominal.lengths[0])
    yield_days = minimum_yield_days(simulator, nominal)
    found: list[str] = []
    for i, starts in enumerate(to_start_days(schedule)):
        aircraft = problem.fleet[i]
        found += _outside_windows(problem, aircraft, starts)
        found += _inside_blackouts(problem, aircraft, starts, ends[i])
        found += _below_minimum_yield(problem, aircraft, starts, ends[i], yield_days[i])
    return found


def light_breaches(problem: Problem, a_check_days: LightDays) -> list[str]:
    """List each A-check that falls in a blackout, in a planner's words."""
    return [
        f"{aircraft.tail} has an A-check on {problem.calendar.date_of(check.day)}, "
        f"against {blackout.name}"
        for aircraft, checks in zip(problem.fleet, a_check_days, strict=True)
        for blackout in _blackouts(aircraft)
        for check in checks
        if blackout.first_day <= check.day <= blackout.last_day
    ]


def _blackouts(aircraft: Aircraft) -> list[Blackout]:
    return [each for each in aircraft.commitments if isinstance(each, Blackout)]


def _outside_windows(problem: Problem, aircraft: Aircraft, starts: list[int]) -> Iterator[str]:
    calendar = problem.calendar
    for window in aircraft.commitments:
        if not isinstance(window, Window):
            continue
        check = f"check {window.check + 1}"
        if window.check >= len(starts):
            if window.last_day is not None and window.last_day < calendar.horizon:
                yield f"{aircraft.tail} has no {check}, against {window.name}"
            continue
        day = starts[window.check]
        too_soon = window.first_day is not None and day < window.first_day
        too_late = window.last_day is not None and day > window.last_day
        if too_soon or too_late:
            when = calendar.date_of(day)
            yield f"{aircraft.tail} starts its {check} on {when}, against {window.name}"


def _inside_blackouts(
    problem: Problem, aircraft: Aircraft, starts: list[int], ends: Ints
) -> Iterator[str]:
    date_of = problem.calendar.date_of
    for blackout in _blackouts(aircraft):
        for start, end in zip(starts, ends, strict=False):
            if blackout.first_day <= end and start <= blackout.last_day:
                days = f"from {date_of(start)} to {date_of(end)}"
                yield f"{aircraft.tail} is in a check {days}, against {blackout.name}"


def _below_minimum_yield(
    problem: Problem, aircraft: Aircraft, starts: list[int], ends: Ints, yield_days: Ints
) -> Iterator[str]:
    minimum = strictest_minimum_yield(aircraft)
    if minimum is None:
        return
    date_of = problem.calendar.date_of
    for j, (start, applies) in enumerate(zip(starts, must_ripen(aircraft), strict=False)):
        if not applies:
            continue
        earliest = yield_days[ends[j - 1] + 1 if j else CURRENT_INTERVAL]
        if start < earliest:
            yield (
                f"{aircraft.tail} starts a check on {date_of(start)}, against {minimum.name}, "
                f"which allows none before {date_of(earliest)}"
            )
