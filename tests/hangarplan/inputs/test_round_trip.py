"""A run's schedule goes out to a spreadsheet, is edited there, and comes back."""

import csv
import io
from datetime import datetime, timedelta

import openpyxl
import pandas as pd
import pytest

import hangarplan
from hangarplan.cli.output import console
from hangarplan.common.csv_text import with_guard
from hangarplan.inputs.reading.source import Source
from hangarplan.inputs.schedule import read_schedule
from hangarplan.inputs.tails import Tails
from hangarplan.planning.result import run_of
from hangarplan.reports.excel import schedule_xlsx
from hangarplan.reports.run_tables import parse_schedule, schedule_csv
from tests.builders import aircraft, problem
from tests.hangarplan.reports.runs import ODD_TAILS, row


@pytest.fixture(scope="module")
def result(tmp_path_factory):
    """Ten aircraft with odd tails, and a check for each on successive Tuesdays."""
    folder = tmp_path_factory.mktemp("round-trip")
    figures = {"fh_since_c": 0, "limit_fh": 7500, "daily_fh": 10, "check_length": 4}
    # In a CSV file, a first apostrophe only guards what follows.
    guarded = [f"'{tail}" for tail in ODD_TAILS]
    pd.DataFrame({"tail": guarded, **figures}).to_csv(folder / "fleet.csv", index=False)
    case = hangarplan.load(folder / "fleet.csv", start="2030-01-07", end="2030-12-31", hangars=1)
    starts = pd.date_range("2030-01-15", periods=len(ODD_TAILS), freq="W-TUE")
    schedule = pd.DataFrame({"tail": ODD_TAILS, "check": "C", "start": starts})
    result = hangarplan.evaluate(case, schedule, scenarios=20)
    result.save(folder / "run")
    return result


def starts(result):
    return dict(zip(result.schedule["tail"], result.schedule["start"], strict=True))


def edited(rows):
    """The first check is a day later, the last is gone, and the rest are sorted by tail."""
    (tail, kind, start, *rest), *others = rows[:-1]
    return sorted([(tail, kind, start + timedelta(days=1), *rest), *others])


def assert_edits_arrive(result, path):
    expected = starts(result)
    expected[ODD_TAILS[0]] += timedelta(days=1)
    del expected[ODD_TAILS[-1]]
    assert starts(hangarplan.evaluate(result.case, path, scenarios=0)) == expected


def test_the_workbook_comes_back_edited(result, tmp_path):
    book = openpyxl.load_workbook(io.BytesIO(schedule_xlsx(run_of(result))))
    sheet = book["schedule"]
    _, *rows = sheet.values
    sheet.delete_rows(2, len(rows))
    for number, values in enumerate(edited(rows), 2):
        for column, value in enumerate(values, 1):
            sheet.cell(number, column, value)
        sheet.cell(number, 1).data_type = "s"
    book.save(tmp_path / "edited.xlsx")
    assert_edits_arrive(result, tmp_path / "edited.xlsx")


@pytest.mark.parametrize(
    ("delimiter", "dates", "encoding"),
    [(",", "%m/%d/%Y", "utf-8"), (";", "%d.%m.%Y", "utf-8-sig"), ("\t", "%d-%b-%y", "utf-16")],
)
def test_the_csv_comes_back_edited(result, tmp_path, delimiter, dates, encoding):
    with (result.folder / "schedule.csv").open(encoding="utf-8-sig", newline="") as file:
        header, *rows = csv.reader(file)
    rows = edited([(tail, kind, datetime.fromisoformat(day)) for tail, kind, day, *_ in rows])
    with (tmp_path / "edited.csv").open("w", encoding=encoding, newline="") as file:
        lines = [(tail, kind, day.strftime(dates)) for tail, kind, day in rows]
        csv.writer(file, delimiter=delimiter).writerows([header[:3], *lines])
    assert_edits_arrive(result, tmp_path / "edited.csv")


def test_a_run_reopens_with_its_tails(result):
    assert list(hangarplan.open_run(result.folder).schedule["tail"]) == ODD_TAILS


def test_a_tail_is_text_in_the_report_and_on_the_screen(result):
    page = (result.folder / "report.html").read_text("utf-8")
    assert "&lt;b&gt;" in page
    assert 'href="http://x' not in page
    with console.out.capture() as shown:
        console.out.print(*ODD_TAILS)
    assert shown.get().split() == ODD_TAILS


def test_a_type_such_as_e190_is_no_number_and_needs_no_guard():
    assert with_guard("E190") == "E190"


@pytest.mark.parametrize(
    "tail", ["=1+1", "+1", "007", "1E5", "'x", "'007", "1-2", "MAR-1", "3 Dec", "5%", "TRUE"]
)
def test_the_csv_guards_what_a_spreadsheet_would_change(tail):
    text = schedule_csv([row(tail)])
    assert text.splitlines()[1].startswith(f"'{tail},")
    assert parse_schedule(text) == [row(tail)]


@pytest.mark.parametrize("tail", ["PH-BXA", "N101", "101", "9H-MAR", "A6-E12", "<b>"])
def test_the_csv_leaves_other_tails_alone(tail):
    assert schedule_csv([row(tail)]).splitlines()[1].startswith(f"{tail},")


def test_the_csv_tells_a_spreadsheet_how_to_read_it():
    assert schedule_csv([row("Ж")]).startswith("\ufefftail,")
    assert schedule_csv([row("a;b")]).splitlines()[1].startswith('"a;b",')


@pytest.mark.parametrize(
    ("saved", "tail"),
    [("7", "007"), ("100000", "1E5"), ("1,00E+05", "1E5"), ("1", "+1"), ("x", "'x"), ("8", None)],
)
def test_a_tail_that_a_spreadsheet_changed_is_found(saved, tail):
    assert Tails(ODD_TAILS).find(saved) == (tail and ODD_TAILS.index(tail))


def test_a_tail_as_written_comes_first():
    assert [Tails(["007", "7", "x", "'x"]).find(text) for text in ("7", "x", "''x")] == [1, 2, 3]


def test_a_number_that_fits_two_tails_is_refused():
    source = Source("mine.csv", b"tail,check,start\n7,C,2024-01-08\n")
    with pytest.raises(hangarplan.InputError, match=r"row 2.*fits the tails 007 and 07"):
        read_schedule(source, problem(aircraft("007"), aircraft("07")))
