"""A night's files, as a planner opens them."""

import io
import json
import math
from dataclasses import replace
from datetime import datetime

import numpy as np
import openpyxl
import pytest

from hangarplan.common.csv_text import from_csv
from hangarplan.common.folders import write_folder
from hangarplan.line.experiments.experiment import Experiment
from hangarplan.line.experiments.sampling import sample_path
from hangarplan.line.optimisation.airline_rule import airline_rule
from hangarplan.line.problem.decision import Decision, Work
from hangarplan.line.reports.folder import night_files
from hangarplan.line.reports.verdict import night_verdict
from tests.hangarplan.line.reports.nights import planned, text
from tests.hangarplan.line.worked_night import DECISION, NIGHT, WORK, changed


@pytest.fixture(scope="module")
def files():
    return night_files(planned())


def table(files, name):
    return from_csv(files[f"{name}.csv"])


def columns(files, name, *headings):
    return [tuple(row[each] for each in headings) for row in table(files, name)]


def test_the_folder_keeps_the_input_apart(files, tmp_path):
    folder = write_folder(tmp_path / "night", files)
    assert (folder / "input" / "tasks.csv").read_bytes() == b"as given"
    assert (folder / "tasks.csv").read_text().startswith("tail,task,status,")


def test_the_summary(files):
    summary = json.loads(files["summary.json"])
    assert (summary["kind"], summary["tomorrow"]) == ("line-plan", "2027-01-01")
    assert (summary["aog"], summary["grounded"], summary["cancelled"]) == (
        2,
        ["GND", "STR"],
        ["L2"],
    )
    assert summary["tasks"] == {
        "done": 2,
        "deferred": 3,
        "outsourced": 2,
        "expired": 2,
        "cleared": 1,
    }
    assert summary["cost"] == {"total": 200_225, "outsourcing": 225, "grounding": 200_000}
    # Two mechanics for eight hours, and two more for half an hour.
    assert summary["labour"]["mechanics"] == {"used": 4, "rostered": 17}
    assert summary["places"] == {"used": 2, "available": 2}


def test_an_infinite_bound_is_none():
    assert json.loads(night_files(planned(bound=-math.inf))["summary.json"])["bound"] is None


def test_the_assignment_has_real_dates(files):
    assert columns(files, "assignment", "status", "arrival", "line", "returns", "window_hours") == [
        ("flies", "2026-12-31 22:00:00", "L0", "2027-01-01 23:00:00", "7.5"),
        ("flies", "2027-01-01 00:30:00", "L1", "2027-01-02 23:00:00", "6.0"),
        ("grounded", "2027-01-01 00:00:00", None, None, "12.0"),
        ("away", "2027-01-03 00:00:00", None, None, "0.0"),
        ("hangar", None, None, None, "0.0"),
        ("spare", "2027-01-01 05:45:00", None, None, "6.25"),
        ("grounded", "2027-01-02 00:00:00", None, None, "0.0"),
    ]


def test_spans_of_one_clock_hour_are_one_row():
    work = (*WORK[:3], Work(1, 0, 30, 45, 0.5), Work(1, 0, 45, 60, 0.5))
    files = night_files(planned(decision=replace(DECISION, work=work)))
    assert columns(files, "work", "tail", "start", "hours", "technicians")[3:] == [
        ("BBB", "2027-01-01 00:30:00", "1.0", "2.0")
    ]


def test_a_grounding_that_costs_a_line_is_paid_once(files):
    assert columns(files, "groundings", "tail", "line", "cost") == [
        ("GND", None, "100000.0"),
        ("STR", None, "100000.0"),
        (None, "L2", "0.0"),
    ]


def test_a_deadline_moves_past_the_hangar(files):
    dates = columns(files, "tasks", "task", "status", "due", "deadline")
    assert ("h-critical", "deferred", "2026-12-31", "2027-01-03") in dates


