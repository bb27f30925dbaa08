"""The one way in which HiGHS is set up, given a model, and run."""

import time
import warnings
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

import highspy
import numpy as np
from numpy.typing import ArrayLike

from simulator.arrays import Floats

# highspy has no type annotations.
Highs = Any
Status = highspy.HighsModelStatus

# These are values of the option "simplex_strategy".
DUAL_SIMPLEX = 1
PRIMAL_SIMPLEX = 4
# HiGHS counts nodes and pivots in 32 bits.
UNLIMITED = 2**31 - 1
# HiGHS refuses a time limit that is not positive.
SHORTEST_SECONDS = 0.01

# After these the dual bound is valid. A node limit is reported as a solution limit.
_ORDERLY_ENDS = (Status.kOptimal, Status.kTimeLimit, Status.kInterrupt, Status.kSolutionLimit)


class SolverError(OSError):
    """HiGHS failed, and so said nothing about its model.

    Like a dead worker, this is a fault of the machine, which is reported with no traceback.
    """


class MipResult(NamedTuple):
    """What branch and bound found."""

    values: Floats | None  # It is None if no solution was found.
    objective: float
    bound: float
    nodes: int
    cut_short: bool  # The clock or Ctrl-C stopped the search.


def new_highs() -> Highs:
    """Return an empty, silent solver. It has one thread, so that its results repeat."""
    highs: Highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("threads", 1)
    return highs


def load_model(
    matrix: Any,
    *,
    costs: ArrayLike,
    column_upper: ArrayLike,
    row_lower: ArrayLike,
    row_upper: ArrayLike,
    offset: float = 0.0,
) -> Highs:
    """Return a solver that minimises over a sparse CSC matrix, with no column below zero."""
    model: Any = highspy.HighsLp()
    model.num_row_ = matrix.shape[0]
    model.num_col_ = matrix.shape[1]
    model.offset_ = offset
    model.col_cost_ = costs
    model.col_lower_ = np.zeros(matrix.shape[1])
    model.col_upper_ = column_upper
    model.row_lower_ = row_lower
    model.row_upper_ = row_upper
    model.a_matrix_.start_ = matrix.indptr
    model.a_matrix_.index_ = matrix.indices
    model.a_matrix_.value_ = matrix.data
    highs = new_highs()
    highs.passModel(model)
    return highs


def require_integers(highs: Highs, columns: ArrayLike) -> None:
    """Let these columns take whole values only."""
    indices = np.asarray(columns, np.int32)
    kinds = np.full(len(indices), highspy.HighsVarType.kInteger)
    highs.changeColsIntegrality(len(indices), indices, kinds)


def interrupt_when(callback: Any, cancelled: Callable[[], bool]) -> None:
    """Stop the solver from one of its interrupt callbacks, as it ignores Ctrl-C otherwise."""

    def stop_if_asked(event: Any) -> None:
        if cancelled():
            event.interrupt()

    callback.subscribe(stop_if_asked)


def run_highs(highs: Highs, *, retry: bool = True) -> Any:
    """Solve, and return the model's `Status`. If HiGHS fails, raise SolverError.

    With `retry`, a failure is first followed by one more try, which starts from no basis.
    """
    # HiGHS keeps the threads of the first solve, and refuses any solve that asks for another
    # number. The calling program may use HiGHS too, both before us and after us.
    highspy.Highs.resetGlobalScheduler(True)
    try:
        outcome = highs.run()
    finally:
        highspy.Highs.resetGlobalScheduler(True)
    status = highs.getModelStatus()
    if outcome != highspy.HighsStatus.kError:
        return status
    if not retry:
        raise solver_error(highs)
    highs.clearSolver()
    return run_highs(highs, retry=False)


def solver_error(highs: Highs) -> SolverError:
    """Return the error for a solve that ended with no answer."""
    status = highs.modelStatusToString(highs.getModelStatus())
    return SolverError(f"the solver HiGHS {highs.version()} failed, with the status '{status}'")


def solve_mip(
    highs: Highs,
    *,
    gap: float,
    seconds: float,
    cancelled: Callable[[], bool],
    max_nodes: int = UNLIMITED,
    options: Mapping[str, object] | None = None,
) -> MipResult:
    """Run branch and bound until the absolute gap is closed, or a limit is reached.

    Unlike the clock, `max_nodes` stops the search at the same place each time. If HiGHS fails,
    there is a warning and no solution or bound, so that the caller keeps the plan that it has.
    """
    seconds = max(seconds, SHORTEST_SECONDS)
    settings: dict[str, object] = {
        "mip_rel_gap": 0.0,
        "mip_abs_gap": gap,
        "mip_max_nodes": max_nodes,
        "time_limit": seconds,
    }
    settings.update(options or {})
    for name, value in settings.items():
        highs.setOptionValue(name, value)
    # HiGHS completes a partial start by a search of its own, and then sets its clock back.
    deadline = time.monotonic() + seconds
    interrupt_when(highs.cbMipInterrupt, lambda: cancelled() or time.monotonic() > deadline)
    try:
        status = run_highs(highs, retry=False)
    except SolverError as error:
        warnings.warn(f"{error}, so the best plan so far stands", RuntimeWarning, stacklevel=2)
        return MipResult(values=None, objective=np.inf, bound=-np.inf, nodes=0, cut_short=False)
    info = highs.getInfo()
    solved = info.primal_solution_status == highspy.kSolutionStatusFeasible
    return MipResult(
        values=np.array(highs.getSolution().col_value) if solved else None,
        objective=info.objective_function_value if solved else np.inf,
        bound=info.mip_dual_bound if status in _ORDERLY_ENDS else -np.inf,
        nodes=max(info.mip_node_count, 0),
        cut_short=status in (Status.kTimeLimit, Status.kInterrupt),
    )
