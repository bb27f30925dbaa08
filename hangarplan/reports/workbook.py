"""A workbook of long tables.

xlsxwriter lays out the sheets. It takes 10 µs a cell, and a fleet has a million, so the rows below
the headers are put into its archive afterwards, with each distinct value formatted once.
"""

import io
import re
from datetime import date, datetime
from html import escape
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

import xlsxwriter
from xlsxwriter.utility import xl_col_to_name

from hangarplan.reports.columns import Table, formatted
from hangarplan.reports.excel_page import DATE, HEADER, TEXT, Page, Style

# The keys are numpy's kinds of column: text, dates, whole numbers and decimals.
_STYLES: dict[str, Style] = {
    "O": TEXT | {"align": "left", "indent": 1},
    "M": DATE | {"align": "center"},
    "i": {"num_format": "#,##0", "align": "right", "indent": 1},
    "f": {"num_format": "#,##0.00", "align": "right", "indent": 1},
}
# These widths are in characters: a filter's button, a date, and the widest column.
_FILTER_BUTTON = 5
_DATE_WIDTH = 12
_WIDEST = 100
# An Excel cell holds no more characters than this.
_LONGEST_TEXT = 32_767
# Excel counts days from this date.
_EPOCH = date(1899, 12, 30)
# What XML cannot hold is written as _x0001_, and so an underscore that begins the like is too.
_NOT_XML = re.compile(r"[\x00-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")


def tables_xlsx(title: str, created: datetime, sheets: dict[str, Table]) -> bytes:
    """Return a workbook with a sheet for each table, under a frozen header with filters."""
    headed = io.BytesIO()
    filled = io.BytesIO()
    with xlsxwriter.Workbook(headed, {"in_memory": True}) as book:
        book.set_properties({"title": title, "created": created})
        for name, table in sheets.items():
            _lay_out(Page(book, name), table)
    tables = {f"xl/worksheets/sheet{n}.xml": each for n, each in enumerate(sheets.values(), 1)}
    with ZipFile(headed) as source, ZipFile(filled, "w") as target:
        for name in source.namelist():
            part = source.read(name).decode()
            part = _with_rows(part, tables[name]) if name in tables else part
            target.writestr(ZipInfo(name), part, ZIP_DEFLATED, compresslevel=1)
    return filled.getvalue()


def _lay_out(page: Page, table: Table) -> None:
    for n, (name, column) in enumerate(table.items()):
        is_text = column.dtype == object
        widest = max(map(len, column), default=0) + 4 if is_text else _DATE_WIDTH
        width = min(max(len(name) + _FILTER_BUTTON, widest), _WIDEST)
        page.column(n, width, _STYLES[column.dtype.kind])
        page.put(0, n, name, HEADER | {"align": "left" if is_text else "center"})
    sheet = page.sheet
    sheet.autofilter(0, 0, len(column), n)
    sheet.freeze_panes(1, 0)
    sheet.repeat_rows(0)
    sheet.set_landscape()
    sheet.fit_to_pages(1, 0)
    sheet.hide_gridlines(0)


def _with_rows(sheet: str, table: Table) -> str:
    letters = [xl_col_to_name(n) for n in range(len(table))]
    # A cell has the style of its column. Neighbours that are alike share an entry.
    spans = re.findall(r'<col min="(\d+)" max="(\d+)" [^>]*style="(\d+)"', sheet)
    styles = [style for low, high, style in spans for _ in range(int(low), int(high) + 1)]
    cells = (
        f'<c r="{letter}{{0}}" s="{style}"{{{n}}}'
        for n, (letter, style) in enumerate(zip(letters, styles, strict=True), 1)
    )
    row = '<row r="{0}">' + "".join(cells) + "</row>"
    columns = [formatted(column, _rest_of_cell) for column in table.values()]
    last = len(columns[0]) + 1
    rows = "".join(map(row.format, map(str, range(2, last + 1)), *columns))
    sheet = re.sub(r"<dimension [^>]*>", f'<dimension ref="A1:{letters[-1]}{last}"/>', sheet)
    return sheet.replace("</sheetData>", rows + "</sheetData>")


def _rest_of_cell(value: str | float | date | None) -> str:
    if value is None or value == "":
        return "/>"
    if isinstance(value, str):
        text = _NOT_XML.sub(lambda found: f"_x{ord(found[0]):04X}_", value[:_LONGEST_TEXT])
        return f' t="inlineStr"><is><t xml:space="preserve">{escape(text, False)}</t></is></c>'
    return f"><v>{(value - _EPOCH).days if isinstance(value, date) else value}</v></c>"
