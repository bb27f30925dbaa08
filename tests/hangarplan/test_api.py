import json
import re
import shutil
import signal
from datetime import date, timedelta

import pandas as pd
import pytest

import hangarplan
from hangarplan import InputError
from hangarplan.inputs.case import loaded_case_of
from hangarplan.inputs.reading.words import MONTHS

QUICK = {"generations": 2, "runs": 2, "workers": 1, "scenarios": 300}


@pytest.fixture(scope="module")
def case(small_workbook):
    return hangarplan.load(small_workbook)


@pytest.fixture(scope="module")
def planned(case, tmp_path_factory):
    return hangarplan.plan(case, seed=3, out=tmp_path_factory.mktemp("runs") / "first", **QUICK)


def starts(result):
    return result.schedule[["tail", "start"]].to_numpy().tolist()


def test_a_plan_breaks_no_rule_and_its_table_adds_up_to_its_summary(planned):
    summary = planned.summary
    table = planned.schedule
    assert summary["broken_rules"] == []
    assert summary["nominal"]["heavy_checks"] == len(table) > 5
    assert summary["nominal"]["heavy_mean_fh"] == pytest.approx(table["fh"].mean(), abs=0.1)
    assert (table["start"] <= table["due"]).all() and (table["start"] <= table["end"]).all()
    assert summary["search"]["scenarios"] == 10
    assert summary["search"]["worst_case_cost"] >= summary["nominal"]["cost"]
    low, high = summary["robustness"]["intervals"]["p_clean"]
    assert low <= summary["random"]["p_clean"] <= high


def test_a_nominal_plan_costs_what_the_search_found(case):
    summary = hangarplan.plan(case, nominal=True, **QUICK).summary
    assert summary["search"]["scenarios"] == 1
    assert summary["search"]["worst_case_cost"] == summary["nominal"]["cost"]


def test_the_min_max_plan_is_safer_than_the_nominal_one(case):
    settings = QUICK | {"generations": 200, "method": "paper"}
    robust, nominal = (
        hangarplan.plan(case, nominal=flag, **settings).summary["random"] for flag in (False, True)
    )
    assert robust["late_days"] < nominal["late_days"]


def test_a_schedule_scored_from_another_status_date_says_so(
    case, planned, small_workbook, tmp_path
):
    other = hangarplan.load(small_workbook, start=case.start - timedelta(7))
    copied = shutil.copy(planned.folder / "schedule.xlsx", tmp_path)
    for schedule in (planned, planned.folder, planned.folder / "schedule.csv", copied):
        for scored, warns in ((case, False), (other, True)):
            notes = hangarplan.evaluate(scored, schedule, scenarios=0).summary["notes"]
            assert any(f"give --start {case.start}" in note for note in notes) == warns


def test_evaluating_a_plan_in_any_form_gives_its_own_figures(case, planned):
    for schedule in (planned, planned.folder, planned.folder / "schedule.csv", planned.schedule):
        summary = hangarplan.evaluate(case, schedule, scenarios=300, seed=3).summary
        assert summary["random"] == planned.summary["random"]
        assert summary["stress"] == planned.summary["stress"]
        assert (summary["lower_bound"], summary["gap"]) == (None, None)
    other = hangarplan.evaluate(case, planned, scenarios=300, seed=4).summary
    assert other["random"] != planned.summary["random"]


def test_a_run_folder_reopens_and_repeats_wherever_it_is_moved(planned, tmp_path):
    moved = shutil.copytree(planned.folder, tmp_path / "moved")
    reopened = hangarplan.open_run(moved)
    assert reopened.summary == planned.summary == json.loads((moved / "summary.json").read_text())
    pd.testing.assert_frame_equal(reopened.schedule, planned.schedule)
    assert reopened.case.tails == planned.case.tails
    assert starts(hangarplan.repeat(moved, workers=1)) == starts(planned)


def test_a_run_cut_short_by_the_clock_repeats_too(case, tmp_path):
    timed = hangarplan.plan(case, time_limit=0.3, workers=1, scenarios=0, out=tmp_path)
    again = hangarplan.repeat(tmp_path, workers=1)
    assert starts(again) == starts(timed)
    assert again.summary["search"]["runs"] == timed.summary["search"]["runs"]


@pytest.mark.parametrize(
    ("file", "edit", "message"),
    [
        (
            "run.json",
            lambda old: re.sub(rb'(?<=format_version": )\d+', b"99", old),
            "format version 99",
        ),
        ("run.json", lambda old: old.replace(b'"input.xlsx"', b'"../x"'), "not as hangarplan"),
        ("summary.json", lambda old: old[:50], "summary.json is not as hangarplan wrote it"),
        ("schedule.csv", lambda old: old.replace(b"start", b"begin"), "start: Field required"),
        ("input.xlsx", lambda old: old + b" ", "was changed after the run"),
    ],
)
def test_a_damaged_run_folder_says_what_is_wrong(planned, tmp_path, file, edit, message):
    path = shutil.copytree(planned.folder, tmp_path / "copy") / file
    path.write_bytes(edit(path.read_bytes()))
    with pytest.raises(InputError, match=message):
        hangarplan.open_run(path.parent)


