"""One plan of heavy checks, by the memetic, the paper's or the exact method.

`Solver.solve` goes through these stages:

1. Preparation solves the linear relaxation, for a lower bound and a guide to the search. Under a
   reliability target, it also finds the price on risk.
2. The search makes independent runs of the genetic algorithm, and keeps the best.
3. Under a reliability target, calibration makes that plan safer or bolder until it just meets it.
4. With the exact method, a MIP improves the plan and the bound until they meet.
"""

import time
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from ga.batches import Pool
from ga.earlier_dates import EarlierDates
from ga.evolution import EvolutionSettings, Milestone, RunResult
from ga.memetic import Memetic
from ga.objective import Objective, ObjectiveData, RiskPrices
from ga.operators import EpsilonGreedy
from ga.search import Run, Search, best_run, run_search, share_time
from hangarplan.common import defaults
from hangarplan.common.progress import Progress, Watcher
from hangarplan.common.settings import SearchSettings
from hangarplan.solvers.exact.mip import OPTIMALITY_GAP, BoundedSchedule, solve_exactly
from hangarplan.solvers.exact.network import network_within
from hangarplan.solvers.exact.relaxation import Relaxation
from hangarplan.solvers.heavy.reliability import RiskPriceSearch, overrun_chance
from hangarplan.solvers.heavy.stopping_rule import StoppingRule
from robustness.calibration import Calibration
from robustness.monte_carlo import heavy_model, simulate
from scenarios import lateness
from scenarios.critical import critical_scenarios
from scenarios.streams import Stream, random_stream
from scenarios.uncertainty import Uncertainty
from simulator.problem import Problem
from simulator.schedule import Schedule

# Preparation ends by this share of the time limit, for each method.
_PREPARED_BY = {"paper": 0.2, "memetic": 0.5, "exact": 0.5}
# The search ends by this share of the time limit, if calibration or the MIP is to follow.
_SEARCHED_BY_BEFORE_CALIBRATION = 0.85
_SEARCHED_BY_BEFORE_MIP = 0.3
# The relaxation of a nominal problem is solved to this gap.
_NOMINAL_GAP = 1e-6
# Min-max rounds are slow, and their bound is far from any plan anyway, so they stop at this gap.
_MIN_MAX_GAP = 1e-3
# Progress by the clock takes the search to have at least this long, so as not to divide by zero.
_SHORTEST_SEARCH_SECONDS = 1e-3

# A stored plan has these keys for the stages that a stopping rule can cut short.
_PREPARATION = "preparation"
_CALIBRATION = "landing"


@dataclass(frozen=True)
class Replay:
    """How far each stage and each run of a stored plan got, which is enough to repeat it."""

    cuts: dict[str, int | None]  # by stage: the steps that it was allowed, if it was cut short
    runs: list[Run]


@dataclass(frozen=True)
class ObjectiveValue:
    """A schedule's objective, and its parts."""

    worst_case: float  # the cost in the worst scenario
    objective: float  # that cost with the prices on risk, but with no penalty above the cap
    late_checks: float  # their expected number, in closed form
    booked_extra_slots: int

    @classmethod
    def of(cls, objective: Objective, schedule: Schedule, prices: RiskPrices) -> "ObjectiveValue":
        """Evaluate a schedule at these prices."""
        chances, booked_extra_slots = objective.risks(schedule)
        return cls(
            worst_case=float(objective.worst_case(schedule[None])[0]),
            objective=float(objective.values(schedule[None], prices._replace(cap=np.inf))[0]),
            late_checks=float(chances.sum()),
            booked_extra_slots=booked_extra_slots,
        )


@dataclass(frozen=True, eq=False)
class Solution:
    """A plan of heavy checks, how good it is, and how far each stage got."""

    schedule: Schedule
    value: ObjectiveValue
    bound: float | None  # a lower bound on the objective at these prices, if one is known
    prices: RiskPrices
    runs: dict[int, RunResult]  # by run number
    timed_out: bool  # whether the MIP ran out of time
    cuts: dict[str, int | None]  # as in `Replay`

    @property
    def optimal(self) -> bool:
        """Return whether the bound proves that no plan is better."""
        return self.bound is not None and self.value.objective - self.bound <= OPTIMALITY_GAP


@dataclass(frozen=True, eq=False)
class _Prepared:
    """What preparation hands to the later stages."""

    relaxation: Relaxation
    prices: RiskPrices
    price_search: RiskPriceSearch | None  # only under a reliability target


class _Deadlines:
    """The moment by `time.time` at which each stage must end, or None if there is no limit."""

    def __init__(self, settings: SearchSettings) -> None:
        """Start the clock."""
        self._settings = settings
        self._began = time.time()

    def for_preparation(self) -> float | None:
        return self._at_share(_PREPARED_BY[self._settings.method])

    def for_search(self) -> float | None:
        if self._settings.method == "exact":
            return self._at_share(_SEARCHED_BY_BEFORE_MIP)
        if self._settings.reliability:
            return self._at_share(_SEARCHED_BY_BEFORE_CALIBRATION)
        return self._at_share(1.0)

    def for_mip(self) -> float:
        """Return the end of the time limit. With none, the MIP has a default time from now."""
        return self._at_share(1.0) or time.time() + defaults.EXACT_SECONDS

    def _at_share(self, share: float) -> float | None:
        limit = self._settings.time_limit
        return None if limit is None else self._began + share * limit


