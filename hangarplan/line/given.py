"""A night as it was read from a planner's files, and as it was then planned."""

from dataclasses import dataclass
from datetime import date

from hangarplan.line.decision import Outcome, Solved
from hangarplan.line.night import Night


@dataclass(frozen=True, eq=False)
class GivenNight:
    night: Night
    tomorrow: date  # day 0
    base: str  # the station's code, or ""
    notes: tuple[str, ...]  # what was assumed, and what deserves a second look
    files: dict[str, bytes]  # what was read, by a plain file name, for the run folder


@dataclass(frozen=True, eq=False)
class PlannedNight:
    given: GivenNight
    policy: str
    solved: Solved
    outcome: Outcome
    seconds: float
    time_limit: float
