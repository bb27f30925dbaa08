"""CSV and TSV files, in the dialects that spreadsheets save."""

import csv
import io
import re
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress

from hangarplan.common.errors import InputError
from hangarplan.inputs.reading.decoding import decode, refuse_other_formats
from hangarplan.inputs.reading.sheets import Sheet
from hangarplan.inputs.reading.sizes import MAX_CELLS, MAX_ROWS, collector_paused
from hangarplan.inputs.reading.source import Source

# Each delimiter has a weight. The comma's is less, as it also stands in decimals and in prose.
_DELIMITERS = {"\t": 1.5, ";": 1.5, "|": 1.5, ",": 1.0}


def read_delimited(source: Source, expected: Sequence[str] = ()) -> Sheet:
    """Read a text table. `expected` are names that it should hold, which tell its code page."""
    refuse_other_formats(source)
    text, notes = decode(source, expected)
    text = text.lstrip("\ufeff").rstrip("\x1a\0")
    if "\0" in text:
        row = text.count("\n", 0, text.index("\0")) + 1
        raise InputError(
            f"{source.name}: this is neither a text table nor a workbook, "
            f"as row {row} holds a NUL character"
        )
    if declared := re.match(r'"?sep=([\t;|,])"?[\r\n]+', text):
        delimiter = declared[1]
        text = text[declared.end() :]
    else:
        delimiter = _delimiter(text)
    lines = max(text.count("\n"), text.count("\r"))
    if lines > MAX_ROWS or lines + text.count(delimiter) > MAX_CELLS:
        raise InputError(
            f"{source.name}: it has more than {MAX_ROWS:,} rows or {MAX_CELLS:,} cells; "
            "leave out the rows or columns that are not needed"
        )
    with collector_paused():
        rows = _split(source.name, text.replace("\r\r\n", "\n"), delimiter)
    if '="' in text:
        _strip_formula_quotes(rows)
    return Sheet(source.name, None, rows, delimiter, source.dialect, notes)


def _delimiter(text: str) -> str:
    """Return the delimiter that splits many lines into the same, large number of cells."""
    lines = re.sub(r'"[^"]*"', "", text[:1_000_000]).splitlines()
    lines = [line for line in lines if not line.startswith("# ")][:200]

    def score(delimiter: str) -> float:
        alike = Counter(line.count(delimiter) for line in lines)
        # One line alone, such as a title, says little.
        best = max((count * (times - 0.9) for count, times in alike.items()), default=0)
        return best * _DELIMITERS[delimiter]

    return max(_DELIMITERS, key=score)


def _split(file: str, text: str, delimiter: str) -> list[list[str]]:
    def read(rows: list[list[str]], *, strict: bool) -> list[list[str]]:
        lines = io.StringIO(text, newline="")
        rows.extend(csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=strict))
        return rows

    strict_rows: list[list[str]] = []
    try:
        return read(strict_rows, strict=True)
    except csv.Error as error:
        cause = error
    # Text after a closing quotation mark is harmless. One left open swallows the rows below it.
    with suppress(csv.Error):
        rows = read([], strict=False)
        if not any(
            "\n" in cell or "\r" in cell for row in rows[len(strict_rows) :] for cell in row
        ):
            return rows
    raise InputError(
        f"{file}, row {len(strict_rows) + 1}: it cannot be split into columns; "
        f"check its quotation marks ({cause})"
    )


def _strip_formula_quotes(rows: list[list[str]]) -> None:
    """Turn ="0123" into 0123. Exports write it so that Excel keeps it as text."""
    for row in rows:
        for column, cell in enumerate(row):
            if cell.startswith('="') and cell.endswith('"') and cell.count('"') == 2:
                row[column] = cell[2:-1]
