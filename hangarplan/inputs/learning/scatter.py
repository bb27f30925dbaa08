"""How checks scatter around their usual length: equally likely departures, on a log scale."""

from collections import defaultdict
from collections.abc import Hashable, Sequence

import numpy as np
from scipy.special import ndtri, stdtrit

from hangarplan.inputs.limits import MAX_CHECK_LENGTH
from simulator.arrays import Floats

_OUTCOMES = 200
_CHANCES = (np.arange(_OUTCOMES) + 0.5) / _OUTCOMES

# Checks overrun by more than they finish early.
_EARLY, _LATE = 0.75, 1.2
# In past checks: the worth of the assumed spread, of the assumed shape, and of the fleet's spread
# to one type and kind.
_SPREAD_WORTH, _SHAPE_WORTH, _POOL_WORTH = 10, 30, 10


def assumed_scatter(spread: float) -> Floats:
    return spread * _skewed(ndtri(_CHANCES))


def lengths_around(usual: int, scatter: Floats) -> tuple[int, ...]:
    """Whole days whose rounded mean is `usual`, of which the longest is always an overrun."""
    exact = usual * np.exp(scatter) / np.exp(scatter).mean()
    lengths = np.clip(np.rint(exact), 1, max(MAX_CHECK_LENGTH, usual + 1)).astype(int)
    lengths[-1] = max(lengths[-1], usual + 1)
    # Rounding and clipping move the mean, and the duration model would take that for extra work.
    while abs(excess := lengths.mean() - usual) >= 0.45:
        if excess > 0:
            lengths[np.flatnonzero(lengths > usual)[0]] -= 1
        else:
            lengths[np.flatnonzero(lengths < usual)[-1]] += 1
    return tuple(lengths.tolist())


class Scatter:
    """Learned from groups of like checks, each given as its family and its log lengths."""

    def __init__(
        self, groups: Sequence[tuple[Hashable, Sequence[float]]], prior_spread: float
    ) -> None:
        self._squares: dict[Hashable, float] = defaultdict(float)
        self._freedom: dict[Hashable, int] = defaultdict(int)
        departures: list[float] = []
        for family, logs in groups:
            if (count := len(logs)) > 1:
                away = np.array(logs) - np.mean(logs)
                self._squares[family] += float(away @ away)
                self._freedom[family] += count - 1
                departures += (away * np.sqrt(count / (count - 1))).tolist()
        freedom = sum(self._freedom.values())
        squares = _SPREAD_WORTH * prior_spread**2 + sum(self._squares.values())
        self._variance = squares / (_SPREAD_WORTH + freedom)
        # Of the record in the spread, as against the assumption.
        self.weight = freedom / (_SPREAD_WORTH + freedom)
        # Student's t allows for the error of the spread.
        self._pooled = np.sqrt(self._variance) * _skewed(stdtrit(_SPREAD_WORTH + freedom, _CHANCES))
        if departures:
            share = freedom / (_SHAPE_WORTH + freedom)
            self._pooled += share * (_beyond_the_record(np.sort(departures)) - self._pooled)

    def variance(self, family: Hashable) -> float:
        squares = _POOL_WORTH * self._variance + self._squares.get(family, 0.0)
        return squares / (_POOL_WORTH + self._freedom.get(family, 0))

    def of(self, family: Hashable) -> Floats:
        return np.asarray(self._pooled * np.sqrt(self.variance(family) / self._variance))


def _skewed(departures: Floats) -> Floats:
    skewed = departures * np.where(departures > 0, _LATE, _EARLY)
    return np.asarray(skewed - skewed.mean())


def _beyond_the_record(ordered: Floats) -> Floats:
    """The k-th of n lies at chance k/(n+1). An exponential tail runs on from the last."""
    count = len(ordered)
    within = np.interp(_CHANCES, np.arange(1, count + 1) / (count + 1), ordered)
    top = ordered[-max(count // 4, 1) - 1 :]
    further = np.maximum(-np.log((count + 1) * (1 - _CHANCES)), 0)
    return np.asarray(within + (top[1:] - top[0]).mean() * further)
