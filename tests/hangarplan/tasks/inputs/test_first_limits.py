import math
from datetime import date

import pytest

import hangarplan
from hangarplan import InputError
from hangarplan.common.notes import Rank, of_rank
from hangarplan.inputs.case import loaded_case_of
from hangarplan.tasks.inputs.reader import TaskFiles, read_tasks
from simulator.tables import NEVER
from tests.hangarplan.tasks.inputs.conftest import FLEET, USUAL


def day(*ymd):
    return (date(*ymd) - date(2030, 1, 7)).days


def task(tail="AB-1", **cells):
    values = ",".join(map(str, cells.values()))
    return f"tail,item,skill,hours,{','.join(cells)}\n{tail},7,GR1,1,{values}"


@pytest.mark.parametrize(
    ("cells", "left"),
    [
        # AB-1 has 20,000 FH.
        ({"last_fh": 19_500}, 500),
        ({"last_fh": 19_500, "due_fh": 20_300}, 300),
        ({"last_fh": 19_500, "due_fh": 20_900}, 500),
        ({"last_fh": 18_000}, -1000),
        ({"due_fh": 25_000}, 5000),  # a threshold beyond the interval
        ({"fh_since": "250:30"}, 749.5),
        ({"fh_left": -20, "fh_since": 100}, -20),
        ({"last_date": "2029-12-28"}, 890),  # 10 days at 11 FH
    ],
)
def test_the_first_limit_is_the_tightest_that_is_stated(read, cells, left):
    packages = read(tasks=task(per_fh=1000, **cells)).packages
    assert (packages.fh_left[0], packages.fc_left[0], packages.last_day[0]) == (
        left,
        math.inf,
        NEVER,
    )


@pytest.mark.parametrize(
    ("per", "last", "interval", "due"),
    [
        ("30 D", "2030-01-01", (30, 0), (2030, 1, 31)),
        ("2 weeks", "2030-01-01", (14, 0), (2030, 1, 15)),
        ("6 M ", "2029-08-31", (0, 6), (2030, 2, 28)),
        ("4Y", "2028-02-29", (0, 48), (2032, 2, 29)),
        ("1.5 Y", "2029-01-15", (0, 18), (2030, 7, 15)),
    ],
)
def test_months_and_years_go_by_the_calendar(read, per, last, interval, due):
    packages = read(tasks=task(per_calendar=per, last_date=last)).packages
    assert (packages.per_days[0], packages.per_months[0]) == interval
    assert packages.last_day[0] == day(*due)


def test_a_task_never_done_counts_from_delivery(read):
    tasks = read(
        tasks=task(per_fc=9000, per_calendar="6 Y"), delivery="tail,delivery\nAB-1,2024-06-01"
    )
    assert (tasks.packages.fc_left[0], tasks.packages.last_day[0]) == (1000, day(2030, 6, 1))
    assert any("counted from delivery: 1 item" in note for note in tasks.notes)


@pytest.mark.parametrize(
    ("delivery", "cells", "total"),
    [
        ("total_fh\nAB-2,700", {}, 700),
        ("total_fh,status_date\nAB-2,700,2030-01-02", {}, 755),  # and 5 days at 11 FH
        ("delivery\nAB-2,2029-12-18", {}, 220),
        ("delivery\nAB-2,2020-01-01", {"last_fh": 600, "last_date": "2029-12-28"}, 710),
    ],
)
def test_a_total_is_given_or_estimated_high_with_a_note(read, delivery, cells, total):
    tasks = read(tasks=task("AB-2", due_fh=1000, **cells), delivery=f"tail,{delivery}")
    assert tasks.packages.fh_left[0] == 1000 - total
    assert any("It is estimated" in note for note in tasks.notes) == (total != 700)


def test_a_total_of_an_older_fleet_row_is_brought_forward(tmp_path):
    # AB-1 had 20,000 FH five days before the status date, and flies 11 FH a day at most.
    header, first, second = FLEET.splitlines()
    fleet = tmp_path / "fleet.csv"
    fleet.write_text(f"{header},status_date\n{first},2030-01-02\n{second},2030-01-07\n")
    folder = tmp_path / "tasks"
    folder.mkdir()
    (folder / "tasks.csv").write_text(task(due_fh=21_000))
    (folder / "technicians.csv").write_text(USUAL["technicians"])
    loaded = loaded_case_of(hangarplan.load(fleet, end="2031-12-31"))
    assert read_tasks(TaskFiles.read(folder), loaded, 8).packages.fh_left[0] == 945


def test_of_two_totals_the_larger_holds(read):
    tasks = read(tasks=task(due_fh=21_000), delivery="tail,total_fh\nAB-1,20100")
    assert tasks.packages.fh_left[0] == 900
    assert any("differ on total_fh for AB-1" in note for note in tasks.notes)


@pytest.mark.parametrize(
    ("table", "message"),
    [
        (task(per_calendar="6 M"), "row 2: item 7 has an interval in calendar time, but its first"),
        (task(per_fh=900, due_date="2030-05-01"), "row 2: item 7 has an interval in FH, but"),
        (task(per_fc=900, last_fh=19_000), "row 2: item 7 has an interval in FC, but"),
        (task(per_fh=""), "row 2: item 7 has neither an interval nor a limit"),
        (task("AB-2", due_fh=900), "the tasks of AB-2 count FH from delivery, but nothing tells"),
        (task(per_fh=900, last_fh=20_500), r"row 2, column last_fh \(F\): .* total, 20000 FH"),
        (task(per_days=9, last_date="2030-01-08"), "last done after the status date, 2030-01-07"),
        (task(per_calendar=24), r"row 2, column per_calendar \(E\): '24' is not an interval"),
        (task(per_calendar="2.5 M"), "not a whole number of months"),
        (task(per_fh=0), "must be above 0"),
        (task(due_fh="#REF!"), "holds the error #REF!"),
        (task(due_date="03/04/2030"), "could be 3 April 2030 or 4 March 2030"),
        (task(check="X", days_left=3), "none of A-CHECK, C-CHECK and LINE MAINTENANCE"),
    ],
)
def test_a_limit_that_cannot_be_told_is_an_error(read, table, message):
    with pytest.raises(InputError, match=message):
        read(tasks=table)


