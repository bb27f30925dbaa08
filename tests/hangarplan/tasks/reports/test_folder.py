"""The files of an allocation's folder, on a case worked by hand."""

import hashlib
import io
import json
import re
from datetime import date, datetime

import numpy as np
import openpyxl
import pandas as pd
import pytest
from python_calamine import CalamineWorkbook

from hangarplan.reports.workbook import tables_xlsx
from hangarplan.tasks.reports.workbooks import workbook_names
from tests.hangarplan.tasks.cases import OIL, allocate, read_csv, write_case


@pytest.fixture(scope="module")
def worked(tmp_path_factory):
    folder = tmp_path_factory.mktemp("worked")
    return allocate(write_case(folder), out=folder / "out")


def test_each_occurrence_has_a_row(worked):
    # OIL's 2 hours bring 1 of non-routine work. Done on 14 January, 6 days of 60 early, it costs
    # 0.3. Then it is due on 15 March and 10 May, and after that past the horizon.
    lines = (worked.folder / "tasks.csv").read_text().splitlines()
    assert lines[0].startswith("tail,item,check,date,due,hours,")
    assert [line.removesuffix(",,OIL") for line in lines if ",OIL," in line] == [
        "AB-1,OIL,A,2030-01-14,2030-01-20,3.0,A1,DY,2.0,6,0.3,Check the oil,A,False,2030-01-14",
        "AB-1,OIL,A,2030-03-11,2030-03-15,3.0,A2,DY,2.0,4,0.2,Check the oil,A,False,2030-03-11",
        "AB-1,OIL,C,2030-05-06,2030-05-10,3.0,1.1,DY,2.0,4,0.2,Check the oil,A,False,2030-05-21",
    ]
    assert worked.summary["occurrences"] == len(lines) - 1


def test_the_summary_adds_up(worked):
    summary = worked.summary
    rows = worked.tasks
    assert json.loads((worked.folder / "summary.json").read_text()) == summary
    assert summary["cost"] == pytest.approx(rows["cost"].sum() + 8 * 100)
    assert summary["hours"] == pytest.approx(rows["hours"].sum())
    assert summary["gap"] == (summary["cost"] - summary["lower_bound"]) / summary["cost"]
    assert summary["overdue"] == worked.unplaced["missed"].sum()


def test_no_task_vanishes(worked):
    items = [
        {row["item"] for row in read_csv(worked.folder / f"{name}.csv")}
        for name in ("tasks", "unplaced", "not_due")
    ]
    assert items == [{"OIL", "GEAR", "FILTER"}, {"SPAR", "FILTER", "OLD", "TYRE"}, {"PAINT"}]
    assert worked.summary["packages"] == {
        "total": 7, "allocated": 2, "missed": 3, "line_maintenance": 1, "not_due": 1
    }  # fmt: skip
    assert read_csv(worked.folder / "not_due.csv")[0]["due"] == "2030-09-01"


def test_reasons_name_the_checks_around(worked):
    rows = read_csv(worked.folder / "unplaced.csv")
    assert list(rows[0])[:4] == ["tail", "item", "due", "reason"]
    reasons = {(row["item"], row["due"]): row["reason"] for row in rows}
    assert "due on 2030-01-01, and is 6 days past its limit: do it" in reasons["OLD", "2030-01-01"]
    assert "66 days before the C-check of 2030-05-06" in reasons["SPAR", "2030-03-01"]
    # Done on 14 January, FILTER is due 25 and 50 days on, and the next check is 56 days on.
    assert reasons["FILTER", "2030-02-08"] == (
        "It falls due by calendar days, 31 days before the A-check of 2030-03-11: its interval "
        "does not reach there from the A-check of 2030-01-14. It needs a visit by 2030-02-08. "
        "It is missed 2 times in a row, up to 2030-03-05."
    )
    assert "last check, the A-check of 2030-05-27" in reasons["FILTER", "2030-06-21"]
    assert reasons["TYRE", "2030-01-09"].startswith("Line maintenance")


def test_a_shortage_says_what_and_when(worked):
    # GEAR needs 200 hours, and 2 people give 192 in 12 days: 5 days, 5 and 2, by week.
    (row,) = read_csv(worked.folder / "shortages.csv")
    assert ",".join(row.values()) == "GR2,8.0,heavy,2030-05-06,2030-05-21,AB-1,200.0,192.0,1,0.0"
    weeks = pd.read_csv(worked.folder / "workload.csv").query("crew == 'heavy' and skill == 'GR2'")
    assert list(weeks["week"]) == ["2030-05-06", "2030-05-13", "2030-05-20"]
    assert list(weeks["capacity"]) == [80, 80, 32]
    assert list(weeks[["hours", "extra_hours"]].sum()) == pytest.approx([200, 8], abs=1e-3)


def test_the_report_leads_with_bad_news_and_links_to_files(worked):
    page = (worked.folder / "report.html").read_text()
    assert re.search(r"<h1>\d+ task occurrences have no check in time", page)
    assert "GR2, week of 2030-05-06: 83.3 h of 80.0, 3.3 short" in page
    links = set(re.findall(r'href="([^#"]+)"', page))
    assert {"aircraft/AB-1.xlsx", "job-cards.html"} <= links
    assert all((worked.folder / link).is_file() for link in links)


def test_the_frames_are_the_files(worked):
    for name in ("tasks", "unplaced", "shifts"):
        frame = getattr(worked, name)
        rows = read_csv(worked.folder / f"{name}.csv")
        assert list(frame) == list(rows[0])
        assert list(frame["due"].dt.strftime("%Y-%m-%d")) == [row["due"] for row in rows]
    # The A-check of 14 January has OIL and FILTER.
    assert worked.shifts["hours"].sum() == pytest.approx(4)


