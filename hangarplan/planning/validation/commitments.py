"""Commitments that can be kept, but only with late days or extra slots."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from hangarplan.common.notes import warning
from hangarplan.planning.validation.due import DueCheck, without_phase_outs
from simulator.calendar import Calendar
from simulator.commitments import Window
from simulator.problem import Problem
from simulator.simulator import Scenarios


def commitment_warnings(
    problem: Problem, due: Sequence[DueCheck], nominal: Scenarios
) -> Iterator[str]:
    """Warn of each window that opens after its check is due, and of each pin into a closure."""
    calendar = problem.calendar
    due_dates = defaultdict(list)
    for row in without_phase_outs(due):
        due_dates[row.tail].append(row.due)
    for i, aircraft in enumerate(problem.fleet):
        dates = due_dates[aircraft.tail]
        for window in aircraft.commitments:
            if not isinstance(window, Window) or window.first_day is None:
                continue
            j = window.check
            if j < len(dates) and dates[j] < calendar.date_of(window.first_day):
                yield warning(
                    f"{aircraft.tail} falls due by {dates[j]}, and is grounded by {window.name}."
                )
            needs_hangar = window.is_pin and not aircraft.programme[j].third_party
            if needs_hangar and not _is_open(calendar, window.first_day, nominal.lengths[0, i, j]):
                yield f"No hangar is open on some days of {window.name}: it needs extra slots."


def _is_open(calendar: Calendar, start: int, length: int) -> bool:
    """Tell whether a hangar is open on each of so many working days from `start`."""
    return bool(calendar.hangars[start:][calendar.working[start:]][:length].all())
