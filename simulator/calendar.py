"""Days, counted from the status date: which are worked, and how many hangars each has."""

from dataclasses import dataclass
from datetime import date, timedelta

import numpy as np

from simulator.arrays import Bools, Ints

# A calendar runs at least this far past its horizon, to see what falls due next.
SPARE_DAYS = 400
# Flying is given for each month of the year.
MONTHS = 12


@dataclass(frozen=True, eq=False)
class Calendar:
    """The days of a plan. Day 0 is `begin`, and days 0 to `horizon` - 1 are planned.

    Each table has an entry a day. They run on past the horizon, for SPARE_DAYS or
    until the longest check can finish. A closed period has no hangars.
    """

    begin: date
    horizon: int
    working: Bools
    hangars: Ints
    a_slots: Ints

    def __post_init__(self) -> None:
        if self.horizon < 1:
            raise ValueError("the horizon ends before it begins")
        equally_long = len(self.hangars) == len(self.a_slots) == len(self)
        if not equally_long or len(self) < self.horizon + SPARE_DAYS:
            raise ValueError(f"the calendar must run {SPARE_DAYS} days past the horizon")

    def __len__(self) -> int:
        return len(self.working)

    @property
    def end(self) -> date:
        """The last day of the horizon."""
        return self.date_of(self.horizon - 1)

    def date_of(self, day: int) -> date:
        """Return the date of a day, which may lie outside the calendar."""
        return self.begin + timedelta(days=int(day))

    def day_of(self, when: date) -> int:
        """Return the day of a date, which is negative before the status date."""
        return (when - self.begin).days

    def months(self) -> Ints:
        """Return each day's month of the year, where January is 0."""
        dates = np.datetime64(self.begin) + np.arange(len(self))
        return dates.astype("datetime64[M]").astype(np.int64) % MONTHS
