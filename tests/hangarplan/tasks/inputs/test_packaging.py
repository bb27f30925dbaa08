from datetime import date

import openpyxl
import pytest

from hangarplan import InputError
from hangarplan.tasks.inputs.reader import TaskFiles, read_tasks
from hangarplan.tasks.inputs.values import panel_in
from hangarplan.tasks.task_list import Crew, Kind, Stage


def noted(tasks, words):
    return any(words in note for note in tasks.notes)


def test_lettered_items_with_the_same_limits_are_one_package_in_order(read):
    tasks = read(
        tasks="""
        tail,item,description,skill,hours,per_fh,fh_left
        AB-1,1200-D,Close the panel at frame 20,GR1,4,900,50
        AB-1,1200-C,Adjust the valve,GR1,3,900,50
        AB-1,1200-B,Replace the valve,GR1,2,900,50
        AB-1,1200-A,Open the panel at frame 20,GR1,1,900,50
        AB-1,1200-E,Test the valve,GR1,5,900,60
        AB-2,1200-A,Open the panel at frame 20,GR1,6,900,50
        """
    )
    assert tasks.packages.item == ["1200", "1200-E", "1200-A"]
    assert tasks.packages.description[0] == "Replace the valve"
    assert tasks.steps.package.tolist() == [0, 0, 0, 0, 1, 2]
    assert tasks.steps.hours.tolist() == [1, 2, 3, 4, 5, 6]
    assert tasks.steps.panel[:4] == ["frame 20", "", "", "frame 20"]


def test_a_package_takes_its_tightest_rows(read):
    tasks = read(
        tasks="""
        tail,item,block,skill,hours,check,per_fh,fh_since,package,other_cost
        AB-1,1,open,GR1,1,,,,,
        AB-1,1,inspect,GR1,1,A,900,100,,30
        AB-1,1,LUB,GR1,1,A,2000,1500,,12
        AB-1,2,INSP,GR1,1,A,3000,0,gear,
        AB-1,3,INSP,GR1,1,C,9000,8000,gear,
        AB-1,4,INSP,GR1,1,A,900,0,,
        """
    )
    packages = tasks.packages
    assert packages.item == ["1", "gear", "4"]
    assert packages.per_fh.tolist() == [900, 3000, 900]
    assert packages.fh_left.tolist() == [500, 1000, 900]
    assert packages.kind.tolist() == [Kind.A, Kind.C, Kind.A]
    assert packages.other_cost.tolist() == [42, 0, 0]
    assert noted(tasks, "the tightest was taken: 3 items (1, 2 and 3; see tasks.csv, row 2)")


@pytest.mark.parametrize(
    ("description", "panel"),
    [
        ("Open panel '734'", "734"),
        ("CLOSE ACCESS DOOR 191AL.", "191AL"),
        ("Open the 'forward' galley", ""),
        ("Open panels as needed", ""),
        ("Open the pilot's and the co-pilot's windows", ""),
    ],
)
def test_a_panel_is_told_from_the_description(description, panel):
    assert panel_in(description) == panel


def test_urgent_tasks_come_from_three_places_and_stay_apart(read, tmp_path, loaded):
    own = read(
        tasks="""
        tail,item,skill,hours,per_days,days_left
        AB-1,1,GR1,1,900,40
        AB-1,2,GR1,1,,30
        """,
        urgent="tail,item,skill,hours,due_date\nAB-1,1,GR1,1,2030-01-27",
    )
    (beside := tmp_path / "ad.csv").write_text(
        "tail,item,skill,hours,check,days_left\nAB-2,9,GR1,1,C,5"
    )
    packages = read_tasks(TaskFiles.read(tmp_path / "tasks0", beside), loaded, 8).packages
    assert packages.item == ["1", "2", "1 (urgent)", "9"]
    assert packages.last_day.tolist() == [40, 30, 20, 5]
    assert packages.kind.tolist() == [Kind.C, Kind.A, Kind.A, Kind.C]
    assert packages.recurs.tolist() == [True, False, False, False]
    assert noted(own, "done once: 1 item (2; see tasks.csv, row 3)")
    assert len(read(urgent="tail,item,skill,hours,due_date").packages) == 1


def programme(*tails):
    rows = (f"{tail},{n},GR1,1,50" for tail in tails for n in range(10))
    return "\n".join(["tail,item,skill,hours,days_left", *rows])


