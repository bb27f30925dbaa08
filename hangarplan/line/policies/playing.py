"""Playing a policy: for one night, or night after night along a sample path.

Every decision passes the checker here. A policy sees only the tasks that have come up.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from time import perf_counter

from hangarplan.line.checker import find_faults
from hangarplan.line.problem.decision import Outcome, Solution
from hangarplan.line.problem.night import NIGHT_START, Aircraft, Line, Night
from hangarplan.line.problem.rules import outcome_of

# An error names at most this many of the checker's faults.
_FAULTS_SHOWN = 5


class WrongDecisionError(RuntimeError):
    """The checker refused a decision. The fault is ours, and never the input's."""


@dataclass(frozen=True, eq=False)
class PlayedNight:
    """A night with a decision that the checker has passed."""

    night: Night
    solution: Solution
    outcome: Outcome
    seconds: float  # The time that the policy took.

    @cached_property
    def closed_tasks(self) -> frozenset[int]:
        """Return the tasks that are not open after this night, for whatever reason."""
        outcome = self.outcome
        return self.solution.decision.done | outcome.outsourced | outcome.expired | outcome.cleared


def play_night(night: Night, policy: Callable[[Night], Solution]) -> PlayedNight:
    """Let a policy decide one night, and score its decision.

    Raises:
        WrongDecisionError: The decision breaks a rule, and must not reach a planner.
    """
    began = perf_counter()
    solution = policy(night)
    seconds = perf_counter() - began
    outcome = outcome_of(night, solution.decision)
    faults = find_faults(night, solution.decision, outcome)
    if faults:
        causes = "; ".join(faults[:_FAULTS_SHOWN])
        raise WrongDecisionError(f"the checker refused the decision: {causes}")
    return PlayedNight(night, solution, outcome, seconds)


def play_path(path: Night, policy: Callable[[Night], Solution]) -> Iterator[PlayedNight]:
    """Yield each night of a sample path as a policy decides it."""
    while path.days > 0:
        played = play_night(without_hindsight(path), policy)
        yield played
        path = _next_evening(path, played)


def without_hindsight(path: Night) -> Night:
    """Return a path's first night, with only the tasks that have come up by then."""
    return replace(path, tasks=tuple(task for task in path.tasks if task.known == 0))


def _next_evening(path: Night, played: PlayedNight) -> Night:
    """Return the rest of a path after its first night, with its days counted from zero again."""
    still_open = [task for k, task in enumerate(played.night.tasks) if k not in played.closed_tasks]
    to_come = [task for task in path.tasks if task.known > 0]
    return replace(
        path,
        aircraft=tuple(
            _a_day_later(aircraft, None if i is None else path.lines[i])
            for aircraft, i in zip(path.aircraft, played.solution.decision.lines, strict=True)
        ),
        lines=tuple(
            replace(line, day=line.day - 1, back=line.back - 1)
            for line in path.lines
            if line.day > 0
        ),
        tasks=tuple(
            replace(task, due=task.due - 1, known=max(task.known - 1, 0))
            for task in still_open + to_come
        ),
        shifts=tuple(
            replace(shift, night=shift.night - 1) for shift in path.shifts if shift.night > 0
        ),
        places=path.places[1:],
    )


def _a_day_later(aircraft: Aircraft, flown: Line | None) -> Aircraft:
    hangar = frozenset(day - 1 for day in aircraft.hangar if day >= 0)
    if flown is not None:
        return replace(aircraft, arrival=flown.arrival, back=flown.back - 1, hangar=hangar)
    if aircraft.back > 0:
        return replace(aircraft, back=aircraft.back - 1, hangar=hangar)
    # It has stood at the base all day.
    return replace(aircraft, arrival=NIGHT_START, hangar=hangar)
