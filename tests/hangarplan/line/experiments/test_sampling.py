from collections import Counter

import numpy as np
import pytest

from hangarplan.line.experiments.experiment import SHORT_NOTICE, Experiment
from hangarplan.line.experiments.sampling import forecast, sample_path
from hangarplan.line.policies.playing import without_hindsight
from hangarplan.line.problem.labour import rostered_hours_until


def sampled(seed=0, **settings):
    return sample_path(Experiment(**settings), np.random.default_rng(seed))


def test_the_base_experiment_has_the_papers_rates():
    paths = [sampled(seed) for seed in range(10)]
    # (1 + 10 + 30) / 3 + 1/2 days of 90 tasks are open, and 90 come up each day.
    assert np.mean([len(without_hindsight(path).tasks) for path in paths]) == pytest.approx(
        1275, rel=0.02
    )
    new = [task for path in paths for task in path.tasks if task.known]
    assert len(new) / 10 / 29 == pytest.approx(90, rel=0.02)
    assert np.mean([task.critical for task in new]) == pytest.approx(0.4, abs=0.01)
    assert min(task.due - task.known for task in new) == 1
    # The labour is the mean need: 90 tasks of 4.4 and 1.69 hours.
    assert rostered_hours_until(paths[0], 3, [720])[:, 0] == pytest.approx([396, 152.1])
    assert np.sum(paths[0].forecast, axis=0) == pytest.approx([396, 152.1])
    # 8 / 4.4 and 6 / 1.69, rounded up, are 2 and 4 hours.
    assert {task.duration for task in new if task.hours == (8, 6)} == {240}


def test_the_forecast_follows_the_triangle():
    # Below 1 day lies (1 - 0.5)² / (14.5 × 4.5) of it.
    assert forecast(90, [2], SHORT_NOTICE)[0] == pytest.approx((180 * 0.25 / 65.25,))


def test_congestion_changes_only_the_labour():
    base = sampled()
    easier = sampled(congestion=0.9)
    assert (base.tasks, base.lines) == (easier.tasks, easier.lines)
    assert rostered_hours_until(easier, 0, [720])[0, 0] == pytest.approx(396 / 0.9)


def test_split_resources_give_each_half_its_own_labour_and_places():
    base = sampled()
    split = sampled(split_resources=True)
    assert split.places[0] == (10, 10)
    assert rostered_hours_until(split, 0, [720])[:, 0] == pytest.approx([198, 76.05] * 2)
    for whole, task in zip(base.tasks, split.tasks, strict=True):
        assert task.hours == ((*whole.hours, 0, 0) if task.aircraft < 15 else (0, 0, *whole.hours))


def test_split_lines_make_two_types():
    path = sampled(split_lines=True)
    assert Counter(line.type for line in path.lines if line.day == 0) == {
        "type 1": 15,
        "type 2": 15,
    }
    assert path.aircraft[14].type != path.aircraft[15].type
