"""Independent runs of the genetic algorithm, of which the best is kept."""

import math
import time
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ga import stopping
from ga.evolution import Evolved, Milestone, Rates, evolve
from ga.fitness import WorstCase
from ga.operators import EpsilonGreedy
from ga.workers import Batch, Line, WorkerError, run_batch
from scenarios.streams import Stream, random_stream
from simulator.arrays import Ints
from simulator.problem import Problem
from simulator.simulator import Scenarios, Simulator

_REPORT_SECONDS = 0.2


@dataclass(frozen=True)
class Run:
    """Its number and the seed fix its random stream, whichever worker takes it."""

    number: int
    generations: int | None
    deadline: float | None = None


@dataclass(eq=False)
class Search:
    problem: Problem
    scenarios: Scenarios
    longest: Ints  # the most that each check can last, in any scenario
    rates: Rates
    seed: int

    @cached_property
    def _fitness(self) -> WorstCase:
        return WorstCase(Simulator(self.problem), self.scenarios)

    def __call__(self, run: Run, line: Line) -> Evolved:
        rules = [stopping.on_request(line.cancelled)]
        if run.generations is not None:
            rules.append(stopping.after_generations(run.generations))
        if run.deadline is not None:
            rules.append(stopping.at_time(run.deadline))
        reported = -math.inf

        def watch(milestone: Milestone) -> None:
            nonlocal reported
            if milestone.seconds - reported >= _REPORT_SECONDS:
                reported = milestone.seconds
                line.report(milestone)

        rng, fitness = random_stream(self.seed, Stream.SEARCH, run.number), self._fitness
        operators = EpsilonGreedy(fitness.simulator, fitness.flying, self.longest, rng)
        return evolve(operators, fitness, self.rates, stopping.first_of(*rules), rng, watch)

    def compile(self) -> None:
        """Compile here and once, so that workers find the code cached and lose no time."""
        fitness = WorstCase(
            Simulator(self.problem),
            Scenarios(self.scenarios.daily_hours[:1], self.scenarios.lengths[:1]),
        )
        rng = np.random.default_rng(0)
        operators = EpsilonGreedy(fitness.simulator, fitness.flying, self.longest, rng)
        fitness(operators.create().starts[None])


def share_time(
    count: int, workers: int, generations: int | None, seconds: float | None
) -> list[Run]:
    """Runs that queue for a worker share the time evenly."""
    if seconds is None:
        return [Run(number, generations) for number in range(count)]
    now, waves = time.time(), math.ceil(count / workers)
    return [Run(n, generations, now + seconds * (n // workers + 1) / waves) for n in range(count)]


def run_search(
    search: Search,
    runs: list[Run],
    workers: int,
    watch: Callable[[int, Milestone], None],
    cancelled: Callable[[], bool],
) -> dict[int, Evolved]:
    """The runs that ended, by number and in order."""
    ended = dict(run_batch(Batch(search, runs, watch, cancelled), workers))
    if not ended:
        raise WorkerError("every worker died before its run ended; is memory short?")
    return {runs[index].number: ended[index] for index in sorted(ended)}


def best_run(ended: dict[int, Evolved]) -> int:
    """The number of the cheapest run; of equals, the lowest."""
    return min(ended, key=lambda number: (ended[number].cost, number))
