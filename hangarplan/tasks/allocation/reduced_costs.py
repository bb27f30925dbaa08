"""The reduced cost of every arc at given prices, which tells the arcs that are worth trying."""

from typing import NamedTuple

import numpy as np

from hangarplan.tasks.allocation.network import Network, arc_cost, is_arc
from hangarplan.tasks.allocation.paths import (
    CheapestPaths,
    Prices,
    find_cheapest_paths,
    flat_prices,
    labour_price,
    new_cheapest_paths,
)
from simulator.arrays import Floats, Ints
from simulator.compiling import kernel


class Arcs(NamedTuple):
    """All the arcs of a network. Each goes from its tail node to its head node."""

    tails: Ints
    heads: Ints
    costs: Floats
    # A solution that uses an arc costs at least this much more than the prices' lower bound.
    reduced_costs: Floats


def priced_arcs(network: Network, hourly: Floats) -> Arcs:
    """List the arcs, with their reduced costs at these prices by segment and skill."""
    nodes = network.nodes
    prices = flat_prices(hourly)
    cheapest = new_cheapest_paths(network)
    find_cheapest_paths(network, prices, np.arange(len(network.sources) - 1), cheapest)
    most = int((nodes["next_stop"] - nodes["next_start"]).sum())
    arcs = Arcs(np.zeros(most, np.int64), np.zeros(most, np.int64), np.zeros(most), np.zeros(most))
    count = _fill_arcs(network, prices, cheapest, np.full(len(nodes), np.inf), arcs)
    return Arcs(
        tails=arcs.tails[:count],
        heads=arcs.heads[:count],
        costs=arcs.costs[:count],
        reduced_costs=arcs.reduced_costs[:count],
    )


def node_reduced_costs(network: Network, arcs: Arcs) -> Floats:
    """Return for each node the least reduced cost of an arc into it. A source's is infinite."""
    least = np.full(len(network.nodes), np.inf)
    np.minimum.at(least, arcs.heads, arcs.reduced_costs)
    return least


@kernel
def _fill_arcs(
    network: Network, prices: Prices, cheapest: CheapestPaths, cost_to_reach: Floats, arcs: Arcs
) -> int:
    """Compare the cheapest path through each arc with the cheapest of all, and count the arcs."""
    nodes = network.nodes
    count = 0
    for tail in range(len(nodes)):
        source = network.sources[nodes[tail].package]
        so_far = 0.0
        if tail > source:
            so_far = cost_to_reach[tail] + labour_price(network, network.capacity, prices, tail)
        for head in range(nodes[tail].next_start, nodes[tail].next_stop):
            if is_arc(nodes, tail, head):
                cost = arc_cost(network, tail, head)
                cost_to_reach[head] = min(cost_to_reach[head], so_far + cost)
                through_arc = so_far + cost + cheapest.cost_to_go[head]
                arcs.tails[count] = tail
                arcs.heads[count] = head
                arcs.costs[count] = cost
                arcs.reduced_costs[count] = through_arc - cheapest.cost_to_go[source]
                count += 1
    return count
