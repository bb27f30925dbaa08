"""A night's folder: the decision, and the input that it was made from."""

import numpy as np

from hangarplan.common.folders import REPORT_FILE, SUMMARY_FILE, to_json
from hangarplan.line.given import PlannedNight
from hangarplan.line.reports import rows
from hangarplan.line.reports.report import night_report
from hangarplan.line.reports.summary import night_summary
from hangarplan.line.reports.tables import night_tables
from hangarplan.line.reports.words import moment
from hangarplan.reports.columns import Column, as_csv, texts
from hangarplan.reports.workbook import tables_xlsx


def night_files(planned: PlannedNight) -> dict[str, bytes]:
    summary, found = night_summary(planned), night_tables(planned)
    tables = {
        "assignment": rows.as_table(rows.AssignmentRow, found.assignment),
        "work": rows.as_table(rows.WorkRow, found.work),
        "tasks": rows.as_table(rows.TaskRow, found.tasks),
        "groundings": rows.as_table(rows.GroundingRow, found.groundings),
        "labour": rows.as_table(rows.LabourRow, found.labour),
    }
    sheets = {
        name: {heading: _for_sheet(column) for heading, column in table.items()}
        for name, table in tables.items()
    }
    return {
        **{f"input/{name}": content for name, content in planned.given.files.items()},
        **{f"{name}.csv": as_csv(table).encode() for name, table in tables.items()},
        "night.xlsx": tables_xlsx("Line maintenance", moment(planned.given.tomorrow, 0), sheets),
        REPORT_FILE: night_report(planned, summary, found).encode(),
        SUMMARY_FILE: to_json(summary).encode(),
    }


def _for_sheet(column: Column) -> Column:
    """The workbook's date cells hold days only, so a time goes as text that sorts."""
    if column.dtype != np.dtype("datetime64[m]"):
        return column
    return texts(f"{time:%Y-%m-%d %H:%M}" if time else "" for time in column.tolist())
