"""Large neighbourhood search: the MIP is solved on one part of the network at a time.

A neighbourhood is the nodes in use, and some unused ones near a pool that adds much to the gap.
Work is counted as branches times those unused nodes, and not in seconds, so that results repeat.
"""

import time
from dataclasses import dataclass

import numpy as np

from hangarplan.tasks.allocation.mip import MipOutcome, solve_on_arcs
from hangarplan.tasks.allocation.network import NO_SEGMENT, Network
from hangarplan.tasks.allocation.paths import Solution, gap_by_pool, recount, used_nodes
from hangarplan.tasks.allocation.reduced_costs import Arcs, node_reduced_costs
from hangarplan.tasks.allocation.stopping import OPTIMALITY_GAP, StoppingRule
from simulator.arrays import Floats, Ints

# The neighbourhoods share this much work.
_WORK = 200_000
# One neighbourhood may use this share of the work that is left.
_SHARE_OF_WORK = 0.15
# Solving the root of a MIP is counted as this many branches.
_ROOT_BRANCHES = 25
# The first neighbourhood has this many unused nodes.
_FIRST_SIZE = 200
# After a neighbourhood that brings no gain, the next is this many times larger. It is as many
# times smaller if the branches ran out.
_SIZE_FACTOR = 1.25
# With at most this many useful nodes, the search ends with the whole MIP, to try for a proof.
_WHOLE_MIP_NODES = 2_500
# The whole MIP gets this much work of its own.
_WHOLE_MIP_WORK = 8 * _WORK
# The days from the drawn pool that count as one unit of distance are drawn from this range.
_FEWEST_DAYS_PER_UNIT = 60
_MOST_DAYS_PER_UNIT = 240


@dataclass(frozen=True, eq=False)
class NeighbourhoodSearch:
    """The search on one network, guided by the relaxation's prices."""

    network: Network
    arcs: Arcs
    hourly: Floats  # the prices, by segment and skill
    bound: float  # the lower bound that those prices give
    rng: np.random.Generator
    deadline: float  # as `time.time` counts
    should_stop: StoppingRule

    def improve(self, solution: Solution, others: list[Solution]) -> tuple[Solution, float]:
        """Return a solution that is no worse, and a lower bound.

        Each neighbourhood favours the nearby nodes that the `others`, good solutions too, use.
        """
        network = self.network
        reduced_costs = node_reduced_costs(network, self.arcs)
        favoured = np.any([used_nodes(network, each) for each in [solution, *others]], axis=0)
        cost = recount(network, solution)
        size = _FIRST_SIZE
        work_done = 0
        while cost - self.bound > OPTIMALITY_GAP * cost:
            if self.should_stop(min(work_done / _WORK, 1)):
                break
            # A node whose reduced cost is above the gap is in no better solution.
            is_useful = ~used_nodes(network, solution) & (reduced_costs <= cost - self.bound)
            useful = np.flatnonzero(is_useful)
            is_second_half = work_done >= _WORK / 2
            if len(useful) <= 2 * size or (is_second_half and len(useful) <= _WHOLE_MIP_NODES):
                branches = _WHOLE_MIP_WORK // (len(useful) + 1) + 1
                outcome = self._solve(solution, cost, useful, OPTIMALITY_GAP / 2, branches)
                return outcome.solution, max(self.bound, min(outcome.bound, cost))
            if work_done >= _WORK:
                break

            distances = self._distances(solution, np.where(favoured, 0.0, reduced_costs)) - favoured
            nearest = useful[np.argsort(distances[useful])[:size]]
            branches = int(_SHARE_OF_WORK * (_WORK - work_done) / size) + 1
            outcome = self._solve(solution, cost, nearest, OPTIMALITY_GAP / 10, branches)
            work_done += (outcome.branches + _ROOT_BRANCHES) * size
            solution = outcome.solution
            last_cost = cost
            cost = recount(network, solution)
            if cost > (1 - OPTIMALITY_GAP) * last_cost:
                finished = outcome.branches < branches
                size = int(size * _SIZE_FACTOR if finished else size / _SIZE_FACTOR) + 1
        return solution, self.bound

    def _solve(
        self, solution: Solution, cost: float, more_nodes: Ints, relative_gap: float, branches: int
    ) -> MipOutcome:
        """Solve the MIP on the solution's own nodes and these others."""
        arcs = self.arcs
        inside = used_nodes(self.network, solution) | (self.network.nodes["segment"] == NO_SEGMENT)
        inside[more_nodes] = True
        could_improve = arcs.reduced_costs <= cost - self.bound
        return solve_on_arcs(
            self.network,
            arcs,
            inside[arcs.tails] & inside[arcs.heads] & could_improve,
            solution,
            gap=relative_gap * cost,
            seconds=self.deadline - time.time(),
            cancelled=lambda: self.should_stop(0),
            most_branches=branches,
        )

    def _distances(self, solution: Solution, reduced_costs: Floats) -> Floats:
        """Draw a pool by what it adds to the gap, and return each node's distance from it.

        The distance adds up reduced cost, not needing the pool's skill, days, and noise. The
        scales are drawn afresh each time, so that neighbourhoods differ.
        """
        nodes = self.network.nodes
        rng = self.rng
        gaps = gap_by_pool(self.network, solution, self.hourly).ravel()
        # The small number gives every pool a chance, even if none adds to the gap.
        weights = np.sqrt(gaps) + 1e-9
        pool = rng.choice(len(gaps), p=weights / weights.sum())
        segment, skill = divmod(pool, self.hourly.shape[1])
        in_segment = nodes["segment"] == segment
        days_away = np.abs(nodes["day"] - nodes["day"][in_segment].max(initial=0))

        typical_gap = np.sqrt(gaps[gaps > 0].mean() * gaps.max()) if gaps.any() else 1.0
        cost_per_unit = typical_gap * 2 ** rng.uniform(-3, 1)
        days_per_unit = rng.uniform(_FEWEST_DAYS_PER_UNIT, _MOST_DAYS_PER_UNIT)
        noise = rng.random(len(nodes)) / 2
        distances = reduced_costs / cost_per_unit + (self.network.hours[:, skill] == 0)
        distances += days_away / days_per_unit + noise
        return np.asarray(distances - in_segment / 2)
