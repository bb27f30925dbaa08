"""Each reason is given only where it is true."""

from dataclasses import replace

import pytest

from hangarplan.line.problem.night import Task
from hangarplan.line.reports.tables import night_tables
from tests.hangarplan.line.reports.nights import planned
from tests.hangarplan.line.worked_night import AWAY, GROUNDED, NIGHT, SPARE, A, B, changed


@pytest.mark.parametrize(
    ("aircraft", "critical", "hours", "duration", "reason"),
    [
        (AWAY, False, 1, 60, "The aircraft is away until Sun 3 Jan, 00:00."),
        (A, False, 1, 451, "It takes 7 h 31 min, and its window is 7 h 30 min."),
        # From 22:00 to 05:30, 16 hours of mechanics are rostered and 4 are used.
        (A, False, 17, 60, "It needs 17 h of mechanics, and the roster has 16 h in its window."),
        (A, False, 13, 60, "It needs 13 h of mechanics, and other work leaves 12 h in its window."),
        (A, False, 12, 60, "On its own it would fit tonight, but the policy left it out."),
        (SPARE, False, 0.5, 60, "The aircraft is not in the base, which has no place left for it."),
        (GROUNDED, False, 1, 60, "The aircraft is grounded, so it is not in the base."),
        # From midnight until the turn before L2, and not until noon.
        (
            GROUNDED,
            True,
            1,
            480,
            "It takes 8 h, and its longest window before a line is 7 h 30 min.",
        ),
    ],
)
def test_why_a_task_expires(aircraft, critical, hours, duration, reason):
    task = Task("new", aircraft, 0, critical, (hours, 0), duration, 75)
    rows = night_tables(planned(replace(NIGHT, tasks=(*NIGHT.tasks, task)))).tasks
    assert [row.reason for row in rows if row.task == "new"] == [reason]


def test_a_task_that_is_due_during_a_line_says_so():
    reasons = {row.task: row.reason for row in night_tables(planned()).tasks}
    assert reasons["b-normal"].endswith("It falls due before line L1 is back.")
    assert reasons["a-later"] == reasons["a-critical"] == ""


@pytest.mark.parametrize(
    ("changes", "reason", "cost"),
    [
        ({}, "can fly it. Its cost is counted with the grounding of GND.", 0),
        ({"aircraft": GROUNDED}, "It is kept for GND, which is grounded.", 0),
        ({"aircraft": AWAY}, "It is kept for AWY, which is away.", 0),
        ({"aircraft": B}, "It is kept for BBB, which flies line L1.", 0),
        ({"type": "B737"}, "The policy leaves SPR spare, though free to fly it.", 100_000),
        ({"type": "B737", "departure": 360}, "No aircraft of its type is left", 100_000),
        ({"type": "B737", "departure": 360, "aircraft": SPARE}, "05:45, too late for it.", 100_000),
    ],
)
def test_why_a_line_is_cancelled(changes, reason, cost):
    night = planned(replace(NIGHT, lines=changed(NIGHT.lines, 2, **changes)))
    rows = night_tables(night).groundings
    assert reason in rows[-1].reason
    assert rows[-1].cost == cost
    assert sum(row.cost for row in rows) == night.outcome.grounding_cost
