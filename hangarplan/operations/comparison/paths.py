"""A worker's job: every policy on one sample path."""

import time
from collections.abc import Callable
from dataclasses import dataclass

from ga.batches import Channel
from hangarplan.operations.comparison.settings import PathSettings
from hangarplan.operations.comparison.summary import PathFigures
from hangarplan.scoring.figures import rounded
from hangarplan.solvers.daily.environment import Played, play
from hangarplan.solvers.daily.paths import nominal_path, sample_path
from hangarplan.solvers.daily.policies import POLICIES
from hangarplan.solvers.daily.policy import Decision, Morning, Policy, PolicyContext
from simulator.arrays import Records
from simulator.problem import Prices

# This is long enough for A-checks to come up, and so for a policy to run all of its code.
_WARM_UP_DAYS = 90
# A worker reports its progress, and looks for Ctrl-C, this often.
_REPORT_SECONDS = 0.2
# These are the policies whose compiled code this process has loaded.
_warmed_up: set[str] = set()


class _CancelledError(Exception):
    """This ends a path in the middle of a policy's days."""


@dataclass(frozen=True, eq=False)
class PathSimulator:
    """Draws a path by its number, and lets each policy decide on it over the whole horizon."""

    context: PolicyContext
    policies: list[str]
    path_settings: PathSettings
    count_from: int

    def warm_up(self) -> None:
        """Compile or load the policies' code, which must not count as time spent deciding."""
        problem = self.context.problem
        for name in self.policies:
            if name not in _warmed_up:
                policy = POLICIES[name](self.context)
                play(
                    problem, nominal_path(problem, self.context.uncertainty), policy, _WARM_UP_DAYS
                )
                _warmed_up.add(name)

    def __call__(self, number: int, channel: Channel) -> dict[str, PathFigures] | None:
        """Return each policy's figures, or None if cancelled, as only a whole path counts."""
        self.warm_up()
        problem = self.context.problem
        settings = self.path_settings
        path = sample_path(problem, self.context.uncertainty, settings.seed, number, settings.noise)
        figures: dict[str, PathFigures] = {}

        def report(day: int) -> None:
            if channel.cancelled():
                raise _CancelledError
            policies_done = len(figures) + day / problem.calendar.horizon
            channel.report(policies_done / len(self.policies))

        try:
            for name in self.policies:
                policy = _ReportingPolicy(POLICIES[name](self.context), report)
                played = play(problem, path, policy)
                figures[name] = _figures_of(played, problem.prices, self.count_from)
        except _CancelledError:
            return None
        return figures


class _ReportingPolicy:
    """A policy that now and then reports its day, as a slow one takes a minute over a path."""

    def __init__(self, policy: Policy, report: Callable[[int], None]) -> None:
        self._policy = policy
        self._report = report
        self._last_report = time.monotonic()

    def decide(self, morning: Morning) -> Decision:
        if time.monotonic() - self._last_report > _REPORT_SECONDS:
            self._last_report = time.monotonic()
            self._report(morning.day)
        return self._policy.decide(morning)


def _figures_of(played: Played, prices: Prices, count_from: int) -> PathFigures:
    heavy_checks = played.heavy[played.heavy["day"] >= count_from]
    a_checks = played.a_checks[played.a_checks["day"] >= count_from]
    return PathFigures(
        heavy_checks=len(heavy_checks),
        heavy_mean_fh=_mean_hours(heavy_checks),
        extra_slots=played.extra_slots,
        a_checks=len(a_checks),
        a_mean_fh=_mean_hours(a_checks),
        a_extra_slots=played.a_extra_slots,
        late_days=played.late_days,
        seconds_per_day=played.seconds / played.days,
        total_extra_slots=played.extra_slots + played.a_extra_slots,
        a_merged=int(a_checks["merged"].sum()),
        tolerance_uses=played.tolerance_uses,
        cost=rounded(played.cost(prices)),
    )


def _mean_hours(checks: Records) -> float | None:
    return rounded(checks["hours"].mean()) if len(checks) else None
