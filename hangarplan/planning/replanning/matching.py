"""Finding the checks of an old plan in the programme as it stands at a new status.

Checks are matched by aircraft and label. Where labels cannot tell which have been done since the
old plan, the date of the aircraft's last check decides.
"""

from collections import defaultdict
from dataclasses import dataclass
from statistics import fmean

import numpy as np

from ga.earlier_dates import EarlierDates
from hangarplan.common.notes import warning
from hangarplan.common.wording import listed
from hangarplan.inputs.limits import NO_LIMIT
from hangarplan.inputs.tails import Tails
from hangarplan.scoring.revision import OldCheck, OldPlan
from hangarplan.solvers.heavy.earlier import EarlierPlan
from simulator.problem import Aircraft, Problem, Usage
from simulator.schedule import ACheck

# A check that starts more than this many intervals after the last one cannot be the next.
_MOST_INTERVALS_TO_NEXT = 1.25


@dataclass(frozen=True)
class Matched:
    """An old plan's checks, sorted by what they are in a new problem."""

    problem: Problem
    # Each aircraft's heavy checks that are still to do are keyed by their place in its programme.
    # A place may lie past the programme's end.
    heavy: list[dict[int, OldCheck]]
    a_checks: list[list[OldCheck]]  # each aircraft's A-checks from the status date on
    done: list[OldCheck]  # the heavy checks that are done or begun
    not_in_fleet: list[OldCheck]  # the coming checks of tails that the input does not have
    notes: list[str]

    @property
    def checks_needed(self) -> list[int]:
        """Return how long each aircraft's programme must be, for its old checks in the horizon."""
        end = self.problem.calendar.end
        return [
            max((j + 1 for j, check in checks.items() if check.start <= end), default=0)
            for checks in self.heavy
        ]

    def earlier(self, change_cost: float = 0.0, frozen_days: int = 0) -> EarlierPlan:
        """Return the old plan as the solvers take it, in days of the new calendar."""
        problem = self.problem
        calendar = problem.calendar
        starts = np.zeros(problem.shape, np.int32)
        known = np.zeros(problem.shape, np.bool_)
        for i, checks in enumerate(self.heavy):
            for j, check in checks.items():
                if j < len(problem.fleet[i].programme):
                    starts[i, j] = calendar.day_of(check.start)
                    known[i, j] = True
        a_check_days = [
            [ACheck(calendar.day_of(check.start), check.check == "B") for check in checks]
            for checks in self.a_checks
        ]
        return EarlierPlan(EarlierDates(starts, known, change_cost, frozen_days), a_check_days)


def match(old: OldPlan, problem: Problem) -> Matched:
    """Give each check of the old plan its aircraft, and each heavy one its place or else "done"."""
    calendar = problem.calendar
    tails = Tails(aircraft.tail for aircraft in problem.fleet)
    by_aircraft: dict[int | None, list[OldCheck]] = defaultdict(list)
    for check in old.checks:
        by_aircraft[tails.find(check.tail)].append(check)
    old_status_day = calendar.day_of(old.status_date) if old.status_date else None

    heavy = []
    a_checks = []
    done = []
    misleading_labels = []
    for i, aircraft in enumerate(problem.fleet):
        own = by_aircraft[i]
        checks = [check for check in own if check.is_heavy]
        starts = [calendar.day_of(check.start) for check in checks]
        by_label = _done_by_label(aircraft, checks)
        if _labels_can_be_trusted(by_label, aircraft, starts, old_status_day):
            count = by_label
        else:
            count = _done_by_dates(aircraft, starts, old_status_day)
        if count != by_label and checks[0].label:
            misleading_labels.append(aircraft.tail)
        heavy.append({j - count: check for j, check in enumerate(checks) if j >= count})
        a_checks.append(
            [each for each in own if not each.is_heavy and each.start >= calendar.begin]
        )
        done += checks[: max(count, 0)]

    not_in_fleet = [check for check in by_aircraft[None] if check.start >= calendar.begin]
    notes = _notes(old, misleading_labels, not_in_fleet)
    return Matched(problem, heavy, a_checks, done, not_in_fleet, notes)


def _notes(old: OldPlan, misleading_labels: list[str], not_in_fleet: list[OldCheck]) -> list[str]:
    notes = []
    if misleading_labels:
        notes.append(
            warning(
                f"The labels of {old.name} do not tell which checks are done for "
                f"{listed(misleading_labels)}, so the dates of their last checks were used. Keep "
                "last_label up to date, a check in progress included: commitments that name a "
                "label go by it."
            )
        )
    if not_in_fleet:
        tails = listed(check.tail for check in not_in_fleet)
        notes.append(warning(f"Not in the input, and so taken to have left the fleet: {tails}."))
    return notes


def _done_by_label(aircraft: Aircraft, checks: list[OldCheck]) -> int:
    """Return how many old checks are done by their labels, or 0 if no label is in the programme.

    A count below zero means that the old plan leaves out so many of the first coming checks.
    """
    labels = [check.label for check in checks]
    for j, coming in enumerate(aircraft.programme):
        if coming.label in labels:
            return labels.index(coming.label) - j
    return 0


def _labels_can_be_trusted(
    done_by_label: int, aircraft: Aircraft, starts: list[int], old_status_day: int | None
) -> bool:
    """Tell whether the labels show how many checks are done.

    A fleet table with no last label numbers its checks afresh at each status. Its labels can then
    say that none is done, or that the old plan leaves some out, when neither is so.
    """
    if done_by_label >= 0:
        return done_by_label > 0
    # An old plan from a later status rightly leaves out the checks before that.
    if old_status_day is not None and old_status_day > 0:
        return True
    return starts[0] > _last_release(aircraft) + _MOST_INTERVALS_TO_NEXT * _interval_days(aircraft)


def _done_by_dates(aircraft: Aircraft, starts: list[int], old_status_day: int | None) -> int:
    """Return how many old checks are done, going by when the aircraft left its last check.

    A check is done if that last one ended nearer to it than to the check before it.
    """
    if old_status_day is not None and old_status_day >= 0:
        return 0
    is_in_check = any(visit.heavy and visit.first_day == 0 for visit in aircraft.visits)
    joins_later = aircraft.in_service and not is_in_check
    if joins_later:
        return 0
    released = _last_release(aircraft)
    interval_days = _interval_days(aircraft)
    # A check that was planned for later may have been done early, but only since that plan.
    had_check_since = is_in_check if old_status_day is None else released > old_status_day
    return sum(
        released > start - interval_days / 2 and (start < 0 or had_check_since) for start in starts
    )


def _last_release(aircraft: Aircraft) -> float:
    """Estimate the day on which the aircraft left its last heavy check."""
    used = aircraft.c_counters.used
    daily_hours = fmean(aircraft.utilisation.hours)
    if used.days or not daily_hours:
        return aircraft.in_service - used.days
    return aircraft.in_service - used.hours / daily_hours


def _interval_days(aircraft: Aircraft) -> float:
    """Estimate the days from one of the aircraft's heavy checks to the next one's due day."""
    flying = aircraft.utilisation
    daily = Usage(days=1.0, hours=fmean(flying.hours), cycles=fmean(flying.cycles))
    days_to_limits = [
        limit / rate
        for limit, rate in zip(aircraft.c_counters.limit, daily, strict=True)
        if rate > 0 and limit < NO_LIMIT
    ]
    return min(days_to_limits, default=NO_LIMIT)
