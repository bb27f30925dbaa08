"""The aircraft that are to be planned, and which of them a tail, a type or "fleet" stands for."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from hangarplan.common.wording import listed
from hangarplan.inputs.events.forms import Event
from hangarplan.inputs.project.fleet_tables import AircraftRow
from hangarplan.inputs.reading.words import folded
from hangarplan.inputs.tails import Tails

# A planner may write any of these for all aircraft.
WHOLE_FLEET = ("fleet", "the fleet", "whole fleet", "all", "all aircraft")


class Overrun(NamedTuple):
    """Working days that an event adds to one coming check."""

    check: int  # its index in the programme
    days: int
    event: Event


@dataclass(eq=False)
class FleetMember:
    """An aircraft's row, with those changes by events that a row cannot hold."""

    row: AircraftRow
    # It flies as the input's aircraft of this index does. That is itself, unless an event added it.
    flies_like: int
    flying_factor: float = 1.0
    flying_event: Event | None = None  # the last event to change that factor
    overruns: list[Overrun] = field(default_factory=list)


class FleetLookup:
    """Finds the aircraft that a name in an event or a commitment stands for."""

    def __init__(self, fleet: Sequence[FleetMember]) -> None:
        self.fleet = fleet
        self._tails = Tails(member.row.tail for member in fleet)

    def by_tail(self, name: str) -> FleetMember | None:
        """Return the aircraft of this tail, however it is spelt, if exactly one fits."""
        index = self._tails.find(name)
        return None if index is None else self.fleet[index]

    def by_type(self, name: str) -> list[FleetMember]:
        """Return the aircraft of this type, which are none if it is not a type of the fleet."""
        return [member for member in self.fleet if folded(member.row.type or "") == folded(name)]

    def by_any_name(self, name: str) -> list[FleetMember]:
        """Try a name as an exact tail, then a type, the fleet, and a loosely spelt tail."""
        member = self.by_tail(name)
        if member and folded(member.row.tail) == folded(name):
            return [member]
        if of_type := self.by_type(name):
            return of_type
        if folded(name) in WHOLE_FLEET:
            return list(self.fleet)
        return [member] if member else []

    def unknown_tail(self, name: str) -> str:
        """Return the cause to report when `by_tail` finds nothing."""
        return f"{name!r} is not a tail of the fleet ({listed(self._tails.names, 4)})"

    def unknown_name(self, name: str) -> str:
        """Return the cause to report when `by_any_name` finds nothing."""
        return f"{self.unknown_tail(name)}, nor a type ({self.listed_types}), nor the word fleet"

    @property
    def listed_types(self) -> str:
        """Return the fleet's types as a list in words, for an error message."""
        return listed((member.row.type or "" for member in self.fleet), 7)
