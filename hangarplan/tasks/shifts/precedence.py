"""The work of a check as a network: which steps wait for which, with each panel in it once."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np

from hangarplan.tasks.segments import Check
from hangarplan.tasks.shifts.roster import TINY
from hangarplan.tasks.task_list import Stage, TaskList

_STAGES = tuple(Stage)
# Only steps of these stages belong to a panel.
_ACCESS_STAGES = (Stage.OPEN, Stage.CLOSE)
_NO_PANEL = ""


@dataclass(slots=True, eq=False)
class Job:
    """The work of one step: a row of the task table, or an occurrence's findings in one skill."""

    row: int | None  # an index of the task list's steps; None for non-routine work
    skill: int
    hours: float
    hours_left: float
    done: bool = False


@dataclass(slots=True, eq=False)
class JobGroup:
    """Jobs that may run side by side: a stage of an occurrence, or opening or closing one panel."""

    owner: "Occurrence"
    stage: Stage
    first_day: int  # the first day on which it may start
    jobs: list[Job] = field(default_factory=list)
    # These are all the occurrences that need its panel, if there are several.
    panel_users: list["Occurrence"] = field(default_factory=list)
    successors: list["JobGroup"] = field(default_factory=list)
    waits_for: int = 0  # the number of its predecessors that are not finished
    latest_start: float = np.inf  # the latest time of the roster that keeps its tasks on time

    @property
    def hours(self) -> float:
        """Return the labour of all its jobs."""
        return sum(job.hours for job in self.jobs)


@dataclass(slots=True, eq=False)
class Occurrence:
    """One doing of a package, with its groups of jobs by stage."""

    package: int
    check: Check
    day: int
    due: int
    true_due: int  # the due day to show, which is negative for a calendar limit that has passed
    stages: tuple[list[JobGroup], ...] = field(default_factory=lambda: ([], [], [], []))

    def own_groups(self) -> Iterator[JobGroup]:
        """Yield the groups that it owns. A shared panel is in each user's stages, and is one's."""
        return (group for stage in self.stages for group in stage if group.owner is self)


def build_precedence(tasks: TaskList, occurrences: list[Occurrence], days: list[int]) -> float:
    """Fill and link the stages of one check's occurrences, given the check's worked days.

    Return the hours that are saved by opening and closing each panel once.
    """
    # Access may be opened one worked day ahead, so that the task itself can start on its date.
    day_before = dict(zip(days, days[:1] + days, strict=False))
    packages = np.array([each.package for each in occurrences], tasks.steps.package.dtype)
    first_rows = np.searchsorted(tasks.steps.package, packages, "left").tolist()
    stop_rows = np.searchsorted(tasks.steps.package, packages, "right").tolist()
    panels: dict[str, dict[Occurrence, dict[Stage, JobGroup]]] = {}
    for occurrence, first, stop in zip(occurrences, first_rows, stop_rows, strict=True):
        groups = _job_groups(tasks, occurrence, slice(first, stop), day_before[occurrence.day])
        for (stage, panel), group in groups.items():
            if panel == _NO_PANEL:
                occurrence.stages[stage].append(group)
            else:
                panels.setdefault(panel, {}).setdefault(occurrence, {})[stage] = group
    hours_saved = sum(_share_panel(users, day_before) for users in panels.values())
    for occurrence in occurrences:
        _link_stages(occurrence)
    return hours_saved


def _job_groups(
    tasks: TaskList, occurrence: Occurrence, rows: slice, opening_day: int
) -> dict[tuple[Stage, str], JobGroup]:
    """Return an occurrence's jobs, grouped by stage and panel. `rows` are its package's steps."""
    steps = tasks.steps
    # These two groups hold the task to its date, even if they stay empty.
    groups = {
        (stage, _NO_PANEL): JobGroup(occurrence, stage, occurrence.day)
        for stage in (Stage.INSPECT, Stage.MAINTAIN)
    }
    for row, stage_number, skill, hours in zip(
        range(rows.start, rows.stop),
        steps.stage[rows].tolist(),
        steps.skill[rows].tolist(),
        steps.hours[rows].tolist(),
        strict=True,
    ):
        stage = _STAGES[stage_number]
        panel = steps.panel[row] if stage in _ACCESS_STAGES else _NO_PANEL
        if (stage, panel) not in groups:
            first_day = opening_day if stage == Stage.OPEN else occurrence.day
            groups[stage, panel] = JobGroup(occurrence, stage, first_day)
        groups[stage, panel].jobs.append(Job(row, skill, hours, hours_left=hours))

    # Findings are known once the inspection ends, and are repaired before the access is closed.
    ratios = tasks.workforce.ratios[occurrence.check.crew, steps.block[rows], steps.skill[rows]]
    for skill, hours in enumerate((steps.hours[rows] @ ratios).tolist()):
        if hours > TINY:
            groups[Stage.MAINTAIN, _NO_PANEL].jobs.append(Job(None, skill, hours, hours_left=hours))
    return groups


def _share_panel(
    users: dict[Occurrence, dict[Stage, JobGroup]], day_before: dict[int, int]
) -> float:
    """Give all the users of a panel one opening and one closing, and return the hours saved.

    Where their estimates differ, the longest is kept.
    """
    hours_saved = 0.0
    days = [occurrence.day for occurrence in users]
    for stage in _ACCESS_STAGES:
        groups = [by_stage[stage] for by_stage in users.values() if stage in by_stage]
        if not groups:
            continue
        kept = max(groups, key=lambda group: group.hours)
        hours_saved += sum(group.hours for group in groups if group is not kept)
        kept.first_day = day_before[min(days)] if stage == Stage.OPEN else max(days)
        kept.panel_users = list(users) if len(users) > 1 else []
        for occurrence in users:
            occurrence.stages[stage].append(kept)
    return hours_saved


def _link_stages(occurrence: Occurrence) -> None:
    """Make each group wait for all the groups of the stage before."""
    for earlier, later in pairwise(occurrence.stages):
        for group in earlier:
            group.successors += later
        for group in later:
            group.waits_for += len(earlier)
