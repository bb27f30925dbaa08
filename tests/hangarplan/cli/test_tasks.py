"""The command `tasks`, and `allocate` behind it."""

import json
import signal

import pytest
from typer.testing import CliRunner

import hangarplan
from hangarplan.cli.app import app
from hangarplan.tasks import api as allocating
from tests.hangarplan.inputs.project.projects import START
from tests.hangarplan.tasks.cases import CHECKS, END, OIL, TASKS, allocate, read_csv, write_case


def run(paths, *flags):
    words = ["tasks", *paths, "--start", START, "--end", END, *flags]
    return CliRunner().invoke(app, list(map(str, words)), catch_exceptions=False)


def test_bad_news_comes_first_with_status_0(tmp_path):
    done = run(write_case(tmp_path), "--out", tmp_path / "out")
    printed = " ".join(done.stdout.split())
    assert done.exit_code == 0
    places = [
        printed.index(words)
        for words in ("no check in time", "short by 8.0 hours", "have a check in time", "flies +2%")
    ]
    assert places == sorted(places)


def test_json_with_an_urgent_task_writes_nothing(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "dent.csv").write_text(
        "tail,item,check,skill,hours,due\nAB-1,DENT,A-CHECK,GR1,4,2030-01-31\n"
    )
    flags = "--urgent", "dent.csv", "--shift-days", 0, "--shift-shares", "50,50,0", "--json"
    summary = json.loads(run(write_case(tmp_path, tasks=[OIL]), *flags).stdout)
    assert (summary["occurrences"], summary["hours"], summary["shifts"]["hours"]) == (4, 13, 0)
    assert not (tmp_path / "runs").exists()


def test_ctrl_c_keeps_the_allocation(tmp_path, monkeypatch):
    search = allocating.allocate_tasks

    def pressed(*arguments, **options):
        signal.raise_signal(signal.SIGINT)
        return search(*arguments, **options)

    monkeypatch.setattr(allocating, "allocate_tasks", pressed)
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        done = run(write_case(tmp_path, tasks=[OIL]), "--out", tmp_path / "out")
    finally:
        signal.signal(signal.SIGINT, before)
    assert (done.exit_code, "Ctrl-C" in done.stdout) == (130, True)
    assert len(read_csv(tmp_path / "out/tasks.csv")) == 3
    assert (tmp_path / "out/aircraft/AB-1.xlsx").is_file()


def test_a_schedule_that_breaks_a_rule_is_refused(tmp_path):
    paths = write_case(tmp_path, checks=[("C", "2030-05-04")])
    with pytest.raises(hangarplan.InputError, match=r"checks\.csv breaks a rule.*non-working day"):
        allocate(paths, out=tmp_path / "out")
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize(
    ("checks", "words"),
    [
        (CHECKS, "3 task occurrences have a check in time, within the crews' hours. The cost"),
        (CHECKS[2:3], "plan it with --checks all"),
        # After 14 January, 750 FH last for 75 days: it stands from 31 March to 30 June.
        (CHECKS[:1], "grounds AB-1 for 92 days"),
    ],
)
def test_the_verdict_tells_of_the_schedule(tmp_path, checks, words):
    assert words in allocate(write_case(tmp_path, checks=checks, tasks=[OIL])).verdict


def test_an_aircraft_that_leaves_needs_no_later_task(tmp_path):
    paths = write_case(tmp_path, checks=CHECKS[:1], tasks=TASKS[:3])
    left = allocate(paths, events="AB-1 leaves 2030-02-28", out=tmp_path / "out")
    assert (left.summary["occurrences"], left.summary["overdue"]) == (1, 0)
    reasons = {row["reason"] for row in read_csv(left.folder / "not_due.csv")}
    assert reasons == {"Not due before the aircraft leaves, on 2030-03-01."}


def test_with_no_check_at_all_the_folder_is_whole(tmp_path):
    empty = allocate(write_case(tmp_path, checks=[]), out=tmp_path / "out")
    assert (len(empty.tasks), len(empty.shifts), empty.summary["gap"]) == (0, 0, 0)
    assert "has no heavy check for this aircraft" in (empty.folder / "report.html").read_text()


@pytest.mark.parametrize(
    "option",
    [
        {"method": "best"},
        {"shift_days": -1},
        {"most_per_task": 0},
        {"shift_shares": "50,50"},
        {"shift_shares": "50,40,20"},
        {"shift_shares": "110,-10,0"},
        {"hours_a_day": 25},
        {"extra_hour_cost": float("nan")},
        {"time_limit": 0},
        {"workers": 0},
    ],
)
def test_a_bad_option_is_named_before_any_file_is_read(option):
    with pytest.raises(hangarplan.InputError, match="^--" + next(iter(option)).replace("_", "-")):
        hangarplan.allocate("no fleet", "no schedule", "no tasks", **option)


def test_a_warning_stands_under_the_verdict_and_a_mapping_reaches_the_tasks(tmp_path):
    paths = write_case(tmp_path, tasks=[OIL])
    (tmp_path / "ad.csv").write_text(
        "tail,item,check,skill,hours,due,Rest\nAB-1,AD,A-CHECK,GR1,4,2030-01-31,200\n"
    )
    flags = "--urgent", tmp_path / "ad.csv", "--shift-days", 0, "--out", tmp_path / "out"
    printed = run(paths, *flags, "--column", "Rest=days_left").stdout
    summary = json.loads((tmp_path / "out/summary.json").read_text(encoding="utf-8"))
    (warning,) = [each for each in summary["warnings"] if "columns disagree" in each]
    assert printed.index(f"Warning: {warning}") < printed.index("Note: ")
    page = (tmp_path / "out/report.html").read_text(encoding="utf-8")
    assert page.index("columns disagree") < page.index('id="figures"')
