"""Unless a test says otherwise, each skill has 4, 4 and 2 technicians, who work 8 hours."""

import re
from types import SimpleNamespace

import numpy as np
import pytest

from hangarplan.tasks.reports.job_cards import job_cards_html
from hangarplan.tasks.reports.shift_tables import shifts_csv, shifts_left_csv
from hangarplan.tasks.shifts.roster import split_into_shifts
from tests import builders
from tests.hangarplan.tasks.shift_builders import left_over, rows_of, shift_plan, task, timeline

A_CHECK = {"A": ("A", 0, 0)}
HEAVY = {"A": ("C", 0, 9)}
# The second aircraft starts a new segment on day 7.
OVERLAPPING = HEAVY | {"B": ("C", 7, 11)}


def cards(plan):
    return job_cards_html(SimpleNamespace(name="Fleet", problem=builders.problem()), plan)


@pytest.mark.parametrize(
    ("roster", "shares", "expected"),
    [
        (10, (0.4, 0.4, 0.2), [4, 4, 2]),
        (1, (0.4, 0.4, 0.2), [1, 0, 0]),
        (3, (0.4, 0.4, 0.2), [1, 1, 1]),  # 1.2, 1.2 and 0.6
        (7, (0, 0.5, 0.5), [0, 4, 3]),
        (2.5, (0.4, 0.4, 0.2), [1, 1, 0.5]),
    ],
)
def test_a_whole_roster_is_split_whole(roster, shares, expected):
    assert split_into_shifts(np.array([[roster]], float), shares).ravel() == pytest.approx(expected)


def test_all_stages_fit_in_one_shift_with_findings_after_the_inspection():
    whole = task("X", "ABAC GR1 0.5", "INSP GR1 8", "LUB GR1 1", "FEAC GR1 0.25")
    plan = shift_plan(A_CHECK, whole, ratio=(0, 0.25))
    # The 2 non-routine hours get the 2 technicians that the lubrication leaves of the task's 4.
    assert timeline(plan, "block", "technicians") == [
        "01 06:00 06:30 X open ABAC 1",
        "01 06:30 08:30 X inspect INSP 4",
        "01 08:30 09:00 X maintain LUB 2",
        "01 08:30 09:30 X maintain non-routine 2",
        "01 09:30 09:45 X close FEAC 1",
    ]
    assert (plan.summary.hours, plan.summary.non_routine_hours) == (11.75, 2)
    assert not plan.left


def test_a_tasks_findings_are_one_line_of_a_card():
    plan = shift_plan(A_CHECK, task("X", "INSP GR1 2"), ratio=(0.5, 0.25))
    assert len(plan.assignments) == 3
    (line,) = re.findall("Findings.*", cards(plan))
    assert re.search("GR1 1.00.*NDT 0.50.*>1.50<", line)


def test_a_long_step_spans_shifts_and_skips_the_weekend():
    # Friday gives 16 + 16 + 8 hours, as each technician gives 4.
    plan = shift_plan({"A": ("C", 4, 9)}, task("X", "INSP GR1 48", day=4), hours_a_day=4)
    assert timeline(plan, "shift", "hours", "finishes") == [
        "05 06:00 14:00 X inspect morning 16.0 False",
        "05 14:00 22:00 X inspect afternoon 16.0 False",
        "05 22:00 06:00 X inspect night 8.0 False",
        "08 06:00 10:00 X inspect morning 8.0 True",
    ]


def test_technicians_who_come_free_join_a_long_step():
    plan = shift_plan(A_CHECK, task("X", "INSP GR1 0.5", "LUB NDT 30"), task("Y", "INSP GR1 16.5"))
    # Y has 3 technicians for 1.5 of its hours, and 4 for the other 15.
    assert [line for line in timeline(plan, "technicians") if "Y" in line] == [
        "01 06:00 06:30 Y inspect 3",
        "01 06:30 10:15 Y inspect 4",
    ]
    # The card has one line for both.
    assert re.search(">06:00–10:15<.*>16.50<.*>3–4<", cards(plan))


def test_the_check_that_ends_first_and_then_the_most_urgent_task_go_first():
    tasks = [task(item, "INSP GR1 1", due=due) for item, due in (("LATER", 5), ("URGENT", 1))]
    tasks.append(task("ENDING", "INSP GR1 1", tail="B"))
    plan = shift_plan(HEAVY | {"B": ("C", 0, 3)}, *tasks, roster=(1, 0))
    starts = {each.step.item: each.start for each in plan.assignments}
    assert starts == {"ENDING": 0, "URGENT": 1, "LATER": 2}


def test_work_that_leads_to_a_skill_with_only_a_morning_goes_first():
    # After Y's 8 hours the one NDT technician would have gone home.
    tasks = task("Y", "INSP GR1 8"), task("X", "INSP GR1 1", "LUB NDT 1")
    assert not shift_plan(A_CHECK, *tasks, roster=(2, 1)).left


def test_a_shared_panel_is_opened_and_closed_once_across_segments():
    first = task("X", "ABAC GR1 0.25 P7", "INSP GR1 0.5", "FEAC GR1 0.5 P7")
    last = task("Y", "ABAC GR1 0.5 P7", "INSP GR1 0.5", "FEAC GR1 0.25 P7", day=7)
    elsewhere = task("Z", "ABAC NDT 0.5 P7", tail="B", day=7)
    plan = shift_plan(OVERLAPPING, first, last, elsewhere)
    # The longer estimates stay.
    assert timeline(plan, "shared_with") == [
        "01 06:00 06:30 Y open X",
        "01 06:30 07:00 X inspect ",
        "08 06:00 06:30 Y inspect ",
        "08 06:30 07:00 X close Y",
        "08 06:00 06:30 Z open ",
    ]
    assert plan.summary.panel_hours_saved == 0.5

    short = shift_plan(OVERLAPPING, first, last, elsewhere, shift_days=7)
    assert left_over(short) == [
        ("X", "close", 0.5, "CARRIED_OVER"),
        ("Y", "inspect", 0.5, "CARRIED_OVER"),
    ]
    assert "1.0 h of work on A is carried over" in short.notes[0]


