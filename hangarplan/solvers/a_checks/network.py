"""The network in which an aircraft's A-checks are a path.

A node is a check on one day. It has an arc to each later day up to the next check's due day.
"""

from typing import NamedTuple

import numpy as np

from hangarplan.solvers.a_checks.forecast import Forecast
from simulator.arrays import Bools, Floats, Ints, Record, Records
from simulator.compiling import inlined, kernel
from simulator.days import tolerance_taken
from simulator.due import due_day, running_totals, whole_days


class Network(NamedTuple):
    """All that the choice of A-checks depends on. Tables are by aircraft, and then by day."""

    hours_before: Floats  # the expected running total with no A-check, for one day more
    due: Ints  # the next check's due day, after a check on this day
    merges: Bools  # whether a check on this day is inside a heavy one
    # A check's day is not flown, which adds its FH to what the next heavy check leaves unused. The
    # planner adds the cost of blackouts and of changed dates.
    day_costs: Floats
    first_day: Ints  # in service
    first_due: Ints
    end: Ints  # the first day for which it needs no check
    first_hours_left: Floats
    hours_limit: Floats
    slots: Ints  # by day alone
    slot_price: float  # of an extra slot


def build_network(forecast: Forecast, states: Records, slots: Ints, slot_price: float) -> Network:
    """Return the network for aircraft that are in these states on the forecast's first morning."""
    size, days = forecast.hours.shape
    network = Network(
        hours_before=np.cumulative_sum(forecast.hours, axis=1, include_initial=True),
        due=np.zeros((size, days), np.int32),
        merges=np.ascontiguousarray(forecast.in_hangar),
        day_costs=np.where(forecast.before_heavy_check, forecast.hours, 0.0),
        first_day=np.minimum(forecast.first_day, days).astype(np.int32),
        first_due=np.zeros(size, np.int32),
        end=np.minimum(forecast.end, days).astype(np.int32),
        first_hours_left=states["a"]["left"]["hours"].copy(),
        hours_limit=states["a"]["limit"]["hours"].copy(),
        slots=np.ascontiguousarray(slots[:days], np.int32),
        slot_price=float(slot_price),
    )
    totals = running_totals(forecast.cautious_hours, forecast.cautious_cycles)
    _fill_due_days(network, totals, states)
    return network


@kernel
def _fill_due_days(network: Network, totals: Floats, states: Records) -> None:
    days = network.due.shape[1]
    for i in range(len(states)):
        in_hangar = network.merges[i]
        first_day = int(network.first_day[i])
        first_due = _first_due(states[i], totals[i], in_hangar, first_day)
        network.first_due[i] = first_due
        limit = states[i].a.limit
        due = first_day
        for day in range(first_day, days):
            # Once the due day is beyond the forecast, it is so after every later check too.
            if due < days:
                # A check up to the first due day may be the first, which repays any tolerance.
                days_owed, hours_owed, cycles_owed = (
                    tolerance_taken(states[i].a) if day <= first_due else (0.0, 0.0, 0.0)
                )
                calendar_due = day + 1 + whole_days(limit.days - days_owed)
                hours_left = limit.hours - hours_owed
                cycles_left = limit.cycles - cycles_owed
                due = due_day(totals[i], day + 1, calendar_due, hours_left, cycles_left)
                due = _first_day_out(in_hangar, due)
            network.due[i, day] = due


@inlined
def _first_due(state: Record, totals: Floats, in_hangar: Bools, first_day: int) -> int:
    """Return the due day of the first A-check.

    It keeps the B limits too, as the first B-check needs an A-check to take the place of. Later
    B-checks always find one.
    """
    a_left = state.a.left
    b_left = state.b.left
    calendar_due = first_day + whole_days(min(a_left.days, b_left.days))
    hours_left = min(a_left.hours, b_left.hours)
    cycles_left = min(a_left.cycles, b_left.cycles)
    due = due_day(totals, first_day, calendar_due, hours_left, cycles_left)
    return _first_day_out(in_hangar, due)


@inlined
def _first_day_out(in_hangar: Bools, day: int) -> int:
    """Put a due day off until the aircraft is out of its heavy check, where it cannot be late."""
    while day < len(in_hangar) and in_hangar[day]:
        day += 1
    return day
