"""What was learned from a log, from how much of it, and how far that leaves the flying open."""

from collections.abc import Sequence
from datetime import date
from itertools import compress

import numpy as np

from hangarplan.common.wording import LONG_LIST, listed
from hangarplan.inputs.learning.months import MONTHS_USED, Months
from hangarplan.inputs.learning.spans import Log, day_date, first_day, month_of
from simulator.arrays import Bools, Floats

_NINE_IN_TEN = 1.645  # standard deviations
_STALE_DAYS = 183


def on_dates(log: Log, after: Bools, status_date: date) -> list[str]:
    notes = []
    if after.any():
        notes.append(
            f"The log runs to {day_date(log.last.max())}. Its {log.hours[after].sum():,.0f} FH in "
            f"rows that reach beyond the status date, {status_date}, were left out."
        )
    if not after.all():
        months = month_of(log.last[~after])
        if months.max() - months.min() >= MONTHS_USED:
            notes.append(f"Only the log's last {MONTHS_USED} months were used.")
        if (status_date - (end := day_date(log.last.max()))).days > _STALE_DAYS:
            notes.append(f"The log ends on {end}, long before the status date.")
    return notes


def on_learning(
    months: Months, daily_hours: float, year_spread: Floats, tails: Sequence[str]
) -> list[str]:
    """`year_spread` is each aircraft's standard deviation of a year's FH, as a share of them."""
    logged, seen = months.hours.any(1), months.numbers[months.days.any((0, 1))]
    margin = _NINE_IN_TEN * year_spread
    notes = [
        f"Flying was learned from {_counted(len(seen), 'month')} of {logged.sum():,} aircraft: "
        f"{daily_hours:.1f} FH a day. Nine times in ten, an aircraft's FH in a year will be within "
        f"{np.median(margin[logged]):.1%} of the forecast. The reliability is an average "
        "over that doubt, so yours may prove higher or lower."
    ]
    if unseen := 12 - len(set(seen % 12)):
        notes[0] += (
            f" The log misses {_counted(unseen, 'month')} of the year, so the size of the seasons "
            "is partly assumed; a full year would narrow the margin."
        )
    elif len(seen) < 24:
        notes[0] += " With under two years, the change from year to year is partly assumed."
    if left_out := _left_out(months):
        notes.append(f"Left out of the log: {'; '.join(left_out)}.")
    if (new := ~logged & np.isfinite(margin)).any():
        notes.append(
            f"The log has no flying of {listed(compress(tails, new), LONG_LIST)}. The "
            f"type's figures stand in, give or take {np.median(margin[new]):.1%} in a year."
        )
    return notes


def _left_out(months: Months) -> list[str]:
    parts = []
    if months.days_in_checks:
        parts.append(f"{_counted(months.days_in_checks, 'day')} in past checks")
    if months.days_stopped:
        parts.append(f"{_counted(months.days_stopped, 'day')} in stops of a week or more")
    if months.months_cut:
        count = _counted(months.months_cut, "aircraft-month")
        parts.append(f"{count} that a check or a delivery seems to have cut short")
    for first in first_day(np.array(months.partial, int)):
        parts.append(f"{day_date(first):%B %Y}, which seems to be logged only in part")
    return parts


def _counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'s' * (number != 1)}"
