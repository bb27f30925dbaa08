"""What becomes of a schedule in the full model, where its A-checks too are as listed."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from robustness import figures
from robustness.monte_carlo import BatchSums, Outcomes, in_threads, outcomes_of, sums_of
from scenarios.uncertainty import Draw
from simulator.arrays import Floats
from simulator.full_model import FullSimulator
from simulator.problem import Prices
from simulator.schedule import ACheckSchedule, Schedule
from simulator.simulator import Scores


@dataclass(frozen=True, eq=False)
class FullOutcomes:
    """The outcomes of the heavy checks and of the A-checks, each with its own slots."""

    heavy: Outcomes
    a_checks: Outcomes
    p_merged: Floats  # by aircraft and A-check: the chance that it is inside a heavy check


def simulate_full(
    simulator: FullSimulator,
    schedule: Schedule,
    a_checks: ACheckSchedule,
    batches: Sequence[Draw],
    threads: int = 1,
    days: int | None = None,
) -> FullOutcomes:
    """Draw each batch, and return what becomes of all the checks. `days` cuts the horizon short."""

    def walk_batch(draw: Draw) -> tuple[BatchSums, BatchSums, Floats]:
        walked = simulator.walk(schedule, a_checks, simulator.prepare(draw()), days=days)
        return sums_of(walked.heavy), sums_of(walked.a_checks), walked.a_checks["merged"].sum(0)

    heavy_sums, a_sums, merged = zip(*in_threads(walk_batch, batches, threads), strict=True)
    heavy = outcomes_of(heavy_sums)
    return FullOutcomes(heavy, outcomes_of(a_sums), np.sum(merged, axis=0) / len(heavy))


def full_means(
    outcomes: FullOutcomes,
    schedule: Schedule,
    a_checks: ACheckSchedule,
    prices: Prices,
    count_from: int,
) -> dict[str, float]:
    """Return `figures.means` for both kinds of check together, and the A-checks' own figures.

    The figure `extra_slots`, and the chances that depend on it, stay those of the hangars alone.
    """
    heavy_scores = outcomes.heavy.scores
    a_scores = outcomes.a_checks.scores
    both = Scores(
        unused_hours=heavy_scores.unused_hours + a_scores.unused_hours,
        late_days=heavy_scores.late_days + a_scores.late_days,
        extra_slots=heavy_scores.extra_slots,
        tolerance_uses=heavy_scores.tolerance_uses + a_scores.tolerance_uses,
    )
    means = figures.means(Outcomes(both, outcomes.heavy.intervals), schedule, prices, count_from)
    counted = figures.counted_checks(a_checks.starts, count_from)
    means["a_checks"] = int(counted.sum())
    if a_checks.is_b.any():
        means["b_checks"] = int(np.sum(a_checks.is_b & counted))
    cost = both.cost(prices) + prices.extra_slot * a_scores.extra_slots
    means["cost"] = figures.rounded(cost.mean())
    means["a_mean_fh"] = figures.mean_at_checks(
        outcomes.a_checks.intervals.hours, a_checks.starts, count_from
    )
    means["a_merged"] = figures.rounded(outcomes.p_merged[:, :-1][counted].sum())
    means["a_extra_slots"] = figures.rounded(a_scores.extra_slots.mean())
    return means
