"""Workbooks in each format with merged cells, hidden rows and hidden sheets."""

import io
from collections.abc import Sequence
from typing import NamedTuple

import xlsxwriter
import xlwt

from hangarplan.inputs.reading.source import Source
from tests.hangarplan.inputs.reading.files import ods_cell, zipped


class Page(NamedTuple):
    """A sheet to write. A merge is its top, left, bottom and right, counted from 0."""

    rows: Sequence[Sequence[object]]
    merges: Sequence[tuple[int, int, int, int]] = ()
    hidden_rows: Sequence[int] = ()
    name: str = "S"
    hidden: bool = False


def xlsx(*pages):
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        for page in pages:
            sheet = book.add_worksheet(page.name)
            for merge in page.merges:
                sheet.merge_range(*merge, "")
            for row, values in enumerate(page.rows):
                sheet.write_row(row, 0, values)
            for row in page.hidden_rows:
                sheet.set_row(row, options={"hidden": True})
            if page.hidden:
                sheet.hide()
            else:
                sheet.activate()
    return Source("f.xlsx", content.getvalue())


def xls(*pages):
    book = xlwt.Workbook()
    for page in pages:
        sheet = book.add_sheet(page.name, cell_overwrite_ok=True)
        sheet.visibility = int(page.hidden)
        for top, left, bottom, right in page.merges:
            sheet.merge(top, bottom, left, right)
        for row, values in enumerate(page.rows):
            for column, value in enumerate(values):
                sheet.write(row, column, value)
        for row in page.hidden_rows:
            sheet.row(row).hidden = True
    content = io.BytesIO()
    book.save(content)
    return Source("f.xls", content.getvalue())


def ods(*pages):
    xml = (
        '<office:document-content><style:style style:name="unseen">'
        '<style:table-properties table:display="false"/></style:style>'
        f"{''.join(map(_ods_table, pages))}</office:document-content>"
    )
    return Source("f.ods", zipped({"content.xml": xml}))


def _ods_table(page):
    spans = {
        (top, left): f'table:number-rows-spanned="{bottom - top + 1}" '
        f'table:number-columns-spanned="{right - left + 1}"'
        for top, left, bottom, right in page.merges
    }
    style = "unseen" if page.hidden else "seen"
    xml = f'<table:table table:name="{page.name}" table:style-name="{style}">'
    for row, values in enumerate(page.rows):
        visibility = "filter" if row in page.hidden_rows else "visible"
        xml += f'<table:table-row table:visibility="{visibility}">'
        for column, value in enumerate(values):
            attributes = spans.get((row, column), "")
            if not isinstance(value, str):
                attributes += f' office:value-type="float" office:value="{value}"'
            xml += ods_cell(attributes, f"<text:p>{value}</text:p>")
        xml += "</table:table-row>"
    return xml + "</table:table>"
