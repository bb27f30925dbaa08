"""The aircraft that are past a limit before the plan begins, whatever the schedule does."""

from collections.abc import Iterable, Iterator

from hangarplan.scoring.summary import Overdue
from simulator.due import Limit
from simulator.problem import Aircraft, Problem
from simulator.tables import EPS

# A `Usage` has its amounts in this order.
_UNITS = (Limit.DY.label, Limit.FH.label, Limit.FC.label)


def overdue_limits(problem: Problem) -> list[Overdue]:
    """Return each limit that an aircraft has passed as it enters the plan, in fleet order."""
    return [
        Overdue(tail=aircraft.tail, check=check, unit=unit, by=round(-float(left), 6))
        for aircraft in problem.fleet
        if aircraft.in_service < problem.calendar.horizon and aircraft.leaves_on != 0
        for check, unit, left in _amounts_left(aircraft)
        if left < -EPS
    ]


def overdue_by_tail(overdue: Iterable[Overdue]) -> dict[str, str]:
    """Return words such as "C-check by 40 FH, D-check by 3 DY" for each overdue aircraft."""
    phrases: dict[str, list[str]] = {}
    for each in overdue:
        phrases.setdefault(each.tail, []).append(f"{each.check}-check by {each.by:,g} {each.unit}")
    return {tail: ", ".join(own) for tail, own in phrases.items()}


def _amounts_left(aircraft: Aircraft) -> Iterator[tuple[str, str, float]]:
    """Yield the kind of check, the unit and what is left, for each of an aircraft's limits."""
    yield "D", Limit.DY.label, aircraft.d_days_left
    by_check = {"C": aircraft.c_counters, "B": aircraft.b_counters, "A": aircraft.a_counters}
    for check, counters in by_check.items():
        if counters is not None:
            for unit, left in zip(_UNITS, counters.left, strict=True):
                yield check, unit, left
