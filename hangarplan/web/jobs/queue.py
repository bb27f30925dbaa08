"""The jobs of one server, in their turn."""

import threading
from queue import SimpleQueue

from hangarplan.web.answers import Refusal
from hangarplan.web.jobs.job import Job
from hangarplan.web.jobs.orders import Order

_MOST_OPEN, _MOST_ENDED = 20, 50


class Jobs:
    """One search at a time, as each takes every core. An export does not wait behind one."""

    def __init__(self) -> None:
        self._jobs: dict[str, Job] = {}
        self._lanes: dict[bool, SimpleQueue[Job]] = {}
        self._lock = threading.Lock()

    def add(self, order: Order) -> Job:
        is_short = order.body.kind == "save"
        with self._lock:
            job = Job(order.model_copy(update={"name": self._own_name(order)}))
            ended = [each for each in self._jobs.values() if each.has_ended]
            if len(self._jobs) - len(ended) >= _MOST_OPEN:
                raise Refusal(422, f"{_MOST_OPEN} jobs are waiting: stop some, or let them end.")
            for old in ended[:-_MOST_ENDED]:
                del self._jobs[old.id]
            if is_short not in self._lanes:
                lane = self._lanes[is_short] = SimpleQueue()
                threading.Thread(target=_work_off, args=(lane,), daemon=True).start()
            self._jobs[job.id] = job
            self._lanes[is_short].put(job)
        return job

    def _own_name(self, order: Order) -> str:
        """A folder appears only as its job ends, so two that run at once could pick the same."""
        name, taken = (
            order.name,
            {job.order.name for job in self._jobs.values() if not job.has_ended},
        )
        while name in taken:
            name += f"-{order.body.kind}"
        return name

    def find(self, name: str) -> Job:
        if job := self._jobs.get(name):
            return job
        raise Refusal(
            404,
            "There is no such job. If the server was restarted, "
            "the best plan that the job had found is among the plans.",
        )

    def newest_first(self) -> list[Job]:
        with self._lock:
            return list(reversed(self._jobs.values()))

    def stop_all(self) -> None:
        for job in self.newest_first():
            job.stop()


def _work_off(lane: SimpleQueue[Job]) -> None:
    while True:
        lane.get().run()
