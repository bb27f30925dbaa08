"""A pool of processes on this machine. A worker that dies costs only the job that it had."""

import signal
import sys
import threading
import traceback
from collections import deque
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from importlib import import_module
from types import ModuleType
from typing import Any

import multiprocess
from multiprocess.connection import wait

from ga.batches import Batch, Job, Line, Outcome, WorkerError


class Processes:
    """For one batch. The workers start at once, and import while the caller gets it ready."""

    def __init__(self, size: int, preload: str = __name__) -> None:
        self.size, self.lost, self._preload = size, 0, preload
        self._processes: list[Any] = []
        self._pipes = [self._start() for _ in range(size)]

    def run(self, batch: Batch[Job, Outcome]) -> Iterator[tuple[int, Outcome]]:
        waiting = deque(range(len(batch.jobs)))
        running: dict[Any, int] = {}  # by the pipe to its worker

        def give_job(pipe: Any, *, first: bool = False) -> None:
            running[pipe] = waiting.popleft()
            if first:
                _send(pipe, batch.work)
            _send(pipe, ("job", batch.jobs[running[pipe]]))

        for pipe in self._pipes[: len(waiting)]:
            give_job(pipe, first=True)
        winding_up = False
        while running:
            if not winding_up and batch.cancelled():
                winding_up = True
                waiting.clear()
                for pipe in running:
                    _send(pipe, ("cancel", None))
            for pipe in wait(list(running), timeout=0.1):
                try:
                    kind, content = pipe.recv()
                except (EOFError, OSError):
                    del running[pipe]
                    self.lost += 1
                    if waiting:
                        self._pipes.append(self._start())
                        give_job(self._pipes[-1], first=True)
                    continue
                if kind == "news":
                    batch.watch(running[pipe], content)
                elif kind == "error":
                    error, trace = content
                    raise error from WorkerError(trace)
                else:
                    index = running.pop(pipe)
                    if waiting:
                        give_job(pipe)
                    yield index, content

    def close(self) -> None:
        for process, pipe in zip(self._processes, self._pipes, strict=True):
            process.kill()
            process.join()
            pipe.close()

    def _start(self) -> Any:
        # numba's threads do not survive a fork.
        context = multiprocess.get_context("spawn")
        ours, theirs = context.Pipe()
        process = context.Process(target=_serve, args=(theirs, self._preload), daemon=True)
        with _clean_start():
            process.start()
        self._processes.append(process)
        theirs.close()
        return ours


def _send(pipe: Any, message: object) -> None:
    # A dead worker shows when its pipe is next read.
    with suppress(OSError):
        pipe.send(message)


@contextmanager
def _clean_start() -> Iterator[None]:
    """A worker must not run the caller's script again, nor die of Ctrl-C while it imports."""
    main, sys.modules["__main__"] = sys.modules["__main__"], ModuleType("__main__")
    in_main_thread = threading.current_thread() is threading.main_thread()
    handler = signal.signal(signal.SIGINT, signal.SIG_IGN) if in_main_thread else None
    try:
        yield
    finally:
        sys.modules["__main__"] = main
        if handler is not None:
            signal.signal(signal.SIGINT, handler)


def _serve(pipe: Any, preload: str) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    import_module(preload)
    # During a job, the pipe stirs only for a cancellation or the parent's death.
    line = Line(lambda news: pipe.send(("news", news)), pipe.poll)
    with suppress(EOFError, OSError):
        work = pipe.recv()
        while True:
            kind, job = pipe.recv()
            if kind != "job":
                return
            message: tuple[str, object]
            try:
                message = "done", work(job, line)
            except Exception as error:
                message = "error", (error, traceback.format_exc())
            pipe.send(message)
