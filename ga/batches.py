"""Independent jobs that report progress and stop when asked, wherever they run."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, Generic, Protocol, TypeVar

Job = TypeVar("Job")
Outcome = TypeVar("Outcome")
Job_contra = TypeVar("Job_contra", contravariant=True)
Outcome_co = TypeVar("Outcome_co", covariant=True)


class WorkerError(ChildProcessError):
    """The workers could not do their jobs."""


@dataclass(frozen=True)
class Line:
    """A job's line to whoever waits for it."""

    report: Callable[[Any], None]
    cancelled: Callable[[], bool]


class Work(Protocol[Job_contra, Outcome_co]):
    """What all the jobs share. It is sent to each worker once."""

    def __call__(self, job: Job_contra, line: Line, /) -> Outcome_co: ...


@dataclass(frozen=True)
class Batch(Generic[Job, Outcome]):
    work: Work[Job, Outcome]
    jobs: Sequence[Job]
    # Takes a job's index and whatever it reports.
    watch: Callable[[int, Any], None]
    # Once true, running jobs are asked to wind up and no more begin.
    cancelled: Callable[[], bool]


class Pool(Protocol):
    lost: int  # jobs, with the workers that died on them

    @property
    def size(self) -> int:
        """How many jobs run at once."""

    def run(self, batch: Batch[Job, Outcome]) -> Iterator[tuple[int, Outcome]]:
        """Each job's index and outcome, as it ends. A job that is lost is left out."""

    def close(self) -> None: ...


class ThisProcess:
    size, lost = 1, 0

    def run(self, batch: Batch[Job, Outcome]) -> Iterator[tuple[int, Outcome]]:
        for index, job in enumerate(batch.jobs):
            if index and batch.cancelled():
                return

            def report(news: Any, index: int = index) -> None:
                batch.watch(index, news)

            yield index, batch.work(job, Line(report, batch.cancelled))

    def close(self) -> None:
        pass
