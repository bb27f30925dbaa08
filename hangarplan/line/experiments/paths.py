"""The path that every policy meets: sampled, warmed up, and with its tails fixed if so asked."""

import math
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from hangarplan.line.experiments.experiment import Experiment
from hangarplan.line.experiments.sampling import sample_path, sample_tasks
from hangarplan.line.policies.playing import PlayedNight, play_path
from hangarplan.line.policies.policy import Policy
from hangarplan.line.problem.night import Night, Task


def experiment_path(
    experiment: Experiment, rng: np.random.Generator, cancelled: Callable[[], bool]
) -> Night:
    """Return a sample path whose first night need ground no aircraft."""
    return without_forced_groundings(sample_path(experiment, rng), cancelled)


def without_forced_groundings(path: Night, cancelled: Callable[[], bool]) -> Night:
    """Drop the critical tasks that would ground an aircraft on the first night whatever is done.

    A warm-up that does each task on its due day heeds no places. In the base experiment it leaves
    more aircraft in need of the base than it holds on three paths in five.
    """

    def is_pressing(task: Task) -> bool:
        return task.critical and task.due == 0 and task.known == 0

    first_night = replace(path, tasks=tuple(filter(is_pressing, path.tasks)))
    myopic = Policy("myopic", math.inf, cancelled=cancelled)
    lines = myopic(first_night).decision.lines
    kept = (
        task for task in path.tasks if lines[task.aircraft] is not None or not is_pressing(task)
    )
    return replace(path, tasks=tuple(kept))


def with_fixed_tails(
    path: Night, experiment: Experiment, rng: np.random.Generator, planner: Policy
) -> Night:
    """Keep each line for the aircraft that `planner` gives it in a rehearsal of the path.

    The rehearsal has the tasks that are known at the start, and a fresh draw of those to come.
    """
    fresh_draw = sample_tasks(experiment, [aircraft.bay for aircraft in path.aircraft], rng)
    known = [task for task in path.tasks if task.known == 0]
    to_come = [task for task in fresh_draw if task.known > 0]
    rehearsal = replace(path, tasks=tuple(known + to_come))
    owners = []
    for played in play_path(rehearsal, planner):
        owners += _aircraft_of_tomorrows_lines(played)
    lines = (replace(line, aircraft=a) for line, a in zip(path.lines, owners, strict=True))
    return replace(path, lines=tuple(lines))


def _aircraft_of_tomorrows_lines(played: PlayedNight) -> list[int]:
    """Return an aircraft for each line in turn. A cancelled line gets one that did not fly."""
    night = played.night
    flown = played.solution.decision.lines
    aircraft_of_line = {i: a for a, i in enumerate(flown) if i is not None}
    idle = [a for a, i in enumerate(flown) if i is None]
    for i, line in enumerate(night.lines):
        if line.day == 0 and i not in aircraft_of_line:
            aircraft_of_line[i] = next(a for a in idle if night.aircraft[a].type == line.type)
            idle.remove(aircraft_of_line[i])
    return [aircraft_of_line[i] for i in sorted(aircraft_of_line)]
