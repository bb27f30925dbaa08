from copy import deepcopy
from datetime import date, timedelta

import numpy as np
import pytest

import hangarplan
from hangarplan.inputs.case import loaded_case_of
from hangarplan.inputs.reading.words import MONTHS
from tests.hangarplan.inputs.books import Book, as_workbook
from tests.hangarplan.inputs.project.projects import assert_same, loaded

# Day 0 is Monday 7 January 2030.


def with_events(folder, events, *changes, flags=None, **tables):
    flags = {"events": events, "hangars": 3} | (flags or {})
    return loaded(folder, *(changes or ({}, {"type": "E190"})), flags=flags, **tables)


def test_a_running_check_keeps_its_hangar_for_more_working_days(tmp_path):
    # From Friday the 11th, three working days around a holiday on Tuesday end on Thursday.
    running = {"in_check_until": "2030-01-11"}
    case = with_events(tmp_path, "ab-1 Overruns 3", running, holidays="date\n2030-01-15\n")
    assert case.problem.fleet[0].in_service == 11
    assert case.problem.hangars_held()[:12].tolist() == [1] * 11 + [0]
    assert case.problem.fleet[0].programme[0].planned_length == 12
    assert "to 2030-01-17, not 2030-01-11" in case.notes[0]


@pytest.mark.parametrize("durations", ["planned", "history"])
def test_an_overrun_shifts_every_length_of_that_check_alone(tmp_path, durations):
    plain = with_events(tmp_path, [], flags={"durations": durations})
    case = plain.changed(events=["AB-1 overruns 4", "AB-2:2 overruns 10 working days"])
    for name in ("nominal", "shortest", "longest"):
        more = getattr(case.uncertainty.durations, name) - getattr(
            plain.uncertainty.durations, name
        )
        assert (more[0, 0], more[1, 1], more.sum()) == (4, 10, 14)


def test_hangars_close_on_both_ends_and_add_up(tmp_path):
    events = ["hangar closes 2030-01-08 to 2030-01-10", "2 hangars close 2030-01-10 to 2030-01-11"]
    assert with_events(tmp_path, events).problem.calendar.hangars[:6].tolist() == [3, 2, 2, 0, 1, 3]


def test_a_named_hangar_closes_once(tmp_path):
    table = "name,types,start,end\nHangar 1,A320,2030-01-09,2030-01-09\nHangar 2,any\n"
    events = "hangar 1 closes 2030-01-08 to 2030-01-10"
    problem = with_events(tmp_path, events, flags={"hangars": None}, hangars=table).problem
    assert problem.calendar.hangars[:5].tolist() == [2, 1, 1, 1, 2]
    assert [each.closed for each in problem.named_hangars] == [((2, 2), (1, 3)), ()]


def test_more_flying_scales_spread_and_bounds_and_lengthens_the_programme(tmp_path):
    plain = with_events(tmp_path, [])
    one, other = plain.changed(events=["a320 flies +100%", "fleet flies -5%"]).problem.fleet
    flying = one.utilisation
    figures = flying.hours, flying.cycles, flying.hours_std, flying.hours_min, flying.hours_max
    assert [each[0] for each in figures] == pytest.approx(
        [1.9 * x for x in (10, 4, 0.8, 7.6, 12.4)]
    )
    assert other.utilisation.hours[0] == 9.5
    assert len(one.programme) > len(plain.problem.fleet[0].programme)


def test_one_that_joins_is_new_and_flies_as_the_other_was_found_to(tmp_path):
    # With no daily_fh, AB-1's 1,000 FH in 100 days tell its flying.
    old = {"daily_fh": None, "last_label": "C5", "phase_out": "2031-01-01"}
    case = with_events(tmp_path, ["AB-1 flies +10%", "Aa 0 joins 2030-02-06 like AB-1"], old)
    other, new = case.problem.fleet
    assert (new.tail, new.in_service, new.leaves_on) == ("Aa 0", 30, None)
    assert new.c_counters.left == other.c_counters.limit
    assert (new.utilisation, new.utilisation.hours[0]) == (other.utilisation, 11)
    assert (other.programme[0].label, new.programme[0].label) == ("6.1", "1.1")


