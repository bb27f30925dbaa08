"""Running a planner: its workers, Ctrl-C, and saving what it finds."""

from collections.abc import Callable
from typing import Protocol

from ga.batches import Pool
from hangarplan.common.folders import AnyPath, NotSavedError, check_free
from hangarplan.common.progress import Progress, Watcher, deferred_interrupt
from hangarplan.common.settings import SearchSettings
from hangarplan.common.workers import open_pool
from hangarplan.planning.result import Result
from hangarplan.reports.run_folder import write_run
from hangarplan.scoring.run import Run
from hangarplan.solvers.heavy.solver import Replay


class Planner(Protocol):
    """Anything that makes a scored run. Making a planner checks its case and compiles its code."""

    def plan(
        self, pool: Pool, threads: int, cancelled: Callable[[], bool], replay: Replay | None = None
    ) -> Run:
        """Search and score. With `replay`, each stage stops where that of a stored run did."""


def run_planner(
    make_planner: Callable[[], Planner],
    settings: SearchSettings,
    *,
    workers: int,
    scheduler: str | None = None,
    out: AnyPath | None,
    watch: Watcher,
    replay: Replay | None = None,
) -> Result:
    """Plan, and save the run in `out` if that is given. Ctrl-C keeps the best plan so far."""
    if out is not None:
        check_free(out)
    with open_pool(workers, scheduler, settings.parallel_runs, preload="ga.search") as pool:
        # The workers start up while the planner is made.
        planner = make_planner()
        # Scoring and saving are covered too, so that a finished search is not lost to a key press.
        with deferred_interrupt() as interrupted:
            run = planner.plan(pool, workers, interrupted, replay)
            if out is None:
                return Result(run)
            watch(Progress("Writing the report"))
            try:
                return Result(run, write_run(run, out))
            except NotSavedError as error:
                error.result = Result(run)
                raise
