"""How late each group of jobs could start, counted back from its due day and its check's end."""

from hangarplan.tasks.shifts.precedence import JobGroup, Occurrence
from hangarplan.tasks.shifts.roster import Roster
from hangarplan.tasks.task_list import Stage

# A start that is too early by fewer hours than this is on time.
_TOLERANCE = 1e-6


def set_latest_starts(occurrences: list[Occurrence], roster: Roster) -> None:
    """Set `latest_start` in every group of one check. Only closing may go past the due day."""
    for stage in reversed(Stage):
        for occurrence in occurrences:
            deadline = roster.start_of(occurrence.check.last_day + 1)
            if stage == Stage.MAINTAIN:
                deadline = min(deadline, roster.start_of(occurrence.due + 1))
            for group in occurrence.stages[stage]:
                if group.owner is occurrence:
                    end = min([deadline, *(later.latest_start for later in group.successors)])
                    group.latest_start = _latest_start(group, end, roster)


def outlasts_check(occurrence: Occurrence, roster: Roster, from_day: int | None = None) -> bool:
    """Tell whether an occurrence would outlast its check, even with the crew to itself.

    Its groups may start on their own first days, or all on `from_day` if that is given.
    """
    end: float = roster.start_of(occurrence.check.last_day + 1)
    for groups in reversed(occurrence.stages):
        starts = [_latest_start(group, end, roster) for group in groups]
        for group, start in zip(groups, starts, strict=True):
            first_day = group.first_day if from_day is None else from_day
            if start < roster.start_of(first_day) - _TOLERANCE:
                return True
        end = min(starts, default=end)
    return False


def _latest_start(group: JobGroup, end: float, roster: Roster) -> float:
    """Allow both for the most technicians on a task, and for the shifts that have each skill."""
    by_skill: dict[int, float] = {}
    for job in group.jobs:
        by_skill[job.skill] = by_skill.get(job.skill, 0.0) + job.hours
    start = end - roster.full_team_duration(sum(by_skill.values()))
    for skill, hours in by_skill.items():
        start = min(start, roster.latest_start(skill, hours, end))
    return start
