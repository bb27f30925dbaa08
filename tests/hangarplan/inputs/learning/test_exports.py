"""Logs as other systems export them, in which no flying may be read short."""

from datetime import date, timedelta

import pytest

import hangarplan
from hangarplan.common.notes import Rank, of_rank
from hangarplan.inputs.case import loaded_case_of
from hangarplan.inputs.learning import columns
from hangarplan.inputs.learning.spans import date_of
from tests.hangarplan.inputs.learning.logs import read

FIRST = date(2031, 3, 2)
FLEET = "tail,last_c_check,fh_since_c,limit_fh\nT0,2031-03-20,50,2050\n"


def log_text(header, *cells, days=20):
    """Return a log of T0 with a row a day for each of `cells`, a text or a function of the day."""
    rows = (
        f"T0,{FIRST + timedelta(n)},{each(n) if callable(each) else each}"
        for n in range(days)
        for each in cells
    )
    return "\n".join([f"Reg,Date,{header}", *rows])


def daily_hours(text):
    return set(read(text).hours.round(3).tolist())


def warnings_of(text):
    return of_rank(read(text).notes, Rank.WARNING)


def refused(message):
    return pytest.raises(hangarplan.InputError, match=message)


def load(folder, text, **mapped):
    (folder / "fleet.csv").write_text(FLEET)
    (folder / "flown.csv").write_text(text)
    case = hangarplan.load(
        folder / "fleet.csv", log=folder / "flown.csv", start="2031-04-01", columns=mapped
    )
    return loaded_case_of(case)


def mean_hours(case):
    return sum(case.problem.fleet[0].utilisation.hours) / 12


@pytest.mark.parametrize(
    ("header", "one", "other"),
    [
        ("Airborne hrs,Airborne mins", "2,50", "5,10"),
        ("Hours,Min", "2,50", "5,10"),
        ("Flight time HH,Flight time MM", "2,50", "5,10"),
        ("Block hours,Block mins", "2,50", "5,10"),
        ("Air time (h.mm)", "2.5", "5.10"),
        ("Flight time hrs.mins", "2.50", "5:10"),
        ("Flight time (min)", "170", "310"),
        ("Flight minutes", "170", "310"),
        ("FH,Minutes", "2.8,170", "5.1667,310"),
        ("FH,Block hours", "2.75,3.1", "5.25,5.6"),
    ],
)
def test_ways_to_write_eight_hours(header, one, other):
    assert daily_hours(log_text(f"Leg,{header}", f"1,{one}", f"2,{other}")) == {8}


def test_a_fleet_with_no_a_check_limit_flies_exactly_what_its_log_says(tmp_path):
    case = load(tmp_path, log_text("Hours", "10"))
    assert set(case.problem.fleet[0].utilisation.hours) == {10}


@pytest.mark.parametrize("unit", ["h.mm", "min"])
def test_the_shortcut_converts_as_a_cell_does(monkeypatch, unit):
    text = log_text(f"TSN ({unit})", lambda n: f"{700 + 9 * n}.{2 * n:02}")
    slowly = read(text).hours
    monkeypatch.setattr(columns, "_SHORTCUT_FROM", 0)
    assert read(text).hours == pytest.approx(slowly)


