"""The typed summary of a piece of advice, which `advise --json` prints."""

import datetime

from hangarplan.common.summary import Summary
from hangarplan.scoring.notes import Notes

# This is the version of the JSON.
FORMAT_VERSION = 1


class AdvisedCheck(Summary):
    """A check to start. Its figures are for the forecast flying, as in schedule.csv."""

    tail: str
    check: str  # A, B, C or D
    label: str
    start: datetime.date
    end: datetime.date
    due: datetime.date | None  # It is None if that is far beyond the horizon.
    binding_limit: str | None
    unused_fh: float
    merged_into: str | None  # the label of the heavy check that an A-check is inside
    extra_slots: int
    late_days: int
    tolerance: str | None  # how far past its limits it is
    reasons: list[str]  # whole sentences

    @property
    def is_heavy(self) -> bool:
        """Tell whether this is a C- or D-check."""
        return self.check in ("C", "D")


class OverdueCheck(Summary):
    """A check that is past its limit today, or that falls due soon and starts later than that."""

    tail: str
    check: str
    due: datetime.date  # It is the status date if a limit is already passed.
    # These two are None if no such check starts in the days that were forecast.
    start: datetime.date | None
    late_days: int | None
    reasons: list[str]


class AdviceSummary(Summary):
    """What to start on the status date and in the days after it."""

    format_version: int = FORMAT_VERSION
    policy: str
    date: datetime.date  # the status date
    until: datetime.date  # the last day that is advised on
    overdue: list[OverdueCheck]
    today: list[AdvisedCheck]
    later: list[AdvisedCheck]  # after today, up to `until`
    next: list[AdvisedCheck]  # If nothing starts by `until`, these are the first checks after it.
    notes: Notes
