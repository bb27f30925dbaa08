"""The open tasks of a night, from a row for each task or for each of its skills."""

from collections.abc import Hashable
from dataclasses import dataclass
from datetime import date

from hangarplan.common.notes import warning
from hangarplan.inputs.project.values import text
from hangarplan.inputs.reading.book import TableBook
from hangarplan.inputs.reading.cells import as_text
from hangarplan.inputs.reading.tables import Row, finder
from hangarplan.inputs.reading.words import Names, folded
from hangarplan.inputs.tails import Tails
from hangarplan.line.inputs.base import MOST_PRICE, read_minutes
from hangarplan.line.inputs.days import read_day
from hangarplan.line.inputs.layout import TASK_COLUMNS
from hangarplan.line.inputs.task_hours import TaskHours, skill_columns
from hangarplan.line.inputs.unread import check_tasks
from hangarplan.line.inputs.yes_no import read_yes_no, yes_or_no
from hangarplan.line.problem.night import Task

# A longer duration is more likely in minutes.
_LONGEST_HOURS = 48
# A longer table would be too slow to plan.
_MOST_ROWS = 500_000


@dataclass
class _TaskRow:
    """A row that has been read. Further rows of the same task are merged into it."""

    row: Row
    name: str
    aircraft: int
    due: int
    critical: bool
    hours: dict[int, float]
    duration: int
    price: float | None
    description: str


def read_tasks(
    book: TableBook, tails: Tails, skills: Names, tomorrow: date, hourly_price: float
) -> tuple[Task, ...]:
    """Read the tasks. One with no price of its own costs `hourly_price` an hour to outsource."""
    find = finder(TASK_COLUMNS | skill_columns(skills), ["task", "tail", "due", "critical"])
    table = book.required_table("tasks", find, [*tails.names, *skills.names], may_be_empty=True)
    if len(table.rows) > _MOST_ROWS:
        raise table.sheet.error(f"it has more than {_MOST_ROWS:,} rows")
    check_tasks(table)
    hours = TaskHours(table, skills)
    # Where only the critical tasks are marked, an empty cell is a no.
    only_marks = {yes_or_no(row["critical"]) for row in table if not row["critical"].blank} == {
        True
    }
    entries: dict[Hashable, _TaskRow] = {}
    for row in table:
        if entry := _read_row(book, row, tails, hours, tomorrow, only_marks=only_marks):
            # With a row for each task, one that recurs may be listed for several days.
            key = entry.aircraft, folded(entry.name), None if hours.in_rows else entry.due
            first = entries.setdefault(key, entry)
            if first is not entry:
                book.attempt(_merge, first, entry, hours.in_rows)
    if not table.rows:
        book.note(f"{table.sheet.place} has no tasks.")
    elif "duration" not in table and "minutes" not in table:
        book.note(f"{table.sheet.place} has no column duration, so only labour limits a task.")
    return tuple(
        Task(
            each.name,
            each.aircraft,
            each.due,
            each.critical,
            tuple(each.hours.get(skill, 0.0) for skill in range(len(skills.names))),
            each.duration,
            sum(each.hours.values()) * hourly_price if each.price is None else each.price,
            each.description,
        )
        for each in entries.values()
    )


def _read_row(
    book: TableBook, row: Row, tails: Tails, hours: TaskHours, tomorrow: date, *, only_marks: bool
) -> _TaskRow | None:
    errors_before = book.faults.count
    unmarked = only_marks and row["critical"].blank
    price = row.filled("price")
    description = row.filled("description")
    entry = _TaskRow(
        row,
        book.attempt(text, row["task"]) or "",
        book.attempt(tails.position, row["tail"]) or 0,
        book.attempt(read_day, row["due"], tomorrow) or 0,
        not unmarked and bool(book.attempt(read_yes_no, row["critical"])),
        book.attempt(hours.of, row) or {},
        book.attempt(_duration, row) or 0,
        book.attempt(price.number, 0, MOST_PRICE) if price else None,
        as_text(description.value) if description else "",
    )
    if unmarked:
        book.note_row(row, "a task that is not marked as critical was taken to be normal")
    if entry.due < 0:
        book.note_row(row, warning("a task that is overdue counts as due tomorrow"))
    return entry if book.faults.count == errors_before else None


def _duration(row: Row) -> int:
    """Return the shortest ground time that a task needs, in minutes."""
    if cell := row.filled("minutes"):
        return read_minutes(cell, 60 * _LONGEST_HOURS)
    cell = row.filled("duration")
    if not cell:
        return 0
    if "min" in folded(cell.text()):
        return read_minutes(cell, 60 * _LONGEST_HOURS)
    hours = cell.hours()
    if hours > _LONGEST_HOURS:
        raise cell.error(
            f"{cell.shown} is more than {_LONGEST_HOURS} hours; "
            "if these are minutes, call the column 'duration (min)'"
        )
    return round(60 * hours)


def _merge(first: _TaskRow, more: _TaskRow, in_rows: bool) -> None:
    row = more.row
    above = f"row {first.row.index + 1}"
    if not in_rows or first.hours.keys() & more.hours.keys():
        raise row["task"].error(f"{more.name} of this aircraft is already in {above}")
    agreed = {
        "due": first.due == more.due,
        "critical": first.critical == more.critical,
        "price": None in (first.price, more.price) or first.price == more.price,
    }
    for name, agrees in agreed.items():
        if not agrees:
            raise row[name].error(f"the same task has {first.row[name].shown} in {above}")
    first.hours |= more.hours
    first.duration = max(first.duration, more.duration)
    first.price = more.price if first.price is None else first.price
    first.description = first.description or more.description
