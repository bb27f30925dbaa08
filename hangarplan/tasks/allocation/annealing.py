"""Simulated annealing by ruin and recreate.

A move takes a few packages that compete for one pool off their paths, and gives each a new one.
Overload is cheap at first and gets dearer while it stays, so that the cheap cures are found first.
"""

import math
from typing import NamedTuple

import numpy as np

from hangarplan.tasks.allocation.annealing_moves import MoveSampler, Neighbours
from hangarplan.tasks.allocation.network import AllocationProblem, Network
from hangarplan.tasks.allocation.paths import (
    NO_NODE,
    CheapestPaths,
    Prices,
    Solution,
    book,
    copy_path,
    find_cheapest_path,
    is_used,
    new_cheapest_paths,
    recount,
    unbook,
)
from hangarplan.tasks.allocation.pricing import PRICE_FLOOR
from hangarplan.tasks.allocation.reduced_costs import Arcs
from hangarplan.tasks.allocation.stopping import StoppingRule
from simulator.arrays import Bools, Floats, Ints, Record, Records
from simulator.compiling import inlined, kernel
from simulator.rng import below, uniform

# The moves come in this many batches. Each has its own temperature and prices of overload.
_BATCHES = 100
# In this many last batches, overload gets dearer faster, and the best solution is kept.
_CLOSING_BATCHES = 20
# In this many last batches, overload has its true price.
_TRUE_PRICE_BATCHES = 2
# The last batch has this temperature. Temperatures are in hours at the going price of overload.
_LAST_TEMPERATURE = 0.0002

# An hour of overload costs the relaxation's price plus a surcharge, which starts at this share of
# that price.
_FIRST_SURCHARGE = 0.1
# Each batch multiplies the surcharge by the first of these if the pool is overloaded, and else by
# the second. A closing batch multiplies it by the third as well.
_SURCHARGE_RISE = 1.35
_SURCHARGE_FALL = 0.97
_CLOSING_RISE = 1.5

# A move reroutes at most this many packages.
_MOST_RUINED = 5
# A neighbour is drawn up to this many times, to find one that is in or out of the pool as wanted.
_MOST_DRAWS = 6
# In this share of moves, the first package is forced into the segment, or out of it.
_FORCED_SHARE = 0.3
# This penalty forces it.
_FORCING_PENALTY = 1e6
# A smaller overload or rise in cost than this is only the rounding of sums.
_ROUNDING = 1e-9


class _Buffers(NamedTuple):
    """The memory that the compiled loop works in."""

    cheapest: CheapestPaths
    old_next_node: Ints  # the ruined packages' paths before the move
    ruined: Ints  # the packages that the move reroutes
    was_in_segment: Bools  # for each of those, whether its drawn node was in use
    rng: Ints  # the state of the compiled random generator


