import json
import signal
from collections import Counter
from dataclasses import replace

import numpy as np
import pytest

import hangarplan
from hangarplan import InputError
from hangarplan.line.experiment import SHORT_NOTICE, Experiment
from hangarplan.line.horizon import ValueFunction
from hangarplan.line.labour import labour_until
from hangarplan.line.learning import improved
from hangarplan.line.paths import warmed_up, with_fixed_tails
from hangarplan.line.playing import as_known, play
from hangarplan.line.policies import Policy
from hangarplan.line.sampling import forecast, sample_path
from hangarplan.line.value_files import read_values

SMALL = {"aircraft": 6, "days": 5}


def sampled(seed=0, **settings):
    return sample_path(Experiment(**settings), np.random.default_rng(seed))


def test_the_base_experiment_has_the_papers_rates():
    paths = [sampled(seed) for seed in range(10)]
    # (1 + 10 + 30) / 3 + 1/2 days of 90 tasks are open, and 90 come up each day.
    assert np.mean([len(as_known(path).tasks) for path in paths]) == pytest.approx(1275, rel=0.02)
    new = [task for path in paths for task in path.tasks if task.known]
    assert len(new) / 10 / 29 == pytest.approx(90, rel=0.02)
    assert np.mean([task.critical for task in new]) == pytest.approx(0.4, abs=0.01)
    assert min(task.due - task.known for task in new) == 1
    # The labour is the mean need: 90 tasks of 4.4 and 1.69 hours.
    assert labour_until(paths[0], 3, [720])[:, 0] == pytest.approx([396, 152.1])
    assert np.sum(paths[0].forecast, axis=0) == pytest.approx([396, 152.1])
    # 8 / 4.4 and 6 / 1.69, rounded up, are 2 and 4 hours.
    assert {task.duration for task in new if task.hours == (8, 6)} == {240}


def test_the_forecast_follows_the_triangle():
    # Below 1 day lies (1 - 0.5)² / (14.5 × 4.5) of it.
    assert forecast(90, [2], SHORT_NOTICE)[0] == pytest.approx((180 * 0.25 / 65.25,))


def test_congestion_changes_only_the_labour():
    base, easier = sampled(), sampled(congestion=0.9)
    assert (base.tasks, base.lines) == (easier.tasks, easier.lines)
    assert labour_until(easier, 0, [720])[0, 0] == pytest.approx(396 / 0.9)


def test_split_resources_give_each_half_its_own_labour_and_places():
    base, split = sampled(), sampled(split_resources=True)
    assert split.places[0] == (10, 10)
    assert labour_until(split, 0, [720])[:, 0] == pytest.approx([198, 76.05] * 2)
    for whole, task in zip(base.tasks, split.tasks, strict=True):
        assert task.hours == ((*whole.hours, 0, 0) if task.aircraft < 15 else (0, 0, *whole.hours))


def test_split_lines_make_two_types():
    path = sampled(split_lines=True)
    assert Counter(line.type for line in path.lines if line.day == 0) == {
        "type 1": 15,
        "type 2": 15,
    }
    assert path.aircraft[14].type != path.aircraft[15].type


def test_fixed_tails_are_kept_by_a_policy():
    experiment, rng = Experiment(places=4, **SMALL), np.random.default_rng(1)
    path = with_fixed_tails(sample_path(experiment, rng), experiment, rng, Policy("airline", 60))
    assert len({(line.day, line.aircraft) for line in path.lines}) == 30
    for played in play(path, Policy("hvfa", 60)):
        for a, line in enumerate(played.solved.decision.lines):
            assert line is None or played.night.lines[line].aircraft == a


def test_the_warm_up_takes_out_only_what_would_ground_an_aircraft_at_once():
    path = sampled(places=12)
    needy = {task.aircraft for task in path.tasks if task.critical and task.due == 0}
    gone = set(path.tasks) - set(warmed_up(path, lambda: False).tasks)
    assert all(task.critical and task.due == 0 for task in gone)
    assert len({task.aircraft for task in gone}) == len(needy) - 12


