"""Sum a log's spans into one total for each aircraft and month, without the days in checks."""

import warnings
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date
from typing import NamedTuple

import numpy as np

from hangarplan.inputs.learning.spans import ROUNDING, Log, day_number, first_day_of, month_of
from hangarplan.inputs.limits import MAX_DAILY_HOURS
from simulator.arrays import Bools, Floats, Ints

# Each period has its first and last date.
Periods = Sequence[tuple[date, date]]

# Older flying says little about the schedule to come.
MONTHS_USED = 36
# A stop is maintenance or storage if it lasts this many times the usual step between flying days.
_LONG_STOP = 7
# A month looks cut short when it falls this many standard deviations below what is expected.
_CUT_DEVIATIONS = 3.0
# That threshold is kept between these two shares of what is expected.
_LEAST_CUT = 0.15
_MOST_CUT = 0.6
# The log's first or last month looks partial below this share of the month next to it.
_PARTIAL_SHARE = 0.75
# A month's season is taken from the median of no fewer aircraft of the fleet, or of the type.
# The median of one or two would hide their own checks.
_MIN_FOR_FLEET_SEASON = 3
_MIN_FOR_TYPE_SEASON = 5
# Half of a normal distribution's upper side is within this many standard deviations.
_HALF_NORMAL_MEDIAN = 0.674


@dataclass(frozen=True, eq=False)
class MonthlyFlying:
    """What each aircraft flew, in one total for each month of the log.

    A span counts whole in the total of the month in which its middle falls, so a total can hold
    days of other months. A total that is left out is 0, and has no days.
    """

    months: Ints  # consecutive month numbers
    month_lengths: Ints  # in days
    status_month: int  # the number of the status date's month
    hours: Floats  # by aircraft and total
    cycles: Floats
    # These are the days in service, by aircraft, by total, and by the month in which they fall.
    days: Floats
    # The notes report what was left out from the remaining fields.
    days_in_checks: int
    days_stopped: int
    totals_cut_short: int
    partial_months: list[int]  # month numbers

    def of_aircraft(self, which: Bools) -> "MonthlyFlying":
        """Return the totals of only these aircraft."""
        return replace(
            self, hours=self.hours[which], cycles=self.cycles[which], days=self.days[which]
        )


class _AircraftTotals(NamedTuple):
    """One aircraft's part of MonthlyFlying, before any total is left out."""

    hours: Floats
    cycles: Floats
    days: Floats
    # These totals hold a span so long that a stop could hide in it.
    may_hide_stop: Bools
    days_in_checks: int
    days_stopped: int


def sum_by_month(
    log: Log, aircraft_of: Ints, type_of: Ints, maintenance: Sequence[Periods], status_date: date
) -> MonthlyFlying:
    """Sum the log's last months, and leave out the totals that do not show normal flying.

    `aircraft_of` has each span's aircraft in the fleet, or -1 to leave the span out. `type_of` and
    `maintenance` have each aircraft's type and its periods in a check.
    """
    used = aircraft_of >= 0
    end_month = month_of(log.last[used]).max() + 1
    used &= month_of(log.last) >= end_month - MONTHS_USED
    months = np.arange(max(month_of(log.first[used]).min(), end_month - MONTHS_USED), end_month)
    month_starts = first_day_of(np.append(months, end_month))
    month_lengths = np.diff(month_starts)

    shape = (len(type_of), len(months))
    hours = np.zeros(shape)
    cycles = np.zeros(shape)
    days = np.zeros((*shape, len(months)))
    may_hide_stop = np.zeros(shape, bool)
    days_in_checks = 0
    days_stopped = 0
    for spans in np.split(np.flatnonzero(used), np.flatnonzero(np.diff(aircraft_of[used])) + 1):
        aircraft = aircraft_of[spans[0]]
        totals = _sum_aircraft(log, spans, maintenance[aircraft], month_starts[0], month_lengths)
        hours[aircraft] = totals.hours
        cycles[aircraft] = totals.cycles
        days[aircraft] = totals.days
        may_hide_stop[aircraft] = totals.may_hide_stop
        days_in_checks += totals.days_in_checks
        days_stopped += totals.days_stopped

    with np.errstate(invalid="ignore", divide="ignore"):
        daily_hours = np.where(hours > 0, hours / days.sum(2), np.nan)
    partial = _partial_ends(daily_hours) if log.kind == "months" else []
    daily_hours[:, partial] = np.nan
    cut_short = may_hide_stop & _far_below_expected(daily_hours, type_of)
    # If a total has more hours than its days hold, the dates of a check and the log disagree.
    cut_short |= daily_hours > MAX_DAILY_HOURS + ROUNDING
    left_out = cut_short | np.isin(np.arange(len(months)), partial)
    left_out[~hours.any(1)] = True
    for table in (hours, cycles, days):
        table[left_out] = 0
    return MonthlyFlying(
        months=months,
        month_lengths=month_lengths,
        status_month=int(month_of(np.array(day_number(status_date)))),
        hours=hours.round(6),
        cycles=cycles.round(6),
        days=days,
        days_in_checks=days_in_checks,
        days_stopped=days_stopped,
        totals_cut_short=int(cut_short.sum()),
        partial_months=months[partial].tolist(),
    )