class Solver:
    """Plans the heavy checks of one problem, near the dates of an `earlier` plan if there is one.

    Attributes:
        aim: The data of the objective that is minimised.
        overrun_chance: The allowed chance that one check outlasts its booking.
    """

    def __init__(
        self,
        problem: Problem,
        uncertainty: Uncertainty,
        settings: SearchSettings,
        seed: int,
        earlier: EarlierDates | None = None,
    ) -> None:
        """Make a first schedule, compile the search, and draw the objective's scenarios."""
        self._uncertainty = uncertainty
        self._settings = settings
        self._seed = seed
        self._rng = random_stream(seed, Stream.PILOT)
        nominal = uncertainty.nominal()
        longest = uncertainty.durations.longest
        nominal_data = ObjectiveData(problem, nominal, longest, nominal=nominal, earlier=earlier)
        nominal_objective = Objective(nominal_data)
        self._first_schedule = _first_schedule(nominal_objective, earlier, self._rng)
        _compile(settings, nominal_objective, self._first_schedule)

        self.overrun_chance = overrun_chance(settings.reliability or 0.0, self._first_schedule)
        self.objective_data = nominal_data
        if not settings.nominal:
            rng = random_stream(seed, Stream.CRITICAL)
            critical = critical_scenarios(uncertainty, settings.alpha, settings.scenario_size, rng)
            self.objective_data = replace(self.objective_data, scenarios=critical)
        if settings.reliability:
            rng = random_stream(seed, Stream.LATENESS)
            self.objective_data = replace(
                self.objective_data,
                booked=uncertainty.durations.exceeded_at_most(self.overrun_chance),
                lateness=lateness.tabulate(nominal_objective.simulator, uncertainty, rng),
            )

    def solve(
        self,
        pool: Pool,
        threads: int,
        watch: Watcher,
        cancelled: Callable[[], bool],
        replay: Replay | None = None,
    ) -> Solution:
        """Return the best plan found. The runs go to `pool`, and simulation uses `threads`.

        With a `replay`, each stage stops where a stored plan's did, and not by the clock.
        """
        settings = self._settings
        deadlines = _Deadlines(settings)
        objective = Objective(self.objective_data)

        preparation = _stopping_rule(_PREPARATION, deadlines.for_preparation(), cancelled, replay)
        if target := settings.reliability:
            prepared = self._find_price(objective, target, threads, watch, preparation)
        else:
            prepared = self._find_bound(objective, watch, preparation)

        if replay:
            runs = replay.runs
        else:
            search_ends = deadlines.for_search()
            runs = share_time(settings.runs, pool.size, settings.generations, search_ends)
        results = self._search(prepared, runs, pool, watch, cancelled)
        best = BoundedSchedule(results[best_run(results)].schedule, prepared.relaxation.bound)

        # Calibration has no deadline: only a cancellation cuts it short.
        calibration = _stopping_rule(_CALIBRATION, None, cancelled, replay)
        if prepared.price_search:
            watch(Progress("Checking the reliability"))
            calibrated = prepared.price_search.calibrate(best.schedule, calibration)
            best = replace(best, schedule=calibrated)

        timed_out = False
        if settings.method == "exact":
            deadline = deadlines.for_mip()
            best = _solve_mip(objective, prepared, best.schedule, deadline, watch, cancelled)
            timed_out = time.time() >= deadline

        value = ObjectiveValue.of(objective, best.schedule, prepared.prices)
        return Solution(
            schedule=best.schedule,
            value=value,
            bound=_useful_bound(best.bound, value.objective),
            prices=prepared.prices,
            runs=results,
            timed_out=timed_out,
            cuts={_PREPARATION: preparation.cut_at, _CALIBRATION: calibration.cut_at},
        )

    def with_schedule(self, solution: Solution, schedule: Schedule, on_tolerance: bool) -> Solution:
        """Return the solution with a repaired schedule, and with that schedule's value.

        The search and its bound know no tolerance. So a schedule that is `on_tolerance` is scored
        by the full model, and has no bound.
        """
        value = ObjectiveValue.of(Objective(self.objective_data), schedule, solution.prices)
        if not on_tolerance:
            return replace(solution, schedule=schedule, value=value)
        problem = self.objective_data.problem
        outcomes = simulate(heavy_model(problem), schedule, [lambda: self.objective_data.scenarios])
        worst = float(outcomes.scores.cost(problem.prices).max())
        value = replace(value, worst_case=worst, objective=worst)
        return replace(solution, schedule=schedule, value=value, bound=None)

    def _find_bound(
        self, objective: Objective, watch: Watcher, may_continue: StoppingRule
    ) -> _Prepared:
        """Prepare a search that puts no price on risk."""
        watch(Progress("Finding a lower bound"))
        relaxation = Relaxation(objective, RiskPrices(), self._first_schedule)
        relaxation.solve(may_continue, _NOMINAL_GAP if self._settings.nominal else _MIN_MAX_GAP)
        return _Prepared(relaxation, RiskPrices(), price_search=None)

    def _find_price(
        self,
        objective: Objective,
        target: float,
        threads: int,
        watch: Watcher,
        may_continue: StoppingRule,
    ) -> _Prepared:
        """Prepare a search for a plan of this reliability."""
        watch(Progress("Finding the price on risk"))
        simulator = objective.simulator
        calibration = Calibration(simulator, self._uncertainty, target, self._seed, threads)
        price_search = RiskPriceSearch(objective, calibration, self._first_schedule, self._rng)
        price_search.find_price(may_continue)
        return _Prepared(price_search.relaxation, price_search.prices, price_search)

    def _search(
        self,
        prepared: _Prepared,
        runs: list[Run],
        pool: Pool,
        watch: Watcher,
        cancelled: Callable[[], bool],
    ) -> dict[int, RunResult]:
        """Run the genetic algorithm. The paper's method makes no use of the relaxation."""
        watch(Progress("Searching", 0.0))
        settings = self._settings
        rates = EvolutionSettings(
            settings.population, settings.crossover_rate, settings.mutation_rate
        )
        search = Search(self.objective_data, rates, self._seed)
        if settings.method != "paper":
            search = replace(
                search,
                guide=prepared.relaxation.guide(),
                prices=prepared.prices,
                good_enough=prepared.relaxation.bound + OPTIMALITY_GAP,
            )
        return run_search(search, runs, pool, _search_watcher(runs, watch), cancelled)


