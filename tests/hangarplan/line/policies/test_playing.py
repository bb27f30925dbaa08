import numpy as np

from hangarplan.line.experiments.experiment import Experiment
from hangarplan.line.experiments.sampling import sample_path
from hangarplan.line.policies.playing import play_path
from hangarplan.line.policies.policy import Policy


def test_a_policy_sees_no_task_before_it_comes_up():
    path = sample_path(Experiment(aircraft=6, days=5, places=4), np.random.default_rng(0))
    first = {task.name: task.known for task in path.tasks}
    for day, played in enumerate(play_path(path, Policy("airline", 60))):
        names = {task.name for task in played.night.tasks}
        assert {name for name, known in first.items() if known == day} <= names
        assert all(first[name] <= day for name in names)
