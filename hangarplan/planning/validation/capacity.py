"""Signs, before any search, that no plan can do without late days or extra slots."""

from collections.abc import Iterator, Sequence

import numpy as np

from hangarplan.common.notes import warning
from hangarplan.common.wording import LONG_LIST, counted, listed
from hangarplan.planning.validation.demand import Season
from hangarplan.planning.validation.due import DueCheck, without_phase_outs
from hangarplan.reports.timeline import spans_of
from simulator.calendar import Calendar


def capacity_warnings(
    calendar: Calendar, due: Sequence[DueCheck], seasons: Sequence[Season]
) -> Iterator[str]:
    """Yield a warning for each way in which the hangars cannot take the checks that fall due."""
    checks = without_phase_outs(due)
    if not checks:
        return
    longest_open = _longest_open_period(calendar)
    if not longest_open:
        yield warning(f"No hangar is open on any working day up to {calendar.end}.")
        return
    too_long = [
        f"{row.tail} {row.label} ({row.working_days})"
        for row in checks
        if row.working_days > longest_open
    ]
    if too_long:
        yield (
            f"No open period has more than {counted(longest_open, 'working day')}, so these checks "
            f"need extra slots: {listed(too_long, LONG_LIST)}."
        )
    shut_out = [f"{row.tail} ({row.due})" for row in checks if row.last_open_day is None]
    if shut_out:
        yield warning(
            f"Due before a hangar opens, and so late or in an extra slot: "
            f"{listed(shut_out, LONG_LIST)}."
        )
    longest_check = max(row.working_days for row in checks)
    for season in seasons:
        if season.balance + _hangar_days_after(calendar, season, longest_check) < 0:
            yield warning(
                f"The checks due in the seasons up to {season.last} need "
                f"{counted(-season.balance, 'hangar-day')} more than are on offer by then."
            )
            return


def _longest_open_period(calendar: Calendar) -> int:
    """Return the most working days in a row on which a hangar is open."""
    open_periods = spans_of(calendar.hangars[calendar.working] > 0)
    # The calendar runs on past the horizon, where a period counts only if it has begun.
    days_in_horizon = calendar.working[: calendar.horizon].sum()
    lengths = [stop - first for first, stop in open_periods if first < days_in_horizon]
    return max(lengths, default=0)


def _hangar_days_after(calendar: Calendar, season: Season, length: int) -> int:
    """Return the hangar-days after a season that checks of this length, begun in it, can use."""
    after = calendar.day_of(season.last) + 1
    hangars = calendar.hangars[after:][calendar.working[after:]][: length - 1]
    return int(np.minimum.accumulate(hangars).sum())
