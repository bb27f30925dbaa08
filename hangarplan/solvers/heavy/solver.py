"""One plan, by any method: relaxation and prices, independent runs, and then landing or proof."""

import time
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from ga import search as ga
from ga.batches import Pool
from ga.evolution import Evolved, Milestone, Rates
from ga.memetic import Memetic
from ga.objective import Aim, Objective, RiskPrices
from ga.operators import EpsilonGreedy
from ga.terms import Anchor
from hangarplan.common import defaults
from hangarplan.common.progress import Progress, Watcher
from hangarplan.common.settings import SearchSettings
from hangarplan.solvers.exact.network import network_within
from hangarplan.solvers.exact.programme import PROOF, solve_exactly
from hangarplan.solvers.exact.relaxation import Relaxation
from hangarplan.solvers.heavy.pace import Pace
from hangarplan.solvers.heavy.reliability import Dial, overrun_chance
from robustness.calibration import Calibration
from robustness.monte_carlo import heavy_model, simulate
from scenarios import lateness
from scenarios.critical import critical_scenarios
from scenarios.streams import Stream, random_stream
from scenarios.uncertainty import Uncertainty
from simulator.arrays import Ints
from simulator.problem import Problem
from simulator.schedule import Schedule
from simulator.simulator import Simulator

# Shares of the time limit, by which a stage ends.
_PREPARED_BY = {"paper": 0.2, "memetic": 0.5, "exact": 0.5}
_SEARCHED_BY_IF_LANDING, _SEARCHED_BY_IF_EXACT = 0.85, 0.3
# Of the relaxation, by whether it is nominal. Min-max rounds are slow, and its gap is wide anyway.
_TOLERANCE = {True: 1e-6, False: 1e-3}


@dataclass(frozen=True)
class Replay:
    """How far each stage and run of a stored plan got."""

    cuts: dict[str, int | None]
    runs: list[ga.Run]


@dataclass(frozen=True)
class Value:
    worst_case: float
    objective: float
    late_checks: float  # expected, in closed form
    booked_extra_slots: int

    @classmethod
    def of(cls, objective: Objective, schedule: Schedule, prices: RiskPrices) -> "Value":
        chances, booked_extra = objective.risks(schedule)
        return cls(
            float(objective.worst_case(schedule[None])[0]),
            float(objective.values(schedule[None], prices._replace(cap=np.inf))[0]),
            float(chances.sum()),
            booked_extra,
        )


@dataclass(frozen=True, eq=False)
class Solution:
    schedule: Schedule
    value: Value
    bound: float | None
    prices: RiskPrices
    runs: dict[int, Evolved]
    timed_out: bool
    cuts: dict[str, int | None]

    @property
    def optimal(self) -> bool:
        return self.bound is not None and self.value.objective - self.bound <= PROOF


