"""Independent jobs in worker processes, which report progress and stop when asked."""

import signal
import sys
import threading
import traceback
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from types import ModuleType
from typing import Any, Generic, Protocol, TypeVar

import multiprocess
from multiprocess.connection import wait

Job = TypeVar("Job")
Outcome = TypeVar("Outcome")
Job_contra = TypeVar("Job_contra", contravariant=True)
Outcome_co = TypeVar("Outcome_co", covariant=True)


@dataclass(frozen=True)
class Line:
    """A job's line to whoever waits for it."""

    report: Callable[[Any], None]
    cancelled: Callable[[], bool]


class Work(Protocol[Job_contra, Outcome_co]):
    """What all the jobs share. It is sent to each worker once."""

    def __call__(self, job: Job_contra, line: Line, /) -> Outcome_co: ...


class WorkerError(ChildProcessError):
    """The workers could not do their jobs."""


@dataclass(frozen=True)
class Batch(Generic[Job, Outcome]):
    work: Work[Job, Outcome]
    jobs: Sequence[Job]
    # Takes a job's index and whatever it reports.
    watch: Callable[[int, Any], None]
    # Once true, running jobs are asked to wind up and no more begin.
    cancelled: Callable[[], bool]


def run_batch(batch: Batch[Job, Outcome], workers: int) -> Iterator[tuple[int, Outcome]]:
    """Each job's index and outcome, as it ends. A job whose worker dies is left out."""
    workers = min(workers, len(batch.jobs))
    return _run_here(batch) if workers <= 1 else _run_in_workers(batch, workers)


def _run_here(batch: Batch[Job, Outcome]) -> Iterator[tuple[int, Outcome]]:
    for index, job in enumerate(batch.jobs):
        if index and batch.cancelled():
            return

        def report(news: Any, index: int = index) -> None:
            batch.watch(index, news)

        yield index, batch.work(job, Line(report, batch.cancelled))


def _run_in_workers(batch: Batch[Job, Outcome], workers: int) -> Iterator[tuple[int, Outcome]]:
    waiting = deque(range(len(batch.jobs)))
    running: dict[Any, int] = {}  # by the pipe to its worker
    processes: list[Any] = []

    def give_job(pipe: Any, *, first: bool = False) -> None:
        running[pipe] = waiting.popleft()
        # A dead worker shows when its pipe is next read.
        with suppress(OSError):
            if first:
                pipe.send(batch.work)
            pipe.send(("job", batch.jobs[running[pipe]]))

    try:
        # All start before any is fed, as a large message waits for its reader.
        for pipe in [_start_worker(processes) for _ in range(workers)]:
            give_job(pipe, first=True)
        winding_up = False
        while running:
            if not winding_up and batch.cancelled():
                winding_up = True
                waiting.clear()
                for pipe in running:
                    with suppress(OSError):
                        pipe.send(("cancel", None))
            for pipe in wait(list(running), timeout=0.1):
                try:
                    kind, content = pipe.recv()
                except (EOFError, OSError):
                    del running[pipe]
                    pipe.close()
                    if waiting:
                        give_job(_start_worker(processes), first=True)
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
                    else:
                        pipe.close()
                    yield index, content
    finally:
        for process in processes:
            process.kill()
            process.join()


def _start_worker(processes: list[Any]) -> Any:
    # numba's threads do not survive a fork.
    context = multiprocess.get_context("spawn")
    ours, theirs = context.Pipe()
    process = context.Process(target=_serve, args=(theirs,), daemon=True)
    with _clean_start():
        process.start()
    processes.append(process)
    theirs.close()
    return ours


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


def _serve(pipe: Any) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    # During a job, the pipe stirs only for a cancellation or the parent's death.
    line = Line(lambda news: pipe.send(("news", news)), pipe.poll)
    with suppress(EOFError, OSError):
        work = pipe.recv()
        while True:
            kind, job = pipe.recv()
            if kind != "job":
                return
            try:
                message = "done", work(job, line)
            except Exception as error:
                message = "error", (error, traceback.format_exc())
            pipe.send(message)
