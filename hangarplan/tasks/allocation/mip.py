"""The model of Appendix B as a MIP, in which one unit flows along each package's arcs."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from scipy import sparse

from hangarplan.common.highs import UNLIMITED, Highs, load_model, require_integers, solve_mip
from hangarplan.tasks.allocation.network import NO_SEGMENT, Network
from hangarplan.tasks.allocation.paths import (
    NO_NODE,
    Solution,
    labour_matrix,
    predecessors,
    recount,
)
from hangarplan.tasks.allocation.reduced_costs import Arcs
from simulator.arrays import Bools, Floats

_OPTIONS = {
    # The starting solution is better than these heuristics would find.
    "mip_heuristic_run_rins": False,
    "mip_heuristic_run_rens": False,
    "mip_heuristic_run_root_reduced_cost": False,
    # Strong branching is slow, so pseudocosts are trusted after one trial.
    "mip_pscost_minreliable": 1,
}


class MipOutcome(NamedTuple):
    """The best solution that is known after a run of the MIP."""

    solution: Solution
    bound: float  # a lower bound on all solutions that keep to the allowed arcs
    branches: int = 0  # the nodes of the branch-and-bound tree that were searched


def solve_on_arcs(
    network: Network,
    arcs: Arcs,
    allowed: Bools,
    start: Solution,
    *,
    gap: float,
    seconds: float,
    cancelled: Callable[[], bool],
    most_branches: int = UNLIMITED,
) -> MipOutcome:
    """Look for a better solution than `start`, on the allowed arcs and those that it uses.

    The search stops at an absolute `gap`, in cost. Unlike `seconds`, `most_branches` stops it at
    the same place each time.
    """
    used = predecessors(network, start.next_node)[arcs.heads] == arcs.tails
    package = network.nodes["package"][arcs.tails]
    can_change = np.zeros(len(network.sources), np.bool_)
    can_change[package[allowed & ~used]] = True
    in_model = can_change[package] & (allowed | used)
    start_cost = recount(network, start)
    if not in_model.any():
        return MipOutcome(start, start_cost)

    # The packages that cannot change stay out of the model, and keep their hours and their cost.
    freed_hours = labour_matrix(network, arcs.heads[in_model & used]).sum(1)
    room = (network.capacity - start.load).ravel() + freed_hours
    fixed_cost = float(arcs.costs[used & ~in_model].sum())
    highs = _flow_model(network, arcs, in_model, room, fixed_cost)
    arc_count = int(in_model.sum())
    highs.setSolution(arc_count, np.arange(arc_count), used[in_model].astype(float))
    result = solve_mip(
        highs,
        gap=gap,
        seconds=seconds,
        cancelled=cancelled,
        max_nodes=most_branches,
        options=_OPTIONS,
    )
    if result.values is None:
        return MipOutcome(start, result.bound, result.nodes)

    taken = np.flatnonzero(in_model)[result.values[:arc_count] > 0.5]
    found = start.copy()
    found.next_node[arcs.heads[taken]] = NO_NODE
    found.next_node[arcs.tails[taken]] = arcs.heads[taken]
    best = found if recount(network, found) < start_cost else start
    return MipOutcome(best, result.bound, result.nodes)


def _flow_model(
    network: Network, arcs: Arcs, in_model: Bools, room: Floats, fixed_cost: float
) -> Highs:
    """Build the MIP. `room` has the free hours of each pool.

    The columns are a binary for each arc, and then the extra hours of each pool that could be
    overloaded. The rows are the flow at each node that has arcs, and then the hours of those pools.
    """
    nodes = network.nodes
    tails = arcs.tails[in_model]
    heads = arcs.heads[in_model]
    arc_columns = np.arange(len(tails))

    # What leaves a node, less what enters it, is 1 at a source and 0 elsewhere. The last node of a
    # path has no such row.
    continues = (nodes["next_start"] < nodes["next_stop"])[heads]
    row_nodes, rows = np.unique(np.concatenate([tails, heads[continues]]), return_inverse=True)
    columns = np.concatenate([arc_columns, arc_columns[continues]])
    signs = np.repeat([1.0, -1.0], [len(tails), continues.sum()])
    flow = sparse.csr_array((signs, (rows, columns)))
    supply = (nodes["segment"][row_nodes] == NO_SEGMENT).astype(float)

    labour = labour_matrix(network, heads).tocsr()
    pools = np.flatnonzero(labour.sum(1) > room)
    blocks = [[flow, None], [labour[pools], -sparse.eye_array(len(pools))]]
    highs = load_model(
        sparse.block_array(blocks, format="csc"),
        costs=np.concatenate([arcs.costs[in_model], network.extra_prices.ravel()[pools]]),
        column_upper=np.repeat([1.0, np.inf], [len(tails), len(pools)]),
        row_lower=np.concatenate([supply, np.full(len(pools), -np.inf)]),
        row_upper=np.concatenate([supply, room[pools]]),
        offset=fixed_cost,
    )
    require_integers(highs, arc_columns)
    return highs