def test_the_workbook_has_real_dates(worked):
    book = openpyxl.load_workbook(worked.folder / "aircraft/AB-1.xlsx")
    assert [(sheet.title, sheet.freeze_panes) for sheet in book] == [
        (name, "A2") for name in ("checks", "tasks", "unplaced")
    ]
    assert list(book["checks"].values)[1] == ("A", "A1", *[datetime(2030, 1, 14)] * 2, 2, 4, 4, 0)
    header, *rows = book["tasks"].values
    assert [row[header.index("due")] for row in rows] == list(worked.tasks["due"])
    assert book["unplaced"].max_row - 1 == len(worked.unplaced)


def test_the_inputs_and_settings_are_kept(worked):
    record = json.loads((worked.folder / "allocation.json").read_text())
    assert record["tasks"]["shift_shares"] == [0.4, 0.4, 0.2]
    for copy in record["inputs"].values():
        assert (
            hashlib.sha256((worked.folder / copy["file"]).read_bytes()).hexdigest()
            == copy["sha256"]
        )
    kept = [worked.folder / name for name in ("input.csv", "schedule.csv", "task_input")]
    assert allocate(kept).tasks.equals(worked.tasks)


def test_text_stays_text_and_workers_change_nothing(tmp_path):
    items = ["=1+1", "1-2", "<r>é</r>", "200127-01-1"]
    tasks = [(item, *OIL[1:-1], '<b>one, "two"</b>') for item in items]
    paths = write_case(tmp_path, tails=["<i>../1", "CON"], tasks=tasks)
    folder = allocate(paths, out=tmp_path / "one", workers=1).folder
    rows = read_csv(folder / "tasks.csv")
    assert {row["item"] for row in rows} == {"'=1+1", "'1-2", *items[2:]}
    assert {row["description"] for row in rows} == {tasks[0][-1]}
    cells = openpyxl.load_workbook(folder / "aircraft/i-1.xlsx")["tasks"]["D"][1:]
    assert {(cell.value, cell.data_type) for cell in cells} == {(item, "s") for item in items}
    assert not re.search("<[ibr]>", (folder / "report.html").read_text())

    other = allocate(paths, out=tmp_path / "two", workers=2).folder
    for path in folder.rglob("*.*"):
        assert path.read_bytes() == (other / path.relative_to(folder)).read_bytes()


def test_a_workbook_holds_any_text_and_blanks():
    words = ["a & <b>", " {0} ", "bell\x07", "_x0041_", "two\r\nlines", "</sheetData>", "007", ""]
    days = np.array(["2030-01-07"] * 7 + ["NaT"], "datetime64[D]")
    table = {"text": np.array(words, object), "day": days, "hours": np.full(8, 1e-7)}
    content = tables_xlsx("any", datetime(2030, 1, 1), {"sheet": table})
    rows = CalamineWorkbook.from_filelike(io.BytesIO(content)).get_sheet_by_index(0).to_python()
    assert rows[1:] == [[word, date(2030, 1, 7) if word else "", 1e-7] for word in words]
    assert openpyxl.load_workbook(io.BytesIO(content), read_only=True)["sheet"].max_row == 9


def test_workbook_names_are_safe_and_apart():
    names = workbook_names(["A/1", "a 1", "A-1_2", "nul", "飞机", "客机", "..", "É" * 300])
    assert [name.removeprefix("aircraft/").removesuffix(".xlsx") for name in names] == [
        "A-1", "a-1_2", "A-1-2", "nul_4", "aircraft", "aircraft_6", "aircraft_7", "E" * 40
    ]  # fmt: skip


def test_steps_keep_their_own_items(tmp_path):
    tasks = [(f"1200-{letter}", *OIL[1:]) for letter in "AB"]
    folder = allocate(write_case(tmp_path, tasks=tasks), out=tmp_path / "out").folder
    rows = read_csv(folder / "tasks.csv")
    assert {(row["item"], row["items"]) for row in rows} == {("1200", "1200-A; 1200-B")}
    rows = read_csv(folder / "shifts.csv")
    assert {(row["item"], row["block"], row["signed_item"]) for row in rows} == {
        ("1200", "INSP", "1200-A"), ("1200", "INSP", "1200-B"), ("1200", "non-routine", "1200")
    }  # fmt: skip
    assert "<td>1200-B</td>" in (folder / "job-cards.html").read_text()


@pytest.mark.parametrize(("hours", "short", "noted"), [(150, 6, True), (200, 56, False)])
def test_idle_hours_of_the_same_checks_are_told(tmp_path, hours, short, noted):
    # AB-2 comes in on the fourth of AB-1's 12 days, and stays 3 days longer. At 16 hours a day,
    # the segments have 48, 144 and 48: the task goes to the middle one. AB-1 can use the first.
    tasks = [("GEAR", "C-CHECK", "TEST", "GR2", hours, 1000, "2030-05-16", "")]
    paths = write_case(tmp_path, tails=("AB-1", "AB-2"), tasks=[])
    lines = paths[1].read_text() + "".join(
        f"AB-2,{kind},{day}\n" for kind, day in [("A", "2030-01-15"), ("C", "2030-05-09")]
    )
    paths[1].write_text(lines)
    with (paths[2] / "tasks.csv").open("a") as file:
        file.write(",".join(map(str, ("AB-1", *tasks[0]))))
    result = allocate(paths, out=tmp_path / "out")
    (row,) = read_csv(result.folder / "shortages.csv")
    assert (float(row["extra_hours"]), float(row["idle_hours"])) == (short, 48)
    assert any("would cover 1 shortage" in note for note in result.summary["notes"]) == noted
