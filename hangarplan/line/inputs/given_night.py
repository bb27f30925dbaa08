"""A night as it was read from a planner's files."""

from dataclasses import dataclass
from datetime import date

from hangarplan.line.problem.night import Night


@dataclass(frozen=True, eq=False)
class GivenNight:
    """A night, with what a report needs to know about its input."""

    night: Night
    tomorrow: date  # The date of day 0.
    base: str  # The station's code, or "".
    notes: tuple[str, ...]  # What was assumed, and what deserves a second look.
    files: dict[str, bytes]  # What was read, by a plain file name, to copy into the run folder.
