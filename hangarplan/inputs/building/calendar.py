"""Working days, hangars and A slots by day, from a project's settings and calendar tables."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import date

import numpy as np

from hangarplan.common.wording import LONG_LIST, listed
from hangarplan.inputs.building.assumptions import Assumptions
from hangarplan.inputs.building.frame import Frame
from hangarplan.inputs.limits import FIRST_YEAR
from hangarplan.inputs.project.calendar_tables import PeriodRow
from hangarplan.inputs.project.periods import Weekdays
from hangarplan.inputs.project.project import Project
from simulator.arrays import Bools, Ints
from simulator.calendar import SPARE_DAYS, Calendar

_MONDAY_TO_FRIDAY = Weekdays(frozenset(range(5)))
# Past the horizon, for the longest check in the shortest working week to end.
_SPARE_YEARS = 21


def weekdays_worked(project: Project) -> Weekdays:
    return project.settings.working_week or _MONDAY_TO_FRIDAY


def working_week(project: Project, frame: Frame) -> np.busdaycalendar:
    """From the first past check on."""
    first = min([frame.begin, *(row.start for row in project.past_checks if row.start)])
    years = range(max(first.year - 1, FIRST_YEAR), frame.end.year + _SPARE_YEARS)
    days = np.array(list(_holidays(project, years)), "datetime64[D]")
    return np.busdaycalendar(weekdays_worked(project).mask, days)


def _holidays(project: Project, years: range) -> Iterator[date]:
    for row in project.holidays:
        if isinstance(row.date, date):
            yield row.date
        else:
            for first, last in row.date.spans(years):
                yield from map(date.fromordinal, range(first.toordinal(), last.toordinal() + 1))
    if project.settings.country:
        import holidays

        code, _, region = project.settings.country.partition("-")
        yield from holidays.country_holidays(code, region or None, years)


def build_calendar(
    project: Project, frame: Frame, week: np.busdaycalendar, longest_check: int
) -> Calendar:
    """Far enough for the longest check to start on the last day, and one working day more."""
    begin = np.datetime64(frame.begin)
    spare = np.busday_offset(frame.end, longest_check, roll="forward", busdaycal=week)
    dates = begin + np.arange(max(frame.horizon + SPARE_DAYS, int((spare - begin).astype(int)) + 1))
    working = np.asarray(np.is_busday(dates, busdaycal=week))
    weekday = np.asarray(np.is_busday(dates, weekmask=week.weekmask))

    size = len(dates)
    hangars = np.where(_closed(project, frame, size, "heavy"), 0, frame.hangars)
    light = np.where(_closed(project, frame, size, "A") | ~weekday, 0, frame.a_slots)
    _replace_capacity(project, frame, "hangars", hangars)
    _replace_capacity(project, frame, "a_slots", light)
    light[_is_holiday(project, frame, size)] = 0
    return Calendar(frame.begin, frame.horizon, working, hangars, light)


def _is_holiday(project: Project, frame: Frame, size: int) -> Bools:
    # A business-day calendar forgets holidays at weekends, where A slots may have been added.
    years = range(frame.begin.year - 1, frame.end.year + _SPARE_YEARS)
    days = np.array(list(_holidays(project, years)), "datetime64[D]")
    return np.isin(np.datetime64(frame.begin) + np.arange(size), days)


def shut_to_a_checks(project: Project, frame: Frame, calendar: Calendar) -> tuple[Bools, Bools]:
    """The days with no A slot; and those of them that are more than a weekday without one.

    An AIRMES workbook says that A-checks are done from Monday to Thursday by closing every Friday.
    """
    size = len(calendar)
    closed = _closed(project, frame, size, "A") & (calendar.a_slots == 0)
    weekly = np.resize(closed[: 52 * 7].reshape(52, 7).all(axis=0), size)
    firmly = closed.copy()
    if len(others := np.flatnonzero(~weekly)):
        after = np.searchsorted(others, np.flatnonzero(weekly))
        before, after = (others.take(each, mode="clip") for each in (after - 1, after))
        firmly[weekly] &= closed[before] & closed[after]
    holidays = _is_holiday(project, frame, size)
    return closed | holidays, firmly | holidays


def days_within(row: PeriodRow, frame: Frame, size: int) -> Bools:
    within = np.zeros(size, np.bool_)
    for first, last in row.spans(range(frame.begin.year - 1, frame.begin.year + size // 365 + 3)):
        within[max(frame.day_of(first), 0) : max(frame.day_of(last) + 1, 0)] = True
    return within


def _closed(project: Project, frame: Frame, size: int, checks: str) -> Bools:
    closed = np.zeros(size, np.bool_)
    for row in project.closed:
        if (row.checks or "heavy") in (checks, "all"):
            closed |= days_within(row, frame, size)
    return closed


def _replace_capacity(project: Project, frame: Frame, name: str, capacity: Ints) -> list[str]:
    """Gives the places of the rows that overrule an earlier one."""
    replaced, clashes = np.zeros(len(capacity), np.bool_), []
    weekday = (frame.begin.weekday() + np.arange(len(capacity))) % 7
    for row in project.capacity:
        if (count := getattr(row, name)) is not None:
            days = days_within(row, frame, len(capacity))
            if row.weekdays:
                days &= np.array(row.weekdays.mask)[weekday]
            if (capacity[days & replaced] != count).any():
                clashes.append(row.place(""))
            capacity[days], replaced[days] = count, True
    return clashes


def note_calendar(
    project: Project, frame: Frame, calendar: Calendar, hangars_given: bool, assumed: Assumptions
) -> None:
    settings = project.settings
    if not (project.holidays or settings.country):
        week = "" if settings.working_week else "Monday to Friday, "
        assumed.add(f"No public holidays were given: the hangars work {week}every week.")
    elif not settings.working_week:
        assumed.add("No working week was given: it is taken to be Monday to Friday.")
    if not project.closed:
        assumed.add("No closed periods were given: checks may be done in any season.")
    if short := [
        f"{name} ({day})" for name, day in _last_dates(project) if day.year < frame.end.year
    ]:
        assumed.add(
            f"The horizon runs to {frame.end}, past the last date in {listed(short, LONG_LIST)}. "
            "No later holidays or closed periods were assumed, so the plan may use those days."
        )
    if clashes := _replace_capacity(project, frame, "hangars", calendar.hangars.copy()):
        assumed.add(f"Periods of capacity overlap; the later row counts: {'; '.join(clashes[:5])}.")
    is_open = calendar.working & ~_closed(project, frame, len(calendar), "heavy")
    overridden = np.flatnonzero((is_open & (calendar.hangars != frame.hangars))[: frame.horizon])
    if hangars_given and len(overridden):
        counts = " or ".join(map(str, np.unique(calendar.hangars[overridden])))
        assumed.add(
            f"The input's periods of capacity set the hangars to {counts}, not the {frame.hangars} "
            f"asked for, on {len(overridden)} of the open working days from "
            f"{calendar.date_of(overridden[0])} to {calendar.date_of(overridden[-1])}."
        )


def _last_dates(project: Project) -> Iterator[tuple[str, date]]:
    """Of each list that is kept by the year. One that reaches the last year is taken as whole."""
    dated = [row.date for row in project.holidays if isinstance(row.date, date)]
    if dated and not project.settings.country:
        yield "the holidays", max(dated)
    heavy = [row for row in project.closed if row.checks != "A"]
    ends = defaultdict(list)
    for row in heavy:
        if row.end:
            ends[row.reason or "the closed periods"].append(row.end)
    for name, days in ends.items():
        # Beside yearly periods, a single year's dates are a one-off.
        if len({day.year for day in days}) > 1 or not any(row.period for row in heavy):
            yield name, max(days)
