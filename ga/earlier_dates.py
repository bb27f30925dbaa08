"""An earlier plan's dates for the heavy checks, and the price of moving them."""

from dataclasses import dataclass, replace

import numpy as np

from simulator.arrays import Bools, Ints
from simulator.schedule import NO_CHECK, Schedule
from simulator.tables import Tables


@dataclass(frozen=True, eq=False)
class EarlierDates:
    """The start days that a new plan should stay near, by aircraft and coming check.

    They need not be legal: a day may be past, beyond the horizon, or no working day.
    """

    starts: Ints
    known: Bools  # whether the earlier plan has a day for the check
    change_cost: float  # the price of moving or dropping one check, in FH
    frozen_days: int = 0  # the first days of the horizon, into which no check should move

    def with_check_count(self, checks: int) -> "EarlierDates":
        """Return the same dates with this many checks to an aircraft. Added ones are not known."""
        missing = max(checks - self.starts.shape[1], 0)
        padding = [(0, 0), (0, missing)]
        return replace(
            self,
            starts=np.pad(self.starts, padding)[:, :checks],
            known=np.pad(self.known, padding)[:, :checks],
        )

    def nearest_schedule(self, tables: Tables, longest: Ints) -> Schedule:
        """Return a schedule that can be flown, in which each check waits for its first legal day.

        An aircraft's own checks keep the start gap, but those of different aircraft may not.
        """
        schedule = np.full(self.starts.shape, NO_CHECK, np.int32)
        for i, aircraft in enumerate(tables.fleet):
            free_from = aircraft["in_service"]
            for j in range(aircraft["checks"]):
                wanted = max(self.starts[i, j], free_from)
                if not self.known[i, j] or wanted >= aircraft["until"]:
                    break
                working_day = tables.worked_before[wanted]
                start = tables.working_days[working_day]
                if start >= aircraft["until"]:
                    break
                schedule[i, j] = start
                back = tables.working_days[working_day + longest[i, j] - 1] + 1
                free_from = max(back, start + tables.start_gap)
        return schedule
