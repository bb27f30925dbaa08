"""A second opinion on one night's decision, outcome and cost.

It restates docs/line-model.md and shares no logic with the models, so a slip in either shows.
"""

import math
from collections import Counter, defaultdict
from collections.abc import Collection, Iterator
from itertools import pairwise

from hangarplan.line.decision import Decision, Outcome
from hangarplan.line.night import DAWN, Night, Task

TOLERANCE = 1e-5  # hours of labour


def faults(night: Night, decision: Decision, outcome: Outcome) -> list[str]:
    """Every rule that is broken, in words. None, if all is well."""
    if unknown := list(_references(night, decision, outcome)):
        return unknown  # nothing else can be looked up
    expiring = _expiring(night, decision)
    return [
        *_lines(night, decision),
        *_base(night, decision),
        *_tasks(night, decision),
        *_work(night, decision),
        *_hours(night, decision),
        *_roster(night, decision),
        *_groundings(night, decision, expiring),
        *_task_outcomes(night, decision, outcome, expiring),
        *_cost(night, decision, outcome, expiring),
    ]


def _references(night: Night, decision: Decision, outcome: Outcome) -> Iterator[str]:
    if len(decision.lines) != len(night.aircraft):
        yield f"The decision is for {len(decision.lines)} aircraft, not {len(night.aircraft)}"
    worked = {work.aircraft for work in decision.work}
    for kind, numbers, known in (
        ("aircraft", decision.grounded | decision.in_base | worked, night.aircraft),
        ("line", {*decision.lines, *outcome.cancelled}, night.lines),
        (
            "task",
            decision.done | outcome.outsourced | outcome.expired | outcome.cleared,
            night.tasks,
        ),
        ("skill", {work.skill for work in decision.work}, night.skills),
    ):
        for number in numbers:
            if number is not None and not 0 <= number < len(known):
                yield f"There is no {kind} number {number}"


def _lines(night: Night, decision: Decision) -> Iterator[str]:
    flown_by: dict[int, str] = {}
    for a, (aircraft, n) in enumerate(zip(night.aircraft, decision.lines, strict=True)):
        if n is None:
            continue
        line = night.lines[n]
        flies = f"{aircraft.tail} flies line {line.name}"
        if n in flown_by:
            yield f"{flies}, and so does {flown_by[n]}"
        flown_by[n] = aircraft.tail
        if line.day != 0:
            yield f"{flies}, which is not one of tomorrow's"
        if line.type != aircraft.type:
            yield f"{flies}, which is for type {line.type} and not {aircraft.type}"
        if line.aircraft not in (None, a):
            yield f"{flies}, which is kept for {night.aircraft[line.aircraft or 0].tail}"
        if aircraft.back > 0:
            yield f"{flies}, but is away tonight"
        elif aircraft.arrival + night.turn > line.departure:
            yield f"{flies}, but arrives at {_clock(aircraft.arrival)}, too late for it"
        if a in decision.grounded:
            yield f"{flies}, but is grounded"
        if any(line.day <= day < line.back for day in aircraft.hangar):
            yield f"{flies}, but is in the hangar on a day of it"


def _base(night: Night, decision: Decision) -> Iterator[str]:
    bays: dict[int, list[str]] = defaultdict(list)
    for a in sorted(decision.in_base):
        aircraft = night.aircraft[a]
        bays[aircraft.bay].append(aircraft.tail)
        if aircraft.back > 0:
            yield f"{aircraft.tail} is in the base, but is away tonight"
        if a in decision.grounded:
            yield f"{aircraft.tail} is in the base, but is grounded"
        if {-1, 0} <= aircraft.hangar:
            yield f"{aircraft.tail} is in the base, but is in the hangar today and tomorrow"
    for bay, tails in bays.items():
        if len(tails) > (places := night.places[0][bay]):
            yield f"The base has room for {places}, but takes {len(tails)}: {', '.join(tails)}"


def _tasks(night: Night, decision: Decision) -> Iterator[str]:
    for task in (night.tasks[n] for n in sorted(decision.done)):
        done = f"{_named(night, task)} is done"
        if task.known > 0:
            yield f"{done}, but is not yet known"
        if task.aircraft not in decision.in_base:
            yield f"{done}, but the aircraft is not in the base"
        start, end = _window(night, decision, task.aircraft)
        if task.duration > end - start:
            yield f"{done}, but takes {task.duration} minutes in a window of {end - start}"


