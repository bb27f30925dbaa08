"""One aircraft's cheapest chain of A-checks, under any prices by day, in linear time."""

from typing import NamedTuple

import numpy as np

from simulator.arrays import Bools, Floats, Ints
from simulator.compiling import inlined
from simulator.schedule import NO_CHECK


class Outlook(NamedTuple):
    """All that the choice of A-checks depends on. Tables are by aircraft, and then by day."""

    flown: Floats  # expected FH before each day, if it had no A-check; one entry more than days
    due: Ints  # the last day for the next check, after one on this day
    merges: Bools  # whether a check on this day is inside a heavy one
    day_costs: Floats  # the FH that a day unflown adds to the next heavy check's waste, and more
    first_day: Ints
    first_due: Ints
    end: Ints  # it needs no check that falls due on this day or later
    first_left: Floats  # FH
    limit: Floats  # FH
    slots: Ints  # by day alone
    slot_price: float


class Scratch(NamedTuple):
    """By day."""

    onward: Floats  # the cost up to a check on this day, plus the FH flown by its end
    previous: Ints
    queue: Ints


def new_scratch(days: int) -> Scratch:
    return Scratch(np.empty(days), np.empty(days, np.int32), np.empty(days, np.int32))


def slots_taken(outlook: Outlook, chains: Ints) -> Ints:
    """By day."""
    aircraft, days = np.nonzero(chains != NO_CHECK)[0], chains[chains != NO_CHECK]
    taken = np.bincount(days[~outlook.merges[aircraft, days]], minlength=len(outlook.slots))
    return taken.astype(np.int32)


def most_checks(outlook: Outlook) -> int:
    """Room for any best chain: a check that its neighbours could do without only wastes hours."""
    size, days = outlook.due.shape
    aircraft, day, fewest = np.arange(size), outlook.first_due, 0
    while (day < outlook.end).any():
        day = np.where(day < outlook.end, outlook.due[aircraft, np.minimum(day, days - 1)], day)
        fewest += 1
    return 2 * fewest + 1 + int((outlook.day_costs < -outlook.limit[:, None]).sum(1).max())


@inlined
def best_chain(outlook: Outlook, i: int, prices: Floats, scratch: Scratch, chain: Ints) -> None:
    """A check's unused FH are a term of its own day plus one of the day before it. So the best
    predecessor is the least in a sliding window, which a queue keeps at its head.
    """
    flown, due, end, limit = outlook.flown[i], outlook.due[i], outlook.end[i], outlook.limit[i]
    onward, previous, queue = scratch
    first_day, first_due = outlook.first_day[i], outlook.first_due[i]
    chain[:] = NO_CHECK
    if first_due >= end:
        return
    head = tail = 0
    best, last = np.inf, NO_CHECK
    for day in range(first_day, end):
        while head < tail and due[queue[head]] < day:
            head += 1
        if day <= first_due:
            cost, before = max(outlook.first_left[i] - flown[day] + flown[first_day], 0.0), NO_CHECK
        else:
            cost, before = np.inf, NO_CHECK
        if head < tail and onward[queue[head]] + limit - flown[day] < cost:
            before = queue[head]
            cost = onward[before] + limit - flown[day]
        cost += outlook.day_costs[i, day] + (0.0 if outlook.merges[i, day] else prices[day])
        previous[day], onward[day] = before, cost + flown[day + 1]
        while head < tail and onward[queue[tail - 1]] >= onward[day]:
            tail -= 1
        queue[tail] = day
        tail += 1
        if due[day] >= end and cost <= best:
            best, last = cost, day
    count = 0
    while last != NO_CHECK:
        queue[count], last = last, previous[last]
        count += 1
    for k in range(min(count, len(chain))):
        chain[k] = queue[count - 1 - k]


@inlined
def chain_cost(outlook: Outlook, i: int, chain: Ints) -> float:
    """All but the slots."""
    flown, cost = outlook.flown[i], 0.0
    left, since = outlook.first_left[i], outlook.first_day[i]
    for k in range(len(chain)):
        day = chain[k]
        if day == NO_CHECK:
            break
        cost += max(left - flown[day] + flown[since], 0.0)
        cost += outlook.day_costs[i, day]
        left, since = outlook.limit[i], day + 1
    return cost
