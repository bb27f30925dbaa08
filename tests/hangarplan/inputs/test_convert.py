import re
import shutil
from datetime import date

import pytest

import hangarplan
from hangarplan.inputs.case import loaded_case_of
from tests.hangarplan.inputs.books import Book, as_workbook
from tests.hangarplan.inputs.project.projects import START, assert_same, fleet_text, loaded
from tests.real_cases import workbook
from tests.shared import needs_shared

QUICK = {"generations": 1, "runs": 1, "scenarios": 500}


def problem_of(path, **flags):
    return loaded_case_of(hangarplan.load(path, **flags)).problem


def assert_converts(source, folder, **flags):
    for name in ("project.xlsx", "project"):
        converted = hangarplan.convert(source, folder / name)
        assert_same(problem_of(converted, **flags), problem_of(source, **flags))


@needs_shared
@pytest.mark.parametrize("year", ["2017", "2019"])
def test_a_real_workbook_converts_with_no_change(year, tmp_path):
    assert_converts(workbook(year), tmp_path, end="2030-12-31", hangars=3)
    assert hangarplan.load(tmp_path / "project").notes == hangarplan.load(workbook(year)).notes


def test_running_checks_visits_and_odd_tails_convert(tmp_path):
    book = Book().programme([12.9, 1.1, None], [10, 12, -1])
    for sheet, column in (("C_INITIAL", "C-END"), ("D_INITIAL", "D-END")):
        book.put(sheet, column, date(2030, 1, 16))
    book["RESERVED"].append(["A320", "AB-2", "Paint", date(2030, 3, 1), date(2030, 3, 8), "C"])
    for rows in book.values():
        rows[:] = [["-007" if cell == "AB-2" else cell for cell in row] for row in rows]
    (tmp_path / "in.xlsx").write_bytes(as_workbook(book, "").content)
    assert_converts(tmp_path / "in.xlsx", tmp_path)


def test_a_fleet_table_converts_with_its_months_and_missing_limits(tmp_path):
    rows = (
        {"limit_days": None, "limit_months": 18, "As of": START},
        {"limit_months": 24, "limit_fc": "none"},
    )
    (tmp_path / "in.csv").write_text(fleet_text(*rows))
    assert_converts(tmp_path / "in.csv", tmp_path)


def test_a_converted_workbook_gives_the_same_plan(small_workbook, tmp_path):
    project = hangarplan.convert(small_workbook, tmp_path / "project")
    one, other = (hangarplan.plan(each, **QUICK) for each in (small_workbook, project))
    assert one.schedule.equals(other.schedule)
    assert one.summary["random"] == other.summary["random"]


def test_both_templates_say_the_same_and_never_overwrite(tmp_path):
    paths = [hangarplan.template(tmp_path / name) for name in ("a.xlsx", "b", "c.csv")]
    assert_same(problem_of(paths[0]), problem_of(paths[1] / "project.toml"))
    for path in paths:
        assert not any("not read" in note.lower() for note in hangarplan.load(path).notes)
        with pytest.raises(hangarplan.InputError, match="already exists"):
            hangarplan.template(path)


def test_a_project_folder_is_kept_with_its_run(tmp_path):
    project = hangarplan.template(tmp_path / "project")
    result = hangarplan.plan(project, out=tmp_path / "run", **QUICK)
    assert result.summary["assumed_spread"] == []
    assert result.summary["nominal"]["p_clean"] == 1
    shutil.rmtree(project)
    assert hangarplan.repeat(tmp_path / "run").schedule.equals(result.schedule)
    assert hangarplan.load(tmp_path / "run" / "input").tails == result.case.tails


def test_an_assumed_spread_is_stated_and_never_shown_as_certainty(tmp_path):
    # It flies so little that the calendar limit binds, whatever happens.
    (tmp_path / "fleet.csv").write_text(fleet_text({"daily_fh": 3, "daily_fc": 1}))
    case = hangarplan.load(tmp_path / "fleet.csv", start=START, end="2032-06-30")
    result = hangarplan.plan(case, **QUICK)
    assert result.summary["random"]["p_clean"] == 1
    assert "on an assumed spread" in result.verdict
    assert any(note.startswith("Assumed for want of data") for note in result.summary["notes"])
    assert not re.search(r"100(\.0+)?%", result.verdict)


@pytest.mark.parametrize(("last_day", "checks"), [("2031-08-29", 0), ("2031-08-30", 1)])
def test_an_aircraft_that_leaves_needs_only_the_checks_due_before(tmp_path, last_day, checks):
    # 6,000 FH are left, which are 600 days: 30 August 2031 is the due day.
    loaded(tmp_path, {"phase_out": last_day})
    case = hangarplan.load(tmp_path, start=START)
    summary = hangarplan.plan(case, nominal=True, **QUICK).summary
    assert (summary["nominal"]["heavy_checks"], summary["nominal"]["late_days"]) == (checks, 0)
    assert [each["binding_limit"] for each in summary["phase_outs"]] == ["date"]


def test_a_log_and_past_checks_take_the_place_of_assumptions(tmp_path):
    days = [date.fromordinal(date(2029, 1, 1).toordinal() + n) for n in range(365)]
    (tmp_path / "fleet.csv").write_text(fleet_text({"daily_fh": None, "check_length": None}))
    rows = (f"AB-1,{day},{8 + n % 3},3" for n, day in enumerate(days))
    (tmp_path / "flown.csv").write_text("Reg,Date,Hours,Landings\n" + "\n".join(rows))
    # Two working weeks each.
    done = "A/C,Check,From,To\nAB-1,C3,2028-02-07,2028-02-18\nZZ-9,C-check,2028-03-06,2028-03-17"
    (tmp_path / "done.csv").write_text(done)
    files = {"log": tmp_path / "flown.csv", "past_checks": tmp_path / "done.csv"}
    case = hangarplan.load(tmp_path / "fleet.csv", start=START, **files)
    (aircraft,) = loaded_case_of(case).problem.fleet
    assert aircraft.utilisation.hours == pytest.approx([9] * 12, abs=0.2)
    assert aircraft.programme[0].planned_length == 10
    result = hangarplan.plan(case, out=tmp_path / "run", **QUICK)
    assert result.summary["assumed_spread"] == []
    assert loaded_case_of(hangarplan.open_run(tmp_path / "run").case).problem.fleet == (aircraft,)
