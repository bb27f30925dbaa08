"""Any layout is read with --column and --mapping, and a typing error in them does not pass."""

import json
import re
import tomllib
from datetime import date

import pytest
from typer.testing import CliRunner

import hangarplan
from hangarplan import InputError
from hangarplan.cli.app import app
from hangarplan.common.settings import CaseSettings
from hangarplan.inputs.case import loaded_case_of
from hangarplan.inputs.reading.book import TableBook
from hangarplan.inputs.reading.dialect import Dialect
from hangarplan.inputs.reading.headers import header_key
from hangarplan.inputs.reading.mapping_text import as_toml, parse_mapping
from hangarplan.inputs.reading.readings import ColumnReading
from hangarplan.inputs.reading.source import Source
from hangarplan.inputs.reading.tables import Table
from hangarplan.planning.replanning.carry_over import load_for_replanning
from hangarplan.planning.result import run_of

START = "2031-03-01"
EXPORT = """\
Kennung,last_c_check,fh_since_c,Grenze,daily_fh,State,Remarks
QX-ONE,2030-06-01,2400,6000,9,Active,
QX-TWO,2030-09-01,1500,6000,9,Active,leased
QX-OLD,2028-01-01,5900,6000,9,Stored,
"""
COLUMNS = {"Kennung": "tail", "Grenze": "limit_fh", "Remarks": "ignore"}
MAPPING = """\
format_version = 1
[columns]
Remarks = "ignore"
"Not in this export" = "ignore"
[fleet.columns]
Kennung = "tail"
Grenze = { name = "limit_fh", unit = "hours" }
[fleet.take_rows]
State = ["active"]
"""


@pytest.fixture
def write(tmp_path):
    def written(name, text):
        (tmp_path / name).write_text(text, encoding="utf-8")
        return tmp_path / name

    return written


@pytest.fixture
def export(write):
    return write("export.csv", EXPORT)


def loaded(path, **options):
    return loaded_case_of(hangarplan.load(path, start=START, **options))


def table_of(text, names, columns=(), content=None):
    dialect = Dialect(mapping=parse_mapping(columns, content))
    source = Source("t.csv", text.encode(), dialect)
    return TableBook.of_file(source, "log").required_table(
        "log", lambda sheet: Table(sheet, ["tail"], optional=names, key=header_key)
    )


@pytest.mark.parametrize("columns", [COLUMNS, [f"{a}={b}" for a, b in COLUMNS.items()]])
def test_mapped_columns_are_read_under_our_names(export, columns):
    case = loaded(export, columns=columns)
    assert [row.limit_fh for row in case.project.fleet] == [6000] * 3
    (reading,) = case.readings
    assert ColumnReading("Grenze", "limit_fh", "hours", "6000") in reading.columns
    assert reading.unread == ["State"]
    assert reading.ignored == ["Remarks"]


def test_a_file_maps_columns_and_takes_rows(export, write):
    case = loaded(export, mapping=write("m.toml", MAPPING))
    assert [row.tail for row in case.project.fleet] == ["QX-ONE", "QX-TWO"]
    assert any("leaves out 1 of 3 rows, whose State is 'Stored'" in note for note in case.notes)


def test_rows_are_skipped_and_a_near_value_is_warned_of():
    text = "tail,Item\nA,C-check\nB,C check\nC,Vest\n"
    skip = table_of(text, [], content='format_version = 1\n[skip_rows]\nItem = "vest"')
    assert skip.rows == [1, 2]
    take = table_of(text, [], content='format_version = 1\n[take_rows]\nItem = "C-check"')
    assert take.rows == [1]
    assert "'C check' are left out" in take.notes[-1]
    with pytest.raises(InputError, match="leaves no row"):
        table_of(text, [], content='format_version = 1\n[take_rows]\nItem = "D"')


def test_one_header_means_one_thing_in_the_fleet_and_another_in_the_log(write):
    fleet = write("f.csv", "tail,Zeit,limit_fh,daily_fh\nQX-ONE,2400,6000,9\n")
    days = "".join(f"QX-ONE,2031-02-{day:02},{480 + day % 2}\n" for day in range(1, 29))
    log = write("l.csv", "tail,date,Zeit\n" + days)
    case = loaded(fleet, log=log, columns=["Zeit=fleet.fh_since_c", "Zeit=log.hours:minutes"])
    assert case.project.fleet[0].fh_since_c == 2400
    assert case.project.log.hours[0] == pytest.approx(481 / 60)
    assert [reading.place for reading in case.readings] == ["f.csv", "l.csv"]