def test_one_that_joins_has_the_others_log(tmp_path):
    days = [date(2029, 1, 1) + timedelta(n) for n in range(365)]
    rows = [f"AB-{n},{day},{4 * n + day.month % 2},3" for n in (1, 2) for day in days]
    log = "\n".join(["tail,date,fh,fc", *rows])
    case = with_events(tmp_path, "AA-0 joins 2030-02-06 like AB-2", {}, {}, log=log)
    hours = case.uncertainty.utilisation.sample(400, np.random.default_rng(0)).mean((0, 2))
    assert hours == pytest.approx([4.5, 8.5, 8.5], abs=0.3)


def test_a_covariance_follows_the_flying_and_the_newcomer(tmp_path):
    labels = [f"AB-1 {month}" for month in MONTHS]
    rows = [[name, *("0.25" if name == other else "0" for other in labels)] for name in labels]
    file = tmp_path / "covariance.dat"
    file.write_text("\n".join(map(",".join, [["", *labels], *rows])))
    events = ["N-1 joins 2030-02-06 like AB-1", "N-1 flies +20%"]
    model = with_events(tmp_path, events, {}, flags={"covariance": file}).uncertainty.utilisation
    assert model.std[:, 0] == pytest.approx([0.5, 0.6])
    assert model.dimensions == 24


def test_leaving_replaces_a_phase_out(tmp_path):
    (aircraft,) = with_events(tmp_path, "AB-1 leaves 2033-01-06", {"checks_left": 0}).problem.fleet
    assert (aircraft.leaves_on, aircraft.phases_out) == (1096, False)
    assert aircraft.programme


def test_a_season_replaces_closures_and_periods_but_not_those_of_a_checks(tmp_path):
    tables = {
        "closed": "period,checks\nJanuary,all\n",
        "capacity": "period,hangars,a_slots\nFebruary,1,2\nJuly,1,\n",
    }
    events = ["hangar closes 2030-03-01 to 2030-03-01", "season is 1 November to 31 March"]
    calendar = with_events(tmp_path, events, **tables).problem.calendar
    days = [(1, 8), (2, 5), (3, 1), (3, 31), (4, 1), (7, 2), (10, 31), (11, 1)]
    days = [calendar.day_of(date(2030, *each)) for each in days]
    assert calendar.hangars[days].tolist() == [3, 3, 2, 3, 0, 0, 0, 3]
    assert calendar.a_slots[days[:2]].tolist() == [0, 2]


def test_a_slots_change_by_weekday_but_closed_days_stay_closed(tmp_path):
    tables = {
        "closed": "start,end,checks\n2030-01-18,2030-01-18,A\n",
        "holidays": "date\n2030-01-14\n",
    }
    events = ["A slots are 2 on Mon-Tue", "a slots +1 on Fridays and Saturday", "A slots -1 on Tue"]
    slots = with_events(tmp_path, events, **tables).problem.calendar.a_slots
    assert slots[:14].tolist() == [2, 1, 1, 1, 2, 1, 0, 0, 1, 1, 1, 0, 1, 0]


def test_a_weekday_that_is_closed_in_every_week_opens_if_it_is_named(tmp_path):
    fridays = (date(2030, 1, 11) + timedelta(7 * n) for n in range(60))
    rows = [f"{day},{day},A" for day in fridays] + ["2030-01-16,2030-01-22,A"]
    closed = "\n".join(["start,end,checks", *rows])
    for event, expected in (("A slots +1 on Friday", [1, 0, 1]), ("A slots +1", [0, 0, 0])):
        slots = with_events(tmp_path, event, closed=closed).problem.calendar.a_slots
        assert slots[[4, 11, 18]].tolist() == expected


def test_limits_are_set_or_scaled_and_the_d_check_follows(tmp_path):
    # 2,200 days hold three intervals of 730, and two of 1,095.
    row = {"d_limit_days": 2200, "days_since_d": 100}
    events = ["AB-2 limit_months is 36", "fleet limit_fh +10%", "AB-1 LIMIT_FC is none"]
    one, other = with_events(tmp_path, events, row, row).problem.fleet
    assert (one.c_counters.limit, other.c_counters.limit) == ((730, 7700, 1e6), (1095, 7700, 5000))
    assert [[check.kind for check in each.programme].index("D") for each in (one, other)] == [2, 1]


