"""An allocation's folder: the results, and all that is needed to make them again."""

from typing import Any

import numpy as np

from hangarplan.common.folders import REPORT_FILE, SUMMARY_FILE, to_json
from hangarplan.common.progress import Progress, Watcher
from hangarplan.common.wording import at_most
from hangarplan.inputs.reading.source import Source
from hangarplan.reports.columns import as_csv, records, rows_of
from hangarplan.reports.folder import SCHEDULE_FILE
from hangarplan.reports.pages import render
from hangarplan.reports.records import Copy
from hangarplan.reports.tables import schedule_csv
from hangarplan.tasks.reports.job_cards import job_cards_html, shifts_csv, shifts_left_csv
from hangarplan.tasks.reports.labour import CREWS, largest, workload_table
from hangarplan.tasks.reports.outcome import Outcome
from hangarplan.tasks.reports.summary import FORMAT_VERSION
from hangarplan.tasks.reports.unplaced import LINE
from hangarplan.tasks.reports.verdict import hours, task_verdict
from hangarplan.tasks.reports.workbooks import workbook_names, workbooks
from hangarplan.tasks.reports.workload_chart import workload_chart
from hangarplan.tasks.task_list import Crew
from hangarplan.version import __version__

_ROWS_SHOWN = 25


def task_files(
    outcome: Outcome,
    summary: dict[str, Any],
    sources: dict[str, Source],
    workers: int,
    watch: Watcher,
) -> dict[str, bytes]:
    """`sources` are the task list's, by role."""
    watch(Progress("Writing the tables and the report"))
    loaded = outcome.schedule.loaded
    names = workbook_names([aircraft.tail for aircraft in loaded.problem.fleet])
    copies, files = {}, {}
    for role, source in (loaded.files.sources | sources).items():
        copies[role], file = _copy(role, source)
        files[file] = source.content
    record = {
        "format_version": FORMAT_VERSION,
        "hangarplan_version": __version__,
        "name": loaded.name,
        "inputs": copies,
        "case": loaded.settings.model_dump(mode="json"),
        "tasks": outcome.settings.model_dump(mode="json"),
    }
    workload = workload_table(outcome.tasks.workforce, outcome.timetable, outcome.weeks)
    texts = {
        "tasks.csv": as_csv(outcome.placed),
        "unplaced.csv": as_csv(outcome.unplaced),
        "not_due.csv": as_csv(outcome.not_due),
        "shortages.csv": as_csv(outcome.shortages),
        "workload.csv": as_csv(workload),
        "shifts.csv": shifts_csv(outcome.shifts),
        "shifts_left.csv": shifts_left_csv(outcome.shifts),
        "job-cards.html": job_cards_html(loaded, outcome.shifts),
        SCHEDULE_FILE: schedule_csv(outcome.schedule.checks),
        REPORT_FILE: _report(outcome, summary, names),
        SUMMARY_FILE: to_json(summary),
        "allocation.json": to_json(record),
    }
    files |= {name: text.encode() for name, text in texts.items()}
    return files | dict(zip(names, workbooks(outcome, workers, watch), strict=True))


def _copy(role: str, source: Source) -> tuple[dict[str, str], str]:
    """Its entry in the record, and its file. The tables of a folder stay in a folder."""
    folder, slash, stem = role.rpartition("/")
    copy = Copy.of(source, stem)
    file = folder + slash + copy.file
    return copy.model_dump() | {"file": file}, file


def _report(outcome: Outcome, summary: dict[str, Any], workbook_files: list[str]) -> str:
    loaded, workforce = outcome.schedule.loaded, outcome.tasks.workforce
    unplaced, shortages = outcome.unplaced, outcome.shortages
    missed = np.flatnonzero(unplaced["cause"] != LINE)
    calendar = loaded.problem.calendar
    return render(
        __package__,
        "tasks.html",
        loaded=loaded,
        calendar=loaded.problem.calendar,
        summary=summary,
        verdict=task_verdict(outcome, summary),
        options=outcome.settings,
        hours_a_day=workforce.hours_a_day,
        missed=records(rows_of(unplaced, missed[:_ROWS_SHOWN])),
        status_date=calendar.begin,
        missed_runs=len(missed),
        shortages=records(largest(shortages, _ROWS_SHOWN)),
        shortage_count=len(shortages["skill"]),
        charts={
            CREWS[crew]: workload_chart(calendar, workforce.skills, outcome.weeks, crew)
            for crew in Crew
        },
        aircraft=_by_aircraft(outcome, workbook_files),
        hours=hours,
        at_most=at_most,
    )


def _by_aircraft(outcome: Outcome, workbook_files: list[str]) -> list[dict[str, object]]:
    fleet, missed = outcome.timetable.problem.fleet, outcome.allocated.missed
    owners = np.array([check.aircraft for check in outcome.timetable.checks], np.int64)
    late = outcome.tasks.packages.aircraft[missed.package]
    return records(
        {
            "tail": np.array([aircraft.tail for aircraft in fleet], object),
            "file": np.array(workbook_files, object),
            "checks": np.bincount(owners, minlength=len(fleet)),
            "occurrences": np.bincount(owners, outcome.checks["tasks"], len(fleet)),
            "hours": np.bincount(owners, outcome.checks["hours"], len(fleet)),
            "overdue": np.bincount(late, missed.count, len(fleet)),
        }
    )
