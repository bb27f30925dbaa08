import re
import struct
from dataclasses import replace
from datetime import date

import pytest
import xlwt

from hangarplan.common.errors import InputError
from hangarplan.inputs.reading.cells import Cell, is_none
from hangarplan.inputs.reading.dialect import Dialect
from hangarplan.inputs.reading.workbook import Workbook
from tests.hangarplan.inputs.reading.files import ods, ods_cell, ods_row, rewritten, xls, xlsx

ONE = 'office:value-type="float" office:value="1"'
EXCEL = pytest.mark.parametrize("write", [xlsx, xls])


def cell(source, row=0, column=0):
    return Cell(Workbook(source).sheet("S"), row, column)


@EXCEL
@pytest.mark.parametrize("from_1904", [False, True])
@pytest.mark.parametrize("code", ["[h]:mm", "h:mm", "dd/mm/yyyy hh:mm"])
def test_durations(write, code, from_1904):
    # Days 59 and 60 straddle the 29 February 1900 that Excel believes in.
    hours = [0, 10.5, 24, 30, 59.5 * 24, 60 * 24, 60.5 * 24, 61 * 24, 6438.7, 72_000, -6]
    cells = {(row, 0): (value / 24, code) for row, value in enumerate(hours)}
    sheet = Workbook(write(cells, from_1904=from_1904)).sheet("S")
    assert [Cell(sheet, row, 0).hours(-9) for row in range(len(hours))] == pytest.approx(hours)
    with pytest.raises(InputError, match="6438:42 is a time, not a number"):
        Cell(sheet, 8, 0).number()


@EXCEL
def test_hours_with_a_date_format(write):
    with pytest.raises(InputError, match="is a date, not hours"):
        cell(write({(0, 0): (7500, "dd/mm/yyyy")})).hours()


@EXCEL
@pytest.mark.parametrize("code", ["dd/mm/yyyy", "General"])
def test_dates_from_either_epoch(write, code):
    assert cell(write({(0, 0): (43003, code)})).day() == date(2017, 9, 25)
    assert cell(write({(0, 0): (43003 - 1462, code)}, from_1904=True)).day() == date(2017, 9, 25)
    assert cell(write({(0, 0): (-1, code)})).day_or_none() is None


@EXCEL
def test_error_cells(write):
    source = write({(0, 0): 1, (1, 1): "#REF!", (2, 0): 2, (3, 3): "#DIV/0!"})
    for row, code in ((1, "#REF!"), (3, "#DIV/0!")):
        with pytest.raises(InputError, match=rf"row {row + 1}, .* holds the error {code}"):
            cell(source, row, row).number()


@pytest.mark.parametrize("code", ["#SPILL!", "#CALC!"])
def test_a_newer_error_spoils_only_its_own_cell(code):
    source = xlsx({(0, 0): 12, (0, 1): "#REF!"})
    source = rewritten(source, lambda xml: xml.replace(b"#REF!", code.encode()))
    assert cell(source).number() == 12
    with pytest.raises(InputError, match=f"holds the error {code}"):
        cell(source, 0, 1).number()


@pytest.mark.parametrize("flag", [b"1", b"true"])
def test_a_1904_workbook_with_either_spelling_of_its_flag(flag):
    source = xlsx({(0, 0): (date(2031, 3, 9), "yyyy-mm-dd")}, from_1904=True)
    source = rewritten(source, lambda xml: xml.replace(b'date1904="1"', b'date1904="%b"' % flag))
    assert cell(source).day() == date(2031, 3, 9)


def text_formula(result, *, calculated):
    def change(xml):
        xml = xml.replace(b"><f>B1</f><v>0</v>", b' t="str"><f>B1</f>' + result)
        return xml.replace(b'fullCalcOnLoad="1"', b"") if calculated else xml

    return rewritten(xlsx({(0, 0): "=B1", (1, 0): 5}), change)


def ods_formula(attributes, body=""):
    return ods(ods_row(ods_cell(f'table:formula="of:=B1" {attributes}', body), ods_cell(ONE)))


