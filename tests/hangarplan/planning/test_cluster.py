"""Against a real Dask scheduler and two worker processes, on loopback."""

import os
import signal

import pandas as pd
import pytest
from distributed import Client, LocalCluster

import hangarplan

SETTINGS = {"method": "paper", "generations": 1200, "runs": 3, "scenarios": 100}


@pytest.fixture(scope="module")
def cluster():
    options = {"host": "127.0.0.1", "dashboard_address": None, "scheduler_port": 0}
    with LocalCluster(n_workers=2, threads_per_worker=1, **options) as running:
        yield running


@pytest.fixture(scope="module")
def local(small_workbook):
    return hangarplan.plan(small_workbook, workers=1, **SETTINGS)


def test_a_worker_killed_mid_run_changes_nothing(small_workbook, cluster, local):
    def kill_one(progress):
        if progress.best_cost is not None and not killed:
            busy = [worker for worker, tasks in client.processing().items() if tasks]
            killed.append(pids[busy[0]])
            os.kill(killed[0], signal.SIGKILL)

    killed = []
    with Client(cluster, set_as_default=False) as client:
        pids = client.run(os.getpid)
        address = cluster.scheduler_address
        remote = hangarplan.plan(small_workbook, scheduler=address, progress=kill_one, **SETTINGS)
        client.wait_for_workers(2, timeout=60)
        assert killed[0] not in client.run(os.getpid).values()
    assert remote.summary["search"]["runs"] == local.summary["search"]["runs"]
    pd.testing.assert_frame_equal(remote.schedule, local.schedule)


def test_a_sweep_gives_the_same_table(small_workbook, cluster, tmp_path):
    settings = {"reliabilities": [0, 0.9], "generations": 1, "scenarios": 100}
    here = hangarplan.tune(small_workbook, workers=1, out=tmp_path / "here", **settings)
    address = cluster.scheduler_address
    there = hangarplan.tune(small_workbook, scheduler=address, out=tmp_path / "there", **settings)
    pd.testing.assert_frame_equal(here.table, there.table)


def test_ctrl_c_brings_the_best_so_far_back(small_workbook, cluster):
    def press(progress):
        if progress.best_cost is not None and not pressed:
            pressed.append(progress.best_cost)
            signal.raise_signal(signal.SIGINT)

    pressed = []
    endless = SETTINGS | {"generations": 10**9, "scheduler": cluster.scheduler_address}
    handler = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        search = hangarplan.plan(small_workbook, progress=press, **endless).summary["search"]
    finally:
        signal.signal(signal.SIGINT, handler)
    assert search["interrupted"] and search["worst_case_cost"] <= pressed[0] + 1e-3


def test_line_policies_meet_the_same_paths(cluster):
    experiment = hangarplan.line_experiment(aircraft=6, days=3)
    address = cluster.scheduler_address
    here = hangarplan.line_simulate("rh", experiment, paths=2, workers=1)
    there = hangarplan.line_simulate("rh", experiment, paths=2, scheduler=address)
    pd.testing.assert_frame_equal(here.table[["cost", "bound"]], there.table[["cost", "bound"]])


def test_an_address_that_is_none_is_bad_input(small_workbook):
    with pytest.raises(hangarplan.InputError, match="--scheduler nonsense://x"):
        hangarplan.plan(small_workbook, scheduler="nonsense://x")
