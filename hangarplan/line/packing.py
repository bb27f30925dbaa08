"""Filling tonight's labour with whole tasks, once the windows are known to the minute."""

from collections.abc import Mapping, Sequence

import numpy as np

from hangarplan.line.labour import SLACK, Room, Windows
from hangarplan.line.night import Night
from hangarplan.line.programme import Clock, Programme

_CORE, _BRANCHES = 30, 50
_GAP = 0.01  # of an outsourced hour


def pack(
    night: Night, windows: Windows, order: Sequence[int], gains: Mapping[int, float], clock: Clock
) -> list[int]:
    """Take tasks in order while they fit, and then search among those near the end of the room.

    A task with no gain given stays, if it fitted.
    """
    room, taken, left_out = Room(night, windows), list[int](), list[int]()
    for k in order:
        task = night.tasks[k]
        start, end = windows.get(task.aircraft, (1, 0))
        if task.duration <= end - start:
            (taken if room.take(task.aircraft, task.hours) else left_out).append(k)
    inside = _core(night, [k for k in reversed(taken) if k in gains])
    outside = _core(night, [k for k in left_out if k in gains])
    if not outside:
        return taken
    for k in inside:
        room.take(night.tasks[k].aircraft, np.negative(night.tasks[k].hours))
    core = inside + outside
    start_at = {column: float(column < len(inside)) for column in range(len(core))}
    found = _knapsack(night, room, core, gains).search(
        range(len(core)),
        clock,
        gap=_GAP * night.prices.outsourced_hour,
        branches=_BRANCHES,
        start=start_at,
    )
    chosen = inside
    if found.values is not None:
        chosen = [k for k, value in zip(core, found.values, strict=True) if value > 0.5]
    # Booked again, as the solver's tolerance is wider than ours.
    tried = dict.fromkeys(chosen + core)
    packed = [k for k in tried if room.take(night.tasks[k].aircraft, night.tasks[k].hours)]
    return [k for k in taken if k not in tried] + packed


def _core(night: Night, tasks: Sequence[int]) -> list[int]:
    """The first of them, with enough that need each skill."""
    core = dict.fromkeys(tasks[:_CORE])
    for skill in range(len(night.skills)):
        core |= dict.fromkeys([k for k in tasks if night.tasks[k].hours[skill]][: _CORE // 2])
    return list(core)


def _knapsack(
    night: Night, room: Room, core: Sequence[int], gains: Mapping[int, float]
) -> Programme:
    programme = Programme()
    for k in core:
        programme.column(-gains[k])
    hours = np.array([night.tasks[k].hours for k in core])
    starts, ends = np.array([room.corners[night.tasks[k].aircraft] for k in core]).T
    for skill, left in enumerate(room.left):
        # Spans that hold the same tasks make one row.
        tightest: dict[bytes, float] = {}
        for start, end in np.argwhere(left < hours[:, skill].sum()):
            within = ((starts >= start) & (ends <= end) & (hours[:, skill] > 0)).tobytes()
            tightest[within] = min(left[start, end], tightest.get(within, np.inf))
        for within, most in tightest.items():
            columns = np.flatnonzero(np.frombuffer(within, bool)).tolist()
            if hours[columns, skill].sum() > most:
                programme.row([(c, hours[c, skill]) for c in columns], high=most - SLACK / 2)
    return programme
