"""How often a plan really fails, and what cap on its risk would meet a reliability target.

The search steers by a closed-form risk, the expected number of late checks. Simulating a plan on
scenarios of its own shows how that risk compares with the share of scenarios that fail.
"""

import math
from dataclasses import dataclass

import numpy as np

from robustness.monte_carlo import each_batch
from scenarios.streams import Stream
from scenarios.uncertainty import Uncertainty
from simulator.arrays import Bools, Records
from simulator.schedule import Schedule
from simulator.simulator import Simulator

# The finished plan is usually scored on this many scenarios.
_FINAL_DRAWS = 10_000
# A sample is large enough to hold this many failures at the target, within the two bounds.
_EXPECTED_FAILURES = 250
_FEWEST_DRAWS = 10_000
_MOST_DRAWS = 40_000
# This many standard errors, of our sample and the final one together, are kept in hand.
_STANDARD_ERRORS = 2
# However large those errors are, this share of the target's failures stays allowed.
_LEAST_ALLOWED = 0.3
# A new cap uses only this share of what is allowed, so as not to miss the target narrowly.
_SHARE_USED = 0.93
# Lateness keeps this share of what is allowed, however much of it the extra slots take.
_LEAST_FOR_LATENESS = 0.05
# Each expected late check usually brings this many failing scenarios, as an aircraft's checks tend
# to be late together.
_USUAL_RATIO = 0.6
# This many imagined failures keep the ratio near the usual where there is little to go on.
_PRIOR_FAILURES = 3
# A share of failures is held below this, as certain failure has an infinite hazard.
_HIGHEST_SHARE = 1 - 1e-4


@dataclass(frozen=True)
class Failures:
    """The shares of `draws` scenarios that have a late day, an extra slot, and either of them."""

    draws: int
    late: float
    extra: float
    either: float


class Calibration:
    """Measures plans against a reliability target, and suggests the next cap on their risk.

    `draws` is the size of a full sample, and `allowed` the share of it that may fail.
    """

    def __init__(
        self, simulator: Simulator, uncertainty: Uncertainty, target: float, seed: int, threads: int
    ) -> None:
        self._simulator = simulator
        self._uncertainty = uncertainty
        self._seed = seed
        self._threads = threads
        self.draws = int(np.clip(_EXPECTED_FAILURES / (1 - target), _FEWEST_DRAWS, _MOST_DRAWS))
        error = math.sqrt(target * (1 - target) * (1 / self.draws + 1 / _FINAL_DRAWS))
        self.allowed = max(1 - target - _STANDARD_ERRORS * error, _LEAST_ALLOWED * (1 - target))

    def measure(self, schedule: Schedule, unavoidable: Bools, draws: int) -> Failures:
        """Simulate a schedule, and return how often it fails.

        Lateness does not count where it is `unavoidable`, which is by aircraft and interval.
        """

        def count_failures(intervals: Records) -> list[int]:
            late = (intervals["late_days"][:, ~unavoidable] > 0).any(1)
            extra = intervals["extra_slots"].any((1, 2))
            return [late.sum(), extra.sum(), (late | extra).sum()]

        batches = self._uncertainty.batches(draws, self._seed, Stream.CALIBRATION)
        counts = each_batch(self._simulator, schedule, batches, count_failures, self._threads)
        late, extra, either = (np.sum(list(counts), axis=0) / draws).tolist()
        return Failures(draws, late, extra, either)

    def first_cap(self) -> float:
        """Return the cap on risk to try before any plan has been measured."""
        return _hazard(_SHARE_USED * self.allowed) / _USUAL_RATIO

    def cap_after(self, risk: float, seen: Failures, *, slots_count: bool) -> float:
        """Return the cap for a plan like one whose closed-form `risk` gave these failures.

        If `slots_count`, the failures by extra slots come off what lateness is allowed.
        """
        allowed = _hazard(_SHARE_USED * self.allowed)
        for_lateness = allowed - _hazard(seen.extra) if slots_count else allowed
        failures = _hazard(seen.late) * seen.draws + _PRIOR_FAILURES
        late_checks = risk * seen.draws + _PRIOR_FAILURES / _USUAL_RATIO
        return max(for_lateness, _LEAST_FOR_LATENESS * allowed) / (failures / late_checks)


def _hazard(share: float) -> float:
    """Put a share of failing scenarios on the scale on which independent risks add up."""
    return -math.log1p(-min(share, _HIGHEST_SHARE))
