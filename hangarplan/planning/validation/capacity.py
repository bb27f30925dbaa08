"""Signs, before any search, that no plan can do without late days or extra slots."""

from collections.abc import Iterator, Sequence

import numpy as np

from hangarplan.common.wording import LONG_LIST, counted, listed
from hangarplan.planning.validation.demand import Season
from hangarplan.planning.validation.due import PHASE_OUT, DueCheck
from hangarplan.reports.timeline import stretches
from simulator.calendar import Calendar


def on_capacity(
    calendar: Calendar, due: Sequence[DueCheck], seasons: Sequence[Season]
) -> Iterator[str]:
    checks = [row for row in due if row.check != PHASE_OUT]
    if not checks:
        return
    open_periods = stretches(calendar.hangars[calendar.working] > 0)
    # The calendar runs on past the horizon, where a period counts only if it has begun.
    planned = calendar.working[: calendar.horizon].sum()
    longest = max((stop - first for first, stop in open_periods if first < planned), default=0)
    if not longest:
        yield f"No hangar is open on any working day up to {calendar.end}."
        return
    if long := [
        f"{r.tail} {r.label} ({r.working_days})" for r in checks if r.working_days > longest
    ]:
        yield (
            f"No open period has more than {counted(longest, 'working day')}, so these checks "
            f"need extra slots: {listed(long, LONG_LIST)}."
        )
    if shut_out := [f"{r.tail} ({r.due})" for r in checks if r.last_open_day is None]:
        yield (
            f"Due before a hangar opens, and so late or in an extra slot: "
            f"{listed(shut_out, LONG_LIST)}."
        )
    longest_check = max(row.working_days for row in checks)
    for season in seasons:
        if season.balance + _overhang(calendar, season, longest_check) < 0:
            yield (
                f"The checks due in the seasons up to {season.last} need "
                f"{counted(-season.balance, 'hangar-day')} more than are on offer by then."
            )
            return


def _overhang(calendar: Calendar, season: Season, length: int) -> int:
    """The hangar-days after a season that checks which start in it can still use."""
    after = calendar.day_of(season.last) + 1
    hangars = calendar.hangars[after:][calendar.working[after:]][: length - 1]
    return int(np.minimum.accumulate(hangars).sum())
