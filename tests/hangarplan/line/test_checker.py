"""One night worked out on paper, and each rule broken once."""

import time
from dataclasses import replace

import pytest

from hangarplan.line.checker import find_faults
from hangarplan.line.problem.decision import Decision, Outcome, Work
from hangarplan.line.problem.night import Aircraft, Line, Night, Shift, Task
from tests.hangarplan.line.worked_night import (
    AWAY,
    DECISION,
    GROUNDED,
    HANGAR,
    NIGHT,
    OUTCOME,
    SPARE,
    STRANDED,
    WORK,
    A,
    B,
    changed,
)


def flying(aircraft, line):
    return {"lines": (*DECISION.lines[:aircraft], line, *DECISION.lines[aircraft + 1 :])}


def test_the_night_is_valid():
    assert find_faults(NIGHT, DECISION, OUTCOME) == []


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"lines": (0, 1)}, "The decision is for 2 aircraft, not 7"),
        (flying(A, -1), "There is no line number -1"),
        ({"in_base": {7}}, "There is no aircraft number 7"),
        ({"done": {11}}, "There is no task number 11"),
        ({"work": changed(WORK, 0, skill=2)}, "There is no skill number 2"),
        (flying(B, 0), "BBB flies line L0, and so does AAA"),
        (flying(A, 3), "AAA flies line L3, which is not one of tomorrow's"),
        (flying(SPARE, 2), "SPR flies line L2, which is for type A320 and not B737"),
        (flying(AWAY, 2), "AWY flies line L2, but is away tonight"),
        (flying(GROUNDED, 2), "GND flies line L2, but is grounded"),
        (flying(HANGAR, 2), "HGR flies line L2, but is in the hangar on a day of it"),
        (flying(SPARE, 0), "SPR flies line L0, but arrives at 05:45, too late for it"),
        ({"in_base": {A, B, SPARE}}, "The base has room for 2, but takes 3: AAA, BBB, SPR"),
        ({"in_base": {AWAY}}, "AWY is in the base, but is away tonight"),
        ({"in_base": {GROUNDED}}, "GND is in the base, but is grounded"),
        ({"in_base": {HANGAR}}, "HGR is in the base, but is in the hangar today and tomorrow"),
        ({"in_base": {A}}, "b-critical of BBB is done, but the aircraft is not in the base"),
        ({"in_base": {A}}, "on BBB from 00:30 to 01:00 is on an aircraft that is not in the base"),
        ({"done": {0, 2, 6}}, "g-unknown of GND is done, but is not yet known"),
        ({"done": {0, 1, 2}}, "AAA gets 3 hours of mechanics, but its tasks need 4"),
        ({"work": (*WORK, Work(B, 1, 60, 120, 1))}, "1 hours of avionics, but its tasks need 0"),
        ({"work": changed(WORK, 3, start=29)}, "00:29 to 01:00 is outside its window"),
        ({"work": changed(WORK, 2, start=300, end=331)}, "outside its window, 22:00 to 05:30"),
        ({"work": changed(WORK, 3, end=61)}, "is not a span within one clock hour"),
        ({"work": changed(WORK, 3, end=30)}, "is not a span within one clock hour"),
        ({"work": changed(WORK, 3, hours=-1)}, "has -1 hours"),
        ({"work": changed(WORK, 3, hours=float("nan"))}, "has nan hours"),
        # The hour as a whole has room: 1 of 2.
        ({"work": changed(WORK, 0, end=-45)}, "23:15 the work takes 4 technicians of mechanics"),
        ({"work": changed(WORK, 2, start=-60, end=0)}, "of avionics, but 0 are on shift"),
        ({"done": {0}}, "BBB is critical and expires, but the aircraft flies line L1"),
        ({"grounded": {STRANDED}}, "GND is critical and expires, but the aircraft is not grounded"),
        ({"grounded": {GROUNDED}}, "STR is critical and expires, but the aircraft is not grounded"),
        ({"grounded": {AWAY}}, "AWY is grounded by choice while it is away"),
        ({"grounded": {HANGAR}}, "HGR is grounded by choice on a day in the hangar"),
    ],
)
def test_a_wrong_decision(changes, message):
    assert message in "\n".join(find_faults(NIGHT, replace(DECISION, **changes), OUTCOME))


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        (
            {"lines": changed(NIGHT.lines, 0, aircraft=B)},
            "AAA flies line L0, which is kept for BBB",
        ),
        (
            {"aircraft": changed(NIGHT.aircraft, B, hangar=frozenset({1}))},
            "BBB flies line L1, but is in the hangar on a day of it",
        ),
        ({"turn": 31}, "a-critical of AAA is done, but takes 450 minutes in a window of 449"),
        (
            {"aircraft": changed(NIGHT.aircraft, B, bay=1), "places": ((2, 0),)},
            "The base has room for 0, but takes 1: BBB",
        ),
    ],
)
def test_a_night_that_the_decision_does_not_fit(changes, message):
    assert message in "\n".join(find_faults(replace(NIGHT, **changes), DECISION, OUTCOME))


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"outsourced": {7}}, "Task b-normal of BBB should be outsourced, but is not"),
        ({"outsourced": {1, 3, 7}}, "Task a-later of AAA is outsourced, but should not be"),
        ({"expired": {4}}, "Task s-critical of STR should be expired, but is not"),
        ({"expired": {4, 9, 10}}, "Task h-critical of HGR is expired, but should not be"),
        ({"cleared": set()}, "Task g-later of GND should be cleared, but is not"),
        ({"cleared": {5, 6}}, "Task g-unknown of GND is cleared, but should not be"),
        ({"cancelled": set()}, "Line L2 should be cancelled, but is not"),
        ({"cancelled": {2, 3}}, "Line L3 is cancelled, but should not be"),
        ({"aog": 3}, "The outcome counts 3 AOG, but there are 2"),
        ({"outsourcing_cost": 150}, "The cost of outsourcing is given as 150.00, but is 225.00"),
        ({"grounding_cost": 0}, "The cost of grounding is given as 0.00, but is 200,000.00"),
    ],
)
def test_a_wrong_outcome(changes, message):
    assert find_faults(NIGHT, DECISION, replace(OUTCOME, **changes)) == [message]


