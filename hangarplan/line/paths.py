"""The path that every policy meets: sampled, warmed up, and with its tails fixed if so asked."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from hangarplan.line.experiment import Experiment
from hangarplan.line.night import Night, Task
from hangarplan.line.playing import play
from hangarplan.line.policies import Policy
from hangarplan.line.sampling import sample_path, sample_tasks


def warmed_up(path: Night, cancelled: Callable[[], bool]) -> Night:
    """Without the critical tasks that would ground an aircraft on the first night whatever is done.

    A warm-up that does each task on its due day heeds no places. In the base experiment it leaves
    more aircraft in need of the base than it holds on three paths in five.
    """

    def is_pressing(task: Task) -> bool:
        return task.critical and task.due == 0 and task.known == 0

    first = replace(path, tasks=tuple(filter(is_pressing, path.tasks)))
    lines = Policy("myopic", np.inf, cancelled=cancelled)(first).decision.lines
    kept = (
        task for task in path.tasks if lines[task.aircraft] is not None or not is_pressing(task)
    )
    return replace(path, tasks=tuple(kept))


def experiment_path(
    experiment: Experiment, rng: np.random.Generator, cancelled: Callable[[], bool]
) -> Night:
    return warmed_up(sample_path(experiment, rng), cancelled)


def with_fixed_tails(
    path: Night, experiment: Experiment, rng: np.random.Generator, planner: Policy
) -> Night:
    """Each line goes to the aircraft that flew it in a rehearsal, on other tasks to come."""
    others = sample_tasks(experiment, [aircraft.bay for aircraft in path.aircraft], rng)
    tasks = [task for task in path.tasks if task.known == 0] + [t for t in others if t.known]
    lines = []
    for played in play(replace(path, tasks=tuple(tasks)), planner):
        night, flown = played.night, played.solved.decision.lines
        pilots = {line: a for a, line in enumerate(flown) if line is not None}
        idle = [a for a, line in enumerate(flown) if line is None]
        for i, line in enumerate(night.lines):
            if line.day == 0 and i not in pilots:
                pilots[i] = next(a for a in idle if night.aircraft[a].type == line.type)
                idle.remove(pilots[i])
        lines += [pilots[i] for i in sorted(pilots)]
    fixed = (replace(line, aircraft=a) for line, a in zip(path.lines, lines, strict=True))
    return replace(path, lines=tuple(fixed))
