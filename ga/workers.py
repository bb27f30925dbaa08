"""A pool of processes on this machine. A worker that dies costs only the job that it had."""

import atexit
import signal
import sys
import threading
import traceback
from collections import deque
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from enum import Enum, auto
from importlib import import_module
from types import ModuleType
from typing import Any

import multiprocess
from multiprocess.connection import wait

from ga.batches import Batch, Channel, Job, Outcome, WorkerError
from ga.signals import END_SIGNALS, outlasting_console

# While the workers are silent, the pool looks this often whether the batch is cancelled.
_POLL_SECONDS = 0.1
# A worker that is told to end waits this long to learn whether its whole pool was told so too.
_CANCEL_WAIT_SECONDS = 5
# The pool waits this long for the exit status of a worker whose pipe has closed.
_EXIT_WAIT_SECONDS = 1


class _Kind(Enum):
    """The kind of a message. A worker is sent the work first, and after that kinds with content."""

    # The pool sends these.
    JOB = auto()
    CANCEL = auto()
    # A worker sends these.
    REPORT = auto()
    OUTCOME = auto()
    ERROR = auto()


class Processes:
    """A pool of worker processes, which serves one batch.

    The workers start at once, and import the module `preload` while the caller makes the batch.
    """

    def __init__(self, size: int, preload: str = __name__) -> None:
        self.size = size
        self.lost = 0
        self._preload = preload
        self._processes: list[Any] = []
        self._pipes: list[Any] = []
        # At exit, multiprocess would wait for ever for an idle worker to obey SIGTERM.
        atexit.register(self.close)
        for _ in range(size):
            self._start_worker()

    def run(self, batch: Batch[Job, Outcome]) -> Iterator[tuple[int, Outcome]]:
        """Yield each job's index and outcome as it ends. An error in a job is raised here."""
        waiting = deque(range(len(batch.jobs)))
        running: dict[Any, int] = {}  # each job's index, by the pipe to its worker

        def give_job(pipe: Any) -> None:
            running[pipe] = waiting.popleft()
            _send(pipe, (_Kind.JOB, batch.jobs[running[pipe]]))

        def give_first_job(pipe: Any) -> None:
            _send(pipe, batch.work)
            give_job(pipe)

        for pipe in self._pipes[: len(waiting)]:
            give_first_job(pipe)
        is_cancelled = False
        while running:
            if not is_cancelled and batch.cancelled():
                is_cancelled = True
                waiting.clear()
                for pipe in running:
                    _send(pipe, (_Kind.CANCEL, None))
            for pipe in wait(list(running), timeout=_POLL_SECONDS):
                try:
                    kind, content = pipe.recv()
                except (EOFError, OSError):
                    # The worker has died. Its job is given up, and a new worker takes the next.
                    index = running.pop(pipe)
                    self.lost += 1
                    if batch.on_death:
                        process = self._processes[self._pipes.index(pipe)]
                        batch.on_death(index, _cause_of_death(process))
                    if waiting:
                        give_first_job(self._start_worker())
                    continue
                if kind is _Kind.REPORT:
                    batch.watch(running[pipe], content)
                elif kind is _Kind.ERROR:
                    error, trace = content
                    raise error from WorkerError(trace)
                else:
                    index = running.pop(pipe)
                    if waiting:
                        give_job(pipe)
                    yield index, content

    def close(self) -> None:
        """End the workers, whatever they are doing."""
        atexit.unregister(self.close)
        for process, pipe in zip(self._processes, self._pipes, strict=True):
            process.kill()
            process.join()
            pipe.close()

    def _start_worker(self) -> Any:
        """Start one more process, and return the pipe to it."""
        # numba's threads do not survive a fork.
        context = multiprocess.get_context("spawn")
        our_end, worker_end = context.Pipe()
        process = context.Process(target=_serve, args=(worker_end, self._preload), daemon=True)
        with _clean_start():
            process.start()
        self._processes.append(process)
        self._pipes.append(our_end)
        worker_end.close()
        return our_end


def _cause_of_death(process: Any) -> str:
    """Name a worker that has died, and say how."""
    process.join(_EXIT_WAIT_SECONDS)
    worker = f"worker process {process.pid}"
    if process.exitcode is None:
        return f"{worker} stopped answering"
    if process.exitcode < 0:
        return f"{worker} was killed by signal {-process.exitcode}"
    return f"{worker} died with exit status {process.exitcode}"


def _send(pipe: Any, message: object) -> None:
    # A dead worker is noticed when its pipe is next read.
    with suppress(OSError):
        pipe.send(message)


@contextmanager
def _clean_start() -> Iterator[None]:
    """Keep a new worker from running the caller's script, or dying of Ctrl-C as it imports."""
    main = sys.modules["__main__"]
    sys.modules["__main__"] = ModuleType("__main__")
    in_main_thread = threading.current_thread() is threading.main_thread()
    handler = signal.signal(signal.SIGINT, signal.SIG_IGN) if in_main_thread else None
    try:
        yield
    finally:
        sys.modules["__main__"] = main
        if handler is not None:
            signal.signal(signal.SIGINT, handler)


def _serve(pipe: Any, preload: str) -> None:
    """Do jobs in a worker process, until the batch is cancelled or the pool is gone."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    end_signals: list[int] = []
    for number in END_SIGNALS:
        # Under `nohup`, SIGHUP stays ignored.
        if signal.getsignal(number) is signal.SIG_DFL:
            signal.signal(number, lambda received, _: end_signals.append(received))
    import_module(preload)

    def cancelled() -> bool:
        # A terminal that closes signals the pool too, which then collects the work so far. If no
        # word comes from the pool, the signal was meant for this worker alone.
        if end_signals and not pipe.poll(_CANCEL_WAIT_SECONDS):
            signal.signal(end_signals[0], signal.SIG_DFL)
            signal.raise_signal(end_signals[0])
        # During a job, only a cancellation or the parent's death makes the pipe readable.
        return bool(pipe.poll())

    def report(progress: Any) -> None:
        pipe.send((_Kind.REPORT, progress))

    channel = Channel(report, cancelled)
    with outlasting_console(on_close=lambda: None), suppress(EOFError, OSError):
        work = pipe.recv()
        while True:
            kind, job = pipe.recv()
            if kind is not _Kind.JOB:
                return
            message: tuple[_Kind, object]
            try:
                message = (_Kind.OUTCOME, work(job, channel))
            except Exception as error:
                message = (_Kind.ERROR, (error, traceback.format_exc()))
            pipe.send(message)
