"""A planner's night together with its decision: all that the reports are made from."""

from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from typing import Literal

from hangarplan.line.inputs.given_night import GivenNight
from hangarplan.line.problem.decision import Decision, Outcome, Solution
from hangarplan.line.problem.night import Night

TaskStatus = Literal["done", "deferred", "outsourced", "expired", "cleared"]


@dataclass(frozen=True, eq=False)
class PlannedNight:
    """A night as it was given, and as a policy then planned it."""

    given: GivenNight
    policy: str
    solution: Solution
    outcome: Outcome
    seconds: float  # The time that the policy took.
    time_limit: float

    @property
    def night(self) -> Night:
        """Return the night that was planned."""
        return self.given.night

    @property
    def tomorrow(self) -> date:
        """Return the date of day 0."""
        return self.given.tomorrow

    @property
    def decision(self) -> Decision:
        """Return what the policy decided."""
        return self.solution.decision

    def datetime_of(self, minutes: int, night_index: int = 0) -> datetime:
        """Return the date and time that lie so many minutes after a night's midnight."""
        midnight = datetime.combine(self.tomorrow, time())
        return midnight + timedelta(days=night_index, minutes=minutes)

    def count_tomorrows_lines(self) -> int:
        """Return the number of lines that depart tomorrow, whether they are flown or not."""
        return sum(line.day == 0 for line in self.night.lines)

    def grounded_tails(self) -> list[str]:
        """Return the tails of the grounded aircraft, in the fleet's order."""
        return [self.night.aircraft[a].tail for a in sorted(self.decision.grounded)]

    def cancelled_line_names(self) -> list[str]:
        """Return the names of the lines that nobody flies tomorrow, in the night's order."""
        return [self.night.lines[i].name for i in sorted(self.outcome.cancelled)]

    def tasks_by_status(self) -> dict[TaskStatus, frozenset[int]]:
        """Return the open tasks by what becomes of them. Each has just one status."""
        outcome = self.outcome
        done = self.decision.done
        known = frozenset(k for k, task in enumerate(self.night.tasks) if task.known <= 0)
        return {
            "done": done,
            "deferred": known - done - outcome.outsourced - outcome.expired - outcome.cleared,
            "outsourced": outcome.outsourced,
            "expired": outcome.expired,
            "cleared": outcome.cleared,
        }
