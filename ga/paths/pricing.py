"""The cheapest paths of one aircraft over all start days.

This is the pricing problem of column generation, and the lower bounds rest on it.
"""

from typing import NamedTuple

import numpy as np

from ga.objective import CompiledObjective
from ga.paths.arcs import ArcRow, Duals, WorkingDays, cost_arcs, new_arc_row, node_price
from simulator.arrays import Floats, Ints
from simulator.compiling import inlined, kernel
from simulator.schedule import NO_CHECK

# Limits on a path's cost are widened by this, so that rounding cuts off no path that meets them.
ROUNDING = 1e-6


class Labels(NamedTuple):
    """The tables of a shortest-path search, by check and working day."""

    cost_to: Floats  # the least cost up to a node, its own price included
    cost_from: Floats  # the least cost from a node to the horizon, without its own price
    prices: Floats  # the price of each node whose `cost_from` is finite
    previous: Ints  # the working day of the check before, on the cheapest path to a node
    row: ArcRow


def new_labels(objective: CompiledObjective) -> Labels:
    """Return labels that can serve each aircraft in turn."""
    row = new_arc_row(objective)
    shape = (objective.longest.shape[1], len(row.cost))
    return Labels(
        cost_to=np.empty(shape),
        cost_from=np.empty(shape),
        prices=np.zeros(shape),
        previous=np.empty(shape, np.int32),
        row=row,
    )


@kernel
def cheapest_path(
    objective: CompiledObjective, duals: Duals, i: int, starts: Ints, slack: float, labels: Labels
) -> float:
    """Replace a legal path of aircraft i, `starts`, by the cheapest, and return its cost.

    With a positive `slack`, `cost_to` and `cost_from` add up to the cost of the best path through
    each node that comes within the slack of the cheapest, and to more for every other node.
    """
    tables = objective.tables
    cost_to = labels.cost_to
    row = labels.row
    all_days = WorkingDays(0, cost_to.shape[1])
    # No price is negative, so a known path's cost cuts off all that is dearer.
    best_cost = _path_cost(objective, duals, i, starts, row)
    best_cost += ROUNDING * (1 + best_cost)
    check_count = 0
    last_working_day = 0
    cost_to[:] = np.inf
    for j in range(tables.fleet[i].checks + 1):
        # Interval j leaves from check j - 1 on any day, or from the one source.
        for origin in range(all_days.end if j > 0 else 1):
            so_far = 0.0
            if j > 0:
                if cost_to[j - 1, origin] > best_cost + slack:
                    cost_to[j - 1, origin] = np.inf
                    continue
                cost_to[j - 1, origin] += node_price(objective, duals, i, j - 1, origin)
                so_far = cost_to[j - 1, origin]
            budget = best_cost + slack - so_far
            if budget < 0:
                continue
            first, end, final_cost, final_risk = cost_arcs(
                objective, duals, i, j, tables.working_days[origin], all_days, budget, row
            )
            total = so_far + final_cost + duals.lateness * final_risk
            if total < best_cost:
                best_cost = total
                check_count = j
                last_working_day = origin
            for target in range(first, end):
                total = so_far + row.cost[target] + duals.lateness * row.risk[target]
                if total < cost_to[j, target]:
                    cost_to[j, target] = total
                    labels.previous[j, target] = origin

    starts[:] = NO_CHECK
    for j in range(check_count - 1, -1, -1):
        starts[j] = tables.working_days[last_working_day]
        last_working_day = labels.previous[j, last_working_day]
    if slack > 0:
        _label_backwards(objective, duals, i, best_cost + slack + ROUNDING, labels)
    return best_cost


@inlined
def _path_cost(
    objective: CompiledObjective, duals: Duals, i: int, starts: Ints, row: ArcRow
) -> float:
    """Return the cost of one legal path, with the prices of its nodes and of its risk."""
    total = 0.0
    for j in range(len(starts) + 1):
        is_last = j == len(starts) or starts[j] == NO_CHECK
        previous_start = starts[j - 1] if j > 0 else 0
        working_day = 0 if is_last else objective.tables.worked_before[starts[j]]
        wanted = WorkingDays(working_day, working_day if is_last else working_day + 1)
        _, _, final_cost, final_risk = cost_arcs(
            objective, duals, i, j, previous_start, wanted, np.inf, row
        )
        if is_last:
            return total + final_cost + duals.lateness * final_risk
        total += row.cost[working_day] + duals.lateness * row.risk[working_day]
        total += node_price(objective, duals, i, j, working_day)
    return total


@inlined
def _label_backwards(
    objective: CompiledObjective, duals: Duals, i: int, most_cost: float, labels: Labels
) -> None:
    """Fill `cost_from` and `prices` for each node on a path that costs `most_cost` or less."""
    tables = objective.tables
    cost_to = labels.cost_to
    cost_from = labels.cost_from
    row = labels.row
    cost_from[:] = np.inf
    # These working days span the nodes of the following check that have been labelled.
    targets = WorkingDays(0, 0)
    for j in range(tables.fleet[i].checks - 1, -1, -1):
        first_labelled = cost_to.shape[1]
        end_labelled = 0
        for origin in range(cost_to.shape[1]):
            if cost_to[j, origin] > most_cost:
                continue
            budget = most_cost - cost_to[j, origin]
            first, end, final_cost, final_risk = cost_arcs(
                objective, duals, i, j + 1, tables.working_days[origin], targets, budget, row
            )
            least = final_cost + duals.lateness * final_risk
            for target in range(first, end):
                rest = labels.prices[j + 1, target] + cost_from[j + 1, target]
                least = min(least, row.cost[target] + duals.lateness * row.risk[target] + rest)
            if least <= budget:
                labels.prices[j, origin] = node_price(objective, duals, i, j, origin)
                cost_from[j, origin] = least
                first_labelled = min(first_labelled, origin)
                end_labelled = origin + 1
        targets = WorkingDays(first_labelled, end_labelled)
