"""What may turn out otherwise: how much each aircraft flies, and how long each check lasts."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from scenarios.durations import DurationModel
from scenarios.utilisation import UtilisationModel
from simulator.simulator import Scenarios

# Aircraft-scenarios to a batch: their tables stay in the processor's cache at any fleet size.
_BATCH = 4_000


@dataclass(frozen=True, eq=False)
class Uncertainty:
    utilisation: UtilisationModel
    durations: DurationModel

    def nominal(self) -> Scenarios:
        return Scenarios(self.utilisation.mean[None], self.durations.nominal[None])

    def sample(self, count: int, rng: np.random.Generator) -> Scenarios:
        return Scenarios(self.utilisation.sample(count, rng), self.durations.sample(count, rng))

    def batches(self, count: int, rng: np.random.Generator) -> Iterator[Scenarios]:
        """`count` scenarios, a few at a time."""
        size = max(_BATCH // len(self.utilisation.mean), 1)
        for done in range(0, count, size):
            yield self.sample(min(size, count - done), rng)
