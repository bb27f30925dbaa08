from dataclasses import replace
from datetime import date

import pytest

from hangarplan.common.errors import InputError
from hangarplan.inputs.reading.dialect import Dialect
from hangarplan.inputs.reading.source import Source
from hangarplan.inputs.schedule import read_earlier_plan, read_schedule
from tests.hangarplan.inputs.books import Book, as_workbook

# Day 0 is 7 January 2030.
PLAIN = "tail,check,start\nŁoś,C,2030-02-01\nAB-1,D,2030-01-17\nAB-1,C,2030-01-06\n"
STARTS = [[-1, 10], [25]]


@pytest.fixture(scope="module")
def problem():
    return renamed(Book().problem(), "Łoś")


def renamed(problem, tail):
    return replace(problem, fleet=(problem.fleet[0], replace(problem.fleet[1], tail=tail)))


def read(text, problem, encoding="utf-8"):
    listed = read_schedule(Source("plan.csv", text.encode(encoding)), problem)
    return listed.start_days, listed.notes


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1250"])
@pytest.mark.parametrize("delimiter", ",;\t")
def test_encodings_and_delimiters(problem, encoding, delimiter):
    assert read(PLAIN.replace(",", delimiter), problem, encoding) == (STARTS, [])


def test_a_planners_own_table(problem):
    text = (
        "Winter plan, draft 2, not final\r\r"
        "Start date;Remark; A/C Tail ;CHECK\r"
        '01/02/2030;"paint; seats";ŁOŚ;C-Check\r;;;\r'
        "17/01/2030;1,5;ab-1 ;d\r"
        "06-JAN-30;;AB-1;C\r"
        ";Agreed with the hangar\r"
    )
    assert read(text, problem) == (STARTS, [])


def test_a_workbook_with_other_sheets(problem):
    rows = [["tail", "check", "start"], ["AB-1", "C", date(2030, 1, 8)]]
    sheets = {"Notes": [["Draft"]], "Winter": rows}
    assert read_schedule(as_workbook(sheets, "plan.xlsx"), problem)[0] == [[1], []]
    sheets["Old"] = rows
    with pytest.raises(InputError, match="sheets Winter and Old each hold a schedule"):
        read_schedule(as_workbook(sheets, "plan.xlsx"), problem)
    sheets["Schedule"] = rows[:1]
    assert read_schedule(as_workbook(sheets, "plan.xlsx"), problem) == ([[], []], [[], []], [])


def test_a_and_b_checks_are_listed_apart(problem):
    text = "tail,check,start\nAB-1,B,2030-01-17\nAB-1,C,2030-01-08\nAB-1,a-check,2030-01-09\n"
    listed = read_schedule(Source("plan.csv", text.encode()), problem)
    assert listed.start_days == [[1], []]
    assert listed.a_check_days == [[(2, False), (10, True)], []]


def test_rows_after_the_horizon_are_left_out(problem):
    starts, (note,) = read("tail,check,start\nAB-1,C,2031-12-31\nAB-1,C,2032-01-01", problem)
    assert starts == [[723], []]
    assert "left out: row 3 of plan.csv" in note


@pytest.mark.parametrize("written", ["'=1+1", "=1+1"])
def test_a_tail_that_looks_like_a_formula(problem, written):
    assert read(PLAIN.replace("Łoś", written), renamed(problem, "=1+1"))[0] == STARTS


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("AB-7,C,2030-02-04", r"row 5, column tail \(A\): 'AB-7' is not a tail"),
        ("AB-1,X,2030-02-04", "not a kind of check"),
        ("AB-1,C", r"row 5, column start \(C\): the cell is empty"),
        ("AB-1,C,04/02/2030", "could be 4 February 2030 or 2 April 2030"),
        ('AB-1,C,2030-02-04,"note\nAB-1,C,2031-02-04', "row 5: .* quotation marks"),
        ("\0\1\2", "neither a text table nor a workbook"),
    ],
)
def test_bad_rows(problem, row, message):
    with pytest.raises(InputError, match=message):
        read(PLAIN + row, problem)


@pytest.mark.parametrize("name", ["Registration", "Reg.", "A/C", "Aircraft"])
def test_other_names_for_the_tail(problem, name):
    assert read(PLAIN.replace("tail", name), problem) == (STARTS, [])


def test_no_kinds_and_a_total(problem):
    starts, notes = read("Aircraft,Reg,Start\nA320,AB-1,2030-01-17\nTotal,1,", problem)
    assert starts == [[10], []]
    assert notes == [
        "In plan.csv, row 3 was passed over as totals ('Total').",
        "plan.csv has no column check, so every row counts as a heavy check.",
    ]


@pytest.mark.parametrize("tail", ["Total", "#A", "tail"])
def test_a_tail_that_looks_like_a_non_data_row(problem, tail):
    assert read(PLAIN.replace("Łoś", tail), renamed(problem, tail)) == (STARTS, [])


@pytest.mark.parametrize("dialect", [Dialect("mdy", "comma", "cp1251"), Dialect("dmy", "point")])
def test_our_own_table_reads_under_any_option(problem, dialect):
    text = PLAIN.replace("start", "start,fh").replace("-01\n", "-01,6438.7\n")
    assert read_schedule(Source("plan.csv", text.encode(), dialect), problem) == (
        STARTS,
        [[], []],
        [],
    )


def test_all_bad_cells_at_once(problem):
    with pytest.raises(InputError) as caught:
        read(PLAIN + "AB-7,X,soon\nAB-1,C,", problem)
    places = [fault.split(":")[0].removeprefix("plan.csv, ") for fault in caught.value.faults]
    assert places == [
        *("row 5, column tail (A)", "row 5, column check (B)", "row 5, column start (C)"),
        "row 6, column start (C)",
    ]


def test_a_missing_column(problem):
    with pytest.raises(InputError, match="the header in row 1 has no column start"):
        read(PLAIN.replace("start", "end"), problem)


@pytest.mark.parametrize("header", ["check", "label"])
def test_labels_tell_the_kind(problem, header):
    text = f"tail,{header},start\nAB-1,C08,2030-01-08\nAB-1,A05,2030-01-09\nAB-1,3C,2030-01-17"
    listed = read_schedule(Source("plan.csv", text.encode()), problem)
    assert listed == ([[1, 10], []], [[(2, False)], []], [])


def test_a_label_must_agree_with_the_kind(problem):
    with pytest.raises(InputError, match="'A05' contradicts 'C' in column check"):
        read("tail,check,label,start\nAB-1,C,A05,2030-01-08", problem)


@pytest.mark.parametrize("kind", ["A", "A05", "Light", "A-check + wash"])
def test_an_unread_column_that_could_be_the_kind_is_refused(problem, kind):
    with pytest.raises(InputError, match=r"column Visit .*could be check"):
        read(f"tail,Visit,start\nAB-1,{kind},2030-01-08", problem)


@pytest.mark.parametrize(("kind", "most"), [("C", "200 heavy"), ("A", "1,600 A- and B-")])
@pytest.mark.parametrize("reader", [read_schedule, read_earlier_plan])
def test_too_many_checks_of_one_aircraft(problem, reader, kind, most):
    text = "tail,check,start" + f"\nAB-1,{kind},2030-01-08" * 2_000
    with pytest.raises(InputError, match=f"AB-1 has more than {most}"):
        reader(Source("plan.csv", text.encode()), problem)
