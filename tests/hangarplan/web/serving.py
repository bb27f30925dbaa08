"""A real `hangarplan serve`, on a free port of loopback."""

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
    """`url` has no slash at its end. `client` is an httpx client for it."""

    def __init__(self, runs, *flags, port=0, **options):
        self.runs, self._log = runs, tempfile.TemporaryFile("w+")  # noqa: SIM115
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
        self.address, self.url, self.port = found[0], found[1], int(found[2])
        self.client = httpx.Client(base_url=self.url, timeout=120, trust_env=False)

    def errors(self):
        """All that it and its workers have written to standard error."""
        self._log.seek(0)
        return self._log.read()

    def workers(self):
        return psutil.Process(self.process.pid).children(recursive=True)

    def kill(self):
        """As kill -9: its workers are left to notice."""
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
    assert response.status_code == 200, response.text
    return response.json()


def faults(response, status):
    assert response.status_code == status, response.text
    assert list(response.json()) == ["faults"]
    return " ".join(response.json()["faults"])


def wait_for(find, seconds=240):
    """Long, as a first search compiles."""
    deadline = time.monotonic() + seconds
    while not (found := find()):
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(0.05)
    return found


def job_when(client, job, holds=lambda job: False):
    """The job, once that holds or it has ended."""

    def look():
        now = ok(client.get(f"/api/jobs/{job['id']}"))
        return now if holds(now) or now["state"] in ("done", "failed", "stopped") else None

    return wait_for(look)


class Tab:
    """One view of a run, which sends the revision that it last saw."""

    def __init__(self, client, run="small"):
        self._client, self.run = client, run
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