@pytest.mark.parametrize("tail", ["G AB 1", "AB:2", "hangar", "fleet", "2 hangars", "x leaves"])
def test_any_tail_can_be_named(tmp_path, tail):
    events = [f"{tail} overruns 1", f"{tail}:2 overruns 2", f"{tail} flies +10%"]
    fleet = with_events(tmp_path, events, {"tail": tail}, {"tail": "AB"}).problem.fleet
    found = {
        each.tail: ([c.planned_length for c in each.programme[:2]], each.utilisation.hours[0])
        for each in fleet
    }
    assert found == {tail: ([13, 14], 11), "AB": ([12, 12], 10)}


def test_events_leave_the_input_as_it_was_in_a_workbook_too(tmp_path):
    (tmp_path / "in.xlsx").write_bytes(as_workbook(Book(), "").content)
    plain = loaded_case_of(hangarplan.load(tmp_path / "in.xlsx"))
    before = deepcopy(plain.project)
    events = ["AB-1 overruns 2", "N joins 2030-03-01 like AB-2", "season is March", "A slots +1"]
    case = plain.changed(events=events)
    assert all(event in note for event, note in zip(events, case.notes, strict=False))
    assert case.a_check_notes() == plain.a_check_notes()
    assert plain.project == before
    assert_same(case.changed(events=()).problem, plain.problem)


@pytest.mark.parametrize(
    ("event", "said"),
    [
        ("it rains", "fits no form.*TAIL joins.*A slots"),
        ("AB-1 flies 2%", r"Write: WHO flies \+2%, or WHO flies -5%$"),
        ("ZZ overruns 3", "'ZZ' is not a tail.*TAIL overruns N"),
        ("AB-1 overruns 0", "not a whole number"),
        ("AB-1:x overruns 2", "not the number of a coming check"),
        ("B737 flies +1%", "nor a type .A320 and E190."),
        ("fleet flies -100%", "above -100%"),
        ("AB-1 flies +200%", "would fly 30.0 hours"),
        ("AB-1 leaves 2034-01-01", "outside the plan, from 2030-01-07 to 2033-12-31"),
        ("AB-1 leaves 2031-02-30", "not a date"),
        ("ab 2 joins 2031-01-01 like AB-1", "AB-2 is already"),
        ("4 hangars close 2030-02-01 to 2030-02-09", "no more than 3 hangars"),
        ("hangar closes 2030-02-09 to 2030-02-01", "before the start"),
        ("hangar North closes 2030-02-01 to 2030-02-09", "names none"),
        ("season is winter", "not a yearly period"),
        ("A slots +1 on payday", "not a list of weekdays"),
        ("fleet a_limit_fh +5%", "no a_limit_fh to change"),
        ("fleet limit_miles is 5", "there is no limit limit_miles"),
        ("fleet limit_fh is 0", "above 0"),
        ("fleet limit_fh is 2", "less than one day can add"),
    ],
)
def test_a_bad_event_is_quoted_with_its_cause(tmp_path, event, said):
    with pytest.raises(hangarplan.InputError, match=said) as raised:
        with_events(tmp_path, event)
    assert str(raised.value).startswith(f"--event {event!r}: ")


def test_hangars_open_even_in_a_closed_period_and_are_reserved_with_a_reason(tmp_path):
    # Monday to Friday have 3, and Wednesday is closed. The reason may read like another event.
    events = [
        "4 hangars reserved 2030-01-10 to 2030-01-11 for AB-1 leaves 2030-01-10",
        "2 hangars open 2030-01-09 to 2030-01-10",
    ]
    case = with_events(tmp_path, events, closed="start,end\n2030-01-09,2030-01-09\n")
    assert case.problem.calendar.hangars[:5].tolist() == [3, 3, 2, 1, 0]
    assert case.problem.fleet[0].leaves_on is None


def test_a_slots_open_and_close_on_working_days(tmp_path):
    events = ["2 A slots open 2030-01-10 to 2030-01-14", "1 A slot closes 2030-01-07 to 2030-01-07"]
    case = with_events(tmp_path, events)
    assert case.problem.calendar.a_slots[:9].tolist() == [0, 1, 1, 3, 3, 0, 0, 3, 1]
    assert "3 days will have 2 A slots more" in case.notes[0]
