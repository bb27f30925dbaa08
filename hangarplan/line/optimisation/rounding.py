"""From a model's values, whole or not, to a decision that keeps every rule."""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from hangarplan.line.optimisation.completion import complete_decision
from hangarplan.line.optimisation.matching import match_lines
from hangarplan.line.optimisation.night_model import NightModel, TaskColumns
from hangarplan.line.optimisation.packing import pack_tasks
from hangarplan.line.optimisation.time_limit import TimeLimit
from hangarplan.line.problem.decision import Decision
from hangarplan.line.problem.night import MINUTES_PER_DAY, Task
from hangarplan.line.problem.rules import Window, ground_window, next_night_at_base
from simulator.arrays import Floats

# A column above this value is in use, if only a little.
_NEARLY_ZERO = 0.01
# A column at or above this value counts as one.
_NEARLY_ONE = 0.99
# Any night's ground window is taken to hold a task of this many minutes.
_SHORT_TASK_MINUTES = 120
# This weight is small enough only to break ties between the lines of a group.
_LATE_DEPARTURE_WEIGHT = 1e-4
# A gain no larger than this is the solver's rounding.
_NO_GAIN = 1e-9
# Every task that is offered to the packing gains at least this much.
_LEAST_GAIN = 1e-6
# This floor on a task's hours avoids a division by zero.
_LEAST_HOURS = 0.01
# Other tasks rank by minus their column's value, from -1 to 0, so this rank comes before all.
_ESSENTIAL_RANK = -2


class _Candidate(NamedTuple):
    """A task that may be done tonight."""

    rank: tuple[float, float]  # Tasks are packed in rising order of rank.
    gain: float | None = None  # What doing it tonight saves, if it may be traded for another.


def round_to_decision(
    model: NightModel, values: Floats, duals: Floats | None, time_limit: TimeLimit
) -> Decision:
    """Return a feasible decision that is close to the values of the model's columns.

    With `duals`, tasks are traded for a better use of the labour. Without, they are taken as they
    are.
    """
    night = model.night
    lines = assign_lines(model, values)
    windows = _choose_visits(model, values, lines)
    costs = None if duals is None else _costs_with_labour(model, duals)
    candidates = {}
    for k, columns in model.tasks.items():
        task = night.tasks[k]
        if 0 in columns.done_in and task.aircraft in windows:
            next_night = next_night_at_base(night, task.aircraft, lines[task.aircraft])
            expires = columns.deadline < next_night
            candidate = _rank_task(model, values, costs, k, expires)
            if candidate is not None:
                candidates[k] = candidate
    order = sorted(candidates, key=lambda k: candidates[k].rank)
    gains = {k: each.gain for k, each in candidates.items() if each.gain is not None}
    done = pack_tasks(night, windows, order, gains, time_limit)
    return complete_decision(night, lines, done)


def assign_lines(model: NightModel, values: Floats) -> list[int | None]:
    """Return each aircraft's line: as many as can be flown, chosen by their columns' values.

    Within a group of lines, the aircraft with more work leaves later.
    """
    night = model.night
    groups = model.tails.groups[0]
    hours = model.planned_hours(values, 0).sum(axis=1)
    lateness = np.array([line.departure for line in night.lines]) / MINUTES_PER_DAY
    # Every pair gets this weight too, so that flying a line counts for more than who flies it.
    base_weight = values[model.assignment_columns()].max(initial=1.0)
    weights = np.zeros((len(night.aircraft), len(night.lines)))
    for a, stay in model.tails.stays[0].items():
        if values[stay.grounded] + values[stay.idle] < _NEARLY_ONE:
            preference = _LATE_DEPARTURE_WEIGHT * hours[a] / max(hours.max(), 1)
            for group, column in stay.flies.items():
                lines = groups[group]
                weights[a, lines] = base_weight + values[column] + preference * lateness[lines]
    return match_lines(weights)


def _choose_visits(
    model: NightModel, values: Floats, lines: Sequence[int | None]
) -> Mapping[int, Window]:
    """Give tonight's places to the aircraft with the largest values, and return their windows."""
    night = model.night
    visit_values = {a: values[column] for a, column in model.visits[0].items()}
    places_taken = Counter[int]()
    windows = {}
    for a in sorted(visit_values, key=lambda a: -visit_values[a]):
        bay = night.aircraft[a].bay
        if visit_values[a] > _NEARLY_ZERO and places_taken[bay] < night.places[0][bay]:
            places_taken[bay] += 1
            windows[a] = ground_window(night, a, lines[a])
    return windows


def _costs_with_labour(model: NightModel, duals: Floats) -> Floats:
    """Return each column's cost, with the labour that it takes at the relaxation's prices."""
    prices = np.zeros(len(duals))
    prices[model.labour_rows] = duals[model.labour_rows]
    return np.array(np.array(model.linear.costs) - model.linear.matrix().T @ prices)


def _rank_task(
    model: NightModel, values: Floats, costs: Floats | None, task_index: int, expires: bool
) -> _Candidate | None:
    """Return how much a task is wanted tonight, or None if it is not worth doing.

    `expires` says whether tonight is its last chance.
    """
    task = model.night.tasks[task_index]
    columns = model.tasks[task_index]
    tonight = columns.done_in[0]
    value = round(float(values[tonight]), 2)
    alternatives = _alternatives_to_tonight(model, values, task, columns, expires)
    # Tomorrow night's places and windows were planned with its critical tasks as they stand.
    is_counted_on = columns.deadline == 1 and value > 0.5
    if task.critical and (expires or not alternatives or is_counted_on):
        return _Candidate(rank=(_ESSENTIAL_RANK, columns.deadline))
    if costs is None:
        return _Candidate(rank=(-value, 0)) if value > 0.5 or expires else None
    gain = costs[alternatives].min()
    if gain > _NO_GAIN or expires:
        net_cost_per_hour = (costs[tonight] - gain) / max(sum(task.hours), _LEAST_HOURS)
        return _Candidate(rank=(-value, net_cost_per_hour), gain=max(gain, _LEAST_GAIN))
    return None


def _alternatives_to_tonight(
    model: NightModel, values: Floats, task: Task, columns: TaskColumns, expires: bool
) -> list[int]:
    """Return the columns that could take a task if tonight does not."""
    alternatives = [] if columns.outsourced is None else [columns.outsourced]
    if expires:
        return alternatives
    for night_index, column in columns.done_in.items():
        is_in_base = values[model.visits[night_index][task.aircraft]] > 0.5
        would_fit = is_in_base and task.duration <= _SHORT_TASK_MINUTES
        if night_index > 0 and (values[column] > _NEARLY_ZERO or would_fit):
            alternatives.append(column)
    if columns.put_off is not None:
        alternatives.append(columns.put_off)
    return alternatives
