"""Which of today's coming checks each check of an earlier plan is."""

from collections import defaultdict
from dataclasses import dataclass
from statistics import fmean

import numpy as np

from hangarplan.common.wording import listed
from hangarplan.inputs.limits import NO_LIMIT
from hangarplan.inputs.tails import Tails
from hangarplan.scoring.revision import OldCheck, OldPlan
from hangarplan.solvers.heavy.earlier import Earlier
from simulator.problem import Aircraft, Problem, Usage
from simulator.schedule import LightCheck


@dataclass(frozen=True)
class Matched:
    """Lists are by aircraft, and hold what is still to come."""

    problem: Problem
    heavy: list[dict[int, OldCheck]]  # by place in the programme, which they may run past
    light: list[list[OldCheck]]
    done: list[OldCheck]
    strangers: list[OldCheck]  # of tails that are no longer in the input
    notes: list[str]

    @property
    def counts(self) -> list[int]:
        """How long a programme each aircraft needs, for its checks within the horizon."""
        end = self.problem.calendar.end
        return [max((j + 1 for j in own if own[j].start <= end), default=0) for own in self.heavy]

    def earlier(self, change_cost: float = 0.0, frozen_days: int = 0) -> Earlier:
        problem, day_of = self.problem, self.problem.calendar.day_of
        starts, known = np.zeros(problem.shape, np.int32), np.zeros(problem.shape, np.bool_)
        for i, own in enumerate(self.heavy):
            for j in own.keys() & range(len(problem.fleet[i].programme)):
                starts[i, j], known[i, j] = day_of(own[j].start), True
        light_days = [
            [LightCheck(day_of(check.start), check.check == "B") for check in own]
            for own in self.light
        ]
        return Earlier(starts, known, light_days, change_cost, frozen_days)


def match(old: OldPlan, problem: Problem) -> Matched:
    tails, begin = Tails(aircraft.tail for aircraft in problem.fleet), problem.calendar.begin
    own: dict[int | None, list[OldCheck]] = defaultdict(list)
    for check in old.checks:
        own[tails.find(check.tail)].append(check)
    since = problem.calendar.day_of(old.status_date) if old.status_date else None
    heavy, light, done, by_dates = [], [], [], []
    for i, aircraft in enumerate(problem.fleet):
        checks = [check for check in own[i] if check.is_heavy]
        starts = [problem.calendar.day_of(check.start) for check in checks]
        count = by_label = _done_by_label(aircraft, checks)
        # A table that gives no last label starts its labels afresh at each status.
        if not count or (count < 0 and not _skips_a_check(aircraft, starts[0], since)):
            count = _done_by_dates(aircraft, starts, since)
            by_dates += [aircraft.tail] * bool(count != (by_label or 0) and checks[0].label)
        heavy.append({j - count: check for j, check in enumerate(checks) if j >= count})
        light.append([check for check in own[i] if not check.is_heavy and check.start >= begin])
        done += checks[: max(count, 0)]

    notes, strangers = [], [check for check in own[None] if check.start >= begin]
    if by_dates:
        notes.append(
            f"The labels of {old.name} do not tell which checks are done for {listed(by_dates)}, "
            "so the dates of their last checks were used. Keep last_label up to date, a check in "
            "progress included: commitments that name a label go by it."
        )
    if gone := [check.tail for check in strangers]:
        notes.append(f"Not in the input, and so taken to have left the fleet: {listed(gone)}.")
    return Matched(problem, heavy, light, done, strangers, notes)


def _done_by_label(aircraft: Aircraft, checks: list[OldCheck]) -> int | None:
    """Below zero, the earlier plan leaves out the first coming checks."""
    labels = [check.label for check in checks]
    for j, coming in enumerate(aircraft.programme):
        if coming.label in labels:
            return labels.index(coming.label) - j
    return None


def _last_release(aircraft: Aircraft) -> tuple[float, float]:
    """About which day it left its last check, and about how many days an interval lasts."""
    flying, interval = aircraft.utilisation, aircraft.c_interval
    daily = Usage(1.0, fmean(flying.hours), fmean(flying.cycles))
    units = [k for k in range(3) if daily[k] > 0 and interval.limit[k] < NO_LIMIT]
    length = min((interval.limit[k] / daily[k] for k in units), default=NO_LIMIT)
    age = interval.used.days or (interval.used.hours / daily.hours if daily.hours else 0.0)
    return aircraft.in_service - age, length


def _skips_a_check(aircraft: Aircraft, first_start: int, since: int | None) -> bool:
    """Whether the earlier plan's first check is too far off to be the next one."""
    released, length = _last_release(aircraft)
    return (since or 0) > 0 or first_start > released + 1.25 * length


def _done_by_dates(aircraft: Aircraft, starts: list[int], since: int | None) -> int:
    """A check is done if the aircraft's last one ended nearer to it than to the one before."""
    if since is not None and since >= 0:
        return 0
    released, length = _last_release(aircraft)
    in_check = any(visit.heavy and visit.first_day == 0 for visit in aircraft.visits)
    if aircraft.in_service and not in_check:
        return 0
    # One that was planned for later may have been done early, but only since that plan was made.
    recent = in_check if since is None else released > since
    return sum(released > start - length / 2 and (start < 0 or recent) for start in starts)
