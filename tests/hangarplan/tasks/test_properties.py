"""Every method on random cases, judged by a checker that is itself shown to find each fault."""

from copy import deepcopy
from dataclasses import replace
from datetime import date

import pytest

from tests.hangarplan.tasks.checker import check_allocation
from tests.hangarplan.tasks.checker_case import Aircraft, Case, Check, Step, Task
from tests.hangarplan.tasks.checker_folders import allocated
from tests.hangarplan.tasks.checker_random import random_case
from tests.hangarplan.tasks.checker_shifts import check_shifts

SEEDS = range(10)


def faults_of(case, output):
    placed, unplaced, shifts, left, summary = output
    faults = check_allocation(case, placed, unplaced, summary)
    return faults or check_shifts(case, placed, shifts, left, summary["shifts"])


@pytest.mark.parametrize("seed", SEEDS)
def test_every_method_keeps_the_rules_and_its_rank(seed, tmp_path):
    case = random_case(seed)
    summaries = []
    for method in ("exact", "improved", "wfd"):
        output = allocated(case, tmp_path, method)
        assert faults_of(case, output) == [], method
        summaries.append(output.summary)
    bound = max(each["lower_bound"] for each in summaries)
    exact, improved, wfd = (each["cost"] for each in summaries)
    assert bound - 1e-6 <= exact <= improved + 1e-6 <= wfd + 2e-6
    assert len({each["overdue"] for each in summaries}) == 1


def test_the_exact_method_closes_the_gap(tmp_path):
    summary = allocated(random_case(1), tmp_path, "exact").summary
    assert summary["status"] == "optimal"
    assert summary["gap"] < 1e-4


def test_a_check_does_a_task_again_where_that_saves_a_miss(tmp_path):
    case = random_case(96)
    assert faults_of(case, allocated(case, tmp_path, "improved")) == []


def test_the_seeds_have_every_oddity():
    cases = list(map(random_case, SEEDS))
    checks = [(case, check) for case in cases for check in case.checks]
    fleet = [aircraft for case in cases for aircraft in case.fleet.values()]
    tasks = [task for case in cases for task in case.tasks]
    assert any(case.start < date(2028, 2, 29) < case.end for case in cases)
    assert any(check.running for _, check in checks)
    assert any(check.third_party for _, check in checks)
    assert any(check.last > case.end for case, check in checks)
    assert any(case.check_on(check.tail, check.first) != check for case, check in checks)
    assert any(aircraft.joins for aircraft in fleet)
    assert any(aircraft.last_day for aircraft in fleet)
    assert any(not (t.per_fh or t.per_fc or t.per_days or t.per_months) for t in tasks)


def day(month, number):
    return date(2028, month, number)


def with_panel(*steps):
    return Step("ABAC", "GR1", 0.5, "P7"), *steps, Step("FEAC", "GR1", 0.5, "P7")


LOOK = Step("INSP", "GR1", 8)
GREASE = Step("LUB", "GR1", 2)
# HP-2 starts a second segment on 31 January. HP-1 flies 10 FH and 4 FC a day from 5 February.
CASE = Case(
    start=day(1, 24),
    end=day(3, 31),
    fleet={"HP-1": Aircraft(), "HP-2": Aircraft()},
    checks=[
        Check("HP-1", "C", day(1, 24), day(2, 4)),
        Check("HP-2", "C", day(1, 31), day(2, 4)),
        *(Check("HP-1", "A", each, each) for each in (day(2, 15), day(2, 29), day(3, 14))),
    ],
    tasks=[
        Task("HP-1", "EARLY", "C", with_panel(LOOK, GREASE), per_days=400, limit=day(1, 26)),
        Task("HP-1", "MONTHLY", "C", with_panel(LOOK), per_months=1, limit=day(1, 31)),
        Task("HP-1", "HOURS", "A", (GREASE,), per_fh=200, fh_left=120),
        Task("HP-1", "CYCLES", "A", (GREASE,), per_fc=400, fc_left=40),
        Task("HP-1", "LINE", "line", (GREASE,), per_days=7, limit=day(1, 26)),
        Task("HP-2", "ONCE", "C", (Step("INSP", "NDT", 50),), limit=day(2, 2)),
    ],
    technicians={day(1, 24): {("heavy", "GR1"): 10, ("heavy", "NDT"): 1, ("light", "GR1"): 3}},
    ratios={("heavy", "INSP", "GR1", "GR1"): 0.25},
    rates={"GR1": 2, "NDT": 3},
)


@pytest.fixture(scope="module")
def sound(tmp_path_factory):
    return allocated(CASE, tmp_path_factory.mktemp("sound"), "improved")


def test_a_worked_case(sound):
    assert faults_of(CASE, sound) == []
    assert sorted((row["item"], row["date"][5:], row["due"][5:]) for row in sound.placed) == [
        ("CYCLES", "02-15", "02-16"),  # 40 FC last until 14 February, and the 15th is not flown
        ("EARLY", "01-24", "01-26"),
        ("HOURS", "02-15", "02-18"),
        ("HOURS", "02-29", "03-08"),
        ("HOURS", "03-14", "03-22"),
        ("MONTHLY", "01-31", "01-31"),
        ("ONCE", "01-31", "02-02"),
    ]
    missed = row_of(sound.unplaced, "MONTHLY")
    assert (missed["due"], missed["last_due"]) == ("2028-02-29", "2028-03-29")
    # One technician gives 40 of ONCE's 50 hours.
    assert sound.summary["extra_hours"] == sound.summary["shifts"]["unfinished_hours"] == 10


