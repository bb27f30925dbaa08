"""What a policy is given, and what it answers."""

import math
from dataclasses import dataclass
from typing import NamedTuple, Protocol

import numpy as np

from hangarplan.common.errors import InputError
from scenarios.streams import Stream, random_stream
from scenarios.uncertainty import Uncertainty
from simulator.arrays import Bools, Floats, Ints, Records
from simulator.problem import Problem
from simulator.schedule import Light, Schedule

NO_LIGHT, A_CHECK, B_CHECK = range(3)


class Morning(NamedTuple):
    """All that a policy may know. The arrays are read-only copies, which it may keep."""

    day: int
    states: Records  # STATE by aircraft, before today's starts
    hours: Floats  # by aircraft: today's flying, if it is free to fly
    cycles: Floats
    # By calendar day, never below 0: less visits, and started checks at their revealed lengths.
    hangars_free: Ints
    last_start: int  # the fleet's latest heavy start; far in the past if there was none


class Decision(NamedTuple):
    """The checks to start today, by aircraft. A light check inside a heavy one is merged."""

    heavy: Bools
    light: Ints  # NO_LIGHT, A_CHECK or B_CHECK

    @classmethod
    def nothing(cls, aircraft: int) -> "Decision":
        return cls(np.zeros(aircraft, np.bool_), np.zeros(aircraft, np.int8))


class Policy(Protocol):
    """One object serves one path, and is asked once a day from day 0."""

    def decide(self, morning: Morning) -> Decision: ...


@dataclass(frozen=True)
class Parameters:
    """Table 7 of Deng and Santos (2021)."""

    a_threshold_days: int = 21  # R_A: no A-check by choice with more days than this left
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
        faults += ["samples must be 1 or more"] * (self.samples == 0)
        faults += [f"discount must be at most 1, not {self.discount}"] * (self.discount > 1)
        if faults:
            raise InputError(*faults)


@dataclass(frozen=True, eq=False)
class Setting:
    """What a policy is made from. It holds nothing of the path that the policy will meet."""

    problem: Problem
    uncertainty: Uncertainty
    parameters: Parameters = Parameters()
    seed: int = 0
    plan: tuple[Schedule, Light] | None = None

    def rng(self) -> np.random.Generator:
        """The policy's own draws, which are never those of a path."""
        return random_stream(self.seed, Stream.POLICY)
