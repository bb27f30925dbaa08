"""The paper's operators (sections 4.2, 4.4 and 4.5). Each leaves the start gap unbroken."""

from typing import Protocol

import numpy as np

from ga import greedy
from ga.chromosome import Chromosome
from ga.date_costs import fleet_date_costs
from ga.objective import Objective
from simulator.arrays import Ints
from simulator.schedule import NO_CHECK, Schedule, empty_schedule

# ε is 1 − |x|, where x is normal with this spread: about three weeks of a two-year interval.
EPSILON_SPREAD = 0.03
# A mutation replans this many aircraft on average: enough for neighbours to change places.
MEAN_MUTATED = 4


class Operators(Protocol):
    """The operators of a genetic algorithm.

    By DEAP's convention, parents and mutants change in place, and come back in a tuple.
    """

    def create(self) -> Chromosome:
        """Return a member of the first generation."""

    def mate(self, one: Chromosome, other: Chromosome) -> tuple[Chromosome, Chromosome]:
        """Turn two parents into their two children."""

    def mutate(self, chromosome: Chromosome) -> tuple[Chromosome]:
        """Change a chromosome at random."""


def uniform_crossover(
    one: Schedule, other: Schedule, rng: np.random.Generator
) -> tuple[Schedule, Schedule]:
    """Return two children, each of which draws every aircraft's gene from either parent."""
    first_takes_one, second_takes_one = rng.random((2, len(one), 1)) < 0.5
    return np.where(first_takes_one, one, other), np.where(second_takes_one, one, other)


class EpsilonGreedy:
    """The paper's operators, which plan aircraft by the ε-greedy algorithm of `ga.greedy`."""

    def __init__(self, objective: Objective, rng: np.random.Generator) -> None:
        self._objective = objective
        self._tables = objective.simulator.tables
        self._rng = rng
        # The compiled algorithm uses these two as scratch space.
        self._load = np.empty_like(self._tables.room)
        self._nearby = np.empty(self._tables.horizon, np.int32)

    def create(self) -> Chromosome:
        """Plan the whole fleet, in a random order."""
        schedule = empty_schedule(self._objective.simulator.problem)
        self.replan(schedule, len(schedule))
        return Chromosome(schedule)

    def mate(self, one: Chromosome, other: Chromosome) -> tuple[Chromosome, Chromosome]:
        """Cross two parents over, and restore the start gap in each child."""
        if not np.array_equal(one.starts, other.starts):
            one.starts, other.starts = uniform_crossover(one.starts, other.starts, self._rng)
            self.restore_gap(one.starts)
            self.restore_gap(other.starts)
        return one, other

    def mutate(self, chromosome: Chromosome) -> tuple[Chromosome]:
        """Plan a few random aircraft anew, around the rest."""
        count = min(int(self._rng.geometric(1 / MEAN_MUTATED)), len(chromosome.starts))
        self.replan(chromosome.starts, count)
        return (chromosome,)

    def replan(self, schedule: Schedule, count: int) -> None:
        """Plan `count` random aircraft anew, and any that breaks the start gap."""
        self._replan(schedule, count, priority=None)

    def restore_gap(self, schedule: Schedule) -> None:
        """Plan anew only the aircraft that break the start gap."""
        self.replan(schedule, 0)

    def repair(self, schedule: Schedule) -> None:
        """Plan anew the aircraft that may break a commitment, and any that breaks the start gap."""
        date_costs = self._objective.date_costs
        has_forbidden_day = np.isinf(fleet_date_costs(self._tables, date_costs, schedule))
        lacks_a_check = (schedule != NO_CHECK).sum(1) < date_costs.required_checks
        to_plan = has_forbidden_day | lacks_a_check | date_costs.has_minimum_yield.any(1)
        self._replan(schedule, int(to_plan.sum()), priority=np.argsort(~to_plan, kind="stable"))

    def _replan(self, schedule: Schedule, count: int, priority: Ints | None) -> None:
        """Run the algorithm in a random scenario. With no `priority`, the order is random too."""
        objective = self._objective
        rng = self._rng
        epsilons = np.maximum(1 - np.abs(rng.normal(0, EPSILON_SPREAD, schedule.shape)), 0)
        scenario = int(rng.integers(len(objective.prepared.lengths)))
        if priority is None:
            priority = rng.permutation(len(schedule))
        greedy.replan(
            self._tables,
            objective.prepared,
            scenario,
            objective.longest,
            objective.date_costs,
            schedule,
            priority,
            count,
            epsilons,
            self._load,
            self._nearby,
        )
