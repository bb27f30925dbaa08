"""The critical scenarios of van der Weide, Deng and Santos (2022), section 3.4."""

from typing import Literal

import numpy as np
from scipy.special import ndtri

from scenarios.durations import DurationModel
from scenarios.uncertainty import Uncertainty
from scenarios.utilisation import UtilisationModel
from simulator.arrays import Floats, Ints
from simulator.simulator import Scenarios

Alpha = float | Literal["mixed"]

MIXED_ALPHAS = (0.5, 0.65, 0.8, 0.95)
DURATION_DRAWS = 10_000
UTILISATION_POINTS = 100


def critical_scenarios(
    uncertainty: Uncertainty, alpha: Alpha, size: int, rng: np.random.Generator
) -> Scenarios:
    """The nominal scenario, then each of `size` utilisations with each of `size` durations."""
    levels = _levels(alpha, size, rng)
    lengths = critical_durations(uncertainty.durations, levels, rng)
    hours = critical_utilisation(uncertainty.utilisation, rng.permutation(levels), rng)
    nominal = uncertainty.nominal()
    return Scenarios(
        np.concatenate([nominal.daily_hours, np.repeat(hours, size, axis=0)]),
        np.concatenate([nominal.lengths, np.tile(lengths, (size, 1, 1))]),
    )


def _levels(alpha: Alpha, size: int, rng: np.random.Generator) -> Floats:
    """An α for each matrix. Mixed ones are dealt in random order, so that a few do differ."""
    if alpha == "mixed":
        return np.resize(rng.permutation(MIXED_ALPHAS), size)
    return np.full(size, float(alpha))


def critical_durations(model: DurationModel, levels: Floats, rng: np.random.Generator) -> Ints:
    """A matrix for each α, picked at random among draws whose mean is outside the α interval.

    Long checks crowd the hangars, and short ones bring the next due day forward. Picks alternate
    between the two tails, long first, so that any two matrices cover both dangers.
    """
    # Only the means are kept, and a pick is drawn again from its batch's seed: a large fleet's
    # 10,000 matrices would take hundreds of megabytes.
    batch = 100
    seeds = rng.integers(2**63, size=DURATION_DRAWS // batch)

    def draw(seed: int) -> Ints:
        return model.sample(batch, np.random.default_rng(seed))

    totals = np.concatenate([draw(seed)[:, model.in_programme].sum(1) for seed in seeds])
    departure, spread = totals - totals.mean(), totals.std()
    picks: list[int] = []
    for n, level in enumerate(levels):
        outward = -departure if n % 2 else departure.copy()
        outward[picks] = -np.inf
        outside = np.flatnonzero(outward > ndtri((1 + level) / 2) * spread)
        # A narrow or lopsided history can leave a tail empty: then its furthest draw serves.
        picks.append(int(rng.choice(outside) if len(outside) else outward.argmax()))
    return np.array([draw(seeds[pick // batch])[pick % batch] for pick in picks])


def critical_utilisation(
    model: UtilisationModel, levels: Floats, rng: np.random.Generator
) -> Floats:
    """A matrix for each α: the highest-flying of 100 points at that Mahalanobis level."""
    chosen = np.empty((len(levels), *model.mean.shape))
    for level in np.unique(levels):
        points = model.sample_at_level(np.full(UTILISATION_POINTS, level), rng)
        highest_first = np.argsort(-points.mean((1, 2)), kind="stable")
        places = levels == level
        chosen[places] = points[highest_first[: places.sum()]]
    return chosen