@pytest.mark.parametrize(
    "source",
    [
        text_formula(b"", calculated=True),
        text_formula(b"<v></v>", calculated=False),
        text_formula(b"<v/>", calculated=False),
        xls({(0, 0): xlwt.Formula("200*2")}),
        ods_formula('office:value-type="float"'),
        ods_formula('office:value-type="float"', "<text:p/>"),
        ods_formula('office:value-type="string"'),
        ods_formula('office:value-type="date"'),
    ],
)
def test_a_formula_without_a_result_is_never_blank(source):
    assert not is_none(cell(source))
    with pytest.raises(InputError, match="formula has no saved result"):
        cell(source).number()


def calculated_xls():
    source = xls({(0, 0): xlwt.Formula('""'), (0, 1): xlwt.Formula("2*3")})
    before, _, after = source.content.rpartition(b"\x03\0\0\0\0\0\xff\xff")
    return replace(source, content=before + struct.pack("<d", 6) + after)


@pytest.mark.parametrize(
    "source",
    [
        text_formula(b"<v></v>", calculated=True),
        calculated_xls(),
        ods_formula("", "<text:p/>"),
        ods_formula('office:value-type="string" office:string-value=""'),
    ],
)
def test_a_formula_that_gave_an_empty_text_is_blank(source):
    assert cell(source).blank


@EXCEL
def test_options_reach_the_cells(write):
    source = replace(write({(0, 0): "7.500"}), dialect=Dialect(decimal="comma"))
    assert cell(source).number() == 7500


@pytest.mark.parametrize("result", [b"<v>0</v>", b"<v></v>", b"<v/>", b""])
def test_a_formula_that_was_never_calculated(result):
    source = xlsx({(0, 0): "=1+1", (1, 0): 5})
    with pytest.raises(InputError, match="formula has no saved result"):
        cell(rewritten(source, lambda xml: xml.replace(b"<v>0</v>", result))).number()


def test_a_formula_that_comes_to_zero():
    source = rewritten(xlsx({(0, 0): "=1-1"}), lambda xml: xml.replace(b'fullCalcOnLoad="1"', b""))
    assert cell(source).number() == 0


def test_cells_that_do_not_state_their_place():
    source = xlsx({(0, 0): 1, (1, 0): 2, (1, 1): "#N/A"})
    source = rewritten(source, lambda xml: re.sub(rb' r="\w+"', b"", xml))
    with pytest.raises(InputError, match="row 2, column B: the cell holds the error #N/A"):
        cell(source, 1, 1).number()


def test_ods_numbers_with_a_date_format():
    moments = ("1899-12-29", "1900-09-24T06:42:00")
    cells = (ods_cell(f'office:value-type="date" office:date-value="{m}"') for m in moments)
    source = ods(ods_row(*cells))
    assert cell(source).day_or_none() is None
    assert cell(source, 0, 1).hours() == 6438.7


def test_ods():
    text = 'office:value-type="string"'
    comment = "<office:annotation><text:p>sold</text:p></office:annotation>"
    values = ods_row(
        ods_cell(text, f"{comment}<text:p>AB<text:s/>1</text:p>"),
        ods_cell('office:value-type="float" office:value="7500"', "<text:p>7.500</text:p>", 2),
        ods_cell('office:value-type="time" office:time-value="PT6438H42M00S"'),
        ods_cell('office:value-type="date" office:date-value="2017-09-25"'),
        ods_cell(f'{text} table:formula="of:=1/0"', "<text:p>#DIV/0!</text:p>"),
        ods_cell('table:formula="of:=1+1"'),
        ods_cell(times=16_000),
        times=2,
    )
    empty = ods_cell(times=16_384)
    sheet = Workbook(ods(ods_row(empty) + values + ods_row(empty, times=1_048_000))).sheet("S")
    tail, _, limit, hours, day, error, formula = (Cell(sheet, 2, at) for at in range(7))
    assert len(sheet.rows) == 3
    assert (tail.text(), limit.number(), hours.hours()) == ("AB 1", 7500, 6438.7)
    assert day.day() == date(2017, 9, 25)
    with pytest.raises(InputError, match="holds the error #DIV/0!"):
        error.number()
    with pytest.raises(InputError, match="no saved result"):
        formula.number()
