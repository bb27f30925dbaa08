"""A pool on a Dask cluster. Dask gives a dead worker's job to another, up to a few times."""

import pickle
import time
import uuid
from collections.abc import Iterator
from queue import SimpleQueue
from typing import Any

import distributed

from ga.batches import Batch, Job, Line, Outcome, WorkerError

_CONNECT_SECONDS = 10
_POLL_SECONDS = 0.1


class Cluster:
    def __init__(self, address: str) -> None:
        """Raises OSError if no scheduler answers, or it has no worker."""
        self.lost = 0
        self.client: Any = distributed.Client(
            address, timeout=_CONNECT_SECONDS, set_as_default=False
        )
        try:
            self.client.wait_for_workers(1, timeout=_CONNECT_SECONDS)
        except Exception:
            self.close()
            raise OSError("the scheduler has no worker") from None

    @property
    def size(self) -> int:
        return max(int(sum(self.client.nthreads().values())), 1)

    def run(self, batch: Batch[Job, Outcome]) -> Iterator[tuple[int, Outcome]]:
        client, name = self.client, f"hangarplan-{uuid.uuid4().hex}"
        news: SimpleQueue[Any] = SimpleQueue()
        client.subscribe_topic(name, lambda event: news.put(event[1]))
        stop = distributed.Event(name, client)
        # As a task, and not scattered, so that it outlives the worker that first holds it.
        work = client.submit(pickle.loads, pickle.dumps(batch.work), key=f"work-{name}")
        running = {
            index: client.submit(
                _do, work, index, job, name, key=f"{name}-{index}", priority=-index
            )
            for index, job in enumerate(batch.jobs)
        }
        try:
            winding_up = False
            while running:
                if not winding_up and batch.cancelled():
                    winding_up = True
                    stop.set()
                if winding_up and not client.nthreads():
                    return
                while not news.empty():
                    batch.watch(*pickle.loads(news.get()))
                for index in [index for index, future in running.items() if future.done()]:
                    for outcome in self._outcome(running.pop(index)):
                        yield index, outcome
                time.sleep(_POLL_SECONDS)
        finally:
            # A job left running would hold its worker for as long as its search lasts.
            if client.status == "running":
                (stop.set if running else stop.clear)()
                client.unsubscribe_topic(name)

    def close(self) -> None:
        self.client.close()

    def _outcome(self, future: Any) -> list[Any]:
        try:
            return list(future.result())
        except distributed.KilledWorker:
            self.lost += 1
            return []
        except distributed.CancelledError:
            raise WorkerError("the connection to the scheduler was lost") from None


def _do(work: Any, index: int, job: object, name: str) -> list[Any]:
    """The job's outcome in a list, or an empty one if the batch was cancelled before it began."""
    worker: Any = distributed.get_worker()
    stop = distributed.Event(name, distributed.get_client())
    asked, stopped = 0.0, False

    def cancelled() -> bool:
        nonlocal asked, stopped
        if not stopped and time.monotonic() - asked > 2 * _POLL_SECONDS:
            asked, stopped = time.monotonic(), bool(stop.is_set())
        return stopped

    if index and cancelled():
        return []
    return [
        work(job, Line(lambda news: worker.log_event(name, pickle.dumps((index, news))), cancelled))
    ]
