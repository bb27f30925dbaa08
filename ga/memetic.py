"""The paper's operators, strengthened with starts from the relaxation and ruin-and-recreate."""

from dataclasses import dataclass

import numpy as np

from ga.chromosome import Chromosome
from ga.objective import Objective, RiskPrices
from ga.operators import EpsilonGreedy
from ga.paths.annealing import AnnealingSettings, anneal, new_workspace
from ga.paths.arcs import Duals
from ga.paths.graph import build_graph
from simulator.arrays import Bools, Floats, Ints
from simulator.schedule import Schedule

# Ruin-and-recreate makes this many moves for each aircraft in the fleet, by what it is used for.
_CREATION_MOVES = 35
_MUTATION_MOVES = 25
_POLISHING_MOVES = 200
# A large fleet gains more from further generations than from a long first one.
_MOST_CREATION_MOVES = 2_000
# Annealing cools from the first of these temperatures to the second, in days' flying.
_FIRST_TEMPERATURE_DAYS = 1.5
_LAST_TEMPERATURE_DAYS = 0.3
# This share of the mutations begins with the paper's mutation.
_GREEDY_SHARE = 0.5


@dataclass(frozen=True, eq=False)
class Guide:
    """What the linear relaxation tells the search: prices, promising days, and its own solution."""

    duals: Duals
    promising: Bools  # the start days worth trying, by aircraft, check and working day
    # The solution mixes paths: `aircraft[k]` takes the start days `paths[k]` with `shares[k]`.
    aircraft: Ints
    paths: Ints
    shares: Floats

    def rounded(self, rng: np.random.Generator) -> Schedule:
        """Draw a path for each aircraft by its share. The paths may well collide."""
        # Of exponential draws divided by the shares, each is the least with just that chance.
        draws = rng.exponential(size=len(self.shares)) / self.shares
        order = np.lexsort((draws, self.aircraft))
        _, first_of_each = np.unique(self.aircraft[order], return_index=True)
        return self.paths[order[first_of_each]]


@dataclass(frozen=True)
class Recipe:
    """Which ingredients the memetic search uses. A benchmark leaves out each in turn."""

    relaxed_starts: bool = True  # first schedules drawn from the relaxation's solution
    relaxed_prices: bool = True  # the relaxation's prices on the paths that are recreated
    ruin_and_recreate: bool = True


class Memetic:
    """The operators of the memetic search, which improve each new schedule by local search."""

    def __init__(
        self,
        objective: Objective,
        prices: RiskPrices,
        guide: Guide,
        rng: np.random.Generator,
        recipe: Recipe | None = None,
    ) -> None:
        self._objective = objective.compiled(prices)
        self._guide = guide
        self._rng = rng
        self._recipe = recipe or Recipe()
        self._greedy = EpsilonGreedy(objective, rng)
        self._graph = build_graph(self._objective, guide.duals, guide.promising)
        self._workspace = new_workspace(self._objective, self._graph, rng)
        self._fleet_size = len(guide.promising)
        self._daily_hours = objective.daily_hours

    def create(self) -> Chromosome:
        """Round the relaxation's solution at random, and improve the result."""
        if self._recipe.relaxed_starts:
            chromosome = Chromosome(self._guide.rounded(self._rng))
            self._greedy.restore_gap(chromosome.starts)
        else:
            chromosome = self._greedy.create()
        moves = min(_CREATION_MOVES * self._fleet_size, _MOST_CREATION_MOVES)
        self._ruin_and_recreate(chromosome.starts, moves)
        return chromosome

    def mate(self, one: Chromosome, other: Chromosome) -> tuple[Chromosome, Chromosome]:
        """Cross two parents over as the paper does."""
        return self._greedy.mate(one, other)

    def mutate(self, chromosome: Chromosome) -> tuple[Chromosome]:
        """Improve a chromosome by ruin-and-recreate, now and then after the paper's mutation."""
        if self._rng.random() < _GREEDY_SHARE:
            self._greedy.mutate(chromosome)
        self._ruin_and_recreate(chromosome.starts, _MUTATION_MOVES * self._fleet_size)
        return (chromosome,)

    def polished(self, schedule: Schedule, moves: int = _POLISHING_MOVES) -> Schedule:
        """Return a copy that is no worse at these prices, after this many moves an aircraft."""
        schedule = schedule.copy()
        self._ruin_and_recreate(schedule, moves * self._fleet_size)
        return schedule

    def _ruin_and_recreate(self, schedule: Schedule, moves: int) -> None:
        if not self._recipe.ruin_and_recreate:
            return
        # Annealing that began colder than the price of a change would never leave the old plan.
        change_cost = self._objective.date_costs.change_cost
        settings = AnnealingSettings(
            moves=moves,
            first_temperature=_FIRST_TEMPERATURE_DAYS * self._daily_hours + change_cost,
            last_temperature=_LAST_TEMPERATURE_DAYS * self._daily_hours,
            most_dual_share=1.0 if self._recipe.relaxed_prices else 0.0,
        )
        anneal(self._objective, self._graph, self._workspace, settings, schedule)
