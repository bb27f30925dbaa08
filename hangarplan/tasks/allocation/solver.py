"""From tasks and checks to an allocation: the paper's heuristic, prices, and improvement."""

import math
import time
from collections.abc import Callable
from dataclasses import replace
from typing import Literal

import numpy as np

from hangarplan.common import defaults
from hangarplan.common.progress import Progress, Watcher
from hangarplan.tasks.allocation.annealing import Annealer
from hangarplan.tasks.allocation.core import arcs_under
from hangarplan.tasks.allocation.neighbourhoods import PROOF, Neighbourhoods
from hangarplan.tasks.allocation.network import Built, Network, build_network
from hangarplan.tasks.allocation.pricing import rough_prices
from hangarplan.tasks.allocation.programme import Effort, solve_within
from hangarplan.tasks.allocation.relaxation import Relaxation
from hangarplan.tasks.allocation.result import Allocated, Missed, Occurrences, Status
from hangarplan.tasks.allocation.tightening import tightened
from hangarplan.tasks.allocation.ways import (
    END,
    State,
    new_trail,
    plain_prices,
    predecessors,
    recount,
    sweep,
)
from hangarplan.tasks.allocation.worst_fit import worst_fit
from hangarplan.tasks.segments import Timetable
from hangarplan.tasks.task_list import TaskList
from simulator.arrays import Floats

Method = Literal["improved", "wfd", "exact"]

# Of the annealing: in all, within bounds for each package that has a choice.
_USUAL_MOVES, _FEWEST_MOVES, _MOST_MOVES = 120_000, 7, 500
# One misplaced package is a large share of a small case's cost, so those get more work.
_SMALL_PACKAGES, _WORK = 5_000, 200_000
# Of each annealing. A large case gets only the first.
_TEMPERATURES = (0.006, 0.02, 0.06) * 3
# Beyond this, HiGHS overruns its time limit and proves nothing.
_MOST_ARCS = 150_000


def allocate_tasks(
    tasks: TaskList,
    timetable: Timetable,
    *,
    method: Method = "improved",
    extra_hour_cost: float = defaults.EXTRA_HOUR_COST,
    time_limit: float | None = None,
    seed: int = 0,
    watch: Watcher,
    cancelled: Callable[[], bool],
) -> Allocated:
    built = build_network(tasks, timetable, extra_hour_cost)
    first = worst_fit(built.network, timetable.problem.calendar.horizon)
    seconds = time_limit or (defaults.EXACT_SECONDS if method == "exact" else math.inf)
    search = _Search(built, first, seconds, seed, watch, cancelled)
    if method != "wfd":
        search.improve()
    if method == "exact":
        search.prove()
    return _allocated(
        built, search.best, search.bound, recount(built.network, first), search.status
    )


