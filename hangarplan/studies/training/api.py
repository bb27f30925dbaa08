"""`train`: training the deep Q-learning planner, and judging what it learned."""

import time
from functools import cached_property
from pathlib import Path
from typing import Any

from hangarplan.common import defaults
from hangarplan.common.folders import AnyPath, check_free, new_folder_name, write_folder
from hangarplan.common.progress import Progress, Watcher, deferred_interrupt, unwatched
from hangarplan.inputs.case import Case, LoadedCase, loaded_case_of
from hangarplan.solvers.dqn.comparison import choices, compare, held_out
from hangarplan.solvers.dqn.fitting import Fit, fit, require_extra
from hangarplan.solvers.dqn.judging import judge
from hangarplan.studies.training.folder import training_files
from hangarplan.studies.training.summary import (
    HeldOut,
    PlanFigures,
    TrainingEffort,
    TrainingSettings,
    TrainingSummary,
)
from hangarplan.studies.training.verdict import training_verdict
from scenarios.streams import Stream, random_stream


class Training:
    """A model that `train` has saved, and how it fared.

    Attributes:
        folder: Where it is saved. `plan` takes this as its model.
    """

    def __init__(self, folder: Path, summary: TrainingSummary) -> None:
        self.folder = folder
        self._summary = summary

    @cached_property
    def summary(self) -> dict[str, Any]:
        """The content of summary.json."""
        return self._summary.as_dict()

    @property
    def verdict(self) -> str:
        """How the model fared against the plain choices, in words."""
        return training_verdict(self._summary.held_out)


def summary_of(training: Training) -> TrainingSummary:
    """Return the typed summary inside a user's `Training`."""
    return training._summary  # noqa: SLF001


def train(
    case: Case | AnyPath,
    *,
    out: AnyPath | None = None,
    episodes: int | None = None,
    seed: int = defaults.SEED,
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
    settings = TrainingSettings.checked(episodes=episodes, seed=seed, time_limit=time_limit)
    require_extra()
    loaded = loaded_case_of(case)
    watch = progress or unwatched
    loaded.refuse_commitments("train")
    notes = loaded.notes + loaded.a_check_notes()
    folder = new_folder_name("model-") if out is None else Path(out)
    check_free(folder)
    problem = loaded.problem
    nominal = loaded.uncertainty.nominal()
    seed = settings.seed
    with deferred_interrupt() as interrupted:
        began = time.monotonic()
        fitted = fit(
            problem, nominal, seed, settings.episodes, settings.time_limit, watch, interrupted
        )
        effort = _effort_of(fitted, seconds=time.monotonic() - began)
        results = held_out(
            problem, nominal, fitted.model, seed, loaded.count_from, watch, interrupted
        )
        summary = TrainingSummary(
            input=loaded.name,
            case=loaded.settings,
            settings=settings,
            training=effort,
            held_out=HeldOut.model_validate(compare(results)),
            undisturbed=_undisturbed_figures(loaded, fitted, seed),
            interrupted=interrupted(),
            notes=notes,
        )
        watch(Progress("Writing the report"))
        folder = write_folder(folder, training_files(loaded, fitted, results, summary))
    return Training(folder, summary)


def _effort_of(fitted: Fit, seconds: float) -> TrainingEffort:
    return TrainingEffort(
        episodes=len(fitted.curve),
        seconds=round(seconds, 1),
        stopped_by=fitted.stopped_by,
        kept_episode=fitted.kept.episode,
        validation_states=len(fitted.validation),
        validation_cost=fitted.kept.validation_cost,
    )


def _undisturbed_figures(loaded: LoadedCase, fitted: Fit, seed: int) -> dict[str, PlanFigures]:
    """Plan the fleet as it stands with the model and with each plain choice."""
    nominal = loaded.uncertainty.nominal()
    return {
        name: PlanFigures.model_validate(judge(loaded.problem, nominal, choice, loaded.count_from))
        for name, choice in choices(fitted.model, random_stream(seed, Stream.POLICY)).items()
    }
