"""`simulate`: the daily policies on common sample paths."""

from collections.abc import Sequence
from dataclasses import asdict
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

from hangarplan.common import defaults
from hangarplan.common.folders import AnyPath, check_free, write_folder
from hangarplan.common.progress import Progress, Watcher, deferred_interrupt, unwatched
from hangarplan.common.sample_paths import missing_path_notes, simulate_paths
from hangarplan.common.settings import policy_names
from hangarplan.common.statistics import means, paired_tests
from hangarplan.common.workers import open_pool, worker_count
from hangarplan.inputs.case import Case, LoadedCase, loaded_case_of
from hangarplan.operations.comparison.paths import PathSimulator
from hangarplan.operations.comparison.settings import GivenParameters, PathSettings
from hangarplan.operations.comparison.summary import (
    Comparison,
    ComparisonSummary,
    PairedTest,
    PathFigures,
    PolicyMeans,
)
from hangarplan.operations.comparison.tables import PATH_COLUMNS, path_rows
from hangarplan.operations.comparison.verdict import comparison_verdict
from hangarplan.operations.policy_inputs import PlanSource, PolicyInputs, prepare_policies
from hangarplan.planning.schedule_file import AnySchedule
from hangarplan.solvers.daily.policies import POLICIES
from scenarios.correlation import TwoCorrelations

if TYPE_CHECKING:
    import pandas as pd


class Simulation:
    """How some policies fared on the same sample paths."""

    def __init__(self, comparison: Comparison, folder: Path | None) -> None:
        self._comparison = comparison
        self._folder = folder

    @cached_property
    def summary(self) -> dict[str, Any]:
        """The content of summary.json. Its key `policies` has the means."""
        return self._comparison.summary.as_dict()

    @property
    def table(self) -> "pd.DataFrame":
        """The content of paths.csv: a row for each path and policy."""
        import pandas as pd

        return pd.DataFrame(path_rows(self._comparison), columns=PATH_COLUMNS)

    @property
    def folder(self) -> Path | None:
        """Where the simulation was saved, if anywhere."""
        return self._folder

    def __repr__(self) -> str:
        return f"<Simulation: {comparison_verdict(self._comparison.summary)[0]}>"


def comparison_of(simulation: Simulation) -> Comparison:
    """Return what is inside a user's `Simulation`."""
    return simulation._comparison  # noqa: SLF001


def simulate(
    case: Case | AnyPath,
    policies: str | Sequence[str],
    *,
    paths: int = defaults.PATHS,
    noise: Literal["daily", "monthly"] = defaults.NOISE,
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
    seed: int = defaults.SEED,
    out: AnyPath | None = None,
    progress: Watcher | None = None,
) -> Simulation:
    """Let policies decide day by day on the same sample paths, and compare them.

    Ctrl-C keeps the paths that all policies have finished, if there are any. The arguments from
    `a_threshold_days` to `heavy_lookahead_days` are by default those of Deng and Santos (2021).

    Args:
        case: From `load`, or a path to load with the default settings.
        policies: Any of "myopic", "thrifty", "adp-d", "adp-ds", "fixed" and "replan".
        paths: How many sample paths.
        noise: Draw each day's flying afresh, or once for each month, as planning does.
        schedule: For "fixed" and "replan", in any form that `evaluate` takes. By default a plan
            of all checks is made first.
        reliability: The target for the heavy checks in that plan.
        a_threshold_days: No A-check is started by choice with more days than this left.
        heavy_threshold_days: The same for heavy checks.
        discount: The factor by which the look-ahead discounts each later day's cost.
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
    names = policy_names(policies, POLICIES)
    settings = PathSettings.checked(paths=paths, noise=noise, seed=seed)
    parameters = GivenParameters.checked(
        a_threshold_days=a_threshold_days,
        heavy_threshold_days=heavy_threshold_days,
        discount=discount,
        extra_slot_penalty=extra_slot_penalty,
        wasted_slot_penalty=wasted_slot_penalty,
        samples=samples,
        a_lookahead_days=a_lookahead_days,
        heavy_lookahead_days=heavy_lookahead_days,
    ).with_defaults()
    workers = worker_count(workers)
    watch = progress or unwatched
    if out is not None:
        check_free(out)
    source = PlanSource(schedule, reliability, workers, scheduler)
    inputs = prepare_policies(loaded_case_of(case), names, parameters, settings.seed, source, watch)
    simulator = PathSimulator(inputs.context, names, settings, inputs.loaded.count_from)
    with open_pool(workers, scheduler, settings.paths, preload=PathSimulator.__module__) as pool:
        # This process warms up first, so that the workers all find the code compiled.
        watch(Progress("Preparing the policies (the first time, this compiles for a minute)"))
        simulator.warm_up()
        with deferred_interrupt() as interrupted:
            by_path = simulate_paths(simulator, settings.paths, pool, watch, interrupted)
            summary = _summarise(inputs, names, settings, by_path, interrupted())
            comparison = Comparison(inputs.loaded, inputs.plan, summary, by_path)
            folder = None if out is None else _save(comparison, out)
    return Simulation(comparison, folder)


def _summarise(
    inputs: PolicyInputs,
    policies: list[str],
    settings: PathSettings,
    by_path: dict[int, dict[str, PathFigures]],
    interrupted: bool,
) -> ComparisonSummary:
    notes = list(inputs.notes)
    if settings.noise == "daily" and _has_correlated_flying(inputs.loaded):
        notes.append("Daily noise leaves out the correlations: use --noise monthly to keep them.")
    notes += missing_path_notes(len(by_path), settings.paths, interrupted)
    # The statistics go through the figures by name.
    samples = {
        path: {policy: asdict(figures) for policy, figures in own.items()}
        for path, own in by_path.items()
    }
    return ComparisonSummary(
        paths=len(by_path),
        paths_asked=settings.paths,
        interrupted=interrupted and len(by_path) < settings.paths,
        noise=settings.noise,
        seed=settings.seed,
        parameters=inputs.context.parameters,
        policies={name: PolicyMeans.model_validate(means(samples, name)) for name in policies},
        paired_tests=[PairedTest.model_validate(test) for test in paired_tests(samples, policies)],
        notes=notes,
    )


def _has_correlated_flying(loaded: LoadedCase) -> bool:
    correlation = loaded.uncertainty.utilisation.correlation
    if isinstance(correlation, TwoCorrelations):
        return bool(correlation.month or correlation.fleet)
    return True


def _save(comparison: Comparison, folder: AnyPath) -> Path:
    # Only a saved simulation needs the libraries behind its report.
    from hangarplan.operations.comparison.folder import comparison_files

    return write_folder(folder, comparison_files(comparison))
