"""One aircraft's cheapest path of A-checks, under any slot prices by day, in linear time.

A path is a row of days, filled up with NO_CHECK. A table of paths has a row for each aircraft.
"""

from typing import NamedTuple

import numpy as np

from hangarplan.solvers.a_checks.network import Network
from simulator.arrays import Floats, Ints
from simulator.compiling import inlined
from simulator.schedule import NO_CHECK


class Scratch(NamedTuple):
    """The working space of `find_cheapest_path`, with an entry for each day."""

    labels: Floats  # the least cost up to a check on this day, plus the FH total at the day's end
    previous: Ints  # the day of the check before it, on that cheapest path
    queue: Ints


def new_scratch(days: int) -> Scratch:
    """Return working space for a network of so many days."""
    return Scratch(np.empty(days), np.empty(days, np.int32), np.empty(days, np.int32))


def slots_taken(network: Network, paths: Ints) -> Ints:
    """Return the number of A slots that these paths take on each day."""
    listed = paths != NO_CHECK
    aircraft = np.nonzero(listed)[0]
    days = paths[listed]
    taken = np.bincount(days[~network.merges[aircraft, days]], minlength=len(network.slots))
    return taken.astype(np.int32)


def most_checks(network: Network) -> int:
    """Return a number of checks that no cheapest path exceeds.

    A check that its neighbours could do without only wastes hours, so a cheapest path has at most
    about twice the fewest checks. A day that pays more than a whole interval may add one more.
    """
    size, days = network.due.shape
    fleet = np.arange(size)
    due = network.first_due
    fewest = 0
    while (due < network.end).any():
        due = np.where(due < network.end, network.due[fleet, np.minimum(due, days - 1)], due)
        fewest += 1
    paying_days = (network.day_costs < -network.hours_limit[:, None]).sum(1).max()
    return 2 * fewest + 1 + int(paying_days)


@inlined
def find_cheapest_path(
    network: Network, i: int, prices: Floats, scratch: Scratch, path: Ints
) -> None:
    """Write the cheapest path of aircraft i in `path`, given the price of a slot on each day.

    A check's unused FH are a term of its own day plus a term of the previous check's day. So its
    best predecessor has the least label in a sliding window, which a queue keeps at its head.
    """
    hours_before = network.hours_before[i]
    due = network.due[i]
    end = network.end[i]
    limit = network.hours_limit[i]
    first_day = network.first_day[i]
    first_due = network.first_due[i]
    labels, previous, queue = scratch
    path[:] = NO_CHECK
    if first_due >= end:
        return
    head = 0
    tail = 0
    least_cost = np.inf
    last_check = NO_CHECK
    for day in range(first_day, end):
        while head < tail and due[queue[head]] < day:
            head += 1
        cost = np.inf
        predecessor = NO_CHECK
        if day <= first_due:
            unused = network.first_hours_left[i] - hours_before[day] + hours_before[first_day]
            cost = max(unused, 0.0)
        if head < tail and labels[queue[head]] + limit - hours_before[day] < cost:
            predecessor = queue[head]
            cost = labels[predecessor] + limit - hours_before[day]
        cost += network.day_costs[i, day] + (0.0 if network.merges[i, day] else prices[day])
        previous[day] = predecessor
        labels[day] = cost + hours_before[day + 1]
        while head < tail and labels[queue[tail - 1]] >= labels[day]:
            tail -= 1
        queue[tail] = day
        tail += 1
        if due[day] >= end and cost <= least_cost:
            least_cost = cost
            last_check = day
    _write_path(scratch, last_check, path)


@inlined
def _write_path(scratch: Scratch, last_check: int, path: Ints) -> None:
    """Follow the predecessors back from the last check, and write their days in order."""
    backwards = scratch.queue
    count = 0
    day = last_check
    while day != NO_CHECK:
        backwards[count] = day
        day = scratch.previous[day]
        count += 1
    for k in range(min(count, len(path))):
        path[k] = backwards[count - 1 - k]


@inlined
def path_cost(network: Network, i: int, path: Ints) -> float:
    """Return the cost of a path of aircraft i, without that of its slots."""
    hours_before = network.hours_before[i]
    hours_left = network.first_hours_left[i]
    since = network.first_day[i]
    cost = 0.0
    for k in range(len(path)):
        day = path[k]
        if day == NO_CHECK:
            break
        cost += max(hours_left - hours_before[day] + hours_before[since], 0.0)
        cost += network.day_costs[i, day]
        hours_left = network.hours_limit[i]
        since = day + 1
    return cost
