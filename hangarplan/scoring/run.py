"""A scored schedule in the planner's terms, tails and dates: all that a run folder is made from."""

from dataclasses import dataclass, field, replace
from datetime import date
from typing import Any

from ga.evolution import Milestone
from hangarplan.common.settings import ScoringSettings, SearchSettings
from hangarplan.inputs.case import Loaded
from hangarplan.scoring.revision import Change, Revision
from simulator.schedule import Light, LightCheck, Schedule, to_light, to_schedule

# Of everything in a run folder. A change of meaning or layout needs a new one, and a migration.
FORMAT_VERSION = 1

THIRD_PARTY = "third party"

Summary = dict[str, Any]
# With A-checks listed, these stand under the key "heavy", and are of the heavy model.
HEAVY_KEYS = ("objective", "lower_bound", "gap", "random", "robustness", "stress")


@dataclass(frozen=True)
class CheckRow:
    """A row of schedule.csv. All but the two chances are of the nominal scenario."""

    tail: str
    check: str  # A, B, C or D
    start: date
    label: str
    end: date
    hangar: int | None  # of a heavy check
    due: date | None  # None if far beyond the horizon
    binding_limit: str | None  # DY, FH, FC, D or B
    fh: float
    unused_fh: float
    p_late: float | None  # None if no random scenario was drawn
    p_extra_slot: float | None
    late_days: int
    extra_slots: int
    merged: bool | None = None  # whether an A- or B-check is inside a heavy one
    tolerance: str | None = None  # how far past its limits it is
    hangar_name: str | None = None  # of a named hangar, or THIRD_PARTY

    @property
    def is_heavy(self) -> bool:
        return self.check in "CD"

    @property
    def place(self) -> str | None:
        return self.hangar_name or (f"Hangar {self.hangar}" if self.hangar else None)


@dataclass(frozen=True, eq=False)
class Run:
    loaded: Loaded
    scoring: ScoringSettings
    summary: Summary
    checks: list[CheckRow]  # in start order
    # A schedule that was only evaluated has no search.
    search: SearchSettings | None = None
    convergence: dict[int, list[Milestone]] = field(default_factory=dict)  # by run number
    model: bytes | None = None  # of deep Q-learning
    revision: Revision | None = None
    changes: list[Change] = field(default_factory=list)

    @property
    def lists_a_checks(self) -> bool:
        return "heavy" in self.summary

    @property
    def heavy(self) -> "Run":
        """The heavy checks, with the heavy model's reliability and bound."""
        if not self.lists_a_checks:
            return self
        summary = {key: value for key, value in self.summary.items() if key != "heavy"}
        checks = [check for check in self.checks if check.is_heavy]
        return replace(self, summary=summary | self.summary["heavy"], checks=checks)

    def tables(self) -> tuple[Schedule, Light]:
        """The heavy checks and the A-checks, as the simulator takes them."""
        problem = self.loaded.problem
        heavy: dict[str, list[int]] = {aircraft.tail: [] for aircraft in problem.fleet}
        light: dict[str, list[LightCheck]] = {tail: [] for tail in heavy}
        for row in self.checks:
            day = problem.calendar.day_of(row.start)
            if row.is_heavy:
                heavy[row.tail].append(day)
            else:
                light[row.tail].append(LightCheck(day, row.check == "B"))
        return to_schedule(problem, list(heavy.values())), to_light(list(light.values()))
