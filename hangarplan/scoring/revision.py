"""What a replanned run keeps of the plan before it, and the changes between two plans."""

from dataclasses import dataclass
from datetime import date
from typing import Annotated

from pydantic import Field

from hangarplan.common.settings import Settings

CHANGES_FILE, PREVIOUS_FILE = "changes.csv", "previous.json"


@dataclass(frozen=True)
class OldCheck:
    tail: str
    check: str  # A, B, C or D
    label: str | None
    start: date
    end: date | None = None
    extra_slots: int = 0

    @property
    def is_heavy(self) -> bool:
        return self.check in "CD"


@dataclass(frozen=True)
class OldPlan:
    name: str
    status_date: date | None
    end: date | None
    # By a search, so that any extra slots in it were found worth their price.
    planned: bool
    checks: list[OldCheck]  # in start order


class Revision(Settings):
    """The content of previous.json."""

    freeze_days: Annotated[int, Field(ge=0, le=10_000)]
    change_cost: Annotated[float, Field(ge=0, le=1e9)]
    previous: OldPlan
    notes: list[str]
    # This sentence names the earlier run's events that a new status has dropped.
    not_carried: str | None = None


@dataclass(frozen=True)
class Change:
    """A row of changes.csv. A check that is added has no old start, and one dropped no new."""

    tail: str
    label: str
    old_start: date | None
    new_start: date | None
    reason: str

    @property
    def is_heavy(self) -> bool:
        return not self.label.startswith("A")

    @property
    def kind(self) -> str:
        return "added" if not self.old_start else "moved" if self.new_start else "dropped"
