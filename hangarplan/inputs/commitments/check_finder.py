"""Find the check of an aircraft's programme that a commitment is about."""

from collections.abc import Callable, Sequence
from functools import cached_property

from hangarplan.common.errors import InputError
from hangarplan.common.wording import listed
from hangarplan.inputs.labels import Label
from hangarplan.inputs.limits import MAX_CHECKS
from hangarplan.inputs.project.commitment_tables import CommitmentRow
from hangarplan.inputs.project.commitment_values import WhichCheck
from hangarplan.inputs.project.fleet_tables import AircraftRow
from simulator.problem import HeavyCheck

# It returns an aircraft's programme with at least so many checks, unless the aircraft phases out.
MakeProgramme = Callable[[int], tuple[HeavyCheck, ...]]
# It is given a check's index in the programme, and the check.
_CheckTest = Callable[[int, HeavyCheck], bool]

# A row that names no check is about the next heavy one.
NEXT_CHECK = WhichCheck(word="C")


def is_of_kind(check: HeavyCheck, which: WhichCheck) -> bool:
    """Return whether a commitment's letter fits a check. C stands for any heavy check."""
    return which.word in ("C", check.kind)


class CheckFinder:
    """Searches one aircraft's programme, beyond what the horizon needs if it must."""

    def __init__(
        self, aircraft: AircraftRow, make_programme: MakeProgramme, min_checks: int
    ) -> None:
        self._aircraft = aircraft
        self._make_programme = make_programme
        self.programme = make_programme(min_checks)
        # Pins that give only C or D take the checks in turn, as the rows of a schedule do.
        self._first_unpinned = 0

    @cached_property
    def longest_programme(self) -> tuple[HeavyCheck, ...]:
        """Return the programme with as many checks as an aircraft may have."""
        return self._make_programme(MAX_CHECKS)

    def find(self, row: CommitmentRow) -> int | None:
        """Return the index of a row's check, or None if its label is of a check that is done.

        Rows must come in order of date. Raises InputError if no such check is to come.
        """
        which = row.check or NEXT_CHECK
        if which.number:
            return self._find_label(row, which.number, which.cycle)
        first_day, last_day = row.days
        is_pin = first_day is not None and first_day == last_day
        if which.order:
            found = self._search(lambda index, _: index + 1 == which.order)
        else:
            start = self._first_unpinned if is_pin else 0
            found = self._search(lambda index, check: index >= start and is_of_kind(check, which))
        if found is None:
            raise self._not_coming(row, "D-check" if which.word == "D" else f"check {which}")
        if which.word and is_pin:
            self._first_unpinned = found + 1
        return found

    def _find_label(self, row: CommitmentRow, number: int, cycle: int | None) -> int | None:
        def has_label(_: int, check: HeavyCheck) -> bool:
            label = _label_of(check)
            return label.number == number and cycle in (None, label.cycle)

        if self._is_done(number, cycle, _first_index(self.programme, has_label)):
            return None
        found = self._search(has_label)
        if found is None:
            raise self._not_coming(row, f"check {row.check}")
        return found

    def _is_done(self, number: int, cycle: int | None, index: int | None) -> bool:
        """`index` is that of the label in the programme, or None if it is not there."""
        last = self._aircraft.last_label or Label(0, 1)
        if cycle is None:
            # A number alone means the next of that number, unless that one was just done.
            if number == last.number:
                return index != 0
            return number < last.number and index is None
        if index is not None:
            return False
        if self.programme:
            coming = _label_of(self.programme[0])
            if (cycle, number) < (coming.cycle, coming.number):
                return True
        return (cycle, number) <= (last.cycle, last.number)

    def _search(self, fits: _CheckTest) -> int | None:
        found = _first_index(self.programme, fits)
        return _first_index(self.longest_programme, fits) if found is None else found

    def _not_coming(self, row: CommitmentRow, what: str) -> InputError:
        labels = listed((f"{check.kind}{check.label}" for check in self.programme), 6) or "none"
        lead = "it phases out after" if self._aircraft.checks_left is not None else "its next are"
        return row.error("check", f"{self._aircraft.tail} has no coming {what}; {lead} {labels}")


def _first_index(checks: Sequence[HeavyCheck], fits: _CheckTest) -> int | None:
    return next((index for index, check in enumerate(checks) if fits(index, check)), None)


def _label_of(check: HeavyCheck) -> Label:
    number, cycle = check.label.split(".")
    return Label(int(number), int(cycle))
