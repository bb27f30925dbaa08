"""The one error that users are meant to see, and a way to gather many."""

from collections.abc import Iterator
from contextlib import contextmanager

# A file of the wrong kind has a fault in every row.
MOST_FAULTS = 1_000


class Fault(str):
    """The text of an error, which also holds its bare cause for a caller that names the place."""

    cause: str

    def __new__(cls, text: str, cause: str | None = None) -> "Fault":
        fault = super().__new__(cls, text)
        fault.cause = text if cause is None else cause
        return fault


def cause_of(fault: str) -> str:
    """Return a fault without its place and remedy, if it keeps them apart."""
    return fault.cause if isinstance(fault, Fault) else fault


class InputError(ValueError):
    """Bad input or settings. Each of its `faults` names the place and the cause."""

    def __init__(self, *faults: str) -> None:
        super().__init__(*faults)
        self.faults = list(faults)

    def __str__(self) -> str:
        return "\n".join(self.faults)


class Faults:
    """Lets reading go on past a bad cell, so that a planner sees all of them at once."""

    def __init__(self) -> None:
        self._found: dict[str, None] = {}
        self.count = 0  # with repeats

    def add(self, error: InputError) -> None:
        self.count += 1
        for fault in error.faults:
            if len(self._found) < MOST_FAULTS:
                self._found[fault] = None

    @contextmanager
    def gathered(self) -> Iterator[None]:
        """An InputError ends this block alone."""
        try:
            yield
        except InputError as error:
            self.add(error)

    def raise_any(self) -> None:
        if self._found:
            more = ["There may be more: mend these first."] * (len(self._found) == MOST_FAULTS)
            raise InputError(*self._found, *more)
