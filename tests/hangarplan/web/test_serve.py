"""The command, as a real process."""

import signal
import socket
import subprocess
import sys

import psutil
import pytest
from typer.testing import CliRunner

import hangarplan
from hangarplan.cli.app import app
from hangarplan.web import server as web
from tests.hangarplan.web.serving import Tab, faults, job_when, ok, upload, wait_for


def searching(client, workbook, runs):
    """Start a long search, and return its job once it has a first schedule."""
    found = upload(client, "fleet.xlsx", workbook.read_bytes())
    search = {"time_limit": 600, "runs": runs, "scenarios": 100, "name": "long"}
    job = ok(client.post("/api/jobs", json={"kind": "plan", "input": found["id"], **search}))
    return job_when(client, job, lambda job: job["history"])


def is_gone(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def test_a_kill_loses_no_edit_no_redo_and_no_search(serve, runs, small_workbook):
    first = serve(runs)
    assert searching(first.client, small_workbook, runs=2)["state"] == "running"
    tab = Tab(first.client)
    workers = first.workers()
    tab.bring_forward(tab.heavy())
    pinned = tab.edit(kind="pin", check=tab.heavy()["id"])["sheet"]
    ok(tab.send("undo"))
    first.kill()

    second = serve(runs, port=first.port)
    again = Tab(second.client)
    assert again.sheet == tab.sheet
    assert ok(again.send("redo"))["sheet"] == pinned | {"revision": 4}
    wait_for(lambda: all(map(is_gone, workers)))
    assert hangarplan.open_run(runs / "long").summary["search"]["interrupted"]
    assert first.errors() == ""


def test_stop_keeps_the_best_even_if_asked_twice_of_a_background_server(
    serve, runs, small_workbook
):
    # A shell starts a command with & in this way.
    handler = signal.signal(signal.SIGINT, signal.SIG_IGN)
    try:
        server = serve(runs)
    finally:
        signal.signal(signal.SIGINT, handler)
    job = searching(server.client, small_workbook, runs=1)
    assert all(each.nice() > psutil.Process().nice() for each in server.workers())
    for _ in range(2):
        ok(server.client.post(f"/api/jobs/{job['id']}/stop"))
    ended = job_when(server.client, job)
    assert (ended["state"], ended["interrupted"], ended["run"]) == ("done", True, "long")
    assert ended["verdict"] == hangarplan.open_run(runs / "long").verdict


def test_the_printed_address_opens_the_page_and_ctrl_c_ends_it_quietly(serve, tmp_path):
    server = serve(tmp_path / "new", "--token", "a&b", "--upload-limit", 1)
    faults(server.client.get("/"), 403)
    assert "<title>" in server.client.get(server.address, follow_redirects=True).text
    faults(server.client.post("/api/inputs?name=a", content=iter([b"x" * 2**16] * 17)), 413)
    server.process.send_signal(signal.SIGINT)
    assert (server.process.wait(60), server.errors()) == (0, "")


def test_another_address_gets_a_token_made_up_or_from_the_environment(monkeypatch):
    configs = []
    monkeypatch.setattr(web, "run_server", lambda config, *_: configs.append(config))
    for flags, token in (("", None), ("--host 0.0.0.0", None), ("--host 0.0.0.0", "given")):
        CliRunner().invoke(app, f"serve {flags}", env={"HANGARPLAN_TOKEN": token})
    private, made_up, given = configs
    assert (private.host, private.token, given.token) == ("127.0.0.1", None, "given")
    assert len(made_up.token) >= 32


def test_what_keeps_it_from_starting_is_named(runs, monkeypatch):
    def cause(*flags):
        with pytest.raises(hangarplan.InputError) as raised:
            app(["serve", "--runs", str(runs), "--port", "0", *map(str, flags)])
        return str(raised.value)

    with socket.create_server(("127.0.0.1", 0)) as taken:
        assert "is in use" in cause("--port", taken.getsockname()[1])
    assert "is one run" in cause("--runs", runs / "small")
    assert "--upload-limit" in cause("--upload-limit", "nan")
    monkeypatch.setitem(sys.modules, "fastapi", None)
    assert "extra 'web'" in cause()


def test_help_imports_neither_the_engine_nor_the_server():
    code = "import sys, hangarplan.cli.app; print({'fastapi', 'uvicorn', 'numba'} & {*sys.modules})"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"
