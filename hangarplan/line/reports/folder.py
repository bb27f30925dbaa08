"""A night's folder: the decision, and the input that it was made from."""

import numpy as np

from hangarplan.common.folders import REPORT_FILE, SUMMARY_FILE, Files, to_json
from hangarplan.line.reports.planned_night import PlannedNight
from hangarplan.line.reports.report import night_report
from hangarplan.line.reports.rows import (
    DATETIME_DTYPE,
    AssignmentRow,
    GroundingRow,
    LabourRow,
    TaskRow,
    WorkRow,
    as_table,
)
from hangarplan.line.reports.summary import night_summary
from hangarplan.line.reports.tables import night_tables
from hangarplan.reports.columns import Column, as_csv, texts
from hangarplan.reports.workbook import tables_xlsx


def night_files(planned: PlannedNight) -> Files:
    """Return the content of each file in the folder of `line plan`."""
    summary = night_summary(planned)
    rows = night_tables(planned)
    tables = {
        "assignment": as_table(AssignmentRow, rows.assignment),
        "work": as_table(WorkRow, rows.work),
        "tasks": as_table(TaskRow, rows.tasks),
        "groundings": as_table(GroundingRow, rows.groundings),
        "labour": as_table(LabourRow, rows.labour),
    }
    sheets = {
        name: {heading: _for_sheet(column) for heading, column in table.items()}
        for name, table in tables.items()
    }
    return {
        **{f"input/{name}": content for name, content in planned.given.files.items()},
        **{f"{name}.csv": as_csv(table) for name, table in tables.items()},
        "night.xlsx": tables_xlsx("Line maintenance", planned.datetime_of(0), sheets),
        REPORT_FILE: night_report(planned, summary, rows),
        SUMMARY_FILE: to_json(summary.as_dict()),
    }


def _for_sheet(column: Column) -> Column:
    """Turn times into text that sorts, as the workbook's date cells hold only days."""
    if column.dtype != np.dtype(DATETIME_DTYPE):
        return column
    return texts(f"{time:%Y-%m-%d %H:%M}" if time else "" for time in column.tolist())
