"""Planned nights to report on."""

import re
from datetime import date
from html import unescape

from hangarplan.line.checker import faults
from hangarplan.line.decision import Solved
from hangarplan.line.given import GivenNight, PlannedNight
from hangarplan.line.rules import settle
from tests.hangarplan.line.worked_night import DECISION, NIGHT


def planned(night=NIGHT, decision=DECISION, status="optimal", bound=90.0):
    outcome = settle(night, decision)
    assert faults(night, decision, outcome) == []
    given = GivenNight(night, date(2027, 1, 1), "SCL", ("A note.",), {"tasks.csv": b"as given"})
    return PlannedNight(given, "rh", Solved(decision, status, 100.0, bound), outcome, 1.5, 60)


def text(page):
    return " ".join(unescape(re.sub(r"<[^>]*>", " ", page.decode())).split())
