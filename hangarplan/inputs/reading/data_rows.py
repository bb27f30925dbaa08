"""Which rows under a header are data.

A row that could be data counts as data, so that its bad cells are named as errors.
"""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from enum import Enum
from itertools import compress, pairwise

from hangarplan.common.errors import InputError
from hangarplan.common.wording import LONG_LIST, listed
from hangarplan.inputs.reading import non_data
from hangarplan.inputs.reading.cells import Cell, as_text
from hangarplan.inputs.reading.sheets import Sheet
from hangarplan.inputs.reading.words import folded, name_key

# The empty row above a closing remark is looked for within this many rows.
_LONGEST_REMARK = 20
# A total may differ from the true sum by this share, as it may have been rounded.
_ROUNDING = 0.005


class _Reason(Enum):
    """Why a row is passed over. The value is the word in the note."""

    NO_VALUES = ""  # an empty row, a ruled line or a repeated header, which needs no note
    TOTALS = "totals"
    REMARKS = "remarks"
    COMMENTS = "comments"
    UNITS = "units"


class DataRows:
    """The indices of a table's data rows, in `rows`, and notes on the rows that are not data."""

    def __init__(
        self, sheet: Sheet, header_row: int, headers: Mapping[int, str], known: Iterable[str]
    ) -> None:
        """`headers` has the columns that are read, the key first. A `known` key marks data."""
        self._sheet = sheet
        self._header_row = header_row
        self._headers = headers
        self._key = next(iter(headers), 0)
        self._known = set(map(folded, known))
        self._titles = {tuple(self._texts(row).values()) for row in range(header_row)}
        self._passed: dict[int, _Reason] = {}
        for row in self._rows_to_examine():
            if reason := self._reason(row):
                self._passed[row] = reason
        below = range(header_row + 1, len(sheet.rows))
        self.rows = [row for row in below if row not in self._passed]
        while self.rows and (reason := self._reason_for_last_row()):
            self._passed[self.rows.pop()] = reason
        if sheet.delimiter == ",":
            self._refuse_split_numbers()

    @property
    def notes(self) -> list[str]:
        """Return a note for each reason for which rows were passed over."""
        by_reason = defaultdict(list)
        for row, reason in sorted(self._passed.items()):
            if reason is not _Reason.NO_VALUES:
                by_reason[reason].append(row)
        notes = []
        for reason, rows in by_reason.items():
            first = Cell(self._sheet, rows[0], next(iter(self._texts(rows[0]))))
            numbers = listed((str(row + 1) for row in rows), LONG_LIST)
            which = f"rows {numbers} were" if len(rows) > 1 else f"row {numbers} was"
            notes.append(
                f"In {self._sheet.place}, {which} passed over as {reason.value} ({first.shown})."
            )
        return notes

    def _rows_to_examine(self) -> list[int]:
        """Return the rows that may not be data. Each distinct text is judged once, for speed."""
        start = self._header_row + 1
        end = len(self._sheet.rows)
        # The first two rows may hold units.
        rows = set(range(start, min(start + 2, end)))
        # A paged export repeats its titles and its header.
        repeated = {text for title in self._titles for text in title}
        repeated |= {"", folded(self._headers.get(self._key, ""))}
        for column in {0, *self._headers}:
            values = self._sheet.column(column)[start:]
            texts = [value for value in set(values) if isinstance(value, str)]
            in_key = column == self._key
            marked: set[object] = {t for t in texts if non_data.is_marked(t, in_key=in_key)}
            if in_key:
                marked.update(text for text in texts if folded(text) in repeated)
            if marked:
                rows.update(compress(range(start, end), map(marked.__contains__, values)))
        return sorted(rows)

    def _texts(self, row: int) -> dict[int, str]:
        """Return the folded text of each cell that has some, by column."""
        texts = (folded(as_text(value)) if value != "" else "" for value in self._sheet.rows[row])
        return {column: text for column, text in enumerate(texts) if text}

    def _reason(self, row: int) -> _Reason | None:
        """Return why a row is not data, or None if it is."""
        texts = self._texts(row)
        read = {column: texts[column] for column in self._headers if column in texts}
        if not read:
            return _Reason.NO_VALUES
        if texts.get(self._key, "") in self._known:
            return None
        if all(name_key(texts.get(at, "")) == name_key(name) for at, name in self._headers.items()):
            return _Reason.NO_VALUES
        values = [self._sheet.value(row, column) for column in read]
        has_value = any(map(non_data.is_value, values))
        if non_data.is_comment(next(iter(texts.values()))):
            return _Reason.COMMENTS if has_value else _Reason.NO_VALUES
        if all(map(non_data.RULED_LINE.fullmatch, texts.values())):
            return _Reason.NO_VALUES
        if self._holds_units(row, read):
            return _Reason.UNITS
        if not any(map(non_data.is_date, values)) and self._is_total(row, texts, read):
            return _Reason.TOTALS
        return _Reason.REMARKS if self._is_remark(texts, read, has_value=has_value) else None

    def _holds_units(self, row: int, read: dict[int, str]) -> bool:
        under_header = row - 1 == self._header_row or self._passed.get(row - 1) is _Reason.NO_VALUES
        return under_header and all(non_data.is_unit(read[at], self._headers[at]) for at in read)

    def _is_total(self, row: int, texts: dict[int, str], read: dict[int, str]) -> bool:
        if any(map(non_data.SUM.fullmatch, set(read.values()) - self._known)):
            return True
        if self._key not in texts:
            return any(map(non_data.TOTAL.fullmatch, texts.values()))
        # The key may be a count of the rows.
        counted = non_data.is_value(self._sheet.value(row, self._key))
        return bool(non_data.TOTAL.fullmatch(texts.get(0, "") if counted else texts[self._key]))

    def _is_remark(self, texts: dict[int, str], read: dict[int, str], *, has_value: bool) -> bool:
        if not has_value and tuple(texts.values()) in self._titles:
            return True
        first_column, first = next(iter(texts.items()))
        has_key = self._key in texts
        is_stamp = bool(non_data.STAMP.fullmatch(first))
        if has_key and first_column != self._key:
            return len(read) == 1 and is_stamp
        # Without a key, a remark may stand beside the values of a row that lacks one.
        if non_data.REMARK.fullmatch(first) and (has_key or not has_value or is_stamp):
            return True
        return not has_value and bool(non_data.FOOTNOTE.fullmatch(first))

    def _reason_for_last_row(self) -> _Reason | None:
        """Judge the last row, where a remark or a sum needs no label."""
        row = self.rows[-1]
        texts = self._texts(row)
        cells = [Cell(self._sheet, row, column) for column in self._headers if column in texts]
        key = texts.get(self._key, "")
        if key in self._known:
            return None
        if any(non_data.is_value(cell.value) for cell in cells):
            may_be_total = not key and len(self.rows) > 1
            is_total = may_be_total and all(_sums_up(cell, self.rows[:-1]) for cell in cells)
            return _Reason.TOTALS if is_total else None
        if not non_data.is_prose(key or texts[cells[0].column]):
            return None
        first = self.rows[0]
        if first != row and non_data.is_prose(self._texts(first).get(self._key, "")):
            return None
        # In a single column, a wordy row can only be told from a bad one by the gap above it.
        if len(self._headers) == 1 and (first == row or not self._after_gap(row)):
            return None
        return _Reason.REMARKS

    def _after_gap(self, row: int) -> bool:
        """Tell whether an empty row parts the last lines of text from the values."""
        for above in range(row - 1, max(self._header_row, row - _LONGEST_REMARK), -1):
            if above in self._passed:
                return True
            if non_data.is_value(self._sheet.value(above, self._key)):
                break
        return False

    def _refuse_split_numbers(self) -> None:
        """Refuse an unquoted 7,500, which makes two cells and shifts all that follow."""
        rows = self._sheet.rows
        width = len(rows[self._header_row])
        if max(map(len, rows)) <= width:
            return
        last = max(self._headers, default=0)
        for row in self.rows:
            if any(rows[row][width:]):
                for left, right in pairwise(map(str, rows[row][: last + 2])):
                    if re.fullmatch(r"-?[\d.]+,\d[\d.:]*", f"{left},{right}"):
                        raise InputError(
                            f"{self._sheet.place}, row {row + 1}: it has more cells than the "
                            f"header; if {left},{right} is one number, put it in quotation marks"
                        )


def _sums_up(cell: Cell, rows: Sequence[int]) -> bool:
    """Tell whether the cell holds the sum or the mean of these rows, but for rounding."""
    values = cell.sheet.column(cell.column)
    times = Counter(values[row] for row in rows)
    places = {values[row]: row for row in rows}
    examples = {value: cell._replace(row=row) for value, row in places.items()}
    try:
        found = _amount(cell)
        total = sum(_amount(one) * times[value] for value, one in examples.items() if not one.blank)
    except InputError:
        return False
    means = [total / len(rows)] if len(rows) > 1 else []
    return any(math.isclose(found, other, rel_tol=_ROUNDING) for other in (total, *means))


def _amount(cell: Cell) -> float:
    try:
        return cell.hours(-math.inf)
    except InputError:
        return cell.number(-math.inf)
