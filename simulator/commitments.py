"""What has been promised about an aircraft's checks, and the hangars that take only some types.

Each commitment has a `name` in the planner's words, by which breaches and conflicts are reported.
"""

from dataclasses import dataclass


@dataclass(frozen=True)
class Window:
    """The days, both ends included, on which one heavy check may start. A pin is one day."""

    name: str
    check: int  # its place in the programme
    first_day: int | None = None
    last_day: int | None = None
    # A pin from `--pin` or the screen belongs to the run, and not to a table of its input.
    from_flag: bool = False

    @property
    def is_pin(self) -> bool:
        """This is true if the window is a single day."""
        return self.first_day is not None and self.first_day == self.last_day


@dataclass(frozen=True)
class Blackout:
    """Days, both ends included, on which the aircraft may not be in any check."""

    name: str
    first_day: int
    last_day: int


@dataclass(frozen=True)
class MinimumYield:
    """The share of its interval that a C-check must use.

    No C-check may start before it would fall due, nominally, with its limits cut to this share.
    D-checks, and checks with a latest day, answer to other limits and are exempt.
    """

    name: str
    share: float


Commitment = Window | Blackout | MinimumYield


@dataclass(frozen=True)
class Hangar:
    """A named hangar, which may take only some aircraft types and have closures of its own."""

    name: str
    types: frozenset[str] | None = None  # None if it takes any type
    # Each closure is a first and a last day. The calendar's capacity already allows for them.
    closed: tuple[tuple[int, int], ...] = ()

    def takes(self, aircraft_type: str) -> bool:
        """Return whether an aircraft of this type can have its check here."""
        return self.types is None or aircraft_type in self.types
