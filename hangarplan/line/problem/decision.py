"""What is decided for one night, and what follows from it.

Aircraft, lines, tasks and skills are given by their indices in the night's tuples.
"""

from dataclasses import dataclass
from typing import Literal

# "optimal" and "feasible" are said of the policy's own model. "rule" is a decision with no model.
SolveStatus = Literal["optimal", "feasible", "time_limit", "interrupted", "rule"]


@dataclass(frozen=True, slots=True)
class Work:
    """Labour on one aircraft, spread evenly over a span that lies within one clock hour."""

    aircraft: int
    skill: int
    start: int
    end: int
    hours: float


@dataclass(frozen=True)
class Decision:
    """Tomorrow's tail assignment, and tonight's work."""

    lines: tuple[int | None, ...]  # The line that each aircraft flies tomorrow, if any.
    grounded: frozenset[int]  # The aircraft that may not fly tomorrow.
    in_base: frozenset[int]  # The aircraft that take a place in the base tonight.
    done: frozenset[int]  # The tasks that are done tonight.
    work: tuple[Work, ...]


@dataclass(frozen=True)
class Outcome:
    """What a decision leads to, and what that costs."""

    outsourced: frozenset[int]  # The normal tasks that expire.
    expired: frozenset[int]  # The critical tasks that expire.
    cleared: frozenset[int]  # The other critical tasks of grounded aircraft, done as they stand.
    cancelled: frozenset[int]  # Tomorrow's lines that nobody flies.
    # AOG, aircraft on ground, counts the groundings and the cancelled lines that none accounts for.
    aog: int
    outsourcing_cost: float
    grounding_cost: float

    @property
    def cost(self) -> float:
        """Return the whole cost of the night."""
        return self.outsourcing_cost + self.grounding_cost


@dataclass(frozen=True)
class Solution:
    """A policy's decision, with what is known about how good it is."""

    decision: Decision
    status: SolveStatus
    objective: float | None = None  # The model's own objective, which prices later days too.
    bound: float | None = None  # A proven lower bound on that objective.
