"""Daily flight hours by aircraft and month: multivariate normal, truncated to their bounds.

The truncation is by a Gaussian copula: each correlated normal goes to the same quantile of its own
truncated normal. Every month so keeps the stated distribution, whatever the correlation. Throwing
away draws that leave the bounds would not, and with hundreds of bounds would keep none.
"""

from dataclasses import dataclass, replace

import numpy as np
from scipy.special import chdtri, ndtr, ndtri

from scenarios.correlation import Correlation, FullCorrelation, TwoCorrelations
from simulator.arrays import Floats
from simulator.problem import Problem

# Probabilities are kept short of 0 and 1, where the normal's inverse is infinite.
_LOWEST_PROBABILITY = 1e-300
_HIGHEST_PROBABILITY = 1 - 1e-16


@dataclass(frozen=True, eq=False)
class UtilisationModel:
    """The distribution of daily FH. Its tables, and each draw, are by aircraft and month."""

    mean: Floats  # of the normal before truncation
    std: Floats  # likewise
    low: Floats
    high: Floats
    correlation: Correlation

    @classmethod
    def of(cls, problem: Problem, correlation: Correlation) -> "UtilisationModel":
        """Return the model that each aircraft's `utilisation` states."""
        fleet = [aircraft.utilisation for aircraft in problem.fleet]
        return cls(
            mean=np.array([each.hours for each in fleet], float),
            std=np.array([each.hours_std for each in fleet], float),
            low=np.array([each.hours_min for each in fleet], float),
            high=np.array([each.hours_max for each in fleet], float),
            correlation=correlation,
        )

    def with_covariance(self, covariance: Floats) -> "UtilisationModel":
        """Replace the correlation and the spreads by a covariance of all the aircraft-months.

        Its rows are ordered by aircraft, and within an aircraft by month.
        """
        std = np.sqrt(np.diag(covariance)).reshape(self.mean.shape)
        return replace(self, std=std, correlation=FullCorrelation.of_covariance(covariance))

    def scaled(self, factor: float) -> "UtilisationModel":
        """Return the model in which every draw is so many times as large."""
        return UtilisationModel(
            mean=factor * self.mean,
            std=factor * self.std,
            low=factor * self.low,
            high=factor * self.high,
            correlation=self.correlation,
        )

    @property
    def dimensions(self) -> int:
        """The number of independent normals that make one draw."""
        return self.correlation.dimensions(len(self.mean))

    def truncated_mean(self, quantiles: int) -> Floats:
        """Return the mean after truncation, which lopsided bounds move off the stated mean.

        It is the mean over so many evenly spaced quantiles.
        """
        total = np.zeros(self.mean.shape)
        for quantile in (np.arange(quantiles) + 0.5) / quantiles:
            total += self.at_quantiles(np.full(self.mean.shape, quantile))
        return total / quantiles

    def sample(self, count: int, rng: np.random.Generator) -> Floats:
        """Return so many draws, along a new first axis."""
        if self.correlation == TwoCorrelations():
            # With no correlation, uniform quantiles give the same distribution for half the work.
            return self.at_quantiles(rng.random((count, *self.mean.shape)))
        return self.from_normals(rng.standard_normal((count, self.dimensions)))

    def sample_at_level(self, levels: Floats, rng: np.random.Generator) -> Floats:
        """Draw a point for each level, on the Mahalanobis ellipsoid that holds that chance."""
        return self.from_normals(normals_at_level(levels, self.dimensions, rng))

    def from_normals(self, normals: Floats) -> Floats:
        """Return the draw that each row of independent standard normals stands for."""
        return self.at_quantiles(ndtr(self.correlation.apply(normals)))

    def at_quantiles(self, quantiles: Floats) -> Floats:
        """Return the daily FH at these quantiles of each month's truncated normal."""
        std = np.where(self.std > 0, self.std, 1.0)
        p_below_low = ndtr((self.low - self.mean) / std)
        p_below_high = ndtr((self.high - self.mean) / std)
        # Batches are large, so one array turns in place from probabilities into hours.
        values = quantiles * (p_below_high - p_below_low)
        values += p_below_low
        np.clip(values, _LOWEST_PROBABILITY, _HIGHEST_PROBABILITY, out=values)
        ndtri(values, out=values)
        values *= self.std
        values += self.mean
        return np.asarray(np.clip(values, self.low, self.high, out=values))


def normals_at_level(levels: Floats, dimensions: int, rng: np.random.Generator) -> Floats:
    """Draw a point in a uniform direction for each level.

    Its radius is the one inside which a standard normal falls with that chance.
    """
    normals = rng.standard_normal((len(levels), dimensions))
    radius = np.sqrt(chdtri(dimensions, 1 - levels))
    return np.asarray(normals * (radius / np.linalg.norm(normals, axis=1))[:, None])
