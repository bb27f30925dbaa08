"""Nothing is assumed while an unread column or sheet could give it, and nothing else is refused."""

from datetime import date

import pytest

import hangarplan
from hangarplan.common.notes import Rank, of_rank
from tests.hangarplan.inputs.books import as_workbook
from tests.hangarplan.inputs.project.projects import START, fleet_text, loaded

NO_CYCLES = dict.fromkeys(("fc_since_c", "limit_fc", "daily_fc"))


@pytest.mark.parametrize(
    ("column", "header", "value"),
    [
        ("limit_fh", "Hvy Intvl Hrs", 7000),
        ("limit_fh", "Grenze", 7000),
        ("limit_days", "Frist", 730),
        ("daily_fh", "Nutzung", 10.5),
        ("status_date", "Stand", "2030-01-02"),
        ("tolerance_used_fh", "Extension", 80),
    ],
)
def test_an_unread_column_that_could_be_missing_is_refused(tmp_path, column, header, value):
    change = {column: None, header: value}
    with pytest.raises(hangarplan.InputError, match=f"column {header} .*{header}=ignore"):
        loaded(tmp_path, change)
    mapped = loaded(tmp_path, change, flags={"columns": {header: column}})
    assert mapped.problem.fleet == loaded(tmp_path, {column: value}).problem.fleet
    loaded(tmp_path, change, flags={"columns": {header: "ignore"}})


def test_columns_about_something_else_pass(tmp_path):
    others = {"MSN": 5120, "Seats": 180, "Remarks": "leased", "Engine": "V2527-A5", "Spare": ""}
    loaded(tmp_path, NO_CYCLES | others | {"First flight": "2012-03-14"})


@pytest.mark.parametrize(
    ("name", "text", "header"),
    [
        ("types", "type,Schwer\nA320,6000 FH OR 20 MO", "Schwer"),
        ("capacity", "period,a_slots,Docks\nMay,1,0", "Docks"),
        ("closed", "period,Stops\nMay,all", "Stops"),
        ("past_checks", "tail,length,Art\nAB-1,1,A", "Art"),
        ("commitments", "tail,earliest,Bis\nAB-1,2030-05-01,2030-06-03", "Bis"),
        ("hangars", "name,Fits\nNorth,A320", "Fits"),
    ],
)
def test_the_other_tables_fail_closed(tmp_path, name, text, header):
    with pytest.raises(hangarplan.InputError, match=f"{name}.csv, row 1, column {header} "):
        loaded(tmp_path, NO_CYCLES, **{name: text})


def test_a_file_that_could_be_a_missing_table(tmp_path):
    with pytest.raises(hangarplan.InputError, match=r"capacty\.csv: .* could be capacity"):
        loaded(tmp_path, capacty="period,hangars\nMay,0")
    loaded(tmp_path, flags={"columns": {"capacty.csv": "ignore"}})


def test_a_sheet_that_could_be_a_missing_table(tmp_path):
    rows = [line.split(",") for line in fleet_text().splitlines()]
    source = as_workbook({"fleet": rows, "Blatt2": [["period", "hangars"], ["May", 0]]}, "f.xlsx")
    path = tmp_path / source.name
    path.write_bytes(source.content)
    with pytest.raises(hangarplan.InputError, match=r"Blatt2: .* columns it could be capacity"):
        hangarplan.load(path, start=START)
    hangarplan.load(path, start=START, columns={"Blatt2": "capacity"})


def test_a_report_date_is_the_status_date(tmp_path):
    case = loaded(tmp_path, {"Report Date": "2029-12-03"}, flags={"start": None})
    assert case.problem.calendar.begin == date(2029, 12, 3)


def test_tat_is_the_total_time_where_it_cannot_be_a_length(tmp_path):
    case = loaded(tmp_path, {"fh_since_c": None, "TAT": 33400, "fh_at_c": 32000})
    assert case.problem.fleet[0].c_counters.used.hours == 1400


def test_of_two_totals_the_larger_counts(tmp_path):
    totals = {"Airframe Hours": 33400, "Hours Since New": 32900, "fh_at_c": 32000}
    case = loaded(tmp_path, {"fh_since_c": None} | totals)
    assert case.problem.fleet[0].c_counters.used.hours == 1400
    said = " ".join(of_rank(case.notes, Rank.WARNING))
    assert "Hours Since New" in said
    assert "Airframe Hours" in said


@pytest.mark.parametrize(
    "columns", [{"Airframe Landings": 23000}, {"Interval Landings": "", "Interval Cycles": ""}]
)
def test_cycles_that_no_limit_needs_refuse_nothing(tmp_path, columns):
    assert loaded(tmp_path, NO_CYCLES | columns).problem.fleet[0].c_counters.left.hours == 6000


def test_a_calendar_limit_alone_gives_no_warning(tmp_path):
    calendar_only = NO_CYCLES | {"fh_since_c": None, "limit_fh": None}
    rows = [calendar_only | {"daily_fh": hours} for hours in (9, 9, 9, 11)]
    (tmp_path / "fleet.csv").write_text(fleet_text(*rows))
    review = hangarplan.check(tmp_path / "fleet.csv", start=START, hangars=4)
    assert not [each for each in review.warnings if "do not fit" in each or "unlike" in each]
    assert not of_rank(review.warnings, Rank.WARNING)
