import re
from datetime import date

import pytest

import hangarplan
from hangarplan.inputs.case import loaded_case_of
from hangarplan.inputs.limits import NO_LIMIT
from hangarplan.inputs.project.entries import columns_of
from hangarplan.inputs.project.project import TABLES
from simulator.problem import CheckCounters, Usage, Visit
from tests.hangarplan.inputs.books import as_workbook
from tests.hangarplan.inputs.project.projects import START, assert_same, fleet_text, loaded


def first(folder, change):
    return loaded(folder, change).problem.fleet[0]


def test_a_plain_row(tmp_path):
    aircraft = first(tmp_path, {})
    assert aircraft.c_counters == CheckCounters((730, 7000, 5000), (100, 1000, 400), (0, 0, 0))
    assert (aircraft.utilisation.hours, aircraft.utilisation.cycles) == ((10,) * 12, (4,) * 12)
    assert {(check.kind, check.planned_length) for check in aircraft.programme} == {("C", 12)}


def test_every_default_is_listed_and_no_spread_is_zero(tmp_path):
    (tmp_path / "fleet.csv").write_text(fleet_text({"check_length": None, "daily_fc": None}))
    case = loaded_case_of(hangarplan.load(tmp_path / "fleet.csv", start=START))
    said = " ".join(case.notes)
    for gap in ("--end", "--hangars", "start gap", "A-check", "D-check", "holidays", "closed"):
        assert gap in said
    for default in ("2034-12-31", "15 working days", "daily FC", "standard deviation of 8%"):
        assert default in said
    (aircraft,) = case.problem.fleet
    assert aircraft.utilisation.hours_std == (0.8,) * 12
    assert aircraft.utilisation.cycles == (4,) * 12  # 10 FH at 400 FC to 1,000 FH
    assert max(aircraft.programme[0].past_lengths) > 15


def test_the_status_date_is_today_unless_given(tmp_path):
    (tmp_path / "fleet.csv").write_text(fleet_text({"last_c_check": "2020-01-01"}))
    case = hangarplan.load(tmp_path / "fleet.csv")
    assert case.start == date.today()
    assert any("--start" in note for note in case.notes)
    (tmp_path / "fleet.csv").write_text(fleet_text({"As of": START}))
    assert hangarplan.load(tmp_path / "fleet.csv").start == date(2030, 1, 7)


HEADERS = [
    "Registration;A/C type;Last C-check date;Hours since last check;Landings since last check;"
    "Interval (days);Interval (FH);Interval (FC);Avg hours per day;Cycles/day;Check duration",
    "Reg;Fleet;LAST C CHECK;FH since C;FC since C;Max days;Max FH;Max FC;"
    "Mean daily FH;Mean daily FC;Check length (days)",
    "A/C;Model;lastCCheck;fhSince;fcSince;Calendar limit;FH limit;Cycle limit;"
    "FH/day;FC/day;check_days",
]


@pytest.mark.parametrize("header", HEADERS)
def test_the_usual_names_and_spellings(tmp_path, header):
    clean = loaded(tmp_path, {"daily_fh": 10.5}, {}).problem
    rows = [
        " AB-2 ;A320;29/09/2029;1000:00;400;24 months;7000 FH;5000;10;4;12",
        "AB-1;A320;29-SEP-29;1 000,0;400;730;7000;5000;10,5;4;12",
    ]
    text = "\n".join(["Aircraft;2", "", header, *rows, "", "Total;;;2000;800"])
    assert_same(loaded(tmp_path, fleet=text).problem, clean)


def test_no_two_columns_of_a_table_share_a_name():
    for layout in TABLES.values():
        owners = {}
        for name, column in columns_of(layout.entry).items():
            for key in map(layout.key, (name, *column.other_names)):
                assert owners.setdefault(key, name) == name


@pytest.mark.parametrize(
    "totals",
    [
        {"TSN": 41000, "CSN": 20400, "TSN at last C-check": 40000, "CSN at last C-check": 20000},
        {"Hours": 41000, "Cycles": 20400, "Hours at check": 40000, "Cycles at check": 20000},
        {"Hours": 1000, "Landings": 400},
    ],
)
def test_counters_from_other_columns(tmp_path, totals):
    aircraft = first(tmp_path, {"fh_since_c": None, "fc_since_c": None} | totals)
    assert aircraft.c_counters.used == (100, 1000, 400)


def test_of_two_counters_that_disagree_the_larger_counts(tmp_path):
    case = loaded(tmp_path, {"total_fh": 41200, "fh_at_c": 40000})
    assert case.problem.fleet[0].c_counters.used.hours == 1200
    assert any("disagrees" in note for note in case.notes)


@pytest.mark.parametrize(("months", "days"), [(1, 28), (18, 546), (24, 730), (72, 2191)])
def test_months_are_the_fewest_days_that_they_can_have(tmp_path, months, days):
    change = {"limit_days": None, "limit_months": months, "last_c_check": START}
    assert first(tmp_path, change).c_counters.limit.days == days


