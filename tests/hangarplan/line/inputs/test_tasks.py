import pytest

from hangarplan.line.problem.night import Task

START = "task,tail,due,critical"
ROW = "T1,HP-1,2030-03-06,yes"


def test_rows_of_skill_and_hours_make_one_task(folder):
    tasks = f"{START},skill,hours,duration,price\n{ROW},Avionics,1:30,1,900\n{ROW},mechanic,2,2,"
    assert folder.night(tasks=tasks).tasks == (Task("T1", 0, 1, True, (2, 1.5), 120, 900),)


def test_the_rows_of_a_task_must_agree(folder):
    tasks = f"{START},skill,hours\n{ROW},avionics,1\nT1,HP-1,2030-03-07,yes,mechanics,2"
    assert "the same task has '2030-03-06' in row 2" in folder.fault(tasks=tasks)


def test_a_task_may_recur_but_not_stand_twice(folder):
    tasks = f"{START},mechanics\n{ROW},1\n"
    assert len(folder.night(tasks=tasks + "T1,HP-1,2030-03-08,yes,1").tasks) == 2
    assert "already in row 2" in folder.fault(tasks=f"{tasks}{ROW},1")


@pytest.mark.parametrize(
    "rest",
    [
        f"skill,hours\n{ROW},welding,2",
        f"mechanics,welding\n{ROW},1,2",
        f"mechanics,description,Welding (h)\n{ROW},1,Crack,2",
        f"mechanics,description,avoinics\n{ROW},1,Radio,2",
    ],
)
def test_an_unknown_skill_is_refused(folder, rest):
    fault = folder.fault(tasks=f"{START},{rest}")
    assert "not a skill of the roster (mechanics and avionics)" in fault


def test_other_numbers_are_passed_over(folder):
    notes = folder.notes(tasks=f"{START},ATA,mechanics,# panels,total hours\n{ROW},32,1,2,1")
    assert "Columns not read in tasks.csv: ATA, # panels and total hours." in notes


def test_an_empty_skill_is_no_hours_but_a_task_needs_some(folder):
    assert folder.night(tasks=f"{START},mechanics,avionics\n{ROW},,2").tasks[0].hours == (0, 2)
    assert "no hours of any skill" in folder.fault(tasks=f"{START},mechanics,avionics\n{ROW},,")
    assert "#REF!" in folder.fault(tasks=f"{START},mechanics,avionics\n{ROW},#REF!,2")


def test_an_empty_critical_is_no_only_where_the_others_are_marks(folder):
    tasks = f"{START},mechanics\nT1,HP-1,2030-03-06,{{}},1\nT2,HP-1,2030-03-06,,1"
    assert [task.critical for task in folder.night(tasks=tasks.format("x")).tasks] == [True, False]
    assert "row 3, column critical" in folder.fault(tasks=tasks.format("no"))


def test_an_overdue_task_keeps_its_day(folder):
    given = folder.read(tasks=f"{START},mechanics\nT1,HP-1,2030-03-02,no,1")
    assert given.night.tasks[0].due == -3
    assert "row 2: a task that is overdue" in given.notes[0]


def test_a_task_that_fits_no_window_is_noted(folder):
    # HP-2 has from 01:30 until half an hour before 07:30.
    tasks = f"{START},mechanics,duration\nT1,HP-2,2030-03-05,yes,1,"
    assert "Too long" not in folder.notes(tasks=tasks + "5:30")
    assert "T1 of HP-2" in folder.notes(tasks=tasks + "5:31")
    assert "if these are minutes" in folder.fault(tasks=tasks + "90")


def test_a_night_may_have_no_tasks(folder):
    assert folder.night(tasks=f"{START},mechanics").tasks == ()
