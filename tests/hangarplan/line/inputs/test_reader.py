from datetime import date, datetime, time, timedelta

import pytest

from hangarplan.common.errors import InputError
from hangarplan.line.inputs.reader import read_night
from hangarplan.line.problem.night import NIGHT_START, Aircraft, Line, Prices, Shift, Task
from tests.hangarplan.inputs.books import as_workbook
from tests.hangarplan.line.inputs.conftest import TABLES


def test_a_small_night(folder):
    given = folder.read()
    night = given.night
    assert (given.tomorrow, given.base) == (date(2030, 3, 5), "LIS")
    assert night.aircraft == (
        Aircraft("HP-1", "A320", -120),
        Aircraft("HP-2", "A320", 90),
        Aircraft("HP-3", "E190", NIGHT_START),
    )
    assert night.lines[0] == Line("L1", "A320", 0, 360, 1, -180)
    # Four hours at 100.
    assert night.tasks == (Task("T1", 0, 1, True, (3, 1), 120, 400),)
    assert night.shifts[:2] == (Shift(0, 0, -120, 360, 4), Shift(0, 1, -240, 240, 1))
    assert (night.places, night.turn, night.prices) == (((2,),) * 7, 30, Prices(50_000, 100))
    assert not night.ends and not night.forecast
    assert given.notes == (
        "No lines are given for 2030-03-06 to 2030-03-11: those of 2030-03-05 are repeated.",
    )
    assert given.files["roster.csv"] == (folder.path / "roster.csv").read_bytes()


def test_a_workbook_with_real_cells_and_other_names_gives_the_same(folder, tmp_path):
    sheets = {
        "Settings": [["Base"], *(line.split(",") for line in TABLES["base"].splitlines())],
        "Fleet": [
            ["Reg", "A/C type", "ETA"],
            ["HP-1", "A320", time(22)],
            ["HP-2", "a320", datetime(2030, 3, 5, 1, 30)],
            ["HP-3", "E190", "spare"],
        ],
        "LOFs": [
            ["LOF", "Fleet", "STD", "STA"],
            ["L1", "A320", 600, timedelta(hours=21)],
            ["L2", "A320", 730, "11:15 PM"],
        ],
        "Open tasks": [
            ["Item", "A/C", "Due date", "No-go", "Mechanic (h)", "Avionics MH", "Duration (min)"],
            ["T1", "hp1", date(2030, 3, 6), True, timedelta(hours=3), 1, 120],
        ],
        "Shifts": [
            ["Trade", "Start", "End", "Staff"],
            ["mechanics", 22, 6, 4],
            ["avionics", 20, 4, 1],
        ],
    }
    (path := tmp_path / "tonight.xlsx").write_bytes(as_workbook(sheets, path.name).content)
    given = read_night(path)
    plain = folder.night()
    for part in ("aircraft", "lines", "tasks", "shifts", "places", "turn"):
        assert getattr(given.night, part) == getattr(plain, part)
    assert list(given.files) == ["night.xlsx"]


def test_flags_beat_the_file(folder):
    given = folder.read(tomorrow="2030-03-06", places=0, grounding_cost=7, outsourced_hour_cost=2)
    night = given.night
    assert (night.places[0], night.prices) == ((0,), Prices(7, 2))
    assert (night.tasks[0].due, night.tasks[0].price) == (0, 8)


def test_bad_flags_are_named(folder):
    faults = folder.faults(places=-1, grounding_cost=float("nan"), tomorrow=date(9999, 12, 31))
    assert [fault.split()[0] for fault in faults] == ["--tomorrow", "--places", "--grounding-cost"]


def test_the_date_says_which_day_it_is(folder):
    assert folder.read(base="tonight,2030-03-04").tomorrow == date(2030, 3, 5)
    assert "tonight's date or tomorrow's" in folder.fault(base="date,2030-03-04")
    assert "not the day after" in folder.fault(base="tonight,2030-03-04\ntomorrow,2030-03-04")


