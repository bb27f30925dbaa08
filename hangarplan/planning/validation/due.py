"""The heavy checks that fall due in the horizon, if each is done on its due day."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date

import numpy as np

from hangarplan.inputs.limits import MAX_COUNTER
from simulator.explain import Explanation, explain
from simulator.problem import Aircraft, Problem
from simulator.schedule import empty_schedule
from simulator.simulator import Scenarios, Simulator
from simulator.tables import EPS

PHASE_OUT = "phase-out"


@dataclass(frozen=True)
class DueCheck:
    tail: str
    check: str  # C, D or phase-out
    label: str | None
    due: date
    binding_limit: str | None  # DY, FH, FC or D; "date" for a phase-out on a given day
    working_days: int
    # By limit, as the aircraft enters the plan, and so empty in all but its first row.
    left: dict[str, float]
    overdue_by: dict[str, float]
    in_closed_period: bool
    last_open_day: date | None  # None if no hangar opens between its release and its due day


def due_list(problem: Problem, nominal: Scenarios) -> list[DueCheck]:
    """In order of due day."""
    explanation = _done_when_due(problem, nominal)
    rows = [*_checks(problem, explanation, nominal), *_phase_outs(problem, explanation)]
    return sorted(rows, key=lambda row: (row.due, not row.overdue_by))


def _done_when_due(problem: Problem, nominal: Scenarios) -> Explanation:
    """Each round lists one more check for every aircraft that has one due."""
    simulator, schedule = Simulator(problem), empty_schedule(problem)
    while True:
        explanation, grown = explain(simulator, schedule, nominal), False
        for leg in explanation.last_legs:
            needed = not leg.phases_out and leg.check < len(problem.fleet[leg.aircraft].programme)
            if needed and leg.due and leg.due.day < problem.calendar.horizon:
                schedule[leg.aircraft, leg.check], grown = leg.due.day, True
        if not grown:
            return explanation


def _checks(problem: Problem, explanation: Explanation, nominal: Scenarios) -> Iterator[DueCheck]:
    calendar = problem.calendar
    is_open = calendar.working & (calendar.hangars > 0)
    last_open = np.maximum.accumulate(np.where(is_open, np.arange(len(calendar)), -1))
    released = [aircraft.in_service for aircraft in problem.fleet]
    for each in explanation.checks:
        aircraft, day = problem.fleet[each.aircraft], last_open[each.start]
        check, left = aircraft.programme[each.check], {} if each.check else _left(aircraft)
        yield DueCheck(
            tail=aircraft.tail,
            check=check.kind,
            label=check.label,
            due=calendar.date_of(each.start),
            binding_limit=each.due.limit if each.due else None,
            working_days=int(nominal.lengths[0, each.aircraft, each.check]),
            left=left,
            overdue_by=_overdue(left),
            in_closed_period=bool(calendar.hangars[each.start] == 0),
            last_open_day=calendar.date_of(day) if day >= released[each.aircraft] else None,
        )
        released[each.aircraft] = each.end + 1


def _phase_outs(problem: Problem, explanation: Explanation) -> Iterator[DueCheck]:
    for leg in explanation.last_legs:
        if leg.phases_out and leg.due and leg.due.day < problem.calendar.horizon:
            aircraft = problem.fleet[leg.aircraft]
            left = {} if leg.check else _left(aircraft)
            yield DueCheck(
                tail=aircraft.tail,
                check=PHASE_OUT,
                label=None,
                due=problem.calendar.date_of(leg.due.day),
                binding_limit=leg.due.limit,
                working_days=0,
                left=left,
                overdue_by=_overdue(left),
                in_closed_period=False,
                last_open_day=None,
            )


def _left(aircraft: Aircraft) -> dict[str, float]:
    interval = aircraft.c_interval
    limits = (*interval.limit, aircraft.d_limit_days)
    parts = zip(
        ("DY", "FH", "FC", "D"), limits, (*interval.left, aircraft.d_days_left), strict=True
    )
    return {name: round(float(left), 2) for name, limit, left in parts if limit < MAX_COUNTER}


def _overdue(left: dict[str, float]) -> dict[str, float]:
    return {name: -amount for name, amount in left.items() if amount < -EPS}
