"""Where runs and sweeps go: this process, this machine's cores, or a cluster."""

import os
from contextlib import closing
from importlib.metadata import version

from ga.batches import Pool, ThisProcess
from ga.workers import Processes
from hangarplan.common.errors import InputError
from hangarplan.version import __version__


def cores() -> int:
    """Return how many processor cores this process may use."""
    allowed = os.sched_getaffinity(0) if hasattr(os, "sched_getaffinity") else ()
    return len(allowed) or os.cpu_count() or 1


def worker_count(workers: int | None) -> int:
    """Return the number of workers that was asked for, or else one a core."""
    if workers is not None and workers < 1:
        raise InputError(f"--workers {workers}: should be 1 or more")
    return workers or cores()


def open_pool(workers: int, scheduler: str | None, jobs: int, preload: str) -> "closing[Pool]":
    """Return a pool for a `with` block: a cluster, new processes, or this process alone.

    No more processes start than there are `jobs`. Each imports the module `preload` as it starts.
    """
    if scheduler is not None:
        return closing(_cluster(scheduler))
    size = min(workers, jobs)
    return closing(Processes(size, preload) if size > 1 else ThisProcess())


def _cluster(address: str) -> Pool:
    try:
        from ga.cluster import Cluster
    except ImportError:
        raise InputError(
            "--scheduler needs the extra 'cluster': pip install \".[cluster]\""
        ) from None
    try:
        cluster = Cluster(address)
    except (OSError, ValueError) as error:
        raise InputError(f"--scheduler {address}: {error}") from None
    # A worker with another release would search otherwise, so the seed would not fix the result.
    releases = cluster.client.run(version, "hangarplan", on_error="return")
    if others := [worker for worker, release in releases.items() if release != __version__]:
        cluster.close()
        raise InputError(f"--scheduler {address}: {others[0]} has no hangarplan {__version__}")
    return cluster
