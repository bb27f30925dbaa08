"""`tune`: a sweep over the search's settings, in which each point is a whole plan."""

from collections.abc import Callable, Sequence
from dataclasses import asdict, dataclass, field, fields
from pathlib import Path
from typing import TYPE_CHECKING, Literal

from ga.batches import Batch, Pool
from hangarplan.common import defaults
from hangarplan.common.errors import InputError
from hangarplan.common.folders import AnyPath, new_folder_name
from hangarplan.common.progress import Progress, Watcher, deferred_interrupt, unwatched
from hangarplan.common.settings import Method, ScoringSettings, SearchSettings
from hangarplan.common.workers import open_pool, worker_count
from hangarplan.inputs.case import Case, loaded_case_of
from hangarplan.reports.records import Record
from hangarplan.studies.sweep import folder as sweep_folder
from hangarplan.studies.sweep.points import PointPlanner, ValuesToTry, points_to_plan
from hangarplan.studies.sweep.summary import SweepRow
from robustness.sweep import Point

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True)
class SweepEnd:
    """Why a sweep left points undone, if it did."""

    interrupted: bool = False
    # This has a sentence for each point whose worker died.
    losses: list[str] = field(default_factory=list)


class Sweep:
    """The plans that `tune` made, one for each combination of settings.

    Attributes:
        folder: Where the sweep is saved.
        missing: The number of points that Ctrl-C or a dead worker left undone. Tuning into the
            same folder does them.
    """

    def __init__(self, folder: Path, rows: list[SweepRow], missing: int) -> None:
        self._rows = rows
        self._end = SweepEnd()
        self.folder = folder
        self.missing = missing

    @property
    def table(self) -> "pd.DataFrame":
        """The content of sweep.csv: a row for each point that is done."""
        import pandas as pd

        columns = [column.name for column in fields(SweepRow)]
        return pd.DataFrame(map(asdict, self._rows), columns=columns)


def rows_of(sweep: Sweep) -> list[SweepRow]:
    """Return the rows inside a user's `Sweep`."""
    return sweep._rows  # noqa: SLF001


def end_of(sweep: Sweep) -> SweepEnd:
    """Return why a user's `Sweep` left points undone."""
    return sweep._end  # noqa: SLF001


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
    lookahead_days: int = defaults.LOOKAHEAD_DAYS,
    runs: int = defaults.SWEEP_RUNS,
    workers: int | None = None,
    scheduler: str | None = None,
    seed: int = defaults.SEED,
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
        method=method,
        # Each point sets its own reliability. Stored sweeps have 0 here, and must match to resume.
        reliability=0.0,
        runs=runs,
        generations=generations,
        time_limit=time_limit,
        lookahead_days=lookahead_days,
    ).with_defaults()
    if not base.evolves:
        raise InputError(f"--method {method} has none of the settings that a sweep varies")
    scoring = ScoringSettings.checked(scenarios=scenarios, seed=seed)
    values = ValuesToTry(
        alphas, scenario_sizes, populations, crossover_rates, mutation_rates, reliabilities
    )
    points = points_to_plan(values, base)
    if not points or not scenarios:
        raise InputError("a sweep needs a value for every setting, and --scenarios above 0")
    workers = worker_count(workers)
    loaded = loaded_case_of(case)
    watch = progress or unwatched
    folder = new_folder_name("tune-") if out is None else Path(out)
    record = Record.of(sweep_folder.FORMAT_VERSION, loaded, scoring, base)
    sweep_folder.check_usable(folder, record)

    # The largest go first, so that no worker is left alone with a long one at the end.
    waiting = [point for point in points if not sweep_folder.is_done(folder, point)]
    waiting.sort(key=lambda point: -point.scenario_size)
    planner = PointPlanner(loaded, base, scoring)
    with open_pool(workers, scheduler, len(waiting), preload=PointPlanner.__module__) as pool:
        if waiting:
            planner.warm_up(waiting[-1], watch)
        folder = sweep_folder.begin(folder, record)
        with deferred_interrupt() as interrupted:
            end = _plan_and_save(planner, waiting, len(points), folder, pool, watch, interrupted)
            rows = sweep_folder.read_rows(folder, points)
            if rows:
                sweep_folder.write_tables(folder, loaded, rows)
    sweep = Sweep(folder, rows, missing=len(points) - len(rows))
    sweep._end = end  # noqa: SLF001
    return sweep


def _plan_and_save(
    planner: PointPlanner,
    waiting: list[Point],
    total: int,
    folder: Path,
    pool: Pool,
    watch: Watcher,
    interrupted: Callable[[], bool],
) -> SweepEnd:
    """Plan the waiting points, and save each as it ends. `total` counts those done before too."""
    stage = f"Planning {total} points"
    done = total - len(waiting)
    watch(Progress(stage, done / total))
    unanswered = dict(enumerate(waiting))
    deaths: dict[int, str] = {}
    # A point reports no progress of its own.
    batch = Batch(planner, waiting, lambda *_: None, interrupted, on_death=deaths.__setitem__)
    for index, files in pool.run(batch):
        del unanswered[index]
        if files:
            sweep_folder.write_point(folder, waiting[index], files)
            done += 1
            watch(Progress(stage, done / total))
    # A cluster does not say which jobs it lost. Unless it was cancelled, it lost all of these.
    losses = [
        f"{sweep_folder.point_name(point)} is not done: {deaths.get(index, 'its worker died')}."
        for index, point in unanswered.items()
        if index in deaths or not interrupted()
    ]
    return SweepEnd(interrupted(), losses)
