"""What `plan --method dqn` needs. A model travels as the bytes of its file."""

from collections.abc import Callable
from os import PathLike
from pathlib import Path

from hangarplan.common.progress import Watcher
from hangarplan.solvers.dqn.episode import Episode
from hangarplan.solvers.dqn.fitting import fit
from hangarplan.solvers.dqn.model import Model, read_model_file
from scenarios.uncertainty import Uncertainty
from simulator.problem import Problem
from simulator.schedule import LightDays, StartDays


def read_model_bytes(path: str | PathLike[str]) -> bytes:
    """From a model's file, or the folder that `train` wrote. Raises InputError if it is unfit."""
    return read_model_file(Path(path))


def train_model_bytes(
    problem: Problem,
    uncertainty: Uncertainty,
    seed: int,
    episodes: int | None,
    time_limit: float | None,
    watch: Watcher,
    cancelled: Callable[[], bool],
) -> bytes:
    """Needs the extra `rl`, and raises InputError without it."""
    found = fit(problem, uncertainty.nominal(), seed, episodes, time_limit, watch, cancelled)
    return found.model.to_bytes()


def plan_by_dqn(
    problem: Problem, uncertainty: Uncertainty, model: bytes
) -> tuple[StartDays, LightDays]:
    """A plan for the nominal scenario, with no margin."""
    choice = Model.from_bytes(model)
    return Episode(problem, uncertainty.nominal()).play(choice)
