"""`line_simulate`: the policies and the bound on common sample paths."""

from collections.abc import Sequence
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from hangarplan.common import defaults
from hangarplan.common.folders import AnyPath, check_free, write_folder
from hangarplan.common.progress import Watcher, deferred_interrupt, unwatched
from hangarplan.common.sample_paths import missing_path_notes, simulate_paths
from hangarplan.common.settings import policy_names
from hangarplan.common.workers import open_pool, worker_count
from hangarplan.line.experiments.comparison import Comparison
from hangarplan.line.experiments.experiment import Experiment
from hangarplan.line.experiments.summary import (
    BOUND,
    PATH_COLUMNS,
    PathRow,
    SimulationSummary,
    policy_means,
)
from hangarplan.line.reports.simulation_verdict import simulation_verdict
from hangarplan.line.settings import SimulationSettings, load_learnt_values

if TYPE_CHECKING:
    import pandas as pd


class LineSimulation:
    """How some policies of line maintenance fared on the same sample paths."""

    def __init__(
        self, summary: SimulationSummary, rows: list[PathRow], folder: Path | None
    ) -> None:
        self._summary = summary
        self._rows = rows
        self._folder = folder

    @cached_property
    def summary(self) -> dict[str, Any]:
        """The content of summary.json. Its key `policies` has the means."""
        return self._summary.as_dict()

    @property
    def verdict(self) -> str:
        """The comparison in a few sentences."""
        return simulation_verdict(self._summary)

    @property
    def table(self) -> "pd.DataFrame":
        """The content of paths.csv: a row for each path and policy."""
        import pandas as pd

        return pd.DataFrame([row.cells() for row in self._rows], columns=PATH_COLUMNS)

    @property
    def folder(self) -> Path | None:
        """The folder that the report and tables were written to, if they were."""
        return self._folder

    def __repr__(self) -> str:
        return f"<LineSimulation: {self.verdict}>"


def simulation_summary(simulation: LineSimulation) -> SimulationSummary:
    """Return a simulation's summary with its types, which are not part of the public API."""
    return simulation._summary  # noqa: SLF001


def line_simulate(
    policies: str | Sequence[str],
    experiment: Experiment | None = None,
    *,
    paths: int = defaults.LINE_PATHS,
    values: AnyPath | None = None,
    time_limit: float = defaults.LINE_SECONDS,
    workers: int | None = None,
    scheduler: str | None = None,
    seed: int = defaults.SEED,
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
    watch = progress or unwatched
    settings = SimulationSettings.checked(time_limit=time_limit, seed=seed, paths=paths)
    learnt_values, notes = load_learnt_values(names, values)
    comparison = Comparison(
        experiment=experiment or Experiment(),
        policies=names,
        learnt_values=learnt_values,
        seconds=settings.time_limit,
        seed=settings.seed,
    )
    if out is not None:
        check_free(out)
    with (
        open_pool(worker_count(workers), scheduler, settings.paths, Comparison.__module__) as pool,
        deferred_interrupt() as interrupted,
    ):
        rows_by_path = simulate_paths(comparison, settings.paths, pool, watch, interrupted)
        rows = [row for path_rows in rows_by_path.values() for row in path_rows]
        summary = _summarise(comparison, rows, settings.paths, notes, interrupted())
        if out is None:
            return LineSimulation(summary, rows, None)
        # The library for pages is loaded only if there is a folder to write.
        from hangarplan.line.reports.simulation_folder import simulation_files

        return LineSimulation(summary, rows, write_folder(out, simulation_files(summary, rows)))


def _summarise(
    comparison: Comparison,
    rows: Sequence[PathRow],
    paths_asked: int,
    notes: list[str],
    interrupted: bool,
) -> SimulationSummary:
    paths = len({row.path for row in rows})
    notes = [*comparison.experiment.notes, *notes]
    notes += missing_path_notes(paths, paths_asked, interrupted)
    policies = {}
    for name in comparison.policies:
        own_rows = [row for row in rows if row.policy == name]
        policies[name] = policy_means(own_rows)
        timed_out = sum(row.timed_out_days for row in own_rows)
        if timed_out:
            notes.append(
                f"{name} ran out of time on {timed_out:,} of its nights, and took the best "
                "feasible decision that it had."
            )
    return SimulationSummary(
        paths=paths,
        paths_asked=paths_asked,
        interrupted=interrupted and paths < paths_asked,
        seed=comparison.seed,
        time_limit=comparison.seconds,
        experiment=comparison.experiment,
        # All policies met the same paths, and so have the same mean bound.
        bound=policies[comparison.policies[0]].bound,
        policies=policies,
        notes=notes,
    )
