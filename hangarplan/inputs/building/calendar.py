"""Working days, hangars and A slots by day, from a project's settings and calendar tables."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import date
from typing import Literal, NamedTuple

import numpy as np

from hangarplan.common.notes import harmless, warning
from hangarplan.common.wording import LONG_LIST, listed
from hangarplan.inputs.building.assumptions import Assumptions
from hangarplan.inputs.building.scope import PlanScope
from hangarplan.inputs.limits import FIRST_YEAR
from hangarplan.inputs.project.calendar_tables import PeriodRow
from hangarplan.inputs.project.countries import public_holidays, regions_with_more_holidays
from hangarplan.inputs.project.periods import Weekdays
from hangarplan.inputs.project.project import Project
from simulator.arrays import Bools, Ints
from simulator.calendar import SPARE_DAYS, Calendar

_MONDAY_TO_FRIDAY = Weekdays(frozenset(range(5)))
# Holidays are listed for this many years past the horizon, which lets the longest check end even
# in the shortest working week.
_SPARE_YEARS = 21
# A weekday that is closed in each of this many first weeks counts as closed in every week.
_WEEKS_IN_A_YEAR = 52


class ClosedToAChecks(NamedTuple):
    """The days on which holidays or closed periods leave no A slot.

    An AIRMES workbook says that A-checks are done from Monday to Thursday by closing every Friday.
    An event that names Friday may open those days, but not a holiday or a longer closure.
    """

    days: Bools
    # These stay closed even if an event names their weekday.
    firm_days: Bools


def weekdays_worked(project: Project) -> Weekdays:
    """Return the input's working week, or else Monday to Friday."""
    return project.settings.working_week or _MONDAY_TO_FRIDAY


def working_day_calendar(project: Project, scope: PlanScope) -> np.busdaycalendar:
    """Return the working week and the holidays, for both past checks and coming ones."""
    first = min([scope.begin, *(row.start for row in project.past_checks if row.start)])
    years = range(max(first.year - 1, FIRST_YEAR), scope.end.year + _SPARE_YEARS)
    return np.busdaycalendar(weekdays_worked(project).mask, _holidays(project, years))


def build_calendar(
    project: Project, scope: PlanScope, working_days: np.busdaycalendar, longest_check: int
) -> Calendar:
    """Return the calendar as it is before events and commitments change its capacity.

    It runs far enough for a check of `longest_check` working days to start on the horizon's last
    day, and one working day more.
    """
    begin = np.datetime64(scope.begin)
    last = np.busday_offset(scope.end, longest_check, roll="forward", busdaycal=working_days)
    size = max(scope.horizon + SPARE_DAYS, int((last - begin).astype(int)) + 1)
    dates = begin + np.arange(size)
    working = np.asarray(np.is_busday(dates, busdaycal=working_days))
    in_working_week = np.asarray(np.is_busday(dates, weekmask=working_days.weekmask))

    hangars = np.where(_closed_days(project, scope, size, "heavy"), 0, scope.hangars)
    a_slots = np.where(_closed_days(project, scope, size, "A") | ~in_working_week, 0, scope.a_slots)
    _apply_capacity_rows(project, scope, "hangars", hangars)
    _apply_capacity_rows(project, scope, "a_slots", a_slots)
    a_slots[_is_holiday(project, scope, size)] = 0
    return Calendar(scope.begin, scope.horizon, working, hangars, a_slots)


def closed_to_a_checks(project: Project, scope: PlanScope, calendar: Calendar) -> ClosedToAChecks:
    """Find the days that are closed to A-checks, and tell weekly closures from the others."""
    size = len(calendar)
    closed = _closed_days(project, scope, size, "A") & (calendar.a_slots == 0)
    by_week = closed[: _WEEKS_IN_A_YEAR * 7].reshape(_WEEKS_IN_A_YEAR, 7)
    closed_weekly = np.resize(by_week.all(axis=0), size)
    firm = closed.copy()
    other_days = np.flatnonzero(~closed_weekly)
    if len(other_days):
        # Such a weekday is part of a longer closure if the days on both its sides are closed too.
        following = np.searchsorted(other_days, np.flatnonzero(closed_weekly))
        day_before = other_days.take(following - 1, mode="clip")
        day_after = other_days.take(following, mode="clip")
        firm[closed_weekly] &= closed[day_before] & closed[day_after]
    holidays = _is_holiday(project, scope, size)
    return ClosedToAChecks(days=closed | holidays, firm_days=firm | holidays)


