"""CSV text that a spreadsheet opens without running or changing any of its cells."""

import csv
import io
import re
from collections.abc import Iterable, Sequence

# Without this byte order mark, Excel reads a file in the local code page.
UTF8_MARK = "\ufeff"
# A spreadsheet runs a cell that starts with one of these, unless an apostrophe comes first.
_FORMULA_STARTS = ("=", "+", "-", "@")
_MONTH = r"(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*"
# A spreadsheet takes such text for a number, date, time, truth value or error, and rewrites it.
_VALUE = re.compile(
    rf"(?!e)(?=.*\d)[\W\d]*(?:e[+-]?\d+| [ap]|[ap]m|{_MONTH}[\W\d]*)?|true|false|#.*", re.IGNORECASE
)
# These come back as they were written: a whole number, and a task number such as 200127-01-1.
_PLAIN_NUMBER = re.compile(r"[1-9][0-9]{0,10}|[0-9]{5,}(-[0-9]+)+")
# The csv module leaves semicolons and tabs bare, and spreadsheets may split there too.
_NEEDS_QUOTES = re.compile(r'[,;"\t\r\n]')


def to_csv(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    """Return a table as CSV text. It has a byte order mark unless it is plain ASCII."""
    text = "".join(",".join(map(csv_field, row)) + "\n" for row in (header, *rows))
    return text if text.isascii() else UTF8_MARK + text


def csv_field(cell: object) -> str:
    """Return one cell as CSV text. None is empty, and no text can run as a formula."""
    text = "" if cell is None else str(cell)
    if isinstance(cell, str) and text.startswith(_FORMULA_STARTS):
        text = f"'{text}"
    if _NEEDS_QUOTES.search(text):
        return '"' + text.replace('"', '""') + '"'
    return text


def needs_guard(text: str) -> bool:
    """Tell whether a spreadsheet would run or change this text, unless an apostrophe guards it."""
    if text.startswith((*_FORMULA_STARTS, "'")):
        return True
    return bool(_VALUE.fullmatch(text)) and not _PLAIN_NUMBER.fullmatch(text)


def with_guard(tail: str) -> str:
    """Put an apostrophe before a tail or other name, if a spreadsheet would change it otherwise."""
    return f"'{tail}" if needs_guard(tail) else tail


def from_csv(text: str) -> list[dict[str, str | None]]:
    """Read back what `to_csv` wrote, a dict for each row. An empty cell is None."""
    rows = csv.DictReader(io.StringIO(text.removeprefix(UTF8_MARK)))
    return [{name: _without_guard(row[name]) for name in rows.fieldnames or ()} for row in rows]


def _without_guard(cell: str | None) -> str | None:
    if not cell:
        return None
    is_guarded = cell.startswith("'") and needs_guard(cell[1:])
    return cell[1:] if is_guarded else cell
