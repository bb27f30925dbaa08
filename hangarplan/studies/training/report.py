"""The verdict on a training's summary.json, for a caller that has it as a plain dict."""

from collections.abc import Mapping
from typing import Any

from hangarplan.studies.training.summary import CostDifference, HeldOut, PlanFigures
from hangarplan.studies.training.verdict import training_verdict


def verdict(summary: Mapping[str, Any]) -> str:
    """Return the verdict. Of the figures, only the mean costs and their differences are needed."""
    held_out = summary["held_out"]
    differences = {name: CostDifference(**each) for name, each in held_out["dqn_minus"].items()}
    means = {
        name: PlanFigures.model_construct(**held_out["means"].get(name, {"cost": 0}))
        for name in differences
    }
    return training_verdict(
        HeldOut.model_construct(states=held_out["states"], means=means, dqn_minus=differences)
    )
