"""The moves that the annealing tries, which are drawn where a solution is far from its bound.

A move reroutes a few packages that compete for one pool. A package's *regret* is how much more its
path costs, at the relaxation's prices, than its cheapest path would.
"""

from typing import NamedTuple

import numpy as np

from hangarplan.tasks.allocation.network import AllocationProblem, Network, arc_cost
from hangarplan.tasks.allocation.paths import (
    NO_NODE,
    CheapestPaths,
    Solution,
    find_cheapest_paths,
    flat_prices,
    gap_by_pool,
    is_used,
    new_cheapest_paths,
)
from hangarplan.tasks.allocation.reduced_costs import Arcs, node_reduced_costs
from simulator.arrays import Floats, Ints, Records
from simulator.compiling import inlined, kernel

_MOVE = np.dtype(
    [
        ("pool", "i8"),
        # The move begins with the package of this node. With NO_NODE, that one is drawn too.
        ("node", "i8"),
        # The move might take this much off the gap.
        ("gain", "f8"),
    ]
)
# A pool that is exactly full is worth a try, as if it left this many hours idle.
_EXPLORATION_HOURS = 0.005
# A smaller regret than this is only the rounding of sums.
_LEAST_REGRET = 1e-6
# This stands for the pool of a node that needs no labour.
_NO_POOL = -1


class Neighbours(NamedTuple):
    """For each pool, the nodes that need its hours, with the least reduced cost first."""

    starts: Ints  # each pool's first place in `nodes`, and then the length of `nodes`
    nodes: Ints


class MoveSampler:
    """Draws moves, with a preference for those that might gain most."""

    def __init__(
        self, problem: AllocationProblem, hourly: Floats, arcs: Arcs, rng: np.random.Generator
    ) -> None:
        network = problem.network
        self.neighbours = _neighbours(problem, arcs)
        self._problem = problem
        self._hourly = hourly
        self._rng = rng
        self._cheapest = new_cheapest_paths(network)
        find_cheapest_paths(network, flat_prices(hourly), problem.flexible, self._cheapest)
        self._buffer = np.zeros(len(network.nodes), _MOVE)

    def draw(self, network: Network, solution: Solution, count: int) -> Records:
        """Return `count` moves, or none if nothing could gain. `network` may have eased prices."""
        found = _fill_regret_moves(
            network, solution, self._hourly, self._cheapest, self._problem.flexible, self._buffer
        )
        moves = np.concatenate([self._pool_moves(network, solution), self._buffer[:found]])
        if not len(moves):
            return moves
        weights = np.sqrt(moves["gain"])
        return moves[np.sort(self._rng.choice(len(moves), count, p=weights / weights.sum()))]

    def _pool_moves(self, network: Network, solution: Solution) -> Records:
        """Return a move for each pool that is overloaded, or has a price on its hours."""
        exploration = _EXPLORATION_HOURS * self._hourly.clip(0, self._problem.rates)
        gains = (gap_by_pool(network, solution, self._hourly) + exploration).ravel()
        has_neighbours = np.diff(self.neighbours.starts) > 0
        pools = np.flatnonzero((gains != 0) & has_neighbours)
        moves = np.zeros(len(pools), _MOVE)
        moves["pool"] = pools
        moves["node"] = NO_NODE
        moves["gain"] = gains[pools]
        return moves


def _neighbours(problem: AllocationProblem, arcs: Arcs) -> Neighbours:
    network = problem.network
    reduced_costs = node_reduced_costs(network, arcs)
    is_flexible = np.isin(network.nodes["package"], problem.flexible)
    movable = np.flatnonzero(np.isfinite(reduced_costs) & is_flexible)
    movable = movable[np.argsort(reduced_costs[movable], kind="stable")]
    place, skill = np.nonzero(network.hours[movable])
    nodes = movable[place]
    pools = network.nodes["segment"][nodes] * network.capacity.shape[1] + skill
    by_pool = np.argsort(pools, kind="stable")
    starts = np.searchsorted(pools[by_pool], np.arange(network.capacity.size + 1))
    return Neighbours(starts, nodes[by_pool])


@kernel
def _fill_regret_moves(
    network: Network,
    solution: Solution,
    hourly: Floats,
    cheapest: CheapestPaths,
    packages: Ints,
    moves: Records,
) -> int:
    """List a move for each node that a package with a regret would rather use, and count them."""
    count = 0
    for package in packages:
        regret = _regret(network, solution, hourly, cheapest, package)
        node = cheapest.next_node[network.sources[package]]
        while regret > _LEAST_REGRET and node != NO_NODE and count < len(moves):
            pool = _tightest_pool(network, solution, node)
            if pool != _NO_POOL and not is_used(network, solution, node):
                moves[count].pool = pool
                moves[count].node = node
                moves[count].gain = regret / 2
                count += 1
            node = cheapest.next_node[node]
    return count


@inlined
def _regret(
    network: Network, solution: Solution, hourly: Floats, cheapest: CheapestPaths, package: int
) -> float:
    tail = network.sources[package]
    regret = -cheapest.cost_to_go[tail]
    while solution.next_node[tail] != NO_NODE:
        head = solution.next_node[tail]
        segment = network.nodes[head].segment
        regret += arc_cost(network, tail, head)
        for skill in range(hourly.shape[1]):
            regret += hourly[segment, skill] * network.hours[head, skill]
        tail = head
    return float(regret)


@inlined
def _tightest_pool(network: Network, solution: Solution, node: int) -> int:
    """Return the pool that the node's hours would overload most, or leave the least room in."""
    segment = network.nodes[node].segment
    skill_count = solution.load.shape[1]
    pool = _NO_POOL
    largest_overload = -np.inf
    for skill in range(skill_count):
        hours = network.hours[node, skill]
        overload = solution.load[segment, skill] + hours - network.capacity[segment, skill]
        if hours > 0 and overload > largest_overload:
            pool = segment * skill_count + skill
            largest_overload = overload
    return pool
