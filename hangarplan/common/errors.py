"""The one error that users are meant to see, and a way to gather many."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Self

# No more faults than this are kept, as a file of the wrong kind has one in every row.
MOST_FAULTS = 1_000


class Fault(str):
    """The text of an error, which also holds its bare cause for a caller that names the place."""

    cause: str

    def __new__(cls, text: str, cause: str | None = None) -> Self:
        fault = super().__new__(cls, text)
        fault.cause = text if cause is None else cause
        return fault


def cause_of(fault: str) -> str:
    """Return a fault without its place and remedy, if it keeps them apart."""
    return fault.cause if isinstance(fault, Fault) else fault


class RowPlace(str):
    """The text of a place in a table, which also holds its parts. `row_place` makes one."""

    sheet: str
    row: int
    column: str


def row_place(sheet: str, row: int, column: str = "") -> RowPlace:
    """Name a row, counted from 1, or one cell of it."""
    text = f"{sheet}, row {row}"
    place = RowPlace(f"{text}, column {column}" if column else text)
    place.sheet = sheet
    place.row = row
    place.column = column
    return place


class RowFault(str):
    """The text of a fault in a table, which also holds its place. `error_at` makes one."""

    place: RowPlace
    cause: str


class InputError(ValueError):
    """Bad input or settings. Each of its `faults` names the place and the cause."""

    def __init__(self, *faults: str) -> None:
        super().__init__(*faults)
        self.faults = list(faults)

    def __str__(self) -> str:
        return "\n".join(self.faults)


def error_at(place: str, cause: str) -> InputError:
    """Return an error that begins with its place. A place in a table is kept with the fault."""
    text = f"{place}: {cause}"
    if not isinstance(place, RowPlace):
        return InputError(text)
    fault = RowFault(text)
    fault.place = place
    fault.cause = cause
    return InputError(fault)


class Faults:
    """Lets reading go on past a bad cell, so that a planner sees all of them at once."""

    def __init__(self) -> None:
        # The keys of a dict keep their order, and hold each fault once.
        self._found: dict[str, None] = {}
        self.count = 0  # the errors added so far, repeats included

    def add(self, error: InputError) -> None:
        """Keep an error's faults, to raise later."""
        self.count += 1
        for fault in error.faults:
            if len(self._found) < MOST_FAULTS:
                self._found[fault] = None

    @contextmanager
    def gathered(self) -> Iterator[None]:
        """Run a block, and keep any InputError that ends it, so that the caller goes on."""
        try:
            yield
        except InputError as error:
            self.add(error)

    def raise_any(self) -> None:
        """Raise one InputError with every fault that was kept, if there is any."""
        faults = list(self._found)
        if len(faults) == MOST_FAULTS:
            faults.append("There may be more: mend these first.")
        if faults:
            raise InputError(*faults)
