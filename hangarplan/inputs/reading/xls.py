"""Excel's old .xls files.

xlrd reads them: calamine hides their error cells, and spreads out every sheet on opening.
"""

import io
import struct
from collections.abc import Iterator
from typing import Any

import xlrd

from hangarplan.inputs.reading import serials
from hangarplan.inputs.reading.cells import UNCALCULATED, FormulaError
from hangarplan.inputs.reading.merges import Merge
from hangarplan.inputs.reading.saved_sheet import SavedSheet
from hangarplan.inputs.reading.sizes import check_extent
from hangarplan.inputs.reading.source import Source

# These are the numbers of records in the file format, [MS-XLS].
_FORMULA = 0x0006
_END = 0x000A
_UNCALCULATED_SHEET = 0x005E
_SHEET = 0x0085
_CALCULATED_BY = 0x01C1
# A sheet's record has its offset, its visibility and its type. Charts and macros are other types.
_SHEET_FIELDS = struct.Struct("<iBB")
_WORKSHEET = 0
# A formula's record has its row, its column, its style and its result.
_FORMULA_FIELDS = struct.Struct("<HH2x8s")
# Every record begins with its number and its size.
_RECORD_HEAD = struct.Struct("<HH")


class Xls:
    """An .xls workbook, whose sheets are read when they are asked for."""

    def __init__(self, source: Source) -> None:
        self._file = source.name
        self._book = xlrd.open_workbook(
            file_contents=source.content,
            logfile=io.StringIO(),
            formatting_info=True,
            on_demand=True,
            ragged_rows=True,
        )
        self.names: list[str] = self._book.sheet_names()
        self.hidden: set[str] = set()
        self._starts: dict[str, int] = {}  # of each sheet's records
        for name, (start, is_hidden) in zip(self.names, self._worksheets(), strict=True):
            self._starts[name] = start
            if is_hidden:
                self.hidden.add(name)
        self.date_zero = serials.ZERO_1904 if self._book.datemode else serials.ZERO_1900
        formats = self._book.format_map
        self._shows_time = [
            style.format_key in formats
            and serials.shows_time(formats[style.format_key].format_str or "")
            for style in self._book.xf_list
        ]

    def sheet(self, name: str) -> SavedSheet:
        """Return the raw values of a sheet, row by row."""
        sheet = self._book.sheet_by_name(name)
        uncalculated = self._uncalculated_cells(name)
        rows: list[list[object]] = []
        height = 0
        width = 0
        filled = 0
        for row in range(sheet.nrows):
            values = sheet.row_values(row)
            for column in uncalculated.get(row, ()):
                values[column] = UNCALCULATED
            while values and values[-1] == "":
                values.pop()
            for column, kind in enumerate(sheet.row_types(row, 0, len(values))):
                if values[column] is UNCALCULATED:
                    continue
                if kind in (xlrd.XL_CELL_DATE, xlrd.XL_CELL_BOOLEAN, xlrd.XL_CELL_ERROR):
                    values[column] = self._value(sheet.cell(row, column))
            if values:
                height = row + 1
                width = max(width, len(values))
                filled += len(values) - values.count("")
                check_extent(f"{self._file}, sheet {name}", height, width, filled)
            rows.append(values)
        merges = [
            Merge(top, left, below - 1, beyond - 1)
            for top, below, left, beyond in sheet.merged_cells
        ]
        hidden_rows = [row for row, layout in sheet.rowinfo_map.items() if layout.hidden]
        self._book.unload_sheet(name)
        return SavedSheet(rows[:height], merges, hidden_rows)

    def _worksheets(self) -> Iterator[tuple[int, bool]]:
        """Yield where each worksheet's records begin, and whether it is hidden."""
        for kind, at in self._records(self._book.base):
            if kind == _SHEET:
                offset, visibility, sheet_type = _SHEET_FIELDS.unpack_from(self._book.mem, at)
                if sheet_type == _WORKSHEET:
                    yield self._book.base + offset, bool(visibility)

    def _uncalculated_cells(self, name: str) -> dict[int, list[int]]:
        """Return the columns of the formulas that have no saved result, by row.

        A program that cannot calculate saves an empty text for each, which is also the true result
        of ="". It is believed only if something shows that a spreadsheet has calculated the file.
        """
        results = {}
        is_stale = False
        for kind, at in self._records(self._starts[name]):
            if kind == _FORMULA:
                row, column, result = _FORMULA_FIELDS.unpack_from(self._book.mem, at)
                results[row, column] = result
            elif kind == _UNCALCULATED_SHEET:
                is_stale = True
        empty = [place for place, result in results.items() if _is_empty_text(result)]
        if is_stale:
            empty += [place for place, result in results.items() if not any(result)]
        elif len(empty) < len(results) or self._names_its_calculator():
            return {}
        by_row: dict[int, list[int]] = {}
        for row, column in empty:
            by_row.setdefault(row, []).append(column)
        return by_row

    def _names_its_calculator(self) -> bool:
        return any(kind == _CALCULATED_BY for kind, _ in self._records(self._book.base))

    def _records(self, at: int) -> Iterator[tuple[int, int]]:
        """Yield the kind of each record of a sheet or of the book, and where its fields begin."""
        content = self._book.mem
        while at + _RECORD_HEAD.size <= len(content):
            kind, size = _RECORD_HEAD.unpack_from(content, at)
            if kind == _END:
                return
            at += _RECORD_HEAD.size
            yield kind, at
            at += size

    def _value(self, cell: Any) -> object:
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return FormulaError(xlrd.error_text_from_code.get(cell.value, "#N/A"))
        if cell.ctype == xlrd.XL_CELL_BOOLEAN:
            return bool(cell.value)
        return serials.from_serial(
            cell.value, self.date_zero, timed=self._shows_time[cell.xf_index]
        )


def _is_empty_text(result: bytes) -> bool:
    return result.startswith(b"\x03") and result.endswith(b"\xff\xff")