def _first_schedule(
    objective: Objective, earlier: EarlierDates | None, rng: np.random.Generator
) -> Schedule:
    """Return a legal schedule to begin from: the earlier plan repaired, or else a greedy one."""
    greedy = EpsilonGreedy(objective, rng)
    if earlier is None:
        return greedy.create().starts
    schedule = earlier.nearest_schedule(objective.simulator.tables, objective.longest)
    greedy.repair(schedule)
    return schedule


def _compile(settings: SearchSettings, objective: Objective, schedule: Schedule) -> None:
    """Call each kernel of the method, so that it is compiled once, and before any clock starts.

    The workers then find it in the cache.
    """
    objective.worst_case(schedule[None])
    objective.risks(schedule)
    relaxation = Relaxation(objective, RiskPrices(), schedule)
    if settings.method != "paper":
        relaxation.solve(may_continue=lambda: False)
        memetic = Memetic(objective, RiskPrices(), relaxation.guide(), np.random.default_rng(0))
        memetic.polished(schedule, moves=0)
    if settings.method == "exact":
        network_within(objective, relaxation.duals, slack=1.0, known=schedule, most_arcs=0)
    objective.simulator.trace(schedule, objective.prepared)


def _stopping_rule(
    stage: str, deadline: float | None, cancelled: Callable[[], bool], replay: Replay | None
) -> StoppingRule:
    if replay:
        return StoppingRule.replaying(replay.cuts[stage], cancelled)
    return StoppingRule.until(deadline, cancelled)


def _search_watcher(runs: list[Run], watch: Watcher) -> Callable[[int, Milestone], None]:
    """Return a function that turns the milestones of all runs into the progress of the search."""
    began = time.time()
    deadline = runs[-1].deadline
    planned_generations = sum(run.generations or 0 for run in runs)
    latest: dict[int, Milestone] = {}

    def follow(index: int, milestone: Milestone) -> None:
        latest[index] = milestone
        done = 0.0
        if planned_generations:
            done = sum(each.generation for each in latest.values()) / planned_generations
        if deadline:
            seconds = max(deadline - began, _SHORTEST_SEARCH_SECONDS)
            done = max(done, (time.time() - began) / seconds)
        best_cost = min(each.cost for each in latest.values())
        watch(Progress("Searching", min(done, 1.0), best_cost))

    return follow


def _solve_mip(
    objective: Objective,
    prepared: _Prepared,
    schedule: Schedule,
    deadline: float,
    watch: Watcher,
    cancelled: Callable[[], bool],
) -> BoundedSchedule:
    """Improve the search's plan and the relaxation's bound by the exact method."""
    stage = "Solving the integer programme"
    watch(Progress(stage))
    return solve_exactly(
        objective,
        prepared.relaxation,
        schedule,
        deadline,
        cancelled,
        watch=lambda cost: watch(Progress(stage, best_cost=cost)),
    )


def _useful_bound(bound: float, objective: float) -> float | None:
    """Return the bound to report. No cost is negative, so one below zero says nothing."""
    if bound >= 0:
        return bound
    # A plan that costs nothing is optimal all the same.
    return 0.0 if objective == 0 else None
