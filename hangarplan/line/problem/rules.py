"""What a decision leads to. Every policy is scored here, and never by its own sums."""

from collections import Counter
from collections.abc import Collection, Sequence
from typing import NamedTuple

from hangarplan.line.problem.decision import Decision, Outcome
from hangarplan.line.problem.night import NIGHT_END, Aircraft, Line, Night, Task


class Window(NamedTuple):
    """A ground window: the part of a night in which an aircraft can be worked on."""

    start: int
    end: int

    @property
    def minutes(self) -> int:
        """Return the length, which is negative if the aircraft arrives after the end."""
        return self.end - self.start


def deadline(night: Night, task: Task) -> int:
    """Return the last night on which a task can be done.

    An overdue task is due tomorrow. One that falls due in a hangar stay is due after the stay.
    """
    hangar_days = night.aircraft[task.aircraft].hangar
    day = max(task.due, 0)
    while day in hangar_days:
        day += 1
    return day


def ground_window(night: Night, aircraft_index: int, line_index: int | None) -> Window:
    """Return tonight's window of an aircraft at the base, given the line that it then flies."""
    end = NIGHT_END if line_index is None else window_end_before(night, night.lines[line_index])
    return Window(night.aircraft[aircraft_index].arrival, end)


def window_end_before(night: Night, line: Line) -> int:
    """Return the time at which work must end on the aircraft that flies a line."""
    return min(line.departure - night.turn, NIGHT_END)


def stays_in_hangar(aircraft: Aircraft, night_index: int) -> bool:
    """Return whether an aircraft is in a check on the days both before and after a night."""
    return night_index - 1 in aircraft.hangar and night_index in aircraft.hangar


def is_eligible(night: Night, aircraft_index: int, line: Line) -> bool:
    """Return whether an aircraft may fly a line, provided that it is at the base in time."""
    aircraft = night.aircraft[aircraft_index]
    return (
        aircraft.type == line.type
        and line.aircraft in (None, aircraft_index)
        and aircraft.hangar.isdisjoint(range(line.day, line.back))
    )


def can_fly(night: Night, aircraft_index: int, line: Line) -> bool:
    """Return whether an aircraft can fly one of tomorrow's lines, if no task holds it back."""
    aircraft = night.aircraft[aircraft_index]
    is_in_time = aircraft.back == 0 and aircraft.arrival + night.turn <= line.departure
    return is_in_time and is_eligible(night, aircraft_index, line)


def next_night_at_base(night: Night, aircraft_index: int, line_index: int | None) -> int:
    """Return an aircraft's first night at the base after tonight, given tomorrow's line."""
    if line_index is None:
        return max(night.aircraft[aircraft_index].back, 1)
    return night.lines[line_index].back


def expiring_tasks(night: Night, lines: Sequence[int | None], done: frozenset[int]) -> list[int]:
    """Return the open tasks whose deadline comes before their aircraft's next night at the base."""
    next_nights = [next_night_at_base(night, a, i) for a, i in enumerate(lines)]
    return [
        k
        for k, task in enumerate(night.tasks)
        # A deadline is never before the due day, and this quicker test rules out most tasks.
        if task.due < next_nights[task.aircraft]
        and k not in done
        and task.known == 0
        and deadline(night, task) < next_nights[task.aircraft]
    ]


def outcome_of(night: Night, decision: Decision) -> Outcome:
    """Return the tasks that expire under a decision, the lines that it cancels, and its cost."""
    expiring = expiring_tasks(night, decision.lines, decision.done)
    expired = frozenset(k for k in expiring if night.tasks[k].critical)
    outsourced = frozenset(expiring) - expired
    critical_of_grounded = frozenset(
        k
        for k, task in enumerate(night.tasks)
        if task.aircraft in decision.grounded and task.critical and task.known == 0
    )
    flown = set(decision.lines)
    cancelled = [i for i, line in enumerate(night.lines) if line.day == 0 and i not in flown]
    aog = _count_aog(night, decision.grounded, cancelled)
    return Outcome(
        outsourced=outsourced,
        expired=expired,
        cleared=critical_of_grounded - expired,
        cancelled=frozenset(cancelled),
        aog=aog,
        outsourcing_cost=float(sum(night.tasks[k].price for k in sorted(outsourced))),
        grounding_cost=aog * night.prices.grounding,
    )


def _count_aog(night: Night, grounded: Collection[int], cancelled: Collection[int]) -> int:
    aircraft = [night.aircraft[a] for a in grounded]
    grounded_at_base = Counter(each.type for each in aircraft if each.back == 0)
    grounded_away = sum(each.back > 0 for each in aircraft)
    cancelled_by_type = Counter(night.lines[i].type for i in cancelled)
    # A grounding that costs a line is paid for once: the union takes each type's larger count.
    return (grounded_at_base | cancelled_by_type).total() + grounded_away
