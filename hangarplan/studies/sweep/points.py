"""Which points a sweep has, and how one of them is planned."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass, fields, replace
from typing import TypeVar

from ga.batches import Channel, ThisProcess
from hangarplan.common import defaults
from hangarplan.common.folders import Files
from hangarplan.common.progress import Watcher, unwatched
from hangarplan.common.settings import Method, ScoringSettings, SearchSettings
from hangarplan.inputs.case import LoadedCase
from hangarplan.planning.planner import new_planner
from hangarplan.reports.run_folder import run_files
from robustness.sweep import Point, grid
from scenarios.critical import Alpha

_Value = TypeVar("_Value")


@dataclass(frozen=True)
class ValuesToTry:
    """The values of each setting as the user gave them, unchecked. None leaves it to the sweep."""

    alphas: Sequence[Alpha] | None
    scenario_sizes: Sequence[int] | None
    populations: Sequence[int] | None
    crossover_rates: Sequence[float] | None
    mutation_rates: Sequence[float] | None
    reliabilities: Sequence[float] | None


def points_to_plan(values: ValuesToTry, base: SearchSettings) -> list[Point]:
    """Return the min-max points and then the frontier's, each once. Raises InputError."""
    asked = _min_max_points(values) + _frontier_points(values, base.method)
    # The settings check each value, and turn one that came as text into a number.
    checked = (_point_of(_settings_at(base, point)) for point in asked)
    return list(dict.fromkeys(checked))


@dataclass(frozen=True)
class PointPlanner:
    """Plans one point at a time, on whichever worker it is sent to."""

    loaded: LoadedCase
    base: SearchSettings
    scoring: ScoringSettings

    def warm_up(self, point: Point, watch: Watcher) -> None:
        """Compile the search once, so that all the workers on this machine find it compiled."""
        new_planner(self.loaded, _settings_at(self.base, point), self.scoring, watch)

    def __call__(self, point: Point, channel: Channel) -> Files:
        """Return the files of the point's run, as a cluster's workers may not share our disk."""
        planner = new_planner(self.loaded, _settings_at(self.base, point), self.scoring, unwatched)
        run = planner.plan(ThisProcess(), 1, channel.cancelled)
        # A search cut short would make its settings look worse than they are.
        return {} if run.summary.interrupted else run_files(run)


def _min_max_points(values: ValuesToTry) -> list[Point]:
    """Return every combination, with no price on risk, unless reliabilities alone were given."""
    lists = (
        values.alphas,
        values.scenario_sizes,
        values.populations,
        values.crossover_rates,
        values.mutation_rates,
    )
    if values.reliabilities is not None and all(given is None for given in lists):
        return []
    return grid(
        _given_or(values.alphas, defaults.SWEEP_ALPHAS),
        _given_or(values.scenario_sizes, defaults.SWEEP_SCENARIO_SIZES),
        _given_or(values.populations, [defaults.POPULATION]),
        _given_or(values.crossover_rates, [defaults.CROSSOVER_RATE]),
        _given_or(values.mutation_rates, [defaults.MUTATION_RATE]),
    )


def _frontier_points(values: ValuesToTry, method: Method) -> list[Point]:
    """Return a point for each reliability. A setting that was given one value has it here too."""
    alpha: Alpha = defaults.ALPHA
    point = Point(
        alpha=_only_value_or(values.alphas, alpha),
        scenario_size=_only_value_or(values.scenario_sizes, defaults.SCENARIO_SIZE),
        population=_only_value_or(values.populations, defaults.POPULATION),
        crossover_rate=_only_value_or(values.crossover_rates, defaults.CROSSOVER_RATE),
        mutation_rate=_only_value_or(values.mutation_rates, defaults.MUTATION_RATE),
    )
    # Only the memetic search puts a price on risk.
    usual = defaults.SWEEP_RELIABILITIES if method == "memetic" else ()
    return [replace(point, reliability=each) for each in _given_or(values.reliabilities, usual)]


def _given_or(given: Sequence[_Value] | None, usual: Sequence[_Value]) -> Sequence[_Value]:
    return usual if given is None else given


def _only_value_or(given: Sequence[_Value] | None, usual: _Value) -> _Value:
    return given[0] if given is not None and len(given) == 1 else usual


def _settings_at(base: SearchSettings, point: Point) -> SearchSettings:
    return base.changed(**asdict(point)).with_defaults()


def _point_of(settings: SearchSettings) -> Point:
    return Point(**settings.model_dump(include={field.name for field in fields(Point)}))
