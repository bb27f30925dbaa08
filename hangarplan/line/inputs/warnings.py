"""Warnings about what is legal in a night's input, but more likely a mistake."""

from collections import Counter
from collections.abc import Iterable, Iterator
from datetime import date

from hangarplan.common.wording import listed
from hangarplan.line.inputs.days import dates_text
from hangarplan.line.problem.night import NIGHT_END, Aircraft, Line, Night, Task


def night_warnings(night: Night, tomorrow: date) -> Iterator[str]:
    """Yield a note for each thing in a night that the planner should look at again."""
    yield from _too_few_aircraft(night, tomorrow)
    yield from _lines_out_of_reach(night)
    yield from _days_with_few_lines(night, tomorrow)
    yield from _no_labour(night, tomorrow)
    yield from _tasks_too_long(night)


def _too_few_aircraft(night: Night, tomorrow: date) -> Iterator[str]:
    flying = Counter((line.type, day) for line in night.lines for day in range(line.day, line.back))
    for kind in dict.fromkeys(line.type for line in night.lines):
        fleet = [aircraft for aircraft in night.aircraft if aircraft.type == kind]
        free = [
            sum(each.back <= day and day not in each.hangar for each in fleet)
            for day in range(night.days)
        ]
        short = [day for day in range(night.days) if flying[kind, day] > free[day]]
        if not fleet:
            yield f"No aircraft is of type {kind}, so nobody flies its lines."
        elif short:
            lines = f"{kind} lines" if kind else "lines"
            yield (
                f"There are more {lines} than aircraft to fly them on "
                f"{dates_text(short, tomorrow)} (at first {flying[kind, short[0]]} for "
                f"{free[short[0]]})."
            )


def _can_fly(aircraft: Aircraft, line: Line, turn: int) -> bool:
    in_time = aircraft.back == 0 and aircraft.arrival + turn <= line.departure
    return in_time and aircraft.hangar.isdisjoint(range(line.back))


def _lines_out_of_reach(night: Night) -> Iterator[str]:
    names = [
        f"{line.name} ({night.aircraft[line.aircraft].tail})"
        for line in night.lines
        if line.day == 0
        and line.aircraft is not None
        and not _can_fly(night.aircraft[line.aircraft], line, night.turn)
    ]
    if names:
        yield (
            "Lines of tomorrow that are fixed to an aircraft that is away, late or in the hangar: "
            f"{listed(names, 7)}."
        )


def _days_with_few_lines(night: Night, tomorrow: date) -> Iterator[str]:
    counts = Counter(day for line in night.lines for day in range(line.day, line.back))
    usual = max(counts.values(), default=1)
    if thin := [day for day in range(night.days) if 2 * counts[day] < usual]:
        yield f"Fewer than half the usual lines are flown on {dates_text(thin, tomorrow)}."


def _no_labour(night: Night, tomorrow: date) -> Iterator[str]:
    staffed = {(shift.night, shift.skill) for shift in night.shifts}
    for skill, name in enumerate(night.skills):
        tasks = [task for task in night.tasks if task.hours[skill]]
        empty = [each for each in range(night.days) if (each, skill) not in staffed]
        if night.tasks and not tasks:
            yield f"No task needs the roster's skill {name}."
        if tasks and empty:
            nights = (
                "tonight"
                if empty == [0]
                else f"in the nights that lead to {dates_text(empty, tomorrow)}"
            )
            names = _task_names(night, tasks)
            yield f"Nobody is on shift for {name} {nights}; it is needed by {names}."


def _tasks_too_long(night: Night) -> Iterator[str]:
    """Name the tasks that fit no window of an aircraft that flies. A spare has until noon."""
    latest: dict[str, int] = {}
    earliest: dict[str, int] = {}
    for line in night.lines:
        latest[line.type] = max(latest.get(line.type, 0), line.departure - night.turn)
        earliest[line.type] = min(earliest.get(line.type, NIGHT_END), line.arrival)

    def longest_window(task: Task) -> int:
        aircraft = night.aircraft[task.aircraft]
        arrival = aircraft.arrival
        if task.due > aircraft.back or aircraft.hangar:
            arrival = min(arrival, earliest.get(aircraft.type, arrival))
        return latest.get(aircraft.type, NIGHT_END) - arrival

    if tasks := [task for task in night.tasks if task.duration > max(longest_window(task), 0)]:
        yield (
            "Too long for any ground window before the due day, unless the aircraft stays on the "
            f"ground as a spare: {_task_names(night, tasks)}."
        )


def _task_names(night: Night, tasks: Iterable[Task]) -> str:
    first = sorted(tasks, key=lambda task: (not task.critical, task.due))
    return listed((f"{task.name} of {night.aircraft[task.aircraft].tail}" for task in first), 5)
