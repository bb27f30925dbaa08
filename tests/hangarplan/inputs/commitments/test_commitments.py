import pytest
from typer.testing import CliRunner

import hangarplan
from hangarplan.cli.app import app
from hangarplan.inputs.case import loaded_case_of
from simulator.commitments import Blackout, Hangar, MinimumYield, Window
from tests.hangarplan.inputs.books import Book, as_workbook
from tests.hangarplan.inputs.project.projects import START, assert_same, loaded

# Day 0 is Monday 7 January 2030, and so 4 March is day 56. The first check is due on 2031-08-30.
FLEET = ({"last_label": "C3.2"}, {"type": "E190", "last_label": "C1", "checks_left": 1})
EVERY_KIND = """\
tail,kind,check,date,earliest,latest,from,to,period,third party,length,min share,hangars,A slots,why
AB-1,,1,2030-03-04,,,,,,,,,,,Paint slot
AB-1,lease return,C5.2,2031-06-02,,,,,,,,,,,
AB-2,,,,2030-03-04,2030-04-01,,,,yes,20,,,,
E190,keep flying,,,,,,,August,,,,,,
fleet,,,,,,,,,,,10%,,,
,reserved,,,,,2030-01-08,2030-01-09,,,,,1,1,
"""
HANGARS = """\
Hangar,Types,Closed from,Closed until
North,a320 / E190,2030-01-10,2030-01-10
South Bay,E190,,
"""


def given(folder, table=None, **flags):
    return loaded(folder, *FLEET, flags=flags, **({"commitments": table} if table else {}))


def windows(case, i=0):
    found = [each for each in case.problem.fleet[i].commitments if isinstance(each, Window)]
    return [(each.check, each.first_day, each.last_day) for each in found]


def says(case, text):
    return any(text in note for note in case.notes)


def test_every_kind_is_read_and_named(tmp_path):
    case = loaded(tmp_path, *FLEET, commitments=EVERY_KIND, hangars=HANGARS)
    one, other = case.problem.fleet
    file = "commitments.csv"
    assert one.commitments == (
        Window(f"the pin of AB-1's check 1 to 2030-03-04 (Paint slot; {file}, row 2)", 0, 56, 56),
        Window(
            f"the latest start of AB-1's check C5.2 on 2031-06-02 ({file}, row 3)", 1, None, 511
        ),
        MinimumYield(f"the minimum share of 10% ({file}, row 6)", 0.1),
    )
    assert windows(case, 1) == [(0, 56, 84)]
    august = f"the period from 2030-08-01 to 2030-08-31 when AB-2 must fly ({file}, row 5)"
    assert Blackout(august, 206, 236) in other.commitments
    assert (other.programme[0].third_party, one.programme[0].third_party) == (True, False)
    for durations in ("planned", "history"):
        assert case.changed(durations=durations).uncertainty.durations.nominal[1, 0] == 20
    assert case.problem.named_hangars == (
        Hangar("North", frozenset({"A320", "E190"}), ((3, 3),)),
        Hangar("South Bay", frozenset({"E190"})),
    )
    assert case.problem.calendar.hangars[:5].tolist() == [2, 1, 1, 1, 2]
    assert case.problem.calendar.a_slots[:4].tolist() == [1, 0, 0, 1]


@pytest.mark.parametrize(
    "table",
    [
        "tail,check,date\nAB-1,2,2030-03-04",
        "No,Reg,Check no.,Start date\n1,ab1,2nd,4 March 2030",
        "A/C,Type,Label,Date in\nAB-1,Pin,C5,2030-03-04",
        "tail,type,check,pinned to\nAB-1,A320,5.2,2030-03-04",
    ],
)
def test_a_bare_table_is_of_pins(tmp_path, table):
    assert windows(given(tmp_path, table)) == [(1, 56, 56)]


def test_pins_by_letter_take_the_checks_in_order_of_date(tmp_path):
    table = "tail,check,start\nAB-1,D,2033-03-07\nAB-1,C,2030-03-04\nAB-1,C,2031-03-03"
    case = loaded(tmp_path, {"d_every": 4, "next_d": 4}, commitments=table)
    assert [check for check, *_ in windows(case)] == [0, 1, 3]


def test_all_d_checks_of_a_type_go_to_a_third_party(tmp_path):
    table = "type,check,third party\nA320,all D-checks,yes"
    (aircraft,) = loaded(tmp_path, {"d_every": 2, "next_d": 1}, commitments=table).problem.fleet
    assert [check.third_party for check in aircraft.programme[:4]] == [True, False, True, False]


