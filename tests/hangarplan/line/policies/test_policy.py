"""Nights worked out on paper. `tonight` has the checker verify each decision."""

from dataclasses import replace

import pytest

from hangarplan.common.defaults import LINE_POLICIES
from hangarplan.line.optimisation.bound import perfect_information_bound
from hangarplan.line.optimisation.time_limit import TimeLimit
from hangarplan.line.policies.policy import POLICY_KINDS
from tests.hangarplan.line.nights import (
    AOG_PRICE,
    HOUR_PRICE,
    aircraft,
    line,
    night,
    task,
    tonight,
    total_cost,
)

MODELS = [name for name in LINE_POLICIES if name != "airline"]
# Section 1.3 of Lagos, Delgado and Klapp (2019): A, B and C have 5, 3 and 1 tasks of an hour, and
# one technician works from 00:00 to 09:00.
OWNERS = [0] * 5 + [1] * 3 + [2]
ARRIVALS = (3, 2, 0)
DEPARTURES = (9, 6, 7)


def test_the_commands_offer_just_the_policies_that_there_are():
    assert tuple(POLICY_KINDS) == LINE_POLICIES


@pytest.mark.parametrize("policy", MODELS)
def test_the_papers_three_aircraft_leave_one_task_in_their_own_windows(policy):
    # Until 02:00 only C is there, with one task, so an hour goes unused.
    fleet = [aircraft(tail, at) for tail, at in zip("ABC", ARRIVALS, strict=True)]
    lines = [line(at, aircraft=a) for a, at in enumerate(DEPARTURES)]
    played = tonight(night(fleet, lines, [task(a) for a in OWNERS]), policy)
    (left,) = played.outcome.outsourced
    assert OWNERS[left] in (0, 1)
    assert (played.outcome.cost, played.solution.status) == (HOUR_PRICE, "optimal")


def a_day_before(fixed):
    """Return the same night from the evening before, when the arrivals can still be chosen."""
    lines = [line(6, at, aircraft=a if fixed else None) for a, at in enumerate(ARRIVALS)]
    lines += [line(at, day=1, aircraft=a if fixed else None) for a, at in enumerate(DEPARTURES)]
    tasks = [task(a, due=1) for a in OWNERS]
    return replace(night([aircraft(t, 0) for t in "ABC"], lines, tasks, (0, 1)), ends=True)


@pytest.mark.parametrize("policy", ["rh", "hvfa-rh", "vfa-rh"])
def test_with_their_lines_reassigned_they_do_all_nine(policy):
    assert total_cost(a_day_before(fixed=False), policy) == 0
    assert total_cost(a_day_before(fixed=True), policy) == HOUR_PRICE


@pytest.mark.parametrize(("fixed", "cost"), [(False, 0), (True, HOUR_PRICE)])
def test_the_bound_of_the_three_aircraft_is_exact(fixed, cost):
    assert perfect_information_bound(a_day_before(fixed), TimeLimit()).cost == pytest.approx(
        cost, abs=0.01
    )


@pytest.mark.parametrize("policy", LINE_POLICIES)
def test_a_long_critical_task_gets_the_late_departure(policy):
    # From 00:10, its 6 h 20 end at 06:30 exactly.
    fleet = [aircraft("A", 0), aircraft("B", 1 / 6)]
    lines = [line(6.5), line(6.25)]
    played = tonight(night(fleet, lines, [task(1, 2, critical=True, duration=19 / 3)]), policy)
    assert (played.solution.decision.lines, played.outcome.cost) == ((1, 0), 0)


@pytest.mark.parametrize("policy", LINE_POLICIES)
def test_an_expired_critical_task_grounds_and_the_others_are_cleared(policy):
    # 20 h do not fit in 9. The normal task due tomorrow is outsourced, and the later one waits.
    tasks = [task(0, 20, critical=True), task(0, due=5, critical=True), task(0, 2), task(0, due=5)]
    outcome = tonight(night([aircraft("A", 0)], [line(9)], tasks), policy).outcome
    assert (outcome.expired, outcome.cleared, outcome.outsourced) == ({0}, {1}, {2})
    assert (outcome.aog, outcome.cost) == (1, AOG_PRICE + 2 * HOUR_PRICE)


@pytest.mark.parametrize("policy", MODELS)
def test_a_spare_flies_for_a_grounded_aircraft(policy):
    fleet = [aircraft("A", 0), aircraft("B", 0)]
    played = tonight(night(fleet, [line(9)], [task(0, 20, critical=True)]), policy)
    assert played.solution.decision.lines == (None, 0)
    assert (played.outcome.cancelled, played.outcome.cost) == (set(), AOG_PRICE)


@pytest.mark.parametrize("policy", LINE_POLICIES)
def test_no_line_goes_to_another_type_or_into_a_hangar_stay(policy):
    # B's check begins on day 1, during the long line. C is in the hangar tomorrow.
    fleet = [
        aircraft("A", 0),
        aircraft("B", 0, hangar=frozenset({1})),
        aircraft("C", 0, hangar=frozenset({0})),
        aircraft("D", 0, "E190"),
    ]
    played = tonight(night(fleet, [line(6), line(7, nights=2), line(8)], []), policy)
    assert played.solution.decision.lines[2:] == (None, None)
    assert played.solution.decision.lines[1] in (0, 2)
    assert played.outcome.aog == 1


