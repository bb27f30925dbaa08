"""The aircraft that are to be planned, and which of them a name stands for."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from hangarplan.common.wording import listed
from hangarplan.inputs.events.forms import Event
from hangarplan.inputs.project.fleet_tables import AircraftRow
from hangarplan.inputs.reading.words import folded
from hangarplan.inputs.tails import Tails

WHOLE_FLEET = ("fleet", "the fleet", "whole fleet", "all", "all aircraft")


@dataclass(eq=False)
class Member:
    """An aircraft's row, with what events have changed besides."""

    row: AircraftRow
    # The place in the input of the aircraft whose flying it has: its own, unless it joined.
    origin: int
    flying_factor: float = 1.0
    flying_event: Event | None = None  # the last to change that
    # Of coming checks: the place in the programme, and the working days.
    overruns: list[tuple[int, int, Event]] = field(default_factory=list)


class Names:
    def __init__(self, fleet: Sequence[Member]) -> None:
        self.fleet, self._tails = fleet, Tails(member.row.tail for member in fleet)

    def tail(self, name: str) -> Member | None:
        found = self._tails.find(name)
        return None if found is None else self.fleet[found]

    def of_type(self, name: str) -> list[Member]:
        return [each for each in self.fleet if folded(each.row.type or "") == folded(name)]

    def group(self, name: str) -> list[Member]:
        """A tail, or else a type, or else the fleet. A tail that is spelt otherwise comes last."""
        one = self.tail(name)
        if one and folded(one.row.tail) == folded(name):
            return [one]
        if folded(name) in WHOLE_FLEET:
            return self.of_type(name) or list(self.fleet)
        return self.of_type(name) or ([one] if one else [])

    def no_tail(self, name: str) -> str:
        return f"{name!r} is not a tail of the fleet ({listed(self._tails.names, 4)})"

    def no_group(self, name: str) -> str:
        return f"{self.no_tail(name)}, nor a type ({self.types}), nor the word fleet"

    @property
    def types(self) -> str:
        return listed((member.row.type or "" for member in self.fleet), 7)
