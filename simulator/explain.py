"""One schedule in one scenario, check by check: its due day, its hangar and what it costs."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from simulator.arrays import Ints, Record, Records
from simulator.due import Limit
from simulator.hangar_assignment import Stay, assign_hangars
from simulator.heavy_model import find_due
from simulator.problem import Problem
from simulator.rules import check_ends
from simulator.schedule import NO_CHECK, Schedule, in_start_order
from simulator.simulator import Scenarios, Simulator
from simulator.tables import NEVER


@dataclass(frozen=True)
class Due:
    """A due day, and the limit that sets it."""

    day: int
    binding_limit: Limit

    @classmethod
    def of(cls, interval: Record) -> "Due | None":
        """Read an interval of the full model. Return None if it has no due day in the calendar."""
        if interval["due"] == NEVER:
            return None
        return cls(int(interval["due"]), Limit(interval["limit"]))


@dataclass(frozen=True)
class ExplainedCheck:
    """A listed heavy check, with the interval that leads up to it."""

    aircraft: int
    check: int  # its place in the programme
    start: int
    end: int  # its last day
    hangar: int | None  # from 1, or None at a third party
    due: Due | None  # None if that lies beyond the calendar
    hours: float
    unused_hours: float
    late_days: int
    extra_slots: int


@dataclass(frozen=True)
class LastInterval:
    """What follows an aircraft's last listed check."""

    aircraft: int
    check: int  # the first that the schedule leaves out
    due: Due | None
    late_days: int
    phases_out: bool  # whether it leaves the fleet on its due day


@dataclass(frozen=True)
class Explanation:
    """Every heavy check of a schedule, and what each aircraft is heading for after its last."""

    checks: list[ExplainedCheck]  # in start order
    last_intervals: list[LastInterval]  # in fleet order
    intervals: Records | None = None  # the full model's records, by aircraft and interval


# This finds the due day of interval j of aircraft i.
_DueOf = Callable[[int, int], Due | None]


def explain(simulator: Simulator, schedule: Schedule, scenario: Scenarios) -> Explanation:
    """Explain a schedule by the heavy model, in a batch of one scenario."""
    problem = simulator.problem
    prepared = simulator.prepare(scenario)
    (intervals,) = simulator.trace(schedule, prepared)

    def due_of(i: int, j: int) -> Due | None:
        released = int(intervals[i, j]["released"])
        d_due = int(intervals[i, j]["d_due"])
        day, limit = find_due(simulator.tables, prepared, i, j, released, d_due)
        return Due(day, limit) if day < len(problem.calendar) else None

    return _explanation(problem, schedule, scenario.lengths[0], intervals, due_of)


def explain_walk(
    problem: Problem, schedule: Schedule, lengths: Ints, intervals: Records
) -> Explanation:
    """Explain a schedule from the full model's heavy intervals, walked `with_due`.

    `lengths` and `intervals` are those of one scenario, by aircraft and check.
    """

    def due_of(i: int, j: int) -> Due | None:
        return Due.of(intervals[i, j])

    explanation = _explanation(problem, schedule, lengths, intervals, due_of)
    return replace(explanation, intervals=intervals)


def _explanation(
    problem: Problem, schedule: Schedule, lengths: Ints, intervals: Records, due_of: _DueOf
) -> Explanation:
    return Explanation(
        _listed_checks(problem, schedule, lengths, intervals, due_of),
        _last_intervals(problem, schedule, intervals, due_of),
    )


def _listed_checks(
    problem: Problem, schedule: Schedule, lengths: Ints, intervals: Records, due_of: _DueOf
) -> list[ExplainedCheck]:
    ends = check_ends(problem, schedule, lengths)
    order = in_start_order(schedule).tolist()
    in_house = [(i, j) for i, j in order if not problem.fleet[i].programme[j].third_party]
    stays = [Stay(i, int(schedule[i, j]), int(ends[i, j])) for i, j in in_house]
    hangars = dict(zip(in_house, assign_hangars(problem, stays), strict=True))
    return [
        ExplainedCheck(
            aircraft=i,
            check=j,
            start=int(schedule[i, j]),
            end=int(ends[i, j]),
            hangar=hangars.get((i, j)),
            due=due_of(i, j),
            hours=float(intervals[i, j]["hours"]),
            unused_hours=float(intervals[i, j]["unused_hours"]),
            late_days=int(intervals[i, j]["late_days"]),
            extra_slots=int(intervals[i, j]["extra_slots"]),
        )
        for i, j in order
    ]


def _last_intervals(
    problem: Problem, schedule: Schedule, intervals: Records, due_of: _DueOf
) -> list[LastInterval]:
    last_intervals = []
    listed_checks = (schedule != NO_CHECK).sum(1).tolist()
    for i, j in enumerate(listed_checks):
        aircraft = problem.fleet[i]
        phases_out = aircraft.phases_out and j == len(aircraft.programme)
        due = due_of(i, j)
        if aircraft.leaves_on is not None and (due is None or aircraft.leaves_on <= due.day):
            due = Due(aircraft.leaves_on, Limit.DATE)
            phases_out = True
        late_days = int(intervals[i, j]["late_days"])
        last_intervals.append(LastInterval(i, j, due, late_days, phases_out))
    return last_intervals
