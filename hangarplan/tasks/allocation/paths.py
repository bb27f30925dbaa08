"""A package's path through the network: booking its hours, and finding the cheapest at a price."""

from typing import NamedTuple

import numpy as np
from scipy import sparse

from hangarplan.tasks.allocation.network import NO_SEGMENT, Network, arc_cost, is_arc
from simulator.arrays import Bools, Floats, Ints
from simulator.compiling import inlined, kernel, subroutine

# This stands where there is no node, such as after the last one of a path.
NO_NODE = -1
# Paths whose costs differ by less than this are equally cheap.
_TIE = 1e-9


class Solution(NamedTuple):
    """A path for each package, and the labour that they book."""

    # Following this from a package's source gives its path. It means nothing at other nodes.
    next_node: Ints
    load: Floats  # hours by segment and skill

    def copy(self) -> "Solution":
        """Return a solution that can be changed without changing this one."""
        return Solution(self.next_node.copy(), self.load.copy())


class Prices(NamedTuple):
    """What a path pays for its labour. An hour costs `weight` × `hourly`, and more in overload."""

    hourly: Floats  # by segment and skill
    # Unless `charges_extra`, each hour of load above capacity raises the price by this much, and
    # each hour below lowers it.
    slope: Floats
    weight: float
    # If this is set, hours above capacity cost the network's extra price instead.
    charges_extra: bool
    # The penalty forces a package out of this segment or, if it is negative, into it.
    penalised_segment: int = NO_SEGMENT
    penalty: float = 0.0


class CheapestPaths(NamedTuple):
    """The cheapest path from each node on, as `find_cheapest_path` leaves it."""

    cost_to_go: Floats  # the price of the node's labour, plus the least cost from there on
    next_node: Ints


def empty_solution(network: Network) -> Solution:
    """Return a solution in which no package has left its source."""
    next_node = np.full(len(network.nodes), NO_NODE, np.int32)
    return Solution(next_node, np.zeros_like(network.capacity))


def new_cheapest_paths(network: Network) -> CheapestPaths:
    """Return a buffer for `find_cheapest_path` to fill."""
    size = len(network.nodes)
    return CheapestPaths(np.zeros(size), np.full(size, NO_NODE, np.int32))


def flat_prices(hourly: Floats, *, charges_extra: bool = False) -> Prices:
    """Return prices that have no slope and no penalty."""
    return Prices(hourly, slope=np.zeros_like(hourly), weight=1.0, charges_extra=charges_extra)


def gap_by_pool(network: Network, solution: Solution, hourly: Floats) -> Floats:
    """Return what idle and extra hours cost above these prices' bound, by segment and skill."""
    overload = solution.load - network.capacity
    return np.where(overload > 0, (network.extra_prices - hourly) * overload, -hourly * overload)


def labour_matrix(network: Network, nodes: Ints) -> sparse.csc_array:
    """Return the hours that these nodes need, with a row for each pool and a column a node."""
    hours = network.hours[nodes]
    column, skill = np.nonzero(hours)
    pools = network.nodes["segment"][nodes][column] * hours.shape[1] + skill
    column_starts = np.searchsorted(column, np.arange(len(nodes) + 1))
    return sparse.csc_array(
        (hours[column, skill], pools, column_starts), shape=(network.capacity.size, len(nodes))
    )


def predecessors(network: Network, next_node: Ints) -> Ints:
    """Return the node before each node on its path. A source or an unused node has NO_NODE."""
    previous = np.full(len(network.nodes), NO_NODE, np.int32)
    _fill_predecessors(network, next_node, previous)
    return previous


def used_nodes(network: Network, solution: Solution) -> Bools:
    """Tell for each node whether the solution does an occurrence there."""
    return np.asarray(predecessors(network, solution.next_node) != NO_NODE)


@inlined
def is_used(network: Network, solution: Solution, wanted: int) -> bool:
    """Tell whether one node is on its package's path."""
    node = network.sources[network.nodes[wanted].package]
    while node != NO_NODE and node < wanted:
        node = solution.next_node[node]
    return bool(node == wanted)


@inlined
def book(network: Network, solution: Solution, package: int) -> float:
    """Add a package's path to the load. Return the change in cost, extra hours included."""
    return _change_load(network, solution, package, 1.0)


@inlined
def unbook(network: Network, solution: Solution, package: int) -> float:
    """Take a package's path off the load. Return the change in cost, extra hours included."""
    return _change_load(network, solution, package, -1.0)


