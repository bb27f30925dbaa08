"""Excel's old .xls files.

xlrd reads them: calamine hides their error cells, and spreads out every sheet on opening.
"""

import io
from typing import Any

import xlrd

from hangarplan.inputs.reading import serials
from hangarplan.inputs.reading.cells import FormulaError
from hangarplan.inputs.reading.sizes import check_extent
from hangarplan.inputs.reading.source import Source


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
        self.date_zero = serials.ZERO_1904 if self._book.datemode else serials.ZERO_1900
        formats = self._book.format_map
        self._shows_time = [
            style.format_key in formats
            and serials.shows_time(formats[style.format_key].format_str or "")
            for style in self._book.xf_list
        ]

    def rows(self, name: str) -> list[list[object]]:
        """Return the raw values of a sheet, row by row."""
        sheet = self._book.sheet_by_name(name)
        rows: list[list[object]] = []
        height = 0
        width = 0
        filled = 0
        for row in range(sheet.nrows):
            values = sheet.row_values(row)
            while values and values[-1] == "":
                values.pop()
            for column, kind in enumerate(sheet.row_types(row, 0, len(values))):
                if kind in (xlrd.XL_CELL_DATE, xlrd.XL_CELL_BOOLEAN, xlrd.XL_CELL_ERROR):
                    values[column] = self._value(sheet.cell(row, column))
            if values:
                height = row + 1
                width = max(width, len(values))
                filled += len(values) - values.count("")
                check_extent(f"{self._file}, sheet {name}", height, width, filled)
            rows.append(values)
        self._book.unload_sheet(name)
        return rows[:height]

    def _value(self, cell: Any) -> object:
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return FormulaError(xlrd.error_text_from_code.get(cell.value, "#N/A"))
        if cell.ctype == xlrd.XL_CELL_BOOLEAN:
            return bool(cell.value)
        return serials.from_serial(
            cell.value, self.date_zero, timed=self._shows_time[cell.xf_index]
        )
