import json

import pytest
from typer.testing import CliRunner

import hangarplan
from hangarplan.cli.app import app
from tests.hangarplan.inputs.books import Book, as_workbook


def saved(book, folder):
    path = folder / "fleet.xlsx"
    path.write_bytes(as_workbook(book, path.name).content)
    return path


def command(*words):
    return CliRunner().invoke(app, ["check", *map(str, words)], env={"COLUMNS": "80"})


@pytest.fixture
def overdue(tmp_path):
    """AB-1 has flown 7,040 of its 7,000 FH."""
    book = Book().put("C_INITIAL", "FH-C", 7040).put("C_INITIAL", "DY-C", 700)
    return saved(book.put("C_INITIAL", "FC-C", 2800), tmp_path)


def test_a_generated_fleet_raises_no_alarm(small_workbook):
    review = hangarplan.check(small_workbook)
    assert (review.errors, review.can_make_late) == ([], [])
    assert sorted(review.warnings) == sorted(hangarplan.load(small_workbook).notes)
    assert {row.tail for row in review.due} == set(hangarplan.load(small_workbook).tails)


def test_all_errors_are_listed_and_none_is_raised(tmp_path):
    path = saved(Book().put("C_INITIAL", "FH-C", -5).put("DFH", "MAR", "many", row=3), tmp_path)
    review = hangarplan.check(path)
    shown = command(path)
    assert (len(review.errors), review.due, shown.exit_code) == (2, [], 2)
    assert shown.stdout.startswith("2 errors\n")
    assert all(error in shown.stdout for error in review.errors)


def test_a_missing_file_is_an_error_in_json_too(tmp_path):
    shown = command(tmp_path / "none.csv", "--json")
    assert shown.exit_code == 2
    assert "none.csv" in json.loads(shown.stdout)["errors"][0]


def test_the_command_prints_warnings_and_then_the_tables(overdue):
    shown = command(overdue)
    assert shown.exit_code == 0
    parts = "No errors", "AB-1, by 40 FH", "Due, if", "Hangar-days by season"
    places = [shown.stdout.index(part) for part in parts]
    assert places == sorted(places)
    tables = shown.stdout[shown.stdout.index("Due, if") :]
    assert max(map(len, tables.splitlines())) <= 80


def test_json_has_the_same_and_the_flags_apply(overdue):
    found = json.loads(command(overdue, "--json", "--end", "2030-01-31", "--hangars", 3).stdout)
    assert list(found) == [
        "errors",
        "warnings",
        "due",
        "demand",
        "can_make_late",
        "harmless",
        "readings",
    ]
    assert [(row["tail"], row["due"], row["overdue_by"]) for row in found["due"]] == [
        ("AB-1", "2030-01-07", {"FH": 40})
    ]
    # 19 weekdays from 7 to 31 January, less a holiday, in three hangars.
    assert [(row["needed"], row["offered"]) for row in found["demand"]] == [(10, 54)]


def test_each_column_is_shown_as_it_was_read_and_so_are_those_of_a_log(tmp_path):
    fleet = tmp_path / "fleet.csv"
    fleet.write_text("tail,fh_since_c,Cap,daily_fh,Remarks,Livery\nQX-1,5200,6000,8,leased,blue\n")
    log = tmp_path / "log.csv"
    days = "".join(f"QX-1,2031-01-{day:02},480\n" for day in range(1, 32))
    log.write_text(f"tail,date,Airborne\n{days}")
    flags = ["--start", "2031-02-03", "--log", log, "--column", "Cap=limit_fh"]
    flags += ["--column", "Livery=ignore", "--column", "Airborne=hours:minutes"]
    shown = " ".join(command(fleet, *flags).stdout.split())
    parts = "No errors", "Columns of fleet.csv", "Cap limit_fh", "Not read: Remarks."
    parts += "Ignored: Livery.", "Columns of log.csv", "Airborne Hours minutes 480", "Due, if"
    places = [shown.index(part) for part in parts]
    assert places == sorted(places)
    _, of_log = json.loads(command(fleet, *flags, "--json").stdout)["readings"]
    airborne = {"header": "Airborne", "name": "Hours", "unit": "minutes", "sample": "480"}
    assert airborne in of_log["columns"]
