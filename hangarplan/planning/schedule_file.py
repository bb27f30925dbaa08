"""A schedule in any of the forms that a user may hand in, turned into a file to read."""

from dataclasses import dataclass
from datetime import date, datetime
from pathlib import Path
from typing import TYPE_CHECKING, TypeAlias

from hangarplan.common.folders import AnyPath
from hangarplan.inputs.reading.dialect import Dialect
from hangarplan.inputs.reading.source import Source
from hangarplan.inputs.reading.workbook import Workbook, is_workbook
from hangarplan.planning.result import Result, run_of
from hangarplan.reports.excel import STATUS_DATE_TITLE, SUMMARY_SHEET
from hangarplan.reports.run_folder import RUN_FILE, SCHEDULE_FILE, read_record
from hangarplan.reports.run_tables import schedule_csv

if TYPE_CHECKING:
    import pandas as pd

# The path is that of a table, or of a run folder.
AnySchedule: TypeAlias = "AnyPath | Result | pd.DataFrame"


@dataclass(frozen=True)
class ScheduleFile:
    """A schedule as a file whose rows have not been read yet."""

    source: Source
    # The schedule was planned from this status date. Only what a run wrote can tell it.
    status_date: date | None

    @classmethod
    def of(cls, schedule: AnySchedule, dialect: Dialect) -> "ScheduleFile":
        """Open a path, or write a result or a data frame as CSV in memory."""
        if isinstance(schedule, Result):
            content = schedule_csv(run_of(schedule).checks).encode()
            return cls(Source(SCHEDULE_FILE, content), schedule.case.start)
        # This tells a data frame without importing pandas, which is slow.
        if hasattr(schedule, "to_csv"):
            return cls(Source("the data frame", schedule.to_csv(index=False).encode()), None)
        path = Path(schedule)
        if path.is_dir():
            path /= SCHEDULE_FILE
        source = Source.read(path, dialect)
        if path.name == SCHEDULE_FILE and (path.parent / RUN_FILE).is_file():
            return cls(source, read_record(path.parent).case.start)
        return cls(source, _status_date_in_workbook(source))


def _status_date_in_workbook(source: Source) -> date | None:
    """Return the status date of a run's schedule.xlsx, or None for any other file."""
    if not is_workbook(source):
        return None
    book = Workbook(source)
    if SUMMARY_SHEET not in book.names:
        return None
    rows = [row for row in book.sheet(SUMMARY_SHEET).rows if len(row) > 1]
    for title, value, *_ in rows:
        if title == STATUS_DATE_TITLE and isinstance(value, date):
            return value.date() if isinstance(value, datetime) else value
    return None
