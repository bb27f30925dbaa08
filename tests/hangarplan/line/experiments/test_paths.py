import numpy as np

from hangarplan.line.experiments.experiment import Experiment
from hangarplan.line.experiments.paths import with_fixed_tails, without_forced_groundings
from hangarplan.line.experiments.sampling import sample_path
from hangarplan.line.policies.playing import play_path
from hangarplan.line.policies.policy import Policy


def test_fixed_tails_are_kept_by_a_policy():
    experiment = Experiment(aircraft=6, days=5, places=4)
    rng = np.random.default_rng(1)
    path = with_fixed_tails(sample_path(experiment, rng), experiment, rng, Policy("airline", 60))
    assert len({(line.day, line.aircraft) for line in path.lines}) == 30
    for played in play_path(path, Policy("hvfa", 60)):
        for a, line in enumerate(played.solution.decision.lines):
            assert line is None or played.night.lines[line].aircraft == a


def test_the_warm_up_takes_out_only_what_would_ground_an_aircraft_at_once():
    path = sample_path(Experiment(places=12), np.random.default_rng(0))
    needy = {task.aircraft for task in path.tasks if task.critical and task.due == 0}
    gone = set(path.tasks) - set(without_forced_groundings(path, lambda: False).tasks)
    assert all(task.critical and task.due == 0 for task in gone)
    assert len({task.aircraft for task in gone}) == len(needy) - 12
