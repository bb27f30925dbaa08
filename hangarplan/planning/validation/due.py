"""The heavy checks that fall due in the horizon, if each is done on its due day."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date

import numpy as np

from hangarplan.inputs.limits import NO_LIMIT
from hangarplan.planning.limits import by_limit
from simulator.due import Limit
from simulator.explain import Explanation, explain
from simulator.problem import Aircraft, Problem
from simulator.schedule import empty_schedule
from simulator.simulator import Scenarios, Simulator
from simulator.tables import EPS

# This stands in place of the kind of check, where an aircraft leaves the fleet instead.
PHASE_OUT = "phase-out"


@dataclass(frozen=True)
class DueCheck:
    """A heavy check on its due day, or an aircraft's phase-out."""

    tail: str
    check: str  # C, D or phase-out
    label: str | None
    due: date
    binding_limit: str | None  # DY, FH, FC or D; "date" for a phase-out on a given day
    working_days: int
    # These two are by limit, as the aircraft enters the plan. Only its first row has them.
    left: dict[str, float]
    overdue_by: dict[str, float]
    in_closed_period: bool
    last_open_day: date | None  # None if no hangar opens between its release and its due day


def due_list(problem: Problem, nominal: Scenarios) -> list[DueCheck]:
    """Return the checks and phase-outs in order of due day, with overdue ones first."""
    explanation = _each_on_its_due_day(problem, nominal)
    rows = [*_checks(problem, explanation, nominal), *_phase_outs(problem, explanation)]
    return sorted(rows, key=lambda row: (row.due, not row.overdue_by))


def without_fh_left(due: Sequence[DueCheck], tails: Sequence[str]) -> list[DueCheck]:
    """Take the FH out of what is left for these aircraft, which have no limit in FH."""

    def without_fh(row: DueCheck) -> DueCheck:
        left = {unit: amount for unit, amount in row.left.items() if unit != Limit.FH.label}
        return replace(row, left=left)

    return [without_fh(row) if row.tail in tails else row for row in due]


def without_phase_outs(due: Sequence[DueCheck]) -> list[DueCheck]:
    """Return the rows that are checks."""
    return [row for row in due if row.check != PHASE_OUT]


def without_third_party_checks(problem: Problem, due: Sequence[DueCheck]) -> list[DueCheck]:
    """Leave out the checks that a third party does, as they take none of our hangars."""
    elsewhere = {
        (aircraft.tail, check.label)
        for aircraft in problem.fleet
        for check in aircraft.programme
        if check.third_party
    }
    return [row for row in due if (row.tail, row.label) not in elsewhere]


def _each_on_its_due_day(problem: Problem, nominal: Scenarios) -> Explanation:
    """Build the schedule in rounds, each of which adds the next due check of every aircraft."""
    simulator = Simulator(problem)
    schedule = empty_schedule(problem)
    while True:
        explanation = explain(simulator, schedule, nominal)
        has_grown = False
        for last in explanation.last_intervals:
            programme = problem.fleet[last.aircraft].programme
            has_next_check = not last.phases_out and last.check < len(programme)
            if has_next_check and last.due and last.due.day < problem.calendar.horizon:
                schedule[last.aircraft, last.check] = last.due.day
                has_grown = True
        if not has_grown:
            return explanation


def _checks(problem: Problem, explanation: Explanation, nominal: Scenarios) -> Iterator[DueCheck]:
    calendar = problem.calendar
    is_open = calendar.working & (calendar.hangars > 0)
    # For each day, this is the last open day up to it, or -1 if there has been none.
    last_open_by = np.maximum.accumulate(np.where(is_open, np.arange(len(calendar)), -1))
    released = [aircraft.in_service for aircraft in problem.fleet]
    for each in explanation.checks:
        aircraft = problem.fleet[each.aircraft]
        check = aircraft.programme[each.check]
        left = _left_at_entry(aircraft) if each.check == 0 else {}
        last_open = last_open_by[each.start]
        opens_in_time = last_open >= released[each.aircraft]
        yield DueCheck(
            tail=aircraft.tail,
            check=check.kind,
            label=check.label,
            due=calendar.date_of(each.start),
            binding_limit=each.due.binding_limit.label if each.due else None,
            working_days=int(nominal.lengths[0, each.aircraft, each.check]),
            left=left,
            overdue_by=_overdue_by(left),
            in_closed_period=bool(calendar.hangars[each.start] == 0),
            last_open_day=calendar.date_of(last_open) if opens_in_time else None,
        )
        released[each.aircraft] = each.end + 1


def _phase_outs(problem: Problem, explanation: Explanation) -> Iterator[DueCheck]:
    for last in explanation.last_intervals:
        if last.phases_out and last.due and last.due.day < problem.calendar.horizon:
            aircraft = problem.fleet[last.aircraft]
            left = _left_at_entry(aircraft) if last.check == 0 else {}
            yield DueCheck(
                tail=aircraft.tail,
                check=PHASE_OUT,
                label=None,
                due=problem.calendar.date_of(last.due.day),
                binding_limit=last.due.binding_limit.label,
                working_days=0,
                left=left,
                overdue_by=_overdue_by(left),
                in_closed_period=False,
                last_open_day=None,
            )


def _left_at_entry(aircraft: Aircraft) -> dict[str, float]:
    """Return what is left of each limit that the aircraft has, as it enters the plan."""
    allowed = by_limit(aircraft.c_counters.limit) | {Limit.D: aircraft.d_limit_days}
    left = by_limit(aircraft.c_counters.left) | {Limit.D: aircraft.d_days_left}
    return {
        limit.label: round(float(amount), 2)
        for limit, amount in left.items()
        if allowed[limit] < NO_LIMIT
    }


def _overdue_by(left: dict[str, float]) -> dict[str, float]:
    return {label: -amount for label, amount in left.items() if amount < -EPS}
