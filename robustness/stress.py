"""Futures that the uncertainty model leaves out, and that a planner should see all the same."""

from dataclasses import replace

from scenarios.correlation import TwoCorrelations
from scenarios.uncertainty import Uncertainty


def stressed(uncertainty: Uncertainty) -> dict[str, Uncertainty]:
    """Each stress by name. It changes one thing in the user's model."""
    model = uncertainty.utilisation
    between = model.correlation.fleet if isinstance(model.correlation, TwoCorrelations) else 0.0
    models = {
        "months_correlated": replace(model, correlation=TwoCorrelations(0.3, between)),
        "flying_2_percent_more": model.scaled(1.02),
        "flying_5_percent_more": model.scaled(1.05),
    }
    return {name: replace(uncertainty, utilisation=each) for name, each in models.items()}
