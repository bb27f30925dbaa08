"""What becomes of one schedule in many scenarios. Nothing is replanned as they unfold."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from simulator.arrays import Floats
from simulator.schedule import Schedule
from simulator.simulator import Scenarios, Scores, Simulator


@dataclass(frozen=True, eq=False)
class LegRisks:
    """Means over the scenarios, by aircraft and leg. Leg j ends at check j, or at the horizon."""

    hours: Floats
    p_late: Floats
    late_days: Floats
    p_extra_slot: Floats
    extra_slots: Floats


@dataclass(frozen=True, eq=False)
class Outcomes:
    scores: Scores  # by scenario
    legs: LegRisks

    def __len__(self) -> int:
        return len(self.scores.late_days)


def simulate(simulator: Simulator, schedule: Schedule, batches: Iterable[Scenarios]) -> Outcomes:
    sums = np.zeros((5, len(schedule), schedule.shape[1] + 1))
    totals = []
    for batch in batches:
        legs = simulator.trace(schedule, simulator.prepare(batch))
        late, extra = legs["late_days"].copy(), legs["extra_slots"].copy()
        for total, values in zip(
            sums, (legs["hours"], late > 0, late, extra > 0, extra), strict=True
        ):
            total += values.sum(0)
        totals.append([values.sum((1, 2)) for values in (legs["unused_hours"], late, extra)])
    scores = Scores(*(np.concatenate(parts) for parts in zip(*totals, strict=True)))
    return Outcomes(scores, LegRisks(*(sums / len(scores.late_days))))