def test_a_taken_folder_is_refused_before_any_work(case, planned):
    with pytest.raises(InputError, match="already exists"):
        hangarplan.plan(case, out=planned.folder, progress=pytest.fail)
    with pytest.raises(InputError, match="already exists"):
        planned.save(planned.folder)


def test_a_folder_taken_during_the_search_is_left_alone_and_the_plan_kept(case, tmp_path):
    def take(progress):
        (tmp_path / "run").mkdir(exist_ok=True)
        (tmp_path / "run" / "mine").touch()

    result = hangarplan.plan(case, out=tmp_path / "run", progress=take, **QUICK)
    assert result.folder == tmp_path / "run-2"
    assert [path.name for path in (tmp_path / "run").iterdir()] == ["mine"]


def test_ctrl_c_keeps_the_best_so_far(case):
    def press(progress):
        if progress.best_cost is not None and not pressed:
            pressed.append(progress.best_cost)
            signal.raise_signal(signal.SIGINT)

    pressed = []
    handler = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        result = hangarplan.plan(
            case, progress=press, method="paper", **QUICK | {"generations": 10**9}
        )
        assert signal.getsignal(signal.SIGINT) is signal.default_int_handler
    finally:
        signal.signal(signal.SIGINT, handler)
    assert result.summary["search"]["interrupted"]
    assert result.summary["search"]["worst_case_cost"] == pytest.approx(pressed[0])


def test_an_empty_schedule_is_late_and_names_the_missing_checks(case):
    result = hangarplan.evaluate(
        case, pd.DataFrame(columns=["tail", "check", "start"]), scenarios=9
    )
    missing = result.summary["missing_checks"]
    assert sum(each["late_days"] for each in missing) == result.summary["nominal"]["late_days"] > 0
    assert result.verdict.startswith("Even if all goes as expected, this calendar grounds")
    assert {risk["start"] for risk in result.summary["robustness"]["risks"]} == {None}


def test_a_schedule_with_more_checks_than_are_listed_continues_the_label_cycle(case, planned):
    tail = next(each["tail"] for each in planned.summary["due_after_horizon"])
    days = pd.date_range(case.start, periods=14, freq="8W-WED")
    days = [
        day
        for day in days
        if loaded_case_of(case).problem.calendar.working[(day.date() - case.start).days]
    ]
    table = pd.DataFrame({"tail": tail, "check": "C", "start": days})
    result = hangarplan.evaluate(case, table, scenarios=0)
    assert result.summary["broken_rules"] == []
    assert result.schedule["label"].nunique() == len(days) > 10


def test_a_full_covariance_is_used_and_stored(small_workbook, case, planned, tmp_path):
    labels = [f"{tail} {month}" for tail in case.tails for month in MONTHS]
    pd.DataFrame(0.0, labels, labels).to_csv(tmp_path / "none.csv")
    certain = hangarplan.load(small_workbook, covariance=tmp_path / "none.csv")
    hangarplan.evaluate(certain, planned, scenarios=0).save(tmp_path / "run")
    hours = loaded_case_of(hangarplan.open_run(tmp_path / "run").case).uncertainty.utilisation
    assert not hours.std.any()


def test_prices_are_the_users(small_workbook, planned):
    no_hangar = hangarplan.load(small_workbook, hangars=0, extra_slot_cost=7)
    result = hangarplan.evaluate(no_hangar, planned, scenarios=0)
    nominal = result.summary["nominal"]
    assert nominal["extra_slots"] > 0
    expected = result.schedule["unused_fh"].sum() + 7 * nominal["extra_slots"]
    assert nominal["cost"] == pytest.approx(expected, abs=1)


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ({"end": "31/12/2029"}, "--end 31/12/2029: should be a date such as"),
        ({"end": 2029}, "--end 2029: should be a date such as"),
        ({"end": "2029-02-30"}, "--end 2029-02-30"),
        ({"hangars": -1}, "--hangars -1"),
        ({"durations": "guess"}, "--durations guess: should be 'planned' or 'history'"),
        ({"month_correlation": float("nan")}, "--month-correlation nan"),
        ({"month_correlation": -0.5}, "12 months cannot all correlate below -1/11"),
        ({"fleet_correlation": -0.5}, "8 aircraft cannot all correlate below -1/7"),
        ({"count_from": date(2099, 1, 1)}, "is after the end"),
    ],
)
def test_bad_problem_settings(small_workbook, flags, message):
    with pytest.raises(InputError, match=message):
        hangarplan.load(small_workbook, **flags)


@pytest.mark.parametrize(
    "flags",
    [
        {"alpha": 1},
        {"alpha": "high"},
        {"scenario_size": 0},
        {"runs": 0},
        {"workers": 0},
        {"seed": -1},
        {"time_limit": 0},
        {"method": "magic"},
        {"reliability": 95},
        {"lookahead_days": -1},
    ],
    ids=str,
)
def test_bad_search_settings(case, flags):
    ((name, value),) = flags.items()
    with pytest.raises(InputError, match=f"^--{name.replace('_', '-')} {value}: should be"):
        hangarplan.plan(case, **flags)
