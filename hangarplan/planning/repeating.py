"""`repeat`: making a stored plan again."""

from ga import search as ga
from hangarplan.common.errors import InputError
from hangarplan.common.folders import AnyPath
from hangarplan.common.progress import Watcher, unwatched
from hangarplan.common.workers import worker_count
from hangarplan.planning.planner import new_planner
from hangarplan.planning.replanning.replanner import Replanner
from hangarplan.planning.result import Result
from hangarplan.planning.running import Planner, run_planner
from hangarplan.reports.run_folder import read_run
from hangarplan.scoring.summary import EvolutionSearch
from hangarplan.solvers.heavy.solver import Replay


def repeat(
    folder: AnyPath,
    *,
    workers: int | None = None,
    out: AnyPath | None = None,
    progress: Watcher | None = None,
) -> Result:
    """Make a stored plan again, from its stored problem, its settings and its seed.

    Each stage stops at the step that it reached then, so a plan that was cut short by the clock or
    by Ctrl-C comes out the same too. Only an integer programme that ran out of time may not.
    """
    stored = read_run(folder)
    settings = stored.search
    search = stored.summary.search
    if settings is None or search is None:
        raise InputError(f"{folder} holds an evaluated schedule, so there is no search to repeat")
    ended = search.runs if isinstance(search, EvolutionSearch) else []
    runs = [ga.Run(each.run, each.generations, population=each.population) for each in ended]
    threads = worker_count(workers)
    watch = progress or unwatched

    def make_planner() -> Planner:
        if stored.revision:
            return Replanner(
                stored.loaded, settings, stored.scoring, watch, stored.revision, threads
            )
        return new_planner(stored.loaded, settings, stored.scoring, watch, stored.model)

    replay = Replay(search.cut_at, runs)
    return run_planner(make_planner, settings, workers=threads, out=out, watch=watch, replay=replay)
