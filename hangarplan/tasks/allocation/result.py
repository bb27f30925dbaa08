"""What an allocation comes to, in indices and days. The reports put it in a planner's terms."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from simulator.arrays import Floats, Ints

Status = Literal["optimal", "feasible", "timed_out", "interrupted"]

# Sums of decimals that exactly meet a capacity may be over it by this many hours. That is no
# shortage.
LEAST_EXTRA_HOURS = 1e-6


@dataclass(frozen=True, eq=False)
class Occurrences:
    """The occurrences that have a check, as columns, sorted by package and then by day."""

    package: Ints
    segment: Ints
    check: Ints
    day: Ints
    due: Ints
    limit: Ints  # the limit that sets the due day, as a value of `Limit`
    cost: Floats  # the cost of the interval that is thrown away

    def __len__(self) -> int:
        return len(self.package)


@dataclass(frozen=True, eq=False)
class Missed:
    """Runs of occurrences with no check up to their due day. Each is taken as done on that day."""

    package: Ints
    count: Ints
    first_due: Ints  # day 0 if the package is past a limit already
    last_due: Ints
    limit: Ints  # the limit that sets the first due day


@dataclass(frozen=True, eq=False)
class AllocationResult:
    """The occurrences with and without a check, their labour, and how good the allocation is."""

    occurrences: Occurrences
    missed: Missed
    first_due: Ints  # by package, line maintenance included; NEVER beyond the calendar
    load: Floats  # hours by segment and skill
    extra: Floats  # the part of the load that is above capacity
    extra_cost: float
    lower_bound: float  # the least that any allocation can cost
    heuristic_cost: float  # the cost of worst-fit decreasing alone
    status: Status

    @property
    def cost(self) -> float:
        """Return the cost of the intervals that are thrown away, plus that of the extra hours."""
        return float(np.sum(self.occurrences.cost)) + self.extra_cost