def days_within(
    row: PeriodRow, scope: PlanScope, size: int, weekdays: Weekdays | None = None
) -> Bools:
    """Mark which of the first `size` days lie in a row's periods, and on `weekdays` if given."""
    within = np.zeros(size, np.bool_)
    for first, last in row.spans(range(scope.begin.year - 1, scope.begin.year + size // 365 + 3)):
        within[max(scope.day_of(first), 0) : max(scope.day_of(last) + 1, 0)] = True
    if weekdays:
        within &= days_on(weekdays, scope.begin, size)
    return within


def days_on(weekdays: Weekdays, begin: date, size: int) -> Bools:
    """Mark which of the `size` days from `begin` fall on these weekdays."""
    return np.array(weekdays.mask)[(begin.weekday() + np.arange(size)) % 7]


def _holidays(project: Project, years: range) -> list[date]:
    days = []
    for row in project.holidays:
        if isinstance(row.date, date):
            days.append(row.date)
        else:
            for first, last in row.date.spans(years):
                days += map(date.fromordinal, range(first.toordinal(), last.toordinal() + 1))
    if project.settings.country:
        days += public_holidays(project.settings.country, years)
    return days


def _is_holiday(project: Project, scope: PlanScope, size: int) -> Bools:
    # A business-day calendar forgets holidays at weekends, where A slots may have been added.
    years = range(scope.begin.year - 1, scope.end.year + _SPARE_YEARS)
    holidays = np.array(_holidays(project, years), "datetime64[D]")
    return np.isin(np.datetime64(scope.begin) + np.arange(size), holidays)


def _closed_days(
    project: Project, scope: PlanScope, size: int, checks: Literal["heavy", "A"]
) -> Bools:
    closed = np.zeros(size, np.bool_)
    for row in project.closed:
        if (row.checks or "heavy") in (checks, "all"):
            closed |= days_within(row, scope, size)
    return closed


def _apply_capacity_rows(
    project: Project, scope: PlanScope, column: Literal["hangars", "a_slots"], capacity: Ints
) -> list[str]:
    """Change `capacity` in place, and return the places of rows that overrule an earlier one."""
    replaced = np.zeros(len(capacity), np.bool_)
    overruling = []
    for row in project.capacity:
        count = getattr(row, column)
        if count is None:
            continue
        days = days_within(row, scope, len(capacity), row.weekdays)
        if (capacity[days & replaced] != count).any():
            overruling.append(row.place(""))
        capacity[days] = count
        replaced[days] = True
    return overruling


def note_calendar(
    project: Project,
    scope: PlanScope,
    calendar: Calendar,
    assumed: Assumptions,
    *,
    hangars_from_flag: bool,
) -> None:
    """Note what the calendar tables leave unsaid, and where they overrule each other or a flag."""
    _note_missing_dates(project, scope, assumed)
    _note_missing_region(project, scope, assumed)
    if overruling := _apply_capacity_rows(project, scope, "hangars", calendar.hangars.copy()):
        places = "; ".join(overruling[:5])
        assumed.add(warning(f"Periods of capacity overlap; the later row counts: {places}."))
    if hangars_from_flag:
        _note_overruled_flag(project, scope, calendar, assumed)


def _note_missing_dates(project: Project, scope: PlanScope, assumed: Assumptions) -> None:
    settings = project.settings
    if not (project.holidays or settings.country):
        week = "" if settings.working_week else "Monday to Friday, "
        assumed.add(harmless(f"No public holidays were given: the hangars work {week}every week."))
    elif not settings.working_week:
        assumed.add(harmless("No working week was given: it is taken to be Monday to Friday."))
    if not project.closed:
        assumed.add(harmless("No closed periods were given: checks may be done in any season."))
    # A list that reaches the horizon's last year is taken to be complete.
    short = [f"{name} ({day})" for name, day in _last_dates(project) if day.year < scope.end.year]
    if short:
        assumed.add(
            f"The horizon runs to {scope.end}, past the last date in {listed(short, LONG_LIST)}. "
            "No later holidays or closed periods were assumed, so the plan may use those days."
        )


def _note_missing_region(project: Project, scope: PlanScope, assumed: Assumptions) -> None:
    country = project.settings.country
    if country and (regions := regions_with_more_holidays(country, scope.begin.year)):
        assumed.add(
            f"Only the holidays that all of {country} shares are days off. These regions have "
            f"more, so give yours as the country if it is one: {listed(regions, LONG_LIST)}."
        )


def _last_dates(project: Project) -> Iterator[tuple[str, date]]:
    """Yield the name and last date of each list that must be extended year by year."""
    holidays = [row.date for row in project.holidays if isinstance(row.date, date)]
    if holidays and not project.settings.country:
        yield "the holidays", max(holidays)
    closures = [row for row in project.closed if row.checks != "A"]
    ends_by_reason = defaultdict(list)
    for row in closures:
        if row.end:
            ends_by_reason[row.reason or "the closed periods"].append(row.end)
    for reason, ends in ends_by_reason.items():
        # Beside yearly periods, a single year's dates are a one-off.
        if len({end.year for end in ends}) > 1 or not any(row.period for row in closures):
            yield reason, max(ends)


def _note_overruled_flag(
    project: Project, scope: PlanScope, calendar: Calendar, assumed: Assumptions
) -> None:
    is_open = calendar.working & ~_closed_days(project, scope, len(calendar), "heavy")
    days = np.flatnonzero((is_open & (calendar.hangars != scope.hangars))[: scope.horizon])
    if len(days):
        counts = " or ".join(map(str, np.unique(calendar.hangars[days])))
        assumed.add(
            f"The input's periods of capacity set the hangars to {counts}, not the {scope.hangars} "
            f"asked for, on {len(days)} of the open working days from "
            f"{calendar.date_of(days[0])} to {calendar.date_of(days[-1])}."
        )
