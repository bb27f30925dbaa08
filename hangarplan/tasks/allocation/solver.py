"""From tasks and checks to an allocation: the paper's heuristic, a lower bound, and the search."""

import math
import time
from collections.abc import Callable
from dataclasses import replace
from functools import cached_property

import numpy as np

from hangarplan.common import defaults
from hangarplan.common.progress import Progress, Watcher
from hangarplan.tasks.allocation.annealing import Annealer
from hangarplan.tasks.allocation.mip import solve_on_arcs
from hangarplan.tasks.allocation.neighbourhood_search import NeighbourhoodSearch
from hangarplan.tasks.allocation.network import (
    AllocationProblem,
    Network,
    build_problem,
    interval_costs,
)
from hangarplan.tasks.allocation.paths import (
    NO_NODE,
    Solution,
    flat_prices,
    new_cheapest_paths,
    predecessors,
    recount,
    reroute,
    used_nodes,
)
from hangarplan.tasks.allocation.pricing import rough_prices
from hangarplan.tasks.allocation.reduced_costs import Arcs, priced_arcs
from hangarplan.tasks.allocation.relaxation import Relaxation
from hangarplan.tasks.allocation.result import (
    LEAST_EXTRA_HOURS,
    AllocationResult,
    Missed,
    Occurrences,
    Status,
)
from hangarplan.tasks.allocation.stopping import OPTIMALITY_GAP, StoppingRule
from hangarplan.tasks.allocation.tightening import tightened
from hangarplan.tasks.allocation.worst_fit import worst_fit
from hangarplan.tasks.segments import Timetable
from hangarplan.tasks.settings import TaskSettings
from hangarplan.tasks.task_list import TaskList
from simulator.arrays import Floats

# One annealing makes this many moves, within the two limits below for each package with a choice.
_USUAL_MOVES = 120_000
_FEWEST_MOVES_PER_PACKAGE = 7
_MOST_MOVES_PER_PACKAGE = 500
# A case is small if at most this many packages have a choice. One misplaced package is a large
# share of a small case's cost, so those get more work.
_SMALL_CASE_PACKAGES = 5_000
# A small case is annealed once from each of these temperatures, and a large one from the first.
_FIRST_TEMPERATURES = (0.006, 0.02, 0.06) * 3
# With more arcs than this, HiGHS overruns its time limit and proves nothing.
_MOST_ARCS = 150_000
# Costs that differ by less than this, absolutely or as a share, are equal.
_SAME_COST = 1e-9
# A bound that is this near the cost, beyond that share, is reported as the cost.
_SAME_BOUND = 1e-7


def allocate_tasks(
    tasks: TaskList,
    timetable: Timetable,
    settings: TaskSettings,
    *,
    watch: Watcher,
    cancelled: Callable[[], bool],
) -> AllocationResult:
    """Give each occurrence a segment by the settings' method, and bound the least possible cost.

    If time runs out or `cancelled` answers True, the best allocation so far is returned.
    """
    problem = build_problem(tasks, timetable, settings.extra_hour_cost)
    heuristic = worst_fit(problem.network, timetable.problem.calendar.horizon)
    search = _Search(problem, heuristic, settings, watch, cancelled)
    if len(problem.flexible):
        search.find_bound()
    if settings.method != "wfd":
        search.improve()
    if settings.method == "exact":
        search.prove()
    heuristic_cost = recount(problem.network, heuristic)
    return _result(problem, search.best, search.bound, heuristic_cost, search.status)


