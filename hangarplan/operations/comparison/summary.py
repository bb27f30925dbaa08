"""The figures of a comparison of policies: on each path, and as the means in summary.json."""

from dataclasses import dataclass

from hangarplan.common.summary import Summary
from hangarplan.inputs.case import LoadedCase
from hangarplan.scoring.notes import Notes
from hangarplan.scoring.run import Run
from hangarplan.solvers.daily.paths import Noise
from hangarplan.solvers.daily.policy import Parameters
from robustness.figures import CONFIDENCE

# This is the version of everything in a simulation's folder.
FORMAT_VERSION = 1


@dataclass(frozen=True)
class PathFigures:
    """How one policy fared on one path. The fields are columns of paths.csv, in their order.

    Checks and their FH count from the case's `count_from`. The rest covers the whole horizon.
    """

    heavy_checks: int
    heavy_mean_fh: float | None  # It is None if there was no check.
    extra_slots: int  # of hangars
    a_checks: int
    a_mean_fh: float | None
    a_extra_slots: int
    late_days: int
    seconds_per_day: float  # the processor's time for one day's decision
    total_extra_slots: int  # of both kinds
    a_merged: int
    tolerance_uses: int
    cost: float  # in FH


class PolicyMeans(Summary):
    """One policy's mean over the paths, for each field of `PathFigures`."""

    heavy_checks: float
    heavy_mean_fh: float
    extra_slots: float
    a_checks: float
    a_mean_fh: float
    a_extra_slots: float
    late_days: float
    seconds_per_day: float
    total_extra_slots: float
    a_merged: float
    tolerance_uses: float
    cost: float
    paths: int
    # Each mean has the two ends of its confidence interval here, if it has two values or more.
    intervals: dict[str, list[float] | None]

    def mean_of(self, figure: str) -> float:
        """Return a mean by the name of its field, for a table or chart that goes through them."""
        mean: float = getattr(self, figure)
        return mean


class PairedTest(Summary):
    """Student's t-test on one figure of the policy `first` less `second`, path by path."""

    figure: str
    first: str
    second: str
    difference: float
    interval: list[float] | None
    t: float | None  # It is None, as are both p, if the difference is the same on every path.
    degrees_of_freedom: int
    p: float | None
    p_holm: float | None  # p, adjusted for the number of pairs that were tested

    @property
    def is_significant(self) -> bool:
        """Tell whether the difference is more than chance would explain."""
        return self.p_holm is not None and self.p_holm < 1 - CONFIDENCE


class ComparisonSummary(Summary):
    """The content of a simulation's summary.json."""

    format_version: int = FORMAT_VERSION
    paths: int  # those that every policy finished
    paths_asked: int
    interrupted: bool
    noise: Noise
    seed: int
    parameters: Parameters
    policies: dict[str, PolicyMeans]
    paired_tests: list[PairedTest]
    notes: Notes


@dataclass(frozen=True, eq=False)
class Comparison:
    """The outcome of a simulation inside the product. Users see it as a `Simulation`."""

    loaded: LoadedCase
    plan: Run | None  # the plan that `fixed` and `replan` kept to
    summary: ComparisonSummary
    by_path: dict[int, dict[str, PathFigures]]  # by the path's number, and then by policy

    def values_of(self, policy: str, figure: str) -> list[float]:
        """Return a field of `PathFigures` on each path where the policy has a value for it."""
        values = (getattr(policies[policy], figure) for policies in self.by_path.values())
        return [value for value in values if value is not None]