def test_with_no_fh_limit_none_binds(tmp_path):
    # The busiest day is 12.4 FH, and 730 of them are 9,052.
    limit = first(tmp_path, {"limit_fh": "none"}).c_counters.limit
    assert 9052 < limit.hours < 9100
    assert first(tmp_path, {"limit_fc": None, "daily_fc": None}).c_counters.limit.cycles == NO_LIMIT


def test_gaps_are_filled_from_the_type(tmp_path):
    new = dict.fromkeys(("last_c_check", "fh_since_c", "fc_since_c", "daily_fh", "daily_fc"), "")
    new |= {"phase_in": "2030-02-01", "check_length": "", "limit_fh": ""}
    case = loaded(
        tmp_path, {"daily_fh": 9}, {"daily_fh": 12}, new, types="type,limit_fh\na320,7500"
    )
    own, _, aircraft = case.problem.fleet
    assert (aircraft.in_service, aircraft.c_counters.used) == (25, Usage())
    assert (own.c_counters.limit.hours, aircraft.c_counters.limit.hours) == (7000, 7500)
    assert (aircraft.utilisation.hours[0], aircraft.programme[0].planned_length) == (10.5, 12)


def test_a_check_in_progress_needs_no_counters(tmp_path):
    aircraft = first(tmp_path, {"in_check_until": "2030-01-16", "fh_since_c": ""})
    assert (aircraft.visits, aircraft.c_counters.used) == ((Visit(0, 9, True),), Usage())


def test_the_d_check_is_the_last_that_fits_its_limit(tmp_path):
    # 1,000 days are left, and 1,100 from the last C-check: one interval of 730 fits, and not two.
    change = {"d_limit_days": "6 years", "days_since_d": 1191, "d_check_length": 30}
    checks = first(tmp_path, change).programme[:4]
    assert [(c.kind, c.planned_length) for c in checks] == [
        ("D", 30),
        ("C", 12),
        ("C", 12),
        ("D", 30),
    ]


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"fh_since_c": -1}, "column fh_since_c (D): '-1' is negative"),
        ({"fh_since_c": ""}, "column fh_since_c (D): the flight hours since the last C-check are"),
        ({"fh_since_c": "#REF!"}, "column fh_since_c (D): "),
        ({"fh_since_c": None, "TSN": 41000}, "give fh_since_c, or total_fh with fh_at_c"),
        ({"fh_since_c": None, "Hours": 41000}, "41000 looks like the airframe's total"),
        ({"total_fh": 5, "fh_at_c": 9}, "5 now is less than 9 at the last C-check"),
        ({"limit_fh": ""}, "column limit_fh (G): the cell is empty, but a limit is needed"),
        (dict.fromkeys(("limit_days", "limit_fh", "limit_fc")), "a C-check limit is needed"),
        ({"last_c_check": "2030-02-01"}, "2030-02-01 is after the status date, 2030-01-07"),
        ({"last_c_check": "03/04/2029"}, "--date-order"),
        ({"daily_fh_max": 9}, "column daily_fh (I): the mean, 10, is above its maximum, 9"),
        ({"phase_in": "2031-01-01", "phase_out": "2030-06-01"}, "is before the start"),
        ({"in_check": "C"}, "needs its last day"),
        ({"d_limit_days": 2190}, "since the last D-check are needed: give last_d_check"),
    ],
)
def test_a_bad_row_is_named(tmp_path, change, message):
    with pytest.raises(hangarplan.InputError, match=f"fleet.csv, row 2.*{re.escape(message)}"):
        loaded(tmp_path, change)


def test_all_errors_come_at_once_and_none_that_only_follows(tmp_path):
    rows = {"daily_fh": "ten", "check_length": 0}, {"limit_fh": ""}, {"tail": "ab-1"}, {}
    tables = {
        "visits": "tail,start,end,hangar\nAB-1,2030-03-01,2030-03-02,n\nZ,2030-03-01,2030-03-02,n",
        "closed": "start,end\n2030-06-01,2030-05-01",
    }
    with pytest.raises(hangarplan.InputError) as caught:
        loaded(tmp_path, *rows, **tables)
    assert sorted(fault.split(" (")[0] for fault in caught.value.faults) == [
        "closed.csv, row 2, column end",
        "fleet.csv, row 2, column check_length",
        "fleet.csv, row 2, column daily_fh",
        "fleet.csv, row 3, column limit_fh",
        "fleet.csv, row 4, column tail",
        "visits.csv, row 3, column tail",
    ]


def test_the_option_settles_a_date(tmp_path):
    for order, days in (("dmy", 279), ("mdy", 309)):
        case = loaded(tmp_path, {"last_c_check": "03/04/2029"}, flags={"date_order": order})
        assert case.problem.fleet[0].c_counters.used.days == days


def test_what_is_not_read_is_named(tmp_path):
    rows = [line.split(",") for line in fleet_text({"MSN": 5}).splitlines()]
    source = as_workbook({"Notes": [["Ask about AB-1"]], "Sheet1": rows}, "fleet.xlsx")
    (tmp_path / source.name).write_bytes(source.content)
    said = " ".join(hangarplan.load(tmp_path / source.name, start=START).notes)
    assert "MSN" in said
    assert "has the name: Notes." in said
