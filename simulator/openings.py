"""The start days that commitments leave open to each check, and the commitments that conflict."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from simulator.arrays import Bools, Ints
from simulator.commitments import Blackout, Commitment, MinimumYield, Window
from simulator.ripeness import least_share, must_ripen, ripe_days
from simulator.simulator import Scenarios, Simulator


@dataclass(frozen=True)
class Taken:
    """Another aircraft's pin, which takes up the start gap around its day."""

    name: str
    day: int


Restriction = Commitment | Taken


class Openings:
    def __init__(self, simulator: Simulator, nominal: Scenarios, longest: Ints) -> None:
        """A check must keep its commitments at any length up to `longest`."""
        self._problem, self._tables = simulator.problem, simulator.tables
        self._usual, self._longest = nominal.lengths[0], longest
        self.ripe = ripe_days(simulator, nominal)
        self._days = self._tables.working_days[: self._tables.worked_before[self._tables.horizon]]
        self._pins = [
            (i, Taken(each.name, each.first_day or 0))
            for i, aircraft in enumerate(self._problem.fleet)
            for each in aircraft.commitments
            if isinstance(each, Window) and each.is_pin and self._tables.is_ours[i, each.check]
        ]

    def restrictions(self, i: int) -> list[Restriction]:
        aircraft = self._problem.fleet[i]
        strictest = least_share(aircraft)
        own = [c for c in aircraft.commitments if not isinstance(c, MinimumYield) or c is strictest]
        return [*own, *(pin for other, pin in self._pins if other != i and self._tables.start_gap)]

    def required(self, restrictions: Sequence[Restriction]) -> int:
        """How many checks must start within the horizon."""
        latest = [(c.check, c.last_day) for c in restrictions if isinstance(c, Window)]
        horizon = self._tables.horizon
        return max((j + 1 for j, day in latest if day is not None and day < horizon), default=0)

    def open_days(self, i: int, restrictions: Sequence[Restriction]) -> Bools:
        """By check and working day. Each open day leaves room for the required checks after it."""
        checks = range(len(self._problem.fleet[i].programme))
        allowed = np.array([self._allowed(i, j, restrictions) for j in checks], np.bool_)
        ripens = must_ripen(self._problem.fleet[i])
        ripens &= any(isinstance(each, MinimumYield) for each in restrictions)
        for j in range(self.required(restrictions) - 1, 0, -1):
            follows = np.maximum(
                self._back(self._longest[i, j - 1]), self._days + self._tables.start_gap
            )
            if ripens[j]:
                follows = np.maximum(follows, self.ripe[i, self._back(self._usual[i, j - 1])])
            allowed[j - 1] &= follows <= self._days[allowed[j]].max(initial=-1)
        if ripens[:1].any():
            allowed[0] &= self._days >= self.ripe[i, -1]
        return allowed

    def conflict(self, i: int) -> list[Restriction]:
        """Some that cannot all be kept, of which any fewer can; or none."""

        def possible(some: Sequence[Restriction]) -> bool:
            return not self.required(some) or bool(self.open_days(i, some)[0].any())

        kept = self.restrictions(i)
        if possible(kept):
            return []
        for each in kept[::-1]:
            if not possible(fewer := [other for other in kept if other is not each]):
                kept = fewer
        return kept

    def _back(self, length: int) -> Ints:
        return np.asarray(self._tables.working_days[np.arange(len(self._days)) + length - 1] + 1)

    def _allowed(self, i: int, j: int, restrictions: Sequence[Restriction]) -> Bools:
        tables, days, back = self._tables, self._days, self._back(self._longest[i, j])
        leaves_on = self._problem.fleet[i].leaves_on
        ours, booked = tables.is_ours[i, j], tables.booked_before[i]
        allowed = days >= max(tables.fleet[i]["in_service"], tables.first_start * ours)
        allowed &= (days < tables.fleet[i]["until"]) & (booked[back] == booked[days])
        for each in restrictions:
            match each:
                case Window(check=check, first_day=first, last_day=last) if check == j:
                    allowed &= (days >= (first or 0)) & (days <= (np.inf if last is None else last))
                    # A check that must be done is done while the aircraft is ours.
                    if last is not None and first != last and leaves_on is not None:
                        allowed &= self._back(self._usual[i, j]) <= leaves_on
                case Blackout():
                    allowed &= (back <= each.first_day) | (days > each.last_day)
                case Taken() if ours:
                    allowed &= np.abs(days - each.day) >= tables.start_gap
        return np.asarray(allowed)
