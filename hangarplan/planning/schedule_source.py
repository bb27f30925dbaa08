"""A schedule in any of the forms that a user may hand in."""

from dataclasses import dataclass
from datetime import date, datetime
from pathlib import Path
from typing import TYPE_CHECKING, TypeAlias

from hangarplan.common.folders import AnyPath
from hangarplan.inputs.reading.dialect import Dialect
from hangarplan.inputs.reading.source import Source
from hangarplan.inputs.reading.workbook import Workbook, is_workbook
from hangarplan.planning.result import Result, run_of
from hangarplan.reports.folder import RUN_FILE, SCHEDULE_FILE, read_record
from hangarplan.reports.tables import schedule_csv

if TYPE_CHECKING:
    import pandas as pd

AnySchedule: TypeAlias = "AnyPath | Result | pd.DataFrame"


@dataclass(frozen=True)
class Given:
    source: Source
    status_date: date | None  # from which it was planned, if it tells

    @classmethod
    def of(cls, schedule: AnySchedule, dialect: Dialect) -> "Given":
        if isinstance(schedule, Result):
            content = schedule_csv(run_of(schedule).checks).encode()
            return cls(Source(SCHEDULE_FILE, content), schedule.case.start)
        if hasattr(schedule, "to_csv"):
            return cls(Source("the data frame", schedule.to_csv(index=False).encode()), None)
        path = Path(schedule)
        path = path / SCHEDULE_FILE if path.is_dir() else path
        source = Source.read(path, dialect)
        if path.name == SCHEDULE_FILE and (path.parent / RUN_FILE).is_file():
            return cls(source, read_record(path.parent).case.start)
        return cls(source, _stated_date(source))


def _stated_date(source: Source) -> date | None:
    """On the summary sheet of our own workbook."""
    if is_workbook(source) and "summary" in (book := Workbook(source)).names:
        for title, value, *_ in (row for row in book.exactly("summary").rows if len(row) > 1):
            if title == "Status date" and isinstance(value, date):
                return value.date() if isinstance(value, datetime) else value
    return None
