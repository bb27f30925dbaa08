"""A schedule as DEAP sees it.

The classes are defined here, and not by DEAP's `creator`, so that they can be pickled.
"""

from deap import base

from simulator.schedule import Schedule


class Cost(base.Fitness):  # type: ignore[misc]
    """A fitness of one value, of which less is better."""

    weights = (-1.0,)


class Chromosome:
    """A schedule with its fitness. A gene is one aircraft's row of start days."""

    def __init__(self, starts: Schedule) -> None:
        self.starts = starts
        self.fitness = Cost()

    @property
    def cost(self) -> float:
        """Return the objective's value. The chromosome must have been evaluated."""
        return float(self.fitness.values[0])

    def clone(self) -> "Chromosome":
        """Return a copy that has the same fitness, and start days of its own."""
        clone = Chromosome(self.starts.copy())
        clone.fitness.wvalues = self.fitness.wvalues
        return clone
