"""What a policy is given, and what it answers."""

import math
from dataclasses import dataclass
from typing import NamedTuple, Protocol

import numpy as np

from hangarplan.common import defaults
from hangarplan.common.errors import InputError
from scenarios.streams import Stream, random_stream
from scenarios.uncertainty import Uncertainty
from simulator.arrays import Bools, Floats, Ints, Records
from simulator.problem import Problem
from simulator.schedule import ACheckSchedule, Schedule


class Morning(NamedTuple):
    """All that a policy may know. The arrays are read-only copies, which it may keep."""

    day: int
    states: Records  # each aircraft's STATE, before today's starts
    hours: Floats  # by aircraft: today's flying, if it is free to fly
    cycles: Floats
    # This is by calendar day, and never below 0. It allows for visits, and for the checks that have
    # started, whose true lengths are known by now.
    hangars_free: Ints
    last_start: int  # the fleet's latest heavy start, or a day far in the past if there was none


class Decision(NamedTuple):
    """The checks to start today, by aircraft. An A-check inside a heavy check is merged."""

    heavy: Bools
    a_checks: Ints  # an ACheckKind for each

    @classmethod
    def nothing(cls, fleet_size: int) -> "Decision":
        """Return a decision that starts no check."""
        return cls(np.zeros(fleet_size, np.bool_), np.zeros(fleet_size, np.int8))


class Policy(Protocol):
    """A rule for starting checks. One object serves one path, and is asked each day from day 0."""

    def decide(self, morning: Morning) -> Decision:
        """Return the checks that start today."""


@dataclass(frozen=True)
class Parameters:
    """The policies' parameters, with the values and symbols of Deng and Santos's Table 7."""

    # No check starts by choice with more days left than its threshold.
    a_threshold_days: int = 21  # R_A
    heavy_threshold_days: int = 210  # R_C
    discount: float = 1.0  # gamma
    extra_slot_penalty: float = 1e5  # lambda, in FH
    wasted_slot_penalty: float = 1e20  # xi, in FH
    samples: int = 50
    a_lookahead_days: int = 183  # t_l
    heavy_lookahead_days: int = 1461  # t_h

    def __post_init__(self) -> None:
        faults = [
            f"{name} must be a finite number of 0 or more, not {value}"
            for name, value in vars(self).items()
            if not 0 <= value < math.inf
        ]
        if self.samples == 0:
            faults.append("samples must be 1 or more")
        if self.discount > 1:
            faults.append(f"discount must be at most 1, not {self.discount}")
        if faults:
            raise InputError(*faults)


@dataclass(frozen=True, eq=False)
class PolicyContext:
    """What a policy is made from. It holds nothing of the path that the policy will meet."""

    problem: Problem
    uncertainty: Uncertainty
    parameters: Parameters = Parameters()
    seed: int = defaults.SEED
    plan: tuple[Schedule, ACheckSchedule] | None = None  # for the policies that follow one

    def rng(self) -> np.random.Generator:
        """Return a generator for the policy's own draws, which are never those of a path."""
        return random_stream(self.seed, Stream.POLICY)
