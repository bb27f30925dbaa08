"""Independent jobs that report progress and stop when asked, wherever they run."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any, Generic, Protocol, TypeVar

Job = TypeVar("Job")
Outcome = TypeVar("Outcome")
Job_contra = TypeVar("Job_contra", contravariant=True)
Outcome_co = TypeVar("Outcome_co", covariant=True)


class WorkerError(ChildProcessError):
    """The workers could not do their jobs."""


@dataclass(frozen=True)
class Channel:
    """The channel through which a running job reports progress, and learns that it should stop."""

    report: Callable[[Any], None]
    cancelled: Callable[[], bool]


class Work(Protocol[Job_contra, Outcome_co]):
    """The function that does a job, with all that the jobs share. Each worker is sent it once."""

    def __call__(self, job: Job_contra, channel: Channel, /) -> Outcome_co: ...


@dataclass(frozen=True)
class Batch(Generic[Job, Outcome]):
    """The jobs that a pool is to do, and the caller's means to follow and to cancel them."""

    work: Work[Job, Outcome]
    jobs: Sequence[Job]
    # This is called with a job's index and whatever the job reports.
    watch: Callable[[int, Any], None]
    # Once this is true, running jobs are asked to finish early and no more begin.
    cancelled: Callable[[], bool]
    # A pool that knows how a job's worker died calls this with the job's index and the cause.
    on_death: Callable[[int, str], None] | None = None


class Pool(Protocol):
    """A place where jobs run: this process, several processes, or a cluster."""

    lost: int  # the number of jobs whose worker died

    @property
    def size(self) -> int:
        """Return how many jobs run at once."""

    def run(self, batch: Batch[Job, Outcome]) -> Iterator[tuple[int, Outcome]]:
        """Yield each job's index and outcome as it ends. A job that is lost is left out."""

    def close(self) -> None:
        """Release the workers."""


class ThisProcess:
    """A pool that does the jobs one after another, in the caller's own thread."""

    size = 1
    lost = 0

    def run(self, batch: Batch[Job, Outcome]) -> Iterator[tuple[int, Outcome]]:
        """Yield each job's index and outcome. The first job runs even in a cancelled batch."""
        for index, job in enumerate(batch.jobs):
            if index > 0 and batch.cancelled():
                return
            channel = Channel(partial(batch.watch, index), batch.cancelled)
            yield index, batch.work(job, channel)

    def close(self) -> None:
        """Do nothing, as there are no workers to release."""
