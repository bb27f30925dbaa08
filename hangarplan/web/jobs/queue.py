"""The jobs of one server, and the order in which they run."""

import threading
from queue import SimpleQueue
from typing import Literal

from hangarplan.web.errors import HttpError
from hangarplan.web.jobs.job import Job
from hangarplan.web.jobs.messages import JobSpec

# A further job is refused while this many are waiting or running.
_MAX_UNFINISHED_JOBS = 20
# The list of jobs forgets all but this many of those that have ended.
_MAX_ENDED_JOBS = 50

_QueueName = Literal["searches", "saves"]


class JobQueue:
    """Runs one search at a time, as each takes every core.

    Saves have a queue of their own, so that an export does not wait behind a search.
    """

    def __init__(self) -> None:
        self._jobs: dict[str, Job] = {}
        self._queues: dict[_QueueName, SimpleQueue[Job]] = {}
        self._lock = threading.Lock()

    def add(self, spec: JobSpec) -> Job:
        """Queue a new job. Raises a 422 if too many are waiting."""
        with self._lock:
            job = Job(spec.model_copy(update={"folder_name": self._unique_folder_name(spec)}))
            ended = [each for each in self._jobs.values() if each.has_ended]
            if len(self._jobs) - len(ended) >= _MAX_UNFINISHED_JOBS:
                fault = f"{_MAX_UNFINISHED_JOBS} jobs are waiting: stop some, or let them end."
                raise HttpError(422, fault)
            for old in ended[:-_MAX_ENDED_JOBS]:
                del self._jobs[old.id]
            queue = self._queue("saves" if spec.body.kind == "save" else "searches")
            self._jobs[job.id] = job
            queue.put(job)
        return job

    def find(self, job_id: str) -> Job:
        """Return a job by its id, or raise a 404."""
        if job := self._jobs.get(job_id):
            return job
        raise HttpError(
            404,
            "There is no such job. If the server was restarted, "
            "the best plan that the job had found is among the plans.",
        )

    def newest_first(self) -> list[Job]:
        """Return the jobs that are waiting or running, and the latest of those that ended."""
        with self._lock:
            return list(reversed(self._jobs.values()))

    def stop_all(self) -> None:
        """Ask every job to stop. This does not wait for a search to save its best plan."""
        for job in self.newest_first():
            job.stop()

    def _queue(self, name: _QueueName) -> SimpleQueue[Job]:
        """Return a queue, and on its first use start the thread that runs its jobs."""
        if name not in self._queues:
            self._queues[name] = SimpleQueue()
            threading.Thread(target=_run_forever, args=(self._queues[name],), daemon=True).start()
        return self._queues[name]

    def _unique_folder_name(self, spec: JobSpec) -> str:
        # A folder appears only as its job ends, so two jobs that run at once could pick one name.
        taken = {job.spec.folder_name for job in self._jobs.values() if not job.has_ended}
        name = spec.folder_name
        while name in taken:
            name += f"-{spec.body.kind}"
        return name


def _run_forever(queue: SimpleQueue[Job]) -> None:
    while True:
        queue.get().run()
