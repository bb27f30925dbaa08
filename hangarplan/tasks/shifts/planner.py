"""From an allocation to the shifts of its first days (Deng, Santos and Verhagen, step VII)."""

from collections.abc import Iterator
from functools import cache

import numpy as np

from hangarplan.tasks.allocation.result import Occurrences
from hangarplan.tasks.segments import Timetable
from hangarplan.tasks.settings import TaskSettings
from hangarplan.tasks.shifts.dispatch import Booking, Dispatcher
from hangarplan.tasks.shifts.latest_starts import outlasts_check, set_latest_starts
from hangarplan.tasks.shifts.plan import (
    NON_ROUTINE,
    STAGES,
    Assignment,
    Reason,
    ShiftPlan,
    Step,
    WorkLeft,
)
from hangarplan.tasks.shifts.precedence import Job, JobGroup, Occurrence, build_precedence
from hangarplan.tasks.shifts.roster import Roster
from hangarplan.tasks.shifts.summary import shift_remarks, shift_warnings, summarise_shifts
from hangarplan.tasks.task_list import Crew, TaskList


def plan_shifts(
    tasks: TaskList, timetable: Timetable, allocated: Occurrences, settings: TaskSettings
) -> ShiftPlan:
    """Plan each crew's shifts for the settings' `shift_days`, from the status date."""
    calendar = timetable.problem.calendar
    stop = min(settings.shift_days, len(calendar))
    by_check = _occurrences_by_check(tasks, timetable, allocated, stop)
    worked_days = _worked_days_by_check(timetable)
    names = _Names(tasks, timetable)
    assignments: list[Assignment] = []
    left: list[WorkLeft] = []
    panel_hours_saved = 0.0
    for crew in Crew:
        checks = [check for check in by_check if timetable.checks[check].crew == crew]
        days = sorted({day for check in checks for day in worked_days[check]})
        roster = Roster(tasks.workforce, crew, days, settings)
        for check in checks:
            panel_hours_saved += build_precedence(tasks, by_check[check], worked_days[check])
            set_latest_starts(by_check[check], roster)
        occurrences = [occurrence for check in checks for occurrence in by_check[check]]
        groups = [group for occurrence in occurrences for group in occurrence.own_groups()]
        assignments += map(names.assignment, Dispatcher(roster, groups).run(stop))
        for occurrence in occurrences:
            left += _work_left(occurrence, roster, stop, names)
    assignments.sort(key=lambda each: (each.date, each.shift, each.step.tail, each.start))

    summary = summarise_shifts(assignments, left, panel_hours_saved, stop)
    third_party_tails = [
        timetable.problem.fleet[check.aircraft].tail
        for check in timetable.checks
        if check.third_party and check.first_day < stop
    ]
    return ShiftPlan(
        begin=calendar.begin,
        end=calendar.date_of(stop - 1),
        most_per_task=settings.most_per_task,
        assignments=assignments,
        left=left,
        summary=summary,
        warnings=shift_warnings(left),
        remarks=shift_remarks(summary, left, third_party_tails),
    )


def _occurrences_by_check(
    tasks: TaskList, timetable: Timetable, allocated: Occurrences, stop: int
) -> dict[int, list[Occurrence]]:
    """Return, by day, the occurrences of each of our own checks that begins before `stop`.

    Those that are dated later are among them, as they keep panels open.
    """
    checks = timetable.checks
    has_shifts = [check.first_day < stop and not check.third_party for check in checks]
    rows = np.flatnonzero(np.array(has_shifts, np.bool_)[allocated.check])
    rows = rows[np.lexsort((allocated.day[rows], allocated.check[rows]))]
    by_check: dict[int, list[Occurrence]] = {}
    for check, package, day, due, true_due in zip(
        allocated.check[rows].tolist(),
        allocated.package[rows].tolist(),
        allocated.day[rows].tolist(),
        allocated.due[rows].tolist(),
        tasks.packages.true_due(allocated.package[rows], allocated.due[rows]).tolist(),
        strict=True,
    ):
        occurrence = Occurrence(package, checks[check], day, due, true_due)
        by_check.setdefault(check, []).append(occurrence)
    return by_check


def _worked_days_by_check(timetable: Timetable) -> list[list[int]]:
    days: list[list[int]] = [[] for _ in timetable.checks]
    for segment in timetable.segments:
        for check in segment.checks:
            days[check] += segment.days
    return days


