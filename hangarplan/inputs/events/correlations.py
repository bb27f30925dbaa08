"""Carry the correlations of the input's flying over to a fleet that events have changed."""

from collections.abc import Sequence

import numpy as np

from hangarplan.inputs.building.members import FleetMember
from scenarios.correlation import Correlation, FactorCorrelation
from simulator.arrays import Floats


def correlation_after_events(learned: Correlation, fleet: Sequence[FleetMember]) -> Correlation:
    """Return a learned correlation with the aircraft that joined added to it.

    Each varies with the fleet and with its type just as the aircraft that it is like does.
    """
    if not isinstance(learned, FactorCorrelation):
        return learned
    indices = [member.flies_like for member in fleet]
    return FactorCorrelation(
        fleet=learned.fleet[indices],
        group=learned.group[indices],
        own=learned.own[indices],
        group_of=learned.group_of[indices],
    )


def covariance_after_events(covariance: Floats, fleet: Sequence[FleetMember]) -> Floats:
    """Return a covariance of daily FH, by aircraft and month, for the fleet after the events.

    It is scaled as the flying is. An aircraft that joined varies from month to month as the one
    that it is like, but independently of all others.
    """
    rows = np.concatenate([12 * member.flies_like + np.arange(12) for member in fleet])
    # The input's aircraft share block 0, and each one that joined has a block of its own.
    blocks = [0 if member.flies_like == index else index for index, member in enumerate(fleet)]
    block_of_row = np.repeat(blocks, 12)
    in_same_block = block_of_row[:, None] == block_of_row
    factors = np.repeat([member.flying_factor for member in fleet], 12)
    return np.asarray(covariance[np.ix_(rows, rows)] * in_same_block * np.outer(factors, factors))
