"""A planned night as tables, in tails, names and dates."""

from collections import Counter, defaultdict
from dataclasses import dataclass
from datetime import datetime, timedelta

from hangarplan.line.problem.night import NIGHT_START, UNKNOWN_ARRIVAL, Aircraft, Night, Task
from hangarplan.line.problem.rules import deadline, ground_window, stays_in_hangar
from hangarplan.line.reports.formatting import amount
from hangarplan.line.reports.groundings import grounding_rows
from hangarplan.line.reports.labour import LabourProfile, merge_by_clock_hour
from hangarplan.line.reports.planned_night import PlannedNight
from hangarplan.line.reports.reasons import why_not_done
from hangarplan.line.reports.rows import (
    AircraftStatus,
    AssignmentRow,
    GroundingRow,
    LabourRow,
    TaskRow,
    WorkRow,
)


@dataclass(frozen=True)
class NightTables:
    """The rows of each of a night's CSV files."""

    assignment: list[AssignmentRow]  # They are in the order of the night's aircraft.
    work: list[WorkRow]
    tasks: list[TaskRow]
    groundings: list[GroundingRow]
    labour: list[LabourRow]


def night_tables(planned: PlannedNight) -> NightTables:
    """Return the tables of a planned night, with the reasons for what is not done."""
    labour = LabourProfile(planned.night, planned.decision.work)
    return NightTables(
        assignment=_assignment_rows(planned),
        work=_work_rows(planned),
        tasks=_task_rows(planned, labour),
        groundings=grounding_rows(planned),
        labour=_labour_rows(planned, labour),
    )


def _assignment_rows(planned: PlannedNight) -> list[AssignmentRow]:
    night = planned.night
    decision = planned.decision
    tasks_done = Counter(night.tasks[k].aircraft for k in decision.done)
    work_hours: dict[int, float] = defaultdict(float)
    for work in decision.work:
        work_hours[work.aircraft] += work.hours
    rows = []
    for a, (aircraft, i) in enumerate(zip(night.aircraft, decision.lines, strict=True)):
        line = None if i is None else night.lines[i]
        rows.append(
            AssignmentRow(
                tail=aircraft.tail,
                type=aircraft.type,
                status=_aircraft_status(planned, a),
                arrival=_arrival(planned, aircraft),
                line=line.name if line else "",
                departure=planned.datetime_of(line.departure) if line else None,
                returns=planned.datetime_of(line.arrival, line.back) if line else None,
                route=line.route if line else "",
                window_hours=_window_hours(night, a, i),
                in_base=a in decision.in_base,
                tasks_done=tasks_done[a],
                work_hours=work_hours[a],
            )
        )
    return rows


def _aircraft_status(planned: PlannedNight, aircraft_index: int) -> AircraftStatus:
    aircraft = planned.night.aircraft[aircraft_index]
    if aircraft_index in planned.decision.grounded:
        return "grounded"
    if planned.decision.lines[aircraft_index] is not None:
        return "flies"
    if aircraft.back > 0:
        return "away"
    return "hangar" if 0 in aircraft.hangar else "spare"


def _has_unknown_arrival(aircraft: Aircraft) -> bool:
    return 0 in aircraft.hangar and aircraft.arrival == UNKNOWN_ARRIVAL


def _arrival(planned: PlannedNight, aircraft: Aircraft) -> datetime | None:
    stood_all_day = aircraft.back == 0 and aircraft.arrival == NIGHT_START
    if stood_all_day or _has_unknown_arrival(aircraft):
        return None
    return planned.datetime_of(aircraft.arrival, aircraft.back)


def _window_hours(night: Night, aircraft_index: int, line_index: int | None) -> float:
    aircraft = night.aircraft[aircraft_index]
    if aircraft.back > 0 or stays_in_hangar(aircraft, 0) or _has_unknown_arrival(aircraft):
        return 0.0
    return max(ground_window(night, aircraft_index, line_index).minutes, 0) / 60


def _work_rows(planned: PlannedNight) -> list[WorkRow]:
    return [
        WorkRow(
            tail=planned.night.aircraft[work.aircraft].tail,
            hour=planned.datetime_of(work.start // 60 * 60),
            skill=planned.night.skills[work.skill],
            start=planned.datetime_of(work.start),
            end=planned.datetime_of(work.end),
            hours=work.hours,
            technicians=work.hours * 60 / (work.end - work.start),
        )
        for work in merge_by_clock_hour(planned.decision.work)
    ]


def _task_rows(planned: PlannedNight, labour: LabourProfile) -> list[TaskRow]:
    night = planned.night
    statuses = {k: status for status, tasks in planned.tasks_by_status().items() for k in tasks}
    rows = []
    for k in sorted(statuses, key=lambda k: (night.tasks[k].aircraft, night.tasks[k].due, k)):
        task = night.tasks[k]
        status = statuses[k]
        expires = status in ("outsourced", "expired")
        rows.append(
            TaskRow(
                tail=night.aircraft[task.aircraft].tail,
                task=task.name,
                status=status,
                critical=task.critical,
                due=planned.tomorrow + timedelta(days=task.due),
                deadline=planned.tomorrow + timedelta(days=deadline(night, task)),
                hours=sum(task.hours),
                labour=_labour_in_words(night, task),
                duration_minutes=task.duration,
                price=task.price,
                cost=task.price if status == "outsourced" else 0.0,
                reason=why_not_done(planned, labour, task) if expires else "",
                description=task.description,
            )
        )
    return rows


def _labour_in_words(night: Night, task: Task) -> str:
    needs = zip(night.skills, task.hours, strict=True)
    return ", ".join(f"{skill} {amount(hours)} h" for skill, hours in needs if hours)


def _labour_rows(planned: PlannedNight, labour: LabourProfile) -> list[LabourRow]:
    return [
        LabourRow(
            hour=planned.datetime_of(start),
            skill=name,
            used=labour.used(skill, start, start + 60),
            rostered=labour.rostered(skill, start, start + 60),
        )
        for start in labour.clock_hours
        for skill, name in enumerate(planned.night.skills)
    ]
