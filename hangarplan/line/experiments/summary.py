"""The figures of a comparison of policies: on each path, and as the means in summary.json."""

import json
from collections.abc import Sequence
from dataclasses import asdict, dataclass, fields
from statistics import fmean
from typing import Annotated, Literal

import numpy as np
from pydantic import PlainSerializer

from hangarplan.common.statistics import mean_interval
from hangarplan.common.summary import Summary
from hangarplan.line.experiments.experiment import Experiment

# The perfect-information bound is listed among the policies under this name, though no airline
# could follow it.
BOUND = "pir"
# Figures are rounded to this many decimals.
DECIMALS = 4
# This is the version of the layout of summary.json.
_FORMAT_VERSION = 1


def _experiment_as_json(experiment: Experiment) -> object:
    """Return an experiment as it reads back from a file, in which all keys are text."""
    settings = asdict(experiment)
    del settings["notes"]
    return json.loads(json.dumps(settings))


# This is the type of a summary's field that holds an experiment.
StoredExperiment = Annotated[Experiment, PlainSerializer(_experiment_as_json)]


@dataclass(frozen=True)
class PathRow:
    """How one policy fared over all the days of one path."""

    path: int
    policy: str
    aog: float  # It can be a fraction only for the bound.
    expired_percent: float  # The share of the tasks that fell due and were not done.
    cost: float
    bound: float
    outsourced_hours: float
    seconds_per_day: float
    slowest_day_seconds: float
    timed_out_days: int
    days_early: tuple[int, ...]  # How many tasks were done 0, 1, ... days before they were due.

    def cells(self) -> list[object]:
        """Return the values of `PATH_COLUMNS`."""
        return [getattr(self, name) for name in PATH_COLUMNS]


# These are the columns of paths.csv. The days early are only summed up.
PATH_COLUMNS = [field.name for field in fields(PathRow) if field.name != "days_early"]


class PolicyMeans(Summary):
    """One policy's means over the paths. An interval is half of a 95% confidence interval."""

    aog: float
    expired_percent: float
    cost: float
    bound: float | None
    outsourced_hours: float
    seconds_per_day: float
    slowest_day_seconds: float
    timed_out_days: float
    gap_percent: float | None  # It is None if there is no bound above zero.
    gap_interval: float | None
    cost_interval: float | None
    days_early: list[float]  # The shares of the tasks done, by the days before they were due.


class SimulationSummary(Summary):
    """The content of summary.json for `line simulate`."""

    format_version: int = _FORMAT_VERSION
    kind: Literal["line-simulation"] = "line-simulation"
    paths: int
    paths_asked: int
    interrupted: bool
    seed: int
    time_limit: float
    experiment: StoredExperiment
    bound: float | None
    policies: dict[str, PolicyMeans]
    notes: list[str]

    @property
    def real_policies(self) -> dict[str, PolicyMeans]:
        """Return the means of the policies other than the bound."""
        return {name: means for name, means in self.policies.items() if name != BOUND}


def policy_means(rows: Sequence[PathRow]) -> PolicyMeans:
    """Return the means of one policy's rows.

    The gap is that between the mean cost and the mean bound, as one path's bound can be zero.
    """
    cost = _mean([row.cost for row in rows])
    bound = _mean([row.bound for row in rows])
    gap_percent = None
    gap_interval = None
    if bound > 0:
        gap_percent = round(100 * (cost / bound - 1), DECIMALS)
        # The delta method gives the interval of a ratio of means.
        residuals = [100 * (row.cost - cost / bound * row.bound) / bound for row in rows]
        gap_interval = _rounded_half_interval(residuals)
    done_early = np.sum([row.days_early for row in rows], axis=0)
    return PolicyMeans(
        aog=_mean([row.aog for row in rows]),
        expired_percent=_mean([row.expired_percent for row in rows]),
        cost=cost,
        bound=bound,
        outsourced_hours=_mean([row.outsourced_hours for row in rows]),
        seconds_per_day=_mean([row.seconds_per_day for row in rows]),
        slowest_day_seconds=_mean([row.slowest_day_seconds for row in rows]),
        timed_out_days=_mean([row.timed_out_days for row in rows]),
        gap_percent=gap_percent,
        gap_interval=gap_interval,
        cost_interval=_rounded_half_interval([row.cost for row in rows]),
        days_early=np.round(done_early / max(done_early.sum(), 1), DECIMALS).tolist(),
    )


def half_interval(values: list[float]) -> float | None:
    """Return half the width of the 95% interval of a mean, or None for fewer than two values."""
    ends = mean_interval(values)
    return None if ends is None else (ends[1] - ends[0]) / 2


def _rounded_half_interval(values: list[float]) -> float | None:
    half = half_interval(values)
    return None if half is None else round(half, DECIMALS)


def _mean(values: Sequence[float]) -> float:
    return round(fmean(values), DECIMALS)
