"""Which rows under a header are data. In doubt a row is, so that its cells are named as errors."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping
from itertools import compress, pairwise

from hangarplan.common.errors import InputError
from hangarplan.common.wording import LONG_LIST, listed
from hangarplan.inputs.reading import asides
from hangarplan.inputs.reading.cells import Cell, as_text
from hangarplan.inputs.reading.sheets import Sheet
from hangarplan.inputs.reading.sums import sums_up
from hangarplan.inputs.reading.words import folded, name_key

# Why a row is passed over, in the words of the note.
SILENT, TOTALS, REMARKS, COMMENTS, UNITS = "", "totals", "remarks", "comments", "units"


class Body:
    def __init__(
        self, sheet: Sheet, header_row: int, headers: Mapping[int, str], known: Iterable[str]
    ) -> None:
        """`headers` has the columns that are read, the key first."""
        self._sheet, self._header_row, self._headers = sheet, header_row, headers
        self._key = next(iter(headers), 0)
        self._known = set(map(folded, known))
        self._titles = {tuple(self._texts(row).values()) for row in range(header_row)}
        self._passed: dict[int, str] = {}
        for row in self._suspects():
            if (reason := self._reason(row)) is not None:
                self._passed[row] = reason
        below = range(header_row + 1, len(sheet.rows))
        self.rows = [row for row in below if row not in self._passed]
        while self.rows and (reason := self._reason_at_foot()):
            self._passed[self.rows.pop()] = reason
        if sheet.delimiter == ",":
            self._refuse_split_numbers()

    @property
    def notes(self) -> list[str]:
        by_reason = defaultdict(list)
        for row, reason in sorted(self._passed.items()):
            if reason != SILENT:
                by_reason[reason].append(row)
        notes = []
        for reason, rows in by_reason.items():
            first = Cell(self._sheet, rows[0], next(iter(self._texts(rows[0]))))
            numbers = listed((str(row + 1) for row in rows), LONG_LIST)
            which = f"rows {numbers} were" if len(rows) > 1 else f"row {numbers} was"
            notes.append(
                f"In {self._sheet.place}, {which} passed over as {reason} ({first.shown})."
            )
        return notes

    def _suspects(self) -> list[int]:
        """Judging each distinct text once keeps a million rows quick."""
        start, end = self._header_row + 1, len(self._sheet.rows)
        suspects = set(range(start, min(start + 2, end)))
        repeated = {text for title in self._titles for text in title}
        repeated |= {"", folded(self._headers.get(self._key, ""))}
        for column in {0, *self._headers}:
            values = self._sheet.column(column)[start:]
            texts = [value for value in set(values) if isinstance(value, str)]
            in_key = column == self._key
            marked: set[object] = {text for text in texts if asides.is_marked(text, in_key=in_key)}
            if in_key:
                marked.update(text for text in texts if folded(text) in repeated)
            if marked:
                suspects.update(compress(range(start, end), map(marked.__contains__, values)))
        return sorted(suspects)

    def _texts(self, row: int) -> dict[int, str]:
        texts = (folded(as_text(value)) if value != "" else "" for value in self._sheet.rows[row])
        return {column: text for column, text in enumerate(texts) if text}

    def _reason(self, row: int) -> str | None:
        texts = self._texts(row)
        read = {column: texts[column] for column in self._headers if column in texts}
        if not read:
            return SILENT
        key = texts.get(self._key, "")
        if key in self._known:
            return None
        if all(name_key(texts.get(at, "")) == name_key(name) for at, name in self._headers.items()):
            return SILENT
        values = {column: self._sheet.value(row, column) for column in read}
        valued = any(map(asides.is_value, values.values()))
        start, first = next(iter(texts.items()))
        if asides.is_comment(first):
            return COMMENTS if valued else SILENT
        if all(map(asides.RULE.fullmatch, texts.values())):
            return SILENT
        if self._under_header(row) and all(asides.is_unit(read[c], self._headers[c]) for c in read):
            return UNITS
        if not any(map(asides.is_date, values.values())) and self._is_total(row, texts, read):
            return TOTALS
        if not valued and tuple(texts.values()) in self._titles:
            return REMARKS
        if key and start != self._key:
            return REMARKS if len(read) == 1 and asides.STAMP.fullmatch(first) else None
        # Without a key, a remark may stand beside the values of a row that lacks one.
        if asides.REMARK.fullmatch(first) and (key or not valued or asides.STAMP.fullmatch(first)):
            return REMARKS
        return REMARKS if not valued and asides.FOOTNOTE.fullmatch(first) else None

    def _under_header(self, row: int) -> bool:
        return row - 1 == self._header_row or self._passed.get(row - 1) == SILENT

    def _is_total(self, row: int, texts: dict[int, str], read: dict[int, str]) -> bool:
        if any(map(asides.SUM.fullmatch, set(read.values()) - self._known)):
            return True
        if self._key not in texts:
            return any(map(asides.TOTAL.fullmatch, texts.values()))
        # The key may be a count of the rows.
        counted = asides.is_value(self._sheet.value(row, self._key))
        return bool(asides.TOTAL.fullmatch(texts.get(0, "") if counted else texts[self._key]))

    def _reason_at_foot(self) -> str | None:
        """For the last row, where a remark or a sum needs no label."""
        row = self.rows[-1]
        texts = self._texts(row)
        cells = [Cell(self._sheet, row, column) for column in self._headers if column in texts]
        key = texts.get(self._key, "")
        if key in self._known:
            return None
        if any(asides.is_value(cell.value) for cell in cells):
            summed = not key and len(self.rows) > 1
            return TOTALS if summed and all(sums_up(c, self.rows[:-1]) for c in cells) else None
        if not asides.is_prose(key or texts[cells[0].column]):
            return None
        first = self.rows[0]
        if first != row and asides.is_prose(self._texts(first).get(self._key, "")):
            return None
        # In a single column, a wordy row can only be told from a bad one by the gap above it.
        alone = len(self._headers) == 1
        return None if alone and (first == row or not self._after_gap(row)) else REMARKS

    def _after_gap(self, row: int) -> bool:
        """Whether an empty row parts the last lines of text from the values."""
        for above in range(row - 1, max(self._header_row, row - 20), -1):
            if above in self._passed:
                return True
            if asides.is_value(self._sheet.value(above, self._key)):
                break
        return False

    def _refuse_split_numbers(self) -> None:
        """An unquoted 7,500 makes two cells, and shifts all that follow."""
        rows, width = self._sheet.rows, len(self._sheet.rows[self._header_row])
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
