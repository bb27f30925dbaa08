import pickle
from datetime import date

import numpy as np
import pytest

from hangarplan.inputs.learning.flying import learn_flying
from simulator.problem import Usage
from tests.hangarplan.inputs.learning.logs import (
    KINDS,
    STATUS,
    fly,
    learn,
    model_of,
    read,
    rows_of,
    tails,
    truth,
)
from tests.hangarplan.inputs.learning.plans import plan_and_score

CHECK = date(2023, 3, 20), date(2023, 5, 8)


def draws(model, count=4000):
    return model.sample(count, np.random.default_rng(0))


def correlations(model):
    """Return the mean correlation between an aircraft's months, and between aircraft."""
    size = len(model.mean)
    table = np.corrcoef(draws(model).reshape(-1, 12 * size).T).reshape(size, 12, size, 12)
    months = np.einsum("imin->mn", table) / size
    aircraft = np.einsum("imjm->ij", table) / 12
    return months[~np.eye(12, dtype=bool)].mean(), aircraft[~np.eye(size, dtype=bool)].mean()


def test_each_kind_of_log_recovers_the_truth_and_all_agree():
    true = truth(8)
    flown = fly(true, 36)
    learned = [learn(flown, kind) for kind in KINDS]
    first = model_of(learned[0])
    for each in learned:
        model = model_of(each)
        assert abs(model.mean / true.mean - 1).mean() < 0.02
        assert 0.9 < (model.std / true.std).mean() < 1.25
        assert (model.high > true.mean + 2 * true.std).all() and (model.low > 0).all()
        assert np.array([u.cycles for u in each.utilisation]) == pytest.approx(4, rel=0.01)
        assert model.mean == pytest.approx(first.mean, rel=0.025)
        assert draws(model).std(0) == pytest.approx(model.std, rel=0.06)


@pytest.mark.parametrize(("month", "fleet"), [(0, 0), (0.4, 0), (0, 0.4)])
def test_correlations_are_recovered(month, fleet):
    learned = learn(fly(truth(20, month=month, fleet=fleet), 36), "months")
    found = correlations(model_of(pickle.loads(pickle.dumps(learned))))
    # The error of the estimates is shared, and so adds to both.
    for estimate, true in zip(found, (month, fleet), strict=True):
        assert true - 0.1 < estimate < true + 0.2


def test_an_erratic_aircraft_gets_a_wider_spread():
    true = truth(8)
    for table, change in ((true.std, 1), (true.low, -3), (true.high, 3)):
        table[0] += change
    std = model_of(learn(fly(true, 36))).std.mean(1)
    assert std[0] > 1.5 * std[1:].max()


@pytest.mark.parametrize("months", [1, 3, 12])
def test_the_coming_year_falls_within_the_forecast_as_often_as_stated(months):
    errors = []
    for seed in range(8):
        true = truth(6, seed, month=0.3, fleet=0.3)
        year = draws(model_of(learn(fly(true, months, seed), "months")), 500).mean(2)
        errors.append((draws(true, 50).mean(2) - year.mean(0)) / year.std(0))
    assert 0.5 < np.sqrt(np.mean(np.square(errors))) < 1.25


def test_a_short_log_says_so_and_is_wider():
    short, long = (learn(fly(truth(6), months)) for months in (3, 36))
    assert "misses 9 months" in short.notes[0] and "assumed" not in long.notes[0]
    assert (
        draws(model_of(short)).mean(2).std(0).min() > 2 * draws(model_of(long)).mean(2).std(0).max()
    )


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("given", [True, False])
def test_days_in_a_check_are_left_out(kind, given):
    flown = fly(truth(6), 12)
    unbroken = model_of(learn(flown, kind))
    flown.ground(0, *CHECK)
    learned = learn(flown, kind, maintenance=[[CHECK] if given else []] + [[]] * 5)
    # Counted, those 50 days would take off 14%.
    assert model_of(learned).mean[0].mean() == pytest.approx(unbroken.mean[0].mean(), rel=0.02)
    assert ("50 days in past checks" in learned.notes[1]) == given