def row_of(rows, item, **cells):
    return next(row for row in rows if (cells | {"item": item}).items() <= row.items())


def edit(table, item, where=None, /, **changes):
    return lambda output: row_of(getattr(output, table), item, **where or {}).update(changes)


def drop(table, item, **where):
    def damage(output):
        rows = getattr(output, table)
        rows.remove(row_of(rows, item, **where))

    return damage


def repeat(table, item, where=None, /, **changes):
    def damage(output):
        rows = getattr(output, table)
        rows.append(row_of(rows, item, **where or {}) | changes)

    return damage


def miss_the_last(output):
    drop("placed", "HOURS", date="2028-03-14")(output)
    run = {"item": "HOURS", "due": "2028-03-22", "last_due": "2028-03-22", "missed": "1"}
    output.unplaced.append(run | {"tail": "HP-1"})


def open_twice(output):
    output.shifts.append(row_of(output.shifts, "EARLY", stage="open") | {"item": "MONTHLY"})
    output.shifts[-1]["allocated"] = "2028-01-31"


OPEN = {"stage": "open"}
INSPECT = {"stage": "inspect"}
CLOSE = {"stage": "close"}
DAMAGE = [
    ("limit", drop("placed", "HOURS", date="2028-02-29")),
    ("limit", edit("placed", "CYCLES", date="2028-02-29")),
    ("limit", edit("placed", "EARLY", date="2028-01-31")),
    ("kind", edit("placed", "MONTHLY", date="2028-02-15", check="A")),
    ("kind", edit("placed", "HOURS", date="2028-02-14")),
    ("kind", repeat("placed", "HOURS", item="LINE")),
    ("date", edit("placed", "EARLY", date="2028-01-25")),
    ("left out", drop("placed", "HOURS", date="2028-03-14")),
    ("left out", drop("unplaced", "MONTHLY")),
    ("left out", drop("unplaced", "LINE")),
    ("needless", repeat("placed", "CYCLES", date="2028-03-14")),
    ("needless", repeat("placed", "ONCE")),
    ("needless", repeat("placed", "ONCE", tail="HP-1")),
    ("servable", miss_the_last),
    ("avoidable", miss_the_last),
    ("missed", edit("unplaced", "MONTHLY", missed="1")),
    ("due", edit("placed", "HOURS", due="2028-02-19")),
    ("hours", edit("placed", "EARLY", hours="11")),  # without its non-routine work
    ("cost", edit("placed", "EARLY", cost="0")),
    ("cost", lambda output: output.summary.update(cost=output.summary["interval_cost"])),
    ("labour", lambda output: output.summary.update(extra_hours=0)),
    ("count", lambda output: output.summary.update(overdue=1)),
    ("count", lambda output: output.summary.update(occurrences=6)),
    ("unknown", edit("shifts", "ONCE", item="HOURS")),
    ("day", edit("shifts", "EARLY", CLOSE, date="2028-01-29")),  # a Saturday
    ("day", edit("shifts", "ONCE", end="14:30")),
    ("early", edit("shifts", "MONTHLY", INSPECT, date="2028-01-28")),
    ("clock", edit("shifts", "ONCE", end="13:00")),
    ("order", edit("shifts", "EARLY", {"block": "LUB"}, start="07:00", end="07:30")),
    ("order", edit("shifts", "EARLY", INSPECT, date="2028-01-25")),
    ("panel", edit("shifts", "EARLY", OPEN, date="2028-01-25")),
    ("panel", edit("shifts", "EARLY", CLOSE, date="2028-01-25")),
    ("panel", open_twice),
    ("vanished", drop("left", "ONCE")),
    ("vanished", drop("shifts", "EARLY", block="non-routine")),
    ("vanished", repeat("shifts", "EARLY", OPEN)),
    ("reason", edit("left", "ONCE", reason="carried over")),
    ("shift labour", edit("shifts", "ONCE", shift="afternoon", start="14:00", end="22:00")),
    ("idle", edit("shifts", "EARLY", {"block": "LUB"}, date="2028-01-25")),
    ("figures", lambda output: output.summary["shifts"].update(panel_hours_saved=0)),
]


@pytest.mark.parametrize(("rule", "damage"), DAMAGE, ids=[rule for rule, _ in DAMAGE])
def test_the_checker_finds_damage(sound, rule, damage):
    output = deepcopy(sound)
    damage(output)
    assert rule in dict(faults_of(CASE, output))


@pytest.mark.parametrize(
    ("rule", "stricter"),
    [
        ("most", {"most_per_task": 3}),
        ("shift labour", {"shares": (0.3, 0.5, 0.2)}),
        ("labour", {"hours_a_day": 7}),
        ("day", {"shift_days": 10}),
    ],
)
def test_the_checker_finds_what_a_stricter_case_forbids(sound, rule, stricter):
    assert rule in dict(faults_of(replace(CASE, **stricter), sound))
