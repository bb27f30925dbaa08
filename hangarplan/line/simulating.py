"""`line_simulate`: the policies and the bound on common sample paths."""

import json
from collections.abc import Callable, Sequence
from dataclasses import asdict
from pathlib import Path
from statistics import fmean
from typing import TYPE_CHECKING, Any

import numpy as np

from hangarplan.common import defaults
from hangarplan.common.folders import AnyPath, check_free, write_folder
from hangarplan.common.progress import Watcher, deferred_interrupt, unwatched
from hangarplan.common.sample_paths import play_paths, unplayed_notes
from hangarplan.common.settings import policy_names
from hangarplan.common.statistics import interval
from hangarplan.common.workers import open_pool, worker_count
from hangarplan.line.experiment import Experiment
from hangarplan.line.inputs.distributions import distributions_csv
from hangarplan.line.reports.trial_verdict import trial_verdict
from hangarplan.line.settings import Effort, learnt_values
from hangarplan.line.trials import BOUND, Figures, Trials

if TYPE_CHECKING:
    import pandas as pd

FORMAT_VERSION = 1


class LineSimulation:
    """How some policies of line maintenance fared on the same sample paths."""

    def __init__(self, summary: dict[str, Any], rows: list[Figures], folder: Path | None) -> None:
        self._summary, self._rows, self._folder = summary, rows, folder

    @property
    def summary(self) -> dict[str, Any]:
        """The content of summary.json. Its key `policies` has the means."""
        return self._summary

    @property
    def verdict(self) -> str:
        return trial_verdict(self._summary)

    @property
    def table(self) -> "pd.DataFrame":
        """The content of paths.csv: a row for each path and policy."""
        import pandas as pd

        return pd.DataFrame(self._rows)

    @property
    def folder(self) -> Path | None:
        return self._folder

    def __repr__(self) -> str:
        return f"<LineSimulation: {self.verdict}>"


def line_simulate(
    policies: str | Sequence[str],
    experiment: Experiment | None = None,
    *,
    paths: int = defaults.LINE_PATHS,
    values: AnyPath | None = None,
    time_limit: float = defaults.LINE_SECONDS,
    workers: int | None = None,
    scheduler: str | None = None,
    seed: int = 0,
    out: AnyPath | None = None,
    progress: Watcher | None = None,
) -> LineSimulation:
    """Let policies plan night after night on the same sample paths, beside a proven bound.

    Ctrl-C keeps the paths that all policies have finished, if there are any.

    Args:
        policies: Those of `line_plan`, and "pir" for the bound as a row of its own.
        experiment: From `line_experiment`; by default the base experiment.
        paths: How many sample paths.
        values: For "vfa" and "vfa-rh", a file from `line_train`.
        time_limit: Seconds for each night's solve.
        workers: Processes; by default one a core.
        scheduler: The address of a Dask scheduler, whose workers then play the paths.
        seed: Fixes the paths.
        out: A new folder for the report and tables. By default nothing is written.
        progress: Called now and then with a `Progress`.
    """
    names = policy_names(policies, (*defaults.LINE_POLICIES, BOUND))
    effort = Effort.checked(time_limit=time_limit, seed=seed, paths=paths)
    learnt, notes = learnt_values(names, values)
    trials = Trials(experiment or Experiment(), names, learnt, effort.time_limit, effort.seed)
    if out is not None:
        check_free(out)
    with (
        open_pool(worker_count(workers), scheduler, effort.paths, Trials.__module__) as pool,
        deferred_interrupt() as interrupted,
    ):
        by_path = play_paths(trials, effort.paths, pool, progress or unwatched, interrupted)
        summary = _summary(trials, effort.paths, by_path, notes, interrupted)
        rows = [
            {"path": index, "policy": name} | {k: v for k, v in own.items() if k != "days_early"}
            for index, path in by_path.items()
            for name, own in path.items()
        ]
        if out is None:
            return LineSimulation(summary, rows, None)
        from hangarplan.line.reports.trial_folder import trial_files

        files = trial_files(summary, rows)
        files["distributions.csv"] = distributions_csv(trials.experiment.distributions)
        return LineSimulation(summary, rows, write_folder(Path(out), files))


def _summary(
    trials: Trials,
    asked: int,
    by_path: dict[int, dict[str, Figures]],
    notes: list[str],
    interrupted: Callable[[], bool],
) -> dict[str, Any]:
    by_policy = {name: [path[name] for path in by_path.values()] for name in trials.policies}
    notes = notes + unplayed_notes(len(by_path), asked, interrupted())
    for name, own in by_policy.items():
        if nights := sum(figures["timed_out_days"] for figures in own):
            notes.append(
                f"{name} ran out of time on {nights:,} of its nights, and took the best feasible "
                "decision that it had."
            )
    policies = {name: _means(own) for name, own in by_policy.items()}
    return {
        "format_version": FORMAT_VERSION,
        "kind": "line-simulation",
        "paths": len(by_path),
        "paths_asked": asked,
        "interrupted": interrupted() and len(by_path) < asked,
        "seed": trials.seed,
        "time_limit": trials.seconds,
        # As it reads back from the file, whose keys are all text.
        "experiment": json.loads(json.dumps(asdict(trials.experiment))),
        "bound": next(iter(policies.values()))["bound"],
        "policies": policies,
        "notes": notes,
    }


def _means(paths: list[Figures]) -> Figures:
    """The gap is that of the means: one path's bound can be zero."""
    names = [name for name in paths[0] if name != "days_early"]
    means: Figures = {name: round(fmean(path[name] for path in paths), 4) for name in names}
    cost, bound = means["cost"], means["bound"]
    gap = margin = None
    if bound > 0:
        gap = round(100 * (cost / bound - 1), 4)
        # The delta method, for a ratio of means.
        margin = _margin([100 * (p["cost"] - cost / bound * p["bound"]) / bound for p in paths])
    early = np.sum([path["days_early"] for path in paths], axis=0)
    return means | {
        "gap_percent": gap,
        "gap_interval": margin,
        "cost_interval": _margin([path["cost"] for path in paths]),
        "days_early": np.round(early / max(early.sum(), 1), 4).tolist(),
    }


def _margin(values: list[float]) -> float | None:
    ends = interval(values)
    return round((ends[1] - ends[0]) / 2, 4) if ends else None
