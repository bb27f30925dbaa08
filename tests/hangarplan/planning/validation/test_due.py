"""Day 0 is Monday 1 January 2024. An aircraft flies 10 FH and 4 FC a day, and may fly 1,000 FH."""

from datetime import date

import pytest

from hangarplan.planning.validation.capacity import capacity_warnings
from hangarplan.planning.validation.demand import Season, demand
from hangarplan.planning.validation.due import due_list
from simulator.problem import Visit
from tests.builders import aircraft, check, check_counters, problem, random_problem, uncertainty


def day(month, number):
    return date(2024, month, number)


def due(problem):
    return due_list(problem, uncertainty(problem).nominal())


def seasons(problem):
    return demand(problem, due(problem))


def warnings(problem):
    return " ".join(capacity_warnings(problem.calendar, due(problem), seasons(problem)))


def flown(hours, tail="A", **changes):
    return aircraft(tail, c_counters=check_counters({"hours": 1000}, {"hours": hours}), **changes)


def test_each_check_counts_from_the_end_of_the_one_before():
    # Due on day 100, a Wednesday. Five working days end on day 106, and 107 + 100 is 26 July.
    first, second = due(problem(horizon=250))
    assert (first.due, first.binding_limit, first.left["FH"]) == (day(4, 10), "FH", 1000)
    assert (second.due, second.left, second.working_days) == (day(7, 26), {}, 5)
    assert "FC" not in first.left  # it has no such limit


def test_an_overdue_check_is_due_at_once_and_says_by_how_much():
    # 1,000 FH, less 20 of tolerance used, less 1,030 flown.
    counters = check_counters({"hours": 1000}, {"hours": 1030}, {"hours": 20})
    row = due(problem(aircraft(c_counters=counters)))[0]
    assert (row.due, row.overdue_by) == (day(1, 1), {"FH": 50})


def test_a_check_due_in_a_closure_names_the_last_open_working_day():
    # Closed from Monday 1 April, day 91. Friday 29 March, day 88, is a holiday.
    (row,) = due(problem(closed=range(91, 121), holidays=[88]))
    assert (row.in_closed_period, row.last_open_day) == (True, day(3, 28))


def test_a_phase_out_is_listed_and_needs_no_hangar():
    case = problem(aircraft(programme=(), phases_out=True))
    assert [(row.check, row.due, row.binding_limit) for row in due(case)] == [
        ("phase-out", day(4, 10), "FH")
    ]
    assert sum(season.checks for season in seasons(case)) == 0


def test_an_aircraft_that_leaves_on_a_given_day_has_no_check_after_it():
    rows = due(problem(aircraft(leaves_on=130), horizon=250))
    assert [(row.check, row.due, row.binding_limit) for row in rows] == [
        ("C", day(4, 10), "FH"),
        ("phase-out", day(5, 10), "date"),
    ]


def test_a_check_due_in_a_closure_counts_to_the_season_before():
    # 13 weeks before April, less 5 days of a visit; 21 working days from 1 to 29 May.
    held = flown(0, "B", visits=(Visit(0, 4, heavy=True),))
    assert seasons(problem(aircraft(), held, closed=range(91, 121))) == [
        Season(day(1, 1), day(3, 29), checks=2, needed=10, offered=60, balance=50),
        Season(day(5, 1), day(5, 29), checks=0, needed=0, offered=21, balance=71),
    ]


@pytest.mark.parametrize("closed", [(), (9, 10), range(550)])
def test_without_closures_the_seasons_are_quarters(closed):
    found = [
        (season.first, season.last, season.checks) for season in seasons(problem(closed=closed))
    ]
    assert found == [(day(1, 1), day(3, 31), 0), (day(4, 1), day(5, 29), 1)]


@pytest.mark.parametrize("seed", range(10))
def test_every_check_counts_to_one_season(seed):
    case = random_problem(seed)
    assert sum(each.needed for each in seasons(case)) == sum(row.working_days for row in due(case))


def test_too_little_capacity_is_named():
    # Ten working days before the closure, and three checks of five days due in it.
    fleet = [flown(800, tail) for tail in "ABC"]
    assert "up to 2024-01-12 need 5 hangar-days more" in warnings(
        problem(*fleet, closed=range(14, 60), horizon=100)
    )
    assert not warnings(problem(*fleet[:2], closed=range(14, 60), horizon=100))


def test_a_check_may_run_on_past_the_horizon():
    assert not warnings(problem(flown(990), horizon=2))


def test_a_check_that_fits_no_open_period_is_named():
    # Two weeks open and two closed, in turn.
    closed = [number for number in range(550) if number % 28 >= 14]
    text = warnings(problem(aircraft(programme=(check(11),) * 2), closed=closed))
    assert "more than 10 working days, so these checks need extra slots: A 1.1 (11)" in text


def test_a_check_due_before_any_hangar_opens_is_named():
    assert "extra slot: A (2024-01-06)" in warnings(problem(flown(950), closed=range(14)))
    assert "No hangar is open" in warnings(problem(hangars=0))
