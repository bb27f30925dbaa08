"""Tiny workbooks in each format. A cell is a value, or a number and its format."""

import io
import zipfile

import xlsxwriter
import xlwt

from hangarplan.inputs.reading.source import Source


def xlsx(cells, *, from_1904=False):
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True, "date_1904": from_1904}) as book:
        sheet = book.add_worksheet("S")
        for place, (value, code) in _formatted(cells):
            if str(value).startswith("#"):
                sheet.write_formula(*place, "=1/0", None, value)
            else:
                sheet.write(*place, value, book.add_format({"num_format": code}))
    return Source("f.xlsx", content.getvalue())


def xls(cells, *, from_1904=False):
    book = xlwt.Workbook()
    content = io.BytesIO()
    book.dates_1904 = from_1904
    sheet = book.add_sheet("S")
    for (row, column), (value, code) in _formatted(cells):
        if str(value).startswith("#"):
            sheet.row(row).set_cell_error(column, value)
        else:
            sheet.write(row, column, value, xlwt.easyxf(num_format_str=code))
    book.save(content)
    return Source("f.xls", content.getvalue())


def ods(rows):
    """From the XML of a sheet's rows."""
    names = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text")
    )
    xml = (
        f"<office:document-content {names}><office:body><office:spreadsheet>"
        f'<table:table table:name="S">{rows}</table:table>'
        "</office:spreadsheet></office:body></office:document-content>"
    )
    kind = "application/vnd.oasis.opendocument.spreadsheet"
    return Source("f.ods", zipped({"mimetype": kind, "content.xml": xml}))


def ods_row(*cells, times=1):
    return (
        f'<table:table-row table:number-rows-repeated="{times}">{"".join(cells)}</table:table-row>'
    )


def ods_cell(attributes="", body="", times=1):
    attributes += f' table:number-columns-repeated="{times}"'
    return f"<table:table-cell {attributes}>{body}</table:table-cell>"


def zipped(parts):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in parts.items():
            archive.writestr(name, data)
    return content.getvalue()


def rewritten(source, change):
    archive = zipfile.ZipFile(io.BytesIO(source.content))
    return Source(source.name, zipped({n: change(archive.read(n)) for n in archive.namelist()}))


def _formatted(cells):
    return [
        (at, cell if isinstance(cell, tuple) else (cell, "General")) for at, cell in cells.items()
    ]
