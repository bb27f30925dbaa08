"""The guard alone is the myopic policy. Day 0 is a Monday, and aircraft fly 10 FH a day."""

from hangarplan.solvers.daily.guard import guarded
from hangarplan.solvers.daily.tables import daily_tables
from simulator.problem import CheckCounters, Usage, Visit
from tests.builders import aircraft, check, check_counters, flying, problem, uncertainty
from tests.hangarplan.solvers.daily.fleets import Script, days_of, on_nominal


def due_on(day, tail="A", **changes):
    return aircraft(
        tail, c_counters=check_counters({"hours": 1000}, {"hours": 1000 - 10 * day}), **changes
    )


def starts(*fleet, **more):
    played = on_nominal(problem(*fleet, horizon=60, **more), "myopic")
    assert played.late_days == 0
    return played.start_days


class Guarded:
    def __init__(self, case, *starts, **options):
        self.daily = daily_tables(case, uncertainty(case))
        self.script = Script(*starts)
        self.options = options

    def decide(self, morning):
        return guarded(self.daily, morning, self.script.decide(morning), **self.options)


def test_a_check_starts_on_the_last_working_day_up_to_its_due_day():
    assert starts(due_on(14)) == [[14]]
    assert starts(due_on(13)) == [[11]]
    assert starts(due_on(14), holidays=[11, 14]) == [[10]]


def test_aircraft_that_fall_due_together_keep_the_gap():
    # Back from Thursday 17: Monday 14, Friday 11.
    assert starts(*(due_on(17, tail) for tail in "ABC")) == [[11], [14], [17]]
    assert starts(*(due_on(17, tail) for tail in "ABC"), start_gap=0) == [[17]] * 3


def test_it_allows_for_the_most_that_may_be_flown_over_a_weekend():
    # On Friday 11 it has 30 FH left: three days at 10, but not at 10, 12 and 12.
    assert starts(due_on(14, utilisation=flying(std=1))) == [[11]]


def test_a_check_ends_before_a_visit_at_its_longest():
    # Seven working days that end by Friday 11 begin on Thursday 3.
    visits = (Visit(14, 20, heavy=True),)
    programme = (check(5, [3, 5, 7]),)
    due = check_counters({"days": 100}, {"days": 84})
    assert starts(aircraft(c_counters=due, visits=visits, programme=programme)) == [[3]]


def test_a_c_check_makes_way_for_the_d_check_that_follows_it():
    [(c, d)] = starts(aircraft(d_days_left=30, programme=(check(), check(kind="D"))))
    assert c + 7 <= d == 30


def test_an_aircraft_that_leaves_needs_no_check():
    assert starts(due_on(20, leaves_on=20)) == [[]]
    assert starts(due_on(20, programme=(), phases_out=True)) == [[]]


def test_a_start_by_choice_does_not_shut_out_an_urgent_one():
    case = problem(due_on(50, "A"), due_on(9, "B"), horizon=20)
    assert on_nominal(case, Guarded(case, (7, 0, "C"))).start_days == [[], [9]]
    assert on_nominal(case, Guarded(case, (4, 0, "C"))).start_days == [[4], [9]]


def test_illegal_starts_are_dropped():
    case = problem(aircraft("A"), aircraft("B", in_service=9), horizon=20)
    asked = (0, 0, "C"), (4, 0, "C"), (12, 0, "C"), (1, 1, "A"), (8, 1, "C"), (15, 0, "B")
    played = on_nominal(case, Guarded(case, *asked))
    assert (played.start_days, played.a_check_days) == ([[0], []], [[(15, False)], []])


def test_b_takes_the_place_of_a_when_it_would_not_last():
    # After two A intervals 50 FH of B are left, which will not last a third.
    fleet = aircraft(
        a_counters=check_counters({"hours": 100}), b_counters=check_counters({"hours": 250})
    )
    case = problem(fleet, horizon=60)
    played = on_nominal(case, "myopic")
    assert played.a_check_days == [[(10, False), (21, True), (32, False), (43, True), (54, False)]]
    left_to_policy = on_nominal(case, Guarded(case, choose_b=False), days=30)
    assert left_to_policy.a_check_days == [[(10, False), (21, False), (27, True)]]


def test_tolerance_is_used_if_allowed_and_never_twice_running():
    # 120 FH, then 80 to pay that back, and 120 again.
    limit = CheckCounters(Usage(999, 100, 999), Usage(), Usage(), Usage(0, 20, 0))
    case = problem(aircraft(a_counters=limit), horizon=40, allow_tolerance=True)
    played = on_nominal(case, "myopic")
    assert (days_of(played), played.tolerance_uses, played.late_days) == ([12, 21, 34], 2, 0)