def test_a_pin_lengthens_the_programme_and_may_be_of_one_that_joins(tmp_path):
    pins = ["AB-1:9=2033-03-07", "N:1:1=2031-03-03"]
    case = given(tmp_path, pins=pins, events="N:1 joins 2030-02-01 like AB-1")
    assert len(case.problem.fleet[0].programme) == 9
    assert (windows(case), windows(case, 2)) == ([(8, 1155, 1155)], [(0, 420, 420)])
    assert windows(case.changed(pins="AB-1:C4=2030-03-04")) == [(0, 56, 56)]


def test_only_a_pin_from_the_flag_belongs_to_the_run(tmp_path):
    case = given(tmp_path, "tail,check,date\nAB-1,1,2030-03-04", pins="AB-1:2=2031-03-03")
    assert [window.from_flag for window in case.problem.fleet[0].commitments] == [False, True]


def test_what_is_done_or_has_passed_is_left_out_with_a_note(tmp_path):
    table = """tail,kind,check,date
        AB-1,pin,C3,2030-03-04
        AB-1,pin,12.1,2030-03-04
        SOLD,pin,1,2029-03-05
        AB-1,keep flying,,2030-01-06
        AB-1,latest,1.3,2040-03-05"""
    case = given(tmp_path, table)
    # After 3.2 come nine more of that cycle.
    assert [each.check for each in case.problem.fleet[0].commitments] == [9]
    assert says(case, "are done: AB-1's C3 (commitments.csv, row 2); AB-1's C12.1")
    assert says(case, "have passed: commitments.csv, row 4; commitments.csv, row 5.")
    assert says(case, "Commitments in force: 1 latest start.")


def test_the_narrowest_minimum_yield_counts_and_the_flag_beats_the_setting(tmp_path):
    table = "tail,min share %\nfleet,90\nE190,60\nAB-3,0"
    case = loaded(tmp_path, *FLEET, {"type": "E190"}, toml='min_share = "70%"', commitments=table)
    for each, expected in ((case, 0.7), (case.changed(min_share="80%"), 0.8)):
        shares = [[c.share for c in aircraft.commitments] for aircraft in each.problem.fleet]
        assert shares == [[expected], [0.6], []]


@pytest.mark.parametrize(
    ("table", "said"),
    [
        ("tail,check,date\nZZ,1,2030-03-04", "row 2, column tail .A.: 'ZZ' is not a tail"),
        ("tail,check,date\nAB-2,2,2030-03-04", "no coming check 2; it phases out after C2.1"),
        ("tail,check,date\nAB-1,C13,2030-03-04", "no coming check C13"),
        ("tail,check,date\nAB-1,A,2030-03-04", "names no heavy check"),
        ("tail,check,date\n,1,2030-03-04", "a tail, a type or the word fleet"),
        ("tail,check,date\nfleet,1,2030-03-04", "a pin is for one aircraft"),
        ("tail,check,date\nAB-1,1,", "say under kind"),
        ("tail,from,to\nAB-1,2030-03-04,2030-03-09", "say under kind"),
        ("tail,type,date\nAB-1,blakout,2030-03-04", "no type of the fleet"),
        ("tail,kind,from\nAB-1,keep flying,2030-03-04", "both dates"),
        ("tail,date,latest\nAB-1,2030-03-04,2030-03-09", "give one date"),
        ("tail,earliest,latest\nAB-1,2030-03-09,2030-03-04", "before the earliest"),
        ("tail,kind,from,to\nAB-1,third party,2030-03-04,2030-03-09", "the stay or a window"),
        ("tail,date,days\nAB-1,2030-03-04,5", "column days .C.: .* has no use"),
        ("tail,share\nAB-1,80", "such as 0.8 or 80%"),
        ("hangars,period\n2,March", "no day has more than 1 hangar"),
    ],
)
def test_a_bad_row_is_named_with_its_cause(tmp_path, table, said):
    with pytest.raises(hangarplan.InputError, match=said) as raised:
        given(tmp_path, table)
    assert str(raised.value).startswith("commitments.csv, row 2")


@pytest.mark.parametrize(
    ("flags", "said"),
    [
        ({"pins": "AB-1:1"}, "^--pin 'AB-1:1': it must end in = and a date. The form is"),
        ({"pins": "AB-1=2030-03-04"}, "the number of the check is missing"),
        ({"pins": "ZZ:1=2030-03-04"}, "'ZZ' is not a tail"),
        ({"pins": "AB-1:0=2030-03-04"}, "names no heavy check"),
        ({"pins": "AB-1:1=2029-03-05"}, "before the status date"),
        ({"pins": "AB-2:2=2030-03-04"}, "^--pin 'AB-2:2=2030-03-04': AB-2 has no coming"),
        ({"pins": "AB-1:3.2=2030-03-04"}, "^--pin 'AB-1:3.2=2030-03-04': .* is done"),
        ({"min_share": 80}, "^--min-share 80: should be a share"),
    ],
)
def test_a_bad_flag_is_quoted(tmp_path, flags, said):
    with pytest.raises(hangarplan.InputError, match=said):
        given(tmp_path, **flags)


