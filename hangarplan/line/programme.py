"""A linear or integer programme, written a row at a time and solved on HiGHS."""

import time
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import highspy
import numpy as np
from scipy import sparse

from simulator.arrays import Floats, Ints

Terms = list[tuple[int, float]]  # columns and their coefficients
Columns = Sequence[int] | Ints

_STATUS = highspy.HighsModelStatus
# A call back at each pivot costs more than a small programme takes.
_LONG_COLUMNS = 20_000
# From an old basis, among so many equal choices, the simplex method can stall for minutes.
_WARM_PIVOTS, _ANY_PIVOTS = 3_000, 2**31 - 1


class OutOfTimeError(Exception):
    pass


@dataclass
class Clock:
    deadline: float = float("inf")  # of time.monotonic
    cancelled: Callable[[], bool] = field(default=lambda: False)
    cut_short: bool = False  # whether it has stopped any solve

    @property
    def left(self) -> float:
        return self.deadline - time.monotonic()

    def has_run_out(self) -> bool:
        self.cut_short = self.cut_short or self.left <= 0 or self.cancelled()
        return self.cut_short


class Searched(NamedTuple):
    values: Floats | None
    objective: float
    bound: float


def ones(columns: Iterable[int], coefficient: float = 1.0) -> Terms:
    return [(column, coefficient) for column in columns]


class Programme:
    """To be minimised. No column is below zero."""

    def __init__(self) -> None:
        self.costs: list[float] = []
        self.uppers: list[float] = []
        self.offset = 0.0
        self._terms: Terms = []
        self._starts, self._lows, self._highs = [0], list[float](), list[float]()

    def column(self, cost: float = 0.0, upper: float = 1.0) -> int:
        self.costs.append(cost)
        self.uppers.append(upper)
        return len(self.costs) - 1

    def row(self, terms: Terms, low: float = -np.inf, high: float = np.inf) -> int:
        self._terms += terms
        self._starts.append(len(self._terms))
        self._lows.append(low)
        self._highs.append(high)
        return len(self._lows) - 1

    def matrix(self) -> Any:
        columns, values = np.array(self._terms).reshape(-1, 2).T
        shape = len(self._lows), len(self.costs)
        matrix = sparse.csr_array((values, columns.astype(int), self._starts), shape).tocsc()
        matrix.sum_duplicates()
        matrix.eliminate_zeros()
        return matrix

    def load(self) -> Any:
        matrix = self.matrix()
        model: Any = highspy.HighsLp()
        model.num_row_, model.num_col_ = matrix.shape
        model.offset_, model.col_cost_ = self.offset, self.costs
        model.col_lower_, model.col_upper_ = np.zeros(len(self.costs)), self.uppers
        model.row_lower_, model.row_upper_ = self._lows, self._highs
        entries = model.a_matrix_
        entries.start_, entries.index_, entries.value_ = matrix.indptr, matrix.indices, matrix.data
        highs: Any = highspy.Highs()
        highs.setOptionValue("output_flag", False)
        highs.setOptionValue("threads", 1)
        highs.passModel(model)
        return highs

    def search(
        self,
        whole: Columns,
        clock: Clock,
        *,
        gap: float,
        branches: int,
        start: dict[int, float] | None = None,
    ) -> Searched:
        """Branch and bound. Unlike the clock, `branches` stops it at the same place each time."""
        if clock.has_run_out():
            return Searched(None, np.inf, -np.inf)
        highs = self.load()
        kinds = np.full(len(whole), highspy.HighsVarType.kInteger)
        highs.changeColsIntegrality(len(whole), np.asarray(whole, np.int32), kinds)
        if start:
            highs.setSolution(len(start), np.array(list(start)), np.array(list(start.values())))
        for name, value in [
            ("mip_rel_gap", 0.0),
            ("mip_abs_gap", gap),
            ("mip_max_nodes", branches),
            ("time_limit", max(clock.left, 0.01)),
        ]:
            highs.setOptionValue(name, value)
        highs.cbMipInterrupt.subscribe(lambda event: clock.cancelled() and event.interrupt())
        highs.run()
        info, status = highs.getInfo(), highs.getModelStatus()
        clock.cut_short |= status in (_STATUS.kTimeLimit, _STATUS.kInterrupt)
        ended = _STATUS.kOptimal, _STATUS.kTimeLimit, _STATUS.kInterrupt, _STATUS.kSolutionLimit
        bound = info.mip_dual_bound if status in ended and len(whole) else -np.inf
        if info.primal_solution_status != highspy.kSolutionStatusFeasible:
            return Searched(None, np.inf, bound)
        values = np.array(highs.getSolution().col_value)
        return Searched(values, info.objective_function_value, bound)


class Relaxed:
    """The programme with nothing whole. Each solve starts from the last one's basis."""

    def __init__(self, programme: Programme, clock: Clock) -> None:
        self._highs, self._clock = programme.load(), clock
        self._uppers, self._costs = np.array(programme.uppers), np.array(programme.costs)
        self.fixed = np.zeros(len(self._costs), bool)
        # Of the last solve that was feasible.
        self.values = np.zeros(len(self._costs))
        self._solution: Any = None
        if len(self._costs) > _LONG_COLUMNS:
            for hook in (self._highs.cbSimplexInterrupt, self._highs.cbIpmInterrupt):
                hook.subscribe(lambda event: clock.cancelled() and event.interrupt())

    def solve(self) -> float:
        """The objective: infinite if there is no solution. Raises OutOfTimeError."""
        highs = self._highs
        if self._clock.has_run_out():
            raise OutOfTimeError
        highs.setOptionValue("time_limit", highs.getRunTime() + max(self._clock.left, 0.01))
        status = self._run(_WARM_PIVOTS if highs.getBasis().valid else _ANY_PIVOTS)
        if status in (_STATUS.kIterationLimit, _STATUS.kUnknown):
            highs.clearSolver()
            status = self._run(_ANY_PIVOTS)
        if status in (_STATUS.kTimeLimit, _STATUS.kInterrupt):
            self._clock.cut_short = True
            raise OutOfTimeError
        if status not in (_STATUS.kOptimal, _STATUS.kModelEmpty):
            return np.inf
        self._solution = highs.getSolution()
        self.values = np.array(self._solution.col_value)
        return float(highs.getInfo().objective_function_value)

    def _run(self, pivots: int) -> Any:
        self._highs.setOptionValue("simplex_iteration_limit", pivots)
        self._highs.run()
        return self._highs.getModelStatus()

    def duals(self) -> Floats | None:
        return None if self._solution is None else np.array(self._solution.row_dual)

    def fix(self, columns: Columns, values: float | Floats) -> None:
        index = np.asarray(columns, np.int32)
        bounds = np.broadcast_to(values, len(index)).astype(float)
        self._highs.changeColsBounds(len(index), index, bounds, bounds)
        self.fixed[index] = True

    def free(self, columns: Columns) -> None:
        index = np.asarray(columns, np.int32)
        self._highs.changeColsBounds(len(index), index, np.zeros(len(index)), self._uppers[index])
        self.fixed[index] = False

    def add_to_costs(self, columns: Columns, extra: float | Floats) -> None:
        """On top of the programme's own costs, and in place of any earlier addition."""
        index = np.asarray(columns, np.int32)
        self._highs.changeColsCost(len(index), index, self._costs[index] + extra)
        if len(self._costs) > _LONG_COLUMNS:
            # Presolve saves more than the old basis does.
            self._highs.clearSolver()
