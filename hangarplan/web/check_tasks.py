"""One check's tasks, workload and shifts, from the folder that `allocate` wrote."""

import json
from collections import defaultdict
from datetime import date, timedelta
from pathlib import Path
from typing import Any

from python_calamine import CalamineError, CalamineWorkbook

from hangarplan import InputError
from hangarplan.common.csv_text import from_csv
from hangarplan.common.folders import SUMMARY_FILE
from hangarplan.planning.editing.views import Board, Check
from hangarplan.reports.folder import SCHEDULE_FILE
from hangarplan.reports.records import read_stored
from hangarplan.reports.tables import parse_schedule
from hangarplan.scoring.run import CheckRow
from hangarplan.tasks.reports.workbooks import workbook_names
from hangarplan.web import shapes
from hangarplan.web.store.folder import RunsFolder, refuse_links
from hangarplan.web.store.links import TasksLink

Row = dict[str, Any]

_MOST_TASKS = 2_000
NO_TASKS = shapes.Tasks(
    loaded=False,
    stale=None,
    source=None,
    report=None,
    job_cards=None,
    workbook=None,
    tasks=[],
    total=0,
    workload=[],
    shifts=[],
    shifts_until=None,
)


def tasks_of(folder: RunsFolder, link: TasksLink, board: Board, check: Check) -> shapes.Tasks:
    path = folder.root / link.folder
    refuse_links(path)
    tails = [aircraft["tail"] for aircraft in board["aircraft"]]
    workbook = workbook_names(tails)[tails.index(check["tail"])]
    try:
        then, stale = _as_allocated(path, board, check)
        with CalamineWorkbook.from_path(path / workbook) as book:
            tasks = [_task(row) for row in _rows(book, "tasks") if _is_in(row, "date", then)]
            totals = [row for row in _rows(book, "checks") if _is_in(row, "start", then)]
        days = read_stored(path / SUMMARY_FILE, json.loads)["shifts"]["days"]
        until = date.fromisoformat(board["start"]) + timedelta(days - 1)
        workload = _workload(path, totals[0], then) if totals else []
        shifts = _shifts(path, then) if then.start <= until else []
    except (CalamineError, OSError, LookupError, TypeError):
        raise InputError(f"{path} is not as hangarplan wrote it: load the tasks again") from None
    return shapes.Tasks(
        loaded=True,
        stale=stale,
        source=link.source,
        report=folder.file_address(link.folder),
        job_cards=folder.file_address(link.folder, "job-cards.html"),
        workbook=folder.file_address(link.folder, workbook),
        tasks=sorted(tasks, key=lambda task: -task["hours"])[:_MOST_TASKS],
        total=len(tasks),
        workload=workload,
        shifts=shifts,
        shifts_until=until.isoformat() if days else None,
    )


def _as_allocated(path: Path, board: Board, check: Check) -> tuple[CheckRow, str | None]:
    """No edit adds a check or changes their order, so they pair off."""
    tail, again = check["tail"], "Load the tasks again to follow."
    rows = read_stored(path / SCHEDULE_FILE, parse_schedule)
    old = sorted((row for row in rows if row.tail == tail), key=lambda row: row.is_heavy)
    new = sorted((c for c in board["checks"] if c["tail"] == tail), key=lambda c: c["kind"] in "CD")
    then = old[new.index(check)]
    if str(then.start) != check["start"]:
        return then, f"The tasks were allocated for a start on {then.start}. {again}"
    if [str(row.start) for row in old] != [each["start"] for each in new]:
        return then, f"Another check of {tail} has moved since its tasks were allocated. {again}"
    return then, None


def _rows(book: CalamineWorkbook, sheet: str) -> list[Row]:
    header, *rows = book.get_sheet_by_name(sheet).to_python()
    return [dict(zip(map(str, header), row, strict=True)) for row in rows]


def _is_in(row: Row, column: str, check: CheckRow) -> bool:
    return row["label"] == check.label and str(check.start) <= str(row[column]) <= str(check.end)


def _task(row: Row) -> shapes.Task:
    return shapes.Task(
        item=row["item"],
        description=row["description"],
        hours=row["hours"],
        date=str(row["date"]),
        due=str(row["due"]) or None,
        limit=row["binding_limit"] or None,
    )


def _table(path: Path) -> list[Row]:
    return list(read_stored(path, from_csv))


def _workload(path: Path, totals: Row, check: CheckRow) -> list[shapes.Workload]:
    extra = defaultdict[str, float](float)
    for row in _table(path / "shortages.csv"):
        ours = row["crew"] == ("heavy" if check.is_heavy else "light")
        ours &= f", {check.tail}, " in f", {row['tails']}, "
        if ours and str(check.start) <= row["start"] <= str(check.end):
            extra[row["skill"]] += float(row["extra_hours"])
    skills = {name[:-6]: hours for name, hours in totals.items() if name.endswith(" hours")}
    return [
        shapes.Workload(skill=skill, hours=hours, extra_hours=round(extra[skill], 2))
        for skill, hours in skills.items()
        if hours
    ]


def _shifts(path: Path, check: CheckRow) -> list[shapes.Shift]:
    hours = defaultdict[tuple[str, Any, str], float](float)
    for row in _table(path / "shifts.csv"):
        if row["tail"] == check.tail and _is_in(row, "date", check):
            hours[row["date"], row["shift"], row["skill"]] += float(row["hours"])
    return [
        shapes.Shift(date=day, shift=shift, skill=skill, hours=round(total, 2))
        for (day, shift, skill), total in hours.items()
    ]
