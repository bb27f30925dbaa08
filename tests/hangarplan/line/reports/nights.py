"""Planned nights to report on."""

import re
from datetime import date
from html import unescape

from hangarplan.line.checker import find_faults
from hangarplan.line.inputs.given_night import GivenNight
from hangarplan.line.problem.decision import Solution
from hangarplan.line.problem.rules import outcome_of
from hangarplan.line.reports.planned_night import PlannedNight
from tests.hangarplan.line.worked_night import DECISION, NIGHT


def planned(night=NIGHT, decision=DECISION, status="optimal", bound=90.0):
    """Return a night with a decision that the checker passes; by default the worked one."""
    outcome = outcome_of(night, decision)
    assert find_faults(night, decision, outcome) == []
    given = GivenNight(night, date(2027, 1, 1), "SCL", ("A note.",), {"tasks.csv": b"as given"})
    return PlannedNight(given, "rh", Solution(decision, status, 100.0, bound), outcome, 1.5, 60)


def text(page):
    """Return the words of an HTML page."""
    return " ".join(unescape(re.sub(r"<[^>]*>", " ", page)).split())
