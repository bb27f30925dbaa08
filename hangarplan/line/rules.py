"""What a decision leads to. Every policy is scored here, and never by its own sums."""

from collections import Counter
from collections.abc import Sequence

from hangarplan.line.decision import Decision, Outcome
from hangarplan.line.night import DAWN, Aircraft, Line, Night, Task


def deadline(night: Night, task: Task) -> int:
    """The last night on which the task can be done."""
    day, hangar = max(task.due, 0), night.aircraft[task.aircraft].hangar
    while day in hangar:
        day += 1
    return day


def window(night: Night, aircraft: int, line: int | None) -> tuple[int, int]:
    """Tonight's ground window of an aircraft that is at the base."""
    end = DAWN if line is None else work_ends(night, night.lines[line])
    return night.aircraft[aircraft].arrival, end


def work_ends(night: Night, line: Line) -> int:
    return min(line.departure - night.turn, DAWN)


def in_check(aircraft: Aircraft, night: int) -> bool:
    return night - 1 in aircraft.hangar and night in aircraft.hangar


def suits(night: Night, aircraft: int, line: Line) -> bool:
    """Whether it may fly the line, if it is at the base in time."""
    own = night.aircraft[aircraft]
    return (
        own.type == line.type
        and line.aircraft in (None, aircraft)
        and own.hangar.isdisjoint(range(line.day, line.back))
    )


def can_fly(night: Night, aircraft: int, line: Line) -> bool:
    """Of one of tomorrow's lines, tasks aside."""
    own = night.aircraft[aircraft]
    in_time = own.back == 0 and own.arrival + night.turn <= line.departure
    return in_time and suits(night, aircraft, line)


def next_night(night: Night, aircraft: int, line: int | None) -> int:
    return max(night.aircraft[aircraft].back, 1) if line is None else night.lines[line].back


def expiring(night: Night, lines: Sequence[int | None], done: frozenset[int]) -> list[int]:
    returns = [next_night(night, aircraft, line) for aircraft, line in enumerate(lines)]
    return [
        k
        for k, task in enumerate(night.tasks)
        if task.due < returns[task.aircraft]
        and k not in done
        and task.known == 0
        and deadline(night, task) < returns[task.aircraft]
    ]


def settle(night: Night, decision: Decision) -> Outcome:
    lapsed = expiring(night, decision.lines, decision.done)
    expired = frozenset(k for k in lapsed if night.tasks[k].critical)
    outsourced = frozenset(lapsed) - expired
    cleared = frozenset(
        k
        for k, task in enumerate(night.tasks)
        if task.aircraft in decision.grounded and task.critical and task.known == 0
    )
    flown = set(decision.lines)
    cancelled = [i for i, line in enumerate(night.lines) if line.day == 0 and i not in flown]
    standing = [night.aircraft[a] for a in decision.grounded]
    # A grounding that costs a line is paid for once.
    at_base = Counter(each.type for each in standing if each.back == 0)
    aog = (at_base | Counter(night.lines[i].type for i in cancelled)).total()
    aog += sum(each.back > 0 for each in standing)
    return Outcome(
        outsourced=outsourced,
        expired=expired,
        cleared=cleared - expired,
        cancelled=frozenset(cancelled),
        aog=aog,
        outsourcing_cost=float(sum(night.tasks[k].price for k in sorted(outsourced))),
        grounding_cost=aog * night.prices.grounding,
    )
