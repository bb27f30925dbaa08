"""The content of a night's summary.json."""

import math
from datetime import date
from typing import Any, Literal

from hangarplan.common.summary import Summary
from hangarplan.line.problem.decision import SolveStatus
from hangarplan.line.reports.labour import LabourProfile
from hangarplan.line.reports.planned_night import PlannedNight, TaskStatus
from hangarplan.reports.columns import DECIMALS
from hangarplan.scoring.notes import Notes, stored_ranks

# This is the version of the file's layout.
_FORMAT_VERSION = 1


class NightCost(Summary):
    """The cost of a night, and its two parts."""

    total: float
    outsourcing: float
    grounding: float


class LabourUse(Summary):
    """The hours of one skill over the whole night."""

    used: float
    rostered: float


class PlaceUse(Summary):
    """How many aircraft the base takes tonight, and how many it could."""

    used: int
    available: int


class NightSummary(Summary):
    """A planned night in figures. docs/line-results.md explains each key."""

    format_version: int = _FORMAT_VERSION
    kind: Literal["line-plan"] = "line-plan"
    tomorrow: date
    base: str
    policy: str
    status: SolveStatus
    objective: float | None
    bound: float | None
    seconds: float
    time_limit: float | None
    aircraft: int
    lines: int
    aog: int
    grounded: list[str]
    cancelled: list[str]
    tasks: dict[TaskStatus, int]
    hours: dict[TaskStatus, float]
    cost: NightCost
    labour: dict[str, LabourUse]  # An entry for each skill.
    places: PlaceUse
    checked: bool
    notes: Notes

    def as_dict(self) -> dict[str, Any]:
        """Return the content of summary.json, which lists the notes of some ranks again."""
        return super().as_dict() | stored_ranks(self.notes)


def night_summary(planned: PlannedNight) -> NightSummary:
    """Return the figures of a planned night."""
    night = planned.night
    outcome = planned.outcome
    tasks_by_status = planned.tasks_by_status()
    return NightSummary(
        tomorrow=planned.tomorrow,
        base=planned.given.base,
        policy=planned.policy,
        status=planned.solution.status,
        objective=_finite(planned.solution.objective),
        bound=_finite(planned.solution.bound),
        seconds=round(planned.seconds, 3),
        time_limit=_finite(planned.time_limit),
        aircraft=len(night.aircraft),
        lines=planned.count_tomorrows_lines(),
        aog=outcome.aog,
        grounded=planned.grounded_tails(),
        cancelled=planned.cancelled_line_names(),
        tasks={status: len(tasks) for status, tasks in tasks_by_status.items()},
        hours={
            status: round(math.fsum(sum(night.tasks[k].hours) for k in tasks), DECIMALS)
            for status, tasks in tasks_by_status.items()
        },
        cost=NightCost(
            total=outcome.cost,
            outsourcing=outcome.outsourcing_cost,
            grounding=outcome.grounding_cost,
        ),
        labour=_labour_by_skill(planned),
        places=PlaceUse(used=len(planned.decision.in_base), available=sum(night.places[0])),
        # A decision that the checker refuses never gets this far.
        checked=True,
        notes=list(planned.given.notes),
    )


def _labour_by_skill(planned: PlannedNight) -> dict[str, LabourUse]:
    profile = LabourProfile(planned.night, planned.decision.work)
    start = profile.clock_hours.start
    end = profile.clock_hours.stop
    return {
        name: LabourUse(
            used=round(profile.used(skill, start, end), DECIMALS),
            rostered=round(profile.rostered(skill, start, end), DECIMALS),
        )
        for skill, name in enumerate(planned.night.skills)
    }


def _finite(value: float | None) -> float | None:
    """Turn infinity, which JSON lacks, into None. It is the bound of a solve that stopped early."""
    return float(value) if value is not None and math.isfinite(value) else None
