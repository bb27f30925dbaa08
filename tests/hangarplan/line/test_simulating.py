import signal

import pytest

import hangarplan
from hangarplan.line.experiments.experiment import Experiment


def test_workers_change_nothing_and_the_gap_is_that_of_the_means():
    experiment = hangarplan.line_experiment(aircraft=6, days=5)
    names = ["airline", "hvfa", "pir"]
    one = hangarplan.line_simulate(names, experiment, paths=2, workers=1)
    two = hangarplan.line_simulate(names, experiment, paths=2, workers=2)
    columns = ["path", "policy", "aog", "expired_percent", "cost", "bound"]
    assert one.table[columns].equals(two.table[columns])
    sums = one.table.groupby("policy")["cost"].sum()
    means = one.summary["policies"]
    assert means["hvfa"]["gap_percent"] == pytest.approx(100 * (sums.hvfa / sums.pir - 1), abs=0.01)
    assert means["pir"]["gap_percent"] == 0


def test_ctrl_c_keeps_the_whole_paths():
    def press(progress):
        if progress.done >= 1 / 50 and not pressed:
            pressed.append(progress)
            signal.raise_signal(signal.SIGINT)

    pressed = []
    experiment = Experiment(aircraft=6, days=5, places=4)
    handler = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        found = hangarplan.line_simulate("airline", experiment, paths=50, workers=1, progress=press)
    finally:
        signal.signal(signal.SIGINT, handler)
    assert (found.summary["paths"], found.summary["interrupted"]) == (1, True)
