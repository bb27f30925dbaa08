"""What a policy would do if the fleet flew as forecast, with each check's facts."""

from dataclasses import dataclass, replace

import numpy as np

from hangarplan.common.progress import unwatched
from hangarplan.common.settings import ScoringSettings
from hangarplan.operations.comparison.preparing import Prepared
from hangarplan.scoring.a_checks import with_a_checks
from hangarplan.scoring.heavy import score
from hangarplan.scoring.run import CheckRow, Run
from hangarplan.solvers.daily.environment import Played, play
from hangarplan.solvers.daily.paths import nominal_path
from hangarplan.solvers.daily.policies import POLICIES
from simulator.full import FullSimulator
from simulator.schedule import to_light, to_schedule
from simulator.simulator import Simulator

# Past a due day: far enough to see the checks that a start on that day would run into.
_BEYOND_DAYS = 70


@dataclass(frozen=True, eq=False)
class Forecast:
    run: Run  # the checks of the days that were played
    days: int  # how many those are
    # By tail, whether heavy, and start day: the due day if the aircraft flies its most.
    soonest_due: dict[tuple[str, bool, int], int]

    def advised(self, days: int) -> list[CheckRow]:
        """The checks of the first days; if there are none, those of the first day that has any."""
        day_of, checks = self.run.loaded.problem.calendar.day_of, self.run.checks
        stop = max(days, day_of(checks[0].start) + 1) if checks else 0
        return [check for check in checks if day_of(check.start) < stop]


def forecast(prepared: Prepared, policy: str, days: int) -> Forecast:
    """Plays on until the advised checks have fallen due, to know what waiting would meet."""
    problem, calendar = prepared.setting.problem, prepared.setting.problem.calendar
    path, stop = nominal_path(problem, prepared.setting.uncertainty), days + 2 * _BEYOND_DAYS
    while True:
        found = _explained(prepared, play(problem, path, POLICIES[policy](prepared.setting), stop))
        advised = found.advised(days)
        due = [calendar.day_of(check.due) for check in advised if check.due]
        stop = max(due, default=0) + _BEYOND_DAYS if advised else 3 * stop
        if found.days >= min(stop, calendar.horizon):
            return found


def _explained(prepared: Prepared, played: Played) -> Forecast:
    """By the simulator, so that due days are those that `evaluate` would give."""
    scoring = ScoringSettings(scenarios=0, seed=0)
    run = score(prepared.loaded, played.start_days, scoring, unwatched, [])
    run = with_a_checks(run, played.light_days, unwatched)
    return Forecast(run, played.days, _soonest_due(prepared, played))


def _soonest_due(prepared: Prepared, played: Played) -> dict[tuple[str, bool, int], int]:
    problem, uncertainty = prepared.setting.problem, prepared.setting.uncertainty
    flying, simulator = uncertainty.utilisation, FullSimulator(Simulator(problem))
    most = np.where(flying.std > 0, np.maximum(flying.high, flying.mean), flying.mean)
    busiest = simulator.prepare(replace(uncertainty.nominal(), daily_hours=most[None]))
    schedule, light = to_schedule(problem, played.start_days), to_light(played.light_days)
    walked = simulator.walk(schedule, light, busiest, with_due=True)
    return {
        (problem.fleet[i].tail, heavy, int(starts[i, n])): int(stretches[0, i, n]["due"])
        for heavy, starts, stretches in (
            (True, schedule, walked.heavy),
            (False, light.starts, walked.light),
        )
        for i, n in np.argwhere(starts >= 0).tolist()
    }
