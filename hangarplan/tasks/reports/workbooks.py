"""A workbook for each aircraft."""

import re
import unicodedata
from concurrent.futures import ThreadPoolExecutor
from datetime import datetime, time

import numpy as np

from hangarplan.common.progress import Progress, Watcher
from hangarplan.reports.columns import Table
from hangarplan.reports.workbook import tables_xlsx
from hangarplan.tasks.reports.outcome import Outcome

_LONGEST_NAME = 40
# Windows keeps these for devices, whatever the suffix.
_RESERVED = re.compile(r"con|prn|aux|nul|(com|lpt)\d", re.IGNORECASE)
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
    """Safe on any system, and apart on one that ignores case."""
    names = []
    taken: set[str] = set()
    for number, tail in enumerate(tails, 1):
        plain = unicodedata.normalize("NFKD", tail).encode("ascii", "ignore").decode()
        name = "-".join(re.findall(r"[A-Za-z0-9]+", plain[:_LONGEST_NAME])) or "aircraft"
        # No tail gives an underscore, so the number cannot make another's name.
        if name.lower() in taken or _RESERVED.fullmatch(name):
            name += f"_{number}"
        taken.add(name.lower())
        names.append(f"aircraft/{name}.xlsx")
    return names


def workbooks(outcome: Outcome, workers: int, watch: Watcher) -> list[bytes]:
    """In the fleet's order. Threads suffice, as it is the compression that they share out."""
    problem = outcome.timetable.problem
    sheets = {
        "checks": (outcome.checks, tuple(outcome.checks)[1:]),
        "tasks": (outcome.placed, _TASK_COLUMNS),
        "unplaced": (outcome.unplaced, _UNPLACED_COLUMNS),
    }
    rows = {sheet: _rows_by_tail(table) for sheet, (table, _) in sheets.items()}
    # The time of writing would make each file differ.
    created = datetime.combine(problem.calendar.begin, time())

    def write(tail: str) -> bytes:
        content = {}
        for sheet, (table, names) in sheets.items():
            own = np.array(rows[sheet].get(tail, ()), np.int64)
            content[sheet] = {name: table[name][own] for name in names}
        return tables_xlsx(f"Tasks of {tail}", created, content)

    written = []
    with ThreadPoolExecutor(workers) as threads:
        for book in threads.map(write, (aircraft.tail for aircraft in problem.fleet)):
            written.append(book)
            watch(Progress("Writing the workbooks", len(written) / len(problem.fleet)))
    return written


def _rows_by_tail(table: Table) -> dict[str, list[int]]:
    rows: dict[str, list[int]] = {}
    for n, tail in enumerate(table["tail"].tolist()):
        rows.setdefault(tail, []).append(n)
    return rows
