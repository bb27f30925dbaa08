"""Independent runs of the genetic algorithm, of which the best is kept."""

import math
import time
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import partial

from ga import stopping
from ga.batches import Batch, Channel, Pool, WorkerError
from ga.evolution import EvolutionSettings, Milestone, RunResult, evolve
from ga.memetic import Guide, Memetic, Recipe
from ga.objective import Objective, ObjectiveData, RiskPrices
from ga.operators import EpsilonGreedy, Operators
from scenarios.streams import Stream, random_stream

# A run reports its progress at most this often.
_REPORT_SECONDS = 0.2


@dataclass(frozen=True)
class Run:
    """One run and its limits. Its number and the seed fix its draws, whichever worker takes it."""

    number: int
    generations: int | None
    deadline: float | None = None  # by `time.time`
    # This is set to repeat a run that was stopped before its first generation was complete.
    population: int | None = None


@dataclass(frozen=True, eq=False)
class Search:
    """All that the runs of one search share. Calling it does one run."""

    objective_data: ObjectiveData
    rates: EvolutionSettings
    seed: int
    # With a guide the search is memetic, and without one it is the paper's.
    guide: Guide | None = None
    prices: RiskPrices = field(default_factory=RiskPrices)
    good_enough: float = -math.inf  # the cost at which a run ends early
    recipe: Recipe | None = None

    def __call__(self, run: Run, channel: Channel) -> RunResult:
        rng = random_stream(self.seed, Stream.SEARCH, run.number)
        objective = Objective(self.objective_data)
        operators: Operators
        if self.guide is None:
            operators = EpsilonGreedy(objective, rng)
        else:
            operators = Memetic(objective, self.prices, self.guide, rng, self.recipe)
        return evolve(
            operators,
            fitness=partial(objective.values, prices=self.prices),
            rates=replace(self.rates, population=run.population or self.rates.population),
            stop=self._stopping_rule(run, channel.cancelled),
            rng=rng,
            watch=_throttled(channel.report),
        )

    def _stopping_rule(self, run: Run, cancelled: Callable[[], bool]) -> stopping.Stop:
        rules = [stopping.on_request(cancelled), stopping.at_cost(self.good_enough)]
        if run.generations is not None:
            rules.append(stopping.after_generations(run.generations))
        if run.deadline is not None:
            rules.append(stopping.at_time(run.deadline))
        return stopping.first_of(*rules)


def _throttled(report: Callable[[Milestone], None]) -> Callable[[Milestone], None]:
    """Return a function that reports a milestone unless it follows too soon on the last."""
    last_reported = -math.inf

    def watch(milestone: Milestone) -> None:
        nonlocal last_reported
        if milestone.seconds - last_reported >= _REPORT_SECONDS:
            last_reported = milestone.seconds
            report(milestone)

    return watch


def share_time(
    count: int, workers: int, generations: int | None, deadline: float | None
) -> list[Run]:
    """Return `count` runs, of which those that queue for a worker share the time evenly."""
    if deadline is None:
        return [Run(number, generations) for number in range(count)]
    now = time.time()
    turns = math.ceil(count / workers)
    seconds_a_turn = (deadline - now) / turns
    return [
        Run(number, generations, deadline=now + seconds_a_turn * (number // workers + 1))
        for number in range(count)
    ]


def run_search(
    search: Search,
    runs: list[Run],
    pool: Pool,
    watch: Callable[[int, Milestone], None],
    cancelled: Callable[[], bool],
) -> dict[int, RunResult]:
    """Do the runs on the pool, and return the results of those that ended, by number and in order.

    `watch` is called with a run's place in `runs` and its latest milestone.
    """
    deadline = runs[-1].deadline or math.inf
    # Each run makes one schedule at least, so none begins once the time is up.
    batch = Batch(search, runs, watch, lambda: cancelled() or time.time() >= deadline)
    results = dict(pool.run(batch))
    if not results:
        raise WorkerError("every worker died before its run ended; is memory short?")
    return {runs[index].number: results[index] for index in sorted(results)}


def best_run(results: dict[int, RunResult]) -> int:
    """Return the number of the cheapest run. Of equally cheap ones, the lowest number wins."""
    return min(results, key=lambda number: (results[number].cost, number))
