"""How checks scatter around their usual length.

A scatter is a rising array of equally likely departures from that length, on a log scale. A spread
is the scale of those departures, like a standard deviation.
"""

from collections import defaultdict
from collections.abc import Hashable, Sequence

import numpy as np
from scipy.special import ndtri, stdtrit

from hangarplan.inputs.limits import MAX_CHECK_LENGTH
from simulator.arrays import Floats

# A scatter has this many departures, which lie at evenly spaced quantiles.
_OUTCOMES = 200
_QUANTILES = (np.arange(_OUTCOMES) + 0.5) / _OUTCOMES
# Checks overrun by more than they finish early, so the two sides are scaled by these factors.
_EARLY_SCALE = 0.75
_LATE_SCALE = 1.2
# The assumed spread weighs as much as this many past checks.
_PRIOR_SPREAD_WEIGHT = 10
# The assumed shape weighs as much as this many past checks.
_PRIOR_SHAPE_WEIGHT = 30
# For one family of checks, the spread of all families weighs as much as this many of its own.
_POOLED_WEIGHT = 10
# A mean length that is less than this many days from the usual one safely rounds to it.
_MEAN_TOLERANCE = 0.45


def assumed_scatter(spread: float) -> Floats:
    """Return the scatter of checks of which nothing is known, which is a skewed normal."""
    return spread * _skewed(ndtri(_QUANTILES))


def lengths_around(usual: int, scatter: Floats) -> tuple[int, ...]:
    """Return whole days whose rounded mean is `usual`. The longest is always an overrun."""
    exact = usual * np.exp(scatter) / np.exp(scatter).mean()
    lengths = np.clip(np.rint(exact), 1, max(MAX_CHECK_LENGTH, usual + 1)).astype(int)
    lengths[-1] = max(lengths[-1], usual + 1)
    # Rounding and clipping move the mean, and the duration model would take that for extra work.
    while abs(lengths.mean() - usual) >= _MEAN_TOLERANCE:
        if lengths.mean() > usual:
            lengths[np.flatnonzero(lengths > usual)[0]] -= 1
        else:
            lengths[np.flatnonzero(lengths < usual)[-1]] += 1
    return tuple(lengths.tolist())


class LearnedScatter:
    """A scatter whose shape is pooled over all past checks, and whose spread differs by family."""

    def __init__(
        self, groups: Sequence[tuple[Hashable, Sequence[float]]], prior_spread: float
    ) -> None:
        """Each group is of like checks, and has its family and the logarithms of its lengths."""
        self._sum_of_squares: dict[Hashable, float] = defaultdict(float)
        self._degrees_of_freedom: dict[Hashable, int] = defaultdict(int)
        departures: list[float] = []
        for family, log_lengths in groups:
            count = len(log_lengths)
            if count > 1:
                residuals = np.array(log_lengths) - np.mean(log_lengths)
                self._sum_of_squares[family] += float(residuals @ residuals)
                self._degrees_of_freedom[family] += count - 1
                # Checks lie nearer to their own mean than to the true one, by this factor.
                departures += (residuals * np.sqrt(count / (count - 1))).tolist()
        degrees = sum(self._degrees_of_freedom.values())
        degrees_with_prior = _PRIOR_SPREAD_WEIGHT + degrees
        squares = _PRIOR_SPREAD_WEIGHT * prior_spread**2 + sum(self._sum_of_squares.values())
        self._pooled_variance = squares / degrees_with_prior
        # This share of the spread comes from the past checks, and the rest is assumed.
        self.learned_share = degrees / degrees_with_prior
        # Student's t allows for the error of the spread.
        shape = _skewed(stdtrit(degrees_with_prior, _QUANTILES))
        self._pooled = np.sqrt(self._pooled_variance) * shape
        if departures:
            share = degrees / (_PRIOR_SHAPE_WEIGHT + degrees)
            self._pooled += share * (_empirical_scatter(np.sort(departures)) - self._pooled)

    def variance(self, family: Hashable) -> float:
        """Return the variance of a family's log lengths, drawn towards that of all families."""
        squares = _POOLED_WEIGHT * self._pooled_variance + self._sum_of_squares.get(family, 0.0)
        return squares / (_POOLED_WEIGHT + self._degrees_of_freedom.get(family, 0))

    def of_family(self, family: Hashable) -> Floats:
        """Return a family's scatter. One that has no past checks gets the pooled scatter."""
        return np.asarray(self._pooled * np.sqrt(self.variance(family) / self._pooled_variance))


def _skewed(departures: Floats) -> Floats:
    skewed = departures * np.where(departures > 0, _LATE_SCALE, _EARLY_SCALE)
    return np.asarray(skewed - skewed.mean())


def _empirical_scatter(sorted_departures: Floats) -> Floats:
    """The k-th of n departures lies at quantile k/(n+1), and an exponential tail follows."""
    count = len(sorted_departures)
    within = np.interp(_QUANTILES, np.arange(1, count + 1) / (count + 1), sorted_departures)
    # The tail's scale is the mean excess of the top quarter over the departure below it.
    top = sorted_departures[-max(count // 4, 1) - 1 :]
    tail_scale = (top[1:] - top[0]).mean()
    beyond = np.maximum(-np.log((count + 1) * (1 - _QUANTILES)), 0)
    return np.asarray(within + tail_scale * beyond)