def _sum_aircraft(
    log: Log, spans: Ints, maintenance: Periods, origin: int, month_lengths: Ints
) -> _AircraftTotals:
    """Sum one aircraft's `spans`. Days count from `origin`, the first day of the first month."""
    month_count = len(month_lengths)
    month_of_day = np.repeat(np.arange(month_count), month_lengths)
    day_count = len(month_of_day)
    last = log.last[spans] - origin
    whole_length = log.last[spans] - log.first[spans] + 1
    # A span that begins before the months used gives its share of the flying since.
    first = np.maximum(log.first[spans] - origin, 0)
    length = last - first + 1
    hours = log.hours[spans] * length / whole_length
    cycles = np.zeros(len(spans))
    if log.cycles is not None:
        cycles = log.cycles[spans] * length / whole_length

    span_of_day = _span_of_day(first, last, day_count)
    logged = span_of_day >= 0
    flying = logged & (hours[span_of_day] > 0)
    if log.kind in ("flights", "days"):
        # A day with no row was not flown, and still counts.
        logged[first[0] : last[-1]] = True
    in_check = logged & _days_within(maintenance, origin, day_count)
    stopped = logged & ~in_check & _long_stops(flying)
    service_days = np.flatnonzero(logged & ~in_check & ~stopped)

    total_of_span = month_of_day[(first + last) // 2]
    day_spans = span_of_day[service_days]
    day_months = month_of_day[service_days]
    day_totals = np.where(day_spans >= 0, total_of_span[day_spans], day_months)
    days = np.zeros((month_count, month_count))
    np.add.at(days, (day_totals, day_months), 1)
    # A span counts only if it has a day in service.
    kept = np.unique(day_spans[day_spans >= 0])
    may_hide_stop = np.zeros(month_count, bool)
    may_hide_stop[total_of_span[(whole_length >= _LONG_STOP) & (hours > 0)]] = True
    return _AircraftTotals(
        hours=np.asarray(np.bincount(total_of_span[kept], hours[kept], month_count), float),
        cycles=np.asarray(np.bincount(total_of_span[kept], cycles[kept], month_count), float),
        days=days,
        may_hide_stop=may_hide_stop,
        days_in_checks=int(in_check.sum()),
        days_stopped=int(stopped.sum()),
    )


def _span_of_day(first: Ints, last: Ints, day_count: int) -> Ints:
    """Return the index of the span that holds each day, or -1 for a day in none."""
    days = np.arange(day_count)
    latest = np.searchsorted(first, days, "right") - 1
    return np.where(days <= last[latest], latest, -1)


def _days_within(periods: Periods, origin: int, day_count: int) -> Bools:
    within = np.zeros(day_count, bool)
    for begin, end in periods:
        within[max(day_number(begin) - origin, 0) : max(day_number(end) - origin + 1, 0)] = True
    return within


def _long_stops(flying: Bools) -> Bools:
    """Mark the days of each stop that is long for how often the aircraft usually flies."""
    flying_days = np.flatnonzero(flying)
    usual_step = np.median(np.diff(flying_days)) if len(flying_days) > 1 else 1
    # The days of one stop have the same number of flying days before them.
    stop_of_day = np.cumsum(flying)
    stop_length = np.bincount(stop_of_day, ~flying)[stop_of_day]
    return np.asarray(~flying & (stop_length >= _LONG_STOP * usual_step))


def _median(values: Floats, axis: int | None = None) -> Floats:
    with warnings.catch_warnings():
        # numpy warns of each row that is all NaN.
        warnings.simplefilter("ignore", RuntimeWarning)
        return np.asarray(np.nanmedian(values, axis, keepdims=True))


def _partial_ends(daily_hours: Floats) -> list[int]:
    """An export that begins or ends within a month cuts that month for the whole fleet."""
    last = daily_hours.shape[1] - 1
    if not last:
        return []
    return [
        end
        for end, next_to_it in ((0, 1), (last, last - 1))
        if _median(daily_hours[:, end] / daily_hours[:, next_to_it]) < _PARTIAL_SHARE
    ]


def _far_below_expected(daily_hours: Floats, type_of: Ints) -> Bools:
    """Mark the months far below what the aircraft and the season suggest, as after a check."""
    shares = daily_hours / _median(daily_hours, 1)
    enough = np.isfinite(shares).sum(0) >= _MIN_FOR_FLEET_SEASON
    fleet_season = np.where(enough, _median(shares, 0), 1.0)
    for aircraft_type in np.unique(type_of):
        of_type = type_of == aircraft_type
        enough = np.isfinite(shares[of_type]).sum(0) >= _MIN_FOR_TYPE_SEASON
        shares[of_type] /= np.where(enough, _median(shares[of_type], 0), fleet_season)
    # The spread is measured on the upper side, which checks cannot inflate.
    excess = shares[shares > 1 + 1e-9] - 1
    deviation = np.median(excess) / _HALF_NORMAL_MEDIAN if len(excess) else 0.0
    return np.asarray(shares < 1 - np.clip(_CUT_DEVIATIONS * deviation, _LEAST_CUT, _MOST_CUT))
