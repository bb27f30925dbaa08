"""From a model's values, whole or not, to a decision that keeps every rule."""

from collections import Counter

import numpy as np

from hangarplan.line.decision import Decision
from hangarplan.line.labour import Windows
from hangarplan.line.matching import matched
from hangarplan.line.model import Model, Ways
from hangarplan.line.night import DAY, Task
from hangarplan.line.packing import pack
from hangarplan.line.programme import Clock
from hangarplan.line.rules import next_night, window
from hangarplan.line.spreading import complete
from simulator.arrays import Floats

_SHORT_TASK = 120  # minutes, which any night's window is taken to hold


def to_decision(model: Model, values: Floats, duals: Floats | None, clock: Clock) -> Decision:
    """With duals, tasks are traded for a better fill. Without, they are taken as they are."""
    night, lines = model.night, best_lines(model, values)
    windows = _windows(model, values, lines)
    costs = None if duals is None else _priced(model, duals)
    ranks: dict[int, tuple[float, float]] = {}
    gains: dict[int, float] = {}
    for k, ways in model.ways.items():
        task = night.tasks[k]
        if 0 not in ways.nights or task.aircraft not in windows:
            continue
        share = round(float(values[ways.nights[0]]), 2)
        expires = ways.due < next_night(night, task.aircraft, lines[task.aircraft])
        others = _other_ways(model, values, task, ways, expires)
        # Tomorrow's places and windows were planned with its critical tasks as they stand.
        if task.critical and (expires or not others or (ways.due == 1 and share > 0.5)):
            ranks[k] = (-2, ways.due)
        elif costs is None:
            if share > 0.5 or expires:
                ranks[k] = (-share, 0)
        elif (gain := costs[others].min()) > 1e-9 or expires:
            gains[k] = max(gain, 1e-6)
            ranks[k] = (-share, (costs[ways.nights[0]] - gain) / max(sum(task.hours), 0.01))
    order = sorted(ranks, key=lambda k: ranks[k])
    return complete(night, lines, pack(night, windows, order, gains, clock))


def best_lines(model: Model, values: Floats) -> list[int | None]:
    """As many as can be flown, by their columns' values. In a group, more work leaves later."""
    night, groups = model.night, model.tails.groups[0]
    work = model.work(values, 0).sum(1)
    lateness = np.array([line.departure for line in night.lines]) / DAY
    most = values[model.tonight()].max(initial=1.0)
    weights = np.zeros((len(night.aircraft), len(night.lines)))
    for (a, number), stay in model.tails.stays.items():
        if number == 0 and values[stay.grounded] + values[stay.idle] < 0.99:
            for group, column in stay.flies.items():
                nudge = 1e-4 * work[a] / max(work.max(), 1) * lateness[groups[group]]
                weights[a, groups[group]] = most + values[column] + nudge
    return matched(weights)


def _windows(model: Model, values: Floats, lines: list[int | None]) -> Windows:
    night, taken, windows = model.night, Counter[int](), {}
    wishes = {a: values[column] for (a, number), column in model.visits.items() if number == 0}
    for a in sorted(wishes, key=lambda a: -wishes[a]):
        bay = night.aircraft[a].bay
        if wishes[a] > 0.01 and taken[bay] < night.places[0][bay]:
            taken[bay] += 1
            windows[a] = window(night, a, lines[a])
    return windows


def _priced(model: Model, duals: Floats) -> Floats:
    """Each column's cost, with the labour that it takes at the relaxation's prices."""
    prices = np.zeros(len(duals))
    prices[model.labour_rows] = duals[model.labour_rows]
    return np.array(np.array(model.programme.costs) - model.programme.matrix().T @ prices)


def _other_ways(model: Model, values: Floats, task: Task, ways: Ways, expires: bool) -> list[int]:
    """The columns that could take a task if tonight does not."""
    others = [] if ways.outsourced is None else [ways.outsourced]
    if expires:
        return others
    for number, column in ways.nights.items():
        visited = values[model.visits[task.aircraft, number]] > 0.5
        if number and (values[column] > 0.01 or (visited and task.duration <= _SHORT_TASK)):
            others.append(column)
    return others if ways.later is None else [*others, ways.later]
