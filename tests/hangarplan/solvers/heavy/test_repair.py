"""Aircraft fly 10 FH a day, and need a check of 5 working days every 1,000 FH."""

from dataclasses import replace

from hangarplan.solvers.heavy.repair import Repairer
from simulator.problem import Usage
from simulator.schedule import ACheck, to_a_check_schedule, to_schedule, to_start_days
from tests.builders import aircraft, check_counters, problem, uncertainty


def tolerant(used=0):
    return replace(check_counters({"hours": 1000}, {"hours": used}), tolerance=Usage(0, 100, 0))


def repairer(case):
    model = uncertainty(case)
    return Repairer(case, model.nominal(), model.durations.nominal, model.durations.longest)


def put_off(case, starts):
    schedule = to_schedule(case, starts)
    nominal = uncertainty(case).nominal()
    return to_start_days(repairer(case).postpone_into_tolerance(schedule, nominal, lambda: True))


def test_a_check_waits_on_tolerance_for_the_hangar_to_open():
    # Due on day 100, in a closure that ends on 104. Tolerance lasts until day 110.
    case = problem(aircraft(c_counters=tolerant()), closed=range(105), allow_tolerance=True)
    assert put_off(case, [[100]]) == [[105]]


def test_it_goes_no_further_than_the_tolerance():
    # A start on day 109, a Friday, would save none of the five slots.
    case = problem(aircraft(c_counters=tolerant()), closed=range(119), allow_tolerance=True)
    assert put_off(case, [[100]]) == [[100]]


def test_tolerance_already_taken_brings_the_next_check_forward():
    # 50 FH over on day 0, and back on day 5: due again on day 100, and not 105.
    case = problem(aircraft(c_counters=tolerant(1050)), allow_tolerance=True)
    assert to_start_days(
        repairer(case).bring_late_checks_forward(to_schedule(case, [[0, 105]]))
    ) == [[0, 100]]


def test_a_check_that_counted_on_days_unflown_is_brought_forward():
    # Two A-checks make it due on day 102. With one listed, it is due on 101.
    case = problem(aircraft(a_counters=check_counters({"hours": 600})), horizon=105)
    schedule = to_schedule(case, [[102]])
    two = to_a_check_schedule([[ACheck(30), ACheck(60)]])
    one = to_a_check_schedule([[ACheck(60)]])
    assert repairer(case).bring_late_checks_forward(schedule, two) is schedule
    assert to_start_days(repairer(case).bring_late_checks_forward(schedule, one)) == [[101]]
