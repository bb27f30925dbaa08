"""One calendar for all checks, through the public API."""

import pytest

import hangarplan
from hangarplan import InputError
from hangarplan.inputs.generated.workbook import write_example

QUICK = {"generations": 1, "runs": 1, "workers": 1, "scenarios": 200}


@pytest.fixture(scope="module")
def workbook(tmp_path_factory):
    path = tmp_path_factory.mktemp("fleet") / "fleet.xlsx"
    write_example(path, aircraft=5, hangars=1, years=2, seed=1)
    return path


@pytest.fixture(scope="module")
def case(workbook):
    return hangarplan.load(workbook)


@pytest.fixture(scope="module")
def planned(case, tmp_path_factory):
    return hangarplan.plan(case, checks="all", out=tmp_path_factory.mktemp("run") / "all", **QUICK)


def rows(result, kinds="ABCD"):
    table = result.schedule
    return table[table["check"].isin(list(kinds))][["tail", "check", "start"]].values.tolist()


def test_the_heavy_plan_keeps_its_dates_and_its_reliability(case, planned):
    heavy = hangarplan.plan(case, **QUICK)
    assert rows(planned, "CD") == rows(heavy)
    for key in ("random", "objective", "lower_bound"):
        assert planned.summary["heavy"][key] == heavy.summary[key]
    assert planned.summary["nominal"]["a_checks"] == len(rows(planned, "A")) > 20
    assert planned.summary["nominal"]["late_days"] == 0
    assert planned.summary["a_margin"]["p_on_time"] >= 0.95
    assert planned.summary["lower_bound"] is None


def test_it_is_evaluated_reopened_and_repeated_alike(case, planned):
    scored = hangarplan.evaluate(case, planned.folder, scenarios=200).summary
    for key in ("nominal", "random", "a_margin"):
        assert scored[key] == planned.summary[key]
    assert hangarplan.open_run(planned.folder).schedule.equals(planned.schedule)
    assert rows(hangarplan.repeat(planned.folder, workers=1)) == rows(planned)


def test_with_no_a_slot_each_check_is_merged_or_bought(workbook):
    case = hangarplan.load(workbook, a_slots=0)
    found = hangarplan.plan(case, checks="all", nominal=True, **QUICK).summary["nominal"]
    assert found["late_days"] == 0 and found["a_extra_slots"] > 0
    assert found["a_extra_slots"] + found["a_merged"] <= found["a_checks"]


def test_looking_ahead_lists_nothing_past_the_end(case):
    result = hangarplan.plan(case, checks="all", nominal=True, lookahead_days=100, **QUICK)
    assert result.schedule["start"].max().date() <= case.end
    assert result.summary["nominal"]["late_days"] == 0


def test_the_dynamic_programme_plans_all_checks_and_repeats(case, tmp_path):
    result = hangarplan.plan(case, method="dp", scenarios=0, out=tmp_path / "dp")
    assert result.summary["broken_rules"] == [] and result.summary["nominal"]["late_days"] == 0
    assert rows(result, "A") and rows(result, "CD")
    assert rows(hangarplan.repeat(result.folder)) == rows(result)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"method": "dp", "checks": "heavy"}, "--checks heavy cannot go with --method dp"),
        ({"method": "dqn", "reliability": 0.9}, "--reliability 0.9 cannot go with --method dqn"),
        ({"model": "model.json"}, "--model is for --method dqn"),
        ({"checks": "some"}, "--checks some: should be 'heavy' or 'all'"),
        ({"method": "dp", "bin_step": 0.5}, "--bin-step 0.5"),
    ],
)
def test_settings_that_cannot_go_together(case, options, message):
    with pytest.raises(InputError, match=message):
        hangarplan.plan(case, **options)


def test_a_table_with_no_a_limits_is_refused_by_name(tmp_path):
    path = tmp_path / "fleet.csv"
    path.write_text(
        "tail,last_c_check,fh_since_c,limit_fh,daily_fh,check_length\nAB-1,2029-06-01,2000,7500,10,12\n"
    )
    case = hangarplan.load(path, start="2030-01-07", end="2031-12-31", hangars=1)
    with pytest.raises(InputError, match=r"A-checks need limits and counters.*AB-1"):
        hangarplan.plan(case, checks="all")
