"""The perfect-information bound: no policy pays less, even knowing every task to come."""

from dataclasses import replace
from typing import NamedTuple

from hangarplan.line.optimisation.horizon import Horizon
from hangarplan.line.optimisation.linear_model import Relaxation
from hangarplan.line.optimisation.night_model import NightModel
from hangarplan.line.optimisation.time_grid import TO_THE_MINUTE
from hangarplan.line.optimisation.time_limit import TimeLimit
from hangarplan.line.problem.night import Night
from simulator.arrays import Floats

# A task needs a place in the base only in its last two nights. Linking it to the places on earlier
# nights too takes four times as long, and did not raise the bound.
_LINKED_NIGHTS = 2
# A path on which no more tasks than this fall due gets the whole model, and branch and bound.
_FEW_TASKS = 60
# Branch and bound stops after this many nodes.
_MAX_NODES = 200
# It also stops when the bound is within this cost of the optimum.
_GAP = 1e-3
# Rounding to this many decimals removes the solver's noise.
_DECIMALS = 4


class Bound(NamedTuple):
    """A path's bound, with figures of the solution behind it, in which counts can be fractions."""

    cost: float  # It is proven: the optimum of a relaxation, and never an incumbent.
    aog: float
    expired_tasks: float
    outsourced_hours: float


def perfect_information_bound(path: Night, time_limit: TimeLimit) -> Bound:
    """Solve the paper's model 6: in full for a small path, and as a linear relaxation otherwise.

    The relaxation keeps ground windows only where they are known, which is tonight or with fixed
    tails, and labour by the hour only tonight.

    Raises:
        OutOfTimeError: The time limit or Ctrl-C came before there was a bound.
    """
    is_small = sum(task.due < path.days for task in path.tasks) <= _FEW_TASKS
    # The tasks to come are all there, and must not be forecast as well.
    model = NightModel(replace(path, forecast=()), _horizon(path, is_small), TO_THE_MINUTE)
    relaxation = Relaxation(model.linear, time_limit)
    cost = relaxation.solve()
    values = relaxation.values
    if is_small:
        result = model.linear.branch_and_bound(
            _integer_columns(model), time_limit, gap=_GAP, max_nodes=_MAX_NODES
        )
        cost = max(cost, result.bound)
        if result.values is not None:
            values = result.values
    return _bound_with_figures(model, cost, values)


def _horizon(path: Night, is_small: bool) -> Horizon:
    whole_path = Horizon(
        timed_nights=path.days, task_nights=path.days, nights=path.days, breaks_ties=False
    )
    if is_small:
        return whole_path
    has_fixed_tails = all(line.aircraft is not None for line in path.lines)
    return replace(
        whole_path,
        timed_nights=path.days if has_fixed_tails else 1,
        linked_nights=_LINKED_NIGHTS,
        hourly_nights=1,
    )


def _integer_columns(model: NightModel) -> list[int]:
    columns: list[int] = []
    for stays in model.tails.stays:
        for stay in stays.values():
            columns += [*stay.flies.values(), stay.grounded]
    for task_columns in model.tasks.values():
        columns += task_columns.done_in.values()
    return columns + model.visit_columns(model.night.days)


def _bound_with_figures(model: NightModel, cost: float, values: Floats) -> Bound:
    path = model.night
    expired_shares = {
        k: max(1 - float(values[list(columns.done_in.values())].sum()), 0.0)
        for k, columns in model.tasks.items()
    }
    outsourced = [
        (path.tasks[k], share) for k, share in expired_shares.items() if not path.tasks[k].critical
    ]
    outsourcing_cost = sum(task.price * share for task, share in outsourced)
    grounding_cost = float(values @ model.linear.costs) - outsourcing_cost
    return Bound(
        cost=max(0.0, round(cost, _DECIMALS)),
        aog=max(0.0, round(grounding_cost / path.prices.grounding, _DECIMALS)),
        expired_tasks=sum(expired_shares.values()),
        outsourced_hours=sum(sum(task.hours) * share for task, share in outsourced),
    )
