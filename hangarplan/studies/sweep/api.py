"""A sweep over the search's settings, each point a whole plan."""

from collections.abc import Sequence
from dataclasses import asdict, astuple, dataclass, fields, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

from ga.batches import Batch, Line, ThisProcess
from hangarplan.common import defaults
from hangarplan.common.errors import InputError
from hangarplan.common.folders import AnyPath, Files, new_folder_name, write_folder
from hangarplan.common.progress import Progress, Watcher, deferred_interrupt, unwatched
from hangarplan.common.settings import Method, ScoringSettings, SearchSettings
from hangarplan.common.workers import open_pool, worker_count
from hangarplan.inputs.case import Case, Loaded, unwrap
from hangarplan.planning.planner import new_planner
from hangarplan.reports.folder import run_files
from hangarplan.reports.records import Record
from hangarplan.studies.sweep import sweep_folder
from hangarplan.studies.sweep.sweep import SweepRow
from robustness.sweep import Point, grid

if TYPE_CHECKING:
    import pandas as pd

_USUAL = Point(
    defaults.ALPHA,
    defaults.SCENARIO_SIZE,
    defaults.POPULATION,
    defaults.CROSSOVER_RATE,
    defaults.MUTATION_RATE,
)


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
    alphas: Sequence[float | Literal["mixed"]] | None = None,
    scenario_sizes: Sequence[int] | None = None,
    populations: Sequence[int] | None = None,
    crossover_rates: Sequence[float] | None = None,
    mutation_rates: Sequence[float] | None = None,
    reliabilities: Sequence[float] | None = None,
    method: Method = defaults.METHOD,
    lookahead_days: int = 0,
    runs: int = defaults.SWEEP_RUNS,
    workers: int | None = None,
    scheduler: str | None = None,
    seed: int = 0,
    generations: int | None = None,
    time_limit: float | None = None,
    scenarios: int = defaults.SCENARIOS,
    out: AnyPath | None = None,
    progress: Watcher | None = None,
) -> Sweep:
    """Plan with many settings, and compare the plans.

    Every combination of the first five lists is planned by pure min-max; α and the scenario size
    default to the paper's grid. Each reliability is planned too, for the frontier, with whatever
    those lists fix to one value. Given reliabilities alone, it plans only the frontier.

    Each point is saved as it ends, in `out` or in a new folder under runs/. Given a folder that
    it has worked in before, the sweep does only the points that are missing. `runs`,
    `generations` and `time_limit` are for each point; the rest is as in `plan`.
    """
    base = SearchSettings.checked(
        **asdict(_USUAL),
        method=method,
        nominal=False,
        runs=runs,
        generations=generations,
        time_limit=time_limit,
        lookahead_days=lookahead_days,
    ).settled()
    if not base.evolves:
        raise InputError(f"--method {method} has none of the settings that a sweep varies")
    scoring = ScoringSettings.checked(scenarios=scenarios, seed=seed)
    lists = alphas, scenario_sizes, populations, crossover_rates, mutation_rates
    asked = _points(lists, reliabilities, method)
    points = list(dict.fromkeys(_point_of(_settings_at(base, point)) for point in asked))
    if not points or not scenarios:
        raise InputError("a sweep needs a value for every setting, and --scenarios above 0")
    workers, loaded, watch = worker_count(workers), unwrap(case), progress or unwatched
    folder = new_folder_name("tune-") if out is None else Path(out)
    record = Record.of(sweep_folder.FORMAT_VERSION, loaded, scoring, base)
    sweep_folder.check_usable(folder, record)

    # The largest first, so that no worker is left alone with a long one at the end.
    waiting = [point for point in points if not sweep_folder.is_done(folder, point)]
    waiting.sort(key=lambda point: -point.scenario_size)
    with open_pool(workers, scheduler, len(waiting), preload=__name__) as pool:
        if waiting:
            # Compiles once, for all the workers here.
            new_planner(loaded, _settings_at(base, waiting[-1]), scoring, watch)
        folder = sweep_folder.begin(folder, record)
        with deferred_interrupt() as interrupted:
            batch = Batch(_PlanPoint(loaded, base, scoring), waiting, lambda *_: None, interrupted)
            stage, done = f"Planning {len(points)} points", len(points) - len(waiting)
            watch(Progress(stage, done / len(points)))
            for index, files in pool.run(batch):
                if files:
                    write_folder(folder / sweep_folder.point_folder(waiting[index]), files)
                    done += 1
                    watch(Progress(stage, done / len(points)))
            if rows := sweep_folder.read_rows(folder, points):
                sweep_folder.write_tables(folder, loaded, rows)
    return Sweep(folder, rows, len(points) - len(rows))


def _points(
    lists: tuple[Sequence[Any] | None, ...], reliabilities: Sequence[float] | None, method: Method
) -> list[Point]:
    usual = astuple(_USUAL)[: len(lists)]
    fixed = [
        given[0] if given and len(given) == 1 else value
        for given, value in zip(lists, usual, strict=True)
    ]
    points = []
    if reliabilities is None or any(given is not None for given in lists):
        wide = (
            defaults.SWEEP_ALPHAS,
            defaults.SWEEP_SCENARIO_SIZES,
            *([value] for value in usual[2:]),
        )
        points = grid(*(wide[n] if given is None else given for n, given in enumerate(lists)))
    if reliabilities is None:
        reliabilities = defaults.SWEEP_RELIABILITIES if method == "memetic" else ()
    return points + [replace(Point(*fixed), reliability=target) for target in reliabilities]


def _settings_at(base: SearchSettings, point: Point) -> SearchSettings:
    return base.changed(**asdict(point)).settled()


def _point_of(settings: SearchSettings) -> Point:
    return Point(**settings.model_dump(include={field.name for field in fields(Point)}))


@dataclass(frozen=True)
class _PlanPoint:
    """Gives a run folder's files, as a cluster's workers may not share our disk."""

    loaded: Loaded
    base: SearchSettings
    scoring: ScoringSettings

    def __call__(self, point: Point, line: Line) -> Files:
        planner = new_planner(self.loaded, _settings_at(self.base, point), self.scoring, unwatched)
        run = planner.plan(ThisProcess(), 1, line.cancelled)
        # A search cut short would make its settings look worse than they are.
        return {} if run.summary.interrupted else run_files(run)
