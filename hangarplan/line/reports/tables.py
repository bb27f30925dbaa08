"""A planned night as tables, in tails, names and dates."""

from collections import Counter, defaultdict
from dataclasses import dataclass
from datetime import timedelta

from hangarplan.line.given import PlannedNight
from hangarplan.line.night import DUSK, UNKNOWN
from hangarplan.line.reports.groundings import grounding_rows
from hangarplan.line.reports.labour import Labour, by_hour
from hangarplan.line.reports.reasons import why_not_done
from hangarplan.line.reports.rows import AssignmentRow, GroundingRow, LabourRow, TaskRow, WorkRow
from hangarplan.line.reports.summary import task_fates
from hangarplan.line.reports.words import amount, moment
from hangarplan.line.rules import deadline, in_check, window


@dataclass(frozen=True)
class NightTables:
    assignment: list[AssignmentRow]  # in the order of the night's aircraft
    work: list[WorkRow]
    tasks: list[TaskRow]
    groundings: list[GroundingRow]
    labour: list[LabourRow]


def night_tables(planned: PlannedNight) -> NightTables:
    labour = Labour(planned.given.night, planned.solved.decision.work)
    return NightTables(
        _assignment(planned),
        _work(planned),
        _tasks(planned, labour),
        grounding_rows(planned),
        _labour(planned, labour),
    )


def _assignment(planned: PlannedNight) -> list[AssignmentRow]:
    night, tomorrow, decision = planned.given.night, planned.given.tomorrow, planned.solved.decision
    done = Counter(night.tasks[n].aircraft for n in decision.done)
    hours: dict[int, float] = defaultdict(float)
    for work in decision.work:
        hours[work.aircraft] += work.hours
    rows = []
    for a, (aircraft, flown) in enumerate(zip(night.aircraft, decision.lines, strict=True)):
        line = None if flown is None else night.lines[flown]
        start, end = window(night, a, flown)
        unknown = 0 in aircraft.hangar and aircraft.arrival == UNKNOWN
        absent = aircraft.back > 0 or in_check(aircraft, 0) or unknown
        stood = unknown or (aircraft.back == 0 and aircraft.arrival == DUSK)
        rows.append(
            AssignmentRow(
                tail=aircraft.tail,
                type=aircraft.type,
                status=_status(planned, a),
                arrival=None if stood else moment(tomorrow, aircraft.arrival, aircraft.back),
                line=line.name if line else "",
                departure=moment(tomorrow, line.departure) if line else None,
                returns=moment(tomorrow, line.arrival, line.back) if line else None,
                route=line.route if line else "",
                window_hours=0.0 if absent else max(end - start, 0) / 60,
                in_base=a in decision.in_base,
                tasks_done=done[a],
                work_hours=hours[a],
            )
        )
    return rows


def _status(planned: PlannedNight, a: int) -> str:
    aircraft, decision = planned.given.night.aircraft[a], planned.solved.decision
    if a in decision.grounded:
        return "grounded"
    if decision.lines[a] is not None:
        return "flies"
    if aircraft.back > 0:
        return "away"
    return "hangar" if 0 in aircraft.hangar else "spare"


def _work(planned: PlannedNight) -> list[WorkRow]:
    night, tomorrow = planned.given.night, planned.given.tomorrow
    return [
        WorkRow(
            tail=night.aircraft[work.aircraft].tail,
            hour=moment(tomorrow, work.start // 60 * 60),
            skill=night.skills[work.skill],
            start=moment(tomorrow, work.start),
            end=moment(tomorrow, work.end),
            hours=work.hours,
            technicians=work.hours * 60 / (work.end - work.start),
        )
        for work in by_hour(planned.solved.decision.work)
    ]


def _tasks(planned: PlannedNight, labour: Labour) -> list[TaskRow]:
    night, tomorrow = planned.given.night, planned.given.tomorrow
    fates = {n: fate for fate, tasks in task_fates(planned).items() for n in tasks}
    rows = []
    for n in sorted(fates, key=lambda n: (night.tasks[n].aircraft, night.tasks[n].due, n)):
        task, fate = night.tasks[n], fates[n]
        needs = zip(night.skills, task.hours, strict=True)
        lapses = fate in ("outsourced", "expired")
        rows.append(
            TaskRow(
                tail=night.aircraft[task.aircraft].tail,
                task=task.name,
                status=fate,
                critical=task.critical,
                due=tomorrow + timedelta(task.due),
                deadline=tomorrow + timedelta(deadline(night, task)),
                hours=sum(task.hours),
                labour=", ".join(f"{skill} {amount(hours)} h" for skill, hours in needs if hours),
                duration_minutes=task.duration,
                price=task.price,
                cost=task.price if fate == "outsourced" else 0.0,
                reason=why_not_done(planned, labour, task) if lapses else "",
                description=task.description,
            )
        )
    return rows


def _labour(planned: PlannedNight, labour: Labour) -> list[LabourRow]:
    return [
        LabourRow(
            moment(planned.given.tomorrow, start),
            name,
            labour.used(skill, start, start + 60),
            labour.rostered(skill, start, start + 60),
        )
        for start in labour.hours
        for skill, name in enumerate(planned.given.night.skills)
    ]