@pytest.mark.parametrize("policy", MODELS)
def test_what_falls_due_on_a_night_away_is_done_first_or_keeps_the_aircraft_at_home(policy):
    # A's 20 h cannot be done tonight, so B takes the long line, with its own task done.
    tasks = [task(0, 20, due=1, critical=True), task(1, 2, due=1, critical=True)]
    fleet = [aircraft("A", 0), aircraft("B", 0)]
    lines = [line(9, nights=2), line(6)]
    case = night(fleet, [*lines, line(9, day=1)], tasks, technicians=(1, 3))
    played = tonight(case, policy)
    assert (played.solution.decision.lines, played.solution.decision.done) == ((1, 0), {1})


def test_a_task_that_falls_due_in_the_hangar_waits_for_the_night_before_it_flies():
    fleet = [aircraft("A", 0, hangar=frozenset({-1, 0, 1}))]
    case = night(fleet, [line(9, day=2)], [task(0, 2, critical=True)], technicians=(1, 1, 1))
    assert tonight(case).solution.decision.done == set()
    assert total_cost(case, "hvfa-rh") == 0


def test_looking_ahead_saves_what_the_myopic_policy_loses():
    # 14 h fall due on day 1, and a night has 9.
    lines = [line(9, 0), line(9, day=1)]
    tasks = [task(0, 2, due=1) for _ in range(7)]
    case = night([aircraft("A", 0)], lines, tasks, technicians=(1, 1))
    costs = {policy: total_cost(case, policy) for policy in LINE_POLICIES}
    assert costs == dict.fromkeys(LINE_POLICIES, 0) | {"myopic": 6 * HOUR_PRICE}


def test_the_rolling_horizon_keeps_tomorrows_places_for_those_that_need_them():
    # With one place a night, one of the two critical tasks must be done tonight, at the price of
    # C's normal task. The value function alone does not see that.
    fleet = [aircraft(t, 0) for t in "ABC"]
    lines = [line(9, 0, day=d) for d in (0, 1)] * 3
    tasks = [task(0, due=1, critical=True), task(1, due=1, critical=True), task(2, 4)]
    case = night(fleet, lines, tasks, technicians=(1, 1), places=1)
    assert (total_cost(case, "rh"), total_cost(case, "hvfa")) == (4 * HOUR_PRICE, AOG_PRICE)


def test_the_airlines_rule_fills_the_base_in_the_order_of_critical_work():
    # A has the critical work, so it gets the late line and the only place. It then works ahead,
    # while B's task expires.
    tasks = [task(0, 2, critical=True), task(0, 3, due=2), task(1, 1)]
    case = night([aircraft("A", 0), aircraft("B", 0)], [line(6), line(9)], tasks, places=1)
    played = tonight(case, "airline")
    assert (played.solution.decision.lines, played.solution.decision.done) == ((1, 0), {0, 1})
    assert (played.outcome.cost, played.solution.status) == (HOUR_PRICE, "rule")


def test_work_comes_in_a_block_for_one_crew():
    # 8 h that take at least 2 h: four of the ten technicians, from the arrival at 01:00.
    case = night([aircraft("A", 1)], [line(9)], [task(0, 8, duration=2)], technicians=(10,))
    work = [(w.start, w.end, round(w.hours, 6)) for w in tonight(case).solution.decision.work]
    assert work == [(60, 120, 4), (120, 180, 4)]


def test_the_airlines_rule_swaps_rather_than_cancel():
    # B comes in too late for the early line, so A, though first in the order, must take it.
    fleet = [aircraft("A", -3), aircraft("B", 5.5)]
    tasks = [task(0, due=15, critical=True)]
    played = tonight(night(fleet, [line(5), line(9)], tasks), "airline")
    assert (played.solution.decision.lines, played.outcome.cost) == ((0, 1), 0)


@pytest.mark.parametrize("due", [2, 3, 5])
def test_a_long_critical_task_does_not_count_on_another_types_window(due):
    # B stands all tonight, and later only from 01:00 to 05:00. Its 8 h push out A's 6 h.
    fleet = [aircraft("A", 0), aircraft("B", 0, "E190")]
    lines = [line(9, 0, day=day) for day in range(6)]
    lines += [line(5 if day else 9, 1, day=day, kind="E190") for day in range(6)]
    tasks = [task(0, 6), task(1, 8, due=due, critical=True, duration=8)]
    assert total_cost(night(fleet, lines, tasks, technicians=(1,) * 6), "hvfa-rh") == 6 * HOUR_PRICE


@pytest.mark.parametrize("nights", [2, 4])
def test_a_trip_that_comes_back_too_late_for_a_critical_task_goes_to_another(nights):
    # The trip is back at 02:00, for 09:00. Nobody works tonight, so B's task due meanwhile is lost.
    lines = [line(9, 2, nights=nights), *(line(9, 0, day=day) for day in range(nights + 1))]
    tasks = [task(0, 8, due=nights, critical=True, duration=8), task(1, 3, due=1)]
    fleet = [aircraft("A", 0), aircraft("B", 0)]
    technicians = (0, *[1] * nights)
    case = night(fleet, [*lines, line(9, day=nights)], tasks, technicians)
    assert total_cost(case, "hvfa-rh") == 3 * HOUR_PRICE
