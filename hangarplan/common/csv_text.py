"""CSV text that a spreadsheet opens without running or changing any of its cells."""

import csv
import io
import re
from collections.abc import Iterable, Sequence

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


def with_guard(tail: str) -> str:
    return f"'{tail}" if needs_guard(tail) else tail
