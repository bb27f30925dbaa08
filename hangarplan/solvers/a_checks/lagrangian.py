"""Sharing out the A slots by a Lagrangian heuristic.

In each round, the aircraft take turns to choose their cheapest paths, and then each day's
multiplier rises if too many want that day and falls if too few do. A penalty on each full day,
which grows through the rounds of a pass, settles who gives way. That part is McMurchie and
Ebeling's negotiated congestion.
"""

from typing import NamedTuple

import numpy as np

from hangarplan.solvers.a_checks.network import Network
from hangarplan.solvers.a_checks.paths import (
    Scratch,
    find_cheapest_path,
    most_checks,
    new_scratch,
    path_cost,
    slots_taken,
)
from simulator.arrays import Bools, Floats, Ints
from simulator.compiling import inlined, kernel
from simulator.schedule import NO_CHECK

# Each aircraft too many moves a day's multiplier by a step, which shrinks through a pass from the
# first to the last of these. They are in days of flying, as is the penalty that a pass starts with.
_FIRST_STEP = 1.5
_LAST_STEP = 0.25
_FIRST_PENALTY = 1.0
# A day of flying counts as at least this many FH, so that prices move in an idle fleet too.
_LEAST_DAILY_HOURS = 0.1
# A repair takes this many rounds.
_REPAIR_ROUNDS = 4
# A smaller gain than this, in FH, is rounding error.
_LEAST_GAIN = 1e-9


class _State(NamedTuple):
    """What the rounds change."""

    paths: Ints  # by aircraft
    costs: Floats  # by aircraft, without the slots
    load: Ints  # by day: the slots taken
    multipliers: Floats  # by day
    prices: Floats  # by day: what one more check pays for its slot
    scratch: Scratch


class LagrangianHeuristic:
    """Searches for paths that share the slots well.

    Each pass goes on from the `multipliers` that the last one left. `best_paths` and `best_cost`
    are those of the cheapest round so far.
    """

    def __init__(
        self,
        network: Network,
        rng: np.random.Generator,
        paths: Ints | None = None,
        multipliers: Floats | None = None,
    ) -> None:
        """Any `paths` given need not be on time: they only show which slots are taken at first."""
        size, days = network.due.shape
        if paths is None:
            paths = np.zeros((size, 0), np.int32)
        padded = np.full((size, max(most_checks(network), paths.shape[1])), NO_CHECK, np.int32)
        padded[:, : paths.shape[1]] = paths
        self._network = network
        self._rng = rng
        self.multipliers = np.zeros(days) if multipliers is None else multipliers.copy()
        self._state = _State(
            paths=padded,
            costs=np.zeros(size),
            load=slots_taken(network, padded),
            multipliers=self.multipliers,
            prices=np.zeros(days),
            scratch=new_scratch(days),
        )
        self.best_paths = padded.copy()
        self.best_cost = np.inf

    def run_pass(self, rounds: int) -> None:
        """Run so many rounds, with the penalty rising to the price of an extra slot, and repair."""
        hours_before = self._network.hours_before
        slot_price = self._network.slot_price
        mean_daily_hours = float(hours_before[:, -1].mean()) / hours_before.shape[1]
        daily_hours = max(mean_daily_hours, _LEAST_DAILY_HOURS)
        penalties = np.geomspace(min(_FIRST_PENALTY * daily_hours, slot_price), slot_price, rounds)
        steps = daily_hours * np.geomspace(_FIRST_STEP, _LAST_STEP, rounds)
        self._run_rounds(penalties, steps)
        self.repair()

    def repair(self) -> None:
        """Let each aircraft take its best slots at true prices: nothing, unless the day is full."""
        multipliers = self.multipliers.copy()
        self.multipliers[:] = 0
        penalties = np.full(_REPAIR_ROUNDS, self._network.slot_price)
        self._run_rounds(penalties, np.zeros(_REPAIR_ROUNDS))
        self.multipliers[:] = multipliers

    def overfull_days(self) -> Bools:
        """Return, for each day, whether the best paths take an extra slot on it."""
        return slots_taken(self._network, self.best_paths) > self._network.slots

    def _run_rounds(self, penalties: Floats, steps: Floats) -> None:
        fleet = np.arange(len(self.best_paths), dtype=np.int32)
        orders = np.tile(fleet, (len(penalties), 1))
        self._rng.permuted(orders, axis=1, out=orders)
        self.best_cost = _run_rounds(
            self._network, self._state, orders, penalties, steps, self.best_paths, self.best_cost
        )


@kernel
def _run_rounds(
    network: Network,
    state: _State,
    orders: Ints,
    penalties: Floats,
    steps: Floats,
    best_paths: Ints,
    best_cost: float,
) -> float:
    """Run a round for each row of `orders`, keep any better paths, and return the best cost."""
    for n in range(len(orders)):
        penalty = penalties[n]
        for day in range(len(state.load)):
            state.prices[day] = _slot_price(network, state, day, penalty)
        for turn in range(orders.shape[1]):
            i = orders[n, turn]
            _add_to_load(network, state, i, -1, penalty)
            find_cheapest_path(network, i, state.prices, state.scratch, state.paths[i])
            state.costs[i] = path_cost(network, i, state.paths[i])
            _add_to_load(network, state, i, 1, penalty)
        cost = 0.0
        for i in range(len(state.costs)):
            cost += state.costs[i]
        for day in range(len(state.load)):
            excess = state.load[day] - network.slots[day]
            cost += network.slot_price * max(excess, 0)
            multiplier = state.multipliers[day] + steps[n] * excess
            state.multipliers[day] = min(max(multiplier, 0.0), network.slot_price)
        if cost < best_cost - _LEAST_GAIN:
            best_cost = cost
            for i in range(len(best_paths)):
                for k in range(best_paths.shape[1]):
                    best_paths[i, k] = state.paths[i, k]
    return best_cost


@inlined
def _slot_price(network: Network, state: _State, day: int, penalty: float) -> float:
    """Return what one more check pays on this day, which is never more than an extra slot costs."""
    if network.slots[day] == 0:
        return network.slot_price
    is_full = state.load[day] >= network.slots[day]
    return min(state.multipliers[day] + (penalty if is_full else 0.0), network.slot_price)


@inlined
def _add_to_load(network: Network, state: _State, i: int, change: int, penalty: float) -> None:
    """Take the slots on the path of aircraft i, with a `change` of 1, or free them, with -1."""
    for k in range(state.paths.shape[1]):
        day = state.paths[i, k]
        if day == NO_CHECK:
            break
        if not network.merges[i, day]:
            state.load[day] += change
            state.prices[day] = _slot_price(network, state, day, penalty)
