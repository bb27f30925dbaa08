import json
import signal

import pandas as pd
import pytest
from typer.testing import CliRunner

import hangarplan
from hangarplan.cli.app import app
from tests.hangarplan.operations.comparison import fleets
from tests.hangarplan.reports.test_html import assert_stands_alone, rows, sections

FLEET = {"<b>": {"fh_since_c": 7000, "fh_since_a": 300}, "B": {"fh_since_a": 290}, "C": {}}
BOTH = ["myopic", "thrifty"]
FLAGS = ["--start", "2030-01-07", "--end", "2030-06-30", "--hangars", "1", "--a-slots", "1"]


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("simulate")


@pytest.fixture(scope="module")
def case(folder):
    return fleets.case(folder, FLEET)


def figures(simulation):
    return simulation.table.drop(columns="seconds_per_day")


def test_neither_workers_nor_company_change_a_policys_figures(case):
    here = figures(hangarplan.simulate(case, BOTH, paths=4, workers=1))
    pd.testing.assert_frame_equal(
        here, figures(hangarplan.simulate(case, BOTH, paths=4, workers=2))
    )
    alone = figures(hangarplan.simulate(case, "thrifty", paths=2, workers=1))
    assert alone.to_dict("records") == here[here.policy == "thrifty"][:2].to_dict("records")
    assert here.cost.nunique() == 8


def test_a_plan_that_holds_is_counted_as_evaluate_counts_it(tmp_path):
    # An A-check every 40 days is far inside 600 FH, and the first is before --count-from.
    case = fleets.case(tmp_path, {"A": {}}, count_from="2030-03-01")
    days = "2030-02-15", "2030-03-27", "2030-05-06", "2030-06-14"
    plan = fleets.schedule(("A", "C", "2030-02-04"), *(("A", "A", day) for day in days))
    expected = hangarplan.evaluate(case, plan, scenarios=0).summary["nominal"]
    found = hangarplan.simulate(case, "fixed", schedule=plan, paths=3, workers=1)
    means = found.summary["policies"]["fixed"]
    assert (means["a_checks"], means["heavy_checks"], means["heavy_mean_fh"]) == (3, 0, 0)
    for name in ("a_mean_fh", "cost"):
        assert means[name] == pytest.approx(expected[name], rel=0.03)


def test_the_folder_has_the_means_of_its_paths(case, tmp_path):
    simulation = hangarplan.simulate(case, BOTH, paths=3, workers=1, out=tmp_path / "out")
    summary = json.loads((simulation.folder / "summary.json").read_text())
    assert summary == simulation.summary
    means = pd.read_csv(simulation.folder / "paths.csv").groupby("policy")["a_checks"].mean()
    page = (simulation.folder / "report.html").read_text("utf-8")
    assert_stands_alone(page)
    shown = {title: cells for title, *cells in rows(sections(page)["means"])}
    for name, cell in zip(BOTH, shown["A-checks"], strict=True):
        assert summary["policies"][name]["a_checks"] == pytest.approx(means[name])
        assert cell.startswith(f"{means[name]:.1f}")
    with pytest.raises(hangarplan.InputError, match="never overwritten"):
        hangarplan.simulate(case, BOTH, out=simulation.folder)


def test_one_path_gives_no_interval_and_no_test(case, tmp_path):
    simulation = hangarplan.simulate(case, BOTH, paths=1, workers=1, out=tmp_path / "out")
    assert simulation.summary["paired_tests"] == []
    assert "±" not in (simulation.folder / "report.html").read_text("utf-8")


def test_ctrl_c_keeps_the_paths_that_are_finished(case):
    def press(progress):
        if (progress.done or 0) >= 0.02 and not pressed:
            pressed.append(True)
            signal.raise_signal(signal.SIGINT)

    pressed = []
    handler = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        simulation = hangarplan.simulate(case, BOTH, paths=100, workers=1, progress=press)
    finally:
        signal.signal(signal.SIGINT, handler)
    assert (simulation.summary["paths"], simulation.summary["interrupted"]) == (2, True)
    assert list(simulation.table.policy) == BOTH * 2


def test_the_json_maps_each_policy_to_its_means(case, folder, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    words = ["simulate", str(folder / "fleet.csv"), *FLAGS, "--paths", "2", "--workers", "1"]
    words += ["--policy", "myopic", "--policy", "thrifty"]
    found = json.loads(CliRunner().invoke(app, [*words, "--json"]).stdout)
    assert list(found) == BOTH
    assert list(found["myopic"])[:8] == [
        "heavy_checks",
        "heavy_mean_fh",
        "extra_slots",
        "a_checks",
        "a_mean_fh",
        "a_extra_slots",
        "late_days",
        "seconds_per_day",
    ]
    assert not list(tmp_path.iterdir())
    assert "myopic - thrifty" in CliRunner().invoke(app, words).stdout
    assert len(list(tmp_path.glob("runs/simulate-*/report.html"))) == 1


def test_a_parameter_reaches_the_policy(case):
    # Thrifty takes the first free slot once an aircraft has no more than so many days left.
    def hours(days):
        found = hangarplan.simulate(
            case, "thrifty", paths=1, workers=1, a_threshold_days=days
        ).summary
        return found["policies"]["thrifty"]["a_mean_fh"]

    assert hours(0) > hours(40) + 100


HEAVY_ONLY = fleets.schedule(("<b>", "C", "2030-02-04"))


@pytest.mark.parametrize(
    ("policies", "settings", "words"),
    [
        ([], {}, "--policy is missing: the policies are myopic"),
        ("best", {}, "--policy best: the policies are"),
        ("myopic", {"paths": 0}, "--paths 0"),
        ("myopic", {"noise": "hourly"}, "--noise hourly"),
        ("adp-ds", {"samples": 0}, "--samples 0"),
        ("adp-d", {"discount": float("nan")}, "--discount nan"),
        ("fixed", {"schedule": HEAVY_ONLY}, "--schedule lists no A-checks"),
        ("fixed", {"schedule": HEAVY_ONLY, "reliability": 0.9}, "--reliability is for making"),
        ("fixed", {"schedule": fleets.schedule(("B", "C", "2030-02-03"))}, "a non-working day"),
    ],
)
def test_bad_settings_name_their_flag(case, policies, settings, words):
    with pytest.raises(hangarplan.InputError, match=words):
        hangarplan.simulate(case, policies, **settings)


def test_replan_needs_only_the_heavy_checks(case):
    found = hangarplan.simulate(case, "replan", schedule=HEAVY_ONLY, paths=1, workers=1)
    means = found.summary["policies"]["replan"]
    assert (means["heavy_checks"], means["late_days"]) == (1, 0)
    assert means["a_checks"] >= 6
