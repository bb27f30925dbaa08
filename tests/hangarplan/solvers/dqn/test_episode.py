"""Unless said otherwise: 10 FH a day, and a check of 5 working days due on Wednesday, day 100."""

from dataclasses import replace

import numpy as np
import pytest

from hangarplan.solvers.dqn.episode import Episode, at_random, earliest_deadline
from hangarplan.solvers.dqn.judging import figures_of
from hangarplan.solvers.dqn.starting_states import disturbed
from simulator import rules
from simulator.full_model import FullSimulator
from simulator.problem import NO_USAGE, CheckCounters, Usage, Visit
from simulator.schedule import ACheck, to_a_check_schedule, to_schedule
from tests.builders import aircraft, check, check_counters, problem, random_problem, uncertainty


def begin(case):
    return Episode(case, uncertainty(case).nominal())


def planned(case):
    return begin(case).play(earliest_deadline)


def due_on(day, tail, **changes):
    return aircraft(
        tail, c_counters=check_counters({"hours": 1000}, {"hours": 1000 - 10 * day}), **changes
    )


def with_tolerance(limits):
    return replace(limits, tolerance=Usage(*(round(0.1 * each) for each in limits.limit)))


@pytest.mark.parametrize(("order", "starts"), [((0, 1), [[100], [93]]), ((1, 0), [[93], [100]])])
def test_the_aircraft_chosen_first_gets_the_latest_day(order, starts):
    episode = begin(problem(aircraft("A"), aircraft("B")))
    for each in order:
        episode.choose(each)
    assert episode.done
    assert episode.plan()[0] == starts
    assert episode.cost == 70  # a week early


def test_an_aircraft_with_no_check_left_cannot_be_chosen():
    episode = begin(problem(aircraft("A"), aircraft("B")))
    episode.choose(0)
    for unfit in (0, 2, -1):
        with pytest.raises(ValueError, match="cannot be chosen"):
            episode.choose(unfit)


def test_slots_are_bought_only_where_no_day_is_free():
    # Monday 56 to Friday 60 is the last whole week before the closure.
    assert planned(problem(closed=range(61, 200)))[0] == [[56]]
    # Closed until Monday 105: from day 100 it takes three slots, and from any other day more.
    episode = begin(problem(closed=range(105)))
    assert episode.play(earliest_deadline)[0] == [[100]]
    assert episode.cost == 3 * 500


def test_tolerance_comes_before_bought_slots_but_after_any_free_day():
    plane = aircraft(c_counters=with_tolerance(check_counters({"hours": 1000})))
    assert planned(problem(plane, closed=range(105), allow_tolerance=True))[0] == [[105]]
    assert planned(problem(plane, closed=range(105)))[0] == [[100]]
    assert planned(problem(plane, closed=range(61, 105), allow_tolerance=True))[0] == [[56]]


def test_a_free_day_is_passed_over_if_the_programme_would_run_out():
    # After a check on day 0 it would be due again on day 105, with no check left.
    episode = begin(problem(aircraft(programme=(check(),)), closed=range(5, 200)))
    assert episode.play(earliest_deadline)[0] == [[100]]


def test_a_c_check_leaves_time_for_the_d_check():
    plane = aircraft(programme=(check(), check(kind="D"), check()), d_days_left=101)
    episode = begin(problem(plane))
    assert episode.play(earliest_deadline)[0][0][1] == 101
    assert episode.cost < 100_000


def test_a_check_gives_way_where_its_latest_day_would_make_another_late():
    # Both are due on day 3, and no hangar is free before day 2. A start then would leave the other
    # no day outside the gap, so they take days 0 and 3.
    case = problem(due_on(3, "A"), due_on(3, "B"), horizon=50, hangars=2, closed=[0, 1, 9])
    assert sorted(planned(case)[0]) == [[0], [3]]


def test_an_aircraft_in_danger_of_a_late_day_goes_first():
    # B's only free week starts on day 0, which is A's due day.
    episode = begin(problem(due_on(0, "A"), due_on(30, "B"), horizon=50, closed=range(5, 50)))
    assert episode.allowed.tolist() == [True, False]


