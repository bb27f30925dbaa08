"""What `plan --method dqn` needs. A model travels as the bytes of its file."""

from collections.abc import Callable
from os import PathLike
from pathlib import Path

from hangarplan.common.errors import InputError
from hangarplan.common.progress import Watcher
from hangarplan.solvers.dqn.episode import Episode
from hangarplan.solvers.dqn.fitting import fit
from hangarplan.solvers.dqn.model import MODEL_FILE, MOST_BYTES, Model
from scenarios.uncertainty import Uncertainty
from simulator.problem import Problem
from simulator.schedule import ACheckDays, StartDays


def read_model_bytes(path: str | PathLike[str]) -> bytes:
    """Read a model's file, or the one in a folder that `train` wrote. Raise InputError if unfit."""
    path = Path(path)
    try:
        file = path / MODEL_FILE if path.is_dir() else path
        if not file.is_file():
            raise InputError(f"{file} is not a file: name a model, or a folder that `train` wrote")
        with file.open("rb") as stream:
            content = stream.read(MOST_BYTES + 1)
    except OSError as error:
        raise InputError(f"{path} cannot be read: {error.strerror}") from None
    Model.from_bytes(content, str(file))
    return content


def train_model_bytes(
    problem: Problem,
    uncertainty: Uncertainty,
    seed: int,
    episodes: int | None,
    time_limit: float | None,
    watch: Watcher,
    cancelled: Callable[[], bool],
) -> bytes:
    """Train a model. This needs the extra `rl`, and raises InputError without it."""
    found = fit(problem, uncertainty.nominal(), seed, episodes, time_limit, watch, cancelled)
    return found.model.to_bytes()


def plan_by_dqn(
    problem: Problem, uncertainty: Uncertainty, model: bytes
) -> tuple[StartDays, ACheckDays]:
    """Return the heavy starts and the A-checks for the nominal scenario, with no margin."""
    choice = Model.from_bytes(model)
    return Episode(problem, uncertainty.nominal()).play(choice)
