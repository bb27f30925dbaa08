from dataclasses import replace
from datetime import date

import numpy as np
import openpyxl
import pytest

from hangarplan.common.errors import InputError
from hangarplan.inputs.generated.bookings import invent_records
from hangarplan.inputs.generated.workbook import write_example
from hangarplan.inputs.reading.source import Source
from tests.hangarplan.inputs.airmes.test_real_workbooks import assert_same_as_referee
from tests.hangarplan.inputs.books import read_problem
from tests.shared import needs_shared, referee


def test_the_default_fleet_is_varied_and_raises_no_note(tmp_path):
    path = tmp_path / "new" / "fleet.xlsx"
    write_example(path)
    problem, notes = read_problem(Source.read(path))
    fleet = problem.fleet
    assert notes == []
    assert (len(fleet), problem.start_gap, problem.calendar.hangars.max()) == (30, 3, 2)
    assert problem.calendar.end == date(2030, 12, 31)
    assert len({aircraft.type for aircraft in fleet}) == 4
    assert len({aircraft.c_counters.limit for aircraft in fleet}) == 2
    assert sum(aircraft.phases_out for aircraft in fleet) == 4
    assert sum(aircraft.c_counters.tolerance_used.hours > 0 for aircraft in fleet) == 3
    assert "Generated" in openpyxl.load_workbook(path)["ABOUT"]["A1"].value


def test_the_seed_alone_changes_the_bytes(tmp_path):
    for name, seed in (("a", 1), ("b", 1), ("c", 2)):
        write_example(tmp_path / f"{name}.xlsx", aircraft=3, seed=seed)
    a, b, c = (path.read_bytes() for path in sorted(tmp_path.iterdir()))
    assert a == b != c
    created = openpyxl.load_workbook(tmp_path / "a.xlsx").properties.created
    assert created.date() == date(2026, 9, 28)


@needs_shared
@pytest.mark.parametrize(("aircraft", "years", "seed"), [(1, 1, 0), (15, 14, 1), (45, 4, 2)])
def test_a_clean_plan_exists_at_the_highest_flying_and_longest_checks(
    tmp_path, aircraft, years, seed
):
    path = tmp_path / "fleet.xlsx"
    write_example(path, aircraft=aircraft, years=years, seed=seed)
    problem, _ = read_problem(Source.read(path))
    case = referee().load(path, problem.calendar.end)
    # The referee does not read the dates of past checks.
    assert_same_as_referee(replace(problem, previous_start=None), case)

    records = invent_records(aircraft, np.random.default_rng(seed))
    starts = [[problem.calendar.day_of(one.start) for one in record.coming] for record in records]
    heavy = [[day for day in days if day < case.horizon] for days in starts]
    light = [[]] * aircraft
    longest = case.planned.copy()
    for i, j in np.argwhere(longest > 0):
        longest[i, j] = referee().duration_values(case, i, j, "planned").max()
    score = referee().score(case, heavy, light, case.fh_max[None], longest[None])
    assert referee().broken_rules(case, heavy, light) == []
    assert (score.late[0], score.extra[0], score.overlaps) == (0, 0, 0)


@pytest.mark.parametrize(
    ("name", "options", "message"),
    [
        ("fleet.csv", {}, "must end in .xlsx"),
        ("fleet.xlsx", {"aircraft": 0}, "aircraft must be from 1 to 2000"),
        ("fleet.xlsx", {"aircraft": 2001}, "aircraft must be from 1 to 2000"),
        ("fleet.xlsx", {"years": 15}, "years must be from 1 to 14"),
        ("fleet.xlsx", {"hangars": -1}, "hangars must be from 0"),
        ("fleet.xlsx", {"seed": -1}, "seed must be 0 or more"),
        ("mine.xlsx", {"aircraft": 1}, "already exists"),
        ("mine.xlsx/fleet.xlsx", {"aircraft": 1}, "folder cannot be made"),
    ],
)
def test_a_refusal_leaves_the_folder_as_it_was(tmp_path, name, options, message):
    (tmp_path / "mine.xlsx").write_text("mine")
    with pytest.raises(InputError, match=message):
        write_example(tmp_path / name, **options)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]
