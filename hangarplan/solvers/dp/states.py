"""The states of the dynamic programme: what follows from each, and which are kept."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from hangarplan.solvers.daily.lookahead import Lookahead
from hangarplan.solvers.daily.policy import B_CHECK, Decision, Morning
from hangarplan.solvers.dp.bins import bin_of
from simulator.problem import Prices
from simulator.schedule import LightCheck


class Trail(NamedTuple):
    """The days on which something started, latest first."""

    day: int
    decision: Decision
    earlier: "Trail | None"


class State(NamedTuple):
    morning: Morning
    cost: float = 0.0
    late_days: int = 0
    bought: int = 0  # extra slots and uses of tolerance
    foreseen: float | None = None  # extra slots, by the thrifty look-ahead
    trail: Trail | None = None

    @property
    def need(self) -> tuple[int, float]:
        return self.late_days, self.bought + (self.foreseen or 0)


def successors(
    state: State, open_today: list[Decision], ahead: Lookahead, days: int, prices: Prices
) -> Iterator[State]:
    for action in open_today:
        today, foreseen = ahead.try_out(state.morning, action), state.foreseen
        starts = action.heavy.any() or action.light.any()
        # A day that offers nothing leaves the forecast as it was.
        if starts or len(open_today) > 1 or today.tolerance_uses or foreseen is None:
            foreseen = sum(ahead.shortage(today.tomorrow, days, ahead.on_average))
        cost = (
            today.unused_hours
            + prices.extra_slot * today.extra_slots
            + prices.late_day * today.late_days
            + prices.tolerance_use * today.tolerance_uses
        )
        yield State(
            today.tomorrow,
            state.cost + cost,
            state.late_days + today.late_days,
            state.bought + today.extra_slots + today.tolerance_uses,
            foreseen,
            Trail(state.morning.day, action, state.trail) if starts else state.trail,
        )


def survivors(states: list[State], step: float) -> list[State]:
    """Of those that need the fewest extra slots, the cheapest of each bin; cheapest first."""
    least, bins = min(state.need for state in states), dict[tuple[int, int], State]()
    for state in sorted((each for each in states if each.need == least), key=lambda s: s.cost):
        bins.setdefault(bin_of(state.morning.states, state.morning.day, step), state)
    return list(bins.values())


def plan_of(trail: Trail | None, size: int) -> tuple[list[list[int]], list[list[LightCheck]]]:
    start_days: list[list[int]] = [[] for _ in range(size)]
    light_days: list[list[LightCheck]] = [[] for _ in range(size)]
    while trail:
        day, (heavy, light), trail = trail
        for i in np.flatnonzero(heavy):
            start_days[i].insert(0, day)
        for i in np.flatnonzero(light):
            light_days[i].insert(0, LightCheck(day, bool(light[i] == B_CHECK)))
    return start_days, light_days
