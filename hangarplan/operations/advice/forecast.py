"""What a policy would do if the fleet flew as forecast, with each check's facts."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from hangarplan.common.progress import unwatched
from hangarplan.operations.policy_inputs import NOMINAL_ONLY, PolicyInputs
from hangarplan.scoring.a_checks import with_a_checks
from hangarplan.scoring.heavy import score
from hangarplan.scoring.run import CheckRow, Run
from hangarplan.solvers.daily.environment import Played, play
from hangarplan.solvers.daily.paths import nominal_path
from hangarplan.solvers.daily.policies import POLICIES
from hangarplan.solvers.daily.policy import PolicyContext
from simulator.calendar import Calendar
from simulator.full_model import FullSimulator
from simulator.problem import Problem
from simulator.schedule import NO_CHECK, to_a_check_schedule, to_schedule
from simulator.simulator import Simulator

# The forecast goes this far past a due day, to see the checks that a start on it would run into.
_DAYS_PAST_DUE = 70
# While no check at all has started, each forecast is this many times as long as the one before.
_GROWTH = 3


class _CheckKey(NamedTuple):
    """What tells a check from all others."""

    tail: str
    is_heavy: bool
    start_day: int


@dataclass(frozen=True, eq=False)
class Forecast:
    """The checks that a policy starts in the first days of the horizon, on the forecast flying."""

    policy: str
    plan: Run | None  # the plan that the policy keeps to, if any
    run: Run  # the checks that it starts, scored as a schedule
    days: int  # the number of days that were simulated
    earliest_due_days: dict[_CheckKey, int]

    @property
    def problem(self) -> Problem:
        """Return the fleet and its calendar."""
        return self.run.loaded.problem

    @property
    def calendar(self) -> Calendar:
        """Return the calendar, whose day 0 is the status date."""
        return self.problem.calendar

    def advised_checks(self, days: int) -> list[CheckRow]:
        """Return the checks of the first days, or if they have none, of the first day with any."""
        checks = self.run.checks
        if not checks:
            return []
        stop = max(days, self.calendar.day_of(checks[0].start) + 1)
        return [check for check in checks if self.calendar.day_of(check.start) < stop]

    def earliest_due_day(self, check: CheckRow) -> int:
        """Return the day on which the check falls due if its aircraft flies its most."""
        key = _CheckKey(check.tail, check.is_heavy, self.calendar.day_of(check.start))
        return self.earliest_due_days[key]


def make_forecast(inputs: PolicyInputs, policy: str, days: int) -> Forecast:
    """Simulate until the advised checks have fallen due, to know what waiting would meet."""
    context = inputs.context
    calendar = context.problem.calendar
    path = nominal_path(context.problem, context.uncertainty)
    stop = days + 2 * _DAYS_PAST_DUE
    while True:
        played = play(context.problem, path, POLICIES[policy](context), stop)
        forecast = _forecast_of(inputs, policy, played)
        if advised := forecast.advised_checks(days):
            due_days = [calendar.day_of(check.due) for check in advised if check.due]
            stop = max(due_days, default=0) + _DAYS_PAST_DUE
        else:
            stop *= _GROWTH
        if forecast.days >= min(stop, calendar.horizon):
            return forecast


def _forecast_of(inputs: PolicyInputs, policy: str, played: Played) -> Forecast:
    """Score the policy's checks as a schedule, so that due days are those that `evaluate` gives."""
    run = score(inputs.loaded, played.start_days, NOMINAL_ONLY, unwatched, notes=[])
    return Forecast(
        policy=policy,
        plan=inputs.plan,
        run=with_a_checks(run, played.a_check_days, unwatched),
        days=played.days,
        earliest_due_days=_earliest_due_days(inputs.context, played),
    )


def _earliest_due_days(context: PolicyContext, played: Played) -> dict[_CheckKey, int]:
    """Return each check's due day in the scenario in which every aircraft flies its most."""
    problem = context.problem
    flying = context.uncertainty.utilisation
    most_hours = np.where(flying.std > 0, np.maximum(flying.high, flying.mean), flying.mean)
    busiest = replace(context.uncertainty.nominal(), daily_hours=most_hours[None])
    schedule = to_schedule(problem, played.start_days)
    a_checks = to_a_check_schedule(played.a_check_days)
    simulator = FullSimulator(Simulator(problem))
    walked = simulator.walk(schedule, a_checks, simulator.prepare(busiest), with_due=True)

    due_days = {}
    for is_heavy, starts, intervals in (
        (True, schedule, walked.heavy[0]),
        (False, a_checks.starts, walked.a_checks[0]),
    ):
        for aircraft, check in np.argwhere(starts != NO_CHECK).tolist():
            key = _CheckKey(problem.fleet[aircraft].tail, is_heavy, int(starts[aircraft, check]))
            due_days[key] = int(intervals[aircraft, check]["due"])
    return due_days
