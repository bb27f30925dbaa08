"""One job as the server sees it: its worker process, and the status that the worker reports."""

import json
import os
import subprocess
import sys
import threading
import time
import uuid
from contextlib import suppress
from typing import Any, cast

from hangarplan.web.jobs.messages import JobSpec
from hangarplan.web.schemas import responses
from hangarplan.web.schemas.requests import PlanJob
from hangarplan.web.store.folder import RunsFolder

_FINAL_STATES = ("done", "failed", "stopped")
# When the history of best costs has this many points, every second one is dropped.
_MAX_HISTORY_POINTS = 400


class Job:
    """A job from its request to its end. A queue's thread runs it while requests read it."""

    def __init__(self, spec: JobSpec) -> None:
        self.id = uuid.uuid4().hex[:12]
        self.spec = spec
        self._lock = threading.Lock()
        self._started_at: float | None = None
        self._process: subprocess.Popen[bytes] | None = None
        self._status = responses.Job(
            id=self.id,
            kind=spec.body.kind,
            title=spec.title,
            state="waiting",
            stage="Waiting to start",
            done=None,
            best_cost=None,
            history=[],
            seconds=0.0,
            interrupted=False,
            origin=None if isinstance(spec.body, PlanJob) else spec.body.run,
            run=None,
            verdict=None,
            faults=[],
        )

    @property
    def has_ended(self) -> bool:
        """Tell whether the job is done, has failed or was stopped."""
        return self._status["state"] in _FINAL_STATES

    @property
    def pid(self) -> int | None:
        """Return the id of the worker process, once that has started."""
        return self._process.pid if self._process else None

    def status(self) -> responses.Job:
        """Return a snapshot of the job's progress, or of how it ended."""
        with self._lock:
            if self._started_at is not None and not self.has_ended:
                self._change_status({"seconds": self._seconds()})
            return self._status

    def stop(self) -> None:
        """Cancel a job that is waiting, or ask a running one to save its best and end."""
        with self._lock:
            if self._status["state"] == "waiting":
                self._change_status({"state": "stopped", "stage": "Stopped"})
            elif self._status["state"] == "running":
                self._change_status({"state": "stopping"})
                self._close_stdin()

    def run(self) -> None:
        """Start the worker, and take its updates until its process has ended."""
        try:
            if process := self._start():
                self._follow(process)
        except OSError as error:
            self._fail(f"The job cannot start: {error.strerror}.")
        finally:
            with self._lock:
                self._close_stdin()

    def _start(self) -> "subprocess.Popen[bytes] | None":
        """Start the worker and send it the job, unless the job was stopped while it waited."""
        with self._lock:
            if self.has_ended:
                return None
            self._started_at = time.monotonic()
            self._change_status({"state": "running", "stage": "Starting"})
            process = _start_worker()
            self._process = process
        assert process.stdin
        # A stop may have closed the pipe. A worker that has died is noticed in `_follow`.
        with suppress(OSError, ValueError):
            process.stdin.write(self.spec.model_dump_json().encode() + b"\n")
            process.stdin.flush()
        return process

    def _follow(self, process: "subprocess.Popen[bytes]") -> None:
        assert process.stdout
        with process.stdout as lines:
            for line in lines:
                # A kill cuts a line short, and Python's start-up hooks may print other text.
                with suppress(ValueError, AttributeError, TypeError):
                    self._apply_update(json.loads(line))
        exit_status = process.wait()
        # This has no effect if the worker has reported its end.
        self._fail(
            f"The job's process ended without a result (status {exit_status}), "
            "perhaps for want of memory."
        )

    def _fail(self, fault: str) -> None:
        self._apply_update({"state": "failed", "faults": [fault]})

    def _apply_update(self, update: dict[str, Any]) -> None:
        """Take a `JobUpdate` into the status. Only a job's last update has a state."""
        with self._lock:
            if self.has_ended:
                return
            best_cost = update.pop("best_cost", None)
            if best_cost is not None and best_cost != self._status["best_cost"]:
                update["best_cost"] = best_cost
                update["history"] = self._history_with(best_cost)
            if state := update.get("state"):
                update["stage"] = state.capitalize()
                update["seconds"] = self._seconds()
                update["done"] = 1.0 if state == "done" else None
                update["faults"] = [self._without_paths(each) for each in update.get("faults", [])]
            self._change_status(update)

    def _history_with(self, best_cost: float) -> list[tuple[float, float]]:
        history = self._status["history"]
        if len(history) >= _MAX_HISTORY_POINTS:
            history = history[::2]
        return [*history, (self._seconds(), best_cost)]

    def _without_paths(self, fault: str) -> str:
        folder = RunsFolder(self.spec.runs_folder)
        if self.spec.upload:
            return self.spec.upload.with_original_name(fault, folder)
        return folder.without_paths(fault)

    def _change_status(self, changes: dict[str, Any]) -> None:
        # The status is replaced and not altered, as a response may be reading the old one.
        self._status = cast(responses.Job, {**self._status, **changes})

    def _seconds(self) -> float:
        if self._started_at is None:
            return 0.0
        return round(time.monotonic() - self._started_at, 1)

    def _close_stdin(self) -> None:
        """Close the worker's input, which it takes as the request to stop."""
        if self._process and self._process.stdin:
            with suppress(OSError):
                self._process.stdin.close()


def _start_worker() -> "subprocess.Popen[bytes]":
    # It gets a process group of its own, or Ctrl-C at the server's terminal would stop it twice.
    flags = 0
    if sys.platform == "win32":
        flags = subprocess.CREATE_NEW_PROCESS_GROUP | subprocess.BELOW_NORMAL_PRIORITY_CLASS
    return subprocess.Popen(
        [sys.executable, "-P", "-m", "hangarplan.web.jobs.worker"],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        env=os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)},
        start_new_session=True,
        creationflags=flags,
    )
