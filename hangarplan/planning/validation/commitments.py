"""Commitments that can be kept, but only with late days or extra slots."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from hangarplan.planning.validation.due import PHASE_OUT, DueCheck
from simulator.commitments import Window
from simulator.problem import Problem
from simulator.simulator import Scenarios


def in_our_hangars(problem: Problem, due: Sequence[DueCheck]) -> list[DueCheck]:
    elsewhere = {
        (aircraft.tail, check.label)
        for aircraft in problem.fleet
        for check in aircraft.programme
        if check.third_party
    }
    return [row for row in due if (row.tail, row.label) not in elsewhere]


def on_commitments(problem: Problem, due: Sequence[DueCheck], nominal: Scenarios) -> Iterator[str]:
    calendar, due_days = problem.calendar, defaultdict(list)
    for row in due:
        if row.check != PHASE_OUT:
            due_days[row.tail].append(row.due)
    for i, aircraft in enumerate(problem.fleet):
        for window in aircraft.commitments:
            if not isinstance(window, Window) or (first := window.first_day) is None:
                continue
            j, days = window.check, due_days[aircraft.tail]
            if j < len(days) and days[j] < calendar.date_of(first):
                yield f"{aircraft.tail} falls due by {days[j]}, and is grounded by {window.name}."
            hangars = calendar.hangars[first:][calendar.working[first:]][: nominal.lengths[0, i, j]]
            if window.is_pin and not (aircraft.programme[j].third_party or hangars.all()):
                yield f"No hangar is open on some days of {window.name}: it needs extra slots."
