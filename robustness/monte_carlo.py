"""What becomes of one schedule in many scenarios. Nothing is replanned as they unfold."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from typing import NamedTuple, TypeVar

import numpy as np

from scenarios.uncertainty import Draw
from simulator.arrays import Floats, Ints, Records
from simulator.full_model import FULL_INTERVAL, FullSimulator
from simulator.problem import Problem
from simulator.schedule import Schedule
from simulator.simulator import Scores, Simulator

BatchResult = TypeVar("BatchResult")
# Either simulator can trace a schedule of heavy checks.
Tracer = Simulator | FullSimulator

# Threads are handed this many batches at a time, which bounds the results held in memory.
_BATCHES_AT_ONCE = 256


@dataclass(frozen=True, eq=False)
class IntervalMeans:
    """Means over the scenarios, by aircraft and interval.

    Interval j ends at check j. The one after the last check ends at the horizon, and has no hours
    or cycles.
    """

    hours: Floats  # FH since the previous check
    cycles: Floats  # FC since the previous check
    p_late: Floats
    late_days: Floats
    p_extra_slot: Floats
    extra_slots: Floats


@dataclass(frozen=True, eq=False)
class Outcomes:
    """A schedule's scores in each scenario, and its means for each interval."""

    scores: Scores
    intervals: IntervalMeans

    def __len__(self) -> int:
        return len(self.scores.late_days)


class BatchSums(NamedTuple):
    """What is kept of one batch of scenarios. All but the first are by scenario."""

    by_interval: dict[str, Floats]  # the sum over the scenarios for each field of IntervalMeans
    unused_hours: Floats
    late_days: Ints
    extra_slots: Ints
    tolerance_uses: Ints


def heavy_model(problem: Problem) -> Tracer:
    """Return the fastest simulator of heavy checks that fits. Only the full one knows tolerance."""
    return FullSimulator(Simulator(problem)) if problem.allow_tolerance else Simulator(problem)


def simulate(
    simulator: Tracer, schedule: Schedule, batches: Sequence[Draw], threads: int = 1
) -> Outcomes:
    """Draw each batch of scenarios, and return what becomes of the schedule in them all."""
    return outcomes_of(each_batch(simulator, schedule, batches, sums_of, threads))


def each_batch(
    simulator: Tracer,
    schedule: Schedule,
    batches: Sequence[Draw],
    summarise: Callable[[Records], BatchResult],
    threads: int,
) -> Iterator[BatchResult]:
    """Trace the schedule through each batch, and yield what `summarise` makes of its intervals."""

    def trace_batch(draw: Draw) -> BatchResult:
        return summarise(simulator.trace(schedule, simulator.prepare(draw())))

    return in_threads(trace_batch, batches, threads)


def in_threads(
    work: Callable[[Draw], BatchResult], batches: Sequence[Draw], threads: int
) -> Iterator[BatchResult]:
    """Yield each batch's result, in order. Drawing and scoring release the GIL, so threads pay."""
    if min(threads, len(batches)) <= 1:
        yield from map(work, batches)
        return
    with ThreadPoolExecutor(threads) as pool:
        for first in range(0, len(batches), _BATCHES_AT_ONCE):
            yield from pool.map(work, batches[first : first + _BATCHES_AT_ONCE])


def sums_of(intervals: Records) -> BatchSums:
    """Sum up either model's records, which are by scenario, aircraft and interval."""
    # These two are read three times each, which is faster from a compact copy.
    late_days = intervals["late_days"].copy()
    extra_slots = intervals["extra_slots"].copy()
    if intervals.dtype == FULL_INTERVAL:
        tolerance_uses = (intervals["tolerance_uses"] > 0).sum((1, 2))
    else:
        tolerance_uses = np.zeros(len(intervals), np.int64)
    return BatchSums(
        by_interval={
            "hours": intervals["hours"].sum(0),
            "cycles": intervals["cycles"].sum(0),
            "p_late": (late_days > 0).sum(0),
            "late_days": late_days.sum(0),
            "p_extra_slot": (extra_slots > 0).sum(0),
            "extra_slots": extra_slots.sum(0),
        },
        unused_hours=intervals["unused_hours"].sum((1, 2)),
        late_days=late_days.sum((1, 2)),
        extra_slots=extra_slots.sum((1, 2)),
        tolerance_uses=tolerance_uses,
    )


def outcomes_of(batches: Iterable[BatchSums]) -> Outcomes:
    """Join the sums of all the batches."""
    by_interval: dict[str, Floats] = {}
    unused_hours = []
    late_days = []
    extra_slots = []
    tolerance_uses = []
    for batch in batches:
        for name, values in batch.by_interval.items():
            by_interval[name] = by_interval.get(name, 0.0) + values
        unused_hours.append(batch.unused_hours)
        late_days.append(batch.late_days)
        extra_slots.append(batch.extra_slots)
        tolerance_uses.append(batch.tolerance_uses)
    scores = Scores(
        np.concatenate(unused_hours),
        np.concatenate(late_days),
        np.concatenate(extra_slots),
        np.concatenate(tolerance_uses),
    )
    count = len(scores.late_days)
    return Outcomes(
        scores, IntervalMeans(**{name: sums / count for name, sums in by_interval.items()})
    )
