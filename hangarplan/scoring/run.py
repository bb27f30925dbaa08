"""A scored schedule in the planner's terms, tails and dates: all that a run folder is made from."""

from dataclasses import dataclass, field, replace
from datetime import date
from typing import Any

from ga.evolution import Milestone
from hangarplan.common.errors import InputError
from hangarplan.common.settings import ScoringSettings, SearchSettings
from hangarplan.inputs.case import LoadedCase
from hangarplan.scoring.revision import CalendarHistory, Change, Revision
from hangarplan.scoring.summary import RunSummary, UnscoredSummary
from simulator.schedule import ACheck, ACheckSchedule, Schedule, to_a_check_schedule, to_schedule

THIRD_PARTY = "third party"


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
        """Tell whether this is a C- or D-check."""
        return self.check in "CD"

    @property
    def place(self) -> str | None:
        """Return the hangar in words. An A-check has none."""
        return self.hangar_name or (f"Hangar {self.hangar}" if self.hangar else None)


@dataclass(frozen=True, eq=False)
class Run:
    """The one result inside the product. Users see it as a `Result`."""

    loaded: LoadedCase
    scoring: ScoringSettings
    summary: RunSummary
    checks: list[CheckRow]  # in start order
    # A schedule that was only evaluated has no search.
    search: SearchSettings | None = None
    convergence: dict[int, list[Milestone]] = field(default_factory=dict)  # by run number
    model: bytes | None = None  # the trained network, if deep Q-learning made the plan
    revision: Revision | None = None
    changes: list[Change] = field(default_factory=list)
    edit_history: CalendarHistory | None = None  # if it is another run with edits

    @property
    def calendar_history(self) -> CalendarHistory:
        """Return what came before the run's calendar file, which is nothing for a fresh plan."""
        return self.revision.history if self.revision else self.edit_history or CalendarHistory()

    @property
    def lists_a_checks(self) -> bool:
        """Tell whether the schedule was scored with its own A dates."""
        return self.summary.a_checks is not None

    @property
    def heavy_checks(self) -> list[CheckRow]:
        """Return the rows of the C- and D-checks."""
        return [check for check in self.checks if check.is_heavy]

    @property
    def late_tails(self) -> list[str]:
        """Return the aircraft that are grounded even if all goes as expected."""
        tails = [check.tail for check in self.checks if check.late_days]
        return list(dict.fromkeys(tails + [check.tail for check in self.summary.all_missing]))

    def with_summary(self, **parts: Any) -> "Run":
        """Return the run with these fields of its summary replaced."""
        return replace(self, summary=self.summary.changed(**parts))

    def start_days(self) -> tuple[list[list[int]], list[list[ACheck]]]:
        """Return each aircraft's heavy checks and its A-checks, as days of the calendar."""
        problem = self.loaded.problem
        heavy: dict[str, list[int]] = {aircraft.tail: [] for aircraft in problem.fleet}
        a_checks: dict[str, list[ACheck]] = {tail: [] for tail in heavy}
        for row in self.checks:
            day = problem.calendar.day_of(row.start)
            if row.is_heavy:
                heavy[row.tail].append(day)
            else:
                a_checks[row.tail].append(ACheck(day, row.check == "B"))
        return list(heavy.values()), list(a_checks.values())

    def tables(self) -> tuple[Schedule, ACheckSchedule]:
        """Return the heavy checks and the A-checks as the simulator takes them."""
        heavy, a_checks = self.start_days()
        return to_schedule(self.loaded.problem, heavy), to_a_check_schedule(a_checks)


@dataclass(frozen=True, eq=False)
class Unscored:
    """A schedule that has no score, because its start days break a rule."""

    loaded: LoadedCase
    summary: UnscoredSummary


class BrokenRulesError(InputError):
    """Scoring raises this for such a schedule. Its `faults` are the broken rules."""

    def __init__(self, unscored: Unscored) -> None:
        super().__init__(*unscored.summary.broken_rules)
        self.unscored = unscored

    def __reduce__(self) -> tuple[type[InputError], tuple[str, ...]]:
        # A worker process sends back the rules, and keeps the case.
        return InputError, tuple(self.faults)
