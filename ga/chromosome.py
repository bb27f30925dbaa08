"""A schedule as DEAP sees it. The classes stand here, not in DEAP's `creator`, so they pickle."""

from deap import base

from simulator.schedule import Schedule


class Cost(base.Fitness):  # type: ignore[misc]
    weights = (-1.0,)


class Chromosome:
    """A gene is one aircraft's row of start days."""

    def __init__(self, starts: Schedule) -> None:
        self.starts = starts
        self.fitness = Cost()

    @property
    def cost(self) -> float:
        return float(self.fitness.values[0])

    def clone(self) -> "Chromosome":
        twin = Chromosome(self.starts.copy())
        twin.fitness.wvalues = self.fitness.wvalues
        return twin
