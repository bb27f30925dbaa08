"""A fleet, its maintenance programme and its calendar. Every day is an index into the calendar."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np

from simulator.arrays import Ints
from simulator.calendar import Calendar
from simulator.commitments import Commitment, Hangar, Window

Monthly = tuple[float, ...]  # January to December


class Usage(NamedTuple):
    """An amount of an interval: calendar days (DY), flight hours (FH) and cycles (FC)."""

    days: float = 0.0
    hours: float = 0.0
    cycles: float = 0.0


NO_USAGE = Usage()


@dataclass(frozen=True)
class CheckCounters:
    """The limits of one check type, and its counters as the aircraft enters the plan."""

    limit: Usage
    used: Usage  # since the last check
    # The previous check used this much tolerance, which comes off the current interval only.
    tolerance_used: Usage
    # The programme allows going this far past the limit, as a last resort.
    tolerance: Usage = NO_USAGE

    @property
    def left(self) -> Usage:
        """What remains of the current interval, which is negative past a limit."""
        parts = zip(self.limit, self.tolerance_used, self.used, strict=True)
        return Usage(*(limit - owed - used for limit, owed, used in parts))


@dataclass(frozen=True)
class HeavyCheck:
    """A coming C- or D-check. Lengths are in working days."""

    label: str
    kind: Literal["C", "D"]
    planned_length: int
    past_lengths: tuple[int, ...]  # of earlier checks with this label
    # A check at a third party takes none of our hangars, and has no part in the start gap.
    third_party: bool = False

    def __post_init__(self) -> None:
        if min(self.planned_length, min(self.past_lengths, default=0)) < 1:
            raise ValueError(f"check {self.label} needs planned and past lengths of 1 day or more")


def usual_length(lengths: Sequence[int]) -> int:
    """Return the mean of these lengths in whole days, with halves rounded up."""
    return math.floor(sum(lengths) / len(lengths) + 0.5)


@dataclass(frozen=True)
class Utilisation:
    """Daily flying by month. FH are normal, truncated to the bounds; FC scale with them."""

    hours: Monthly
    cycles: Monthly
    hours_std: Monthly
    hours_min: Monthly
    hours_max: Monthly


@dataclass(frozen=True)
class Visit:
    """Days, both ends included, on which an aircraft is already booked and does not fly.

    A visit resets no counter. A heavy one holds a hangar, and no check of that aircraft may
    overlap it.
    """

    first_day: int
    last_day: int
    heavy: bool
    holds_a_slot: bool = False  # whether it takes an A slot on each of its days


@dataclass(frozen=True)
class Aircraft:
    """One aircraft: its counters, its coming checks, how it flies and what is promised about it."""

    tail: str
    type: str
    c_counters: CheckCounters
    a_counters: CheckCounters
    d_limit_days: float
    d_days_left: float
    programme: tuple[HeavyCheck, ...]  # the coming heavy checks, in order
    # An aircraft that phases out flies on from its last check to its next heavy limit, and leaves.
    phases_out: bool
    utilisation: Utilisation
    # Its counters are read and start to run on this day, after any phase-in or running check.
    in_service: int = 0
    visits: tuple[Visit, ...] = ()
    # It is out of the fleet from this day, as after a lease, and needs only the checks due earlier.
    leaves_on: int | None = None
    # A B-check is an A-check that restarts these counters too. Only the full model has them.
    b_counters: CheckCounters | None = None
    d_tolerance_days: float = 0.0
    d_tolerance_used_days: float = 0.0  # already taken off `d_days_left`
    commitments: tuple[Commitment, ...] = ()

    def __post_init__(self) -> None:
        for each in self.commitments:
            if isinstance(each, Window) and not 0 <= each.check < len(self.programme):
                raise ValueError(f"{each.name} is for a check that is not in the programme")


@dataclass(frozen=True)
class Prices:
    """What each extra slot, late day and use of tolerance adds to the cost, in flight hours."""

    extra_slot: float
    late_day: float
    tolerance_use: float


@dataclass(frozen=True, eq=False)
class Problem:
    """Everything that a schedule is made for and scored by, apart from the uncertainty."""

    fleet: tuple[Aircraft, ...]
    calendar: Calendar
    start_gap: int  # the fewest days between two heavy starts in the fleet
    prices: Prices
    # The gap also runs from the latest heavy start before the plan, which is day 0 or earlier.
    previous_start: int | None = None
    allow_tolerance: bool = False
    named_hangars: tuple[Hangar, ...] = ()

    def __post_init__(self) -> None:
        if not self.fleet:
            raise ValueError("the fleet is empty")
        if len({aircraft.tail for aircraft in self.fleet}) < len(self.fleet):
            raise ValueError("a tail is repeated")

    @property
    def shape(self) -> tuple[int, int]:
        """The shape of every table by aircraft and check. It has at least one column."""
        return len(self.fleet), max(1, *(len(aircraft.programme) for aircraft in self.fleet))

    @property
    def first_start(self) -> int:
        """The first day that keeps the gap to the previous start."""
        return 0 if self.previous_start is None else max(self.previous_start + self.start_gap, 0)

    def hangars_held(self) -> Ints:
        """Return the number of hangars that heavy visits hold on each day."""
        held = np.zeros(len(self.calendar), np.int64)
        for aircraft in self.fleet:
            for visit in aircraft.visits:
                held[visit.first_day : visit.last_day + 1] += visit.heavy
        return held

    def a_slots_free(self) -> Ints:
        """Return the number of A slots that no visit holds on each day."""
        free = self.calendar.a_slots.astype(np.int32)
        for aircraft in self.fleet:
            for visit in aircraft.visits:
                free[visit.first_day : visit.last_day + 1] -= visit.holds_a_slot
        return np.maximum(free, 0)
