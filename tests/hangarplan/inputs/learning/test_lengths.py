import numpy as np
import pytest

from hangarplan.inputs.learning.lengths import (
    LearnedLengths,
    PastLength,
    assumed_history,
    describe_assumed_scatter,
)
from simulator.problem import usual_length

SPREAD = 0.12
USUAL = {1: 10, 2: 20, 3: 30}


def learn(past):
    return LearnedLengths(past, SPREAD)


def lengths(usual, count, rng):
    """Draw lengths that are skewed to the right, with a spread of 15%."""
    return np.rint(usual * (0.7 + rng.gamma(4, 0.075, count))).astype(int).tolist()


def past(each, rng):
    return [
        PastLength("A320", "C", number, days, None)
        for number, usual in USUAL.items()
        for days in lengths(usual, each, rng)
    ]


@pytest.mark.parametrize("planned", [1, 2, 3, 10, 45, 499, 500])
def test_an_assumed_history_averages_the_plan_and_can_overrun_it(planned):
    history = assumed_history(planned, SPREAD)
    assert usual_length(history) == planned
    assert min(history) >= 1 and max(history) > planned


def test_the_assumed_scatter_is_as_stated():
    stated = describe_assumed_scatter(SPREAD)
    assert stated == (
        "8 checks in 10 end between 13% early and 17% late, and the worst in 200 runs 46% over"
    )
    for days in np.quantile(assumed_history(100, SPREAD), [0.1, 0.9, 1]):
        assert f"{abs(days - 100):.0f}%" in stated


def test_a_long_record_is_recovered():
    learned = learn(past(200, np.random.default_rng(0)))
    for number, usual in USUAL.items():
        history = learned.history("A320", "C", number, 15)
        assert learned.usual("A320", "C", number) == usual_length(history) == usual
        assert np.std(history) == pytest.approx(0.15 * usual, rel=0.1)


@pytest.mark.parametrize("each", [1, 3, 10])
def test_the_next_check_seldom_outlasts_a_short_history(each):
    rng = np.random.default_rng(0)
    longest = [max(learn(past(each, rng)).history("A320", "C", 2, 20)) for _ in range(100)]
    # The longest on record would be passed in 1 of `each` + 1.
    assert (np.array(lengths(20, 2000, rng))[:, None] > longest).mean() < 0.01


def test_an_unseen_check_borrows_from_its_kind():
    learned = learn([PastLength("A320", "C", n, days, None) for n, days in USUAL.items()])
    assert learned.usual("A320", "C", 4) == learned.usual("B737", "C", 1) == 20
    assert learned.usual("A320", "D", 1) is None
    assert usual_length(learned.history("A320", "D", 4, 40)) == 40
    assert "assumed" in learned.notes[0]


def test_with_no_past_checks_the_history_is_assumed():
    learned = learn([])
    assert (learned.usual("A320", "C", 1), learned.notes) == (None, [])
    assert learned.history("A320", "C", 1, 12) == assumed_history(12, SPREAD)


def test_checks_that_kept_to_unequal_plans_show_little_scatter_but_some():
    learned = learn([PastLength("A320", "C", None, n, n) for n in range(5, 65)])
    assert 20 < max(learned.history("A320", "C", 1, 20)) <= 23


def test_a_habit_of_overrunning_is_pointed_out():
    learned = learn([PastLength("A320", "C", 1, 12, 10)] * 5)
    assert "20% longer than planned" in learned.notes[1]