def test_every_type_needs_a_hangar_or_a_third_party(tmp_path):
    with pytest.raises(hangarplan.InputError, match=r"row 2, column types .B.: 'B737' is not a"):
        loaded(tmp_path, *FLEET, hangars="name,types\nNorth,A320 B737")
    with pytest.raises(
        hangarplan.InputError, match=r"^hangars\.csv: no hangar takes the type E190"
    ):
        loaded(tmp_path, *FLEET, hangars="name,types\nNorth,A320")
    assert says(given(tmp_path, hangars=2), "the others take any type")
    given(tmp_path, "tail,kind,check\nE190,third party,all")


def test_both_tables_convert_with_no_change(tmp_path):
    (source := tmp_path / "in").mkdir()
    case = loaded(source, *FLEET, toml="min_share = 0.2", commitments=EVERY_KIND, hangars=HANGARS)

    def unnamed(problem):
        return [[list(vars(c).values())[1:] for c in each.commitments] for each in problem.fleet]

    for name in ("project.xlsx", "project"):
        path = hangarplan.convert(source, tmp_path / name, start=START)
        problem = loaded_case_of(hangarplan.load(path, end="2033-12-31")).problem
        assert unnamed(problem) == unnamed(case.problem)
        assert problem.named_hangars == case.problem.named_hangars
        assert problem.fleet[1].programme == case.problem.fleet[1].programme
        assert (problem.calendar.hangars == case.problem.calendar.hangars).all()


def test_files_beside_a_workbook_are_kept_with_the_run(tmp_path):
    (tmp_path / "in.xlsx").write_bytes(as_workbook(Book(), "").content)
    files = {"commitments": tmp_path / "promised.csv", "hangar_table": tmp_path / "bays.csv"}
    files["commitments"].write_text("tail,check,date\nAB-1,1,2030-03-04")
    files["hangar_table"].write_text("name\nBay 1\nNorth Hangar")
    flags = {"events": "AB-2 overruns 2", "pins": "AB-2:1=2030-11-04", "min_share": 0.1}
    case = hangarplan.load(tmp_path / "in.xlsx", **files, **flags)
    assert len(loaded_case_of(case).problem.named_hangars) == 2
    hangarplan.plan(case, out=tmp_path / "run", generations=1, runs=1, scenarios=50, nominal=True)
    for file in files.values():
        file.unlink()
    assert_same(
        loaded_case_of(hangarplan.open_run(tmp_path / "run").case).problem,
        loaded_case_of(case).problem,
    )


def test_a_file_adds_to_the_projects_commitments(tmp_path):
    (file := tmp_path / "more.dat").write_text("tail,check,date\nAB-1,2,2031-03-03")
    case = given(tmp_path, "tail,check,date\nAB-1,1,2030-03-04", commitments=file)
    assert windows(case) == [(0, 56, 56), (1, 420, 420)]


def test_check_lists_conflicts_as_errors(tmp_path):
    given(tmp_path, "tail,kind,period\nAB-1,keep flying,March")
    flags = ["--start", START, "--pin", "AB-1:1=2030-03-04", "--pin", "AB-2:1=2030-03-09"]
    flags += ["--event", "AB-1 flies +1%", "--min-share", "5%"]
    result = CliRunner().invoke(app, ["check", str(tmp_path), *flags])
    assert result.exit_code == 2
    assert "must fly (commitments.csv, row 2) conflict" in result.output
    assert "a heavy check starts on a working day" in result.output


def test_check_warns_of_costly_pins_and_counts_no_third_party(tmp_path):
    loaded(tmp_path, {}, {}, closed="period\nOctober", commitments="tail,kind\nAB-2,third party")
    flags = {"start": START, "end": "2031-12-31", "pins": "AB-1:1=2031-09-29"}
    review = hangarplan.check(tmp_path, **flags)
    assert any("AB-1 falls due by 2031-08-30, and is grounded" in w for w in review.warnings)
    assert any("No hangar is open on some days of the pin" in w for w in review.warnings)
    assert (len(review.due), sum(season.checks for season in review.demand)) == (2, 1)
