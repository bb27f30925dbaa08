"""A workbook for each aircraft: its checks, their tasks, and what has no check."""

from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from datetime import datetime, time

import numpy as np

from hangarplan.common.file_names import ascii_name, is_reserved
from hangarplan.common.progress import Progress, Watcher
from hangarplan.reports.columns import Table, rows_of
from hangarplan.reports.workbook import tables_xlsx
from hangarplan.tasks.reports.outcome import Outcome
from hangarplan.tasks.reports.placed import checks_table

# A workbook is named after at most this many characters of its tail.
_LONGEST_NAME = 40
_TASK_COLUMNS = (
    "date",
    "check",
    "label",
    "item",
    "description",
    "hours",
    "due",
    "binding_limit",
    "past_by",
    "items",
)
_UNPLACED_COLUMNS = ("due", "item", "description", "reason")


def workbook_names(tails: list[str]) -> list[str]:
    """Return a file name for each tail: safe on any system, and apart where case is ignored."""
    names = []
    taken: set[str] = set()
    for number, tail in enumerate(tails, 1):
        name = ascii_name(tail, _LONGEST_NAME) or "aircraft"
        # No tail gives an underscore, so the number cannot make another's name.
        if name.lower() in taken or is_reserved(name):
            name += f"_{number}"
        taken.add(name.lower())
        names.append(f"aircraft/{name}.xlsx")
    return names


def workbooks(outcome: Outcome, workers: int, watch: Watcher) -> list[bytes]:
    """Return the content of each aircraft's workbook, in the fleet's order."""
    problem = outcome.timetable.problem
    checks = _checks_sheet(outcome)
    sheets = {
        "checks": _Sheet(checks, tuple(name for name in checks if name != "tail")),
        "tasks": _Sheet(outcome.placed, _TASK_COLUMNS),
        "unplaced": _Sheet(outcome.unplaced, _UNPLACED_COLUMNS),
    }
    # The time of writing would make each file differ.
    created = datetime.combine(problem.calendar.begin, time())

    def write(tail: str) -> bytes:
        tables = {name: sheet.of_tail(tail) for name, sheet in sheets.items()}
        return tables_xlsx(f"Tasks of {tail}", created, tables)

    written = []
    # Threads suffice, as it is the compression that they share out.
    with ThreadPoolExecutor(workers) as threads:
        for book in threads.map(write, (aircraft.tail for aircraft in problem.fleet)):
            written.append(book)
            watch(Progress("Writing the workbooks", len(written) / len(problem.fleet)))
    return written


class _Sheet:
    """Some columns of a fleet's table, from which each aircraft takes its own rows."""

    def __init__(self, table: Table, columns: tuple[str, ...]) -> None:
        self._table = {name: table[name] for name in columns}
        self._rows_by_tail: dict[str, list[int]] = defaultdict(list)
        for row, tail in enumerate(table["tail"].tolist()):
            self._rows_by_tail[tail].append(row)

    def of_tail(self, tail: str) -> Table:
        return rows_of(self._table, np.array(self._rows_by_tail.get(tail, ()), np.int64))


def _checks_sheet(outcome: Outcome) -> Table:
    totals = outcome.check_totals
    table = checks_table(outcome.timetable) | {"tasks": totals.occurrences, "hours": totals.hours}
    for skill, hours in zip(outcome.tasks.workforce.skills, totals.skill_hours.T, strict=True):
        table[f"{skill} hours"] = hours
    return table
