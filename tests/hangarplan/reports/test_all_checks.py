"""Runs that list A-checks, in every form that a planner gets them."""

import io
from dataclasses import replace
from datetime import date
from types import SimpleNamespace

import openpyxl
import pandas as pd
import pytest
from icalendar import Calendar

import hangarplan
from hangarplan.cli.output import console
from hangarplan.cli.output.run_result import show_result
from hangarplan.planning.result import run_of
from hangarplan.reports.a_checks import a_slots_in_use, action_lists
from hangarplan.reports.excel import schedule_xlsx
from hangarplan.reports.run_page import run_report
from hangarplan.reports.verdict import verdict
from hangarplan.scoring.summary import RunSummary
from tests.hangarplan.reports.test_html import assert_stands_alone, rows, sections, text

# Day 0 is Monday 7 January. 10 FH a day, an A-check every 600 FH, and one A slot a working day.
FLEET = {
    "tail": ["<b>", "=1+1"],
    "fh_since_c": [7000, 0],
    "limit_fh": 7500,
    "a_limit_fh": 600,
    "fh_since_a": [400, 400],
    "daily_fh": 10,
    "check_length": 5,
}
# Both are due on 27 January. They share the 25th, so one buys a slot. The first's second A-check
# is inside its C-check.
SCHEDULE = [
    ("<b>", "A", "2030-01-25"),
    ("=1+1", "A", "2030-01-25"),
    ("<b>", "C", "2030-02-11"),
    ("<b>", "A", "2030-02-13"),
    ("=1+1", "A", "2030-03-15"),
    ("<b>", "A", "2030-04-10"),
]


def scored(folder, schedule=SCHEDULE, scenarios=20, fleet=FLEET, **settings):
    pd.DataFrame(fleet).to_csv(folder / "fleet.csv", index=False)
    case = hangarplan.load(
        folder / "fleet.csv", start="2030-01-07", end="2030-04-30", hangars=1, a_slots=1, **settings
    )
    table = pd.DataFrame(schedule, columns=["tail", "check", "start"])
    return hangarplan.evaluate(case, table, scenarios=scenarios)


@pytest.fixture(scope="module")
def result(tmp_path_factory):
    folder = tmp_path_factory.mktemp("all-checks")
    result = scored(folder)
    result.save(folder / "run")
    return result


@pytest.mark.parametrize("name", ["schedule.csv", "schedule.xlsx"])
def test_a_rows_come_back(result, name):
    again = hangarplan.evaluate(result.case, result.folder / name, scenarios=20)
    assert run_of(again).checks == run_of(result).checks
    assert [row.check for row in run_of(again).checks] == list("AACAAA")


def test_the_run_reopens(result):
    stored = hangarplan.open_run(result.folder)
    assert (run_of(stored).checks, stored.verdict) == (run_of(result).checks, result.verdict)


def test_the_report_names_the_slot_to_buy_and_the_merged_check(result):
    page = (result.folder / "report.html").read_text("utf-8")
    assert_stands_alone(page)
    parts = sections(page)
    assert text(parts["a-slots"]).endswith("2030-01-25" + "1" + "=1+1")
    assert text(parts["coming"]).count("merged") == 1
    assert "2030-04-10" in parts["later"]
    assert "2030-04-10" not in parts["coming"]
    assert [row[1] for row in rows(parts["schedule"])] == ["C"]
    assert parts["by-aircraft"].count("A-check A") == 5
    # Days 18, 67 and 93; the merged check takes none.
    used = a_slots_in_use(run_of(result))
    assert {day: used[day] for day in used.nonzero()[0]} == {18: 2, 67: 1, 93: 1}


@pytest.mark.parametrize("scenarios", [0, 20])
def test_nothing_says_no_extra_slot_when_an_a_slot_is_needed(tmp_path, scenarios):
    result = scored(tmp_path, scenarios=scenarios)
    assert result.summary["nominal"]["p_clean"] == 1
    assert result.verdict.startswith("This calendar needs 1 extra A slot, on 2030-01-25.")
    with console.out.capture() as shown:
        show_result(result)
    assert "2030-01-25: 1 extra A slot, for =1+1." in shown.get()
    for words in (" ".join(shown.get().split()), text(run_report(run_of(result)))):
        assert "no extra slot" not in words.lower()


