"""The critical scenarios of van der Weide, Deng and Santos (2022), section 3.4.

They are a few unfavourable scenarios that a plan is made to withstand. Each lies at the edge of a
region that holds a share α of all scenarios, so a higher α gives a more cautious plan.
"""

from typing import Literal

import numpy as np
from scipy.special import ndtri

from scenarios.durations import DurationModel
from scenarios.uncertainty import Uncertainty
from scenarios.utilisation import UtilisationModel
from simulator.arrays import Floats, Ints
from simulator.simulator import Scenarios

Alpha = float | Literal["mixed"]

# With α "mixed", the scenarios take these levels in turn.
MIXED_ALPHAS = (0.5, 0.65, 0.8, 0.95)
# Critical durations are picked from this many draws, which are made in batches.
_DURATION_DRAWS = 10_000
_DURATION_BATCH = 100
# A critical utilisation is picked from this many points at its level.
_UTILISATION_POINTS = 100


def critical_scenarios(
    uncertainty: Uncertainty, alpha: Alpha, size: int, rng: np.random.Generator
) -> Scenarios:
    """Return the nominal scenario, and then every pair of `size` utilisations and durations."""
    levels = _levels(alpha, size, rng)
    lengths = critical_durations(uncertainty.durations, levels, rng)
    hours = critical_utilisation(uncertainty.utilisation, rng.permutation(levels), rng)
    nominal = uncertainty.nominal()
    return Scenarios(
        np.concatenate([nominal.daily_hours, np.repeat(hours, size, axis=0)]),
        np.concatenate([nominal.lengths, np.tile(lengths, (size, 1, 1))]),
    )


def _levels(alpha: Alpha, size: int, rng: np.random.Generator) -> Floats:
    """Return `size` levels. Mixed ones come in random order, so that a small size may get any."""
    if alpha == "mixed":
        return np.resize(rng.permutation(MIXED_ALPHAS), size)
    return np.full(size, float(alpha))


def critical_durations(model: DurationModel, levels: Floats, rng: np.random.Generator) -> Ints:
    """Return the fleet's check lengths for each α, from a draw outside the α confidence interval.

    Long checks crowd the hangars, and short ones bring the next due day forward. Picks alternate
    between the two tails, long first, so that any two of them cover both dangers.
    """
    # Only the totals are kept, and a pick is drawn again from its batch's seed: a large fleet's
    # 10,000 draws would take hundreds of megabytes.
    seeds = rng.integers(2**63, size=_DURATION_DRAWS // _DURATION_BATCH)

    def draw(seed: int) -> Ints:
        return model.sample(_DURATION_BATCH, np.random.default_rng(seed))

    totals = np.concatenate([draw(seed)[:, model.in_programme].sum(1) for seed in seeds])
    departure = totals - totals.mean()
    spread = totals.std()
    picks: list[int] = []
    for n, level in enumerate(levels):
        wants_short = n % 2 == 1
        outward = -departure if wants_short else departure.copy()
        outward[picks] = -np.inf
        outside = np.flatnonzero(outward > ndtri((1 + level) / 2) * spread)
        # A narrow or lopsided history can leave a tail empty. Then its furthest draw serves.
        picks.append(int(rng.choice(outside) if len(outside) else outward.argmax()))
    places = (divmod(pick, _DURATION_BATCH) for pick in picks)
    return np.array([draw(seeds[batch])[place] for batch, place in places])


def critical_utilisation(
    model: UtilisationModel, levels: Floats, rng: np.random.Generator
) -> Floats:
    """Return the fleet's daily FH for each α: the highest-flying points at that level."""
    chosen = np.empty((len(levels), *model.mean.shape))
    for level in np.unique(levels):
        points = model.sample_at_level(np.full(_UTILISATION_POINTS, level), rng)
        highest_first = np.argsort(-points.mean((1, 2)), kind="stable")
        places = levels == level
        chosen[places] = points[highest_first[: places.sum()]]
    return chosen
