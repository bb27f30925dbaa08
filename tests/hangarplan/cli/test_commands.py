"""The commands, each in a process of its own and a folder far from the checkout."""

import json
import os
import signal
import subprocess
import sys

import openpyxl
import pytest

from tests import real_cases
from tests.hangarplan.cli.command import COMMAND
from tests.shared import SHARED, needs_shared

QUICK = ("--generations", 1, "--runs", 1, "--scenarios", 200)


def test_example_plan_evaluate_and_repeat(run, tmp_path):
    run("example", "fleet.xlsx", "--aircraft", 6, "--hangars", 1, "--years", 3, "--seed", 2)
    assert "heavy checks" in run("plan", "fleet.xlsx", *QUICK).stdout
    (folder,) = (tmp_path / "runs").iterdir()
    assert (folder / "input.xlsx").read_bytes() == (tmp_path / "fleet.xlsx").read_bytes()
    schedule = (folder / "schedule.csv").read_text()
    assert schedule.startswith(
        "tail,check,start,label,end,hangar,due,binding_limit,fh,unused_fh,p_late"
    )

    printed = run("evaluate", "fleet.xlsx", folder / "schedule.csv", "--scenarios", 200, "--json")
    stored = json.loads((folder / "summary.json").read_text())
    for key in ("broken_rules", "nominal", "random", "robustness", "stress"):
        assert json.loads(printed.stdout)[key] == stored[key]

    run("repeat", folder, "--out", "again")
    assert (tmp_path / "again" / "schedule.csv").read_text() == schedule


def test_a_bad_cell_gives_status_2_its_place_and_no_run(run, small_workbook, tmp_path):
    book = openpyxl.load_workbook(small_workbook)
    cell = next(each for each in book["C_INITIAL"][1] if each.value == "FH-C")
    book["C_INITIAL"].cell(4, cell.column, "lots")
    book.save(tmp_path / "bad.xlsx")
    error = run("plan", "bad.xlsx", status=2).stderr
    assert all(part in error for part in ("bad.xlsx", "C_INITIAL", "row 4", "FH-C", "lots"))
    assert [path.name for path in tmp_path.iterdir()] == ["bad.xlsx"]


def test_a_broken_rule_gives_status_1_and_figures(run, small_workbook, tmp_path):
    tail = openpyxl.load_workbook(small_workbook)["C_INITIAL"]["B2"].value
    (tmp_path / "own.csv").write_text(f"tail,check,start\n{tail},C,2027-03-06\n")
    summary = json.loads(run("evaluate", small_workbook, "own.csv", "--json", status=1).stdout)
    assert summary["broken_rules"] == [f"{tail} starts on 2027-03-06, a non-working day"]
    assert summary["nominal"]["heavy_checks"] == 1


def test_tune_takes_lists_and_repeated_flags(run, small_workbook, tmp_path):
    flags = ["--alpha", "0.5", "--alpha", "0.9", "--scenario-size", "1,2"]
    flags += ["--reliability", "0.9", "--out", "sweep"]
    assert "no other beats" in run("tune", small_workbook, *flags, *QUICK).stdout
    assert len((tmp_path / "sweep" / "sweep.csv").read_text().splitlines()) == 6


@pytest.mark.skipif(os.name == "nt", reason="sends a POSIX signal to a process group")
def test_ctrl_c_with_workers_saves_the_best_so_far(small_workbook, tmp_path):
    command = [COMMAND, "plan", small_workbook, "--time-limit", "600", "--workers", "2"]
    with subprocess.Popen(
        [*command, "--scenarios", "100", "--out", tmp_path / "run"],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        assert any("best" in line for line in process.stderr)
        os.killpg(process.pid, signal.SIGINT)
        printed, errors = process.communicate(timeout=120)
    assert (process.returncode, "Traceback" in errors) == (130, False)
    assert "stopped early" in printed
    assert json.loads((tmp_path / "run" / "summary.json").read_text())["broken_rules"] == []


def test_help_imports_no_heavy_library():
    code = "import sys, hangarplan.cli; print({'numpy', 'numba', 'pydantic'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "set()\n"


@needs_shared
def test_the_referee_agrees_with_a_plan_of_the_real_fleet(run, tmp_path):
    workbook = real_cases.workbook("2017")
    flags = ("--end", "2021-12-31", "--hangars", "3")
    run("plan", workbook, *flags, *QUICK, "--out", "first")
    referee = [sys.executable, SHARED / "tools" / "referee.py", workbook]
    theirs = json.loads(
        subprocess.check_output([*referee, tmp_path / "first/schedule.csv", *flags])
    )
    assert theirs.items() <= json.loads((tmp_path / "first" / "summary.json").read_text()).items()
