import pytest

import hangarplan
from hangarplan.common.notes import Rank, of_rank
from hangarplan.line.problem.night import NIGHT_END, NIGHT_START
from tests.hangarplan.line.inputs.conftest import TABLES


@pytest.fixture
def checks(tmp_path):
    def write(*rows, header="tail,check,start,end"):
        (path := tmp_path / "checks.csv").write_text("\n".join([header, *rows]))
        return path

    return write


def test_days_in_checks_run_from_today_to_the_end_of_each_stay(folder, checks):
    path = checks("HP-1,C,2030-02-20,2030-03-20", "HP-2,A,2030-03-07,", "XX-9,C,2030-03-01,")
    given = folder.read(schedule=path)
    assert [each.hangar for each in given.night.aircraft] == [set(range(-1, 16)), {2}, set()]
    assert "Tails of checks.csv that are not in this fleet: XX-9." in given.notes
    assert given.files["check-schedule.csv"] == path.read_bytes()


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("start,end", "2030-03-04 21:30,2030-03-05 04:00"),
        ("start,end", "2030-03-05 00:30,2030-03-05 04:00"),
        ("start,start time,end,end time", "2030-03-04,21:30,2030-03-05,04:00"),
    ],
)
def test_a_check_that_ends_in_the_night_frees_the_aircraft_then(folder, checks, header, row):
    path = checks(f"HP-1,A,{row}", header=f"tail,check,{header}")
    aircraft = folder.night(schedule=path).aircraft[0]
    assert (aircraft.arrival, 0 in aircraft.hangar) == (240, False)


def test_any_other_check_with_times_takes_whole_days_with_a_warning(folder, checks):
    given = folder.read(schedule=checks("HP-1,A,2030-03-05 22:00,2030-03-06 04:00"))
    assert given.night.aircraft[0].hangar == {0, 1}
    assert "takes each of its days whole" in of_rank(given.notes, Rank.WARNING)[0]


def test_an_unread_end_is_refused(folder, checks):
    path = checks("HP-1,A,2030-03-04,2030-03-06", header="tail,check,start,Released")
    assert '--column "Released=end"' in folder.fault(schedule=path)


def test_a_length_may_stand_for_the_end(folder, checks):
    path = checks("HP-1,C,2030-03-05,3", header="tail,check,start,days")
    assert folder.night(schedule=path).aircraft[0].hangar == {0, 1, 2}


def test_a_heavy_check_needs_an_end_only_if_it_can_matter(folder, checks):
    assert "in a column end" in folder.fault(schedule=checks("HP-1,C,2030-03-11,"))
    assert "in a column end" in folder.fault(schedule=checks("HP-1,C,2030-01-11,"))
    path = checks(
        *("HP-1,C,2030-03-12,", "HP-2,C,2028-01-01,"),
        *("HP-3,C,2029-11-01,", "HP-3,C,2030-01-01,2030-01-20"),
    )
    assert not any(each.hangar for each in folder.night(schedule=path).aircraft)


def test_a_schedule_of_another_fleet_is_refused(folder, checks):
    assert "none of its tails" in folder.fault(schedule=checks("XX-9,A,2030-03-05,"))


def test_an_aircraft_in_the_hangar_needs_no_arrival(folder, checks):
    aircraft = TABLES["aircraft"].replace("22:00", "hangar").replace("25:30", "")
    path = checks("HP-1,A,2030-03-04,", "HP-2,A,2030-03-05,")
    found = folder.night(aircraft=aircraft, schedule=path).aircraft
    assert [each.arrival for each in found[:2]] == [NIGHT_START, NIGHT_END - 1]
    assert "--schedule" in folder.faults(aircraft=aircraft)[0]


def test_a_run_folder_also_tells_of_running_checks(folder, checks, tmp_path):
    fleet = tmp_path / "fleet.csv"
    fleet.write_text(
        "tail,limit_fh,fh_since_c,daily_fh,check_days,in_check_until\n"
        "HP-1,7000,0,10,5,2030-03-07\nHP-2,7000,6900,10,2,\n"
    )
    case = hangarplan.load(fleet, start="2030-03-05", end="2030-06-30", hangars=2)
    planned = checks("HP-2,C,2030-03-11", header="tail,check,start")
    hangarplan.evaluate(case, planned, scenarios=0).save(tmp_path / "run")
    found = folder.night(schedule=tmp_path / "run").aircraft
    assert [each.hangar for each in found] == [{-1, 0, 1, 2}, {6, 7}, set()]
