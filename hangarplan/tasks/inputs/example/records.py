"""An aircraft's task intervals and last executions, such that checks on time miss no task.

An array of three values holds days, FH and FC, in the order of `Usage`.
"""

import math
from dataclasses import dataclass
from statistics import fmean
from typing import NamedTuple

import numpy as np

from hangarplan.inputs.limits import MAX_COUNTER, NO_LIMIT
from hangarplan.tasks.inputs.example.programme import Item
from hangarplan.tasks.segments import is_check_in_progress
from hangarplan.tasks.task_list import Kind
from simulator.arrays import Floats
from simulator.problem import Aircraft, CheckCounters, Problem

# A check is usually done when this share of its interval is used.
_USUAL_YIELD = 0.95
_MONTH = 365.25 / 12  # days
# An aircraft of unknown age is between these many days old.
_YOUNGEST = 3 * 365
_OLDEST = 18 * 365
# No interval is longer than this, and no age is more than half of it.
_MOST_DAYS = 60 * 365
# An aircraft that is due within a week may still have to wait this many days for a slot.
_WAIT_FOR_SLOT = 45
# Line tasks have this many different intervals, from 2 days up.
_LINE_INTERVALS = 14
# A task was last done in one of this many past checks, or never.
_PAST_CHECKS = 12
# An interval of more days than this is written in months.
_MOST_PLAIN_DAYS = 200
# An interval of more months than this is rounded up to whole years.
_MOST_PLAIN_MONTHS = 54
# No span of months is more than this many days short of their mean length.
_MONTH_SHORTFALL = 3


class Record(NamedTuple):
    """The interval and the last execution of one item on one aircraft."""

    interval: Floats  # infinite in a unit that does not limit it
    months: int  # in place of the days, if above 0
    last: Floats | None  # the day, FH and FC; None if never done
    last_check: str
    checks: int  # of its kind, from one execution to the next


@dataclass(frozen=True, eq=False)
class _CheckSeries:
    """An aircraft's checks of one kind, past and coming."""

    least: Floats  # a task interval that reaches from any of them to the next
    needed: Floats  # what a task must have left on the status date, to reach the first
    past: Floats  # what has been used since each, latest first, and last since delivery
    gap: float  # the usual days between two


