"""Filling tonight's labour with whole tasks, once the windows are known to the minute."""

from collections.abc import Mapping, Sequence

import numpy as np

from hangarplan.line.optimisation.linear_model import LinearModel
from hangarplan.line.optimisation.time_limit import TimeLimit
from hangarplan.line.problem.labour import HOURS_TOLERANCE, RemainingLabour
from hangarplan.line.problem.night import Night
from hangarplan.line.problem.rules import Window

# The knapsack's core has about this many of the tasks that fitted, and as many that did not.
_CORE_SIZE = 30
# Branch and bound on the knapsack stops after this many nodes.
_MAX_NODES = 50
# It also stops within this many outsourced hours of the optimum.
_GAP_HOURS = 0.01


def pack_tasks(
    night: Night,
    windows: Mapping[int, Window],
    order: Sequence[int],
    gains: Mapping[int, float],
    time_limit: TimeLimit,
) -> list[int]:
    """Return the tasks to do tonight, on the aircraft that have `windows`.

    Tasks are taken in `order` while they fit. A knapsack then chooses again, for the largest sum of
    `gains`, among its core: the last that fitted, and the first that did not. A task that has no
    gain stays if it fitted.
    """
    labour = RemainingLabour(night, windows)

    def book(task_index: int) -> bool:
        task = night.tasks[task_index]
        return labour.book(task.aircraft, task.hours)

    taken = []
    left_out = []
    for k in order:
        task = night.tasks[k]
        if task.duration > windows[task.aircraft].minutes:
            continue
        if book(k):
            taken.append(k)
        else:
            left_out.append(k)
    core_taken = _core(night, [k for k in reversed(taken) if k in gains])
    core_left_out = _core(night, [k for k in left_out if k in gains])
    if not core_left_out:
        return taken
    for k in core_taken:
        labour.release(night.tasks[k].aircraft, night.tasks[k].hours)
    core = core_taken + core_left_out
    result = _knapsack(night, labour, core, gains).branch_and_bound(
        range(len(core)),
        time_limit,
        gap=_GAP_HOURS * night.prices.outsourced_hour,
        max_nodes=_MAX_NODES,
        start={column: float(column < len(core_taken)) for column in range(len(core))},
    )
    chosen = core_taken
    if result.values is not None:
        chosen = [k for k, value in zip(core, result.values, strict=True) if value > 0.5]
    # The tasks are booked again, as the solver's tolerance is wider than ours.
    chosen_first = dict.fromkeys(chosen + core)
    packed = [k for k in chosen_first if book(k)]
    return [k for k in taken if k not in chosen_first] + packed


def _core(night: Night, tasks: Sequence[int]) -> list[int]:
    """Return the first of some tasks, with enough among them that need each skill."""
    core = list(tasks[:_CORE_SIZE])
    for skill in range(len(night.skills)):
        needing_skill = [k for k in tasks if night.tasks[k].hours[skill]]
        core += needing_skill[: _CORE_SIZE // 2]
    return list(dict.fromkeys(core))


def _knapsack(
    night: Night, labour: RemainingLabour, core: Sequence[int], gains: Mapping[int, float]
) -> LinearModel:
    """Return a model with a column for each task, and a row for each span that could overflow."""
    model = LinearModel()
    for k in core:
        model.add_column(-gains[k])
    hours = np.array([night.tasks[k].hours for k in core])
    starts, ends = np.array([labour.spans[night.tasks[k].aircraft] for k in core]).T
    for skill, hours_left in enumerate(labour.hours):
        needed = hours[:, skill]
        # Spans that hold the same tasks make one row. A key is the bytes of a mask of those tasks.
        tightest: dict[bytes, float] = {}
        for start, end in np.argwhere(hours_left < needed.sum()):
            mask = ((starts >= start) & (ends <= end) & (needed > 0)).tobytes()
            tightest[mask] = min(hours_left[start, end], tightest.get(mask, np.inf))
        for mask, limit in tightest.items():
            columns = np.flatnonzero(np.frombuffer(mask, bool)).tolist()
            if needed[columns].sum() > limit:
                terms = [(column, needed[column]) for column in columns]
                model.add_row(terms, upper=limit - HOURS_TOLERANCE / 2)
    return model
