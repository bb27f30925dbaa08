import pytest

import hangarplan
from tests.hangarplan.line.inputs.conftest import TABLES

ROSTER = "{},skill,from,to,technicians\nLIS,mechanics,22:00,06:00,2\nOPO,avionics,22:00,06:00,7"
TASKS = "task,tail,due,critical,mechanics,description,{}\nT1,HP-1,2030-03-25,yes,3,Oil,{}"


def test_the_staff_of_other_stations_do_not_work_at_the_base(folder):
    night = folder.night(roster=ROSTER.format("Station"))
    assert {(shift.skill, shift.technicians) for shift in night.shifts} == {(0, 2)}
    assert night.skills == ("mechanics", "avionics")
    fault = folder.fault(roster=ROSTER.format("Station"), base="tomorrow,2030-03-05")
    assert "add the setting 'station'" in fault


def test_a_column_of_stations_under_another_name_is_refused_until_it_is_mapped(folder):
    roster = ROSTER.format("Escala")
    assert '--column "Escala=station"' in folder.fault(roster=roster)
    assert "no such header" in folder.fault(columns={"Escala": "ignore"})
    given = folder.read(roster=roster, columns={"Escala": "station"})
    assert {shift.technicians for shift in given.night.shifts} == {2}
    assert b'"Escala" = "station"' in given.files["mapping.toml"]


@pytest.mark.parametrize(
    ("header", "value"),
    [("FH to go", 5), ("Cycles", 3), ("Hours remaining", "4:30"), ("Due at hrs", 9), ("X", "5 FC")],
)
def test_a_limit_by_flying_is_refused_until_it_is_ignored(folder, header, value):
    tasks = TASKS.format(header, value)
    assert f'--column "{header}=ignore"' in folder.fault(tasks=tasks)
    assert len(folder.night(tasks=tasks, columns={header: "ignore"}).tasks) == 1


@pytest.mark.parametrize(
    ("table", "text", "named"),
    [
        ("aircraft", "tail,arrival,Rem FH\nHP-1,22:00,5", "Rem FH"),
        ("aircraft", "tail,arrival,location\nHP-1,on ground,OPO", "'OPO' is not the base"),
        ("aircraft", "tail,arrival,Condition\nHP-1,22:00,A.O.G.", "cannot fly"),
        ("lines", "line,type,departure,arrival,Dia\nL1,A320,06:00,21:00,2030-03-09", "Dia=date"),
        ("roster", "skill,from,to,technicians,On duty\nmechanics,22:00,06:00,4,Sat", "On duty"),
    ],
)
def test_other_columns_that_would_change_the_night_are_refused(folder, table, text, named):
    assert named in folder.faults(**{table: text})[0]


def test_warnings_stand_in_the_summary_and_under_the_verdict(folder, tmp_path):
    folder.read(tasks=TABLES["tasks"].replace("2030-03-06", "2030-03-01"))
    plan = hangarplan.line_plan(folder.path, policy="airline", out=tmp_path / "out")
    (warning,) = plan.summary["warnings"]
    page = (tmp_path / "out" / "report.html").read_text(encoding="utf-8")
    assert page.count(warning) == 1
    assert page.index(warning) < page.index('id="figures"')