@pytest.mark.parametrize("kind", ["flights", "days"])
def test_ordinary_idle_days_count(kind):
    flown = fly(truth(3), 12)
    flown.hours[:, 3::7] = 0
    assert model_of(learn(flown, kind)).mean.mean() == pytest.approx(flown.hours.mean(), rel=0.005)


def test_an_aircraft_that_seldom_flies_is_not_taken_to_be_in_a_check():
    flown = fly(truth(2), 12)
    flown.hours[:, np.arange(365) % 10 > 0] = 0
    assert model_of(learn(flown)).mean.mean() == pytest.approx(flown.hours.mean(), rel=0.03)


def test_a_check_days_are_put_back_for_the_simulator_to_take():
    flown = fly(truth(2), 12)
    plain, more = (
        model_of(learn(flown, a_limits=limits)) for limits in (None, [Usage(50, 1e9, 1e9)] * 2)
    )
    assert more.mean == pytest.approx(plain.mean * 50 / 49, abs=1e-3)


def test_a_month_logged_in_part_is_left_out():
    flown = fly(truth(6), 6)
    flown.hours[:, -15:] = 0
    learned = learn(flown, "months")
    assert "December 2023, which seems to be logged only in part" in learned.notes[1]
    assert model_of(learned).mean[:, 11].min() > 7.5


def test_a_new_aircraft_gets_its_types_figures_with_a_wider_spread():
    flown = fly(truth(8), 24)
    flown.hours[4:] /= 2
    learned = learn(flown, types=[*"AAAABBBB", "B", "C"])
    assert learned.logged == [True] * 8 + [False] * 2
    *old, new, unknown = learned.utilisation[4:]
    assert unknown is None
    assert new.hours == pytest.approx(np.mean([each.hours for each in old], 0), rel=0.02)
    assert np.mean(new.hours_std) > 1.1 * np.mean([each.hours_std for each in old])
    assert "no flying of T8." in learned.notes[-1]
    normals = np.random.default_rng(0).standard_normal((4000, learned.correlation.dimensions(10)))
    assert learned.correlation.apply(normals).std(0) == pytest.approx(1, abs=0.06)


def test_rows_after_the_status_date_teach_nothing():
    header, *rows = rows_of(fly(truth(2), 6), "days")

    def until(status, rows):
        return learn_flying(read([header, *rows]), tails(2), ["A"] * 2, [[], []], status)

    status = date(2023, 11, 1)
    learned = until(status, rows)
    assert learned.utilisation == until(status, [r for r in rows if r[1] < str(status)]).utilisation
    assert "beyond the status date" in learned.notes[0]
    assert until(date(2020, 1, 1), rows).utilisation == [None, None]


@pytest.mark.parametrize(
    "text",
    [
        "Reg,Date,FH\nT0,2023-12-05,10",
        "Reg,Date,FH\n"
        + "\n".join(f"T0,2023-{m:02}-{d:02},10" for m in (11, 12) for d in range(1, 31)),
        "Reg,Date,TSN\nT0,2013-12-31,0\nT0,2023-12-31,36520",
    ],
)
def test_the_least_of_logs_gives_figures_and_never_certainty(text):
    for each in learn_flying(read(text), tails(2), ["A"] * 2, [[], []], STATUS).utilisation:
        assert each.hours == pytest.approx([10] * 12, rel=0.03)
        assert min(each.hours_std) > 0.1
        assert each.cycles == (0.0,) * 12


def test_a_plan_from_a_sampled_log_keeps_its_reliability_under_the_truth():
    chances = []
    for seed in range(10):
        true = truth(4, seed, month=0.3)
        believed = model_of(learn(fly(true, 12, seed), "months"))
        chances.append(plan_and_score(believed, true, limit=3000, horizon=400, seed=seed)[:2])
    stated, real = np.mean(chances, 0)
    assert 0.945 <= stated < 0.99
    assert real > 0.92