class _Search:
    def __init__(
        self,
        built: Built,
        first: State,
        seconds: float,
        seed: int,
        watch: Watcher,
        cancelled: Callable[[], bool],
    ) -> None:
        self._built = built = replace(built, network=tightened(built.network))
        self._deadline, self._rng = time.time() + seconds, np.random.default_rng(seed)
        self._watch, self._cancelled, self.best = watch, cancelled, first.copy()
        self.bound = self._cost = recount(built.network, self.best)
        if len(built.flexible):
            state = self.best.copy()
            hourly = rough_prices(built, state, self._rng, self._stage("Pricing the hours"))
            self._priced = self._settled(state, hourly)
            self._relaxation = Relaxation(built, state, hourly)
            self._relaxation.solve(self._stage("Finding a lower bound"))
            self.bound = self._relaxation.bound

    @property
    def status(self) -> Status:
        if self._is_within(PROOF):
            return "optimal"
        if self._cancelled():
            return "interrupted"
        return "timed_out" if time.time() >= self._deadline else "feasible"

    def improve(self) -> None:
        self._keep(self._settled(self.best.copy(), np.zeros_like(self.best.load)))
        if self._is_within(1e-9):
            return
        self._keep(self._settled(self._priced, 0 * self._relaxation.hourly))
        built, hourly, size = self._built, self._relaxation.hourly, len(self._built.flexible)
        self._arcs = arcs_under(built.network, hourly)
        annealer = Annealer(built, hourly, self._arcs, self._rng)
        moves = max(min(_MOST_MOVES * size, _USUAL_MOVES), _FEWEST_MOVES * size)
        is_small, start, found = size <= _SMALL_PACKAGES, self._relaxation.rounded(), []
        for hottest in _TEMPERATURES if is_small else _TEMPERATURES[:1]:
            found.append(annealer.improved(start, moves, hottest, self._stage("Improving")))
            self._keep(self._settled(found[-1], 0 * hourly))
            if self._is_within(PROOF):
                return
        if is_small:
            go_on = self._stage("Improving part by part")
            parts = Neighbourhoods(built.network, self._arcs, hourly, self.bound, self._rng)
            state, self.bound = parts.improved([self.best, *found], _WORK, self._deadline, go_on)
            self._keep(self._settled(state, 0 * hourly))

    def prove(self) -> None:
        """An arc whose regret is more than the gap is in no better allocation."""
        go_on = self._stage("Solving the integer programme")
        if self._is_within(PROOF) or not go_on(0.0):
            return
        least, regrets = self._relaxation.bound, self._arcs.regrets
        slack = self._cost - least
        if (allowed := regrets <= slack).sum() > _MOST_ARCS:
            slack = float(np.sort(regrets)[_MOST_ARCS])
            allowed = regrets < slack
        effort = Effort(PROOF * self._cost / 2, self._deadline - time.time())
        state, proved, _ = solve_within(
            self._built.network, self._arcs, allowed, self.best, effort, self._cancelled
        )
        self._keep(self._settled(state, 0 * self._relaxation.hourly))
        self.bound = max(self.bound, min(proved, least + slack))

    def _settled(self, state: State, hourly: Floats) -> State:
        """Each package takes its best way at the true price of overload: of equals, the latest.

        So a one-off, which costs nothing anywhere, takes the first check with room.
        """
        network = self._built.network
        prices = plain_prices(hourly, hard=True)
        sweep(network, state, prices, self._built.flexible, new_trail(network))
        return state

    def _keep(self, state: State) -> None:
        if (cost := recount(self._built.network, state)) <= self._cost + 1e-9:
            self.best, self._cost = state, cost

    def _is_within(self, share: float) -> bool:
        return self._cost - self.bound <= share * self._cost + 1e-9

    def _stage(self, name: str) -> Callable[[float], bool]:
        def go_on(done: float) -> bool:
            self._watch(Progress(name, done, self._cost))
            return time.time() < self._deadline and not self._cancelled()

        return go_on


def _allocated(built: Built, state: State, bound: float, first: float, status: Status) -> Allocated:
    network: Network = built.network
    nodes, before = network.nodes, predecessors(network, state.following)
    recount(network, state)
    done, earlier = nodes[before != END], nodes[before[before != END]]
    costs = network.day_costs[done["package"], done["crew"]] * (earlier["due"] - done["day"])
    places = done["package"], done["segment"], done["check"], done["day"]
    on_way = before != END
    on_way[network.firsts[:-1]] = True
    gaps = nodes[on_way & (nodes["missed"] > 0)]
    names = "package", "missed", "first_missed", "last_missed", "missed_limit"
    extra = np.maximum(state.load - network.capacity, 0)
    # Sums of decimals that exactly meet a capacity may be a hair over it.
    extra[extra < 1e-6] = 0
    found = Allocated(
        Occurrences(*places, earlier["due"], earlier["limit"], costs),
        Missed(*(gaps[name] for name in names)),
        built.first_due,
        state.load,
        extra,
        float((extra * network.extra_prices).sum()),
        bound,
        first,
        status,
    )
    exact = abs(found.cost - bound) <= 1e-9 * found.cost + 1e-7
    return replace(found, lower_bound=found.cost if exact else min(max(bound, 0.0), found.cost))
