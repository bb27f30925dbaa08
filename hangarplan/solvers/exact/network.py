"""The nodes and arcs that a plan near the lower bound can use, with each arc's cost by scenario.

As in `ga.paths`, a node is a check on a start day, and an arc is the interval between two nodes.
"""

from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ga.objective import CompiledObjective, Objective, RiskPrices
from ga.paths.arcs import ArcRow, Duals, WorkingDays, cost_arcs
from ga.paths.pricing import ROUNDING, Labels, cheapest_path, new_labels
from simulator.arrays import Floats, Ints
from simulator.schedule import NO_CHECK, Schedule

# This stands for the check of the node at which an aircraft's path begins.
SOURCE = -1
# This stands for the destination of an aircraft's final interval.
HORIZON = -1


class Node(NamedTuple):
    """One check of one aircraft on one working day, or else the aircraft's source."""

    aircraft: int
    check: int
    working_day: int


@dataclass(frozen=True, eq=False)
class Network:
    """The arcs among which the MIP chooses. Their ends are indices into `nodes`."""

    nodes: Ints  # a row for each node, with the fields of `Node`
    origins: Ints  # by arc
    destinations: Ints  # by arc; HORIZON for a final interval
    costs: Floats  # by arc and scenario


class _ArcsFrom(NamedTuple):
    """The arcs that are kept from one node."""

    origin: Node
    next_days: Ints  # the working days on which the next check may start
    may_be_last: bool  # whether the aircraft may instead fly on to the horizon


def network_within(
    objective: Objective, duals: Duals, slack: float, known: Schedule, most_arcs: int
) -> Network | None:
    """Return the arcs of `known`, and of every plan within `slack` of the bound at these duals.

    If they are more than `most_arcs`, return None.
    """
    compiled = objective.compiled(RiskPrices())
    labels = new_labels(compiled)
    single_scenarios = [
        duals._replace(hours_weights=weights, late_weights=weights)
        for weights in np.eye(len(compiled.length_set_of))
    ]
    index_of: dict[Node, int] = {}
    origins: list[int] = []
    destinations: list[int] = []
    costs: list[Floats] = []
    for i, starts in enumerate(known):
        for arcs in _arcs_within(compiled, duals, i, starts, slack, labels):
            origin = index_of.setdefault(arcs.origin, len(index_of))
            for working_day in arcs.next_days.tolist():
                destination = Node(i, arcs.origin.check + 1, working_day)
                origins.append(origin)
                destinations.append(index_of.setdefault(destination, len(index_of)))
            if arcs.may_be_last:
                origins.append(origin)
                destinations.append(HORIZON)
            by_scenario = [_costs_of(compiled, each, arcs, labels.row) for each in single_scenarios]
            costs.append(np.array(by_scenario).T)
        if len(origins) > most_arcs:
            return None
    return Network(
        nodes=np.array(list(index_of)),
        origins=np.array(origins),
        destinations=np.array(destinations),
        costs=np.concatenate(costs),
    )


def _arcs_within(
    objective: CompiledObjective, duals: Duals, i: int, starts: Ints, slack: float, labels: Labels
) -> list[_ArcsFrom]:
    """Return the arcs of aircraft i that are on `starts` or within `slack` of its cheapest path."""
    most_cost = cheapest_path(objective, duals, i, starts.copy(), slack, labels) + slack + ROUNDING
    near = np.argwhere(labels.cost_to + labels.cost_from <= most_cost).tolist()
    near_nodes = [Node(i, j, working_day) for j, working_day in near]
    known_days = objective.tables.worked_before[starts[starts != NO_CHECK]].tolist()
    known_path = [Node(i, SOURCE, 0), *(Node(i, j, day) for j, day in enumerate(known_days))]
    known_next = dict(pairwise(known_path))

    all_days = WorkingDays(0, len(labels.row.cost))
    # This is the least cost from each node on, with its own price. No check follows the last.
    cost_from = np.vstack([labels.cost_from + labels.prices, np.full(all_days.end, np.inf)])
    found = []
    for node in sorted({*known_path, *near_nodes}):
        budget = most_cost
        if node.check != SOURCE:
            budget -= labels.cost_to[node.check, node.working_day]
        costs, final_cost = _arc_costs(
            objective, duals, node, all_days, max(budget, 0.0), labels.row
        )
        is_kept = costs + cost_from[node.check + 1] <= budget
        if node in known_next:
            is_kept[known_next[node].working_day] = True
        may_be_last = bool(final_cost <= budget or node == known_path[-1])
        found.append(_ArcsFrom(node, np.flatnonzero(is_kept), may_be_last))
    return found


def _costs_of(objective: CompiledObjective, duals: Duals, arcs: _ArcsFrom, row: ArcRow) -> Floats:
    """Return the cost of each of these arcs, and last that of the final interval if it is one."""
    days = arcs.next_days
    wanted = WorkingDays(int(days[0]), int(days[-1]) + 1) if len(days) else WorkingDays(0, 0)
    costs, final_cost = _arc_costs(objective, duals, arcs.origin, wanted, np.inf, row)
    return np.append(costs[days], final_cost) if arcs.may_be_last else costs[days]


def _arc_costs(
    objective: CompiledObjective,
    duals: Duals,
    origin: Node,
    wanted: WorkingDays,
    budget: float,
    row: ArcRow,
) -> tuple[Floats, float]:
    """Return the cost of the arc to each working day, and that of flying on to the horizon.

    Days that `cost_arcs` leaves out have an infinite cost.
    """
    start = int(objective.tables.working_days[origin.working_day])
    first, end, final_cost, _ = cost_arcs(
        objective, duals, origin.aircraft, origin.check + 1, start, wanted, float(budget), row
    )
    costs = np.full(len(row.cost), np.inf)
    costs[first:end] = row.cost[first:end]
    return costs, final_cost