@subroutine
def _change_load(network: Network, solution: Solution, package: int, sign: float) -> float:
    tail = network.sources[package]
    cost_change = 0.0
    while solution.next_node[tail] != NO_NODE:
        head = solution.next_node[tail]
        segment = network.nodes[head].segment
        cost_change += sign * arc_cost(network, tail, head)
        for skill in range(solution.load.shape[1]):
            hours = sign * network.hours[head, skill]
            overload = solution.load[segment, skill] - network.capacity[segment, skill]
            more_extra = max(overload + hours, 0.0) - max(overload, 0.0)
            cost_change += network.extra_prices[segment, skill] * more_extra
            solution.load[segment, skill] += hours
        tail = head
    return cost_change


@inlined
def labour_price(network: Network, load: Floats, prices: Prices, node: int) -> float:
    """Return what a node pays to add its hours to the load."""
    segment = network.nodes[node].segment
    total = prices.penalty if segment == prices.penalised_segment else 0.0
    for skill in range(load.shape[1]):
        hours = network.hours[node, skill]
        if hours > 0:
            overload = load[segment, skill] - network.capacity[segment, skill]
            price = prices.weight * prices.hourly[segment, skill]
            extra_price = network.extra_prices[segment, skill]
            if prices.charges_extra:
                extra_hours = min(max(overload + hours, 0.0), hours)
                total += hours * price + (extra_price - price) * extra_hours
            else:
                price += prices.slope[segment, skill] * (overload + hours / 2)
                total += hours * min(max(price, 0.0), extra_price)
    return float(total)


@subroutine
def find_cheapest_path(
    network: Network, load: Floats, prices: Prices, package: int, cheapest: CheapestPaths
) -> float:
    """Fill `cheapest` at the package's nodes, and return the cost of its cheapest path.

    Of equal paths the latest wins. For a one-off, which is urgent, the earliest does.
    """
    nodes = network.nodes
    source = network.sources[package]
    is_one_off = network.day_costs[package, 0] == 0
    least_gain = -_TIE if is_one_off else _TIE
    for tail in range(network.sources[package + 1] - 1, source - 1, -1):
        best_head = NO_NODE
        best_cost = np.inf
        for head in range(nodes[tail].next_stop - 1, nodes[tail].next_start - 1, -1):
            cost = arc_cost(network, tail, head) + cheapest.cost_to_go[head]
            if cost < best_cost - least_gain and is_arc(nodes, tail, head):
                best_head = head
                best_cost = cost
        cheapest.next_node[tail] = best_head
        cheapest.cost_to_go[tail] = 0.0 if best_head == NO_NODE else best_cost
        if tail > source:
            cheapest.cost_to_go[tail] += labour_price(network, load, prices, tail)
    return float(cheapest.cost_to_go[source])


@kernel
def find_cheapest_paths(
    network: Network, prices: Prices, packages: Ints, cheapest: CheapestPaths
) -> None:
    """Fill `cheapest` for these packages. The prices must be flat, as no load is counted."""
    for package in packages:
        find_cheapest_path(network, network.capacity, prices, package, cheapest)


@inlined
def copy_path(network: Network, package: int, copy_from: Ints, copy_to: Ints) -> None:
    """Copy a package's path from one array of next nodes to another."""
    node = network.sources[package]
    while node != NO_NODE:
        copy_to[node] = copy_from[node]
        node = copy_from[node]


@kernel
def reroute(
    network: Network, solution: Solution, prices: Prices, packages: Ints, cheapest: CheapestPaths
) -> None:
    """Move each package in turn to its cheapest path, given the load of the others."""
    for package in packages:
        unbook(network, solution, package)
        find_cheapest_path(network, solution.load, prices, package, cheapest)
        copy_path(network, package, cheapest.next_node, solution.next_node)
        book(network, solution, package)


@kernel
def recount(network: Network, solution: Solution) -> float:
    """Add up the solution's load afresh from its paths, and return its cost."""
    solution.load[:] = 0.0
    cost = 0.0
    for package in range(len(network.sources) - 1):
        cost += book(network, solution, package)
    return cost


@kernel
def _fill_predecessors(network: Network, next_node: Ints, previous: Ints) -> None:
    for package in range(len(network.sources) - 1):
        node = network.sources[package]
        while next_node[node] != NO_NODE:
            previous[next_node[node]] = node
            node = next_node[node]
