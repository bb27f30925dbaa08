"""The policies of section 5 of Lagos, Delgado and Klapp (2019), by name."""

import time
from collections.abc import Callable
from dataclasses import dataclass

from hangarplan.line.airline import airline_rule
from hangarplan.line.decision import Solved
from hangarplan.line.horizon import LARGE_FLEET, Horizon, ValueFunction
from hangarplan.line.night import Night
from hangarplan.line.programme import Clock
from hangarplan.line.solver import solve

_SHARES = 0.5, 0.3, 0.2, 0.1
HEURISTIC = ValueFunction(_SHARES, _SHARES)
TRAINED = "vfa", "vfa-rh"

# Tonight and six more, as in the paper.
_TIMED, _PLACED, _NIGHTS = 2, 4, 7
# Work that is a week off is never worth outsourcing something for tonight.
_MOST_SHARE = 0.9


@dataclass(frozen=True)
class Policy:
    name: str
    seconds: float  # for each night
    learnt: ValueFunction = HEURISTIC
    cancelled: Callable[[], bool] = lambda: False

    def __call__(self, night: Night) -> Solved:
        if self.name == "airline":
            return Solved(airline_rule(night), "rule")
        clock = Clock(time.monotonic() + self.seconds, self.cancelled)
        return solve(night, self._horizon(night), clock)

    def _horizon(self, night: Night) -> Horizon:
        # A week off, critical work is in no danger yet: it only takes labour, like normal work.
        far = tuple(min(share, _MOST_SHARE) for share in self.learnt.normal)
        values = {
            "hvfa": HEURISTIC,
            "hvfa-rh": HEURISTIC,
            "vfa": self.learnt,
            "vfa-rh": ValueFunction(far, far),
        }.get(self.name, ValueFunction())
        if not self.name.endswith("rh"):
            return Horizon(values=values)
        if len(night.aircraft) > LARGE_FLEET:
            # It has no lonely hours: some aircraft with work is always on the ground.
            return Horizon(_TIMED, _PLACED - 1, _NIGHTS, values, hourly=1)
        return Horizon(_TIMED, _PLACED, _NIGHTS, values)
