"""What the server's tests share: a real `hangarplan serve`, and helpers for its routes."""

import os
import re
import subprocess
import tempfile
import time
from contextlib import suppress
from datetime import date, timedelta

import httpx
import psutil

from tests.hangarplan.cli.command import COMMAND


class Server:
    """A server process on a free port of loopback, with an httpx `client` for it.

    `address` is as the server printed it, with any token. `url` ends after the port.
    """

    def __init__(self, runs, *flags, port=0, **options):
        self.runs = runs
        self._log = tempfile.TemporaryFile("w+")  # noqa: SIM115
        command = [COMMAND, "serve", "--runs", runs, "--port", port, *flags]
        self.process = subprocess.Popen(
            list(map(str, command)),
            stdout=subprocess.PIPE,
            stderr=self._log,
            text=True,
            env={name: value for name, value in os.environ.items() if name != "HANGARPLAN_TOKEN"},
            **options,
        )
        found = re.search(r"(http://127\.0\.0\.1:(\d+))\S*", self.process.stdout.readline())
        assert found, self.errors()
        self.address = found[0]
        self.url = found[1]
        self.port = int(found[2])
        self.client = httpx.Client(base_url=self.url, timeout=120, trust_env=False)

    def errors(self):
        """Return all that it and its workers have written to standard error."""
        self._log.seek(0)
        return self._log.read()

    def workers(self):
        return psutil.Process(self.process.pid).children(recursive=True)

    def kill(self):
        """End it as kill -9 does, which leaves its workers to notice."""
        self.process.kill()
        self.process.wait()

    def close(self):
        if self.process.poll() is None:
            for worker in self.workers():
                with suppress(psutil.NoSuchProcess):
                    worker.kill()
            self.kill()
        self.client.close()
        self.process.stdout.close()
        self._log.close()

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.close()


def ok(response):
    """Return the JSON of a response that must be a 200."""
    assert response.status_code == 200, response.text
    return response.json()


def faults(response, status):
    """Return the faults of a response that must have this status, as one text."""
    assert response.status_code == status, response.text
    assert list(response.json()) == ["faults"]
    return " ".join(response.json()["faults"])


def wait_for(find, seconds=240):
    """Return what `find` gives, once that is true. The wait is long, as a search may compile."""
    deadline = time.monotonic() + seconds
    while not (found := find()):
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(0.05)
    return found


def job_when(client, job, holds=lambda job: False):
    """Return the job's status, once `holds` is true of it or the job has ended."""

    def look():
        now = ok(client.get(f"/api/jobs/{job['id']}"))
        return now if holds(now) or now["state"] in ("done", "failed", "stopped") else None

    return wait_for(look)


class Tab:
    """A stand-in for a browser's tab on one run, which sends the revision that it last saw."""

    def __init__(self, client, run="small"):
        self._client = client
        self.run = run
        self.sheet = ok(self.get("board"))

    def get(self, route, **query):
        return self._client.get(f"/api/{route}", params={"run": self.run, **query})

    def send(self, route, **body):
        body = body if route == "preview" else {"revision": self.sheet["revision"], **body}
        response = self._client.post(f"/api/{route}", params={"run": self.run}, json=body)
        self.sheet = response.json().get("sheet", self.sheet)
        return response

    def edit(self, **edit):
        return ok(self.send("edits", edit=edit, snap=True))

    def job(self, kind, **body):
        body = {"kind": kind, "run": self.run, "revision": self.sheet["revision"], **body}
        return self._client.post("/api/jobs", json=body)

    def heavy(self, number=-1):
        return [each for each in self.sheet["board"]["checks"] if each["kind"] in "CD"][number]

    def check(self, name):
        return next(each for each in self.sheet["board"]["checks"] if each["id"] == name)

    def bring_forward(self, check, days=28):
        start = date.fromisoformat(check["start"]) - timedelta(days)
        return self.edit(kind="move", check=check["id"], start=str(start))


def upload(client, name, content):
    return ok(client.post("/api/inputs", params={"name": name}, content=content))


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}
