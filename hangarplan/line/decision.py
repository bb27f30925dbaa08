"""What is decided for one night, and what follows from it. Numbers index the night's tuples."""

from dataclasses import dataclass
from typing import Literal

# "optimal" and "feasible" are said of the policy's own model. "rule" is a decision with no model.
Status = Literal["optimal", "feasible", "time_limit", "interrupted", "rule"]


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
    lines: tuple[int | None, ...]  # by aircraft: the line that it flies tomorrow
    grounded: frozenset[int]
    in_base: frozenset[int]
    done: frozenset[int]  # tasks
    work: tuple[Work, ...]


@dataclass(frozen=True)
class Outcome:
    outsourced: frozenset[int]  # normal tasks that expire
    expired: frozenset[int]  # critical tasks that expire
    cleared: frozenset[int]  # the other critical tasks of grounded aircraft, done as they stand
    cancelled: frozenset[int]  # tomorrow's lines that nobody flies
    aog: int  # groundings, and cancelled lines that no grounding accounts for
    outsourcing_cost: float
    grounding_cost: float

    @property
    def cost(self) -> float:
        return self.outsourcing_cost + self.grounding_cost


@dataclass(frozen=True)
class Solved:
    decision: Decision
    status: Status
    # The model's own objective, which prices later days too, and a proven bound on it.
    objective: float | None = None
    bound: float | None = None
