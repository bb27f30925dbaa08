"""A sample path, night after night. A policy sees only the tasks that have come up."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from time import perf_counter

from hangarplan.line.checker import faults
from hangarplan.line.decision import Outcome, Solved
from hangarplan.line.night import DUSK, Night
from hangarplan.line.rules import settle

Decider = Callable[[Night], Solved]


class WrongDecisionError(RuntimeError):
    """A fault of ours, never of the input: no such decision may reach a planner."""


@dataclass(frozen=True, eq=False)
class Played:
    night: Night
    solved: Solved
    outcome: Outcome
    seconds: float

    @cached_property
    def closed(self) -> frozenset[int]:
        outcome = self.outcome
        return self.solved.decision.done | outcome.outsourced | outcome.expired | outcome.cleared


def decide(night: Night, policy: Decider) -> Played:
    began = perf_counter()
    solved = policy(night)
    seconds, outcome = perf_counter() - began, settle(night, solved.decision)
    if found := faults(night, solved.decision, outcome):
        raise WrongDecisionError("the checker refused the decision: " + "; ".join(found[:5]))
    return Played(night, solved, outcome, seconds)


def play(path: Night, policy: Decider) -> Iterator[Played]:
    while path.days:
        played = decide(as_known(path), policy)
        yield played
        path = next_evening(path, played)


def as_known(path: Night) -> Night:
    return replace(path, tasks=tuple(task for task in path.tasks if task.known == 0))


def next_evening(path: Night, played: Played) -> Night:
    tasks = [task for k, task in enumerate(played.night.tasks) if k not in played.closed]
    tasks += [task for task in path.tasks if task.known > 0]
    fleet = []
    for aircraft, line in zip(path.aircraft, played.solved.decision.lines, strict=True):
        coming = aircraft if line is None else path.lines[line]
        arrival, back = (coming.arrival, coming.back - 1) if coming.back else (DUSK, 0)
        hangar = frozenset(day - 1 for day in aircraft.hangar if day >= 0)
        fleet.append(replace(aircraft, arrival=arrival, back=back, hangar=hangar))
    return replace(
        path,
        aircraft=tuple(fleet),
        lines=tuple(replace(i, day=i.day - 1, back=i.back - 1) for i in path.lines if i.day),
        tasks=tuple(replace(k, due=k.due - 1, known=max(k.known - 1, 0)) for k in tasks),
        shifts=tuple(replace(s, night=s.night - 1) for s in path.shifts if s.night),
        places=path.places[1:],
    )
