"""One plan, made a check at a time. It needs none of the extra `rl`."""

from collections.abc import Callable, Iterable

import numpy as np

from hangarplan.solvers.dqn.board import B_CHECK, empty_board
from hangarplan.solvers.dqn.features import ALLOWED, FEATURES, survey
from hangarplan.solvers.dqn.heavy import advance_heavy, find_sparing_days
from hangarplan.solvers.dqn.light import advance_light
from hangarplan.solvers.dqn.slots import give_way
from simulator.arrays import Bools
from simulator.days import first_states
from simulator.problem import Problem
from simulator.schedule import NO_CHECK, LightCheck, LightDays, StartDays, to_start_days
from simulator.simulator import Scenarios, Simulator
from simulator.tables import NEVER


class Episode:
    def __init__(self, problem: Problem, nominal: Scenarios) -> None:
        self.simulator = Simulator(problem)
        self.flying, self._first = self.simulator.prepare(nominal), first_states(problem)
        self.board = empty_board(self.simulator)
        self._arrays = self.simulator.tables, self.flying, self.board
        self.cost = 0.0  # so far; heavy checks are estimates until their A dates are known
        for i in range(len(problem.fleet)):
            find_sparing_days(self.simulator.tables, self.flying, self.board.sparing, i)
        self._open(heavy=True)

    @property
    def allowed(self) -> Bools:
        return np.asarray(self.rows[:, ALLOWED] > 0)

    @property
    def waiting_cost(self) -> float:
        """Of every aircraft's next check, if each got the day that it would get now."""
        return float(self.board.coming["cost"].sum())

    def choose(self, aircraft: int) -> None:
        if not (0 <= aircraft < len(self.rows) and self.rows[aircraft, ALLOWED]):
            raise ValueError(f"aircraft {aircraft} cannot be chosen now")
        if self.heavy and self.board.coming["threat"][aircraft]:
            give_way(self.simulator.tables, self.board, aircraft)
        self._advance([aircraft])

    def play(self, choice: "Choice") -> tuple[StartDays, LightDays]:
        while not self.done:
            self.choose(choice(self))
        return self.plan()

    def plan(self) -> tuple[StartDays, LightDays]:
        light_days = [
            [LightCheck(day, bool(kinds[day] == B_CHECK)) for day in np.flatnonzero(kinds).tolist()]
            for kinds in self.board.light
        ]
        return to_start_days(self.board.starts), light_days

    def _open(self, *, heavy: bool) -> None:
        """Every heavy check is placed first, and then every A-check."""
        self.heavy, board = heavy, self.board
        board.states[:], board.coming[:] = self._first, 0
        board.coming["walked"], board.coming["day"] = self._first["in_service"], NO_CHECK
        self._advance(range(len(self._first)))

    def _advance(self, fleet: Iterable[int]) -> None:
        for i in fleet:
            self.cost += (advance_heavy if self.heavy else advance_light)(*self._arrays, i)
        self.rows = np.zeros((len(self._first), len(FEATURES)))
        self.done = not survey(*self._arrays, self.heavy, self.rows)
        if self.done and self.heavy:
            self._open(heavy=False)


Choice = Callable[[Episode], int]


def earliest_deadline(episode: Episode) -> int:
    return int(np.where(episode.allowed, episode.board.coming["due"], NEVER).argmin())


def at_random(rng: np.random.Generator) -> Choice:
    def choice(episode: Episode) -> int:
        allowed = np.flatnonzero(episode.allowed)
        return int(allowed[int(rng.random() * len(allowed))])

    return choice
