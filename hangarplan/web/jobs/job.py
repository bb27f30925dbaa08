"""A job as the server follows it."""

import json
import os
import subprocess
import sys
import threading
import time
import uuid
from contextlib import suppress
from typing import Any, cast

from hangarplan.web import shapes
from hangarplan.web.bodies import PlanJob
from hangarplan.web.jobs.orders import Order
from hangarplan.web.store.folder import RunsFolder

_ENDS = "done", "failed", "stopped"
_MOST_POINTS = 400


class Job:
    def __init__(self, order: Order) -> None:
        self.id, self.order = uuid.uuid4().hex[:12], order
        self._lock, self._began = threading.Lock(), 0.0
        self._process: subprocess.Popen[bytes] | None = None
        self._shown = shapes.Job(
            id=self.id,
            kind=order.body.kind,
            title=order.title,
            state="waiting",
            stage="Waiting to start",
            done=None,
            best_cost=None,
            history=[],
            seconds=0.0,
            interrupted=False,
            origin=None if isinstance(order.body, PlanJob) else order.body.run,
            run=None,
            verdict=None,
            faults=[],
        )

    @property
    def has_ended(self) -> bool:
        return self._shown["state"] in _ENDS

    def shown(self) -> shapes.Job:
        with self._lock:
            if self._began and not self.has_ended:
                self._update(seconds=self._seconds())
            return self._shown

    def stop(self) -> None:
        with self._lock:
            if self._shown["state"] == "waiting":
                self._update(state="stopped", stage="Stopped")
            elif self._shown["state"] == "running":
                self._update(state="stopping")
                self._close_orders()

    def run(self) -> None:
        """Returns when its process has ended."""
        try:
            if process := self._start():
                assert process.stdout
                with process.stdout as news:
                    for line in news:
                        # A line is cut short by a kill, and Python's start-up hooks may print.
                        with suppress(ValueError, AttributeError, TypeError):
                            self._hear(json.loads(line))
                status = process.wait()
                cause = f"ended without a result (status {status}), perhaps for want of memory"
                self._hear({"state": "failed", "faults": [f"The job's process {cause}."]})
        except OSError as error:
            self._hear({"state": "failed", "faults": [f"The job cannot start: {error.strerror}."]})
        finally:
            with self._lock:
                self._close_orders()

    def _start(self) -> "subprocess.Popen[bytes] | None":
        with self._lock:
            if self.has_ended:
                return None
            self._began = time.monotonic()
            self._update(state="running", stage="Starting")
            self._process = process = _worker()
        assert process.stdin
        # Its death shows when its news are read, and a stop may have closed the pipe.
        with suppress(OSError, ValueError):
            process.stdin.write(self.order.model_dump_json().encode() + b"\n")
            process.stdin.flush()
        return process

    def _hear(self, news: dict[str, Any]) -> None:
        with self._lock:
            if self.has_ended:
                return
            best = news.pop("best_cost", None)
            if best is not None and best != self._shown["best_cost"]:
                history = self._shown["history"]
                history = history[::2] if len(history) >= _MOST_POINTS else history
                news |= {"best_cost": best, "history": [*history, (self._seconds(), best)]}
            if state := news.get("state"):
                news |= {"stage": state.capitalize(), "seconds": self._seconds()}
                news["done"] = 1.0 if state == "done" else None
                news["faults"] = [self._plain(fault) for fault in news.get("faults", [])]
            self._update(**news)

    def _plain(self, fault: str) -> str:
        folder, upload = RunsFolder(self.order.root), self.order.upload
        return upload.named_in(fault, folder) if upload else folder.without_paths(fault)

    def _update(self, **changes: Any) -> None:
        """A new one, as an answer may be reading the old."""
        self._shown = cast(shapes.Job, {**self._shown, **changes})

    def _seconds(self) -> float:
        return round(time.monotonic() - self._began, 1)

    def _close_orders(self) -> None:
        if self._process and self._process.stdin:
            with suppress(OSError):
                self._process.stdin.close()


def _worker() -> "subprocess.Popen[bytes]":
    """In a group of its own: Ctrl-C at the server's terminal would be a second stop."""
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
