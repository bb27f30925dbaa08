"""The load on the hangars, and the extra slots that a check adds to it.

A load counts the checks in the hangars by pool and working day, as `Tables.room` counts the room
for them. See `simulator.pools` for what a pool is.
"""

from typing import NamedTuple

import numpy as np

from simulator.arrays import Ints
from simulator.compiling import inlined, kernel
from simulator.schedule import NO_CHECK, Schedule, in_start_order
from simulator.tables import Tables


@inlined
def extra_slots(tables: Tables, load: Ints, i: int, j: int, working_day: int, length: int) -> int:
    """Return the extra slots that check j of aircraft i would add, from this working day."""
    if not tables.in_house[i, j]:
        return 0
    room = tables.room
    # Unsigned indices spare the test for negative ones.
    first = np.uintp(working_day)
    days = range(first, first + np.uintp(length))
    extra = 0
    if len(room) == 1:
        for day in days:
            extra += load[0, day] >= room[0, day]
        return extra
    for day in days:
        # A day's extra slots are the worst excess of any pool, which rises only if one of this
        # aircraft's pools has it.
        own_excess = load[0, day] - room[0, day]
        worst_excess = 0
        for pool in range(1, len(room)):
            excess = load[pool, day] - room[pool, day]
            worst_excess = max(worst_excess, excess)
            if tables.in_pool[i, pool]:
                own_excess = max(own_excess, excess)
        extra += own_excess >= worst_excess
    return extra


@inlined
def hold(
    tables: Tables, load: Ints, i: int, j: int, working_day: int, length: int, change: int
) -> None:
    """Put a check in the hangars, with a `change` of 1, or take it out, with -1."""
    first = np.uintp(working_day)
    for pool in range(len(load)):
        if tables.in_pool[i, pool] and tables.in_house[i, j]:
            for day in range(first, first + np.uintp(length)):
                load[pool, day] += change


@inlined
def book(tables: Tables, load: Ints, i: int, j: int, start: int, length: int) -> int:
    """Add a check that starts on this calendar day, and return the extra slots that it takes."""
    working_day = tables.worked_before[start]
    extra = extra_slots(tables, load, i, j, working_day, length)
    hold(tables, load, i, j, working_day, length, 1)
    return extra


def fill_extra_slots(tables: Tables, schedule: Schedule, lengths: Ints, out: Ints) -> None:
    """Write each check's extra slots in `out`. An extra slot falls to the check that starts later.

    `lengths` and `out` are by scenario, aircraft and check.
    """
    load = np.empty_like(tables.room)
    _fill_extra_slots(tables, schedule, in_start_order(schedule), lengths, load, out)


@kernel
def _fill_extra_slots(
    tables: Tables, schedule: Ints, order: Ints, lengths: Ints, load: Ints, out: Ints
) -> None:
    for s in range(len(lengths)):
        load[:] = 0
        for n in range(len(order)):
            i = order[n, 0]
            j = order[n, 1]
            out[s, i, j] = book(tables, load, i, j, schedule[i, j], lengths[s, i, j])


class ExtraSlotSums(NamedTuple):
    """A schedule's extra slots in many scenarios."""

    by_scenario: Ints
    by_check: Ints  # by aircraft and check, summed over the scenarios
    scenarios_with_any: Ints  # by aircraft and check


def sum_extra_slots(tables: Tables, schedule: Schedule, lengths: Ints) -> ExtraSlotSums:
    """Return the sums of what `fill_extra_slots` would write, with no table of every scenario.

    This needs no flying, but the `lengths` must be ones that `Simulator.prepare` accepts.
    """
    sums = ExtraSlotSums(
        by_scenario=np.zeros(len(lengths), np.int64),
        by_check=np.zeros(schedule.shape, np.int64),
        scenarios_with_any=np.zeros(schedule.shape, np.int64),
    )
    load = np.empty_like(tables.room)
    _sum_extra_slots(tables, schedule, in_start_order(schedule), lengths, load, sums)
    return sums


@kernel
def _sum_extra_slots(
    tables: Tables, schedule: Ints, order: Ints, lengths: Ints, load: Ints, sums: ExtraSlotSums
) -> None:
    for s in range(len(lengths)):
        load[:] = 0
        for n in range(len(order)):
            i = order[n, 0]
            j = order[n, 1]
            extra = book(tables, load, i, j, schedule[i, j], lengths[s, i, j])
            if extra:
                sums.by_scenario[s] += extra
                sums.by_check[i, j] += extra
                sums.scenarios_with_any[i, j] += 1


class Bookings:
    """A load on the hangars, for Python to add checks to and to query, by calendar day."""

    def __init__(self, tables: Tables) -> None:
        self._tables = tables
        self._load = np.zeros_like(tables.room)

    @classmethod
    def of(cls, tables: Tables, schedule: Schedule, lengths: Ints) -> "Bookings":
        """Return the load of a whole schedule, whose `lengths` are by aircraft and check."""
        bookings = cls(tables)
        for i, j in np.argwhere(schedule != NO_CHECK):
            bookings.add(i, j, schedule[i, j], lengths[i, j])
        return bookings

    def add(self, i: int, j: int, start: int, length: int) -> None:
        """Book check j of aircraft i. Whatever part of it lies beyond the calendar is left out."""
        _add(self._tables, self._load, int(i), int(j), int(start), int(length))

    def extra_slots(self, i: int, j: int, starts: Ints, length: int) -> Ints:
        """Return the extra slots that check j of aircraft i would take, from each of these days."""
        working_days = self._tables.worked_before[starts].astype(np.int64)
        extra = np.empty_like(working_days)
        _try_starts(self._tables, self._load, int(i), int(j), working_days, int(length), extra)
        return extra

    def total(self) -> int:
        """Return the extra slots of all the checks booked."""
        worst_excess = (self._load - self._tables.room).max(0)
        return int(np.maximum(worst_excess, 0).sum())


@kernel
def _add(tables: Tables, load: Ints, i: int, j: int, start: int, length: int) -> None:
    working_day = tables.worked_before[start]
    hold(tables, load, i, j, working_day, min(length, load.shape[1] - working_day), 1)


@kernel
def _try_starts(
    tables: Tables, load: Ints, i: int, j: int, working_days: Ints, length: int, out: Ints
) -> None:
    for n in range(len(working_days)):
        within_calendar = min(length, load.shape[1] - working_days[n])
        out[n] = extra_slots(tables, load, i, j, working_days[n], within_calendar)
