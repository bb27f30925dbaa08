"""The policies of section 5 of Lagos, Delgado and Klapp (2019), by name.

In the names, "vfa" is value function approximation, "hvfa" is the same with heuristic values, and
"rh" is a rolling horizon.
"""

import time
from collections.abc import Callable
from dataclasses import dataclass, replace
from enum import Enum, auto
from typing import NamedTuple

from hangarplan.line.optimisation.airline_rule import airline_rule
from hangarplan.line.optimisation.horizon import LARGE_FLEET, Horizon, ValueFunction
from hangarplan.line.optimisation.solver import solve_night
from hangarplan.line.optimisation.time_limit import TimeLimit, never_cancelled
from hangarplan.line.problem.decision import Solution
from hangarplan.line.problem.night import Night

# An open hour with 1, 2, 3 or more days left costs so many outsourced hours.
_HEURISTIC_COSTS = (0.5, 0.3, 0.2, 0.1)
HEURISTIC_VALUES = ValueFunction(normal=_HEURISTIC_COSTS, critical=_HEURISTIC_COSTS)

# A rolling horizon holds tonight and six more nights, as in the paper.
_WEEK_AHEAD = Horizon(timed_nights=2, task_nights=4, nights=7)
# In a large fleet some aircraft with work is always on the ground, so only tonight needs its labour
# by the hour.
_WEEK_AHEAD_OF_LARGE_FLEET = replace(_WEEK_AHEAD, task_nights=3, hourly_nights=1)
# An hour that is a week off costs at most this many outsourced hours. It is never worth
# outsourcing something tonight to make room for it.
_MAX_DISTANT_COST = 0.9


class Method(Enum):
    """How a policy comes to its decision."""

    AIRLINE_RULE = auto()
    ONE_NIGHT_MODEL = auto()
    ROLLING_HORIZON = auto()


class Valuation(Enum):
    """Which value function prices the work that a policy's model leaves open."""

    NONE = auto()
    HEURISTIC = auto()
    LEARNT = auto()


class PolicyKind(NamedTuple):
    """What a policy's name stands for."""

    method: Method
    valuation: Valuation


# Reports compare the other policies with the one of this name.
AIRLINE = "airline"
POLICY_KINDS = {
    "myopic": PolicyKind(Method.ONE_NIGHT_MODEL, Valuation.NONE),
    AIRLINE: PolicyKind(Method.AIRLINE_RULE, Valuation.NONE),
    "hvfa": PolicyKind(Method.ONE_NIGHT_MODEL, Valuation.HEURISTIC),
    "vfa": PolicyKind(Method.ONE_NIGHT_MODEL, Valuation.LEARNT),
    "rh": PolicyKind(Method.ROLLING_HORIZON, Valuation.NONE),
    "hvfa-rh": PolicyKind(Method.ROLLING_HORIZON, Valuation.HEURISTIC),
    "vfa-rh": PolicyKind(Method.ROLLING_HORIZON, Valuation.LEARNT),
}


@dataclass(frozen=True)
class Policy:
    """A way to decide a night. Call it with the night to get its solution."""

    name: str
    seconds: float  # The time limit for each night.
    learnt_values: ValueFunction = HEURISTIC_VALUES
    cancelled: Callable[[], bool] = never_cancelled

    @property
    def kind(self) -> PolicyKind:
        """Return the method and the valuation that the name stands for."""
        return POLICY_KINDS[self.name]

    def __call__(self, night: Night) -> Solution:
        if self.kind.method is Method.AIRLINE_RULE:
            return Solution(airline_rule(night), "rule")
        time_limit = TimeLimit(time.monotonic() + self.seconds, self.cancelled)
        return solve_night(night, self._horizon(night), time_limit)

    def _horizon(self, night: Night) -> Horizon:
        if self.kind.method is Method.ONE_NIGHT_MODEL:
            horizon = Horizon()
        elif len(night.aircraft) > LARGE_FLEET:
            horizon = _WEEK_AHEAD_OF_LARGE_FLEET
        else:
            horizon = _WEEK_AHEAD
        return replace(horizon, value_function=self._value_function())

    def _value_function(self) -> ValueFunction:
        if self.kind.valuation is Valuation.NONE:
            return ValueFunction()
        if self.kind.valuation is Valuation.HEURISTIC:
            return HEURISTIC_VALUES
        if self.kind.method is Method.ONE_NIGHT_MODEL:
            return self.learnt_values
        # A week off, critical work is in no danger yet: it only takes labour, like normal work.
        distant = tuple(min(cost, _MAX_DISTANT_COST) for cost in self.learnt_values.normal)
        return ValueFunction(normal=distant, critical=distant)