def test_the_tables_of_a_fleet_add_up_to_its_summary():
    night = sample_path(Experiment(days=3), np.random.default_rng(1))
    files = night_files(planned(night, airline_rule(night)))
    summary = json.loads(files["summary.json"])

    def total(name, heading):
        return sum(float(row[heading]) for row in table(files, name))

    assert total("tasks", "cost") + total("groundings", "cost") == summary["cost"]["total"]
    assert len(table(files, "tasks")) == sum(task.known == 0 for task in night.tasks)
    for name, heading in (("work", "hours"), ("labour", "used"), ("assignment", "work_hours")):
        assert total(name, heading) == pytest.approx(summary["hours"]["done"], abs=0.02)


def test_the_workbook_has_the_same_tables(files):
    book = openpyxl.load_workbook(io.BytesIO(files["night.xlsx"]))
    assert book.sheetnames == ["assignment", "work", "tasks", "groundings", "labour"]
    for sheet in book:
        header, *rows = sheet.values
        assert list(header) == list(table(files, sheet.title)[0])
        assert len(rows) == len(table(files, sheet.title))
    assert book["assignment"]["D2"].value == "2026-12-31 22:00"
    assert book["tasks"]["E2"].value == datetime(2027, 1, 1)


@pytest.mark.parametrize("name", ["=1+1", "<b>A&B</b>", "007", 'Ñ, "x"'])
def test_text_stays_text(name):
    night = replace(
        NIGHT,
        aircraft=changed(NIGHT.aircraft, 0, tail=name),
        lines=changed(NIGHT.lines, 0, name=name, route=name),
        tasks=changed(NIGHT.tasks, 0, name=name, description=name),
        skills=(name, "avionics"),
    )
    files = night_files(planned(night))
    assert columns(files, "assignment", "tail", "line", "route")[0] == (name,) * 3
    assert not files["work.csv"].splitlines()[1].startswith(("=", "0"))
    cell = openpyxl.load_workbook(io.BytesIO(files["night.xlsx"]))["tasks"]["B2"]
    assert (cell.value, cell.data_type) == (name, "s")
    assert name in text(files["report.html"])
    assert "<b>" not in files["report.html"]


def test_the_report_puts_action_first_and_needs_no_network(files):
    page = text(files["report.html"])
    parts = [
        "Groundings and cancelled lines: 200,000",
        "To outsource: 2 tasks, for 225",
        "In the base: 2 aircraft",
        "Away until Sun 3 Jan, 00:00",
        "mechanics: 4 of 17 h",
        "in at 22:00 · out at 06:00 on L0",
        "w-on-return critical",
        "A note.",
    ]
    assert sorted(parts, key=page.index) == parts
    assert "http" not in files["report.html"]


def test_a_night_with_nothing_to_do():
    night = replace(NIGHT, aircraft=NIGHT.aircraft[:1], lines=(), tasks=(), shifts=())
    quiet = planned(night, Decision((None,), frozenset(), frozenset(), frozenset(), ()))
    files = night_files(quiet)
    assert table(files, "work") == table(files, "tasks") == table(files, "labour") == []
    assert "Nobody is rostered tonight." in text(files["report.html"])
    assert night_verdict(quiet) == (
        "On Fri 1 Jan there is no line to fly, and no aircraft is grounded. "
        "Tonight the base does no task and outsources none."
    )


def test_the_verdict():
    assert night_verdict(planned()) == (
        "On Fri 1 Jan line L2 is cancelled, and GND and STR are grounded. Tonight the base does 2 "
        "tasks on 2 aircraft and outsources 2; the night costs 200,225, "
        "of which 200,000 is for 2 AOG."
    )


@pytest.mark.parametrize(
    ("status", "words"), [("time_limit", "60 s ran out"), ("interrupted", "was interrupted")]
)
def test_a_search_that_was_cut_short_says_so(status, words):
    assert f"{words}: this is the best feasible decision" in night_verdict(planned(status=status))


def test_a_large_fleet_is_cut_into_charts_that_miss_no_aircraft():
    night = sample_path(Experiment(aircraft=90, places=60, days=1), np.random.default_rng(1))
    page = night_files(planned(night, airline_rule(night)))["report.html"]
    assert page.count("Ground windows and work. In the base") > 1
    assert page.count('<text class="tail"') == 90
