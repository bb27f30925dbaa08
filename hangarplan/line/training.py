"""`line_train`: rounds of approximate value iteration, for the policies `vfa` and `vfa-rh`."""

from pathlib import Path

from ga.batches import Batch, WorkerError
from hangarplan.common import defaults
from hangarplan.common.errors import InputError
from hangarplan.common.folders import AnyPath, check_free, write_result_file
from hangarplan.common.progress import Progress, Watcher, deferred_interrupt, unwatched
from hangarplan.common.summary import Summary
from hangarplan.common.workers import open_pool, worker_count
from hangarplan.line.experiments.experiment import Experiment
from hangarplan.line.experiments.summary import StoredExperiment
from hangarplan.line.experiments.value_iteration import (
    PATHS_PER_ROUND,
    TrainingJob,
    TrainingPaths,
    updated_values,
)
from hangarplan.line.policies.policy import HEURISTIC_VALUES
from hangarplan.line.policies.value_files import values_json
from hangarplan.line.settings import TrainingSettings
from simulator.arrays import Floats


class _TrainingSummary(Summary):
    """How a value function was learnt. Its file keeps this for whoever reads it."""

    rounds: int
    seed: int
    experiment: StoredExperiment


def line_train(
    out: AnyPath,
    experiment: Experiment | None = None,
    *,
    rounds: int = defaults.LINE_ROUNDS,
    time_limit: float = defaults.LINE_SECONDS,
    workers: int | None = None,
    scheduler: str | None = None,
    seed: int = defaults.SEED,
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
    watch = progress or unwatched
    settings = TrainingSettings.checked(time_limit=time_limit, seed=seed, rounds=rounds)
    work = TrainingPaths(experiment or Experiment(), settings.seed, settings.time_limit)
    file = Path(out)
    if file.is_dir():
        raise InputError(f"{out} is a folder: name a new file")
    check_free(file)
    values = HEURISTIC_VALUES
    whole_rounds: list[list[Floats]] = []
    with deferred_interrupt() as interrupted:
        for round_index in range(settings.rounds):
            watch(Progress("Training", round_index / settings.rounds))
            first_path = round_index * PATHS_PER_ROUND
            jobs = [TrainingJob(first_path + n, values) for n in range(PATHS_PER_ROUND)]
            with open_pool(worker_count(workers), scheduler, len(jobs), work.__module__) as pool:
                by_job = dict(pool.run(Batch(work, jobs, _ignore_progress, interrupted)))
            if interrupted():
                break
            if not by_job:
                raise WorkerError("every worker died")
            whole_rounds.append([path for _, path in sorted(by_job.items()) if path is not None])
            values = updated_values(values, whole_rounds)
        if not whole_rounds:
            raise KeyboardInterrupt
        training = _TrainingSummary(
            rounds=len(whole_rounds), seed=settings.seed, experiment=work.experiment
        )
        return write_result_file(file, values_json(values, training))


def _ignore_progress(job_index: int, progress: object) -> None:
    """Do nothing, as training shows its progress by whole rounds."""