def test_the_reliability_is_the_heavy_plans_and_never_that_of_fixed_a_dates(result):
    summary = dict(result.summary)
    summary["heavy"] = summary["heavy"] | {"random": summary["heavy"]["random"] | {"p_clean": 0.9}}
    summary["random"] = summary["random"] | {"p_clean": 0.123}
    summary["a_margin"] = summary["a_margin"] | {"p_on_time": 0.75}
    page = text(run_report(replace(run_of(result), summary=RunSummary.from_dict(summary))))
    assert "The heavy plan holds, with no late day and no extra hangar slot, in 90.0%" in page
    assert "to 2030-04-06: every A-check there is on time in 75.0%" in page
    assert "12.3%" not in page


@pytest.mark.parametrize(
    ("method", "gap", "words"),
    [
        ("memetic", 0.01, "heavy checks alone is at most 1.00% from the best possible; no bound"),
        ("dp", None, "This method gives no lower bound"),
        ("dqn", None, "This method gives no lower bound"),
    ],
)
def test_no_bound_is_claimed_for_both(result, method, gap, words):
    search = {"method": method, "status": "feasible", "seconds": 1.0, "interrupted": False}
    heavy = result.summary["heavy"] | {"gap": gap}
    summary = RunSummary.from_dict(
        result.summary | {"search": search | {"cut_at": {}}, "heavy": heavy}
    )
    run = replace(run_of(result), summary=summary, search=SimpleNamespace(method=method))
    assert words in " ".join(verdict(run))
    if gap is None:
        assert_stands_alone(run_report(run))


def test_a_missing_check_is_named_everywhere(tmp_path):
    # Back on 26 January, it flies 60 days and stands from 27 March to 30 April.
    run = run_of(scored(tmp_path, [row for row in SCHEDULE if row[2] != "2030-03-15"], 0))
    line = "=1+1 is due on 2030-03-27 (FH), and no A-check is listed: 35 late days."
    assert verdict(run)[0].endswith("grounds =1+1 for 35 days.")
    assert line in text(sections(run_report(run))["missing-a-checks"])
    book = openpyxl.load_workbook(io.BytesIO(schedule_xlsx(run)))
    assert line in [cell.value for cell in book["summary"]["B"]]
    first, second = list(book["calendar"].values)[4:]
    assert first[:3] == ("<b>", "A 25", "C 11–15\n(A 13)")
    assert second[:4] == ("=1+1", "A 25!", None, "A due 27!")
    assert "(A 3): merged" in book["calendar"].oddFooter.left.text


def test_each_use_of_tolerance_is_listed_with_heavy_checks_alone(tmp_path):
    # With no A-checks it reaches the limit after 50 days, on 26 February.
    fleet = {key: FLEET[key] for key in FLEET if key not in ("a_limit_fh", "fh_since_a")}
    fleet["tolerance_fh"] = 100
    run = run_of(scored(tmp_path, [("<b>", "C", "2030-02-28")], 0, fleet, allow_tolerance=True))
    line = "<b> flies 20 FH past its limit, before check 1.1 on 2030-02-28."
    assert action_lists(run) == {"Tolerance used": [line]}
    assert "It uses tolerance once, for <b>." in verdict(run)
    assert line in text(sections(run_report(run))["tolerance"])


def test_a_dates_past_the_coming_months_are_tentative(result):
    events = Calendar.from_ical((result.folder / "schedule.ics").read_bytes()).walk("VEVENT")
    assert [each["dtstart"].dt for each in events if "status" in each] == [date(2030, 4, 10)]
    assert "1 extra A slot" in events[1]["description"]
    assert "Merged" in events[3]["description"]


def test_a_b_check_is_shown_as_one_and_comes_back(tmp_path):
    fleet = FLEET | {"b_limit_fh": 3000, "fh_since_b": 0}
    result = scored(tmp_path, [*SCHEDULE[:-1], ("<b>", "B", "2030-04-10")], 0, fleet)
    assert "1 merged into a heavy check and 1 done as a B-check" in result.verdict
    folder = result.save(tmp_path / "run")
    assert "B-check A3 on 2030-04-10" in (folder / "report.html").read_text("utf-8")
    again = hangarplan.evaluate(result.case, folder / "schedule.xlsx", scenarios=0)
    assert run_of(again).checks == run_of(result).checks
