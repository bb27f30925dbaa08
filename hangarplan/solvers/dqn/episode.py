"""One plan, made a check at a time. It needs none of the extra `rl`."""

from collections.abc import Callable, Iterable

import numpy as np

from hangarplan.solvers.dqn.a_checks import advance_a_checks
from hangarplan.solvers.dqn.features import ALLOWED, FEATURES, observe
from hangarplan.solvers.dqn.heavy_checks import advance_heavy_checks, fill_programme_earliest
from hangarplan.solvers.dqn.partial_plan import empty_plan
from hangarplan.solvers.dqn.slots import give_way
from simulator.arrays import Bools, Ints
from simulator.days import first_states
from simulator.problem import Problem
from simulator.schedule import (
    NO_CHECK,
    ACheck,
    ACheckDays,
    ACheckKind,
    StartDays,
    to_start_days,
)
from simulator.simulator import Scenarios, Simulator
from simulator.tables import NEVER


class Episode:
    """The making of one plan, in which every heavy check is placed first, and then every A-check.

    `heavy` tells which kind is being placed, `rows` has each aircraft's features, and `done` tells
    whether the plan is whole. In `cost`, heavy checks are estimates until their A dates are known.
    """

    def __init__(self, problem: Problem, nominal: Scenarios) -> None:
        self.simulator = Simulator(problem)
        self.prepared = self.simulator.prepare(nominal)
        self.cost = 0.0
        self._first_states = first_states(problem)
        self._plan = empty_plan(self.simulator)
        earliest = self._plan.programme_earliest
        for i in range(len(problem.fleet)):
            fill_programme_earliest(self.simulator.tables, self.prepared, earliest, i)
        self._begin_phase(heavy=True)

    @property
    def allowed(self) -> Bools:
        """A flag for each aircraft, which is set if it may be chosen now."""
        return np.asarray(self.rows[:, ALLOWED] > 0)

    @property
    def due_days(self) -> Ints:
        """The due day of each aircraft's next check, or NEVER."""
        return np.asarray(self._plan.next_checks["due"])

    @property
    def waiting_cost(self) -> float:
        """The cost of every aircraft's next check, if each got the day that it would get now."""
        return float(self._plan.next_checks["cost"].sum())

    def choose(self, aircraft: int) -> None:
        """Place the next check of this aircraft, which must be one of those allowed."""
        if not (0 <= aircraft < len(self.rows) and self.rows[aircraft, ALLOWED]):
            raise ValueError(f"aircraft {aircraft} cannot be chosen now")
        if self.heavy and self._plan.next_checks["late_days_caused"][aircraft]:
            give_way(self.simulator.tables, self._plan, aircraft)
        self._advance([aircraft])

    def play(self, choice: "Choice") -> tuple[StartDays, ACheckDays]:
        """Let `choice` pick every remaining aircraft, and return the plan."""
        while not self.done:
            self.choose(choice(self))
        return self.plan()

    def plan(self) -> tuple[StartDays, ACheckDays]:
        """Return each aircraft's heavy starts and A-checks so far."""
        a_check_days = []
        for kinds in self._plan.a_checks:
            days = np.flatnonzero(kinds)
            is_b = kinds[days] == ACheckKind.B
            a_check_days.append(list(map(ACheck, days.tolist(), is_b.tolist())))
        return to_start_days(self._plan.heavy_starts), a_check_days

    def _begin_phase(self, *, heavy: bool) -> None:
        """Take every aircraft back to its first day, to place one kind of check."""
        self.heavy = heavy
        self._plan.states[:] = self._first_states
        next_checks = self._plan.next_checks
        next_checks[:] = 0
        next_checks["state_day"] = self._first_states["in_service"]
        next_checks["day"] = NO_CHECK
        self._advance(range(len(next_checks)))

    def _advance(self, aircraft: Iterable[int]) -> None:
        tables = self.simulator.tables
        advance = advance_heavy_checks if self.heavy else advance_a_checks
        for i in aircraft:
            self.cost += advance(tables, self.prepared, self._plan, i)
        self.rows = np.zeros((len(self._first_states), len(FEATURES)))
        waiting = observe(tables, self.prepared, self._plan, self.heavy, self.rows)
        self.done = waiting == 0
        if self.done and self.heavy:
            self._begin_phase(heavy=False)


# A way of choosing returns the aircraft whose check is placed next.
Choice = Callable[[Episode], int]


def earliest_deadline(episode: Episode) -> int:
    """Choose the allowed aircraft that is due first."""
    return int(np.where(episode.allowed, episode.due_days, NEVER).argmin())


def at_random(rng: np.random.Generator) -> Choice:
    """Return a way of choosing that takes any allowed aircraft with equal chance."""

    def choice(episode: Episode) -> int:
        allowed = np.flatnonzero(episode.allowed)
        return int(allowed[int(rng.random() * len(allowed))])

    return choice
