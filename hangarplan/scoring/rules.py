"""Which broken rules still leave a schedule with figures, and the rule on phase-outs."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from hangarplan.scoring.summary import Unlisted
from simulator.problem import Problem
from simulator.rules import broken_rules
from simulator.schedule import ACheck, ACheckDays, StartDays

# Each further A-check puts a phase-out at a limit off by a day, so plans list A-checks for this
# many days more, and those break no rule.
_PHASE_OUT_MARGIN_DAYS = 2


def rules_that_prevent_scoring(problem: Problem, start_days: StartDays) -> list[str]:
    """List the broken rules under which the simulator, which checks no index, must not run.

    It can follow a start inside the start gap, and one on a non-working day: the aircraft stops
    flying on that day, and the work begins on the next working day.
    """
    calendar = problem.calendar
    always_working = replace(calendar, working=np.ones_like(calendar.working))
    relaxed = replace(problem, calendar=always_working, start_gap=0, previous_start=None)
    twice_on_one_day = [
        f"{aircraft.tail} has two heavy checks on one day"
        for aircraft, days in zip(problem.fleet, start_days, strict=True)
        if len(set(days)) < len(days)
    ]
    return broken_rules(relaxed, start_days) + twice_on_one_day


def a_checks_after_phase_out(
    problem: Problem, a_check_days: ACheckDays, phase_outs: Iterable[Unlisted]
) -> list[str]:
    """List each aircraft that has an A-check after its phase-out, with the first such check."""
    kept = until_phase_out(problem, a_check_days, phase_outs)
    return [
        f"{aircraft.tail} has an A-check on {problem.calendar.date_of(checks[len(before)].day)}, "
        "after it has left the fleet"
        for aircraft, checks, before in zip(problem.fleet, a_check_days, kept, strict=True)
        if len(before) < len(checks)
    ]


def until_phase_out(
    problem: Problem, a_check_days: ACheckDays, phase_outs: Iterable[Unlisted]
) -> list[list[ACheck]]:
    """Return the A-checks without those that come after their aircraft's phase-out.

    A phase-out at a limit moves by a few days with the A dates. So `phase_outs` may have an
    aircraft twice, with its listed A-checks and with each on its due day, and the later day counts.
    """
    calendar = problem.calendar
    in_order = sorted(phase_outs, key=lambda each: each.due)
    ends = {each.tail: calendar.day_of(each.due) + _PHASE_OUT_MARGIN_DAYS for each in in_order}
    return [
        [check for check in checks if check.day < ends.get(aircraft.tail, calendar.horizon)]
        for aircraft, checks in zip(problem.fleet, a_check_days, strict=True)
    ]
