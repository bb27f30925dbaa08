"""The CSV files of a run folder, written and read back."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from dataclasses import astuple, fields, replace

from pydantic import TypeAdapter

from ga.evolution import Milestone
from hangarplan.reports.revision import Change
from hangarplan.reports.run import CheckRow

UTF8_MARK = "\ufeff"
# A spreadsheet runs a cell that starts with one of these, unless an apostrophe comes first.
_FORMULA_STARTS = ("=", "+", "-", "@")
# What a spreadsheet takes for a number, date, time, truth value or error, and saves otherwise.
_MONTH = r"(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*"
_VALUE = re.compile(
    rf"(?!e)(?=.*\d)[\W\d]*(?:e[+-]?\d+| [ap]|[ap]m|{_MONTH}[\W\d]*)?|true|false|#.*", re.IGNORECASE
)
# These come back as they were written: a whole number, and a task's such as 200127-01-1.
_PLAIN_NUMBER = re.compile(r"[1-9][0-9]{0,10}|[0-9]{5,}(-[0-9]+)+")


def to_csv(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    text = "".join(",".join(map(csv_field, row)) + "\n" for row in (header, *rows))
    # Without the mark, Excel reads a file in the local code page.
    return text if text.isascii() else UTF8_MARK + text


def csv_field(cell: object) -> str:
    text = "" if cell is None else str(cell)
    if isinstance(cell, str) and text.startswith(_FORMULA_STARTS):
        text = f"'{text}"
    # The csv module leaves semicolons and tabs bare, and spreadsheets may split there too.
    return '"' + text.replace('"', '""') + '"' if re.search(r'[,;"\t\r\n]', text) else text


def needs_guard(text: str) -> bool:
    if text.startswith((*_FORMULA_STARTS, "'")):
        return True
    return bool(_VALUE.fullmatch(text)) and not _PLAIN_NUMBER.fullmatch(text)


def from_csv(text: str) -> list[dict[str, str | None]]:
    def value(cell: str | None) -> str | None:
        guarded = cell and cell[0] == "'" and needs_guard(cell[1:])
        return cell[1:] if cell and guarded else cell or None

    rows = csv.DictReader(io.StringIO(text.removeprefix(UTF8_MARK)))
    return [{name: value(row[name]) for name in rows.fieldnames or ()} for row in rows]


def schedule_csv(checks: list[CheckRow]) -> str:
    rows = (replace(row, tail=with_guard(row.tail)) for row in checks)
    return to_csv([field.name for field in fields(CheckRow)], map(astuple, rows))


def with_guard(tail: str) -> str:
    return f"'{tail}" if needs_guard(tail) else tail


def changes_csv(changes: list[Change]) -> str:
    rows = (replace(row, tail=with_guard(row.tail)) for row in changes)
    return to_csv([field.name for field in fields(Change)], map(astuple, rows))


def parse_changes(text: str) -> list[Change]:
    rows = [row | {"label": row.get("label") or ""} for row in from_csv(text)]
    return TypeAdapter(list[Change]).validate_python(rows)


def parse_schedule(text: str) -> list[CheckRow]:
    return TypeAdapter(list[CheckRow]).validate_python(from_csv(text))


def convergence_csv(convergence: dict[int, list[Milestone]]) -> str:
    rows = [
        (number, step.generation, round(step.seconds, 3), round(step.cost, 4))
        for number, steps in convergence.items()
        for step in steps
    ]
    return to_csv(["run", *Milestone._fields], rows)


def parse_convergence(text: str) -> dict[int, list[Milestone]]:
    rows = [tuple(row.values()) for row in from_csv(text)]
    convergence: dict[int, list[Milestone]] = {}
    for number, *step in TypeAdapter(list[tuple[int, int, float, float]]).validate_python(rows):
        convergence.setdefault(number, []).append(Milestone._make(step))
    return convergence
