"""Simulating sample paths on a pool of workers, and keeping those that finish."""

from collections.abc import Callable
from typing import TypeVar

from ga.batches import Batch, Pool, Work, WorkerError
from hangarplan.common.progress import Progress, Watcher

Played = TypeVar("Played")


def simulate_paths(
    work: Work[int, Played | None],
    count: int,
    pool: Pool,
    watch: Watcher,
    interrupted: Callable[[], bool],
) -> dict[int, Played]:
    """Simulate `count` paths, and return the results of those that finished, in order of number.

    The work on a path reports the share of it that is done, and gives None if it is cancelled.
    If no path finishes, this raises KeyboardInterrupt or WorkerError.
    """
    shares_done: dict[int, float] = {}
    results: dict[int, Played] = {}

    def on_progress(path: int, share: float) -> None:
        # A cluster's report can arrive after its job has ended.
        shares_done[path] = max(share, shares_done.get(path, 0.0))
        watch(Progress("Playing the sample paths", sum(shares_done.values()) / count))

    on_progress(0, 0.0)
    for path, result in pool.run(Batch(work, range(count), on_progress, interrupted)):
        if result is not None:
            results[path] = result
            on_progress(path, 1.0)
    if not results:
        raise KeyboardInterrupt if interrupted() else WorkerError("every worker died")
    return dict(sorted(results.items()))


def missing_path_notes(played: int, asked: int, interrupted: bool) -> list[str]:
    """Return a note on why some paths are missing, or no note if all were played."""
    if played >= asked:
        return []
    cause = "Ctrl-C stopped the rest" if interrupted else "the rest were lost with their workers"
    return [f"Only {played:,} of the {asked:,} paths were played: {cause}."]
