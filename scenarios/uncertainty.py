"""What may turn out otherwise: how much each aircraft flies, and how long each check lasts."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np

from scenarios.durations import DurationModel
from scenarios.streams import Stream, random_stream
from scenarios.utilisation import UtilisationModel
from simulator.simulator import Scenarios

# This is a batch that is not drawn yet. Calling it gives the same scenarios each time.
Draw = Callable[[], Scenarios]

# A batch has about this many aircraft times scenarios, so that its tables stay in the processor's
# cache at any fleet size.
_BATCH_AIRCRAFT = 4_000


@dataclass(frozen=True, eq=False)
class Uncertainty:
    """The distribution of scenarios, in which flying and check lengths are independent."""

    utilisation: UtilisationModel
    durations: DurationModel

    def nominal(self) -> Scenarios:
        """Return the one scenario with the stated mean flying and the nominal lengths."""
        return Scenarios(self.utilisation.mean[None], self.durations.nominal[None])

    def sample(self, count: int, rng: np.random.Generator) -> Scenarios:
        """Draw so many scenarios at once."""
        return Scenarios(self.utilisation.sample(count, rng), self.durations.sample(count, rng))

    def batches(self, count: int, seed: int, stream: Stream) -> list[Draw]:
        """Return `count` scenarios in small batches, which draw the same in any order or thread."""
        size = max(_BATCH_AIRCRAFT // len(self.utilisation.mean), 1)

        def draw(first: int) -> Scenarios:
            return self.sample(min(size, count - first), random_stream(seed, stream, first))

        return [partial(draw, first) for first in range(0, count, size)]
