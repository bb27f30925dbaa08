"""The three limits of an interval, as the review of an input and a draft both list them."""

from simulator.due import Limit
from simulator.problem import Usage

# A check's own limits come in this order, which is that of a `Usage`.
OWN_LIMITS = (Limit.DY, Limit.FH, Limit.FC)


def by_limit(usage: Usage) -> dict[Limit, float]:
    """Return the days, hours and cycles of a `Usage`, each under the limit that it counts to."""
    return dict(zip(OWN_LIMITS, usage, strict=True))
