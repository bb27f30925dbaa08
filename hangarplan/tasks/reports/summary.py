"""The content of an allocation's summary.json."""

import math
from typing import Any

import numpy as np

from hangarplan.reports.columns import DECIMALS
from hangarplan.tasks.reports.labour import CREWS, idle_notes
from hangarplan.tasks.reports.outcome import Outcome
from hangarplan.tasks.reports.overdue import past_a_limit
from hangarplan.tasks.task_list import Crew, Kind

# Of everything in an allocation's folder.
FORMAT_VERSION = 1
FORECAST = (
    "Due dates are at the forecast's mean flying. A margin comes from an event such as "
    '--event "fleet flies +2%", given to plan as well.'
)


def summarise(outcome: Outcome) -> dict[str, Any]:
    allocated, schedule = outcome.allocated, outcome.schedule
    # Neither is rounded, so the gap is no less than it is.
    cost, bound = allocated.cost, min(max(float(allocated.lower_bound), 0.0), allocated.cost)
    return {
        "format_version": FORMAT_VERSION,
        "occurrences": len(allocated.occurrences),
        "overdue": int(allocated.missed.count.sum()),
        "extra_hours": round(float(allocated.extra.sum()), 6),
        "cost": cost,
        "lower_bound": bound,
        "gap": (cost - bound) / cost if cost > 0 else 0.0,
        "interval_cost": math.fsum(allocated.occurrences.cost.tolist()),
        "extra_cost": float(allocated.extra_cost),
        "heuristic_cost": float(allocated.heuristic_cost),
        "method": outcome.settings.method,
        "status": allocated.status,
        "interrupted": allocated.status == "interrupted",
        "hours": round(float(allocated.load.sum()), DECIMALS),
        "third_party_hours": _third_party_hours(outcome),
        "packages": _packages(outcome),
        "past_limit": int(past_a_limit(outcome.tasks.packages).sum()),
        "labour": _labour(outcome),
        "schedule": {
            "lists_a_checks": schedule.lists_a_checks,
            "late_days": round(schedule.summary.nominal.late_days),
            "late_tails": schedule.late_tails,
            "breaches": schedule.summary.breaches,
        },
        "shifts": outcome.shifts.summary,
        "notes": [
            *dict.fromkeys([*schedule.summary.notes, *outcome.tasks.notes]),
            *idle_notes(outcome.shortages),
            *outcome.shifts.notes,
            FORECAST,
        ],
    }


def _packages(outcome: Outcome) -> dict[str, int]:
    """The last four add up to the first. One that is ever missed counts as missed."""
    allocated, packages = outcome.allocated, outcome.tasks.packages
    return {
        "total": len(packages),
        "allocated": len(np.setdiff1d(allocated.occurrences.package, allocated.missed.package)),
        "missed": len(np.unique(allocated.missed.package)),
        "line_maintenance": int((packages.kind == Kind.LINE).sum()),
        "not_due": len(outcome.not_due["item"]),
    }


def _third_party_hours(outcome: Outcome) -> float:
    away = [n for n, segment in enumerate(outcome.timetable.segments) if segment.third_party]
    return round(float(outcome.allocated.load[away].sum()), DECIMALS)


def _labour(outcome: Outcome) -> list[dict[str, Any]]:
    weeks = outcome.weeks
    totals = {"hours": weeks.load, "capacity": weeks.capacity, "extra_hours": weeks.extra}
    return [
        {"crew": CREWS[crew], "skill": skill}
        | {name: round(float(each[crew, :, n].sum()), DECIMALS) for name, each in totals.items()}
        for crew in Crew
        for n, skill in enumerate(outcome.tasks.workforce.skills)
        if weeks.load[crew, :, n].any()
    ]