@pytest.mark.parametrize(
    ("header", "cells", "message"),
    [
        ("Hours", ["2.55", "5.05"], "Hours has no fraction above .59.*Hours=hours:h.mm"),
        ("Hours (hh:mm)", ["2.5", "5.3"], "no fraction above .59"),
        ("Hours (h.mm)", ["2.75"], "is not hours and minutes"),
        ("AirTime", [lambda n: 400 + n], "could be in minutes.*AirTime=hours:minutes"),
        ("Leg,FH", ["1,95", "2,130"], "could be in minutes"),
        ("Hours", ["0.06944", "0.11806"], "could be in days"),
        ("Hours,Cycles,Rest", ["7,3,45"], "Rest.*could be minutes"),
        ("Std,Min", ["7,45"], "Min is always below 60"),
        ("Hours,Minutes", ["7.5,480"], "'480' is not the same time as '7.5' in column Hours"),
        ("Hours,Atterrissages", ["7.75,5"], "Atterrissages.*could be cycles"),
        ("Leg,Hours,Full stop ldgs", ["1,1.75,3"], "Full stop ldgs.*could be cycles"),
        ("Hours,Duration,Flight time", ["7,7,9"], "Hours and Flight time could each be"),
        ("Hours,TSN", [lambda n: f"6.75,{900 + 9 * n}"], "135 FH for T0, but column TSN gives 171"),
        ("Hours,Cycles,Sectors", ["7,2,4"], "40 FC for T0, but column Sectors gives 80"),
        ("Leg,Hours,CSN", [lambda n: f"1,2.75,{900 + 3 * n}"], "count of flights gives 20 FC"),
    ],
)
def test_a_log_that_could_be_read_short_is_refused(header, cells, message):
    with refused(message):
        read(log_text(header, *cells))


def test_columns_that_agree_or_are_something_else_pass():
    header = "Leg,Hours,TSN,Landing time,Fuel"
    text = log_text(header, lambda n: f"1,7,{900 + 7 * n},10:35,12")
    assert (daily_hours(text), warnings_of(text)) == ({7}, [])


def test_of_two_columns_that_differ_the_greater_is_read_with_a_warning():
    text = log_text("Hours,TSN", lambda n: f"9,{900 + 6 * n}")
    (note,) = warnings_of(text)
    assert daily_hours(text) == {9}
    assert "Hours gives 180 FH for T0, but column TSN gives 114" in note


def test_a_few_fractions_that_could_be_minutes_give_a_warning():
    (note,) = warnings_of(log_text("Hours", "7.4"))
    assert "read as decimal hours" in note


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("Year,Month,Day", "2031,3,{}"),
        ("YEAR,MONTH,DAY_OF_MONTH", "2031,Mar,{}"),
        ("Month,Date", "2031-03,{}"),
        ("Year,Month,FL_DATE", "2031,3,2031-03-{}"),
        ("Month,Day", "2031-03,2031-03-{}"),
    ],
)
def test_a_date_in_several_columns(header, row):
    log = read(f"TAIL_NUM,{header},FH\nT0,{row.format(30)},9\nT0,{row.format(31)},8")
    assert (log.kind, [date_of(day).day for day in log.first]) == ("days", [30, 31])


def test_the_parts_of_a_date_must_make_one_and_agree_with_it():
    with refused("row 2, column Day .D.: the row's month has no day '31'"):
        read("Reg,Year,Month,Day,FH\nT0,2031,4,31,9\nT0,2031,4,30,9")
    with refused("'2031-04-03' is not the date in the columns Year, Month and Day"):
        read("Reg,Year,Month,Day,Date,FH\nT0,2031,3,4,2031-04-03,9")


@pytest.mark.parametrize(
    ("cell", "meaning", "hours"),
    [
        (lambda n: 470 + n, "hours:minutes", 8),
        ("7.45", "hours:h.mm", 7.75),
        ("7.45", "hours:hours", 7.45),
    ],
)
def test_a_declared_unit_is_converted_and_shown(tmp_path, cell, meaning, hours):
    case = load(tmp_path, log_text("Flown", cell), Flown=meaning)
    assert mean_hours(case) == pytest.approx(hours, rel=0.015)
    column = case.readings[-1].columns[-1]
    assert (column.header, column.unit) == ("Flown", meaning.partition(":")[2])


def test_an_ignored_column_is_not_asked_about(tmp_path):
    case = load(tmp_path, log_text("Hours,Crew", "7,4"), Crew="ignore")
    assert mean_hours(case) == pytest.approx(7, rel=0.015)
