"""The command line and the server, driven as a user drives them."""

import io
import json
import os
import re
import runpy
import subprocess
import sys
import time
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from pathlib import Path
from unittest import mock

import httpx

import hangarplan

# A first job also compiles, on a machine that may be busy.
PATIENCE_SECONDS = 900


def command(*words):
    """Run a command in this process, which saves a start-up, and return what it prints."""
    output = io.StringIO()
    errors = io.StringIO()
    arguments = ["hangarplan", *map(str, words)]
    with (
        mock.patch.object(sys, "argv", arguments),
        mock.patch.object(sys, "excepthook", sys.excepthook),
        redirect_stdout(output),
        redirect_stderr(errors),
    ):
        try:
            runpy.run_module("hangarplan", run_name="__main__")
        except SystemExit as ending:
            assert not ending.code, errors.getvalue()
    return output.getvalue()


def printed_json(*words):
    return json.loads(command(*words, "--json"))


class Server:
    """The REST interface of one `hangarplan serve`."""

    def __init__(self, client):
        self.client = client

    def get(self, route, **query):
        return _answer(self.client.get(f"/api/{route}", params=query))

    def post(self, route, body=None, **query):
        return _answer(self.client.post(f"/api/{route}", params=query, json=body))

    def upload(self, path):
        query = {"name": path.name}
        return _answer(self.client.post("/api/inputs", params=query, content=path.read_bytes()))

    def revise(self, route, run, **body):
        """Send an edit, an undo or a redo, on top of the run's latest revision."""
        return self.post(route, self.get("revision", run=run) | body, run=run)

    def finish(self, kind, **body):
        """Start a job, and return it once it is done."""
        if "run" in body:
            body |= self.get("revision", run=body["run"])
        job = self.post("jobs", {"kind": kind, **body})
        deadline = time.monotonic() + PATIENCE_SECONDS
        while job["state"] in ("waiting", "running") and time.monotonic() < deadline:
            time.sleep(0.1)
            job = self.get(f"jobs/{job['id']}")
        assert job["state"] == "done", job
        return job


def _answer(response):
    assert response.status_code == 200, response.text
    return response.json()


@contextmanager
def serving(runs):
    """Serve a runs folder on a free port of loopback."""
    # The server must run the code that this process imported, whatever else is installed.
    source = Path(hangarplan.__file__).parents[1]
    environment = os.environ | {"PYTHONPATH": str(source), "PYTHONSAFEPATH": "1"}
    environment.pop("HANGARPLAN_TOKEN", None)
    words = [sys.executable, "-m", "hangarplan", "serve", "--port", "0", "--runs", str(runs)]
    with subprocess.Popen(words, stdout=subprocess.PIPE, text=True, env=environment) as process:
        try:
            address = re.search(r"http://127\.0\.0\.1:\d+", process.stdout.readline())
            assert address, "The server did not start."
            client = httpx.Client(base_url=address[0], timeout=PATIENCE_SECONDS, trust_env=False)
            with client:
                yield Server(client)
        finally:
            process.terminate()
