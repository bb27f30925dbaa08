"""When a package of tasks next falls due, and which of its limits sets that day."""

from typing import NamedTuple

import numpy as np

from hangarplan.tasks.segments import Timetable
from hangarplan.tasks.task_list import Packages
from simulator.arrays import Floats, Ints, Record, Records
from simulator.compiling import inlined
from simulator.due import CYCLES, HOURS, Limit, binding_limit, due_day
from simulator.tables import NEVER

# These are the columns of `Packages` that due days depend on.
_PACKAGE = np.dtype(
    [
        ("per_fh", "f8"),
        ("per_fc", "f8"),
        ("fh_left", "f8"),
        ("fc_left", "f8"),
        ("aircraft", "i8"),
        ("kind", "i8"),
        ("per_days", "i8"),
        ("per_months", "i8"),
        ("last_day", "i8"),
    ]
)
# An average month has this many days.
_DAYS_A_MONTH = 365.25 / 12


class Clock(NamedTuple):
    """What compiled code needs to work out due days."""

    limits: Records  # by package
    totals: Floats  # each aircraft's totals by day, as `simulator.due` searches them
    month_of: Ints  # by day: its month, counted from that of day 0
    month_starts: Ints  # by month, and for one month more: its first day


def clock_of(packages: Packages, timetable: Timetable) -> Clock:
    """Gather the packages' limits, the fleet's flying and the calendar's months."""
    limits = np.zeros(len(packages), _PACKAGE)
    for name in _PACKAGE.names or ():
        limits[name] = getattr(packages, name)
    calendar = timetable.problem.calendar
    begin = np.datetime64(calendar.begin)
    months = (begin + np.arange(len(calendar))).astype("datetime64[M]")
    month_starts = np.arange(months[0], months[-1] + 2).astype("datetime64[D]") - begin
    return Clock(
        limits=limits,
        totals=np.ascontiguousarray(timetable.flown.transpose(0, 2, 1)),
        month_of=(months - months[0]).astype(int),
        month_starts=month_starts.astype(int),
    )


def mean_intervals(packages: Packages, timetable: Timetable) -> Floats:
    """Return each package's interval in days, at mean flying. A one-off's is infinite."""
    flying = [aircraft.utilisation for aircraft in timetable.problem.fleet]
    hours, cycles = np.array([(each.hours, each.cycles) for each in flying]).mean(2).T
    with np.errstate(divide="ignore"):
        by_hours = packages.per_fh / hours[packages.aircraft]
        by_cycles = packages.per_fc / cycles[packages.aircraft]
    by_days = np.where(packages.per_days > 0, packages.per_days, np.inf)
    by_months = np.where(packages.per_months > 0, packages.per_months * _DAYS_A_MONTH, np.inf)
    return np.asarray(np.min([by_hours, by_cycles, by_days, by_months], axis=0))


@inlined
def first_due(clock: Clock, package: Record) -> tuple[int, int]:
    """Return a package's first due day, which is 0 if it is overdue, and the Limit's number."""
    totals = clock.totals[package.aircraft]
    day, limit = _due(totals, 0, package.last_day, package.fh_left, package.fc_left)
    return max(day, 0), limit


@inlined
def due_after(clock: Clock, package: Record, done_on: int) -> tuple[int, int]:
    """Return the due day of a package that is done on this day, and the Limit's number."""
    calendar_due = done_on + package.per_days if package.per_days else NEVER
    due_month = clock.month_of[done_on] + package.per_months
    if package.per_months and due_month + 1 < len(clock.month_starts):
        day_of_month = done_on - clock.month_starts[clock.month_of[done_on]]
        same_date = clock.month_starts[due_month] + day_of_month
        end_of_month = clock.month_starts[due_month + 1] - 1
        calendar_due = min(calendar_due, same_date, end_of_month)
    totals = clock.totals[package.aircraft]
    day, limit = _due(totals, done_on, calendar_due, package.per_fh, package.per_fc)
    return max(day, done_on + 1), limit


@inlined
def _due(
    totals: Floats, first_day: int, calendar_due: int, hours_left: float, cycles_left: float
) -> tuple[int, int]:
    """Return the due day and the Limit's number.

    Flying is not known beyond the calendar, so a day out there is that of the calendar limit.
    """
    day = due_day(totals, first_day, calendar_due, hours_left, cycles_left)
    if day == len(totals) - 1 or day > calendar_due:
        return min(calendar_due, NEVER), Limit.DY.value
    hours = totals[day + 1, HOURS] - totals[first_day, HOURS]
    cycles = totals[day + 1, CYCLES] - totals[first_day, CYCLES]
    return day, binding_limit(hours, cycles, hours_left, cycles_left).value
