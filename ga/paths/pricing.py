"""The cheapest paths of one aircraft among all that there are. Lower bounds rest on this."""

from typing import NamedTuple

import numpy as np

from ga.objective import Costing
from ga.paths.arcs import Duals, Row, fill_row, node_price
from simulator.arrays import Floats, Ints
from simulator.compiling import inlined, kernel
from simulator.schedule import NO_CHECK

_ROUNDING = 1e-6


class Labels(NamedTuple):
    """Tables by check and working day."""

    reach: Floats  # the least cost up to a node, its own price included
    onward: Floats  # the least cost from it
    prices: Floats  # of the nodes that have a cost onward
    previous: Ints
    row: Row


def new_labels(costing: Costing) -> Labels:
    tables = costing.tables
    shape = costing.longest.shape[1], int(tables.worked_before[tables.horizon])
    row = Row(np.empty(shape[1]), np.empty(shape[1]))
    return Labels(np.empty(shape), np.empty(shape), np.zeros(shape), np.empty(shape, np.int32), row)


@kernel
def cheapest_path(
    costing: Costing, duals: Duals, i: int, starts: Ints, slack: float, labels: Labels
) -> float:
    """Replace a legal path, `starts`, by the cheapest, and give its cost.

    With any slack, `reach` and `onward` add up to the cost of the best path through each node that
    comes within that of the cheapest, and to more than that for every other node.
    """
    tables, reach, row = costing.tables, labels.reach, labels.row
    checks, slots = tables.fleet[i].checks, reach.shape[1]
    # No price is negative, so a known path's cost cuts off all that is dearer.
    best = _path_cost(costing, duals, i, starts, row)
    best += _ROUNDING * (1 + best)
    last_check, last_slot = -1, 0
    reach[:] = np.inf
    for j in range(checks + 1):
        for slot in range(slots if j else 1):
            so_far = 0.0
            if j:
                if reach[j - 1, slot] > best + slack:
                    reach[j - 1, slot] = np.inf
                    continue
                reach[j - 1, slot] += node_price(costing, duals, i, j - 1, slot)
                so_far = reach[j - 1, slot]
            budget = best + slack - so_far
            if budget < 0:
                continue
            node = i, j, int(tables.working_days[slot])
            low, high, cost, risk = fill_row(costing, duals, node, (0, slots), budget, row)
            if so_far + cost + duals.lateness * risk < best:
                best, last_check, last_slot = so_far + cost + duals.lateness * risk, j - 1, slot
            for target in range(low, high):
                total = so_far + row.cost[target] + duals.lateness * row.risk[target]
                if total < reach[j, target]:
                    reach[j, target], labels.previous[j, target] = total, slot

    starts[:] = NO_CHECK
    for j in range(last_check, -1, -1):
        starts[j], last_slot = tables.working_days[last_slot], labels.previous[j, last_slot]
    if slack > 0:
        _look_back(costing, duals, i, best + slack + _ROUNDING, labels)
    return best


@inlined
def _path_cost(costing: Costing, duals: Duals, i: int, starts: Ints, row: Row) -> float:
    total, before = 0.0, 0
    for j in range(len(starts) + 1):
        last = j == len(starts) or starts[j] == NO_CHECK
        slot = 0 if last else int(costing.tables.worked_before[starts[j]])
        wanted = slot, slot + (not last)
        _, _, cost, risk = fill_row(costing, duals, (i, j, before), wanted, np.inf, row)
        if last:
            return total + cost + duals.lateness * risk
        total += row.cost[slot] + duals.lateness * row.risk[slot]
        total += node_price(costing, duals, i, j, slot)
        before = int(starts[j])
    return total


@inlined
def _look_back(costing: Costing, duals: Duals, i: int, most: float, labels: Labels) -> None:
    reach, onward, row = labels.reach, labels.onward, labels.row
    onward[:] = np.inf
    wanted = 0, 0
    for j in range(costing.tables.fleet[i].checks - 1, -1, -1):
        first, last = reach.shape[1], 0
        for slot in range(reach.shape[1]):
            if reach[j, slot] > most:
                continue
            node, budget = (i, j + 1, int(costing.tables.working_days[slot])), most - reach[j, slot]
            low, high, cost, risk = fill_row(costing, duals, node, wanted, budget, row)
            least = cost + duals.lateness * risk
            for target in range(low, high):
                rest = labels.prices[j + 1, target] + onward[j + 1, target]
                least = min(least, row.cost[target] + duals.lateness * row.risk[target] + rest)
            if least <= budget:
                labels.prices[j, slot] = node_price(costing, duals, i, j, slot)
                onward[j, slot], first, last = least, min(first, slot), slot + 1
        wanted = first, last