def _work(night: Night, decision: Decision) -> Iterator[str]:
    for work in decision.work:
        what = (
            f"Work of {night.skills[work.skill]} on {night.aircraft[work.aircraft].tail} "
            f"from {_clock(work.start)} to {_clock(work.end)}"
        )
        if not work.start < work.end <= (work.start // 60 + 1) * 60:
            yield f"{what} is not a span within one clock hour"
        if not -TOLERANCE <= work.hours < math.inf:
            yield f"{what} has {work.hours} hours"
        if work.aircraft not in decision.in_base:
            yield f"{what} is on an aircraft that is not in the base"
        start, end = _window(night, decision, work.aircraft)
        if work.start < start or work.end > end:
            yield f"{what} is outside its window, {_clock(start)} to {_clock(end)}"


def _hours(night: Night, decision: Decision) -> Iterator[str]:
    needed: dict[tuple[int, int], float] = defaultdict(float)
    given: dict[tuple[int, int], float] = defaultdict(float)
    for task in (night.tasks[n] for n in decision.done):
        for skill, hours in enumerate(task.hours):
            needed[task.aircraft, skill] += hours
    for work in decision.work:
        given[work.aircraft, work.skill] += work.hours
    for a, skill in sorted({*needed, *given}):
        if abs(needed[a, skill] - given[a, skill]) > TOLERANCE:
            yield (
                f"{night.aircraft[a].tail} gets {given[a, skill]:.8g} hours of "
                f"{night.skills[skill]}, but its tasks need {needed[a, skill]:.8g}"
            )


def _roster(night: Night, decision: Decision) -> Iterator[str]:
    for skill, name in enumerate(night.skills):
        # By minute: the change in technicians at work, and in those on shift.
        taken: dict[int, float] = defaultdict(float)
        there: dict[int, float] = defaultdict(float)
        for work in decision.work:
            if work.skill == skill and work.start < work.end:
                technicians = work.hours * 60 / (work.end - work.start)
                taken[work.start] += technicians
                taken[work.end] -= technicians
        for shift in night.shifts:
            if shift.night == 0 and shift.skill == skill:
                there[shift.start] += shift.technicians
                there[shift.end] -= shift.technicians
        at_work = on_shift = 0.0
        for start, end in pairwise(sorted({*taken, *there})):
            at_work += taken[start]
            on_shift += there[start]
            if (at_work - on_shift) * (end - start) / 60 > TOLERANCE:
                yield (
                    f"From {_clock(start)} to {_clock(end)} the work takes {at_work:.8g} "
                    f"technicians of {name}, but {round(on_shift, 8):.8g} are on shift"
                )


def _expiring(night: Night, decision: Decision) -> set[int]:
    next_nights = [
        max(aircraft.back, 1) if line is None else night.lines[line].back
        for aircraft, line in zip(night.aircraft, decision.lines, strict=True)
    ]
    expiring = set()
    for n, task in enumerate(night.tasks):
        deadline = max(task.due, 0)
        while deadline in night.aircraft[task.aircraft].hangar:
            deadline += 1
        if task.known <= 0 and n not in decision.done and deadline < next_nights[task.aircraft]:
            expiring.add(n)
    return expiring


def _groundings(night: Night, decision: Decision, expiring: set[int]) -> Iterator[str]:
    critical = [night.tasks[n] for n in sorted(expiring) if night.tasks[n].critical]
    for task in critical:
        if (line := decision.lines[task.aircraft]) is not None:
            flies = f"flies line {night.lines[line].name}"
            yield f"{_named(night, task)} is critical and expires, but the aircraft {flies}"
        elif task.aircraft not in decision.grounded:
            yield f"{_named(night, task)} is critical and expires, but the aircraft is not grounded"
    for a in sorted(decision.grounded - {task.aircraft for task in critical}):
        aircraft = night.aircraft[a]
        if aircraft.back > 0:
            yield f"{aircraft.tail} is grounded by choice while it is away"
        elif 0 in aircraft.hangar:
            yield f"{aircraft.tail} is grounded by choice on a day in the hangar"


def _task_outcomes(
    night: Night, decision: Decision, outcome: Outcome, expiring: set[int]
) -> Iterator[str]:
    expired = {n for n in expiring if night.tasks[n].critical}
    standing = {
        n
        for n, task in enumerate(night.tasks)
        if task.critical and task.known <= 0 and task.aircraft in decision.grounded
    }
    for word, stated, true in (
        ("outsourced", outcome.outsourced, expiring - expired),
        ("expired", outcome.expired, expired),
        ("cleared", outcome.cleared, standing - expired - decision.done),
    ):
        for n, fault in _differences(word, stated, true):
            yield f"{_named(night, night.tasks[n])} {fault}"


def _cost(night: Night, decision: Decision, outcome: Outcome, expiring: set[int]) -> Iterator[str]:
    cancelled = {n for n, line in enumerate(night.lines) if line.day == 0} - set(decision.lines)
    for n, fault in _differences("cancelled", outcome.cancelled, cancelled):
        yield f"Line {night.lines[n].name} {fault}"
    grounded = [night.aircraft[a] for a in decision.grounded]
    here = Counter(aircraft.type for aircraft in grounded if aircraft.back <= 0)
    unflown = Counter(night.lines[n].type for n in cancelled)
    aog = sum(max(here[kind], unflown[kind]) for kind in {*here, *unflown})
    aog += sum(aircraft.back > 0 for aircraft in grounded)
    if outcome.aog != aog:
        yield f"The outcome counts {outcome.aog} AOG, but there are {aog}"
    prices = math.fsum(night.tasks[n].price for n in expiring if not night.tasks[n].critical)
    for part, stated, true in (
        ("outsourcing", outcome.outsourcing_cost, prices),
        ("grounding", outcome.grounding_cost, aog * night.prices.grounding),
    ):
        if not math.isclose(stated, true, rel_tol=1e-9, abs_tol=1e-6):
            yield f"The cost of {part} is given as {stated:,.2f}, but is {true:,.2f}"


def _differences(word: str, stated: Collection[int], true: set[int]) -> Iterator[tuple[int, str]]:
    for n in sorted(true.symmetric_difference(stated)):
        yield n, f"should be {word}, but is not" if n in true else f"is {word}, but should not be"


def _window(night: Night, decision: Decision, a: int) -> tuple[int, int]:
    line = decision.lines[a]
    end = DAWN if line is None else night.lines[line].departure - night.turn
    return night.aircraft[a].arrival, min(end, DAWN)


def _named(night: Night, task: Task) -> str:
    return f"Task {task.name} of {night.aircraft[task.aircraft].tail}"


def _clock(minutes: int) -> str:
    return f"{minutes // 60 % 24:02d}:{minutes % 60:02d}"
