"""How a trained model fared against the plain choices, in words."""

import math

from hangarplan.studies.training.summary import CostDifference, HeldOut

# A table gives the ways of choosing these titles.
CHOICE_TITLES = {"dqn": "The model", "earliest_deadline": "Earliest deadline", "random": "Random"}
# A sentence calls the plain choices by these names.
_CHOICE_NAMES = {"earliest_deadline": "earliest-deadline choice", "random": "random choice"}
# A smaller share would be printed as 0.0%, so the difference is given in FH.
_SMALLEST_SHARE_SHOWN = 0.0005


def training_verdict(held_out: HeldOut) -> str:
    """Return one sentence that compares the model with each plain choice."""
    clauses = [
        _comparison_clause(choice, difference, held_out.means[choice].cost)
        for choice, difference in held_out.dqn_minus.items()
    ]
    return f"On {held_out.states} held-out states, the model {', and '.join(clauses)}."


def _comparison_clause(choice: str, difference: CostDifference, choice_cost: float) -> str:
    """Say how the model compares with one plain choice, whose mean cost is `choice_cost`."""
    if difference.verdict == "unclear":
        return f"cannot be told from {_CHOICE_NAMES[choice]}"
    hours = abs(difference.cost)
    share = hours / (choice_cost or math.inf)
    amount = f"{share:.1%}" if share >= _SMALLEST_SHARE_SHOWN else f"{hours:,.1f} FH"
    direction = "less" if difference.verdict == "cheaper" else "more"
    return f"costs {amount} {direction} than {_CHOICE_NAMES[choice]}"
