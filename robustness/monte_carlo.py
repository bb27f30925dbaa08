"""What becomes of one schedule in many scenarios. Nothing is replanned as they unfold."""

from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from typing import TypeVar

import numpy as np

from scenarios.uncertainty import Draw
from simulator.arrays import Floats, Records
from simulator.schedule import Schedule
from simulator.simulator import Scores, Simulator

Digest = TypeVar("Digest")

# Batches whose sums by leg are held at once.
_AT_ONCE = 256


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


def each_batch(
    simulator: Simulator,
    schedule: Schedule,
    batches: Sequence[Draw],
    digest: Callable[[Records], Digest],
    threads: int,
) -> list[Digest]:
    """Digest each batch's legs. Drawing and scoring release the GIL, so threads pay."""

    def one(draw: Draw) -> Digest:
        return digest(simulator.trace(schedule, simulator.prepare(draw())))

    if min(threads, len(batches)) <= 1:
        return list(map(one, batches))
    with ThreadPoolExecutor(threads) as pool:
        return list(pool.map(one, batches))


def simulate(
    simulator: Simulator, schedule: Schedule, batches: Sequence[Draw], threads: int = 1
) -> Outcomes:
    sums = np.zeros((5, len(schedule), schedule.shape[1] + 1))
    totals = []
    for first in range(0, len(batches), _AT_ONCE):
        some = batches[first : first + _AT_ONCE]
        for by_leg, by_scenario in each_batch(simulator, schedule, some, _sums, threads):
            sums += by_leg
            totals.append(by_scenario)
    scores = Scores(*(np.concatenate(parts) for parts in zip(*totals, strict=True)))
    return Outcomes(scores, LegRisks(*(sums / len(scores.late_days))))


def _sums(legs: Records) -> tuple[Floats, list[Floats]]:
    late, extra = legs["late_days"].copy(), legs["extra_slots"].copy()
    by_leg = [values.sum(0) for values in (legs["hours"], late > 0, late, extra > 0, extra)]
    return np.array(by_leg), [values.sum((1, 2)) for values in (legs["unused_hours"], late, extra)]
