"""Status as next due and remaining, with a row for each aircraft or for each check."""

from datetime import date

import pytest

import hangarplan
from hangarplan.common.notes import Rank, of_rank
from hangarplan.inputs.case import loaded_case_of
from tests.hangarplan.inputs.project.projects import START, assert_same

# The status date is 7 January 2030, so 8 March is 60 days away, and 26 July is 200.
DUE_LIST = """\
Reg,Report date,Airframe hours,Item,Interval hours,Interval months,Next due hours,Due date,Daily FH
AB-1,2030-01-07,30000,Slide overhaul,,36,,2030-02-01,8
AB-1,2030-01-07,30000,A04,600,3,30200,2030-03-08,8
AB-1,2030-01-07,30000,C06,6000,24,32000,2030-07-26,8
AB-1,2030-01-07,30000,D-check,,72,,2033-01-07,8
AB-2,2030-01-07,12000,C-Check (24 MO),6000,24,17000,2031-01-07,8
"""


def load(folder, text, **flags):
    (folder / "due.csv").write_text(text)
    return loaded_case_of(hangarplan.load(folder / "due.csv", **{"start": START} | flags))


def one(folder, columns, **flags):
    row = {"Reg": "AB-1", "Interval FH": 6000, "Interval days": 730, "Daily FH": 8} | columns
    row = {name: str(value) for name, value in row.items() if value is not None}
    return load(folder, f"{','.join(row)}\n{','.join(row.values())}\n", hangars=1, **flags)


def left(case, index=0):
    return tuple(case.problem.fleet[index].c_counters.left[:2])


def warnings(case):
    return " ".join(of_rank(case.notes, Rank.WARNING))


@pytest.mark.parametrize(
    "columns",
    [
        {"Next Due Date": "2030-07-26", "Next Due Hours": 32000, "TSN": 30000},
        {"Next due": "2030-07-26", "Due at hrs": 32000, "Airframe hours": 30000},
        {"Days to go": 200, "Hours left": 2000, "Airframe hours": 30000},
        {"C-check days remaining": 200, "Due in hours": 2000},
        {"Remaining": "2000 FH / 200 DY"},
        {"Last done date": "2028-07-26", "Last done hours": 26000, "TSN": 30000, "Rem FH": 2000},
        {"Days to go": 200, "Hours to go": 2000, "tolerance_used_fh": 100},
    ],
)
def test_each_way_to_say_what_is_left(tmp_path, columns):
    case = one(tmp_path, columns)
    assert left(case) == (200, 2000)
    assert not warnings(case)


def test_the_next_due_date_is_the_due_day(tmp_path):
    one(tmp_path, {"Next due date": "2030-07-26", "Remaining FH": 5000})
    assert hangarplan.check(tmp_path / "due.csv", start=START).due[0].due == date(2030, 7, 26)


@pytest.mark.parametrize(("remaining", "expected"), [(1500, 1500), (2500, 2000)])
def test_of_two_ways_that_disagree_the_earlier_counts(tmp_path, remaining, expected):
    case = one(tmp_path, {"fh_since_c": 4000, "Remaining hours": remaining, "Days to go": 200})
    assert left(case) == (200, expected)
    assert "remaining_fh" in warnings(case)
    assert "disagree" in warnings(case)


def test_months_that_are_longer_than_their_fewest_days_are_no_disagreement(tmp_path):
    dates = {"Last done": "2029-07-01", "Next due": "2031-01-01", "Hours to go": 4000}
    case = one(tmp_path, {"Interval days": None, "Interval months": 18} | dates)
    assert not warnings(case)


def test_a_negative_remainder_is_overdue(tmp_path):
    assert "C-check by 12 FH" in warnings(one(tmp_path, {"Days to go": 9, "Hours to go": -12}))


@pytest.mark.parametrize(
    ("columns", "words"),
    [
        ({"Days to go": 200, "Next due hours": 32000}, "give total_fh"),
        ({"Days to go": 200, "Hours to go": 60000}, "the whole interval is 6000"),
        ({"Days to go": 200, "Hours to go": 9, "Interval days": None}, "give limit_days"),
        ({"Next due": 47000, "Hours to go": 9}, "could be hours, cycles or a date"),
        ({"Remaining": "0 FH / 200 DY"}, "needs a column for each unit"),
    ],
)
def test_what_cannot_be_worked_out_is_refused(tmp_path, columns, words):
    with pytest.raises(hangarplan.InputError, match=words):
        one(tmp_path, columns)


