"""How the flying of one aircraft in one month goes with that of the others.

A correlation turns independent standard normals into correlated ones, by aircraft and month.
"""

from dataclasses import dataclass
from typing import Protocol

import numpy as np

from simulator.arrays import Floats, Ints
from simulator.calendar import MONTHS

# An eigenvalue below this share of the largest is rounding error, and is dropped.
_SMALLEST_EIGENVALUE = 1e-9


class Correlation(Protocol):
    """Any way of correlating the fleet's months."""

    def dimensions(self, fleet_size: int) -> int:
        """Return how many independent normals make one draw."""

    def apply(self, normals: Floats) -> Floats:
        """Turn normals by draw and dimension into correlated ones by draw, aircraft and month."""


@dataclass(frozen=True)
class TwoCorrelations:
    """One correlation between two months of an aircraft, and one between two aircraft in a month.

    Different months of different aircraft get the product. That is a Kronecker product of two
    equicorrelation matrices, whose root is applied in linear time with no matrix at all.
    """

    month: float = 0.0
    fleet: float = 0.0

    def dimensions(self, fleet_size: int) -> int:
        """Return the normals to a draw: one for each aircraft and month."""
        return MONTHS * fleet_size

    def apply(self, normals: Floats) -> Floats:
        """Correlate each aircraft's months, and then each month's aircraft."""
        independent = normals.reshape(len(normals), -1, MONTHS)
        months_correlated = _equicorrelate(independent, self.month, axis=2)
        return _equicorrelate(months_correlated, self.fleet, axis=1)


def lowest_correlation(count: int) -> float:
    """Return the most negative correlation that `count` variables can all have with each other."""
    return -1 / max(count - 1, 1)


def _equicorrelate(normals: Floats, correlation: float, axis: int) -> Floats:
    """Give every two entries along an axis the same correlation."""
    if correlation == 0:
        return normals
    count = normals.shape[axis]
    if not lowest_correlation(count) <= correlation <= 1:
        raise ValueError(f"{count} variables cannot all correlate at {correlation}")
    # The matrix has one eigenvalue for the mean, and another for all departures from it.
    common = np.sqrt(max(1 + (count - 1) * correlation, 0))
    own = np.sqrt(1 - correlation)
    return np.asarray(own * normals + (common - own) * normals.mean(axis, keepdims=True))


@dataclass(frozen=True, eq=False)
class FullCorrelation:
    """Any correlation matrix of all the aircraft-months, kept as its square root."""

    root: Floats  # by dimension and aircraft-month

    @classmethod
    def of_covariance(cls, covariance: Floats) -> "FullCorrelation":
        """Return the correlation that a covariance implies.

        A sample covariance is often singular, so this takes eigenvectors and not Cholesky's factor.
        """
        std = np.sqrt(np.diag(covariance))
        scale = np.where(std > 0, std, 1.0)
        values, vectors = np.linalg.eigh(covariance / np.outer(scale, scale))
        largest = values[-1]
        kept = values >= min(_SMALLEST_EIGENVALUE * largest, largest)
        return cls(np.ascontiguousarray((vectors[:, kept] * np.sqrt(values[kept])).T))

    def dimensions(self, fleet_size: int) -> int:
        """Return the normals to a draw, which is the rank of the matrix."""
        return len(self.root)

    def apply(self, normals: Floats) -> Floats:
        """Multiply the normals by the root."""
        return (normals @ self.root).reshape(len(normals), -1, MONTHS)


@dataclass(frozen=True, eq=False)
class FactorCorrelation:
    """Factors that the fleet shares, factors that a group shares, and each aircraft's own.

    The loadings are by aircraft, factor and month, so they grow with the fleet and not its square.
    """

    fleet: Floats
    group: Floats
    own: Floats
    group_of: Ints  # by aircraft, from 0

    def dimensions(self, fleet_size: int) -> int:
        """Return the normals to a draw: one for each factor."""
        groups = int(self.group_of.max()) + 1
        return int(
            self.fleet.shape[1] + groups * self.group.shape[1] + fleet_size * self.own.shape[1]
        )

    def apply(self, normals: Floats) -> Floats:
        """Add up each factor's loadings. The fleet's normals come first, and the groups' last."""
        draws = len(normals)
        fleet_size, own_factors, _ = self.own.shape
        ends = np.cumsum([self.fleet.shape[1], fleet_size * own_factors])
        fleet, own, group = np.split(normals, ends, axis=1)
        # The sum is built by aircraft, draw and month, as the loadings are by aircraft first.
        total = own.reshape(draws, fleet_size, -1).swapaxes(0, 1) @ self.own
        total += fleet @ self.fleet
        by_group = group.reshape(draws, -1, self.group.shape[1]).swapaxes(0, 1)
        total += by_group[self.group_of] @ self.group
        return np.ascontiguousarray(total.swapaxes(0, 1))
