"""What a command says, and how it exits, when the disk, the terminal or a worker fails."""

import errno
import io
import os
import signal
import sys
import tempfile
import time
from contextlib import closing
from pathlib import Path

import pytest

import hangarplan
from hangarplan.cli import main
from hangarplan.common import folders
from hangarplan.planning.planner import SearchPlanner
from hangarplan.studies.sweep import api as sweep_api

SEARCH = ("--runs", 1, "--generations", 1, "--scenarios", 50, "--workers", 1)


@pytest.fixture
def status_of(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(folders, "user_data_path", lambda *_, **__: tmp_path / "home")
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))

    def status_of(*words):
        monkeypatch.setattr(sys, "argv", ["hangarplan", *map(str, words)])
        with pytest.raises(SystemExit) as caught:
            main()
        return caught.value.code

    return status_of


def failing_with(number):
    def fail(*_):
        raise OSError(number, os.strerror(number))

    return fail


def test_a_result_that_is_kept_elsewhere_is_named(status_of, monkeypatch, capsys, tmp_path):
    monkeypatch.setattr(time, "sleep", lambda seconds: None)
    monkeypatch.setattr(Path, "rename", failing_with(errno.EACCES))
    assert status_of("template", "mine") == 1
    assert capsys.readouterr().err.endswith(f"kept in {tmp_path / 'mine-kept'}\n")
    assert hangarplan.load("mine-kept").tails


def test_a_plan_that_no_disk_takes_is_shown(status_of, small_workbook, monkeypatch, capsys):
    monkeypatch.setattr(Path, "write_bytes", failing_with(errno.ENOSPC))
    assert status_of("plan", small_workbook, *SEARCH, "--out", "may") == 1
    shown = capsys.readouterr()
    assert "No space left" in shown.err
    verdict, _, schedule = shown.out.partition("\ntail,")
    assert verdict and all(
        f"\n{tail}," in schedule for tail in hangarplan.load(small_workbook).tails
    )


def test_a_search_is_saved_when_its_terminal_is_gone(status_of, small_workbook, monkeypatch):
    class Gone(io.StringIO):
        write = flush = failing_with(errno.EIO)

    plan = SearchPlanner.plan

    def hang_up_and_plan(*arguments):
        signal.raise_signal(signal.SIGTERM)
        return plan(*arguments)

    monkeypatch.setattr(SearchPlanner, "plan", hang_up_and_plan)
    monkeypatch.setattr(sys, "stderr", Gone())
    assert status_of("plan", small_workbook, *SEARCH, "--out", "may") == 130
    assert hangarplan.open_run("may").summary["search"]["interrupted"]


def test_letters_that_the_terminal_lacks_are_escaped(status_of, monkeypatch):
    terminal = io.TextIOWrapper(io.BytesIO(), encoding="cp1252")
    monkeypatch.setattr(sys, "stdout", terminal)
    assert status_of("template", "Ж.csv") == 0
    assert rb"Wrote \u0416.csv" in terminal.buffer.getvalue()


def test_tune_names_a_dead_worker(status_of, small_workbook, monkeypatch, capsys):
    class DyingPool:
        def run(self, batch):
            batch.on_death(0, "worker process 41 was killed by signal 9")
            return []

        def close(self):
            pass

    monkeypatch.setattr(sweep_api, "open_pool", lambda *_, **__: closing(DyingPool()))
    monkeypatch.setattr(sweep_api.PointPlanner, "warm_up", lambda *_: None)
    assert status_of("tune", small_workbook, "--reliability", "0.9,0.97") == 1
    first, second = (line for line in capsys.readouterr().err.splitlines() if "not done" in line)
    assert "reliability-0.9_" in first and "process 41 was killed" in first
    assert "reliability-0.97_" in second and "worker died" in second