@pytest.mark.parametrize(
    ("header", "flag", "value", "hours"),
    [
        ("T", "T=fh:minutes", "90", 1.5),
        ("T", "T=fh:h.mm", "1.45", 1.75),
        ("T", "T=fh:h.mm", "1.3", 1.5),
        ("T", "T=fh:h.mm", "1:30", 1.5),
        ("T", "T=fh:hhmm", "0130", 1.5),
        ("Flight time (min)", None, "90", 1.5),
        ("Flight time [minutes]", None, "90", 1.5),
        ("Flight time (hh.mm)", None, "1.30", 1.5),
        ("Flight time (hh:mm)", None, "1.30", 1.3),
        ("T (min)", "T (min)=fh", "90", 1.5),
        ("T (hh.mm)", "T (hh.mm)=fh:hours", "1.30", 1.3),
    ],
)
def test_hours_are_converted_from_their_unit(header, flag, value, hours):
    table = table_of(f"tail,{header}\nA,{value}\n", ["fh"], [flag] if flag else [])
    assert table.cell(1, "fh").hours() == pytest.approx(hours)


def test_min_in_brackets_is_no_unit_where_it_means_the_least():
    table = table_of("tail,Daily FH (min)\nA,6\n", ["daily_fh", "daily_fh_min"])
    assert "daily_fh" not in table
    assert table.cell(1, "daily_fh_min").hours() == 6


def test_a_decimal_is_not_hours_and_minutes():
    with pytest.raises(InputError, match="not hours and minutes"):
        table_of("tail,FH (hh.mm)\nA,1.75\n", ["fh"]).cell(1, "fh").hours()


@pytest.mark.parametrize(
    ("name", "unit", "value", "expected"),
    [
        ("limit_days", "months", 24, 730),
        ("limit_days", "months-end", 1, 28),
        ("limit_days", "weeks", 6, 42),
        ("limit_months", "years", 2, 24),
        ("limit_months", "months-end", 18, 18),
    ],
)
def test_periods_are_converted_so_that_nothing_is_late(name, unit, value, expected):
    table = table_of(f"tail,P\nA,{value}\n", [name], [f"P={name}:{unit}"])
    assert table.cell(1, name).number() == expected


@pytest.mark.parametrize("month", ["2032-02", "02/2032", "Feb 2032", "FEB-32"])
def test_a_month_stands_for_its_last_day(month):
    table = table_of(f"tail,P\nA,{month}\n", ["due"], ["P=due:months-end"])
    assert table.cell(1, "due").day() == date(2032, 2, 29)


@pytest.mark.parametrize(
    ("flag", "message"),
    [
        ("Grenze=limit_hf", "no name limit_hf (nearest: limit_f"),
        ("Grenze=nonsense", "no name nonsense"),
        ("Grenz=limit_fh", "no such header in export.csv (nearest: Grenze)"),
        ("Grenze=flet.limit_fh", "no table flet (nearest: fleet)"),
        ("Grenze=limit_fh:furlongs", "no unit furlongs"),
        ("Grenze=limit_fc:minutes", "cannot be given in minutes"),
        ("Grenze=days_since_c:months", "cannot be given in months"),
        ("Grenze", 'write "HEADER=NAME"'),
        ("Kennung=type", "contradicts"),
    ],
)
def test_a_bad_flag_is_refused(export, flag, message):
    with pytest.raises(InputError, match=re.escape(message)):
        loaded(export, columns=["Kennung=tail", flag])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('[columns]\nA = "tail"', "begin it with format_version = 1"),
        ("format_version = 2", "has format version 2"),
        ('format_version = 1\n[colums]\nA = "tail"', "no section of a mapping (nearest: columns)"),
        ("format_version = 1\n[columns]\nA = 3", 'write "NAME"'),
        ("format_version = 1\n[take_rows]\nA = []", "write a value"),
        (MAPPING.replace("State", "Stat"), "finds no such column (nearest: State)"),
        (MAPPING + '[fleet.skip_rows]\nRemarks = ["", "leased"]', "leaves no row"),
    ],
)
def test_a_bad_file_is_refused(export, write, text, message):
    with pytest.raises(InputError, match=re.escape(message)):
        loaded(export, mapping=write("m.toml", text))


