"""An aircraft's task intervals and last executions, such that checks on time miss no task."""

import math
from dataclasses import dataclass
from statistics import fmean
from typing import NamedTuple

import numpy as np

from hangarplan.inputs.limits import MAX_COUNTER, NO_LIMIT
from hangarplan.tasks.inputs.example.programme import Item
from hangarplan.tasks.task_list import Kind
from simulator.arrays import Floats
from simulator.problem import Aircraft, Interval, Problem

# Days, FH and FC are always in this order, as in `Usage`.
_USUAL_SHARE = 0.95  # of its interval, at which a check is done
_MONTH = 365.25 / 12
_OLDEST, _MOST_DAYS = 18 * 365, 60 * 365
# An aircraft that is due at once may still have to wait for a slot.
_GRACE = 45
_LINE_DAYS = 14


class Record(NamedTuple):
    per: Floats  # infinite for none
    months: int  # in place of the days, if above 0
    last: Floats | None  # the day, FH and FC; None if never done
    last_check: str
    checks: int  # of its kind, from one execution to the next


@dataclass(frozen=True, eq=False)
class _Series:
    """The checks of one kind."""

    least: Floats  # an interval that reaches from any of them to the next
    needed: Floats  # what must be left on the status date, to reach the first
    past: Floats  # what has been used since each, latest first, and last since delivery
    gap: float  # in days


class Airframe:
    def __init__(
        self,
        aircraft: Aircraft,
        problem: Problem,
        delivery: int | None,
        totals: list[float | None],
        rng: np.random.Generator,
    ) -> None:
        """What the fleet table says of the delivery and the totals is kept."""
        self.aircraft, self._problem, self._rng = aircraft, problem, rng
        flying, start = aircraft.utilisation, aircraft.in_service
        self.daily = np.maximum([1, fmean(flying.hours), fmean(flying.cycles)], 0.01)
        self._running = any(
            visit.heavy and (visit.first_day, visit.last_day + 1) == (0, start)
            for visit in aircraft.visits
        )
        self._read_on = 0 if self._running else start
        used = np.maximum(aircraft.c_interval.used, aircraft.a_interval.used)
        if delivery is None:
            days = totals[0] / self.daily[1] if totals[0] else rng.integers(3 * 365, _OLDEST)
            delivery = self._read_on - math.ceil(max(min(days, _MOST_DAYS / 2), used[0]))
        self.delivery, days = delivery, max(self._read_on - delivery, 0)
        guesses = np.ceil(np.maximum(days * self.daily, used))
        given = [
            guess if own is None else own for own, guess in zip(totals, guesses[1:], strict=True)
        ]
        self.age = np.array([days, *given], float)
        self.has_a_checks = min(aircraft.a_interval.limit) < NO_LIMIT
        self._series = {Kind.C: self._checks(aircraft.c_interval, heavy=True)}
        if self.has_a_checks:
            self._series[Kind.A] = self._checks(aircraft.a_interval, heavy=False)

    def gap(self, kind: Kind) -> float:
        """The usual days between two checks."""
        return self._series[kind].gap if kind in self._series else np.inf

    def kind_of(self, item: Item) -> Kind:
        return Kind.C if item.kind == Kind.A and not self.has_a_checks else item.kind

    def _checks(self, interval: Interval, *, heavy: bool) -> _Series:
        limit = np.where(np.array(interval.limit) < NO_LIMIT, interval.limit, np.inf)
        margin = 2 * self.daily + np.array(interval.tolerance) * self._problem.allow_tolerance
        # A task is dated early in a heavy check, and the check's own counters restart after it.
        least = limit + margin + np.array([self._longest_stay(), 0, 0])
        left = np.where(np.isfinite(limit), interval.left, np.inf)
        needed = np.maximum(left + margin, _GRACE * self.daily * (left / self.daily < 7).any())
        needed[0] += self.aircraft.in_service - self._read_on
        gap = max(float(np.min(limit / self.daily)) * _USUAL_SHARE, 1)
        used = np.array(interval.used, float)
        days = np.flatnonzero(self._problem.calendar.working[: self.aircraft.in_service])
        if heavy and self._running and len(days):
            # The check in progress still has its work to do.
            used, needed = gap * self.daily, np.array([days[-1] + 1, 0, 0])
        # A counter that the fleet table lacks goes with the others.
        used = np.where(np.isfinite(limit), used, np.max(used / self.daily) * self.daily)
        past = np.floor(used + np.arange(12)[:, None] * gap * self.daily)
        past = past[(past < self.age).all(1)]
        return _Series(least, needed, np.vstack([past, self.age]), gap)

    def _longest_stay(self) -> int:
        """In calendar days."""
        aircraft, calendar = self.aircraft, self._problem.calendar
        lengths = [max(each.planned_length, *each.past_lengths) for each in aircraft.programme]
        worked = np.flatnonzero(calendar.working)
        length = min(max(lengths, default=1), len(worked) - 1)
        stay = int(np.max(worked[length:] - worked[: len(worked) - length], initial=0))
        running = [each.last_day + 1 for each in aircraft.visits if each.first_day == 0]
        return max([stay, *running])

    def record(self, item: Item) -> Record:
        if item.kind == Kind.LINE:
            days = 2 + int(item.name) % _LINE_DAYS
            ago = np.floor(self._rng.integers(days) * self.daily)
            per = np.array([days, np.inf, np.inf])
            return Record(per, 0, self._then(ago) if (ago < self.age).all() else None, "", 1)
        series = self._series[self.kind_of(item)]
        limited = np.isfinite(series.least)
        units = limited & item.units if (limited & item.units).any() else limited
        # Where a check never reaches its limit in one unit, a task stretches that unit less.
        reach = item.stretch * series.gap / _USUAL_SHARE * self.daily
        least = np.maximum(series.least, np.where(units, series.needed + series.past[0], 0))
        per = np.where(units > 0, np.maximum(least, reach), np.inf)
        per = np.array([_round_up(each) for each in per])
        months = 0
        if 200 < per[0] < np.inf:
            # No span of months is more than 3 days short of their mean.
            months = math.ceil((min(per[0], _MOST_DAYS) + 3) / _MONTH)
            months += -months % 12 * (months > 54)
            per[0] = math.floor(months * _MONTH) - 3
        fits = (per[units > 0] - series.past[:, units > 0] >= series.needed[units > 0]).all(1)
        which = int(self._rng.integers(max(fits.sum(), 1)))
        checks = max(int(np.min(per / self.daily) / series.gap), 1)
        if which == len(series.past) - 1:
            return Record(per, months, None, "", checks)
        label = f"{self.kind_of(item).name}{max(int(self.age[0] / series.gap) - which, 1)}"
        return Record(per, months, self._then(series.past[which]), label, checks)

    def _then(self, used: Floats) -> Floats:
        return np.subtract([self._read_on, *self.age[1:]], used)


def _round_up(value: float) -> float:
    """To two digits, as programmes have them."""
    if value == np.inf:
        return value
    step = 10 ** max(int(math.log10(value)) - 1, 0)
    return float(min(math.ceil(value / step) * step, MAX_COUNTER // 2))
