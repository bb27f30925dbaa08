"""Whether a plan has the reliability that was asked for, and if not, what stands in the way."""

from collections import defaultdict
from dataclasses import replace
from datetime import date, timedelta

import numpy as np

from hangarplan.scoring.figures import rounded
from hangarplan.scoring.heavy import fresh_outcomes
from hangarplan.scoring.run import Run
from hangarplan.scoring.summary import LateCheck, Reliability, Sampled, SlotsToBuy
from robustness.figures import events
from simulator.arrays import Ints
from simulator.booking import Bookings
from simulator.problem import Problem
from simulator.rules import check_ends
from simulator.schedule import Schedule, in_start_order
from simulator.tables import build_tables


def meets(sampled: Sampled, target: float) -> bool:
    """Tell whether a plan meets its target. A shortfall within sampling error cannot be shown."""
    _, highest = sampled.robustness.intervals["p_clean"]
    return highest >= target


def with_target(run: Run, target: float, overrun_chance: float, threads: int) -> Run:
    """Add to a run's summary how it stands against a target, judged by its fresh scenarios alone.

    Slots to buy are counted for the lengths that checks exceed with at most `overrun_chance`.
    """
    sampled = run.summary.sampled
    if sampled is None:
        return run.with_summary(reliability=Reliability(target=target, met=None))
    if meets(sampled, target):
        return run.with_summary(reliability=Reliability(target=target, met=True))

    problem = run.loaded.problem
    uncertainty = run.loaded.uncertainty
    schedule, _ = run.tables()
    booked = uncertainty.durations.exceeded_at_most(overrun_chance)
    hangars, weeks = _slots_to_buy(problem, schedule, booked)
    p_clean_with_slots = None
    if weeks:
        roomier = replace(problem, calendar=replace(problem.calendar, hangars=hangars))
        outcomes = fresh_outcomes(roomier, uncertainty, schedule, run.scoring, threads)
        p_clean_with_slots = rounded(events(outcomes)["p_clean"].mean())
    reliability = Reliability(
        target=target,
        met=False,
        late=_too_often_late(run, sampled, target),
        slots_to_buy=weeks,
        p_clean_with_slots=p_clean_with_slots,
    )
    return run.with_summary(reliability=reliability)


def _too_often_late(run: Run, sampled: Sampled, target: float) -> list[LateCheck]:
    """Return the checks most often late: as many as it takes for the rest to be within target."""
    if sampled.random.p_on_time >= target:
        return []
    risks = sorted(sampled.robustness.risks, key=lambda risk: -risk.p_late)
    due: dict[tuple[str, str | None], date | None] = {
        (check.tail, check.label): check.due for check in run.heavy_checks
    }
    due |= {(check.tail, check.label): check.due for check in run.summary.missing_checks}
    risk_left = sum(risk.p_late for risk in risks)
    late = []
    for risk in risks:
        if risk_left <= 1 - target:
            break
        risk_left -= risk.p_late
        start = risk.start or run.loaded.end
        late.append(
            LateCheck(
                week=_monday(min(due.get((risk.tail, risk.label)) or start, start)),
                tail=risk.tail,
                label=risk.label,
                start=risk.start,
                p_late=risk.p_late,
                late_days=risk.late_days,
            )
        )
    return late


def _slots_to_buy(
    problem: Problem, schedule: Schedule, booked: Ints
) -> tuple[Ints, list[SlotsToBuy]]:
    """Return the capacity that holds every check at its booked length, and what that adds."""
    calendar = problem.calendar
    ends = check_ends(problem, schedule, booked)
    tables, _ = build_tables(problem)
    bookings = Bookings(tables)
    bought = np.zeros(len(calendar), np.int64)
    # This holds the tails that find no hangar, by week and day.
    short: dict[date, dict[date, list[str]]] = defaultdict(lambda: defaultdict(list))
    for i, j in in_start_order(schedule):
        days = np.arange(schedule[i, j], ends[i, j] + 1)
        days = days[calendar.working[days]]
        days = days[bookings.extra_slots(i, j, days, 1) > 0]
        bookings.add(i, j, schedule[i, j], booked[i, j])
        bought[days] += 1
        for when in map(calendar.date_of, days):
            short[_monday(when)][when].append(problem.fleet[i].tail)
    weeks = [
        SlotsToBuy(
            week=week,
            slots=sum(map(len, by_day.values())),
            days={when: len(by_day[when]) for when in sorted(by_day)},
            tails=list(dict.fromkeys(tail for tails in by_day.values() for tail in tails)),
        )
        for week, by_day in sorted(short.items())
    ]
    granted = np.maximum(calendar.hangars, problem.hangars_held())
    return np.where(bought, granted + bought, calendar.hangars), weeks


def _monday(day: date) -> date:
    return day - timedelta(days=day.weekday())
