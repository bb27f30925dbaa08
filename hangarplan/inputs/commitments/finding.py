"""Which checks of a programme a commitment is about."""

from collections.abc import Callable
from functools import cached_property

from hangarplan.common.errors import InputError
from hangarplan.common.wording import listed
from hangarplan.inputs.labels import Label
from hangarplan.inputs.limits import MAX_CHECKS
from hangarplan.inputs.project.commitment_tables import CommitmentRow
from hangarplan.inputs.project.commitment_values import WhichCheck
from hangarplan.inputs.project.fleet_tables import AircraftRow
from simulator.problem import HeavyCheck

# Gives an aircraft's programme with at least so many checks, unless it phases out.
Programme = Callable[[int], tuple[HeavyCheck, ...]]

NEXT = WhichCheck(word="C")


class Finder:
    def __init__(self, aircraft: AircraftRow, programme: Programme, least: int) -> None:
        self._aircraft, self._programme = aircraft, programme
        self.usual = programme(least)
        # Pins that give only C or D take the checks in turn, as the rows of a schedule do.
        self._next_unpinned = 0

    @cached_property
    def longest(self) -> tuple[HeavyCheck, ...]:
        return self._programme(MAX_CHECKS)

    def places(self, row: CommitmentRow) -> list[int]:
        """The one place, or none for a label that is done. Rows must come in order of date."""
        which, (first, last) = row.check or NEXT, row.days
        if which.number:
            return self._labelled(row, which.number, which.cycle)
        is_pin = first is not None and first == last
        if which.order:
            place = self._first(lambda j, _: j + 1 == which.order)
        else:
            after = self._next_unpinned if is_pin else 0
            place = self._first(lambda j, each: j >= after and which.word in ("C", each.kind))
        if place is None:
            raise self._missing(row, "D-check" if which.word == "D" else f"check {which}")
        if which.word and is_pin:
            self._next_unpinned = place + 1
        return [place]

    def _labelled(self, row: CommitmentRow, number: int, cycle: int | None) -> list[int]:
        def fits(_: int, check: HeavyCheck) -> bool:
            label = _label(check)
            return label.number == number and cycle in (None, label.cycle)

        last = self._aircraft.last_label or Label(0, 1)
        soon = next((j for j, check in enumerate(self.usual) if fits(j, check)), None)
        if cycle is None:
            # A number alone means the next of that number, unless that one was just done.
            done = (number == last.number and soon != 0) or (number < last.number and soon is None)
        else:
            before = (cycle, number) < _label(self.usual[0])[::-1] if self.usual else False
            done = soon is None and (before or (cycle, number) <= last[::-1])
        if done:
            return []
        if (place := self._first(fits)) is None:
            raise self._missing(row, f"check {row.check}")
        return [place]

    def _first(self, fits: Callable[[int, HeavyCheck], bool]) -> int | None:
        def among(checks: tuple[HeavyCheck, ...]) -> int | None:
            return next((j for j, check in enumerate(checks) if fits(j, check)), None)

        return among(self.longest) if (found := among(self.usual)) is None else found

    def _missing(self, row: CommitmentRow, what: str) -> InputError:
        labels = listed((f"{check.kind}{check.label}" for check in self.usual), 6) or "none"
        end = "it phases out after" if self._aircraft.checks_left is not None else "its next are"
        return row.error("check", f"{self._aircraft.tail} has no coming {what}; {end} {labels}")


def _label(check: HeavyCheck) -> Label:
    return Label(*map(int, check.label.split(".")))
