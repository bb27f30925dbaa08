"""Sharing out the A slots: aircraft take turns on their best chains, while prices rise on days
that too many want.

The prices are Lagrangian. A toll on each full day, which grows from nothing, then settles who
gives way (McMurchie and Ebeling's negotiated congestion).
"""

from typing import NamedTuple

import numpy as np

from hangarplan.solvers.a_checks.chains import (
    Outlook,
    Scratch,
    best_chain,
    chain_cost,
    most_checks,
    new_scratch,
    slots_taken,
)
from simulator.arrays import Bools, Floats, Ints
from simulator.compiling import inlined, kernel
from simulator.schedule import NO_CHECK

# In days of flying: how far an aircraft too many moves a day's rent, at a sitting's start and end.
_STEPS = 1.5, 0.25
_FIRST_TOLL = 1.0
# The last rounds of a sitting, in which a full day costs what a slot does.
_CLOSING = 4


class Table(NamedTuple):
    """The state of the talks. All but the chains and their costs are by day."""

    chains: Ints
    costs: Floats
    load: Ints
    rents: Floats
    prices: Floats
    scratch: Scratch


class Talks:
    """Sittings go on from the rents that the last one left. `best` is the cheapest of any round."""

    def __init__(
        self,
        outlook: Outlook,
        rng: np.random.Generator,
        chains: Ints | None = None,
        rents: Floats | None = None,
    ) -> None:
        """`chains` need not be on time: they only show which slots are taken at first."""
        self._outlook, self._rng = outlook, rng
        size, days = outlook.due.shape
        given = np.zeros((size, 0), np.int32) if chains is None else chains
        table = np.full((size, max(most_checks(outlook), given.shape[1])), NO_CHECK, np.int32)
        table[:, : given.shape[1]] = given
        self.rents = np.zeros(days) if rents is None else rents.copy()
        self._table = Table(
            table,
            np.zeros(size),
            slots_taken(outlook, table),
            self.rents,
            np.zeros(days),
            new_scratch(days),
        )
        self.best, self.cost = table.copy(), np.inf

    def sit(self, rounds: int) -> None:
        flown, price = self._outlook.flown, self._outlook.slot_price
        a_day = max(float(flown[:, -1].mean()) / flown.shape[1], 0.1)
        tolls = np.geomspace(min(_FIRST_TOLL * a_day, price), price, rounds)
        self._take_turns(tolls, a_day * np.geomspace(*_STEPS, rounds))
        self.close()

    def close(self) -> None:
        """Each aircraft takes its best free slots, at the true price of a full day."""
        rents = self.rents.copy()
        self.rents[:] = 0
        self._take_turns(np.full(_CLOSING, self._outlook.slot_price), np.zeros(_CLOSING))
        self.rents[:] = rents

    def overfull(self) -> Bools:
        """By day, for the best chains."""
        return slots_taken(self._outlook, self.best) > self._outlook.slots

    def _take_turns(self, tolls: Floats, steps: Floats) -> None:
        orders = np.tile(np.arange(len(self.best), dtype=np.int32), (len(tolls), 1))
        self._rng.permuted(orders, axis=1, out=orders)
        self.cost = _take_turns(
            self._outlook, self._table, orders, tolls, steps, self.best, self.cost
        )


@inlined
def _price(outlook: Outlook, table: Table, day: int, toll: float) -> float:
    if outlook.slots[day] == 0:
        return outlook.slot_price
    return min(
        table.rents[day] + toll * (table.load[day] >= outlook.slots[day]), outlook.slot_price
    )


@inlined
def _occupy(outlook: Outlook, table: Table, i: int, change: int, toll: float) -> None:
    for k in range(table.chains.shape[1]):
        day = table.chains[i, k]
        if day == NO_CHECK:
            break
        if not outlook.merges[i, day]:
            table.load[day] += change
            table.prices[day] = _price(outlook, table, day, toll)


@kernel
def _take_turns(
    outlook: Outlook,
    table: Table,
    orders: Ints,
    tolls: Floats,
    steps: Floats,
    best: Ints,
    least: float,
) -> float:
    """A round for each row of `orders`. A result cheaper than `least` goes in `best`."""
    for n in range(len(orders)):
        toll = tolls[n]
        for day in range(len(table.load)):
            table.prices[day] = _price(outlook, table, day, toll)
        for turn in range(orders.shape[1]):
            i = orders[n, turn]
            _occupy(outlook, table, i, -1, toll)
            best_chain(outlook, i, table.prices, table.scratch, table.chains[i])
            table.costs[i] = chain_cost(outlook, i, table.chains[i])
            _occupy(outlook, table, i, 1, toll)
        total = 0.0
        for i in range(len(table.costs)):
            total += table.costs[i]
        for day in range(len(table.load)):
            excess = table.load[day] - outlook.slots[day]
            total += outlook.slot_price * max(excess, 0)
            table.rents[day] = min(
                max(table.rents[day] + steps[n] * excess, 0.0), outlook.slot_price
            )
        if total < least - 1e-9:
            least = total
            for i in range(len(best)):
                for k in range(best.shape[1]):
                    best[i, k] = table.chains[i, k]
    return least
