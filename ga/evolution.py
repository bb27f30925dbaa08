"""The DEAP loop (the paper's Algorithm 4): tournaments, crossover, mutation and elitism."""

import math
import random
import time
from collections.abc import Callable
from dataclasses import dataclass
from types import FunctionType
from typing import Any, NamedTuple

import numpy as np
from deap import algorithms, base, tools

from ga.chromosome import Chromosome
from ga.operators import Operators
from ga.stopping import Stop
from simulator.arrays import Floats, Ints
from simulator.schedule import Schedule

# Each parent is the best of this many chromosomes, drawn at random.
TOURNAMENT_SIZE = 3
# This many of the best chromosomes pass unchanged to the next generation.
ELITES = 2


@dataclass(frozen=True)
class EvolutionSettings:
    """The size of the population, and the chances of a pair's crossover and a child's mutation."""

    population: int = 20
    crossover: float = 0.9
    mutation: float = 0.6


class Milestone(NamedTuple):
    """The best cost in one generation, and the seconds that the run had taken by then."""

    generation: int
    seconds: float
    cost: float


@dataclass(frozen=True, eq=False)
class RunResult:
    """The best schedule of one run, and how the run got there."""

    schedule: Schedule
    # This holds the first generation, each that improved on the best, and the last.
    history: list[Milestone]
    # This is less than was asked for, if the run was stopped while making its first generation.
    population: int

    @property
    def cost(self) -> float:
        """Return the fitness of the schedule."""
        return self.history[-1].cost

    @property
    def generations(self) -> int:
        """Return how many generations were bred from the first."""
        return self.history[-1].generation


def evolve(
    operators: Operators,
    fitness: Callable[[Ints], Floats],
    rates: EvolutionSettings,
    stop: Stop,
    rng: np.random.Generator,
    watch: Callable[[Milestone], None] = lambda milestone: None,
) -> RunResult:
    """Breed schedules until `stop` says so, and show `watch` each generation.

    `fitness` takes an array of schedules, and returns the cost of each.
    """
    toolbox = _toolbox(operators, random.Random(int(rng.integers(2**63))))
    began = time.perf_counter()
    population = _first_generation(operators, rates.population, stop)
    generation = 0
    history: list[Milestone] = []
    while True:
        _evaluate(population, fitness)
        # The best is always kept, and a small population leaves room for one child.
        elite_count = max(min(ELITES, len(population) - 1), 1)
        elites = tools.selBest(population, elite_count)
        milestone = Milestone(generation, time.perf_counter() - began, elites[0].cost)
        watch(milestone)
        done = stop(generation, milestone.cost)
        if done or not history or milestone.cost < history[-1].cost:
            history.append(milestone)
        if done:
            return RunResult(elites[0].starts, history, len(population))
        parents = toolbox.select(population, len(population) - len(elites))
        population = elites + toolbox.vary(parents, toolbox, rates.crossover, rates.mutation)
        generation += 1


def _toolbox(operators: Operators, deap_rng: random.Random) -> Any:
    toolbox = base.Toolbox()
    toolbox.register("clone", Chromosome.clone)
    toolbox.register("mate", operators.mate)
    toolbox.register("mutate", operators.mutate)
    toolbox.register("vary", _drawing_from(deap_rng, algorithms.varAnd))
    tournament = _drawing_from(deap_rng, tools.selTournament)
    toolbox.register("select", tournament, tournsize=TOURNAMENT_SIZE)
    return toolbox


def _first_generation(operators: Operators, size: int, stop: Stop) -> list[Chromosome]:
    """Create one chromosome whatever happens, and the others unless the run is stopped."""
    population = [operators.create()]
    while len(population) < size and not stop(-1, math.inf):
        population.append(operators.create())
    return population


def _evaluate(population: list[Chromosome], fitness: Callable[[Ints], Floats]) -> None:
    """Score the new schedules in one batch. A settled population is mostly copies, scored once."""
    costs = {each.starts.tobytes(): each.cost for each in population if each.fitness.valid}
    changed = [(each.starts.tobytes(), each) for each in population if not each.fitness.valid]
    new = {key: each.starts for key, each in changed if key not in costs}
    if new:
        new_costs = fitness(np.array(list(new.values())))
        costs.update(zip(new, new_costs.tolist(), strict=True))
    for key, each in changed:
        each.fitness.values = (costs[key],)


def _drawing_from(rng: random.Random, function: FunctionType) -> Callable[..., Any]:
    """Return a DEAP function, bound to a copy of its module in which `random` is this generator.

    DEAP draws from the global one, which belongs to the caller and is shared between threads.
    """
    namespace: dict[str, Any] = function.__globals__ | {"random": rng}
    for name, member in function.__globals__.items():
        if isinstance(member, FunctionType) and member.__globals__ is function.__globals__:
            namespace[name] = FunctionType(member.__code__, namespace, name, member.__defaults__)
    rebound: Callable[..., Any] = namespace[function.__name__]
    return rebound
