"""A- and B-checks, A slots and the price of tolerance."""

from datetime import date, timedelta

import pytest

import hangarplan
from hangarplan.inputs.case import loaded_case_of
from hangarplan.inputs.generated.workbook import write_example
from simulator.problem import CheckCounters, Visit
from tests.hangarplan.inputs.project.projects import START, assert_same, loaded

A = {"a_limit_days": 120, "a_limit_fh": 750, "a_limit_fc": 750}
A |= {"days_since_a": 20, "fh_since_a": 200, "fc_since_a": 80}
B = {"b_limit_days": 240, "b_limit_fh": 1500, "b_limit_fc": 1400}
B |= {"last_b_check": "2029-11-08", "fh_since_b": 600, "fc_since_b": 240}  # 60 days before
NO_B = dict.fromkeys(B, "") | {name: "none" for name in B if "limit" in name}
VISITS = "tail,start,end,hangar,a_slot\nAB-1,2030-01-08,2030-01-09,no,yes\n"
VISITS += "AB-2,2030-01-10,2030-01-10,no,"


def test_b_checks_for_some_of_the_fleet(tmp_path):
    by_days = {"last_b_check": "", "days_since_b": 60}
    fleet = loaded(tmp_path, A | B, A | B | by_days, A | NO_B).problem.fleet
    expected = CheckCounters((240, 1500, 1400), (60, 600, 240), (0, 0, 0))
    assert [each.b_counters for each in fleet] == [expected, expected, None]


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"fh_since_b": ""}, "flight hours since the last B-check are needed"),
        ({"b_limit_fh": 700}, "a_limit_fh must be 700 or less"),
        ({"a_limit_days": "none"}, "a_limit_days must be 240 or less"),
        ({"b_limit_fc": ""}, "a limit is needed, or the word 'none'"),
    ],
)
def test_b_checks_at_fault(tmp_path, change, words):
    with pytest.raises(hangarplan.InputError, match=words):
        loaded(tmp_path, A | B | change)


def test_over_a_b_limit(tmp_path):
    assert "AB-1 (B-check by 100 FH)" in loaded(tmp_path, A | B | {"fh_since_b": 1600}).notes[0]


def test_a_visit_holds_an_a_slot_if_it_says_so(tmp_path):
    fleet = loaded(tmp_path, A, A, visits=VISITS).problem.fleet
    assert [each.visits for each in fleet] == [
        (Visit(1, 2, heavy=False, holds_a_slot=True),),
        (Visit(3, 3, heavy=False),),
    ]


def test_the_price_of_tolerance(tmp_path):
    for flags, price in (({}, 250), ({"tolerance_cost": 90}, 90)):
        case = loaded(tmp_path, toml="tolerance_cost = 250", flags=flags)
        assert case.problem.prices.tolerance_use == price


@pytest.mark.parametrize("name", ["converted.xlsx", "converted"])
def test_convert_carries_them(tmp_path, name):
    (source := tmp_path / "source").mkdir()
    toml = f"start = {START}\nend = 2033-12-31\ntolerance_cost = 250\na_slots = 2"
    problem = loaded(source, A | B, A | NO_B, toml=toml, visits=VISITS).problem
    converted = loaded_case_of(hangarplan.load(hangarplan.convert(source, tmp_path / name)))
    assert_same(converted.problem, problem)
    assert converted.a_check_notes() == []


@pytest.mark.parametrize("name", ["project.xlsx", "project", "example.xlsx"])
def test_what_is_generated_has_enough_to_plan_a_checks(tmp_path, name):
    (write_example if name == "example.xlsx" else hangarplan.template)(tmp_path / name)
    case = loaded_case_of(hangarplan.load(tmp_path / name))
    assert case.a_check_notes() == []
    # Even if every day were the busiest, each eight weeks have a slot for all that fall due.
    fleet = case.problem.fleet
    calendar = case.problem.calendar
    a_day = sum(max(each.utilisation.hours_max) / each.a_counters.limit.hours for each in fleet)
    slots = [calendar.a_slots[day : day + 56].sum() for day in range(calendar.horizon - 56)]
    assert min(slots) >= 56 * a_day


def test_the_template_offers_the_columns(tmp_path):
    project = hangarplan.template(tmp_path / "project")
    offered = {
        "types.csv": ",b_limit_fh,",
        "fleet.csv": ",fh_since_b,",
        "visits.csv": ",a_slot,",
        "closed.csv": "period,start,end,",
        "project.toml": "\ntolerance_cost = 400",
    }
    for name, text in offered.items():
        assert text in (project / name).read_text(encoding="utf-8")


def test_the_days_that_a_log_lost_to_a_checks_are_put_back(tmp_path):
    days = (date(2029, 1, 1) + timedelta(n) for n in range(365))
    log = "tail,date,fh,fc\n" + "\n".join(
        f"{tail},{d},10,4" for d in days for tail in ("AB-1", "AB-2")
    )
    # At 10 FH a day, a limit of 200 FH takes one day in 20. The table's order is not the fleet's.
    rows = {"tail": "AB-2", "a_limit_fh": 200}, {"tail": "AB-1", "a_limit_fh": "none"}
    one, other = loaded(tmp_path, *rows, log=log).problem.fleet
    assert one.utilisation.hours == pytest.approx([10] * 12, abs=0.01)
    assert other.utilisation.hours == pytest.approx([10 / 0.95] * 12, abs=0.01)
