"""The report for the night's planner."""

from collections import defaultdict
from datetime import date, timedelta

from hangarplan.line.reports.labour_chart import labour_charts
from hangarplan.line.reports.page import render_page
from hangarplan.line.reports.planned_night import PlannedNight, TaskStatus
from hangarplan.line.reports.rows import TaskRow
from hangarplan.line.reports.summary import NightSummary
from hangarplan.line.reports.tables import NightTables
from hangarplan.line.reports.timeline import skill_style, timelines
from hangarplan.line.reports.verdict import night_sentences

# A long list of tasks shows this many rows, and folds the rest away.
_ROWS_SHOWN = 25


def night_report(planned: PlannedNight, summary: NightSummary, tables: NightTables) -> str:
    """Return the HTML of a night's report, which puts what needs action first."""
    tasks: dict[TaskStatus, list[TaskRow]] = defaultdict(list)
    for row in tables.tasks:
        tasks[row.status].append(row)
    done_by_tail: dict[str, list[TaskRow]] = defaultdict(list)
    for row in sorted(tasks["done"], key=_most_urgent_first):
        done_by_tail[row.tail].append(row)
    deferred = sorted(tasks["deferred"], key=_most_urgent_first)
    day_after_tomorrow = planned.tomorrow + timedelta(days=1)
    skills_at_work = {row.skill for row in tables.work}
    content = {
        "summary": summary,
        "verdict": night_sentences(planned),
        "night": planned.night,
        "today": planned.tomorrow - timedelta(days=1),
        "tomorrow": planned.tomorrow,
        "groundings": tables.groundings,
        "expired": tasks["expired"],
        "cleared": tasks["cleared"],
        "outsourced": sorted(tasks["outsourced"], key=lambda row: -row.cost),
        "timelines": timelines(planned, tables.assignment),
        "skill_legend": [
            ("box", skill_style(skill), f"Hours of {name}")
            for skill, name in enumerate(planned.night.skills)
            if name in skills_at_work
        ],
        "labour_charts": labour_charts(tables.labour),
        "work": [(row, done_by_tail[row.tail]) for row in tables.assignment if row.tasks_done],
        "deferred": deferred,
        "due_next": [row for row in deferred if row.deadline <= day_after_tomorrow],
        "shown": _ROWS_SHOWN,
    }
    return render_page("line.html", content)


def _most_urgent_first(row: TaskRow) -> tuple[date, bool, float]:
    return row.deadline, not row.critical, -row.hours