def test_a_checks_keep_clear_of_weekends_and_merge_into_a_heavy_check():
    # The A-check is due every 54 days of flying: on Saturday 54, so Friday 53. That day on the
    # ground puts the heavy check off to day 101, and it ends on day 107. The next A-check is
    # due on day 115.
    plane = aircraft(a_counters=check_counters({"hours": 540}))
    assert planned(problem(plane)) == ([[101]], [[ACheck(53), ACheck(115)]])
    plane = aircraft(a_counters=check_counters({"hours": 500}))
    # Now it is day 50, and then day 108, just after the heavy check: merged into its last day.
    assert planned(problem(plane)) == ([[101]], [[ACheck(50), ACheck(107)]])


def test_an_a_check_overtakes_only_those_due_within_two_weeks():
    fleet = (aircraft(f"T{n}", a_counters=check_counters({"days": n})) for n in (30, 44, 45))
    assert begin(problem(*fleet, horizon=50)).allowed.tolist() == [True, True, False]


def test_the_last_a_check_before_a_b_limit_is_a_b_check():
    plane = aircraft(
        a_counters=check_counters({"days": 20}), b_counters=check_counters({"days": 50})
    )
    # Days 18, 39, 60 and 81 are Fridays. The B limit would pass on day 50, and then on day 90.
    checks = [ACheck(18), ACheck(39, True), ACheck(60), ACheck(81, True)]
    assert planned(problem(plane, horizon=95))[1] == [checks]


def test_a_heavy_check_keeps_clear_of_a_visit():
    plane = aircraft(c_counters=check_counters({"days": 100}), visits=(Visit(98, 102, heavy=True),))
    assert planned(problem(plane, hangars=2))[0] == [[91]]


def varied(seed):
    """Two in three have B-checks and tolerance."""
    case = random_problem(seed)

    def richer(plane, has_b):
        a = plane.a_counters
        c = plane.c_counters
        b = (
            CheckCounters(Usage(*(3.3 * each for each in a.limit)), a.used, NO_USAGE)
            if has_b
            else None
        )
        return replace(
            plane, a_counters=with_tolerance(a), c_counters=with_tolerance(c), b_counters=b
        )

    if seed % 3 == 0:
        return case
    fleet = tuple(richer(plane, n % 2) for n, plane in enumerate(case.fleet))
    return replace(case, fleet=fleet, allow_tolerance=seed % 3 == 1)


def test_any_order_keeps_the_rules_and_costs_what_the_simulator_says():
    for seed in range(60):
        case = varied(seed)
        nominal = uncertainty(case).nominal()
        episode = Episode(case, nominal)
        start_days, a_check_days = episode.play(at_random(np.random.default_rng(seed)))
        schedule = to_schedule(case, start_days)
        assert not rules.broken_rules(case, start_days)
        assert not rules.broken_a_check_rules(case, a_check_days)
        assert not rules.overlaps(case, schedule, nominal.lengths[0])
        assert episode.cost == pytest.approx(figures_of(episode, nominal)["cost"], abs=1e-3)

        simulator = FullSimulator(episode.simulator)
        walked = simulator.walk(
            schedule, to_a_check_schedule(a_check_days), episode.prepared, with_due=True
        )
        assert not walked.a_checks["late_days"].any()
        # Only a check due in an aircraft's first days can find them all closed by the start gap.
        for plane, intervals in zip(case.fleet, walked.heavy[0], strict=True):
            assert (intervals["due"][intervals["late_days"] > 0] < plane.in_service + 10).all()


def test_disturbed_states_differ_and_bring_no_aircraft_to_a_limit():
    case = problem(due_on(50, "A"), due_on(4, "B"), due_on(100, "C"))
    rng = np.random.default_rng(0)
    fleets = [disturbed(case, rng).fleet for _ in range(50)]
    left = np.array([[each.c_counters.left.hours for each in fleet] for fleet in fleets])
    assert len(np.unique(left[:, 0])) > 10
    assert abs(left[:, 0] - 500).max() <= 200
    assert left[:, 1].min() == 40
    assert left[:, 2].max() == 1000