def test_tomorrow_is_inferred_only_from_a_single_date(folder):
    lines = "line,type,date,departure,arrival\nL1,A320,2030-03-05,06:00,21:00"
    given = folder.read(base=None, lines=lines)
    assert given.tomorrow == date(2030, 3, 5) and given.night.places[0] == (3,)
    assert any("Tomorrow is taken to be 2030-03-05" in note for note in given.notes)
    assert "--tomorrow" in folder.fault(base=None, lines=f"{lines}\nL1,A320,2030-03-04,06:00,21:00")
    assert "--tomorrow" in folder.fault(base=None)


def test_a_misspelt_setting_is_refused_and_a_comment_is_not_read(folder):
    assert "'plaecs' is none of" in folder.fault(base="tomorrow,2030-03-05\nplaecs,1")
    assert "'staton' is none of" in folder.fault(base="staton,LIS\ntomorrow,2030-03-05")
    assert folder.night(base="value,setting\n2030-03-05,tomorrow\n1,capacity").places[0] == (1,)
    assert folder.night(base="tomorrow,2030-03-05\n# places,1").places[0] == (3,)
    assert "one setting a row" in folder.fault(base="station,tomorrow\nLIS,2030-03-05")


def test_new_tasks_are_forecast_from_the_open_ones(folder):
    night = folder.night(base=TABLES["base"] + "\nnew tasks per aircraft and day,2")
    # Three aircraft get 6 tasks a day, each of 3 and 1 hours, and none without a day's notice.
    assert [sum(hours) for hours in zip(*night.forecast, strict=True)] == pytest.approx([18, 6])
    assert night.forecast[0] == (0, 0)


@pytest.mark.parametrize(
    ("written", "back", "arrival", "noted"),
    [
        ("01:30+1", 0, 90, None),
        ("2030-03-05 01:30", 0, 90, None),
        ("01:30", 0, 90, "coming night's"),
        ("22:00+1", 1, -120, None),
        ("2030-03-07 00:10", 2, 10, None),
        ("2030-03-04 01:30", 0, NIGHT_START, "on the ground already"),
    ],
)
def test_arrivals(folder, written, back, arrival, noted):
    given = folder.read(aircraft=TABLES["aircraft"].replace("22:00", written))
    assert given.night.aircraft[0] == Aircraft("HP-1", "A320", arrival, back)
    notes = [note for note in given.notes if note.startswith("In aircraft.csv, row 2:")]
    assert [noted in note for note in notes] == [True] * bool(noted)


def test_an_arrival_may_have_its_date_beside_it(folder):
    aircraft = "tail,date,arrival\nHP-1,2030-03-05,01:30\nHP-2,2030-03-05,22:00"
    found = folder.night(aircraft=aircraft).aircraft
    assert [(each.back, each.arrival) for each in found] == [(0, 90), (1, -120)]


def test_a_bare_morning_arrival_is_refused(folder):
    fault = folder.fault(aircraft=TABLES["aircraft"].replace("22:00", "09:00"))
    assert "write 'on ground' or 09:00+1" in fault


def test_the_faults_of_all_tables_come_together(folder):
    faults = folder.faults(
        aircraft=TABLES["aircraft"].replace("22:00", "") + "\nhp-2,A320,22:00",
        lines=TABLES["lines"].replace("06:00", "soon"),
        tasks=TABLES["tasks"].replace("HP-1,2030-03-06,yes", "HP-9,,maybe"),
        roster=TABLES["roster"].replace(",4", ",-4"),
    )
    assert sorted(fault.partition(" (")[0] for fault in faults) == [
        "aircraft.csv, row 2, column arrival",
        "aircraft.csv, row 5, column tail",
        "lines.csv, row 2, column departure",
        "roster.csv, row 2, column technicians",
        "tasks.csv, row 2, column critical",
        "tasks.csv, row 2, column due",
        "tasks.csv, row 2, column tail",
    ]


@pytest.mark.parametrize("name", ["aircraft", "lines", "tasks", "roster"])
def test_a_missing_table_is_named(folder, name):
    assert f"there is no file {name}.csv" in folder.fault(**{name: None})


def test_one_table_is_no_night(folder):
    folder.read()
    with pytest.raises(InputError, match="name a folder or a workbook"):
        read_night(folder.path / "tasks.csv")
