"""Reading a check's tasks, workload and shifts back from an allocation's folder."""

import json
import shutil
from datetime import date

import pytest

from hangarplan import InputError
from hangarplan.tasks.reports.stored import ShiftHours, SkillWorkload, StoredAllocation
from tests.hangarplan.tasks.cases import OIL, allocate, read_csv, write_case

TAILS = ["AB-1"]


@pytest.fixture(scope="module")
def written(tmp_path_factory):
    folder = tmp_path_factory.mktemp("stored")
    return allocate(write_case(folder), out=folder / "out").folder


@pytest.fixture
def folder(written, tmp_path):
    return shutil.copytree(written, tmp_path / "copy")


def make_it_release_0_1(folder):
    record = json.loads((folder / "allocation.json").read_text())
    (folder / "allocation.json").write_text(json.dumps(record | {"format_version": 1}))
    (folder / "check_hours.csv").unlink()


def read_all(folder):
    stored = StoredAllocation(folder, TAILS)
    return [
        (stored.tasks(check), stored.workload(check), stored.shifts(check))
        for check in stored.checks
    ]


def test_each_check_has_its_own_work_with_no_workbook(folder):
    shutil.rmtree(folder / "aircraft")
    stored = StoredAllocation(folder, TAILS)
    first, _, heavy, _ = stored.checks
    assert [(task.item, task.hours, task.due) for task in stored.tasks(first)] == [
        ("OIL", 3, date(2030, 1, 20)),
        ("FILTER", 1, date(2030, 1, 14)),
    ]
    assert stored.workload(first) == [SkillWorkload("GR1", hours=4, extra_hours=0)]
    assert stored.shifts(first) == [ShiftHours(date(2030, 1, 14), "morning", "GR1", 4)]
    # GEAR needs 200 hours, and 2 people give 192 in 12 days.
    assert stored.workload(heavy)[1] == SkillWorkload("GR2", hours=200, extra_hours=8)
    assert stored.shifts(heavy) == []


def test_the_hours_by_check_add_up_to_those_of_the_tasks(written):
    rows = read_csv(written / "check_hours.csv")
    assert ",".join(rows[0]) == "tail,check,label,start,end,skill,hours"
    assert ",".join(rows[0].values()) == "AB-1,A,A1,2030-01-14,2030-01-14,GR1,4.0"
    task_hours = sum(float(row["hours"]) for row in read_csv(written / "tasks.csv"))
    assert sum(float(row["hours"]) for row in rows) == pytest.approx(task_hours)


def test_a_folder_of_release_0_1_gives_the_same(written, folder):
    make_it_release_0_1(folder)
    assert read_all(folder) == read_all(written)
    (folder / "aircraft/AB-1.xlsx").write_text("damaged")
    with pytest.raises(InputError, match=r"AB-1\.xlsx is not as hangarplan wrote it"):
        read_all(folder)


@pytest.mark.parametrize("tail", ["AB-1", "=A", "1-2", 'É "1"'])
def test_text_comes_back_as_it_was_given(tmp_path, tail):
    descriptions = {"=1+1": "", "3-4": 'a 5" hole, "deep"', "é": f"first\n{tail},second"}
    tasks = [(item, *OIL[1:-1], description) for item, description in descriptions.items()]
    tails = [tail, f"{tail}0"]
    allocation = allocate(write_case(tmp_path, tails=tails, tasks=tasks), out=tmp_path / "out")
    stored = StoredAllocation(allocation.folder, tails)
    first = stored.checks[0]
    given = allocation.tasks.head(len(tasks))
    found = [(task.item, task.description or "") for task in stored.tasks(first)]
    assert found == list(zip(given["item"], given["description"], strict=True))
    assert {item for item, _ in found} == set(descriptions)
    assert sum(each.hours for each in stored.shifts(first)) == pytest.approx(9)
    assert [each.hours for each in stored.workload(first)] == [9]


def test_a_row_may_run_over_several_lines(folder):
    description = "two\nAB-1,lines\nand more"
    text = (folder / "tasks.csv").read_text()
    other_aircraft = text.splitlines()[1].replace("AB-1", "AB-2")
    text = f"{text}{other_aircraft}\n".replace("Check the oil", f'"{description}"')
    (folder / "tasks.csv").write_text(text)
    stored = StoredAllocation(folder, TAILS)
    tasks = stored.tasks(stored.checks[0])
    assert [task.description for task in tasks] == [description, "Change the filter"]


@pytest.mark.parametrize(
    ("name", "old", "new"),
    [
        ("tasks.csv", "tail,item", "item,tail"),
        ("tasks.csv", "2030-01-14", "14 January"),
        ("check_hours.csv", "hours", "work"),
        ("shortages.csv", "8.0", "eight"),
        ("shifts.csv", "morning", "dawn"),
        ("summary.json", '"days"', '"nights"'),
        ("allocation.json", '"format_version": 2', '"format_version": 3'),
    ],
)
def test_a_damaged_file_is_named(folder, name, old, new):
    (folder / name).write_text((folder / name).read_text().replace(old, new))
    with pytest.raises(InputError, match=name):
        read_all(folder)
