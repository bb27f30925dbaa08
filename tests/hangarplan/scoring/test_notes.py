import io
import json
import re

import openpyxl
import pytest

import hangarplan
from hangarplan.cli.output.run_result import show_result
from hangarplan.common.notes import Rank, harmless, rank_of, warning
from hangarplan.inputs.case import Case, loaded_case_of
from hangarplan.planning.result import run_of
from hangarplan.reports.excel import schedule_xlsx
from hangarplan.scoring.summary import RunSummary
from tests.hangarplan.scoring.fleet import HORIZON, ROWS, case_in, scored, written

GRAVE = "Two columns disagree."
PLAIN = "An event was applied."
NOTES = [harmless("No type is given."), PLAIN, warning(GRAVE), harmless("No price is given.")]
RANKS = [Rank.HARMLESS, Rank.NOTE, Rank.WARNING, Rank.HARMLESS]


@pytest.fixture(scope="module")
def result(tmp_path_factory):
    """A saved run with notes of each rank, in which QX-1 is 30 FH past its limit."""
    folder = tmp_path_factory.mktemp("notes")
    loaded = loaded_case_of(case_in(folder, rows=("QX-1,2029-02-01,6030,6000,8", ROWS[1])))
    case = Case(loaded.with_meaning(notes=NOTES))
    result = scored(case, ("QX-1", "C", "2031-03-03"), ("QX-2", "C", "2031-08-04"))
    result.save(folder / "run")
    return result


def test_the_summary_keeps_every_note_and_lists_the_warnings(result):
    assert (result.summary["notes"], result.summary["warnings"]) == (NOTES, [GRAVE])
    assert result.verdict.endswith(f" Warning: {GRAVE}") and PLAIN not in result.verdict


def test_ranks_survive_saving_and_an_older_summary_opens_without_them(result):
    reopened = hangarplan.open_run(result.folder)
    assert list(map(rank_of, reopened.case.notes)) == RANKS
    assert (reopened.summary, reopened.verdict) == (result.summary, result.verdict)
    older = json.loads((result.folder / "summary.json").read_text())
    for key in ("warnings", "harmless_notes", "overdue"):
        del older[key]
    assert set(map(rank_of, RunSummary.from_dict(older).notes)) == {Rank.NOTE}


def test_the_terminal_has_the_warning_above_the_figures_and_one_line_of_defaults(result, capsys):
    show_result(result)
    shown = capsys.readouterr().out
    assert shown.count(GRAVE) == 1 and shown.index(f"Warning: {GRAVE}") < shown.index("Late days")
    assert "Harmless defaults: No type is given. No price is given.\n" in shown


def test_the_report_has_the_warning_above_the_figures_and_folds_the_defaults(result):
    html = (result.folder / "report.html").read_text(encoding="utf-8")
    assert html.count(GRAVE) == 1 and html.index(GRAVE) < html.index('id="figures"')
    assert re.search(r"<summary>2 harmless defaults</summary>\s*<ul>\s*<li>No type", html)


def test_the_board_keeps_the_warning_through_an_edit(result):
    draft = hangarplan.Draft(result.folder)
    moved = draft.edited({"kind": "move", "check": "QX-2:1", "start": "2031-08-05"})
    assert draft.board()["warnings"] == moved.board()["warnings"] == [GRAVE]


def test_an_overdue_aircraft_is_marked_everywhere_though_it_has_no_late_day(result):
    words = "C-check by 30 FH"
    assert result.summary["nominal"]["late_days"] == 0
    assert result.summary["overdue"] == [{"tail": "QX-1", "check": "C", "unit": "FH", "by": 30}]
    assert result.verdict.startswith(f"Already overdue: QX-1 ({words}).")
    assert ">! QX-1<" in (result.folder / "report.html").read_text(encoding="utf-8")
    fleet = hangarplan.Draft(result).board()["aircraft"]
    assert [aircraft["overdue"] for aircraft in fleet] == [words, None]
    book = openpyxl.load_workbook(io.BytesIO(schedule_xlsx(run_of(result))))
    assert "overdue 3!" in book["calendar"]["B5"].value
    lines = dict(book["summary"].values)
    assert (lines["Already overdue"], lines["Warnings"]) == (f"QX-1: {words}.", GRAVE)


def test_a_counter_that_check_finds_suspect_is_a_warning_of_the_run_too(tmp_path):
    # At 8 FH a day, 640 days make far more than 520 FH.
    result = scored(case_in(tmp_path, rows=("QX-1,2029-06-01,520,6000,8", ROWS[1])))
    assert "Warning: The counters since the last C-check do not fit" in result.verdict


def test_no_limit_in_hours_is_shown_where_the_input_gives_none(tmp_path):
    header = "tail,last_c_check,fh_since_c,limit_fh,limit_days,daily_fh"
    rows = ("QX-1,2029-06-01,5200,none,740,8", "QX-2,2029-09-01,4400,6000,800,8")
    review = hangarplan.check(written(tmp_path, header, rows), **HORIZON)
    assert [list(row.left) for row in review.due] == [["DY"], ["DY", "FH"]]

    folder = scored(case_in(tmp_path, header, rows)).save(tmp_path / "run")
    counters = hangarplan.Draft(folder).explain("QX-1:1")["counters"]
    assert [each["limit"] for each in counters[:2]] == [740, None]
    html = (folder / "report.html").read_text(encoding="utf-8")
    assert re.findall(r"with a limit of (\S+) FH", html) == ["6,000"]