class Solver:
    def __init__(
        self,
        problem: Problem,
        uncertainty: Uncertainty,
        settings: SearchSettings,
        seed: int,
        anchor: Anchor | None = None,
    ) -> None:
        """Also compiles all that the search needs, before any clock starts and for all workers."""
        self._uncertainty, self._settings, self._seed = uncertainty, settings, seed
        scenarios, longest = uncertainty.nominal(), uncertainty.durations.longest
        self._rng = random_stream(seed, Stream.PILOT)
        nominal = Objective(Aim(problem, scenarios, longest, anchor=anchor))
        greedy = EpsilonGreedy(nominal, self._rng)
        if anchor:
            self._first = anchor.nearest_schedule(nominal.simulator.tables, longest)
            greedy.mend(self._first)
        else:
            self._first = greedy.create().starts
        self._compile(nominal)
        self.overrun_chance = overrun_chance(settings.reliability or 0.0, self._first)
        if not settings.nominal:
            rng = random_stream(seed, Stream.CRITICAL)
            scenarios = critical_scenarios(uncertainty, settings.alpha, settings.scenario_size, rng)
        risks = self._risk_tables(nominal.simulator)
        self.aim = Aim(problem, scenarios, longest, *risks, uncertainty.nominal(), anchor)

    def _compile(self, objective: Objective) -> None:
        objective.worst_case(self._first[None])
        objective.risks(self._first)
        relaxation = Relaxation(objective, RiskPrices(), self._first)
        if self._settings.method != "paper":
            relaxation.solve(lambda: False)
            memetic = Memetic(objective, RiskPrices(), relaxation.guide(), np.random.default_rng(0))
            memetic.polished(self._first, moves=0)
        if self._settings.method == "exact":
            network_within(objective, relaxation, 1.0, self._first, most_legs=0)
        objective.simulator.trace(self._first, objective.flying)

    def _risk_tables(self, simulator: Simulator) -> tuple[Ints | None, lateness.Lateness | None]:
        if not self._settings.reliability:
            return None, None
        booked = self._uncertainty.durations.exceeded_at_most(self.overrun_chance)
        rng = random_stream(self._seed, Stream.LATENESS)
        return booked, lateness.tabulate(simulator, self._uncertainty, rng)

    def solve(
        self,
        pool: Pool,
        threads: int,
        watch: Watcher,
        cancelled: Callable[[], bool],
        replay: Replay | None = None,
    ) -> Solution:
        settings, began, objective = self._settings, time.time(), Objective(self.aim)

        def by(share: float) -> float | None:
            return None if settings.time_limit is None else began + share * settings.time_limit

        deadlines = {"preparation": by(_PREPARED_BY[settings.method]), "landing": None}
        paces = {
            stage: Pace.replaying(replay.cuts[stage], cancelled)
            if replay
            else Pace.until(deadline, cancelled)
            for stage, deadline in deadlines.items()
        }
        dial, prices = None, RiskPrices()
        if target := settings.reliability:
            watch(Progress("Finding the price on risk"))
            calibration = Calibration(
                objective.simulator, self._uncertainty, target, self._seed, threads
            )
            dial = Dial(objective, calibration, self._first, self._rng)
            dial.find_price(paces["preparation"])
            relaxation, prices = dial.relaxation, dial.prices
        else:
            watch(Progress("Finding a lower bound"))
            relaxation = Relaxation(objective, prices, self._first)
            relaxation.solve(paces["preparation"], _TOLERANCE[settings.nominal])

        if replay:
            runs = replay.runs
        else:
            share = _SEARCHED_BY_IF_LANDING if dial else 1.0
            deadline = by(_SEARCHED_BY_IF_EXACT if settings.method == "exact" else share)
            runs = ga.share_time(settings.runs, pool.size, settings.generations, deadline)
        watch(Progress("Searching", 0.0))
        ended = ga.run_search(
            self._search(relaxation, prices), runs, pool, _follower(runs, watch), cancelled
        )
        schedule, bound = ended[ga.best_run(ended)].schedule, relaxation.bound

        last_moment = np.inf
        if dial:
            watch(Progress("Checking the reliability"))
            schedule = dial.land(schedule, paces["landing"])
        if settings.method == "exact":
            stage = "Solving the integer programme"
            watch(Progress(stage))
            last_moment = by(1.0) or time.time() + defaults.EXACT_SECONDS
            proof = solve_exactly(
                objective,
                relaxation,
                schedule,
                last_moment,
                cancelled,
                lambda cost: watch(Progress(stage, None, cost)),
            )
            schedule, bound = proof.schedule, proof.bound

        value = Value.of(objective, schedule, prices)
        return Solution(
            schedule=schedule,
            value=value,
            # No cost is negative, so a bound below zero says nothing.
            bound=bound if bound >= 0 else 0.0 if value.objective == 0 else None,
            prices=prices,
            runs=ended,
            timed_out=time.time() >= last_moment,
            cuts={stage: pace.cut_at for stage, pace in paces.items()},
        )

    def moved(self, solution: Solution, schedule: Schedule, on_tolerance: bool) -> Solution:
        """The search and its bound know no tolerance, so a plan that uses it has no bound."""
        value = Value.of(Objective(self.aim), schedule, solution.prices)
        if not on_tolerance:
            return replace(solution, schedule=schedule, value=value)
        problem = self.aim.problem
        outcomes = simulate(heavy_model(problem), schedule, [lambda: self.aim.scenarios])
        worst = float(outcomes.scores.cost(problem.prices).max())
        value = replace(value, worst_case=worst, objective=worst)
        return replace(solution, schedule=schedule, value=value, bound=None)

    def _search(self, relaxation: Relaxation, prices: RiskPrices) -> ga.Search:
        settings = self._settings
        rates = Rates(settings.population, settings.crossover_rate, settings.mutation_rate)
        if settings.method == "paper":
            return ga.Search(self.aim, rates, self._seed)
        good_enough = relaxation.bound + PROOF
        return ga.Search(self.aim, rates, self._seed, relaxation.guide(), prices, good_enough)


def _follower(runs: list[ga.Run], watch: Watcher) -> Callable[[int, Milestone], None]:
    latest: dict[int, Milestone] = {}
    began, deadline = time.time(), runs[-1].deadline
    planned = sum(run.generations or 0 for run in runs)

    def follow(index: int, milestone: Milestone) -> None:
        latest[index] = milestone
        by_count = sum(each.generation for each in latest.values()) / planned if planned else 0
        by_clock = (time.time() - began) / max(deadline - began, 1e-3) if deadline else 0
        best = min(each.cost for each in latest.values())
        watch(Progress("Searching", min(max(by_count, by_clock), 1.0), best))

    return follow
