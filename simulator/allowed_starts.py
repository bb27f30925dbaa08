"""The start days that commitments leave open to each check, and the commitments that conflict."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from simulator.arrays import Bools, Ints
from simulator.commitments import Blackout, Commitment, MinimumYield, Window
from simulator.minimum_yield import (
    CURRENT_INTERVAL,
    minimum_yield_applies,
    minimum_yield_days,
    strictest_minimum_yield,
)
from simulator.simulator import Scenarios, Simulator


@dataclass(frozen=True)
class OtherPin:
    """Another aircraft's pin, which takes up the start gap around its day."""

    name: str
    day: int


Restriction = Commitment | OtherPin


class AllowedStarts:
    """Works out the working days in the horizon on which each heavy check is allowed to start.

    A check must keep its commitments at any length up to `longest`, which is by aircraft and check.
    """

    def __init__(self, simulator: Simulator, nominal: Scenarios, longest: Ints) -> None:
        tables = simulator.tables
        self._problem = simulator.problem
        self._tables = tables
        self._usual = nominal.lengths[0]
        self._longest = longest
        self.minimum_yield_days = minimum_yield_days(simulator, nominal)
        self._days = tables.working_days[: tables.worked_before[tables.horizon]]
        self._pins = [
            (i, OtherPin(each.name, each.first_day or 0))
            for i, aircraft in enumerate(self._problem.fleet)
            for each in aircraft.commitments
            if isinstance(each, Window) and each.is_pin and tables.in_house[i, each.check]
        ]

    def restrictions(self, i: int) -> list[Restriction]:
        """Return the commitments of aircraft i, and the other aircraft's pins.

        Of its minimum yields, only the strictest is included.
        """
        aircraft = self._problem.fleet[i]
        strictest = strictest_minimum_yield(aircraft)
        restrictions: list[Restriction] = [
            each
            for each in aircraft.commitments
            if not isinstance(each, MinimumYield) or each is strictest
        ]
        if self._tables.start_gap:
            restrictions += [pin for owner, pin in self._pins if owner != i]
        return restrictions

    def required(self, restrictions: Sequence[Restriction]) -> int:
        """Return how many checks must start within the horizon, to keep their latest days."""
        counts = [
            each.check + 1
            for each in restrictions
            if isinstance(each, Window)
            and each.last_day is not None
            and each.last_day < self._tables.horizon
        ]
        return max(counts, default=0)

    def open_days(self, i: int, restrictions: Sequence[Restriction]) -> Bools:
        """Return whether a check of aircraft i may start, by check and working day.

        Each open day leaves room for the required checks after it.
        """
        aircraft = self._problem.fleet[i]
        checks = range(len(aircraft.programme))
        allowed = np.array([self._allowed_alone(i, j, restrictions) for j in checks], np.bool_)
        needs_yield = minimum_yield_applies(aircraft)
        needs_yield &= any(isinstance(each, MinimumYield) for each in restrictions)
        for j in range(self.required(restrictions) - 1, 0, -1):
            # This is check j's earliest start, for each start of the check before it.
            earliest = np.maximum(
                self._days_back(self._longest[i, j - 1]), self._days + self._tables.start_gap
            )
            if needs_yield[j]:
                release_days = self._days_back(self._usual[i, j - 1])
                earliest = np.maximum(earliest, self.minimum_yield_days[i, release_days])
            allowed[j - 1] &= earliest <= self._days[allowed[j]].max(initial=-1)
        if needs_yield[:1].any():
            allowed[0] &= self._days >= self.minimum_yield_days[i, CURRENT_INTERVAL]
        return allowed

    def conflict(self, i: int) -> list[Restriction]:
        """Return restrictions on aircraft i that cannot all be kept, though any fewer of them can.

        The list is empty if there is no conflict.
        """

        def can_keep(restrictions: Sequence[Restriction]) -> bool:
            return not self.required(restrictions) or bool(self.open_days(i, restrictions)[0].any())

        conflicting = self.restrictions(i)
        if can_keep(conflicting):
            return []
        for restriction in conflicting[::-1]:
            others = [other for other in conflicting if other is not restriction]
            if not can_keep(others):
                conflicting = others
        return conflicting

    def _days_back(self, length: int) -> Ints:
        """Return the day after a check of this length, for a start on each working day."""
        last_working_days = np.arange(len(self._days)) + length - 1
        return np.asarray(self._tables.working_days[last_working_days] + 1)

    def _allowed_alone(self, i: int, j: int, restrictions: Sequence[Restriction]) -> Bools:
        """Return the working days open to one check, whatever the aircraft's others need."""
        tables = self._tables
        days = self._days
        back = self._days_back(self._longest[i, j])
        leaves_on = self._problem.fleet[i].leaves_on
        in_house = tables.in_house[i, j]
        allowed = (days >= tables.fleet[i]["in_service"]) & (days < tables.fleet[i]["until"])
        allowed &= tables.booked_before[i, back] == tables.booked_before[i, days]
        if in_house:
            allowed &= days >= tables.first_start
        for restriction in restrictions:
            match restriction:
                case Window(check=check, first_day=first, last_day=last) if check == j:
                    if first is not None:
                        allowed &= days >= first
                    if last is not None:
                        allowed &= days <= last
                    # A check that must be done has to end before the aircraft leaves the fleet.
                    if last is not None and first != last and leaves_on is not None:
                        allowed &= self._days_back(self._usual[i, j]) <= leaves_on
                case Blackout():
                    allowed &= (back <= restriction.first_day) | (days > restriction.last_day)
                case OtherPin() if in_house:
                    allowed &= np.abs(days - restriction.day) >= tables.start_gap
        return np.asarray(allowed)
