"""`line_train`: rounds of approximate value iteration, for the policies `vfa` and `vfa-rh`."""

from dataclasses import asdict
from pathlib import Path

from ga.batches import Batch, WorkerError
from hangarplan.common import defaults
from hangarplan.common.errors import InputError
from hangarplan.common.folders import AnyPath, check_free, write_new_file
from hangarplan.common.progress import Progress, Watcher, deferred_interrupt, unwatched
from hangarplan.common.workers import open_pool, worker_count
from hangarplan.line.experiment import Experiment
from hangarplan.line.learning import PATHS_A_ROUND, Rehearsals, improved
from hangarplan.line.policies import HEURISTIC
from hangarplan.line.settings import Effort
from hangarplan.line.value_files import values_json
from simulator.arrays import Floats


def line_train(
    out: AnyPath,
    experiment: Experiment | None = None,
    *,
    rounds: int = defaults.LINE_ROUNDS,
    time_limit: float = defaults.LINE_SECONDS,
    workers: int | None = None,
    scheduler: str | None = None,
    seed: int = 0,
    progress: Watcher | None = None,
) -> Path:
    """Learn a value function, and save it. Ctrl-C saves that of the last whole round.

    Args:
        out: A new file, which `line_plan` and `line_simulate` take as `values`.
        experiment: From `line_experiment`; by default the base experiment.
        rounds: Each plays two paths with the values so far, and fits new ones.
        time_limit: Seconds for each night's solve.
        workers: Processes; by default one a core.
        scheduler: The address of a Dask scheduler, whose workers then play the paths.
        seed: Fixes the paths, which are never those of `line_simulate`.
        progress: Called now and then with a `Progress`.
    """
    effort = Effort.checked(time_limit=time_limit, seed=seed, rounds=rounds)
    work = Rehearsals(experiment or Experiment(), effort.seed, effort.time_limit)
    if Path(out).is_dir():
        raise InputError(f"{out} is a folder: name a new file")
    check_free(out)
    values, played, watch = HEURISTIC, list[list[Floats]](), progress or unwatched
    with deferred_interrupt() as interrupted:
        for number in range(effort.rounds):
            watch(Progress("Training", number / effort.rounds))
            jobs = [(number * PATHS_A_ROUND + n, values) for n in range(PATHS_A_ROUND)]
            with open_pool(worker_count(workers), scheduler, len(jobs), work.__module__) as pool:
                found = dict(pool.run(Batch(work, jobs, lambda *_: None, interrupted)))
            if interrupted():
                break
            if not found:
                raise WorkerError("every worker died")
            played.append([steps for _, steps in sorted(found.items()) if steps is not None])
            values = improved(values, played)
        if not played:
            raise KeyboardInterrupt
        about = {"rounds": len(played), "seed": effort.seed, "experiment": asdict(work.experiment)}
        write_new_file(Path(out), values_json(values, about))
    return Path(out)
