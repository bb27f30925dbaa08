"""An allocation's report.html."""

from typing import Any

import numpy as np

from hangarplan.reports.columns import records, rows_of, tails, texts
from hangarplan.reports.pages import render
from hangarplan.tasks.reports.labour import CREW_NAMES, largest_shortages
from hangarplan.tasks.reports.outcome import Outcome
from hangarplan.tasks.reports.summary import AllocationSummary
from hangarplan.tasks.reports.verdict import format_hours, task_verdict
from hangarplan.tasks.reports.workload_chart import workload_chart
from hangarplan.tasks.task_list import Crew

# The tables of missed tasks and of shortages show this many rows. The CSV files have all.
_ROWS_SHOWN = 25


def task_report(outcome: Outcome, summary: AllocationSummary, workbook_files: list[str]) -> str:
    """Return the page. `workbook_files` are the aircraft's workbooks, to which it links."""
    calendar = outcome.timetable.problem.calendar
    workforce = outcome.tasks.workforce
    charts = {
        CREW_NAMES[crew]: workload_chart(calendar, workforce.skills, outcome.weekly_labour, crew)
        for crew in Crew
    }
    return render(
        __package__,
        "tasks.html",
        loaded=outcome.schedule.loaded,
        calendar=calendar,
        summary=summary,
        verdict=task_verdict(outcome, summary),
        settings=outcome.settings,
        hours_a_day=workforce.hours_a_day,
        missed=records(rows_of(outcome.missed, slice(_ROWS_SHOWN))),
        missed_runs=len(outcome.missed["item"]),
        shortages=records(largest_shortages(outcome.shortages, _ROWS_SHOWN)),
        shortage_count=len(outcome.shortages["skill"]),
        charts=charts,
        aircraft=_by_aircraft(outcome, workbook_files),
        format_hours=format_hours,
    )


def _by_aircraft(outcome: Outcome, workbook_files: list[str]) -> list[dict[str, Any]]:
    problem = outcome.timetable.problem
    fleet_size = len(problem.fleet)
    totals = outcome.check_totals
    missed = outcome.allocated.missed
    aircraft_of_check = np.array([check.aircraft for check in outcome.timetable.checks], np.int64)
    aircraft_of_miss = outcome.tasks.packages.aircraft[missed.package]
    return records(
        {
            "tail": tails(problem),
            "file": texts(workbook_files),
            "checks": np.bincount(aircraft_of_check, minlength=fleet_size),
            "occurrences": np.bincount(aircraft_of_check, totals.occurrences, fleet_size),
            "hours": np.bincount(aircraft_of_check, totals.hours, fleet_size),
            "overdue": np.bincount(aircraft_of_miss, missed.count, fleet_size),
        }
    )
