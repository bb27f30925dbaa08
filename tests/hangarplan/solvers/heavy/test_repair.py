"""Aircraft fly 10 FH a day, and need a check of 5 working days every 1,000 FH."""

from dataclasses import replace

from hangarplan.solvers.heavy.mending import Mender
from simulator.problem import Usage
from simulator.schedule import LightCheck, to_light, to_schedule, to_start_days
from tests.builders import aircraft, interval, problem, uncertainty


def tolerant(used=0):
    return replace(interval({"hours": 1000}, {"hours": used}), tolerance=Usage(0, 100, 0))


def repairer(case):
    model = uncertainty(case)
    return Mender(case, model.nominal(), model.durations.nominal, model.durations.longest)


def put_off(case, starts):
    schedule = to_schedule(case, starts)
    nominal = uncertainty(case).nominal()
    return to_start_days(repairer(case).into_tolerance(schedule, nominal, lambda: True))


def test_a_check_waits_on_tolerance_for_the_hangar_to_open():
    # Due on day 100, in a closure that ends on 104. Tolerance lasts until day 110.
    case = problem(aircraft(c_interval=tolerant()), closed=range(105), allow_tolerance=True)
    assert put_off(case, [[100]]) == [[105]]


def test_it_goes_no_further_than_the_tolerance():
    # A start on day 109, a Friday, would save none of the five slots.
    case = problem(aircraft(c_interval=tolerant()), closed=range(119), allow_tolerance=True)
    assert put_off(case, [[100]]) == [[100]]


def test_tolerance_already_taken_brings_the_next_check_forward():
    # 50 FH over on day 0, and back on day 5: due again on day 100, and not 105.
    case = problem(aircraft(c_interval=tolerant(1050)), allow_tolerance=True)
    assert to_start_days(repairer(case).on_time(to_schedule(case, [[0, 105]]))) == [[0, 100]]


def test_a_check_that_counted_on_days_unflown_is_brought_forward():
    # Two A-checks make it due on day 102. With one listed, it is due on 101.
    case = problem(aircraft(a_interval=interval({"hours": 600})), horizon=105)
    schedule = to_schedule(case, [[102]])
    two = to_light([[LightCheck(30), LightCheck(60)]])
    one = to_light([[LightCheck(60)]])
    assert repairer(case).on_time(schedule, two) is schedule
    assert to_start_days(repairer(case).on_time(schedule, one)) == [[101]]
