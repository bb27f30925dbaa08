"""What a planner should know about a fleet whose status is legal but surprising."""

from collections.abc import Iterator, Sequence

from hangarplan.common.notes import warning
from hangarplan.common.wording import LONG_LIST, listed
from hangarplan.inputs.building.scope import PlanScope
from hangarplan.inputs.building.status import Status
from hangarplan.inputs.project.column_names import UNITS
from simulator.problem import Aircraft

# A counter that passes its limit by less than this has only been rounded.
_ROUNDING = 1e-6


def status_notes(
    fleet: Sequence[Aircraft], statuses: Sequence[Status], scope: PlanScope
) -> Iterator[str]:
    """Yield notes on the aircraft that are overdue, in a check, or never in service."""
    overdue = []
    in_check = []
    starting_later = []
    absent = []
    for aircraft, status in zip(fleet, statuses, strict=True):
        if aircraft.in_service >= scope.horizon or aircraft.leaves_on == 0:
            absent.append(aircraft.tail)
        elif remarks := _limits_passed(aircraft):
            if not aircraft.programme:
                remarks.append("phases out")
            overdue.append(f"{aircraft.tail} ({', '.join(remarks)})")
        if any(visit.heavy for visit in status.checks_in_progress):
            in_check.append(aircraft.tail)
            if status.last_start is not None and status.last_start > 0:
                starting_later.append(aircraft.tail)
    if overdue:
        yield warning(f"Already over a limit, and so due at once: {listed(overdue, LONG_LIST)}.")
    if in_check:
        yield (
            f"In a heavy check on {scope.begin}: {listed(in_check, LONG_LIST)}. "
            "The listed checks are taken to follow that one."
        )
    if starting_later:
        yield warning(
            f"The check in progress of {listed(starting_later, LONG_LIST)} starts after "
            f"{scope.begin}, but the hangar is taken to be held from that day. "
            "List a visit that is only booked as such."
        )
    if absent:
        yield f"Not in service during the horizon, and so not planned: {listed(absent, LONG_LIST)}."


def _limits_passed(aircraft: Aircraft) -> list[str]:
    """Return a phrase such as "C-check by 12 FH" for each limit that the aircraft is over."""
    margins = [("D", "DY", aircraft.d_days_left)]
    intervals = {"C": aircraft.c_counters, "B": aircraft.b_counters, "A": aircraft.a_counters}
    for kind, interval in intervals.items():
        if interval is not None:
            for unit, left in zip(UNITS.values(), interval.left, strict=True):
                margins.append((kind, unit, left))
    return [
        f"{kind}-check by {-left:g} {unit}" for kind, unit, left in margins if left < -_ROUNDING
    ]
