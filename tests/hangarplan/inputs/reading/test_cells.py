from datetime import date, datetime, time, timedelta

import pytest

from hangarplan.common.errors import InputError
from hangarplan.inputs.reading.cells import Cell
from hangarplan.inputs.reading.dialect import Dialect
from hangarplan.inputs.reading.sheets import Sheet, column_letter


def top_of(*column, header="X", **options):
    sheet = Sheet("f.csv", None, [[value] for value in column], dialect=Dialect(**options))
    return Cell(sheet, 0, 0, header)


def left_of(*row, delimiter=";"):
    return Cell(Sheet("f.csv", None, [row], delimiter), 0, 0)


@pytest.mark.parametrize(
    "text", ["1234.5", " 1234,5 ", "1,234.5", "1.234,5", "1\u00a0234,5", "1'234.5", "1.2345E+03"]
)
def test_numbers_as_text(text):
    assert top_of(text).number() == 1234.5


def test_other_numbers_on_the_sheet_settle_the_decimal_mark():
    assert top_of("7,500", "10.5").number() == 7500
    assert top_of("7,500", "10,5").number() == 7.5
    with pytest.raises(InputError, match=r"could be 7\.5 or 7500"):
        top_of("7,500", 10.5).number()


@pytest.mark.parametrize(
    "value",
    [True, "nan", "1e999", float("inf"), "1_0", "1,2,3", date(2030, 1, 1), timedelta(1), "6:30"],
)
def test_what_is_no_number(value):
    with pytest.raises(
        InputError, match=r"f.csv, row 1, column X \(A\): .* not a (finite )?number"
    ):
        top_of(value).number()


@pytest.mark.parametrize(
    "value",
    [
        *(datetime(2017, 9, 25, 8), "2017-09-25", "2017-09-25T00:00:00", "2017/9/25", "20170925"),
        *("25-SEP-17", "25 September 2017", "Mon, Sep 25, 2017", "25/09/2017", "9/25/17 8:00 AM"),
        *("25.09.2017", 43003.0),
    ],
)
def test_dates(value):
    assert top_of(value).day() == date(2017, 9, 25)


@pytest.mark.parametrize("value", ["2017-02-30", "Sep 2017", "soon", 12.0, True])
def test_what_is_no_date(value):
    with pytest.raises(InputError, match="not a date"):
        top_of(value).day()


def test_the_column_settles_day_and_month():
    assert top_of("03/10/2017", "25/10/2017").day() == date(2017, 10, 3)
    assert top_of("03/10/2017", "10/25/2017").day() == date(2017, 3, 10)
    for others in (["2017-10-25"], ["25/10/2017", "10/25/2017"]):
        with pytest.raises(InputError, match="could be 3 October 2017 or 10 March 2017"):
            top_of("03/10/2017", *others).day()


def test_dates_that_a_spreadsheet_half_converted():
    # An American Excel opens 03/10/2017 as 10 March, and leaves 25/10/2017 as text.
    with pytest.raises(InputError, match="swapped"):
        top_of("25/10/2017", date(2017, 3, 10)).day()
    assert top_of("25/10/2017", date(2017, 3, 10), date(2017, 3, 20)).day() == date(2017, 10, 25)


@pytest.mark.parametrize("delimiter", ",;")
@pytest.mark.parametrize("other", ["", "25.09.2017", "1.", "7 500", "5.000"])
def test_what_does_not_settle_the_decimal_mark(other, delimiter):
    with pytest.raises(InputError, match=r"column A: '7.500' could be 7.5 or 7500.*--decimal"):
        left_of("7.500", other, delimiter=delimiter).number()


def test_other_columns_settle_the_decimal_mark_but_labels_do_not():
    assert left_of("7.500", "12.1", "10,5").number() == 7500
    assert left_of("7,500", "643.5").number() == 7500
    assert left_of("4,120", "6,438:42").number() == 4120
    assert left_of("7,500", "10.5", delimiter=",").number() == 7500
    with pytest.raises(InputError, match="--decimal"):
        left_of("7.500", "12.1").number()


def test_the_decimal_option():
    assert top_of("7.500", decimal="comma").number() == 7500
    assert top_of("7.500", decimal="point").number() == 7.5
    assert top_of(7.5, decimal="comma").number() == 7.5
    for column in (["10.5"], ["7.500", "10.5"]):
        with pytest.raises(InputError, match=rf"row {len(column)}, .* contradicts --decimal comma"):
            top_of(*column, decimal="comma").number()


def test_the_date_order_option():
    assert top_of("03/10/2017", date_order="dmy").day() == date(2017, 10, 3)
    assert top_of("03/10/2017", date_order="mdy").day() == date(2017, 3, 10)
    assert top_of("2017-10-03", date_order="mdy").day() == date(2017, 10, 3)
    assert top_of("25-09-17", date_order="dmy").day() == date(2017, 9, 25)
    for text in ("25-09-17", "03/10/2017"):
        with pytest.raises(InputError, match=r"column X \(A\): .*--date-order dmy"):
            top_of(text).day()
    for column in (["25/10/2017"], ["03/10/2017", "25/10/2017"]):
        with pytest.raises(InputError, match=rf"row {len(column)}, .* contradicts --date-order"):
            top_of(*column, date_order="mdy").day()


@pytest.mark.parametrize(
    "value",
    [
        *(6438.7, "6438,7", "6438:42", "6,438:42", "6.438:42", "6 438:42:00", "6438:42 FH"),
        *("6438.7 hrs", timedelta(hours=6438, minutes=42)),
    ],
)
def test_hours(value):
    assert top_of(value).hours() == 6438.7


def test_full_width_digits():
    assert top_of("\uff11\uff10\uff0e\uff15").number() == 10.5


def test_seconds_and_times_of_day():
    assert top_of("1:07:30").hours() == 1.125
    assert top_of(time(10, 30)).hours() == 10.5


@pytest.mark.parametrize(
    ("value", "cause"),
    [
        ("10:60", "60 or more"),
        ("10:5", "not a number"),
        ("-0:30", "is negative"),
        (timedelta(minutes=-90), "-1:30 is negative"),
        ("5000 FC", "is in cycles"),
        (date(2017, 9, 25), "is a date"),
        ("#DIV/0!", "holds the error #DIV/0!"),
    ],
)
def test_what_is_no_hours(value, cause):
    with pytest.raises(InputError, match=cause):
        top_of(value).hours()


def test_a_unit_must_fit_its_column():
    assert top_of("730 days", header="Limit days").whole() == 730
    assert top_of("5000FC").number() == 5000
    with pytest.raises(InputError, match="is in days, but the column is in months"):
        top_of("730 days", header="Limit (months)").number()
    with pytest.raises(InputError, match="not a number"):
        top_of("24 months").number()


def test_column_letters():
    assert [column_letter(n) for n in (0, 25, 26, 701, 702)] == ["A", "Z", "AA", "ZZ", "AAA"]
