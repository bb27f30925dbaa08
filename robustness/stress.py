"""Futures that the uncertainty model leaves out, and that a planner should see all the same."""

from dataclasses import dataclass, replace

import numpy as np

from scenarios.correlation import Correlation, TwoCorrelations
from scenarios.uncertainty import Uncertainty
from simulator.arrays import Floats

# Under stress, this share of each month's variance goes to the aircraft's year as a whole.
_YEARLY_SHARE = 0.3


def stressed(uncertainty: Uncertainty) -> dict[str, Uncertainty]:
    """Return each stress test by name. Each changes one thing in the user's model."""
    model = uncertainty.utilisation
    correlation = _with_months_correlated(model.correlation, len(model.mean))
    models = {
        "months_correlated": replace(model, correlation=correlation),
        "flying_2_percent_more": model.scaled(1.02),
        "flying_5_percent_more": model.scaled(1.05),
    }
    return {name: replace(uncertainty, utilisation=each) for name, each in models.items()}


def _with_months_correlated(correlation: Correlation, fleet_size: int) -> Correlation:
    """Add to the user's own correlation, since a stress must never be the milder of the two."""
    if isinstance(correlation, TwoCorrelations):
        month = _YEARLY_SHARE + (1 - _YEARLY_SHARE) * max(correlation.month, 0)
        return replace(correlation, month=month)
    return _WithBusyYears(correlation, fleet_size)


@dataclass(frozen=True)
class _WithBusyYears:
    """Any correlation, with one more normal for each aircraft that all its months share."""

    original: Correlation
    fleet_size: int

    def dimensions(self, fleet_size: int) -> int:
        return self.original.dimensions(fleet_size) + fleet_size

    def apply(self, normals: Floats) -> Floats:
        months = self.original.apply(normals[:, : -self.fleet_size])
        years = normals[:, -self.fleet_size :, None]
        return np.asarray(np.sqrt(1 - _YEARLY_SHARE) * months + np.sqrt(_YEARLY_SHARE) * years)
