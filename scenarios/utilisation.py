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


@dataclass(frozen=True, eq=False)
class UtilisationModel:
    """Tables are by aircraft and month. `mean` and `std` are of the normal before truncation."""

    mean: Floats
    std: Floats
    low: Floats
    high: Floats
    correlation: Correlation

    @classmethod
    def of(cls, problem: Problem, correlation: Correlation) -> "UtilisationModel":
        fleet = [aircraft.utilisation for aircraft in problem.fleet]
        rows = [(each.hours, each.hours_std, each.hours_min, each.hours_max) for each in fleet]
        mean, std, low, high = np.array(rows, float).transpose(1, 0, 2).copy()
        return cls(mean, std, low, high, correlation)

    def with_covariance(self, covariance: Floats) -> "UtilisationModel":
        """The covariance, by aircraft and then month, replaces the spreads too."""
        std = np.sqrt(np.diag(covariance)).reshape(self.mean.shape)
        return replace(self, std=std, correlation=FullCorrelation.of_covariance(covariance))

    def scaled(self, factor: float) -> "UtilisationModel":
        tables = (factor * table for table in (self.mean, self.std, self.low, self.high))
        mean, std, low, high = tables
        return UtilisationModel(mean, std, low, high, self.correlation)

    @property
    def dimensions(self) -> int:
        return self.correlation.dimensions(len(self.mean))

    def sample(self, count: int, rng: np.random.Generator) -> Floats:
        if self.correlation == TwoCorrelations():
            # The same distribution, for half the work.
            return self.at_quantiles(rng.random((count, *self.mean.shape)))
        return self.from_normals(rng.standard_normal((count, self.dimensions)))

    def sample_at_level(self, levels: Floats, rng: np.random.Generator) -> Floats:
        """For each level, a point on the Mahalanobis ellipsoid that holds that probability."""
        return self.from_normals(normals_at_level(levels, self.dimensions, rng))

    def from_normals(self, normals: Floats) -> Floats:
        return self.at_quantiles(ndtr(self.correlation.apply(normals)))

    def at_quantiles(self, quantiles: Floats) -> Floats:
        std = np.where(self.std > 0, self.std, 1.0)
        below, above = ndtr((self.low - self.mean) / std), ndtr((self.high - self.mean) / std)
        hours = quantiles * (above - below)
        hours += below
        # Short of 0 and 1, where the inverse is infinite.
        ndtri(np.clip(hours, 1e-300, 1 - 1e-16, out=hours), out=hours)
        hours *= self.std
        hours += self.mean
        return np.asarray(np.clip(hours, self.low, self.high, out=hours))


def normals_at_level(levels: Floats, dimensions: int, rng: np.random.Generator) -> Floats:
    """Uniform directions, at the radius inside which a standard normal falls with that chance."""
    normals = rng.standard_normal((len(levels), dimensions))
    radius = np.sqrt(chdtri(dimensions, 1 - levels))
    return np.asarray(normals * (radius / np.linalg.norm(normals, axis=1))[:, None])
