"""From how aircraft are expected to fly, and when they are in the hangar, to their due days."""

from dataclasses import dataclass

import numpy as np

from hangarplan.solvers.a_checks.chains import Outlook
from simulator.arrays import Bools, Floats, Ints, Records
from simulator.compiling import inlined, kernel
from simulator.days import tolerance_taken
from simulator.tables import EPS


@dataclass(frozen=True, eq=False)
class Forecast:
    """By aircraft and day, from the day on which the states are read. Flying is 0 on the ground."""

    hours: Floats  # expected
    # What due days are worked out from: more than is expected, where there is a margin.
    wary_hours: Floats
    wary_cycles: Floats
    in_hangar: Bools
    heads_for_check: Bools  # whether a heavy check is planned after this day
    first_day: Ints  # by aircraft alone, as is the next
    end: Ints


def build_outlook(forecast: Forecast, states: Records, slots: Ints, slot_price: float) -> Outlook:
    size, days = forecast.hours.shape
    wary = np.stack([forecast.wary_hours, forecast.wary_cycles], axis=1)
    outlook = Outlook(
        flown=np.cumulative_sum(forecast.hours, axis=1, include_initial=True),
        due=np.zeros((size, days), np.int32),
        merges=np.ascontiguousarray(forecast.in_hangar),
        day_costs=forecast.hours * forecast.heads_for_check,
        first_day=np.minimum(forecast.first_day, days).astype(np.int32),
        first_due=np.zeros(size, np.int32),
        end=np.minimum(forecast.end, days).astype(np.int32),
        first_left=states["a"]["left"]["hours"].copy(),
        limit=states["a"]["limit"]["hours"].copy(),
        slots=np.ascontiguousarray(slots[:days], np.int32),
        slot_price=float(slot_price),
    )
    _fill_due(outlook, np.cumulative_sum(wary, axis=2, include_initial=True), states)
    return outlook


@inlined
def _due_after(
    totals: Floats, in_hangar: Bools, left: tuple[float, float, float], since: int, day: int
) -> int:
    """The first day, from `day`, that would take more than is `left` on the morning of `since`."""
    while day < len(in_hangar) and (
        in_hangar[day]
        or (
            day + 1 - since <= left[0] + EPS
            and totals[0, day + 1] - totals[0, since] <= left[1] + EPS
            and totals[1, day + 1] - totals[1, since] <= left[2] + EPS
        )
    ):
        day += 1
    return day


@kernel
def _fill_due(outlook: Outlook, totals: Floats, states: Records) -> None:
    for i in range(len(states)):
        a, b, held, first = states[i].a, states[i].b, outlook.merges[i], int(outlook.first_day[i])
        # An A-check must be there to become the first B-check. Later ones always find one.
        left = (
            min(a.left.days, b.left.days),
            min(a.left.hours, b.left.hours),
            min(a.left.cycles, b.left.cycles),
        )
        day = outlook.first_due[i] = _due_after(totals[i], held, left, first, first)
        days, hours, cycles = tolerance_taken(a)
        for check in range(first, outlook.due.shape[1]):
            owes = check <= outlook.first_due[i]
            left = (
                a.limit.days - owes * days,
                a.limit.hours - owes * hours,
                a.limit.cycles - owes * cycles,
            )
            start = check + 1 if check == first else max(day, check + 1)
            day = outlook.due[i, check] = _due_after(totals[i], held, left, check + 1, start)