class Airframe:
    """An aircraft with an invented past. `age` is its days, FH and FC since delivery."""

    def __init__(
        self,
        aircraft: Aircraft,
        problem: Problem,
        delivery: int | None,
        totals: list[float | None],
        rng: np.random.Generator,
    ) -> None:
        """Keep the `delivery` day and the `totals` of FH and FC, and invent those that are None."""
        self.aircraft = aircraft
        self._problem = problem
        self._rng = rng
        flying = aircraft.utilisation
        self.daily = np.maximum([1, fmean(flying.hours), fmean(flying.cycles)], 0.01)
        self._in_check = any(is_check_in_progress(aircraft, visit) for visit in aircraft.visits)
        # The counters are those of this day.
        self._read_on = 0 if self._in_check else aircraft.in_service
        used = np.maximum(aircraft.c_counters.used, aircraft.a_counters.used)
        if delivery is None:
            days = totals[0] / self.daily[1] if totals[0] else rng.integers(_YOUNGEST, _OLDEST)
            delivery = self._read_on - math.ceil(max(min(days, _MOST_DAYS / 2), used[0]))
        self.delivery = delivery
        days = max(self._read_on - delivery, 0)
        guesses = np.ceil(np.maximum(days * self.daily, used))
        flown = [
            guess if own is None else own for own, guess in zip(totals, guesses[1:], strict=True)
        ]
        self.age = np.array([days, *flown], float)
        self.has_a_checks = min(aircraft.a_counters.limit) < NO_LIMIT
        self._series = {Kind.C: self._checks(aircraft.c_counters, heavy=True)}
        if self.has_a_checks:
            self._series[Kind.A] = self._checks(aircraft.a_counters, heavy=False)

    def gap(self, kind: Kind) -> float:
        """Return the usual days between two checks of a kind."""
        return self._series[kind].gap if kind in self._series else np.inf

    def kind_of(self, item: Item) -> Kind:
        """Return the kind of check that does an item. Without A-checks, heavy ones do A tasks."""
        return Kind.C if item.kind == Kind.A and not self.has_a_checks else item.kind

    def record(self, item: Item) -> Record:
        """Invent an interval and a last execution that leave the item due after the next check."""
        if item.kind == Kind.LINE:
            return self._line_record(item)
        series = self._series[self.kind_of(item)]
        limited = np.isfinite(series.least)
        units = limited & item.units if (limited & item.units).any() else limited
        applies = units > 0
        # Where a check never reaches its limit in one unit, a task's interval grows less in it.
        wanted = item.multiple * series.gap / _USUAL_YIELD * self.daily
        least = np.maximum(series.least, np.where(applies, series.needed + series.past[0], 0))
        unrounded = np.where(applies, np.maximum(least, wanted), np.inf)
        interval = np.array([_round_up(each) for each in unrounded])
        months = 0
        if _MOST_PLAIN_DAYS < interval[0] < np.inf:
            months = _months_covering(interval[0])
            interval[0] = math.floor(months * _MONTH) - _MONTH_SHORTFALL
        fits = (interval[applies] - series.past[:, applies] >= series.needed[applies]).all(1)
        checks_ago = int(self._rng.integers(max(fits.sum(), 1)))
        checks = max(int(np.min(interval / self.daily) / series.gap), 1)
        if checks_ago == len(series.past) - 1:
            return Record(interval, months, None, "", checks)
        label = f"{self.kind_of(item).name}{max(int(self.age[0] / series.gap) - checks_ago, 1)}"
        last = self._counters_before(series.past[checks_ago])
        return Record(interval, months, last, label, checks)

    def _line_record(self, item: Item) -> Record:
        days = 2 + int(item.name) % _LINE_INTERVALS
        ago = np.floor(self._rng.integers(days) * self.daily)
        last = self._counters_before(ago) if (ago < self.age).all() else None
        return Record(np.array([days, np.inf, np.inf]), 0, last, "", 1)

    def _checks(self, interval: CheckCounters, *, heavy: bool) -> _CheckSeries:
        limit = np.where(np.array(interval.limit) < NO_LIMIT, interval.limit, np.inf)
        margin = 2 * self.daily
        if self._problem.allow_tolerance:
            margin += interval.tolerance
        # A task is dated early in a heavy check, and the check's own counters restart after it.
        least = limit + margin + np.array([self._longest_stay(), 0, 0])
        left = np.where(np.isfinite(limit), interval.left, np.inf)
        wait = _WAIT_FOR_SLOT if (left / self.daily < 7).any() else 0
        needed = np.maximum(left + margin, wait * self.daily)
        needed[0] += self.aircraft.in_service - self._read_on
        gap = max(float(np.min(limit / self.daily)) * _USUAL_YIELD, 1)
        used = np.array(interval.used, float)
        days = np.flatnonzero(self._problem.calendar.working[: self.aircraft.in_service])
        if heavy and self._in_check and len(days):
            # The check in progress still has its work to do.
            used = gap * self.daily
            needed = np.array([days[-1] + 1, 0, 0])
        # A counter that the fleet table lacks goes with the others.
        used = np.where(np.isfinite(limit), used, np.max(used / self.daily) * self.daily)
        past = np.floor(used + np.arange(_PAST_CHECKS)[:, None] * gap * self.daily)
        past = past[(past < self.age).all(1)]
        return _CheckSeries(least, needed, np.vstack([past, self.age]), gap)

    def _longest_stay(self) -> int:
        """Return the most calendar days that one of the aircraft's heavy checks can take."""
        aircraft = self.aircraft
        lengths = [max(each.planned_length, *each.past_lengths) for each in aircraft.programme]
        worked = np.flatnonzero(self._problem.calendar.working)
        length = min(max(lengths, default=1), len(worked) - 1)
        stay = int(np.max(worked[length:] - worked[: len(worked) - length], initial=0))
        running = [each.last_day + 1 for each in aircraft.visits if each.first_day == 0]
        return max([stay, *running])

    def _counters_before(self, used: Floats) -> Floats:
        """Return the day and the totals of FH and FC, before so much was used."""
        return np.subtract([self._read_on, *self.age[1:]], used)


def _months_covering(days: float) -> int:
    months = math.ceil((min(days, _MOST_DAYS) + _MONTH_SHORTFALL) / _MONTH)
    return 12 * math.ceil(months / 12) if months > _MOST_PLAIN_MONTHS else months


def _round_up(value: float) -> float:
    """Round up to two significant digits, as maintenance programmes do."""
    if value == np.inf:
        return value
    step = 10 ** max(int(math.log10(value)) - 1, 0)
    return float(min(math.ceil(value / step) * step, MAX_COUNTER // 2))
