import json
import signal
import subprocess
import sys

import pandas as pd
import pytest

import hangarplan
from hangarplan.line.inputs.example import write_example
from tests.hangarplan.cli.command import COMMAND


def test_the_example_is_planned_around_a_check(run, tmp_path):
    run("line", "example", "night", "--aircraft", 12, "--legs", "--tomorrow", "2030-03-05")
    (tmp_path / "checks.csv").write_text("tail,check,start,end\nHP-103,C,2030-03-01,2030-03-15\n")
    shown = run("line", "plan", "night", "--schedule", "checks.csv", "--out", "tonight").stdout
    assert "report.html" in shown
    summary = json.loads((tmp_path / "tonight" / "summary.json").read_text())
    assert (summary["policy"], summary["checked"], summary["grounded"]) == ("hvfa-rh", True, [])
    rows = pd.read_csv(tmp_path / "tonight" / "assignment.csv", index_col="tail")
    assert rows.loc["HP-103", "status"] == "hangar" and pd.isna(rows.loc["HP-103", "line"])
    assert "never overwritten" in run("line", "plan", "night", "--out", "tonight", status=2).stderr


def test_simulate_maps_each_policy_to_its_means(run, tmp_path):
    words = "--policy", "airline", "--policy", "vfa-rh", "--paths", 1, "--days", 3, "--aircraft", 8
    flags = "--short-notice", "--congestion", "120%", "--fixed-tails", "--split-resources"
    means = json.loads(run("line", "simulate", *words, *flags, "--json").stdout)
    assert list(means) == ["airline", "vfa-rh"] and not (tmp_path / "runs").exists()
    for figures in means.values():
        assert {"aog", "expired_percent", "cost", "gap_percent", "seconds_per_day"} <= set(figures)
        assert figures["gap_percent"] >= 0
    assert "the policies are" in run("line", "simulate", "--policy", "best", status=2).stderr


@pytest.mark.skipif(sys.platform == "win32", reason="Windows cannot send Ctrl-C to one process")
def test_ctrl_c_before_the_first_whole_path_says_that_nothing_is_saved(tmp_path):
    with subprocess.Popen(
        [COMMAND, "line", "simulate", "--policy", "hvfa-rh", "--workers", "1"],
        cwd=tmp_path,
        stderr=subprocess.PIPE,
        text=True,
        # A test run in the background would pass on its own deafness to Ctrl-C.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        assert "Playing the sample paths" in process.stderr.readline()
        process.send_signal(signal.SIGINT)
        message = process.stderr.read()
    assert process.returncode == 130
    assert "Interrupted, with nothing saved." in message
    assert not (tmp_path / "runs").exists()


def test_a_simulations_distributions_can_be_edited_and_given_back(tmp_path):
    small = {"aircraft": 3, "days": 2}
    first = hangarplan.line_experiment(**small)
    hangarplan.line_simulate("airline", first, paths=1, out=tmp_path / "first")
    file = tmp_path / "first" / "distributions.csv"
    assert hangarplan.line_experiment(**small, distributions=file) == first
    file.write_text("what,value\ncabin,3\n")
    cabin = hangarplan.line_experiment(**small, distributions=file)
    summary = hangarplan.line_simulate("myopic", cabin, paths=1).summary
    assert summary["experiment"]["distributions"]["task_hours"] == {"cabin": {"3.0": 1.0}}


def test_the_frames_add_up_and_a_solve_with_no_time_says_so(tmp_path):
    folder = write_example(tmp_path / "night", aircraft=10)
    planned = hangarplan.line_plan(folder, time_limit=1e-6)
    assert planned.summary["status"] == "time_limit" and "best feasible" in planned.verdict
    done = planned.tasks[planned.tasks["status"] == "done"]
    assert abs(planned.work["hours"].sum() - done["hours"].sum()) < 0.05
    assert len(planned.assignment) == 10


def test_the_results_name_what_holds_an_aircraft_back_and_invent_no_arrival(tmp_path):
    tables = {
        "night/aircraft": "tail,arrival\nA1,23:00\nA2,\n",
        "night/lines": "line,departure,arrival\nL1,05:00,22:00\n",
        "night/tasks": "task,tail,due,critical,mechanics,duration\nBIG,A1,2030-03-05,yes,7,7\n",
        "night/roster": "skill,from,to,technicians\nmechanics,22:00,08:00,1\n",
        "checks": "tail,check,start,end\nA2,C,2030-03-05,2030-03-15\n",
    }
    (tmp_path / "night").mkdir()
    for name, text in tables.items():
        (tmp_path / f"{name}.csv").write_text(text)
    settings = {"schedule": tmp_path / "checks.csv", "tomorrow": "2030-03-05"}
    planned = hangarplan.line_plan(tmp_path / "night", out=tmp_path / "out", **settings)
    reason = "A1 stays, as its critical task BIG takes 7 h, and the line leaves it 6 h."
    assert reason in (tmp_path / "out" / "groundings.csv").read_text()
    hangar = planned.assignment.iloc[1]
    assert pd.isna(hangar["arrival"]) and hangar["window_hours"] == 0