def warnings(tasks):
    return " ".join(of_rank(tasks.notes, Rank.WARNING))


@pytest.mark.parametrize("column", ["interval", "per_calendar", "per_fh"])
def test_an_interval_may_be_a_text_with_several_units(read, column):
    cells = {column: "700 FH OR 5 MT", "last_fh": 19_800, "last_date": "2029-12-20"}
    packages = read(tasks=task(**cells)).packages
    assert (packages.per_fh[0], packages.per_months[0]) == (700, 5)
    assert (packages.fh_left[0], packages.last_day[0]) == (500, day(2030, 5, 20))


def test_zero_beside_another_interval_is_none(read):
    cells = {"per_fh": 0, "per_fc": 500, "per_months": 0, "last_fc": 7900, "due_fh": 0}
    packages = read(tasks=task(**cells)).packages
    assert (packages.fh_left[0], packages.fc_left[0]) == (math.inf, 400)
    assert packages.last_day[0] == NEVER


@pytest.mark.parametrize(
    ("cells", "left"),
    [
        # AB-1 has 20,000 FH.
        ({"threshold_fh": 36_000}, 16_000),
        ({"threshold": "36000 FH"}, 16_000),
        ({"threshold_fh": 3000}, -17_000),
        ({"threshold_fh": 12_000, "last_fh": 18_000}, 4000),  # The interval has taken over.
        ({"threshold_fh": 3000, "last_fh": 0}, -17_000),  # It was never done.
    ],
)
def test_a_threshold_is_the_first_due_point(read, cells, left):
    packages = read(tasks=task(per_fh=6000, **cells)).packages
    assert (packages.fh_left[0], packages.per_fh[0]) == (left, 6000)


def test_a_threshold_in_calendar_time_counts_from_delivery(read):
    tasks = task(threshold="12 YE", interval="4 YE")
    packages = read(tasks=tasks, delivery="tail,delivery\nAB-1,2019-04-02").packages
    assert packages.last_day[0] == day(2031, 4, 2)
    with pytest.raises(InputError, match="threshold in calendar time; give the aircraft's deliv"):
        read(tasks=tasks)


@pytest.mark.parametrize(
    ("cells", "unit"),
    [
        ({"per_fh": 800, "last_fh": 19_500, "due_fh": 20_300, "fh_left": 300}, None),
        ({"per_fh": 800, "last_fh": 19_500, "due_fh": 20_400}, "FH"),
        ({"per_fh": 800, "last_fh": 19_500, "fh_left": 450}, "FH"),
        ({"per_fc": 800, "fc_since": 100, "fc_left": 600}, "FC"),
        ({"per_days": 30, "last_date": "2030-01-01", "days_left": 24}, None),
        ({"per_days": 30, "last_date": "2030-01-01", "due_date": "2030-02-01"}, "calendar time"),
    ],
)
def test_columns_that_disagree_give_a_warning(read, cells, unit):
    found = warnings(read(tasks=task(**cells)))
    assert f"disagree on the first limit in {unit}" in found if unit else not found


def test_an_interval_under_the_name_of_a_limit_is_refused(read):
    with pytest.raises(InputError, match="if the column holds intervals, call it per_fh"):
        read(tasks=task(limit_fh=800, last_fh=19_500))


def test_a_one_off_that_is_done_is_kept_and_never_due(read):
    tasks = read(tasks=task(last_date="2029-01-01"))
    assert tasks.packages.last_day.tolist() == [NEVER]
    assert "never due: 1 item" in warnings(tasks)


@pytest.mark.parametrize(
    ("last_date", "left", "estimated"),
    [
        ("2029-03-01", 2000, False),  # the C-check's last day: 15,000 + 3,000
        ("2029-02-25", 2000, False),  # the first of its five days
        ("2029-02-24", 5000 - 3170, True),  # before it: 317 days at 10 FH
        ("2029-12-18", 4850, False),  # the A-check: 15,000 + 150
        ("2029-12-19", 5000 - 190, True),
    ],
)
def test_a_task_done_in_the_last_check_tells_the_total(tmp_path, last_date, left, estimated):
    (tmp_path / "fleet.csv").write_text(
        "tail,last_c_check,fh_since_c,limit_fh,daily_fh,daily_fh_std,daily_fc,check_length,"
        "a_limit_fh,days_since_a,fh_since_a\nAB-1,2029-03-01,3000,7500,10,0,4,5,750,20,150\n"
    )
    loaded = hangarplan.load(tmp_path / "fleet.csv", start="2030-01-07", end="2030-12-31")._loaded
    (folder := tmp_path / "list").mkdir()
    (folder / "tasks.csv").write_text(task(per_fh=5000, last_fh=15_000, last_date=last_date))
    (folder / "technicians.csv").write_text("GR1\n2")
    packages = read_tasks(TaskFiles.read(folder), loaded).packages
    assert (packages.fh_left[0], packages.estimated["FH"][0]) == (left, estimated)