class _Names:
    """Turns indices back into tails, dates and words."""

    def __init__(self, tasks: TaskList, timetable: Timetable) -> None:
        self._tasks = tasks
        self._fleet = timetable.problem.fleet
        self._date_of = cache(timetable.problem.calendar.date_of)

    def assignment(self, booking: Booking) -> Assignment:
        return Assignment(
            step=self.step(booking.ready.group, booking.ready.job),
            date=self._date_of(booking.day),
            shift=booking.shift,
            start=booking.start,
            end=booking.end,
            technicians=booking.technicians,
            hours=booking.hours,
            finishes=booking.finishes,
        )

    def step(self, group: JobGroup, job: Job) -> Step:
        steps = self._tasks.steps
        packages = self._tasks.packages
        occurrence = group.owner
        check = occurrence.check
        item = packages.item[occurrence.package]
        if job.row is None:
            block = NON_ROUTINE
            description = packages.description[occurrence.package]
            panel = ""
            signed_item = item
        else:
            block = self._tasks.blocks[steps.block[job.row]]
            description = steps.description[job.row]
            panel = steps.panel[job.row]
            signed_item = steps.item[job.row] if steps.item else item
        other_items = [
            packages.item[user.package]
            for user in group.panel_users
            if user.package != occurrence.package
        ]
        return Step(
            tail=self._fleet[check.aircraft].tail,
            check=check.kind,
            label=check.label,
            check_start=self._date_of(check.first_day),
            check_end=self._date_of(check.last_day),
            item=item,
            allocated=self._date_of(occurrence.day),
            due=self._date_of(occurrence.true_due),
            stage=STAGES[group.stage],
            block=block,
            skill=self._tasks.workforce.skills[job.skill],
            description=description,
            panel=panel,
            shared_with=tuple(dict.fromkeys(other_items)),
            signed_item=signed_item,
        )

    def stages_in_words(self, occurrence: Occurrence) -> str:
        """Return a text such as "inspect 12 h (GR1), then maintain 13 h (NDT)"."""
        parts = []
        for name, groups in zip(STAGES, occurrence.stages, strict=True):
            if jobs := [job for group in groups for job in group.jobs]:
                skills = dict.fromkeys(self._tasks.workforce.skills[job.skill] for job in jobs)
                hours = round(sum(job.hours for job in jobs), 2)
                parts.append(f"{name} {hours:g} h ({', '.join(skills)})")
        return ", then ".join(parts)


def _work_left(
    occurrence: Occurrence, roster: Roster, stop: int, names: _Names
) -> Iterator[WorkLeft]:
    """Yield the occurrence's jobs that the shifts have not finished, each with the reason."""
    unfinished = [
        (group, job) for group in occurrence.own_groups() for job in group.jobs if not job.done
    ]
    if not unfinished:
        return
    check_end = roster.start_of(occurrence.check.last_day + 1)
    if check_end > roster.start_of(stop):
        for group, job in unfinished:
            yield WorkLeft(names.step(group, job), job.hours_left, Reason.CARRIED_OVER)
        return

    unstaffed = {
        job
        for groups in occurrence.stages
        for group in groups
        for job in group.jobs
        if not roster.has_skill(job.skill, roster.start_of(group.first_day), check_end)
    }
    # A step that nobody can do makes any task too long, and is the better thing to name.
    lack_of_time = None if unstaffed else _lack_of_time(occurrence, roster)
    stages_in_words = names.stages_in_words(occurrence) if lack_of_time else ""
    for group, job in unfinished:
        if job in unstaffed:
            reason = Reason.NO_SKILL
        elif lack_of_time:
            reason = lack_of_time
        else:
            reason = Reason.WAITING if group.waits_for else Reason.LABOUR
        yield WorkLeft(names.step(group, job), job.hours_left, reason, stages_in_words)


def _lack_of_time(occurrence: Occurrence, roster: Roster) -> Reason | None:
    """Return why the occurrence could not be finished even with the crew to itself, if so."""
    if not outlasts_check(occurrence, roster):
        return None
    if outlasts_check(occurrence, roster, from_day=occurrence.check.first_day):
        return Reason.TOO_LONG
    return Reason.LATE_DATE