class _Search:
    """The best solution and lower bound so far, and the stages that improve them, in order."""

    def __init__(
        self,
        problem: AllocationProblem,
        start: Solution,
        settings: TaskSettings,
        watch: Watcher,
        cancelled: Callable[[], bool],
    ) -> None:
        self._network = tightened(problem.network)
        self._problem = replace(problem, network=self._network)
        default_seconds = defaults.EXACT_SECONDS if settings.method == "exact" else math.inf
        self._deadline = time.time() + (settings.time_limit or default_seconds)
        self._rng = np.random.default_rng(settings.seed)
        self._watch = watch
        self._cancelled = cancelled
        self.best = start.copy()
        self._best_cost = recount(self._network, self.best)
        # This holds if no package has a choice. Otherwise `find_bound` replaces it.
        self.bound = self._best_cost

    @property
    def status(self) -> Status:
        if self._gap_is_within(OPTIMALITY_GAP):
            return "optimal"
        if self._cancelled():
            return "interrupted"
        return "timed_out" if time.time() >= self._deadline else "feasible"

    def find_bound(self) -> None:
        """Price the hours roughly, and solve the relaxation from there."""
        self._priced_solution = self.best.copy()
        should_stop = self._stage("Pricing the hours")
        hourly = rough_prices(self._problem, self._priced_solution, self._rng, should_stop)
        self._reroute_all(self._priced_solution, hourly)
        self._relaxation = Relaxation(self._problem, self._priced_solution, hourly)
        self._relaxation.solve(self._stage("Finding a lower bound"))
        self.bound = self._relaxation.bound

    def improve(self) -> None:
        """Anneal the rounded relaxation. In a small case, search neighbourhoods after that."""
        self._polish_and_offer(self.best.copy())
        if self._gap_is_within(_SAME_COST):
            return
        self._polish_and_offer(self._priced_solution)

        hourly = self._relaxation.hourly
        annealer = Annealer(self._problem, hourly, self._arcs, self._rng)
        size = len(self._problem.flexible)
        moves = min(_MOST_MOVES_PER_PACKAGE * size, _USUAL_MOVES)
        moves = max(moves, _FEWEST_MOVES_PER_PACKAGE * size)
        is_small = size <= _SMALL_CASE_PACKAGES
        start = self._relaxation.rounded()
        annealed = []
        for temperature in _FIRST_TEMPERATURES if is_small else _FIRST_TEMPERATURES[:1]:
            solution = annealer.improve(start, moves, temperature, self._stage("Improving"))
            self._polish_and_offer(solution)
            if self._gap_is_within(OPTIMALITY_GAP):
                return
            annealed.append(solution)

        if is_small:
            search = NeighbourhoodSearch(
                network=self._network,
                arcs=self._arcs,
                hourly=hourly,
                bound=self.bound,
                rng=self._rng,
                deadline=self._deadline,
                should_stop=self._stage("Improving part by part"),
            )
            solution, self.bound = search.improve(self.best, annealed)
            self._polish_and_offer(solution)

    def prove(self) -> None:
        """Solve the whole MIP, less the arcs whose reduced cost shows that they cannot help."""
        should_stop = self._stage("Solving the integer programme")
        if self._gap_is_within(OPTIMALITY_GAP) or should_stop(0.0):
            return
        reduced_costs = self._arcs.reduced_costs
        cutoff = self._best_cost - self._relaxation.bound
        allowed = reduced_costs <= cutoff
        if allowed.sum() > _MOST_ARCS:
            cutoff = float(np.sort(reduced_costs)[_MOST_ARCS])
            allowed = reduced_costs < cutoff
        outcome = solve_on_arcs(
            self._network,
            self._arcs,
            allowed,
            self.best,
            gap=OPTIMALITY_GAP * self._best_cost / 2,
            seconds=self._deadline - time.time(),
            cancelled=self._cancelled,
        )
        self._polish_and_offer(outcome.solution)
        # A solution that uses one of the other arcs costs at least this much.
        bound_outside = self._relaxation.bound + cutoff
        self.bound = max(self.bound, min(outcome.bound, bound_outside))

    @cached_property
    def _arcs(self) -> Arcs:
        return priced_arcs(self._network, self._relaxation.hourly)

    def _reroute_all(self, solution: Solution, hourly: Floats) -> None:
        """Move each package to its cheapest path at these prices and the true price of overload."""
        prices = flat_prices(hourly, charges_extra=True)
        cheapest = new_cheapest_paths(self._network)
        reroute(self._network, solution, prices, self._problem.flexible, cheapest)

    def _polish_and_offer(self, solution: Solution) -> None:
        """Reroute the solution's packages at their true cost, and keep it if it is the best.

        That also settles ties. A one-off costs nothing anywhere, and takes the first check with
        room.
        """
        self._reroute_all(solution, np.zeros_like(solution.load))
        cost = recount(self._network, solution)
        if cost <= self._best_cost + _SAME_COST:
            self.best = solution
            self._best_cost = cost

    def _gap_is_within(self, share: float) -> bool:
        return self._best_cost - self.bound <= share * self._best_cost + _SAME_COST

    def _stage(self, name: str) -> StoppingRule:
        """Return a stopping rule that shows its progress under this name."""

        def should_stop(done: float) -> bool:
            self._watch(Progress(name, done, self._best_cost))
            return time.time() >= self._deadline or self._cancelled()

        return should_stop


def _result(
    problem: AllocationProblem,
    solution: Solution,
    bound: float,
    heuristic_cost: float,
    status: Status,
) -> AllocationResult:
    network = problem.network
    # The search counted the load on the tightened network, which leaves some hours out.
    recount(network, solution)
    extra = np.maximum(solution.load - network.capacity, 0)
    extra[extra < LEAST_EXTRA_HOURS] = 0
    result = AllocationResult(
        occurrences=_occurrences(network, solution),
        missed=_missed(network, solution),
        first_due=problem.first_due,
        load=solution.load,
        extra=extra,
        extra_cost=float((extra * network.extra_prices).sum()),
        lower_bound=bound,
        heuristic_cost=heuristic_cost,
        status=status,
    )
    if abs(result.cost - bound) <= _SAME_COST * result.cost + _SAME_BOUND:
        return replace(result, lower_bound=result.cost)
    return replace(result, lower_bound=min(max(bound, 0.0), result.cost))


def _occurrences(network: Network, solution: Solution) -> Occurrences:
    previous = predecessors(network, solution.next_node)
    heads = np.flatnonzero(previous != NO_NODE)
    tails = previous[heads]
    done = network.nodes[heads]
    return Occurrences(
        package=done["package"],
        segment=done["segment"],
        check=done["check"],
        day=done["day"],
        due=network.nodes["due"][tails],
        limit=network.nodes["limit"][tails],
        cost=interval_costs(network, tails, heads),
    )


def _missed(network: Network, solution: Solution) -> Missed:
    on_path = used_nodes(network, solution)
    on_path[network.sources[:-1]] = True
    nodes = network.nodes[on_path & (network.nodes["missed"] > 0)]
    return Missed(
        package=nodes["package"],
        count=nodes["missed"],
        first_due=nodes["first_missed_due"],
        last_due=nodes["last_missed_due"],
        limit=nodes["first_missed_limit"],
    )
