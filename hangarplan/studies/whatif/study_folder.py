"""A study's folder: a run folder for each plan, and the table that compares them."""

import re
import unicodedata
from dataclasses import astuple, fields, replace

from hangarplan.common.csv_text import needs_guard, to_csv
from hangarplan.common.folders import REPORT_FILE, SUMMARY_FILE, to_json
from hangarplan.reports.pages import render
from hangarplan.studies.whatif.study import Findings, StudyRow, sections, study_verdict
from hangarplan.studies.whatif.study_charts import study_charts

STUDY_FILE = "study.toml"
_LONGEST_NAME = 40


def run_folder(number: int, name: str) -> str:
    """Safe on any system. The number keeps apart names that differ only in what is dropped."""
    plain = unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode().lower()
    return "-".join([str(number), *re.findall(r"[a-z0-9]+", plain[:_LONGEST_NAME])])


def study_files(findings: Findings) -> dict[str, bytes]:
    rows = [with_guard(row) for row in findings.rows]
    texts = {
        "study.csv": to_csv([field.name for field in fields(StudyRow)], map(astuple, rows)),
        SUMMARY_FILE: to_json(findings.summary),
        REPORT_FILE: render(
            __package__,
            "study.html",
            loaded=findings.loaded,
            calendar=findings.loaded.problem.calendar,
            summary=findings.summary,
            rows=findings.rows,
            verdict=study_verdict(findings),
            sections=sections(findings),
            charts=study_charts(findings),
        ),
    }
    return {name: text.encode() for name, text in texts.items()}


def with_guard(row: StudyRow) -> StudyRow:
    """A spreadsheet would take the name 1/2, or the folder 1-may, for a date."""
    texts = {"name": row.name, "folder": row.folder}
    name, folder = (f"'{text}" if needs_guard(text) else text for text in texts.values())
    return replace(row, name=name, folder=folder)
