"""One job: every policy on one sample path, wherever it runs."""

import time
from collections.abc import Callable
from dataclasses import dataclass

from ga.batches import Line
from hangarplan.common.statistics import Figures
from hangarplan.operations.comparison.settings import PathSettings
from hangarplan.solvers.daily.environment import Played, play
from hangarplan.solvers.daily.paths import nominal_path, sample_path
from hangarplan.solvers.daily.policies import POLICIES
from hangarplan.solvers.daily.policy import Decision, Morning, Policy, Setting
from simulator.arrays import Records
from simulator.problem import Prices

# Long enough for A-checks to come up, and so for a policy to run all of its code.
_WARM_UP_DAYS = 90
_NEWS_SECONDS = 0.2
# The policies whose compiled code this process has loaded.
_warm: set[str] = set()


class _CancelledError(Exception):
    pass


@dataclass(frozen=True, eq=False)
class Trials:
    setting: Setting
    policies: list[str]
    paths: PathSettings
    count_from: int

    def warm_up(self) -> None:
        """Compiling, or loading what is compiled, must not count as time spent deciding."""
        problem, uncertainty = self.setting.problem, self.setting.uncertainty
        for name in self.policies:
            if name not in _warm:
                policy = POLICIES[name](self.setting)
                play(problem, nominal_path(problem, uncertainty), policy, _WARM_UP_DAYS)
                _warm.add(name)

    def __call__(self, index: int, line: Line) -> dict[str, Figures] | None:
        """None if it was cancelled: a path counts only when every policy has met it."""
        self.warm_up()
        problem, paths = self.setting.problem, self.paths
        path = sample_path(problem, self.setting.uncertainty, paths.seed, index, paths.noise)
        found: dict[str, Figures] = {}

        def check_in(day: int) -> None:
            if line.cancelled():
                raise _CancelledError
            line.report((len(found) + day / problem.calendar.horizon) / len(self.policies))

        try:
            for name in self.policies:
                played = play(problem, path, _Watched(POLICIES[name](self.setting), check_in))
                found[name] = figures_of(played, problem.prices, self.count_from)
        except _CancelledError:
            return None
        return found


class _Watched:
    """A slow policy takes a minute over a path, which is too long to keep anyone waiting."""

    def __init__(self, policy: Policy, check_in: Callable[[int], None]) -> None:
        self._policy, self._check_in, self._last = policy, check_in, time.monotonic()

    def decide(self, morning: Morning) -> Decision:
        if time.monotonic() - self._last > _NEWS_SECONDS:
            self._last = time.monotonic()
            self._check_in(morning.day)
        return self._policy.decide(morning)


def figures_of(played: Played, prices: Prices, count_from: int) -> Figures:
    """Checks and their FH count from a day; the rest covers the whole horizon."""
    heavy, light = (each[each["day"] >= count_from] for each in (played.heavy, played.light))
    return {
        "heavy_checks": len(heavy),
        "heavy_mean_fh": _mean_hours(heavy),
        "extra_slots": played.extra_slots,
        "a_checks": len(light),
        "a_mean_fh": _mean_hours(light),
        "a_extra_slots": played.a_extra_slots,
        "late_days": played.late_days,
        "seconds_per_day": played.seconds / played.days,
        "total_extra_slots": played.extra_slots + played.a_extra_slots,
        "a_merged": int(light["merged"].sum()),
        "tolerance_uses": played.tolerance_uses,
        "cost": round(played.cost(prices), 4),
    }


def _mean_hours(checks: Records) -> float | None:
    return round(float(checks["hours"].mean()), 4) if len(checks) else None
