"""Playing sample paths on a pool, and keeping those that are whole."""

from collections.abc import Callable
from typing import TypeVar

from ga.batches import Batch, Pool, Work, WorkerError
from hangarplan.common.progress import Progress, Watcher

Played = TypeVar("Played")


def play_paths(
    work: Work[int, Played | None],
    count: int,
    pool: Pool,
    watch: Watcher,
    interrupted: Callable[[], bool],
) -> dict[int, Played]:
    """A job reports the share of its path that is played, and gives None if it is cancelled."""
    shares, found = dict[int, float](), {}

    def note(index: int, share: float) -> None:
        # A cluster's news can come after its job has ended.
        shares[index] = max(share, shares.get(index, 0.0))
        watch(Progress("Playing the sample paths", sum(shares.values()) / count))

    note(0, 0.0)
    for index, figures in pool.run(Batch(work, range(count), note, interrupted)):
        if figures is not None:
            found[index] = figures
            note(index, 1.0)
    if not found:
        raise KeyboardInterrupt if interrupted() else WorkerError("every worker died")
    return dict(sorted(found.items()))


def unplayed_notes(played: int, asked: int, interrupted: bool) -> list[str]:
    cause = "Ctrl-C stopped the rest" if interrupted else "the rest were lost with their workers"
    return [f"Only {played:,} of the {asked:,} paths were played: {cause}."] * (played < asked)
