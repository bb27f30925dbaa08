import pytest

from hangarplan import InputError
from hangarplan.tasks.task_list import Crew


# Day 0 is the Monday of ISO week 2.
@pytest.mark.parametrize(
    "table",
    [
        "week,HM-GR1,LM-GR1\n2030-01-07,6,2\n2030-01-14,8,3",
        "Week ending,GR1 heavy,GR1 light\n13/01/2030,6,2\n20/01/2030,8,3",
        "week,HM-GR1,LM-GR1\n2030-W02,6,2\n2030-W03,8,3",
        "year,week,HM-GR1,LM-GR1\n2030,2,6,2\n2030,3,8,3",
        "Week No,HM-GR1,LM-GR1\n2,6,2\n3,8,3",
        "week,HM-GR1,LM-GR1\n1,6,2\n2,8,3\n60,1,1",
        "week,skill,heavy,light\n,GR1,6,2\n2030-01-14,GR1,8,3",
        "from,to,skill,heavy,light\n2030-01-01,2030-12-31,GR1,6,2\n2030-01-14,2030-01-20,GR1,8,3",
        "from,crew,GR1\n2029-01-01,C,6\n2029-01-01,A,2\n2030-01-14,C,8\n2030-01-14,A,3",
        "week,skill,technicians\nW2,HM-GR1,6\nW2,LM-GR1,2\nW3,HM-GR1,8\nW3,LM-GR1,3",
        "Roster\n\nweek,crew,skill,count\n2,heavy,gr1,6\n2,light,gr1,2\n3,HM,GR1,8\n3,LM,GR1,3",
    ],
)
def test_every_form_gives_the_same_two_weeks(read, table):
    technicians = read(technicians=table).workforce.technicians[:, :14, 0]
    assert technicians.tolist() == [[6] * 7 + [8] * 7, [2] * 7 + [3] * 7]


def test_a_row_from_a_date_holds_until_that_skills_next(read):
    tasks = read(
        skills="skill\nGR1\nGR2",
        technicians="from,skill,heavy\n2030-01-01,GR1,6\n2030-01-09,GR2,1\n2030-01-11,GR1,9",
    )
    assert tasks.workforce.technicians[Crew.HEAVY, :6, 0].tolist() == [6, 6, 6, 6, 9, 9]


@pytest.mark.parametrize(
    ("table", "day", "counts", "note"),
    [
        ("GR1\n2.5", 400, [2.5, 2.5], "names no crew"),
        ("HM-GR1\n4", 0, [4, 0], "no technicians for GR1 (light)"),
        ("weekday,GR1\nMon-Fri,4", 5, [0, 0], "no row for Saturday and Sunday"),
        ("week,GR1\n2030-01-09,4\n2030-01-16,6", 8, [4, 4], "start its week, on a Wednesday"),
        ("week,GR1\n2,4\n3,1\n4,1", 364, [4, 4], "ISO weeks of every year"),
        (
            "week,GR1\n2030-01-07,1\n2030-01-14,5\n2030-01-21,6",
            21,
            [5, 5],
            "does not cover 703 days between 2030-01-28 and 2031-12-31",
        ),
    ],
)
def test_what_is_assumed_is_said(read, table, day, counts, note):
    tasks = read(technicians=table)
    assert tasks.workforce.technicians[:, day, 0].tolist() == counts
    assert any(note in each for each in tasks.notes)


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ("week,GR1\n2,4\n2,5", r"row 3, column GR1 \(B\): .* already in row 2; add a column year"),
        ("week,HM-GR1,LM-GR1\n2,,1", r"row 2, column HM-GR1 \(B\): the cell is empty"),
        ("week,GR1\n2,-1", "is negative"),
        ("week,GR1,gr1\n2,1,1", "column B has the same name"),
        ("year,week,GR1\n2030,53,1", "2030 has no ISO week 53"),
        ("crew,GR1\nnight,1", "neither heavy"),
        ("week,people\n2,4", "no header row with skill and technicians"),
        (
            "Skill,Week 1,Week 2\nHM-GR1,3,3\nLM-GR1,3,3",
            "weeks across the columns are not read .* layouts are: week, HM-GR1, LM-GR1",
        ),
        ("week,skill,technicians\nsoon,GR1,4", "is not a date"),
    ],
)
def test_a_bad_roster_is_refused(read, table, message):
    with pytest.raises(InputError, match=message):
        read(technicians=table)
