"""Notes on what was learned from a log, from how much of it, and how closely."""

from collections.abc import Sequence
from datetime import date
from itertools import compress

import numpy as np

from hangarplan.common.notes import harmless, warning
from hangarplan.common.wording import LONG_LIST, counted, listed
from hangarplan.inputs.learning.months import MONTHS_USED, MonthlyFlying
from hangarplan.inputs.learning.spans import Log, date_of, first_day_of, month_of
from simulator.arrays import Bools, Floats

# Nine normal draws in ten lie within this many standard deviations of their mean.
_NINE_IN_TEN = 1.645
# A log that ends more than this many days before the status date gets a note.
_STALE_DAYS = 183


def notes_on_dates(log: Log, too_late: Bools, status_date: date) -> list[str]:
    """Say if a log is too long, too old or too new. `too_late` marks the spans left out."""
    notes = []
    end = date_of(log.last.max())
    if too_late.any():
        notes.append(
            f"The log runs to {end}. Its {log.hours[too_late].sum():,.0f} FH in "
            f"rows that reach beyond the status date, {status_date}, were left out."
        )
    if not too_late.all():
        months = month_of(log.last[~too_late])
        if months.max() - months.min() >= MONTHS_USED:
            notes.append(harmless(f"Only the log's last {MONTHS_USED} months were used."))
        if (status_date - end).days > _STALE_DAYS:
            notes.append(warning(f"The log ends on {end}, long before the status date."))
    return notes


def notes_on_forecast(
    flying: MonthlyFlying, daily_hours: float, year_spread: Floats, tails: Sequence[str]
) -> list[str]:
    """Say what was learned and how closely, what was left out, and who is not in the log.

    `year_spread` is each aircraft's standard deviation of a year's FH, as a share of them. It is
    NaN for an aircraft that has no forecast.
    """
    logged = flying.hours.any(1)
    months_seen = flying.months[flying.days.any((0, 1))]
    margin = _NINE_IN_TEN * year_spread
    summary = (
        f"Flying was learned from {counted(len(months_seen), 'month')} of {logged.sum():,} "
        f"aircraft: {daily_hours:.1f} FH a day. Nine times in ten, an aircraft's FH in a year will "
        f"be within {np.median(margin[logged]):.1%} of the forecast. The reliability is an average "
        "over that doubt, so yours may prove higher or lower."
    )
    if unseen := 12 - len(set(months_seen % 12)):
        summary += (
            f" The log misses {counted(unseen, 'month')} of the year, so the size of the seasons "
            "is partly assumed; a full year would narrow the margin."
        )
    elif len(months_seen) < 24:
        summary += " With under two years, the change from year to year is partly assumed."
    notes = [summary]
    if left_out := _left_out(flying):
        notes.append(f"Left out of the log: {'; '.join(left_out)}.")
    from_type = ~logged & np.isfinite(margin)
    if from_type.any():
        notes.append(
            f"The log has no flying of {listed(compress(tails, from_type), LONG_LIST)}. The "
            f"type's figures stand in, give or take {np.median(margin[from_type]):.1%} in a year."
        )
    return notes


def _left_out(flying: MonthlyFlying) -> list[str]:
    parts = []
    if flying.days_in_checks:
        parts.append(f"{counted(flying.days_in_checks, 'day')} in past checks")
    if flying.days_stopped:
        parts.append(f"{counted(flying.days_stopped, 'day')} in stops of a week or more")
    if flying.totals_cut_short:
        count = counted(flying.totals_cut_short, "aircraft-month")
        parts.append(f"{count} that a check or a delivery seems to have cut short")
    for first in first_day_of(np.array(flying.partial_months, int)):
        parts.append(f"{date_of(first):%B %Y}, which seems to be logged only in part")
    return parts
