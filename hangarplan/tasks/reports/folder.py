"""An allocation's folder: the results, and all that is needed to make them again."""

from hangarplan.common.folders import REPORT_FILE, SUMMARY_FILE, Files, to_json
from hangarplan.common.progress import Progress, Watcher
from hangarplan.inputs.reading.source import Source
from hangarplan.reports.columns import as_csv
from hangarplan.reports.records import Copy
from hangarplan.reports.run_folder import SCHEDULE_FILE
from hangarplan.reports.run_tables import schedule_csv
from hangarplan.tasks.reports.html import task_report
from hangarplan.tasks.reports.job_cards import job_cards_html
from hangarplan.tasks.reports.labour import workload_table
from hangarplan.tasks.reports.outcome import Outcome
from hangarplan.tasks.reports.placed import check_hours_table
from hangarplan.tasks.reports.shift_tables import shifts_csv, shifts_left_csv
from hangarplan.tasks.reports.summary import AllocationSummary
from hangarplan.tasks.reports.workbooks import workbook_names, workbooks
from hangarplan.version import __version__

# A change of meaning or layout in the folder needs a new version, and a migration. Version 1, of
# release 0.1, has no CHECK_HOURS_FILE.
FORMAT_VERSION = 2

ALLOCATION_FILE = "allocation.json"
TASKS_FILE = "tasks.csv"
CHECK_HOURS_FILE = "check_hours.csv"
SHORTAGES_FILE = "shortages.csv"
SHIFTS_FILE = "shifts.csv"
JOB_CARDS_FILE = "job-cards.html"


def task_files(
    outcome: Outcome,
    summary: AllocationSummary,
    task_sources: dict[str, Source],
    workers: int,
    watch: Watcher,
) -> Files:
    """Return the content of an allocation's folder. `task_sources` are the task files, by role."""
    watch(Progress("Writing the tables and the report"))
    loaded = outcome.schedule.loaded
    timetable = outcome.timetable
    workforce = outcome.tasks.workforce
    workbook_files = workbook_names([aircraft.tail for aircraft in loaded.problem.fleet])
    check_hours = check_hours_table(timetable, workforce.skills, outcome.check_totals)
    files: dict[str, bytes | str] = {
        TASKS_FILE: as_csv(outcome.placed),
        "unplaced.csv": as_csv(outcome.unplaced),
        "not_due.csv": as_csv(outcome.not_due),
        CHECK_HOURS_FILE: as_csv(check_hours),
        SHORTAGES_FILE: as_csv(outcome.shortages),
        "workload.csv": as_csv(workload_table(workforce, timetable, outcome.weekly_labour)),
        SHIFTS_FILE: shifts_csv(outcome.shifts),
        "shifts_left.csv": shifts_left_csv(outcome.shifts),
        JOB_CARDS_FILE: job_cards_html(loaded, outcome.shifts),
        SCHEDULE_FILE: schedule_csv(outcome.schedule.checks),
        REPORT_FILE: task_report(outcome, summary, workbook_files),
        SUMMARY_FILE: to_json(summary.as_dict()),
    }
    files.update(zip(workbook_files, workbooks(outcome, workers, watch), strict=True))

    copies = {}
    for role, source in (loaded.files.sources | task_sources).items():
        copy = _copy_of(source, role)
        copies[role] = copy.model_dump()
        files[copy.file] = source.content
    # This file comes last, as it is what marks a folder as an allocation.
    files[ALLOCATION_FILE] = to_json(
        {
            "format_version": FORMAT_VERSION,
            "hangarplan_version": __version__,
            "name": loaded.name,
            "inputs": copies,
            "case": loaded.settings.model_dump(mode="json"),
            "tasks": outcome.settings.model_dump(mode="json"),
        }
    )
    return files


def _copy_of(source: Source, role: str) -> Copy:
    """Describe the copy of an input. The tables of a folder stay in a folder."""
    folder, slash, stem = role.rpartition("/")
    copy = Copy.of(source, stem)
    return copy.model_copy(update={"file": folder + slash + copy.file})
