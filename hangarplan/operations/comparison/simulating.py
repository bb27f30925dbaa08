"""`simulate`: the daily policies on common sample paths."""

from collections.abc import Sequence
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

from hangarplan.common.folders import AnyPath, check_free, write_folder
from hangarplan.common.progress import Progress, Watcher, deferred_interrupt, unwatched
from hangarplan.common.sample_paths import play_paths, unplayed_notes
from hangarplan.common.settings import policy_names
from hangarplan.common.statistics import ByPath, means, paired_tests
from hangarplan.common.workers import open_pool, worker_count
from hangarplan.inputs.case import Case, Loaded, unwrap
from hangarplan.operations.comparison.preparing import PlanSource, Prepared, prepare
from hangarplan.operations.comparison.report import FORMAT_VERSION, Comparison, comparison_verdict
from hangarplan.operations.comparison.settings import PathSettings, checked_parameters
from hangarplan.operations.comparison.trials import Trials
from hangarplan.planning.schedule_source import AnySchedule
from hangarplan.solvers.daily.policies import POLICIES
from scenarios.correlation import TwoCorrelations

if TYPE_CHECKING:
    import pandas as pd


class Simulation:
    """How some policies fared on the same sample paths."""

    def __init__(self, comparison: Comparison, folder: Path | None) -> None:
        self._comparison, self._folder = comparison, folder

    @property
    def summary(self) -> dict[str, Any]:
        """The content of summary.json. Its key `policies` has the means."""
        return self._comparison.summary

    @property
    def table(self) -> "pd.DataFrame":
        """The content of paths.csv: a row for each path and policy."""
        import pandas as pd

        return pd.DataFrame(self._comparison.rows)

    @property
    def folder(self) -> Path | None:
        return self._folder

    def __repr__(self) -> str:
        return f"<Simulation: {comparison_verdict(self._comparison)[0]}>"


def simulate(
    case: Case | AnyPath,
    policies: str | Sequence[str],
    *,
    paths: int = 100,
    noise: Literal["daily", "monthly"] = "daily",
    schedule: "AnySchedule | None" = None,
    reliability: float | None = None,
    a_threshold_days: int | None = None,
    heavy_threshold_days: int | None = None,
    discount: float | None = None,
    extra_slot_penalty: float | None = None,
    wasted_slot_penalty: float | None = None,
    samples: int | None = None,
    a_lookahead_days: int | None = None,
    heavy_lookahead_days: int | None = None,
    workers: int | None = None,
    scheduler: str | None = None,
    seed: int = 0,
    out: AnyPath | None = None,
    progress: Watcher | None = None,
) -> Simulation:
    """Let policies decide day by day on the same sample paths, and compare them.

    Ctrl-C keeps the paths that all policies have finished, if there are any. The arguments from
    `a_threshold_days` to `heavy_lookahead_days` are by default those of Deng and Santos (2021).

    Args:
        case: From `load`, or a path to load with the default settings.
        policies: Of "myopic", "thrifty", "adp-d", "adp-ds", "fixed" and "replan".
        paths: How many sample paths.
        noise: Draw each day's flying afresh, or once for each month, as planning does.
        schedule: For "fixed" and "replan", in any form that `evaluate` takes. By default a plan
            of all checks is made first.
        reliability: Of the heavy checks in that plan.
        a_threshold_days: No A-check is started by choice with more days than this left.
        heavy_threshold_days: The same for heavy checks.
        discount: Of each later day's cost.
        extra_slot_penalty: What the look-ahead charges for an extra slot, in FH.
        wasted_slot_penalty: What it charges for an idle slot while it foresees an extra one.
        samples: The futures that "adp-ds" draws to judge an action.
        a_lookahead_days: How far it looks ahead for A-checks.
        heavy_lookahead_days: The same for heavy checks.
        workers: Processes; by default one a core. They change no figure but the seconds.
        scheduler: The address of a Dask scheduler, whose workers then play the paths.
        seed: Fixes the paths, the policies' own draws and the plan.
        out: A new folder for the report and tables. By default nothing is written.
        progress: Called now and then with a `Progress`.
    """
    names, settings = (
        policy_names(policies, POLICIES),
        PathSettings.checked(paths=paths, noise=noise, seed=seed),
    )
    parameters = checked_parameters(
        {
            "a_threshold_days": a_threshold_days,
            "heavy_threshold_days": heavy_threshold_days,
            "discount": discount,
            "extra_slot_penalty": extra_slot_penalty,
            "wasted_slot_penalty": wasted_slot_penalty,
            "samples": samples,
            "a_lookahead_days": a_lookahead_days,
            "heavy_lookahead_days": heavy_lookahead_days,
        }
    )
    source = PlanSource(schedule, reliability, worker_count(workers), scheduler)
    watch = progress or unwatched
    if out is not None:
        check_free(out)
    prepared = prepare(unwrap(case), names, parameters, settings.seed, source, watch)
    trials = Trials(prepared.setting, names, settings, prepared.loaded.count_from)
    with open_pool(source.workers, scheduler, settings.paths, preload=Trials.__module__) as pool:
        # Here first, so that the workers all find it compiled.
        watch(Progress("Preparing the policies (the first time, this compiles for a minute)"))
        trials.warm_up()
        with deferred_interrupt() as interrupted:
            by_path = play_paths(trials, settings.paths, pool, watch, interrupted)
            comparison = _compare(prepared, trials, by_path, interrupted())
            if out is None:
                return Simulation(comparison, None)
            from hangarplan.operations.comparison.folder import comparison_files

            return Simulation(comparison, write_folder(Path(out), comparison_files(comparison)))


def _compare(prepared: Prepared, trials: Trials, by_path: ByPath, interrupted: bool) -> Comparison:
    asked, notes = trials.paths, list(prepared.notes)
    loaded = prepared.loaded
    if asked.noise == "daily" and _correlated(loaded):
        notes.append("Daily noise leaves out the correlations: use --noise monthly to keep them.")
    notes += unplayed_notes(len(by_path), asked.paths, interrupted)
    summary = {
        "format_version": FORMAT_VERSION,
        "paths": len(by_path),
        "paths_asked": asked.paths,
        "interrupted": interrupted and len(by_path) < asked.paths,
        "noise": asked.noise,
        "seed": asked.seed,
        "parameters": asdict(prepared.setting.parameters),
        "policies": {name: means(by_path, name) for name in trials.policies},
        "paired_tests": paired_tests(by_path, trials.policies),
        "notes": notes,
    }
    rows = [
        {"path": index, "policy": name, **figures}
        for index, path in by_path.items()
        for name, figures in path.items()
    ]
    return Comparison(loaded, prepared.plan, summary, rows)


def _correlated(loaded: Loaded) -> bool:
    correlation = loaded.uncertainty.utilisation.correlation
    return not isinstance(correlation, TwoCorrelations) or bool(
        correlation.month or correlation.fleet
    )
