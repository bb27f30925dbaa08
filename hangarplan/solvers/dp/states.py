"""The states of the dynamic programme: what follows from each, and which are kept.

States with about the same mean utilisation of their A and C intervals share a bin, and only the
cheapest of a bin is kept.
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from hangarplan.solvers.daily.lookahead import Lookahead
from hangarplan.solvers.daily.policy import Decision, Morning
from simulator.arrays import Record, Records
from simulator.compiling import inlined, kernel
from simulator.days import in_fleet
from simulator.problem import Prices
from simulator.schedule import ACheck, ACheckKind


class Path(NamedTuple):
    """The decisions that lead to a state, latest first. Days with no start are left out."""

    day: int
    decision: Decision
    earlier: "Path | None"


class State(NamedTuple):
    """The fleet on one morning, with the way there and what that has cost."""

    morning: Morning
    cost: float = 0.0
    late_days: int = 0
    bought: int = 0  # extra slots and uses of tolerance
    shortage: float | None = None  # the extra slots that the thrifty look-ahead foresees
    path: Path | None = None

    @property
    def infeasibility(self) -> tuple[int, float]:
        """The late days, and then all that is bought or will have to be. These rank before cost."""
        return self.late_days, self.bought + (self.shortage or 0)


def successors(
    state: State, actions: list[Decision], lookahead: Lookahead, days_ahead: int, prices: Prices
) -> Iterator[State]:
    """Yield tomorrow's state after each of today's actions."""
    for action in actions:
        today = lookahead.try_out(state.morning, action)
        starts_a_check = action.heavy.any() or action.a_checks.any()
        shortage = state.shortage
        # A day that offers nothing leaves the forecast as it was.
        if starts_a_check or len(actions) > 1 or today.tolerance_uses or shortage is None:
            shortage = sum(lookahead.shortage(today.tomorrow, days_ahead, lookahead.on_average))
        cost = (
            today.unused_hours
            + prices.extra_slot * today.extra_slots
            + prices.late_day * today.late_days
            + prices.tolerance_use * today.tolerance_uses
        )
        yield State(
            morning=today.tomorrow,
            cost=state.cost + cost,
            late_days=state.late_days + today.late_days,
            bought=state.bought + today.extra_slots + today.tolerance_uses,
            shortage=shortage,
            path=Path(state.morning.day, action, state.path) if starts_a_check else state.path,
        )


def survivors(states: list[State], bin_step: float) -> list[State]:
    """Return, of the least infeasible states, the cheapest of each bin, cheapest first."""
    least = min(state.infeasibility for state in states)
    candidates = [state for state in states if state.infeasibility == least]
    bins: dict[tuple[int, int], State] = {}
    for state in sorted(candidates, key=lambda state: state.cost):
        bins.setdefault(_bin_of(state.morning.states, state.morning.day, bin_step), state)
    return list(bins.values())


def plan_of(path: Path | None, fleet_size: int) -> tuple[list[list[int]], list[list[ACheck]]]:
    """Return each aircraft's heavy starts and A-checks along a path."""
    start_days: list[list[int]] = [[] for _ in range(fleet_size)]
    a_check_days: list[list[ACheck]] = [[] for _ in range(fleet_size)]
    while path:
        kinds = path.decision.a_checks
        for i in np.flatnonzero(path.decision.heavy):
            start_days[i].insert(0, path.day)
        for i in np.flatnonzero(kinds):
            a_check_days[i].insert(0, ACheck(path.day, bool(kinds[i] == ACheckKind.B)))
        path = path.earlier
    return start_days, a_check_days


@kernel
def _bin_of(fleet: Records, day: int, bin_step: float) -> tuple[int, int]:
    """Return the fleet's mean used share of its A and of its C intervals, in whole steps."""
    a_used = 0.0
    c_used = 0.0
    count = 0
    for i in range(len(fleet)):
        if in_fleet(fleet[i], day):
            a_used += _share_used(fleet[i].a)
            c_used += _share_used(fleet[i].c)
            count += 1
    width = bin_step * max(count, 1)
    return math.floor(a_used / width), math.floor(c_used / width)


@inlined
def _share_used(counters: Record) -> float:
    """Return the share that is used of whichever limit is nearest."""
    left = counters.left
    limit = counters.limit
    share_left = min(left.days / limit.days, left.hours / limit.hours, left.cycles / limit.cycles)
    # During a check, more calendar days are left than the limit has.
    return float(min(max(1 - share_left, 0.0), 1.0))