def test_a_shorter_limit_by_an_event_comes_off_what_remains(tmp_path):
    columns = {"Days to go": 200, "Hours to go": 2000}
    assert left(one(tmp_path, columns, events=["AB-1 limit_fh is 5000"])) == (200, 1000)


def test_intervals_as_text(tmp_path):
    columns = {"Interval FH": None, "Interval days": None, "Interval": "5000 FH OR 24 MT"}
    columns |= {"A interval": "600 FH / 3 MO", "A days to go": 60, "A hours to go": 200}
    (aircraft,) = one(tmp_path, columns | {"Days to go": 200, "Hours to go": 90}).problem.fleet
    assert aircraft.c_counters.limit[:2] == (730, 5000)
    assert (aircraft.a_counters.limit[:2], aircraft.a_counters.left[:2]) == ((89, 600), (60, 200))


def test_a_threshold_counts_only_for_the_first_check(tmp_path):
    columns = {"Threshold FH": 4000, "TSN": 800, "Delivery": "2029-09-29"}
    assert left(one(tmp_path, columns)) == (630, 3200)
    assert left(one(tmp_path, columns | {"days_since_c": 30, "fh_since_c": 200})) == (700, 5800)


def test_a_row_for_each_check_among_other_items(tmp_path):
    others = "".join(f"AB-2,2030-01-07,12000,Seal {n},,12,,2030-02-01,8\n" for n in range(300))
    case = load(tmp_path, DUE_LIST + others, start=None, hangars=1)
    first = case.problem.fleet[0]
    assert (left(case), left(case, 1)) == ((200, 2000), (365, 5000))
    assert (first.a_counters.left[:2], first.d_days_left) == ((60, 200), 1096)
    (note,) = [note for note in case.notes if "not planned" in note]
    assert "(301 rows): Slide overhaul, Seal 0" in note
    assert not warnings(case)


def test_of_checks_of_one_kind_the_first_due_is_next_and_the_shortest_recurs(tmp_path):
    text = """\
Reg,TSN,Task,Interval,Last done date,Last done hours,Daily FH
AB-1,30000,4C,24000 FH OR 96 MO,2026-01-01,7000,8
AB-1,30000,1C,6000 FH OR 24 MO,2029-09-29,29200,8
"""
    case = load(tmp_path, text)
    assert (case.problem.fleet[0].c_counters.limit[:2], left(case)) == ((730, 6000), (630, 1000))


def test_an_item_that_could_be_a_check_is_not_dropped_in_silence(tmp_path):
    text = DUE_LIST.replace("D-check", "HMV")
    assert "could be checks, and are not planned: HMV" in warnings(load(tmp_path, text))
    assert load(tmp_path, text, columns={"HMV": "D"}).problem.fleet[0].d_days_left == 1096
    assert "HMV" not in warnings(load(tmp_path, text, columns={"HMV": "ignore"}))
    with pytest.raises(hangarplan.InputError, match="no row for a C-check, but has Base visit"):
        load(tmp_path, DUE_LIST.replace("C06", "Base visit"))


def test_an_aircrafts_rows_must_agree_on_its_totals(tmp_path):
    with pytest.raises(hangarplan.InputError, match="differs from the same aircraft's"):
        load(tmp_path, DUE_LIST.replace("30000,A04", "30100,A04"))


def test_counters_of_an_earlier_day_are_brought_forward(tmp_path):
    case = load(tmp_path, DUE_LIST.replace("AB-1,2030-01-07", "AB-1,2030-01-04"), start=None)
    first = case.problem.fleet[0]
    # Three days at 8 FH come off the hours. The due dates stay where they are.
    assert (left(case), left(case, 1)) == ((200, 1976), (365, 5000))
    assert (first.a_counters.left[:2], first.d_days_left) == ((60, 176), 1096)
    assert "AB-1 are of 2030-01-04. They were brought forward 3 days" in warnings(case)


@pytest.mark.parametrize("name", ["project", "project.xlsx"])
def test_a_converted_due_list_means_the_same(tmp_path, name):
    case = load(tmp_path, DUE_LIST.replace("AB-1,2030-01-07", "AB-1,2030-01-04"))
    converted = hangarplan.convert(tmp_path / "due.csv", tmp_path / name)
    assert_same(loaded_case_of(hangarplan.load(converted)).problem, case.problem)
