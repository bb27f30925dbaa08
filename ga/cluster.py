"""A pool on a Dask cluster. Dask gives a dead worker's job to another, up to a few times."""

import pickle
import time
import uuid
from collections.abc import Iterator
from queue import SimpleQueue
from typing import Any

import distributed

from ga.batches import Batch, Channel, Job, Outcome, WorkerError

# We wait this long for the scheduler, and then as long again for its first worker.
_CONNECT_SECONDS = 10
# The caller looks this often for reports and finished jobs.
_POLL_SECONDS = 0.1
# A job asks the scheduler at most this often whether it is cancelled.
_CANCEL_POLL_SECONDS = 0.2


class Cluster:
    """A connection to the Dask scheduler at an address."""

    def __init__(self, address: str) -> None:
        """Connect, or raise OSError if no scheduler answers or it has no worker."""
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
        """Return how many jobs run at once, which is one for each thread of each worker."""
        return max(int(sum(self.client.nthreads().values())), 1)

    def run(self, batch: Batch[Job, Outcome]) -> Iterator[tuple[int, Outcome]]:
        """Yield each job's index and outcome as it ends. A job that is lost is left out."""
        client = self.client
        # The batch's tasks, its topic for reports and its event for cancelling all bear this name.
        name = f"hangarplan-{uuid.uuid4().hex}"
        reports: SimpleQueue[bytes] = SimpleQueue()
        client.subscribe_topic(name, lambda event: reports.put(event[1]))
        cancellation = distributed.Event(name, client)
        running = self._submit(batch, name)
        try:
            is_cancelled = False
            while running:
                if not is_cancelled and batch.cancelled():
                    is_cancelled = True
                    cancellation.set()
                if is_cancelled and not client.nthreads():
                    return
                while not reports.empty():
                    index, report = pickle.loads(reports.get())
                    batch.watch(index, report)
                finished = [index for index, future in running.items() if future.done()]
                for index in finished:
                    for outcome in self._outcomes(running.pop(index)):
                        yield index, outcome
                time.sleep(_POLL_SECONDS)
        finally:
            if client.status == "running":
                if running:
                    # A job left running would hold its worker for as long as its search lasts.
                    cancellation.set()
                else:
                    cancellation.clear()
                client.unsubscribe_topic(name)

    def close(self) -> None:
        """Disconnect, and leave the cluster running."""
        self.client.close()

    def _submit(self, batch: Batch[Job, Outcome], name: str) -> dict[int, Any]:
        """Hand the jobs to Dask, and return the future of each by its index."""
        # The work goes as a task. Scattered, it would die with the worker that first holds it.
        work = self.client.submit(pickle.loads, pickle.dumps(batch.work), key=f"work-{name}")
        return {
            index: self.client.submit(
                _do_job, work, index, job, name, key=f"{name}-{index}", priority=-index
            )
            for index, job in enumerate(batch.jobs)
        }

    def _outcomes(self, future: Any) -> list[Any]:
        """Return a finished job's outcome in a list, which is empty if it was lost or skipped."""
        try:
            return list(future.result())
        except distributed.KilledWorker:
            self.lost += 1
            return []
        except distributed.CancelledError:
            raise WorkerError("the connection to the scheduler was lost") from None


def _do_job(work: Any, index: int, job: object, name: str) -> list[Any]:
    """Do a job on a worker, and return its outcome in a list.

    The list is empty if the batch was cancelled before the job began. The first job always runs.
    """
    worker: Any = distributed.get_worker()
    cancellation = distributed.Event(name, distributed.get_client())
    last_asked = 0.0
    is_cancelled = False

    def cancelled() -> bool:
        nonlocal last_asked, is_cancelled
        if not is_cancelled and time.monotonic() - last_asked > _CANCEL_POLL_SECONDS:
            last_asked = time.monotonic()
            is_cancelled = bool(cancellation.is_set())
        return is_cancelled

    def report(progress: Any) -> None:
        worker.log_event(name, pickle.dumps((index, progress)))

    if index > 0 and cancelled():
        return []
    return [work(job, Channel(report, cancelled))]
