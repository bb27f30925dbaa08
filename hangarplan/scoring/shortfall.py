"""Whether a plan has the reliability that was asked for, and if not, what stands in the way."""

from collections import defaultdict
from dataclasses import replace
from datetime import date, timedelta
from typing import Any

import numpy as np

from hangarplan.scoring.run import Run, Summary
from robustness.figures import events
from robustness.monte_carlo import heavy_model, simulate
from scenarios.streams import Stream
from simulator.arrays import Ints
from simulator.booking import Bookings
from simulator.problem import Problem
from simulator.rules import check_ends
from simulator.schedule import Schedule, in_start_order
from simulator.tables import build_tables


def against_target(
    run: Run, schedule: Schedule, target: float, booked: Ints, threads: int
) -> Summary:
    """Judged by the final score alone: with none, `met` is None."""
    if "random" not in run.summary:
        return {"target": target, "met": None}
    # A shortfall within sampling error is none that can be shown.
    if run.summary["robustness"]["intervals"]["p_clean"][1] >= target:
        return {"target": target, "met": True}

    problem, scoring = run.loaded.problem, run.scoring
    hangars, weeks = _slots_to_buy(problem, schedule, booked)
    found = {"target": target, "met": False, "late": _late(run, target), "slots_to_buy": weeks}
    if not weeks:
        return found
    simulator = heavy_model(replace(problem, calendar=replace(problem.calendar, hangars=hangars)))
    batches = run.loaded.uncertainty.batches(scoring.scenarios, scoring.seed, Stream.SCORING)
    clean = events(simulate(simulator, schedule, batches, threads))["p_clean"]
    return found | {"p_clean_with_slots": round(float(clean.mean()), 4)}


def _late(run: Run, target: float) -> list[dict[str, Any]]:
    """The checks most often late: as many as it takes for the rest to be within the target."""
    if run.summary["random"]["p_on_time"] >= target:
        return []
    risks = sorted(run.summary["robustness"]["risks"], key=lambda risk: -risk["p_late"])
    due = {(check.tail, check.label): check.due for check in run.checks}
    for each in run.summary["missing_checks"]:
        due[each["tail"], each["label"]] = date.fromisoformat(each["due"])
    rest, at_fault, end = sum(risk["p_late"] for risk in risks), [], run.loaded.problem.calendar.end
    for risk in risks:
        if rest <= 1 - target:
            break
        rest -= risk["p_late"]
        start = date.fromisoformat(risk["start"]) if risk["start"] else end
        week = _monday(min(due.get((risk["tail"], risk["label"])) or start, start))
        keys = "tail", "label", "start", "p_late", "late_days"
        at_fault.append({"week": week} | {key: risk[key] for key in keys})
    return at_fault


def _slots_to_buy(
    problem: Problem, schedule: Schedule, booked: Ints
) -> tuple[Ints, list[dict[str, Any]]]:
    """The capacity that holds every check at its booked length, and what that adds, by week."""
    calendar, ends = problem.calendar, check_ends(problem, schedule, booked)
    bookings, bought = Bookings(build_tables(problem)[0]), np.zeros(len(calendar), np.int64)
    short: dict[str, dict[int, list[str]]] = defaultdict(lambda: defaultdict(list))
    for i, j in in_start_order(schedule):
        days = np.arange(schedule[i, j], ends[i, j] + 1)
        days = days[calendar.working[days]]
        days = days[bookings.extra_slots(i, j, days, 1) > 0]
        bookings.add(i, j, schedule[i, j], booked[i, j])
        bought[days] += 1
        for day in days:
            short[_monday(calendar.date_of(day))][day].append(problem.fleet[i].tail)
    weeks = [
        {
            "week": week,
            "slots": sum(map(len, days.values())),
            "days": {calendar.date_of(day).isoformat(): len(days[day]) for day in sorted(days)},
            "tails": list(dict.fromkeys(tail for tails in days.values() for tail in tails)),
        }
        for week, days in sorted(short.items())
    ]
    granted = np.maximum(calendar.hangars, problem.hangars_held())
    return np.where(bought, granted + bought, calendar.hangars), weeks


def _monday(day: date) -> str:
    return (day - timedelta(days=day.weekday())).isoformat()