def test_a_command_refuses_a_header_that_no_file_has(export):
    flags = [f"--column={a}={b}" for a, b in (COLUMNS | {"Zzz": "ignore"}).items()]
    result = CliRunner().invoke(app, ["check", str(export), "--start", START, "--json", *flags])
    assert result.exit_code == 2
    assert "Zzz=ignore" in result.output + str(result.exception)


def test_a_flag_waits_for_the_schedule(export, write):
    case = hangarplan.load(
        export, start=START, end="2031-04-01", columns=COLUMNS | {"Eingang": "start"}
    )
    assert any("Eingang" in note for note in case.notes)
    schedule = write("s.csv", "Kennung,Eingang\nQX-OLD,2031-03-03\n")
    result = hangarplan.evaluate(case, schedule, scenarios=0)
    assert list(result.schedule["tail"]) == ["QX-OLD"]
    assert not any("Eingang" in note for note in case.notes)


def test_the_refusal_prints_a_mapping_that_reads_the_file(write):
    path = write("e.csv", "Registratn,Hrs snce C,limit_fh,daily_fh,Crew\nQX-ONE,2400,6000,9,x\n")
    with pytest.raises(InputError) as refusal:
        loaded(path)
    message = str(refusal.value)
    assert "Found: Registratn, Hrs snce C, limit_fh, daily_fh and Crew." in message
    assert "Nearest to tail: Registratn." in message
    mapping = write("m.toml", message[message.index("format_version") :])
    assert loaded(path, mapping=mapping).project.fleet[0].fh_since_c == 2400


def test_convert_writes_a_project_that_needs_no_mapping(export, tmp_path):
    project = hangarplan.convert(export, tmp_path / "project", start=START, columns=COLUMNS)
    assert [row.limit_fh for row in loaded(project).project.fleet] == [6000] * 3


def test_a_run_keeps_its_mapping_for_the_next_export(export, write, tmp_path):
    mapping = write("m.toml", MAPPING.replace('Kennung = "tail"\n', ""))
    flags = ["--start", START, "--end", "2031-04-01", "--scenarios", "0"]
    flags += ["--mapping", str(mapping), "--column", "Kennung=tail", "--column", "Remarks=ignore"]
    schedule = write("s.csv", "tail,start\nQX-ONE,2031-03-03\n")
    folder = tmp_path / "run"
    CliRunner().invoke(app, ["evaluate", str(export), str(schedule), "--out", str(folder), *flags])
    assert json.loads((folder / "run.json").read_text())["case"]["mapping"] == mapping.read_text()
    mapping.unlink()

    old = run_of(hangarplan.open_run(folder))
    assert old.loaded.readings[0].ignored == ["Remarks"]
    without_remarks = re.sub(r",(Remarks|leased|)\n", "\n", EXPORT.replace("2400", "2450"))
    case = load_for_replanning(write("next.csv", without_remarks), {"start": "2031-03-06"}, old)
    assert case.tails == ["QX-ONE", "QX-TWO"]
    assert any("Carried over" in note and "mapping" in note for note in case.notes)


def test_a_mapping_is_written_as_it_is_read():
    mapping = parse_mapping(['Say "x"=log.hours:h.mm', "Grenze=limit_fc"], MAPPING)
    content = tomllib.loads(as_toml(mapping))
    assert content["log"]["columns"] == {'Say "x"': "hours:h.mm"}
    again = parse_mapping([], as_toml(mapping))
    assert again.for_table("fleet").name_for("grenze") == "limit_fc"
    assert again.rows == mapping.rows


def test_settings_that_were_stored_without_a_mapping_equal_those_that_give_none():
    stored = CaseSettings().model_dump_json(exclude={"columns", "mapping"})
    assert CaseSettings.model_validate_json(stored) == CaseSettings(columns=(), mapping=None)


def test_a_title_gives_the_status_date_and_a_row_that_is_left_out_does_not(write):
    mapping = write("m.toml", MAPPING)
    stored = EXPORT.replace("Stored,", "Stored,As of 2029-05-01")
    assert loaded(write("a.csv", stored), mapping=mapping).project.stated_start is None
    titled = write("b.csv", "Report date: 2031-02-20\n" + stored)
    assert hangarplan.load(titled, mapping=mapping).start == date(2031, 2, 20)
