from datetime import date, datetime, time, timedelta

import pytest
from hypothesis import given
from hypothesis import strategies as st

from hangarplan.common.errors import InputError
from hangarplan.inputs.reading.cells import Cell
from hangarplan.inputs.reading.clock import Clock, read_clock
from hangarplan.inputs.reading.sheets import Sheet

DAY = date(2030, 3, 25)  # serial number 47567


def clock(value, *others):
    return read_clock(Cell(Sheet("a.csv", None, [[each] for each in (value, *others)]), 0, 0))


@pytest.mark.parametrize(
    "value",
    [
        *("01:30", "1:30", "01:30:00", "0130", "130", "1:30 AM", "1:30 a.m.", "01h30", "01:30 LT"),
        *("'0130", "0.0625", "0,0625", 130.0, 0.0625, time(1, 30), timedelta(minutes=90)),
    ],
)
def test_a_bare_time_leaves_its_day_open(value):
    assert clock(value) == Clock(90, None, bare=True)


@pytest.mark.parametrize(
    "value",
    [
        *("25:30", "25:30:00", "2530", "25h30", "01:30+1", "01:30 (+1)", "0130 +1d", "1:30 AM+1"),
        *("1 day, 1:30:00", 1.0625, timedelta(hours=25.5)),
    ],
)
def test_past_midnight(value):
    assert clock(value) == Clock(1530)


@pytest.mark.parametrize(
    "value",
    [
        *("2030-03-25 01:30", "2030-03-25T01:30:00", "25/03/2030 1:30 AM", "25MAR30 0130"),
        *("01:30 25.03.2030", "Mon 25 March 2030, 01h30", 47567.0625, datetime(2030, 3, 25, 1, 30)),
    ],
)
def test_with_a_date(value):
    assert clock(value) == Clock(90, DAY)


def test_twelve_am_is_midnight():
    assert [clock(each).minutes for each in ("12:10 AM", "12:10 PM", "10 pm")] == [10, 730, 1320]


def test_the_column_settles_a_small_number():
    assert clock(30.0, 2210.0).minutes == 30  # 0030, which lost its zeros
    assert clock(22.0, 6.0).minutes == 22 * 60
    assert clock(1.0, 0.923611111).minutes == 24 * 60


def test_a_date_cell_is_midnight_only_among_moments():
    assert clock(DAY, datetime(2030, 3, 24, 22, 10)) == Clock(0, DAY)
    with pytest.raises(InputError, match="a date with no time"):
        clock(DAY, "22:10")


@pytest.mark.parametrize(
    ("value", "cause"),
    [
        ("22.30", "more than one time"),
        ("1.30", "more than one time"),
        ("15", "more than one time"),
        ("22:75", "not a time"),
        ("13:00 PM", "not a time"),
        ("25:30+1", "two ways"),
        ("2030-03-25T22:10Z", "time zone"),
        ("22:10+01:00", "time zone"),
        ("2030-03-25", "no time"),
        ("04/03/2030 22:10", "--date-order"),
        ("999:00", "within 31 days"),
        (timedelta(hours=-1), "within 31 days"),
        ("#REF!", "error"),
    ],
)
def test_ambiguous_and_bad_times_are_refused(value, cause):
    with pytest.raises(InputError, match=f"a.csv, row 1, column A: .*{cause}"):
        clock(value, "22:10")


@given(st.text("0123456789:+-.,/ hTamp()e", max_size=18) | st.floats())
def test_any_cell_gives_a_time_or_names_its_place(value):
    try:
        assert 0 <= clock(value).minutes <= 31 * 1440
    except InputError as error:
        assert str(error).startswith("a.csv, row 1")
