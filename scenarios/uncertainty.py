"""What may turn out otherwise: how much each aircraft flies, and how long each check lasts."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np

from scenarios.durations import DurationModel
from scenarios.streams import Stream, random_stream
from scenarios.utilisation import UtilisationModel
from simulator.simulator import Scenarios

Draw = Callable[[], Scenarios]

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

    def batches(self, count: int, seed: int, stream: Stream) -> list[Draw]:
        """`count` scenarios in small batches, which give the same in any order or thread."""
        size = max(_BATCH // len(self.utilisation.mean), 1)

        def draw(done: int) -> Scenarios:
            return self.sample(min(size, count - done), random_stream(seed, stream, done))

        return [partial(draw, done) for done in range(0, count, size)]
