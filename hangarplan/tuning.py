"""A sweep over the search's settings, each point a whole plan."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass, fields
from pathlib import Path
from typing import TYPE_CHECKING, Literal

from ga.workers import Batch, Line, run_batch
from hangarplan import defaults
from hangarplan.case import AnyPath, Case, Loaded, unwrap
from hangarplan.errors import InputError
from hangarplan.planning import Planner
from hangarplan.progress import Progress, Watcher, deferred_interrupt, unwatched
from hangarplan.reports import sweep_folder
from hangarplan.reports.destination import new_folder_name
from hangarplan.reports.folder import Record, write_run
from hangarplan.reports.sweep import SweepRow
from hangarplan.settings import Method, ScoringSettings, SearchSettings, worker_count
from robustness.sweep import Point, grid

if TYPE_CHECKING:
    import pandas as pd


class Sweep:
    """What `tune` returns."""

    def __init__(self, folder: Path, rows: list[SweepRow], missing: int) -> None:
        self._rows = rows
        self.folder = folder
        # Points that Ctrl-C or a dead worker left undone. Tuning into the same folder does them.
        self.missing = missing

    @property
    def table(self) -> "pd.DataFrame":
        """The content of sweep.csv: a row for each point that is done."""
        import pandas as pd

        return pd.DataFrame(map(asdict, self._rows), columns=[f.name for f in fields(SweepRow)])


def tune(
    case: Case | AnyPath,
    *,
    alphas: Sequence[float | Literal["mixed"]] = defaults.SWEEP_ALPHAS,
    scenario_sizes: Sequence[int] = defaults.SWEEP_SCENARIO_SIZES,
    populations: Sequence[int] = (defaults.POPULATION,),
    crossover_rates: Sequence[float] = (defaults.CROSSOVER_RATE,),
    mutation_rates: Sequence[float] = (defaults.MUTATION_RATE,),
    method: Method = defaults.METHOD,
    runs: int = defaults.SWEEP_RUNS,
    workers: int | None = None,
    seed: int = 0,
    generations: int | None = None,
    time_limit: float | None = None,
    scenarios: int = defaults.SCENARIOS,
    out: AnyPath | None = None,
    progress: Watcher | None = None,
) -> Sweep:
    """Plan with every combination of the listed settings, and compare the plans.

    Each point is saved as it ends, in `out` or in a new folder under runs/. Given a folder that
    it has worked in before, the sweep does only the points that are missing. `runs`,
    `generations` and `time_limit` are for each point; the rest is as in `plan`.
    """
    base = SearchSettings.checked(
        method=method,
        nominal=False,
        alpha=defaults.ALPHA,
        scenario_size=defaults.SCENARIO_SIZE,
        population=defaults.POPULATION,
        crossover_rate=defaults.CROSSOVER_RATE,
        mutation_rate=defaults.MUTATION_RATE,
        runs=runs,
        generations=generations,
        time_limit=time_limit,
    )
    scoring = ScoringSettings.checked(scenarios=scenarios, seed=seed)
    asked = grid(alphas, scenario_sizes, populations, crossover_rates, mutation_rates)
    points = list(dict.fromkeys(_point_of(_settings_at(base, point)) for point in asked))
    if not points or not scenarios:
        raise InputError("a sweep needs a value for every setting, and --scenarios above 0")
    workers, loaded, watch = worker_count(workers), unwrap(case), progress or unwatched

    folder = new_folder_name("tune-") if out is None else Path(out)
    folder = sweep_folder.begin_or_resume(folder, Record.of(loaded, scoring, base))
    # The largest first, so that no worker is left alone with a long one at the end.
    waiting = [point for point in points if not sweep_folder.is_done(folder, point)]
    waiting.sort(key=lambda point: -point.scenario_size)
    if waiting:
        Planner(loaded, base, scoring, watch).prepare()

    with deferred_interrupt() as interrupted:
        work = _PlanPoint(loaded, base, scoring, folder.absolute())
        batch = Batch(work, waiting, lambda index, news: None, interrupted)
        done = len(points) - len(waiting)
        watch(Progress(f"Planning {len(points)} points", done / len(points)))
        for _, saved in run_batch(batch, workers):
            done += saved
            watch(Progress(f"Planning {len(points)} points", done / len(points)))
        rows = sweep_folder.read_rows(folder, points)
        if rows:
            sweep_folder.write_tables(folder, loaded, rows)
    return Sweep(folder, rows, len(points) - len(rows))


def _settings_at(base: SearchSettings, point: Point) -> SearchSettings:
    return base.changed(**asdict(point))


def _point_of(settings: SearchSettings) -> Point:
    return Point(**settings.model_dump(include={field.name for field in fields(Point)}))


@dataclass(frozen=True)
class _PlanPoint:
    loaded: Loaded
    base: SearchSettings
    scoring: ScoringSettings
    folder: Path

    def __call__(self, point: Point, line: Line) -> bool:
        planner = Planner(self.loaded, _settings_at(self.base, point), self.scoring, unwatched)
        planner.prepare()
        run = planner.solve(1, line.cancelled)
        # A search cut short would make its settings look worse than they are.
        if run.summary["search"]["interrupted"]:
            return False
        write_run(run, self.folder / sweep_folder.point_folder(point))
        return True
