"""A study's folder: a run folder for each plan, and the table that compares them."""

from dataclasses import astuple, fields, replace

from hangarplan.common.csv_text import to_csv, with_guard
from hangarplan.common.file_names import ascii_name
from hangarplan.common.folders import REPORT_FILE, SUMMARY_FILE, Files, to_json
from hangarplan.reports.pages import render
from hangarplan.studies.whatif.charts import study_charts
from hangarplan.studies.whatif.summary import Findings, StudyRow
from hangarplan.studies.whatif.table import table_sections
from hangarplan.studies.whatif.verdict import study_verdict

STUDY_FILE = "study.toml"
# A run's folder is named after this many characters of its variant's name.
_LONGEST_NAME = 40


def run_folder_name(number: int, name: str) -> str:
    """Return a name for a variant's run that is safe on any system.

    The number keeps apart variants whose names differ only in the characters that are dropped.
    """
    words = ascii_name(name, _LONGEST_NAME).lower()
    return f"{number}-{words}" if words else str(number)


def study_files(findings: Findings) -> Files:
    """Return the files that sum up a study's runs."""
    return {
        "study.csv": _study_csv(findings.summary.table),
        SUMMARY_FILE: to_json(findings.summary.as_dict()),
        REPORT_FILE: _study_report(findings),
    }


def _study_csv(rows: list[StudyRow]) -> str:
    # A spreadsheet would take the name 1/2, or the folder 1-may, for a date.
    guarded = [
        replace(row, name=with_guard(row.name), folder=with_guard(row.folder)) for row in rows
    ]
    return to_csv([field.name for field in fields(StudyRow)], map(astuple, guarded))


def _study_report(findings: Findings) -> str:
    return render(
        __package__,
        "study.html",
        loaded=findings.loaded,
        calendar=findings.loaded.problem.calendar,
        summary=findings.summary,
        rows=findings.summary.table,
        verdict=study_verdict(findings),
        sections=table_sections(findings),
        charts=study_charts(findings),
    )
