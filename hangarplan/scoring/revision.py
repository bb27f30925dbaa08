"""What a replanned run keeps of the plan before it, and the changes between two plans."""

from dataclasses import astuple, dataclass
from datetime import date
from typing import Annotated, ClassVar, Literal

from pydantic import Field

from hangarplan.common.settings import Settings
from hangarplan.scoring.notes import Notes

# A replanned run's folder has these two files besides those of any run.
CHANGES_FILE = "changes.csv"
PREVIOUS_FILE = "previous.json"

# changes.csv has no column for the kind of check. The label of an A- or B-check begins with this.
A_LABEL_PREFIX = "A"


@dataclass(frozen=True)
class OldCheck:
    """A check of the old plan. A planner's own table gives no end, and perhaps no label."""

    tail: str
    check: str  # A, B, C or D
    label: str | None
    start: date
    end: date | None = None
    extra_slots: int = 0  # in the nominal scenario

    @property
    def is_heavy(self) -> bool:
        """Tell whether this is a C- or D-check."""
        return self.check in "CD"


@dataclass(frozen=True)
class OldPlan:
    """The dated checks that a new plan is compared with, whether a run or a table gave them."""

    name: str
    status_date: date | None  # None if its source does not tell
    end: date | None  # the last day of its horizon, if it is a run
    # A search made it, so that any extra slots in it were found worth their price.
    planned: bool
    checks: list[OldCheck]  # in start order

    @property
    def lists_a_checks(self) -> bool:
        """Tell whether the plan has any A- or B-check."""
        return any(not check.is_heavy for check in self.checks)


@dataclass(frozen=True)
class CancelledEvent:
    """The calendar event of a check that a later plan does not have."""

    uid: str
    check: OldCheck


class CalendarHistory(Settings):
    """What a run's calendar file must know of the files before it."""

    # This counts the replannings and saved edits that lead to the run, since its status date.
    number: Annotated[int, Field(ge=0, le=1_000_000)] = 0
    # Earlier files had or cancelled these. Any that the run lacks is cancelled in its file.
    cancelled: list[CancelledEvent] = Field(default_factory=list)


class Revision(Settings):
    """The old plan, and the terms on which it was replanned. previous.json holds this."""

    freeze_days: Annotated[int, Field(ge=0, le=10_000)]
    change_cost: Annotated[float, Field(ge=0, le=1e9)]
    previous: OldPlan
    notes: Notes  # on the reading of the old plan
    # This sentence names the earlier run's events that a new status has dropped.
    not_carried: str | None = None
    history: CalendarHistory = CalendarHistory(number=1)


@dataclass(frozen=True)
class Change:
    """A check that two plans have on different days. Its fields are the columns of changes.csv.

    It is a heavy check, unless this is an `ACheckChange`.
    """

    is_heavy: ClassVar[bool] = True

    tail: str
    label: str
    old_start: date | None  # None if it was added
    new_start: date | None  # None if it was dropped
    reason: str

    @property
    def kind(self) -> Literal["added", "moved", "dropped"]:
        """Return what happened to the check."""
        if self.old_start is None:
            return "added"
        return "dropped" if self.new_start is None else "moved"


class ACheckChange(Change):
    """An A- or B-check that two plans have on different days."""

    is_heavy = False


def change_of_row(row: Change) -> Change:
    """Give a row that was read from changes.csv its kind of check, which only its label shows."""
    return ACheckChange(*astuple(row)) if row.label.startswith(A_LABEL_PREFIX) else row
