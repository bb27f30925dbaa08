"""A linear model that is written a row at a time, and solved on HiGHS as a MIP or relaxed."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np
from scipy import sparse

from hangarplan.common.highs import (
    SHORTEST_SECONDS,
    UNLIMITED,
    Highs,
    MipResult,
    Status,
    interrupt_when,
    load_model,
    require_integers,
    run_highs,
    solve_mip,
    solver_error,
)
from hangarplan.line.optimisation.time_limit import OutOfTimeError, TimeLimit
from simulator.arrays import Floats, Ints

# The terms of a row are pairs of a column and its coefficient.
Terms = list[tuple[int, float]]
Columns = Sequence[int] | Ints

# A model with more columns than this counts as large.
_LARGE_MODEL_COLUMNS = 20_000
# From an old basis, among so many equal choices, the simplex method can stall for minutes. After
# this many pivots it starts afresh.
_MAX_WARM_PIVOTS = 3_000


def sum_of(columns: Iterable[int], coefficient: float = 1.0) -> Terms:
    """Return the terms that add up some columns, all with the same coefficient."""
    return [(column, coefficient) for column in columns]


class LinearModel:
    """A minimisation over columns that are never below zero."""

    def __init__(self) -> None:
        self.costs: list[float] = []
        self.upper_bounds: list[float] = []
        self.offset = 0.0  # The constant term of the objective.
        self._terms: Terms = []
        self._row_starts = [0]
        self._row_lower: list[float] = []
        self._row_upper: list[float] = []

    def add_column(self, cost: float = 0.0, upper: float = 1.0) -> int:
        """Add a variable that runs from zero to `upper`, and return its index."""
        self.costs.append(cost)
        self.upper_bounds.append(upper)
        return len(self.costs) - 1

    def add_row(self, terms: Terms, lower: float = -np.inf, upper: float = np.inf) -> int:
        """Keep the sum of some terms within bounds, and return the row's index."""
        self._terms += terms
        self._row_starts.append(len(self._terms))
        self._row_lower.append(lower)
        self._row_upper.append(upper)
        return len(self._row_lower) - 1

    def add_equation(self, terms: Terms, total: float = 0.0) -> int:
        """Make some terms add up to `total`, and return the row's index."""
        return self.add_row(terms, total, total)

    def matrix(self) -> Any:
        """Return the coefficients as a sparse CSC array, by row and column."""
        columns, coefficients = np.array(self._terms).reshape(-1, 2).T
        shape = (len(self._row_lower), len(self.costs))
        by_row = sparse.csr_array((coefficients, columns.astype(int), self._row_starts), shape)
        matrix = by_row.tocsc()
        matrix.sum_duplicates()
        matrix.eliminate_zeros()
        return matrix

    def load(self) -> Highs:
        """Return a new solver that holds this model, with no column required to be whole."""
        return load_model(
            self.matrix(),
            costs=self.costs,
            column_upper=self.upper_bounds,
            row_lower=self._row_lower,
            row_upper=self._row_upper,
            offset=self.offset,
        )

    def branch_and_bound(
        self,
        integer_columns: Columns,
        time_limit: TimeLimit,
        *,
        gap: float,
        max_nodes: int,
        start: Mapping[int, float] | None = None,
    ) -> MipResult:
        """Solve the MIP to an absolute `gap`, starting from known values of some columns.

        Unlike the time limit, `max_nodes` stops the search at the same place each time.
        """
        if time_limit.has_run_out():
            return MipResult(values=None, objective=np.inf, bound=-np.inf, nodes=0, cut_short=True)
        highs = self.load()
        require_integers(highs, integer_columns)
        if start:
            highs.setSolution(len(start), np.array(list(start)), np.array(list(start.values())))
        result = solve_mip(
            highs,
            gap=gap,
            seconds=time_limit.seconds_left,
            cancelled=time_limit.cancelled,
            max_nodes=max_nodes,
        )
        time_limit.cut_short |= result.cut_short
        if len(integer_columns) == 0:
            # HiGHS has solved a linear model, for which its dual bound means nothing.
            return result._replace(bound=-np.inf)
        return result


class Relaxation:
    """A model with no column required to be whole. Each solve starts from the last one's basis.

    Attributes:
        values: The value of each column in the last solve that was feasible.
        is_fixed: Whether each column is fixed.
    """

    def __init__(self, model: LinearModel, time_limit: TimeLimit) -> None:
        self._highs = model.load()
        self._time_limit = time_limit
        self._upper_bounds = np.array(model.upper_bounds)
        self._costs = np.array(model.costs)
        self._is_large = len(model.costs) > _LARGE_MODEL_COLUMNS
        self._solution: Any = None
        self.values = np.zeros(len(model.costs))
        self.is_fixed = np.zeros(len(model.costs), bool)
        # A callback at each pivot costs more time than the whole solve of a small model.
        if self._is_large:
            interrupt_when(self._highs.cbSimplexInterrupt, time_limit.cancelled)
            interrupt_when(self._highs.cbIpmInterrupt, time_limit.cancelled)

    def solve(self) -> float:
        """Return the objective, which is infinite if there is no solution.

        Raises:
            OutOfTimeError: The time limit or Ctrl-C came first.
            SolverError: HiGHS found neither a solution nor that there is none.
        """
        highs = self._highs
        if self._time_limit.has_run_out():
            raise OutOfTimeError
        # HiGHS sets its time limit against all the runs of this solver together.
        seconds = max(self._time_limit.seconds_left, SHORTEST_SECONDS)
        highs.setOptionValue("time_limit", highs.getRunTime() + seconds)
        status = self._run(_MAX_WARM_PIVOTS if highs.getBasis().valid else UNLIMITED)
        if status in (Status.kIterationLimit, Status.kUnknown):
            highs.clearSolver()
            status = self._run(UNLIMITED)
        if status in (Status.kTimeLimit, Status.kInterrupt):
            self._time_limit.cut_short = True
            raise OutOfTimeError
        if status in (Status.kInfeasible, Status.kUnboundedOrInfeasible):
            return np.inf
        if status not in (Status.kOptimal, Status.kModelEmpty):
            raise solver_error(highs)
        self._solution = highs.getSolution()
        self.values = np.array(self._solution.col_value)
        return float(highs.getInfo().objective_function_value)

    def duals(self) -> Floats | None:
        """Return each row's dual in the last feasible solve, or None if there has been none."""
        return None if self._solution is None else np.array(self._solution.row_dual)

    def fix(self, columns: Columns, values: float | Floats) -> None:
        """Hold some columns at one value, or at a value each."""
        indices = np.asarray(columns, np.int32)
        bounds = np.broadcast_to(values, len(indices)).astype(float)
        self._highs.changeColsBounds(len(indices), indices, bounds, bounds)
        self.is_fixed[indices] = True

    def free(self, columns: Columns) -> None:
        """Give some columns their own bounds back."""
        indices = np.asarray(columns, np.int32)
        lower = np.zeros(len(indices))
        self._highs.changeColsBounds(len(indices), indices, lower, self._upper_bounds[indices])
        self.is_fixed[indices] = False

    def set_extra_costs(self, columns: Columns, extra: float | Floats) -> None:
        """Add to the model's own costs of some columns, in place of any earlier addition."""
        indices = np.asarray(columns, np.int32)
        self._highs.changeColsCost(len(indices), indices, self._costs[indices] + extra)
        if self._is_large:
            # Presolve saves more than the old basis does.
            self._highs.clearSolver()

    def _run(self, max_pivots: int) -> Any:
        self._highs.setOptionValue("simplex_iteration_limit", max_pivots)
        return run_highs(self._highs)
