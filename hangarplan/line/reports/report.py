"""The report for the night's planner."""

from collections import defaultdict
from datetime import timedelta
from typing import Any

from hangarplan.line.given import PlannedNight
from hangarplan.line.reports.labour_chart import labour_charts
from hangarplan.line.reports.page import render
from hangarplan.line.reports.rows import TaskRow
from hangarplan.line.reports.tables import NightTables
from hangarplan.line.reports.timeline import skill_kind, timelines
from hangarplan.line.reports.verdict import night_sentences

_ROWS_SHOWN = 25


def night_report(planned: PlannedNight, summary: dict[str, Any], tables: NightTables) -> str:
    night, tomorrow = planned.given.night, planned.given.tomorrow
    tasks: dict[str, list[TaskRow]] = defaultdict(list)
    for row in tables.tasks:
        tasks[row.status].append(row)
    done: dict[str, list[TaskRow]] = defaultdict(list)
    for row in sorted(tasks["done"], key=_urgency):
        done[row.tail].append(row)
    deferred = sorted(tasks["deferred"], key=_urgency)
    next_day = tomorrow + timedelta(1)
    worked = {row.skill for row in tables.work}
    return render(
        "line.html",
        summary=summary,
        verdict=night_sentences(planned),
        night=night,
        today=tomorrow - timedelta(1),
        tomorrow=tomorrow,
        groundings=tables.groundings,
        expired=tasks["expired"],
        cleared=tasks["cleared"],
        outsourced=sorted(tasks["outsourced"], key=lambda row: -row.cost),
        timelines=timelines(planned, tables.assignment),
        skills=[
            ("box", skill_kind(n), f"Hours of {name}")
            for n, name in enumerate(night.skills)
            if name in worked
        ],
        labour_charts=labour_charts(tables.labour),
        work=[(row, done[row.tail]) for row in tables.assignment if row.tasks_done],
        deferred=deferred,
        due_next=[row for row in deferred if row.deadline <= next_day],
        shown=_ROWS_SHOWN,
    )


def _urgency(row: TaskRow) -> tuple[object, ...]:
    return row.deadline, not row.critical, -row.hours
