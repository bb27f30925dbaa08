"""What a planner should know about a fleet that is legal but surprising."""

from collections.abc import Iterator, Sequence

from hangarplan.common.wording import LONG_LIST, listed
from hangarplan.inputs.building.counters import UNITS
from hangarplan.inputs.building.frame import Frame
from hangarplan.inputs.building.status import Status
from simulator.problem import Aircraft


def on_status(fleet: Sequence[Aircraft], statuses: Sequence[Status], frame: Frame) -> Iterator[str]:
    over, running, early, absent = [], [], [], []
    for aircraft, status in zip(fleet, statuses, strict=True):
        if aircraft.in_service >= frame.horizon or aircraft.leaves_on == 0:
            absent.append(aircraft.tail)
        elif passed := _limits_passed(aircraft):
            passed += [] if aircraft.programme else ["phases out"]
            over.append(f"{aircraft.tail} ({', '.join(passed)})")
        if any(visit.heavy for visit in status.running):
            running.append(aircraft.tail)
            if status.last_start is not None and status.last_start > 0:
                early.append(aircraft.tail)
    if over:
        yield f"Already over a limit, and so due at once: {listed(over, LONG_LIST)}."
    if running:
        yield (
            f"In a heavy check on {frame.begin}: {listed(running, LONG_LIST)}. "
            "The listed checks are taken to follow that one."
        )
    if early:
        yield (
            f"The check in progress of "
            f"{listed(early, LONG_LIST)} starts after {frame.begin}, but the hangar "
            "is taken to be held from that day. List a visit that is only booked as such."
        )
    if absent:
        yield f"Not in service during the horizon, and so not planned: {listed(absent, LONG_LIST)}."


def _limits_passed(aircraft: Aircraft) -> list[str]:
    left = {("D", "DY"): aircraft.d_days_left}
    intervals = {"C": aircraft.c_interval, "B": aircraft.b_interval, "A": aircraft.a_interval}
    for kind, interval in intervals.items():
        if interval is None:
            continue
        left |= {
            (kind, unit): part for unit, part in zip(UNITS.values(), interval.left, strict=True)
        }
    return [
        f"{kind}-check by {-part:g} {unit}" for (kind, unit), part in left.items() if part < -1e-6
    ]