def test_an_unknown_tail_is_an_error_unless_the_fleet_is_plainly_larger(read):
    with pytest.raises(InputError, match=r"row 22, column tail \(A\): 'AB-l' is not a tail"):
        read(tasks=programme("AB-1", "AB-2") + "\nAB-l,99,GR1,1,50")
    with pytest.raises(InputError, match="'AB-Z' is not a tail"):
        read(tasks=programme("AB-1", "AB-Z"))
    tasks = read(tasks=programme("AB-1", "AB-3", "ab2"))
    assert tasks.packages.aircraft.tolist() == [0] * 10 + [1] * 10
    assert noted(tasks, "10 task rows of 1 other aircraft are left out (AB-3)")
    tasks = read(tasks=programme("AB-1", "AB-3"), delivery="tail,delivery\nAB-3,2020-01-01")
    assert noted(tasks, "left out (AB-3)")
    assert noted(tasks, "has no task for AB-2")


def test_ratios_and_rates(read):
    tables = {
        "tasks": "tail,item,block,skill,hours,days_left\nAB-1,1,INSP,GR1,10,9\nAB-1,2,LUB,GR1,10,9",
        "ratios": """
            skill,block,extra_skill,ratio,check
            GR1,inspect,,0.5,C
            GR1,,,0.1,
            GR1,INSP,NDT,0.2,A
        """,
    }
    tasks = read(**tables, skills="skill,rate\nGR1,80\nNDT,120")
    assert tasks.labour[:, Crew.HEAVY].tolist() == [[15, 0], [11, 0]]
    assert tasks.labour[:, Crew.LIGHT].tolist() == [[11, 2], [11, 0]]
    assert tasks.workforce.rates.tolist() == [80, 120]
    assert noted(tasks, "no technicians for NDT (light)")
    assert noted(read(), "No non-routine ratios are given for heavy checks and A-checks")
    with pytest.raises(InputError, match="some skills have a rate, but not NDT"):
        read(**tables, skills="skill,rate\nGR1,80")


def test_the_airlines_workbook_in_its_other_spelling(tmp_path, loaded):
    header = ["A/C", "ITEM", "REF", "Description", "BLOCK", "SKILL", "Mxh EST.", "PER FH"]
    header += ["PER CALEND", "TASK BY BLOCK", "LAST EXEC FH", "LAST EXEC DT", "LIMIT EXEC DT"]
    status = [7500, "24 M ", None, 19_000, "12/28/2029", "11/01/2031"]
    sheets = {
        "TASK_LIST": [
            header,
            ["AB-1 ", 12, "x", "Close panel '734' ", "FEAC ", "GR2 ", 0.5, *status],
            ["AB-1 ", 12, "x", "Total flow test", "TEST ", "GR2 ", 2, *status],
            ["AB-1 ", 12, "x", "Open panel '734' ", "ABAC ", "GR2 ", 0.5, *status],
            ["AB-1 ", 13, "x", "Walk round", "INSP ", "GR2 ", 1, None, None, "LINE MAINTENANCE "],
        ],
        "SKILL_TYPE": [["SKILL TYPE"], ["GR1"], ["GR2"]],
        "C-CHECK_NRS_RATIO": [
            ["SKILL GI", "BLOCK", "SKILL MDO", "RATIO"],
            ["GR2", "TEST", "GR1", 0.5],
        ],
        "NUMBER_OF_TECHNICIANS": [
            ["Date", "Week Number", "Weekday", "HM-GR1", "HM-GR2", "LM-GR2"],
            *([date(2030, 1, 7 + n), 2, n + 1, 1, 10 + n, 3] for n in range(7)),
        ],
    }
    book = openpyxl.Workbook()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(tmp_path / "tasks.xlsx")
    tasks = read_tasks(TaskFiles.read(tmp_path / "tasks.xlsx"), loaded, None)
    packages = tasks.packages
    assert (packages.item, packages.kind.tolist()) == (["12", "13"], [Kind.C, Kind.LINE])
    assert packages.fh_left[0] == 6500
    assert loaded.problem.calendar.date_of(packages.last_day[0]) == date(2031, 11, 1)
    assert tasks.steps.stage[:3].tolist() == [Stage.OPEN, Stage.MAINTAIN, Stage.CLOSE]
    assert tasks.steps.panel[:3] == ["734", "", "734"]
    assert tasks.labour[0, Crew.HEAVY].tolist() == [1, 3]
    assert tasks.workforce.technicians[Crew.HEAVY, 5:9, 1].tolist() == [15, 16, 10, 11]
    assert noted(tasks, "Columns not read in tasks.xlsx, sheet TASK_LIST: REF")
    assert noted(tasks, "8 hours a day")


def test_what_is_missing_is_named(read, tmp_path, loaded):
    with pytest.raises(InputError, match=r"a file technicians\.csv is needed"):
        read(technicians=None)
    with pytest.raises(InputError, match=r"needs a tasks\.csv"):
        read(tasks=None)
    with pytest.raises(InputError, match="has no column hours"):
        read(tasks="tail,item,skill\nAB-1,1,GR1")
    with pytest.raises(InputError, match="tasks need a roster too"):
        read_tasks(TaskFiles.read(tmp_path / "tasks0" / "tasks.csv"), loaded, 8)
