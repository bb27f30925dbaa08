"""Training the deep Q-learning planner, and judging what it learned."""

import time
from pathlib import Path
from typing import Annotated, Any

from pydantic import Field

from hangarplan.common.folders import AnyPath, check_free, new_folder_name, write_folder
from hangarplan.common.progress import Progress, Watcher, deferred_interrupt, unwatched
from hangarplan.common.settings import Settings
from hangarplan.inputs.case import Case, unwrap
from hangarplan.solvers.dqn.comparison import choices, compare, held_out
from hangarplan.solvers.dqn.fitting import fit, require_extra
from hangarplan.solvers.dqn.judging import judge
from hangarplan.studies.training.report import FORMAT_VERSION, training_files, verdict
from hangarplan.version import __version__
from scenarios.streams import Stream, random_stream


class _TrainingSettings(Settings):
    episodes: Annotated[int, Field(ge=1, le=1_000_000)] | None
    seed: Annotated[int, Field(ge=0)]
    time_limit: Annotated[float, Field(gt=0)] | None


class Training:
    """What `train` returns."""

    def __init__(self, folder: Path, summary: dict[str, Any]) -> None:
        self.folder = folder  # which `plan` takes as its model
        self.summary = summary  # the content of summary.json

    @property
    def verdict(self) -> str:
        """How the model fared against the plain choices, in words."""
        return verdict(self.summary)


def train(
    case: Case | AnyPath,
    *,
    out: AnyPath | None = None,
    episodes: int | None = None,
    seed: int = 0,
    time_limit: float | None = None,
    progress: Watcher | None = None,
) -> Training:
    """Train a model by deep Q-learning, and compare it with plain choices on held-out states.

    Needs the extra `rl`. Ctrl-C ends training early, and the best model so far is judged and saved.

    Args:
        case: From `load`, or a path to load with the default settings.
        out: A new folder for the model and its report. By default, one under runs/.
        episodes: Whole plans to learn from. With no time limit either, a default number.
        seed: With the same `episodes`, the same seed gives the same model on the same machine.
        time_limit: Seconds for training. The comparison comes on top.
        progress: Called now and then with a `Progress`.
    """
    asked = _TrainingSettings.checked(episodes=episodes, seed=seed, time_limit=time_limit)
    require_extra()
    loaded, watch = unwrap(case), progress or unwatched
    loaded.refuse_commitments("train")
    notes = loaded.notes + loaded.a_check_notes()
    folder = new_folder_name("model-") if out is None else Path(out)
    check_free(folder)
    problem, nominal, count_from = loaded.problem, loaded.uncertainty.nominal(), loaded.count_from
    with deferred_interrupt() as interrupted:
        began = time.monotonic()
        found = fit(
            problem, nominal, asked.seed, asked.episodes, asked.time_limit, watch, interrupted
        )
        seconds = time.monotonic() - began
        results = held_out(
            problem, nominal, found.model, asked.seed, count_from, watch, interrupted
        )
        ways = choices(found.model, random_stream(asked.seed, Stream.POLICY))
        summary = {
            "format_version": FORMAT_VERSION,
            "hangarplan_version": __version__,
            "input": loaded.name,
            "case": loaded.settings.model_dump(mode="json"),
            "settings": asked.model_dump(),
            "training": {
                "episodes": len(found.curve),
                "seconds": round(seconds, 1),
                "stopped_by": found.stopped_by,
                "kept_episode": found.kept.episode,
                "validation_states": len(found.validation),
                "validation_cost": found.kept.validation_cost,
            },
            "held_out": compare(results),
            "undisturbed": {n: judge(problem, nominal, way, count_from) for n, way in ways.items()},
            "interrupted": interrupted(),
            "notes": notes,
        }
        watch(Progress("Writing the report"))
        folder = write_folder(folder, training_files(loaded, found, results, summary))
    return Training(folder, summary)