class Annealer:
    """Improves solutions of one problem, guided by the relaxation's prices `hourly`."""

    def __init__(
        self, problem: AllocationProblem, hourly: Floats, arcs: Arcs, rng: np.random.Generator
    ) -> None:
        network = problem.network
        self._problem = problem
        self._hourly = hourly
        self._sampler = MoveSampler(problem, hourly, arcs, rng)
        self._buffers = _Buffers(
            cheapest=new_cheapest_paths(network),
            old_next_node=np.zeros(len(network.nodes), np.int32),
            ruined=np.zeros(_MOST_RUINED, np.int64),
            was_in_segment=np.zeros(_MOST_RUINED, np.bool_),
            rng=rng.integers(2**63, size=1),
        )

    def improve(
        self, start: Solution, move_count: int, first_temperature: float, should_stop: StoppingRule
    ) -> Solution:
        """Anneal a copy of `start`, and return a solution that is no worse."""
        network = self._problem.network
        solution = start.copy()
        best = start.copy()
        best_cost = recount(network, solution)
        least_surcharge = _FIRST_SURCHARGE * (self._hourly + PRICE_FLOOR * self._problem.rates)
        surcharge = least_surcharge
        temperatures = np.geomspace(first_temperature, _LAST_TEMPERATURE, _BATCHES)
        for batch, temperature in enumerate(temperatures):
            batches_left = _BATCHES - batch
            is_closing = batches_left <= _CLOSING_BATCHES
            is_overloaded = solution.load > network.capacity + _ROUNDING
            surcharge = surcharge * np.where(is_overloaded, _SURCHARGE_RISE, _SURCHARGE_FALL)
            if is_closing:
                surcharge = surcharge * _CLOSING_RISE
            surcharge = np.clip(surcharge, least_surcharge, network.extra_prices)
            eased = self._eased(surcharge) if batches_left > _TRUE_PRICE_BATCHES else network

            moves = self._sampler.draw(eased, solution, move_count // _BATCHES + 1)
            stops = not len(moves) or should_stop(batch / _BATCHES)
            if not stops:
                neighbours = self._sampler.neighbours
                _anneal(
                    eased, solution, self._hourly, neighbours, moves, temperature, self._buffers
                )
            if stops or is_closing:
                cost = recount(network, solution)
                if cost < best_cost:
                    best = solution.copy()
                    best_cost = cost
            if stops:
                break
        return best

    def _eased(self, surcharge: Floats) -> Network:
        """Return the network with overload at the relaxation's prices plus the surcharge."""
        network = self._problem.network
        extra_prices = np.minimum(self._hourly + surcharge, network.extra_prices)
        return network._replace(extra_prices=extra_prices)


@kernel
def _anneal(
    network: Network,
    solution: Solution,
    hourly: Floats,
    neighbours: Neighbours,
    moves: Records,
    temperature: float,
    buffers: _Buffers,
) -> None:
    """Make each move, and undo it unless the Metropolis rule accepts its change in cost."""
    ruined = buffers.ruined
    for number in range(len(moves)):
        segment, skill = divmod(moves[number].pool, solution.load.shape[1])
        count = _choose_packages(network, solution, neighbours, moves[number], buffers)
        cost_change = 0.0
        for place in range(count):
            copy_path(network, ruined[place], solution.next_node, buffers.old_next_node)
            cost_change += unbook(network, solution, ruined[place])

        is_forced = uniform(buffers.rng) < _FORCED_SHARE
        for place in range(count):
            # Those that come back first leave room for the rest, by paying a random share of the
            # relaxation's prices.
            weight = uniform(buffers.rng)
            if place == count - 1:
                weight = 0.0
            penalty = 0.0
            if is_forced and place == 0:
                penalty = _FORCING_PENALTY if buffers.was_in_segment[place] else -_FORCING_PENALTY
            prices = Prices(
                hourly=hourly,
                slope=hourly,  # This is unused, but compiled code cannot make an array of zeros.
                weight=weight,
                charges_extra=True,
                penalised_segment=segment,
                penalty=penalty,
            )
            find_cheapest_path(network, solution.load, prices, ruined[place], buffers.cheapest)
            copy_path(network, ruined[place], buffers.cheapest.next_node, solution.next_node)
            cost_change += book(network, solution, ruined[place])

        temperature_in_cost = temperature * network.extra_prices[segment, skill]
        if cost_change > _ROUNDING - temperature_in_cost * math.log(1 - uniform(buffers.rng)):
            for place in range(count):
                unbook(network, solution, ruined[place])
                copy_path(network, ruined[place], buffers.old_next_node, solution.next_node)
                book(network, solution, ruined[place])


@inlined
def _choose_packages(
    network: Network, solution: Solution, neighbours: Neighbours, move: Record, buffers: _Buffers
) -> int:
    """Fill `buffers.ruined`, and return how many packages it holds.

    They are by turns one that could come into the move's pool, and one that could make room there.
    """
    count = 0
    for turn in range(2 + below(buffers.rng, _MOST_RUINED - 1)):
        node = move.node
        if turn > 0 or node == NO_NODE:
            in_use = turn % 2 == 1
            node = _draw_neighbour(network, solution, neighbours, move.pool, in_use, buffers.rng)
        package = network.nodes[node].package
        is_new = True
        for earlier in range(count):
            if buffers.ruined[earlier] == package:
                is_new = False
        if is_new:
            buffers.ruined[count] = package
            buffers.was_in_segment[count] = is_used(network, solution, node)
            count += 1
    return count


@inlined
def _draw_neighbour(
    network: Network, solution: Solution, neighbours: Neighbours, pool: int, in_use: bool, rng: Ints
) -> int:
    """Draw a node that needs the pool's hours: if possible one that is in use, or not, as asked."""
    start = neighbours.starts[pool]
    size = neighbours.starts[pool + 1] - start
    node = NO_NODE
    for _ in range(_MOST_DRAWS):
        # Cubing the draw favours the first nodes, which have the least reduced costs.
        node = neighbours.nodes[start + int(size * uniform(rng) ** 3)]
        if is_used(network, solution, node) == in_use:
            break
    return node
