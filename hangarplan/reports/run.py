"""A scored schedule in the planner's terms, tails and dates: all that a run folder is made from."""

from dataclasses import dataclass, field
from datetime import date
from typing import Any

from ga.evolution import Milestone
from hangarplan.case import Loaded
from hangarplan.settings import ScoringSettings, SearchSettings

# Of everything in a run folder. A change of meaning or layout needs a new one, and a migration.
FORMAT_VERSION = 1

Summary = dict[str, Any]


@dataclass(frozen=True)
class CheckRow:
    """A row of schedule.csv. All but the two chances are of the nominal scenario."""

    tail: str
    check: str  # C or D
    start: date
    label: str
    end: date
    hangar: int
    due: date | None  # None if far beyond the horizon
    binding_limit: str | None  # DY, FH, FC or D
    fh: float
    unused_fh: float
    p_late: float | None  # None if no random scenario was drawn
    p_extra_slot: float | None
    late_days: int
    extra_slots: int


@dataclass(frozen=True, eq=False)
class Run:
    loaded: Loaded
    scoring: ScoringSettings
    summary: Summary
    checks: list[CheckRow]  # in start order
    # A schedule that was only evaluated has no search.
    search: SearchSettings | None = None
    convergence: dict[int, list[Milestone]] = field(default_factory=dict)  # by run number
