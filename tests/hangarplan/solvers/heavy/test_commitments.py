"""Each search keeps commitments, at the least cost. A plain aircraft falls due on day 100."""

from dataclasses import replace

import numpy as np
import pytest

from ga.batches import ThisProcess
from ga.earlier_dates import EarlierDates
from hangarplan.common.progress import unwatched
from hangarplan.solvers.heavy.conflicts import conflicts
from hangarplan.solvers.heavy.solver import Solver
from simulator.breaches import breaches
from simulator.commitments import Blackout, Hangar, MinimumYield, Window
from simulator.rules import broken_rules, check_ends, overlaps
from simulator.schedule import NO_CHECK, to_schedule, to_start_days
from simulator.simulator import Simulator
from tests.builders import aircraft, check, problem, random_problem, search_settings, uncertainty

METHODS = "memetic", "paper", "exact"


def solved(case, method, earlier=None, **settings):
    solver = Solver(case, uncertainty(case), search_settings(method, **settings), 0, earlier)
    return solver.solve(ThisProcess(), 1, unwatched, lambda: False)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(
    ("commitment", "best"),
    [
        (Window("pin", 0, 70, 70), [70]),
        (Window("lease", 0, None, 90), [88]),  # the Friday before
        (Window("not before", 0, 102, None), [102]),  # late, but no later than it must be
        (Blackout("tour", 96, 120), [91]),  # it ends on Friday, day 95
        (Window("second", 1, 147, 147), [100, 147]),  # though it is not due
    ],
)
def test_the_best_plan_that_keeps_a_commitment(commitment, best, method):
    found = solved(problem(aircraft(commitments=(commitment,))), method, nominal=True)
    assert to_start_days(found.schedule)[0][-1] == best[-1]
    assert len(to_start_days(found.schedule)[0]) == len(best)


def test_a_lease_return_check_ends_before_the_aircraft_leaves():
    # Its last day is Wednesday, day 86, so it starts by the Thursday before.
    case = problem(aircraft(commitments=(Window("lease", 0, 70, 95),), leaves_on=87))
    assert to_start_days(solved(case, "memetic", nominal=True).schedule) == [[80]]


@pytest.mark.parametrize("method", METHODS)
def test_a_minimum_yield_is_kept_though_it_costs_slots(method):
    # The hangar is shut from day 80. Day 73 would waste 270 FH, and five slots cost 2,500.
    case = problem(closed=range(80, 150))
    assert to_start_days(solved(case, method, nominal=True).schedule) == [[73]]
    case = problem(aircraft(commitments=(MinimumYield("share", 0.9),)), closed=range(80, 150))
    assert to_start_days(solved(case, method, nominal=True).schedule) == [[100]]


@pytest.mark.parametrize("method", METHODS)
def test_types_queue_for_their_hangar_and_a_third_party_for_none(method):
    hangars = (Hangar("One"), Hangar("Two", frozenset({"other"})))
    away = aircraft("C", programme=(replace(check(), third_party=True),) * 2)
    case = problem(aircraft(), aircraft("B"), away, hangars=2, start_gap=1, named_hangars=hangars)
    found = solved(case, method, nominal=True)
    assert sorted(found.schedule[:2, 0]) == [93, 100] and found.schedule[2, 0] == 100
    assert found.value.objective == pytest.approx(70)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("seed", range(8))
def test_commitments_that_some_plan_keeps_are_kept(seed, method):
    rng = np.random.default_rng(seed)
    case = random_problem(seed, horizon=300)
    longest = uncertainty(case).durations.longest
    witness = solved(case, "paper", generations=0).schedule
    ends = check_ends(case, witness, longest)
    fleet = []
    for i, days in enumerate(to_start_days(witness)):
        own = []
        for j, day in enumerate(days):
            options = [
                Window("pin", j, day, day),
                Window("from", j, day - 2, None),
                Window("by", j, None, day + 2),
            ]
            day_after = int(ends[i, j]) + 1
            if day_after not in days:
                options.append(Blackout("not", day_after, day_after))
            own.append(options[rng.integers(len(options))])
        fleet.append(replace(case.fleet[i], commitments=tuple(own)))
    case = replace(case, fleet=tuple(fleet))
    assert conflicts(case, uncertainty(case)) == []
    found = solved(case, method)
    assert breaches(Simulator(case), found.schedule, uncertainty(case).nominal()) == []
    assert broken_rules(case, to_start_days(found.schedule)) == []
    assert overlaps(case, found.schedule, longest) == []
    assert (found.bound or 0) <= found.value.objective + 1e-3


@pytest.mark.parametrize(("change_cost", "best"), [(80, 100), (100, 91)])
def test_a_check_moves_only_for_more_than_the_price_of_a_change(change_cost, best):
    # Nine days later saves 90 FH.
    case = problem()
    old = to_schedule(case, [[91]])
    found = solved(case, "memetic", EarlierDates(old, old != NO_CHECK, change_cost), nominal=True)
    assert to_start_days(found.schedule) == [[best]]
