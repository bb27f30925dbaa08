"""The typed summary of an allocation, which becomes its summary.json.

docs/tasks.md describes each key.
"""

import math
from typing import Any

import numpy as np
from pydantic import model_validator

from hangarplan.common.summary import Summary
from hangarplan.reports.columns import DECIMALS
from hangarplan.scoring.notes import Notes, notes_with_ranks, stored_ranks
from hangarplan.tasks.allocation.result import Status
from hangarplan.tasks.reports.labour import CREW_NAMES, EXTRA_HOURS_DECIMALS, idle_hours_notes
from hangarplan.tasks.reports.outcome import Outcome
from hangarplan.tasks.reports.overdue import is_past_a_limit
from hangarplan.tasks.shifts.plan import ShiftSummary
from hangarplan.tasks.task_list import Crew, Kind
from simulator.arrays import Floats

# This is the version of summary.json alone. allocation.json has that of the folder.
_FORMAT_VERSION = 1
_FORECAST_NOTE = (
    "Due dates are at the forecast's mean flying. A margin comes from an event such as "
    '--event "fleet flies +2%", given to plan as well.'
)


class PackageCounts(Summary):
    """What became of the tasks. The last four counts add up to the first."""

    total: int
    allocated: int
    missed: int  # the tasks that are missed once or more
    line_maintenance: int
    not_due: int


class SkillLabour(Summary):
    """The hours of one skill in one crew, over the days that have a check in work."""

    crew: str
    skill: str
    hours: float
    capacity: float
    extra_hours: float


class ScheduleFaults(Summary):
    """What is wrong with the schedule of checks that the tasks were allocated to."""

    lists_a_checks: bool
    late_days: int
    late_tails: list[str]
    breaches: list[str]  # the commitments that it does not keep


class AllocationSummary(Summary):
    """The figures of an allocation. Costs are in the unit of the skills' rates."""

    format_version: int = _FORMAT_VERSION
    occurrences: int  # the occurrences that have a check in time
    overdue: int  # the occurrences that have none
    extra_hours: float
    # The cost and the bound are not rounded, so that the gap is shown no smaller than it is.
    cost: float
    lower_bound: float
    gap: float
    interval_cost: float
    extra_cost: float
    heuristic_cost: float
    method: str
    status: Status
    interrupted: bool
    hours: float
    third_party_hours: float
    packages: PackageCounts
    past_limit: int  # the tasks that are past a limit on the status date
    labour: list[SkillLabour]
    schedule: ScheduleFaults
    shifts: ShiftSummary
    notes: Notes

    @model_validator(mode="before")
    @classmethod
    def _with_stored_ranks(cls, content: Any) -> Any:
        """Give the notes of a stored summary their ranks again."""
        if isinstance(content, dict) and isinstance(content.get("notes"), list):
            return content | {"notes": notes_with_ranks(content)}
        return content

    def as_dict(self) -> dict[str, Any]:
        """Return the content of summary.json, which lists the notes of some ranks again."""
        return super().as_dict() | stored_ranks(self.notes)


def summarise(outcome: Outcome) -> AllocationSummary:
    """Add up an allocation, and gather the notes of all its stages."""
    allocated = outcome.allocated
    run = outcome.schedule
    cost = allocated.cost
    at_third_party = np.flatnonzero([each.third_party for each in outcome.timetable.segments])
    return AllocationSummary(
        occurrences=len(allocated.occurrences),
        overdue=int(allocated.missed.count.sum()),
        extra_hours=round(float(allocated.extra.sum()), EXTRA_HOURS_DECIMALS),
        cost=cost,
        lower_bound=allocated.lower_bound,
        gap=(cost - allocated.lower_bound) / cost if cost > 0 else 0.0,
        interval_cost=math.fsum(allocated.occurrences.cost.tolist()),
        extra_cost=allocated.extra_cost,
        heuristic_cost=allocated.heuristic_cost,
        method=outcome.settings.method,
        status=allocated.status,
        interrupted=allocated.status == "interrupted",
        hours=_total(allocated.load),
        third_party_hours=_total(allocated.load[at_third_party]),
        packages=_package_counts(outcome),
        past_limit=int(is_past_a_limit(outcome.tasks.packages).sum()),
        labour=_labour(outcome),
        schedule=ScheduleFaults(
            lists_a_checks=run.lists_a_checks,
            late_days=round(run.summary.nominal.late_days),
            late_tails=run.late_tails,
            breaches=run.summary.breaches,
        ),
        shifts=outcome.shifts.summary,
        notes=[
            *dict.fromkeys([*run.summary.notes, *outcome.tasks.notes]),
            *idle_hours_notes(outcome.shortages),
            *outcome.shifts.notes,
            _FORECAST_NOTE,
        ],
    )


def _package_counts(outcome: Outcome) -> PackageCounts:
    allocated = outcome.allocated
    packages = outcome.tasks.packages
    return PackageCounts(
        total=len(packages),
        allocated=len(np.setdiff1d(allocated.occurrences.package, allocated.missed.package)),
        missed=len(np.unique(allocated.missed.package)),
        line_maintenance=int((packages.kind == Kind.LINE).sum()),
        not_due=len(outcome.not_due["item"]),
    )


def _labour(outcome: Outcome) -> list[SkillLabour]:
    weekly = outcome.weekly_labour
    return [
        SkillLabour(
            crew=CREW_NAMES[crew],
            skill=name,
            hours=_total(weekly.load[crew, :, skill]),
            capacity=_total(weekly.capacity[crew, :, skill]),
            extra_hours=_total(weekly.extra[crew, :, skill]),
        )
        for crew in Crew
        for skill, name in enumerate(outcome.tasks.workforce.skills)
        if weekly.load[crew, :, skill].any()
    ]


def _total(hours: Floats) -> float:
    return round(float(hours.sum()), DECIMALS)
