"""Day 0 is Monday 1 January 2024, and a plain aircraft falls due on day 100."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.sparse import csr_array
from scipy.sparse.csgraph import maximum_bipartite_matching

from hangarplan.solvers.heavy.conflicts import conflicts
from simulator.breaches import a_check_breaches, breaches
from simulator.commitments import Blackout, Hangar, MinimumYield, Window
from simulator.hangar_assignment import Stay, assign_hangars
from simulator.rules import broken_rules
from simulator.schedule import ACheck, to_schedule
from simulator.simulator import Simulator
from tests.builders import aircraft, check, problem, uncertainty


def bound(*commitments, tail="A"):
    return aircraft(tail, commitments=commitments)


def breached(case, *start_days):
    found = breaches(Simulator(case), to_schedule(case, start_days), uncertainty(case).nominal())
    return [each.words for each in found]


def extra_slots(case, start_days):
    simulator = Simulator(case)
    prepared = simulator.prepare(uncertainty(case).nominal())
    return simulator.score(to_schedule(case, start_days)[None], prepared).extra_slots.item()


@pytest.mark.parametrize(
    ("commitment", "kept", "broken"),
    [
        (Window("it", 0, 91, 91), [91], [92]),
        (Window("it", 0, first_day=92), [92], [91]),
        (Window("it", 0, last_day=91), [91], [92]),
        (Window("it", 1, last_day=140), [91, 140], [91]),
        # Five working days from Monday, day 91, end on day 95; from Tuesday, on day 98.
        (Blackout("it", 96, 99), [91], [92]),
        (Blackout("it", 80, 91), [92], [91]),
        # 930 FH are flown by the morning of day 93.
        (MinimumYield("it", 0.93), [93], [92]),
        # Back on day 96 with 1,000 FH in hand, of which 300 are flown by day 126.
        (MinimumYield("it", 0.3), [91, 126], [91, 123]),
    ],
)
def test_a_breach_is_named(commitment, kept, broken):
    case = problem(bound(commitment))
    assert breached(case, kept) == []
    (found,) = breached(case, broken)
    assert found.startswith("A ") and "against it" in found


def test_a_latest_day_exempts_a_check_from_the_minimum_yield():
    assert (
        breached(problem(bound(MinimumYield("share", 0.9), Window("lease", 0, None, 30))), [30])
        == []
    )


def test_an_a_check_in_a_blackout_is_a_breach():
    case = problem(bound(Blackout("the charter", 10, 12)))
    assert a_check_breaches(case, [[ACheck(9), ACheck(13)]]) == []
    assert "2024-01-13, against the charter" in a_check_breaches(case, [[ACheck(12)]])[0].words


def test_a_third_party_takes_no_hangar_and_keeps_no_gap():
    away = aircraft("B", programme=(replace(check(), third_party=True),))
    assert extra_slots(problem(aircraft(), aircraft("B")), [[91], [91]]) == 5
    assert extra_slots(problem(aircraft(), away), [[91], [91]]) == 0
    assert broken_rules(problem(aircraft(), away), [[91], [91]]) == []


@pytest.mark.parametrize("seed", range(20))
def test_extra_slots_are_the_checks_that_no_matching_finds_a_hangar_for(seed):
    rng = np.random.default_rng(seed)
    takes = rng.random((4, 3)) < 0.5
    takes[rng.integers(4, size=3), range(3)] = True
    hangars = [
        Hangar(f"H{h}", frozenset(map(str, np.flatnonzero(row)))) for h, row in enumerate(takes)
    ]
    hangars[0] = replace(hangars[0], closed=((7, 9),))
    types = rng.integers(3, size=8)
    fleet = [aircraft(f"T{i}", type=str(each)) for i, each in enumerate(types)]
    case = problem(*fleet, hangars=4, start_gap=0, named_hangars=tuple(hangars))
    case.calendar.hangars[7:10] -= 1
    working = np.flatnonzero(case.calendar.working)
    slots = rng.integers(8, size=8)
    expected = 0
    for slot in range(13):
        inside = types[(slots <= slot) & (slot < slots + 5)]
        allowed = takes[int(7 <= working[slot] <= 9) :, inside]
        if len(inside):
            expected += (maximum_bipartite_matching(csr_array(allowed)) < 0).sum()
    assert extra_slots(case, [[working[slot]] for slot in slots]) == expected


def test_a_check_leaves_free_the_only_hangar_open_to_the_next():
    hangars = Hangar("Wide"), Hangar("Narrow", frozenset({"T"}))
    case = problem(aircraft(), aircraft("B", type="W"), aircraft("C"), named_hangars=hangars)
    # C finds both taken, and gets a number beyond them.
    assert assign_hangars(case, [Stay(0, 0, 9), Stay(1, 3, 9), Stay(2, 4, 9)]) == [2, 1, 3]


@pytest.mark.parametrize(
    ("fleet", "message"),
    [
        (
            [bound(Window("pin", 0, 91, 91), MinimumYield("share", 0.5), Blackout("tour", 94, 99))],
            "pin and tour conflict: no start days for A keep them all",
        ),
        (
            [bound(Window("pin", 0, 91, 91)), bound(Window("other", 0, 92, 92), tail="B")],
            "pin and other conflict: heavy checks start at least 3 days apart",
        ),
        (
            [bound(Window("early", 0, 91, None), Window("late", 1, None, 94))],
            "early and late conflict: no start days for A keep them all",
        ),
        (
            [bound(MinimumYield("share", 0.9), Window("lease", 1, None, 60))],
            "share and lease conflict: no start days for A keep them all",
        ),
        (
            [bound(Window("pin", 0, 5, 5))],
            "pin cannot be kept: a heavy check starts on a working day",
        ),
        (
            [bound(Window("pin", 0, -3, -3))],
            "pin cannot be kept: that is before the status date, 2024-01-01",
        ),
    ],
)
def test_a_conflict_names_the_commitments_at_fault_and_no_others(fleet, message):
    case = problem(*fleet)
    (found,) = conflicts(case, uncertainty(case))
    assert found.replace("other and pin", "pin and other") == message
