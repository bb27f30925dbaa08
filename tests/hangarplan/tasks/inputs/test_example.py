from collections import Counter

import numpy as np
import openpyxl
import pytest
from typer.testing import CliRunner

import hangarplan
from hangarplan.cli.app import app
from hangarplan.tasks.inputs.example.programme import SKILLS, invent_programme
from hangarplan.tasks.inputs.example.writer import write_example_tasks
from hangarplan.tasks.inputs.reader import TaskFiles, read_tasks

_SHARED = "10,4,12,730,7500,120,750"
AWKWARD = f"""\
tail,daily_fh,daily_fc,check_length,limit_days,limit_fh,a_limit_days,a_limit_fh,days_since_c,fh_since_c,days_since_a,fh_since_a,in_check_until,phase_in,phase_out,total_fh
USUAL,{_SHARED},300,3000,30,300,,,,41000.5
OVERDUE,{_SHARED},500,7600,80,760,,,,
IN-CHECK,{_SHARED},0,0,0,0,2030-03-29,,,
YOUNG,{_SHARED},200,900,20,100,,2029-06-21,,
NEW,{_SHARED},0,0,0,0,,2030-09-02,,
LEAVING,{_SHARED},600,6000,70,700,,,2031-02-01,
SLOW,2,1,40,730,7500,120,750,650,1300,110,220,,,,
"""


@pytest.fixture(scope="module")
def awkward(tmp_path_factory):
    path = tmp_path_factory.mktemp("awkward") / "fleet.csv"
    path.write_text(AWKWARD)
    case = hangarplan.load(path, start="2030-01-07", end="2033-12-31", hangars=3, a_slots=1)
    quick = {"runs": 1, "workers": 1, "generations": 1, "scenarios": 10}
    return case, hangarplan.plan(case, checks="all", nominal=True, **quick)


@pytest.mark.parametrize("seed", [0, 1])
def test_no_task_is_missed_and_labour_binds(awkward, tmp_path, seed):
    case, plan = awkward
    folder = write_example_tasks(case._loaded, tmp_path / "tasks", rows=300, seed=seed)
    found = hangarplan.allocate(case, plan, folder, method="wfd", shift_days=0)
    assert found.summary["overdue"] == 0
    assert found.summary["extra_hours"] < 0.03 * found.tasks["hours"].sum()
    (folder / "technicians.csv").write_text("skill,technicians\n" + ",1000\n".join([*SKILLS, ""]))
    ample = hangarplan.allocate(case, plan, folder, method="wfd", shift_days=0)
    assert ample.summary["cost"] < 0.97 * found.summary["cost"]


def test_the_workbook_and_the_folder_hold_the_same_tasks(awkward, tmp_path):
    loaded = awkward[0]._loaded
    book, folder = (
        read_tasks(TaskFiles.read(write_example_tasks(loaded, tmp_path / name, rows=60)), loaded, 8)
        for name in ("tasks.xlsx", "tasks")
    )
    assert len(book.steps.hours) == 7 * 60
    assert not [note for note in book.notes + folder.notes if "from delivery" not in note]
    for part in ("steps", "packages", "workforce"):
        np.testing.assert_equal(vars(getattr(book, part)), vars(getattr(folder, part)))


def test_the_mix_is_the_airlines():
    items = invent_programme(2600, np.random.default_rng(0))
    steps = [step for item in items for step in item.steps]
    blocks = Counter(step.block for step in steps)
    shares = [round(blocks[name] / 26) for name in ("INSP", "LUB", "FEAC", "ABAC", "TEST")]
    assert (len(steps), shares) == (2600, [53, 13, 12, 12, 9])
    total = sum(step.hours for step in steps)
    for skill, share in (("GR2", 0.41), ("GR1", 0.39), ("GR4", 0.08), ("NDT", 0.03)):
        hours = sum(step.hours for step in steps if step.skill == skill)
        assert hours / total == pytest.approx(share, abs=0.025)
    panels = Counter(step.description for step in steps if step.block == "ABAC")
    assert sum(count for count in panels.values() if count > 1) > blocks["ABAC"] / 2


def test_the_command_repeats_itself_and_overwrites_nothing(small_workbook, tmp_path):
    def run(name, *flags):
        words = ["example-tasks", small_workbook, tmp_path / name, "--rows", 20, *flags]
        return CliRunner().invoke(app, list(map(str, words)))

    for name, seed in (("a.xlsx", 1), ("b.xlsx", 1), ("c.xlsx", 2), ("folder", 1)):
        assert run(name, "--seed", seed).exit_code == 0
    for words, cause in (
        (["a.xlsx"], "already exists"),
        (["folder"], "already exists"),
        (["d.csv"], "name an .xlsx file, or a folder"),
        (["d.xlsx", "--rows", 0], "--rows 0: must be from 5"),
    ):
        assert cause in str(run(*words).exception)
    a, b, c = ((tmp_path / f"{name}.xlsx").read_bytes() for name in "abc")
    assert a == b != c
    book = openpyxl.load_workbook(tmp_path / "a.xlsx")
    assert "Generated" in book["About"]["A1"].value
    assert [cell.value for cell in book["Tasks"][1]][:6:5] == ["A/C TAIL", "Mxh EST."]