def test_a_task_that_is_not_yet_known_does_not_expire():
    night = replace(NIGHT, tasks=(*NIGHT.tasks, Task("w", AWAY, 1, True, (1, 0), 60, 75, known=1)))
    assert find_faults(night, DECISION, OUTCOME) == []


def test_a_grounding_by_choice_is_not_offset_by_a_line_of_another_type():
    decision = replace(DECISION, grounded=DECISION.grounded | {SPARE})
    night = replace(NIGHT, lines=(*NIGHT.lines, Line("L4", "A320", 0, 480, 1, 0)))
    # Two A320 lines, one B737, and the aircraft that is stranded.
    outcome = replace(OUTCOME, cancelled=frozenset({2, 4}), aog=4, grounding_cost=400_000)
    assert find_faults(night, decision, outcome) == []


@pytest.mark.parametrize(("excess", "count"), [(5e-6, 0), (5e-5, 2)])
def test_labour_has_a_tolerance(excess, count):
    decision = replace(DECISION, work=changed(WORK, 3, hours=1 + excess))
    assert len(find_faults(NIGHT, decision, OUTCOME)) == count


def test_a_large_fleet_takes_well_under_a_second():
    fleet = range(300)
    none = frozenset()
    night = Night(
        tuple(Aircraft(f"T{a}", "A320", -a) for a in fleet),
        tuple(Line(f"L{a}", "A320", 0, 480, 1, 0) for a in fleet),
        tuple(Task(f"K{n}", n % 300, n // 300, False, (8,), 60, 600) for n in range(13_000)),
        ("mechanics",),
        (Shift(0, 0, 0, 480, 300),),
        ((300,),),
    )
    work = tuple(Work(a, 0, start, start + 60, 1) for a in fleet for start in range(0, 480, 60))
    decision = Decision(tuple(fleet), none, frozenset(fleet), frozenset(fleet), work)
    began = time.process_time()
    assert find_faults(night, decision, Outcome(none, none, none, none, 0, 0, 0)) == []
    assert time.process_time() - began < 0.5