def test_a_policy_sees_no_task_before_it_comes_up():
    path = sampled(places=4, **SMALL)
    first = {task.name: task.known for task in path.tasks}
    for day, played in enumerate(play(path, Policy("airline", 60))):
        names = {task.name for task in played.night.tasks}
        assert {name for name, known in first.items() if known == day} <= names
        assert all(first[name] <= day for name in names)


def test_value_iteration_finds_a_known_value_function():
    # Each hour left open costs its share the next night, and nothing is left after that.
    truth, rng = np.array([0.8, 0.4, 0.2, 0.1, 3, 1, 0.5, 0]), np.random.default_rng(0)
    left = rng.uniform(0, 100, (50, 8))
    steps, values = np.column_stack([left, 7 + left @ truth, 0 * left]), ValueFunction()
    for _ in range(30):
        values = improved(values, [[steps]])
    assert [*values.normal, *values.critical] == pytest.approx(truth, abs=1e-3)


def test_a_trained_file_is_taken_by_the_policies_and_never_overwritten(tmp_path):
    experiment, file = hangarplan.line_experiment(aircraft=3, days=3), tmp_path / "values.json"
    hangarplan.line_train(file, experiment, rounds=1, workers=1)
    assert read_values(file) != read_values(None)
    summary = hangarplan.line_simulate("vfa", experiment, paths=1, values=file).summary
    assert summary["notes"] == []
    with pytest.raises(InputError, match="never overwritten"):
        hangarplan.line_train(file, experiment)


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"format_version": 2}, "a later release"),
        ({"normal": [1, 2]}, "normal: "),
        ({"critical": [1, 1, 1, -1]}, "critical: "),
        ({"kind": "other"}, "kind: "),
    ],
)
def test_a_damaged_file_of_values_is_bad_input(tmp_path, change, cause):
    sound = {"kind": "line-values", "format_version": 1, "normal": [0] * 4, "critical": [0] * 4}
    (file := tmp_path / "values.json").write_text(json.dumps(sound | change))
    with pytest.raises(InputError, match=cause):
        read_values(file)


def test_workers_change_nothing_and_the_gap_is_that_of_the_means():
    experiment, names = hangarplan.line_experiment(**SMALL), ["airline", "hvfa", "pir"]
    one, two = (hangarplan.line_simulate(names, experiment, paths=2, workers=n) for n in (1, 2))
    columns = ["path", "policy", "aog", "expired_percent", "cost", "bound"]
    assert one.table[columns].equals(two.table[columns])
    sums, means = one.table.groupby("policy")["cost"].sum(), one.summary["policies"]
    assert means["hvfa"]["gap_percent"] == pytest.approx(100 * (sums.hvfa / sums.pir - 1), abs=0.01)
    assert means["pir"]["gap_percent"] == 0


def test_ctrl_c_keeps_the_whole_paths():
    def press(progress):
        if progress.done >= 1 / 50 and not pressed:
            pressed.append(progress)
            signal.raise_signal(signal.SIGINT)

    pressed, experiment = [], replace(Experiment(**SMALL), places=4)
    handler = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        found = hangarplan.line_simulate("airline", experiment, paths=50, workers=1, progress=press)
    finally:
        signal.signal(signal.SIGINT, handler)
    assert (found.summary["paths"], found.summary["interrupted"]) == (1, True)


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"congestion": 95}, "--congestion 95"),
        ({"congestion": "high"}, "such as 0.95 or 95%"),
        ({"notice": "10,5,30"}, "least, likeliest and most"),
        ({"notice": "1,2,3", "short_notice": True}, "cannot go with"),
        ({"aircraft": 1, "split_lines": True}, "cannot be split"),
        ({"days": 0}, "--days 0"),
    ],
)
def test_bad_settings_name_their_flag(settings, message):
    with pytest.raises(InputError, match=message):
        hangarplan.line_experiment(**settings)