def test_only_the_access_is_opened_ahead_of_a_tasks_date():
    plan = shift_plan(OVERLAPPING, task("X", "ABAC GR1 0.5", "LUB GR1 0.5", day=7, due=7))
    assert timeline(plan) == ["05 06:00 06:30 X open", "08 06:00 06:30 X maintain"]
    assert not plan.summary.tasks_past_due


def test_work_after_the_due_day_is_counted():
    plan = shift_plan(HEAVY, task("X", "INSP GR1 81", due=0), task("Y", "INSP NDT 80", due=0))
    assert plan.summary.tasks_past_due == 1


def test_hours_that_are_short_are_named_by_skill():
    # Three technicians give 24 hours, of the 30 needed.
    tasks = [task(item, "INSP GR1 15", "FEAC NDT 0.5") for item in "XY"]
    plan = shift_plan(A_CHECK, *tasks, roster=(3, 10))
    assert left_over(plan) == [("Y", "inspect", 6, "LABOUR"), ("Y", "close", 0.5, "WAITING")]
    assert plan.notes == [
        "The shifts do not finish the A-check of A by its end on 2024-01-01: 6.0 h of GR1 short; "
        "0.5 h of NDT held up by earlier steps."
    ]
    assert (plan.summary.unfinished_hours, plan.summary.unfinished_tasks) == (6.5, 1)


@pytest.mark.parametrize(("hours", "left"), [(12, []), (13, [("X", "maintain", 1, "TOO_LONG")])])
def test_a_task_whose_stages_outlast_the_check_is_named(hours, left):
    plan = shift_plan(A_CHECK, task("X", "INSP GR1 12", f"LUB NDT {hours}"), most_per_task=1)
    assert left_over(plan) == left
    assert ("inspect 12 h (GR1), then maintain 13 h (NDT)" in "".join(plan.notes)) == bool(left)


def test_a_skill_that_nobody_has_keeps_a_shared_panel_open():
    tasks = (
        task(skill, "ABAC GR1 1 P7", f"INSP {skill} 2", "FEAC GR1 1 P7") for skill in ("GR1", "NDT")
    )
    plan = shift_plan(A_CHECK, *tasks, roster=(10, 0))
    assert left_over(plan) == [("GR1", "close", 1, "WAITING"), ("NDT", "inspect", 2, "NO_SKILL")]
    reasons = [row["reason"] for row in rows_of(shifts_left_csv(plan))]
    assert reasons == ["earlier step unfinished", "no technician of the skill"]


def test_a_check_with_only_a_weekend_beyond_the_window_carries_nothing_over():
    plan = shift_plan({"A": ("C", 4, 6)}, task("X", "INSP GR1 81", day=4), shift_days=5)
    assert left_over(plan) == [("X", "inspect", 1, "TOO_LONG")]


def test_a_third_party_and_a_later_check_get_no_shifts():
    checks = HEAVY | {"B": ("A", 14, 14)}
    tasks = task("X", "INSP GR1 1"), task("Y", "INSP GR1 1", tail="B", day=14)
    plan = shift_plan(checks, *tasks, third_party=["A"])
    assert plan.assignments == plan.left == []
    assert plan.notes[0] == "A check at a third party gets no shifts: A."
    assert shifts_csv(plan).startswith("tail,date,shift,item,block,skill,hours,")


def test_cards_are_by_shift_and_aircraft_and_keep_text_as_text():
    tasks = task("=<b>", "ABAC GR1 1 P7", "INSP GR1 40"), task("Y", "LUB NDT 99", tail="B")
    plan = shift_plan(A_CHECK | {"B": ("A", 0, 0)}, *tasks)
    page = cards(plan)
    titles = [f"{tail} · Mon 2024-01-01 · {x}" for x in ("Morning", "Afternoon") for tail in "AB"]
    titles.append("B · Work that fits in no shift")
    assert sorted(titles, key=page.index) == titles
    assert "Panel P7" in page
    assert "=&lt;b&gt;" in page
    assert "=<b>" not in page
    assert rows_of(shifts_csv(plan))[0]["item"] == "'=<b>"


@pytest.mark.parametrize(("hours", "left"), [(30, (6, "LATE_DATE")), (41, (17, "TOO_LONG"))])
def test_a_task_that_fits_its_check_but_not_from_its_date_says_so(hours, left):
    # One technician gives 40 hours in the check, and 24 from Wednesday.
    plan = shift_plan({"A": ("C", 0, 4)}, task("X", f"INSP NDT {hours}", day=2), roster=(5, 1))
    assert left_over(plan) == [("X", "inspect", *left)]
    assert ("before the allocated date (X: 2024-01-03)" in plan.notes[0]) == (hours == 30)


def test_a_saving_is_not_among_the_warnings():
    tasks = (task(skill, "ABAC GR1 1 P7", f"INSP {skill} 2") for skill in ("GR1", "NDT"))
    page = cards(shift_plan(A_CHECK, *tasks, roster=(10, 0)))
    red = page.split('"notice fault">')[1].split("</div>")[0]
    plain = page.split('"notice">')[1].split("</div>")[0]
    assert "do not finish" in red
    assert "saves" not in red
    assert "saves 1.0 h" in plain
