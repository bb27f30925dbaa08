"""A second opinion on one night's decision, outcome and cost.

It restates docs/line-model.md and shares no logic with the models, so a mistake in either shows.
"""

import math
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Sized
from itertools import pairwise

from hangarplan.line.problem.decision import Decision, Outcome
from hangarplan.line.problem.night import NIGHT_END, Night, Task

# Hours of labour may be out by this much, as solvers round.
_TOLERANCE = 1e-5


def find_faults(night: Night, decision: Decision, outcome: Outcome) -> list[str]:
    """Return a sentence for every rule that is broken. The list is empty if all is well."""
    bad_indices = list(_check_indices(night, decision, outcome))
    if bad_indices:
        # Nothing else can be looked up.
        return bad_indices
    expiring = _expiring_tasks(night, decision)
    return [
        *_check_lines(night, decision),
        *_check_base(night, decision),
        *_check_tasks(night, decision),
        *_check_work_spans(night, decision),
        *_check_hours_given(night, decision),
        *_check_roster(night, decision),
        *_check_groundings(night, decision, expiring),
        *_check_task_outcomes(night, decision, outcome, expiring),
        *_check_cost(night, decision, outcome, expiring),
    ]


def _check_indices(night: Night, decision: Decision, outcome: Outcome) -> Iterator[str]:
    if len(decision.lines) != len(night.aircraft):
        yield f"The decision is for {len(decision.lines)} aircraft, not {len(night.aircraft)}"
    worked_on = {work.aircraft for work in decision.work}
    aircraft = decision.grounded | decision.in_base | worked_on
    tasks = decision.done | outcome.outsourced | outcome.expired | outcome.cleared
    yield from _out_of_range("aircraft", aircraft, night.aircraft)
    yield from _out_of_range("line", {*decision.lines, *outcome.cancelled}, night.lines)
    yield from _out_of_range("task", tasks, night.tasks)
    yield from _out_of_range("skill", {work.skill for work in decision.work}, night.skills)


def _out_of_range(noun: str, indices: Iterable[int | None], known: Sized) -> Iterator[str]:
    for index in indices:
        if index is not None and not 0 <= index < len(known):
            yield f"There is no {noun} number {index}"


def _check_lines(night: Night, decision: Decision) -> Iterator[str]:
    flown_by: dict[int, str] = {}
    for a, (aircraft, i) in enumerate(zip(night.aircraft, decision.lines, strict=True)):
        if i is None:
            continue
        line = night.lines[i]
        flies = f"{aircraft.tail} flies line {line.name}"
        if i in flown_by:
            yield f"{flies}, and so does {flown_by[i]}"
        flown_by[i] = aircraft.tail
        if line.day != 0:
            yield f"{flies}, which is not one of tomorrow's"
        if line.type != aircraft.type:
            yield f"{flies}, which is for type {line.type} and not {aircraft.type}"
        if line.aircraft is not None and line.aircraft != a:
            yield f"{flies}, which is kept for {night.aircraft[line.aircraft].tail}"
        if aircraft.back > 0:
            yield f"{flies}, but is away tonight"
        elif aircraft.arrival + night.turn > line.departure:
            yield f"{flies}, but arrives at {_clock(aircraft.arrival)}, too late for it"
        if a in decision.grounded:
            yield f"{flies}, but is grounded"
        if any(line.day <= day < line.back for day in aircraft.hangar):
            yield f"{flies}, but is in the hangar on a day of it"


def _check_base(night: Night, decision: Decision) -> Iterator[str]:
    tails_by_bay: dict[int, list[str]] = defaultdict(list)
    for a in sorted(decision.in_base):
        aircraft = night.aircraft[a]
        tails_by_bay[aircraft.bay].append(aircraft.tail)
        if aircraft.back > 0:
            yield f"{aircraft.tail} is in the base, but is away tonight"
        if a in decision.grounded:
            yield f"{aircraft.tail} is in the base, but is grounded"
        if {-1, 0} <= aircraft.hangar:
            yield f"{aircraft.tail} is in the base, but is in the hangar today and tomorrow"
    for bay, tails in tails_by_bay.items():
        places = night.places[0][bay]
        if len(tails) > places:
            yield f"The base has room for {places}, but takes {len(tails)}: {', '.join(tails)}"


def _check_tasks(night: Night, decision: Decision) -> Iterator[str]:
    for k in sorted(decision.done):
        task = night.tasks[k]
        is_done = f"{_task_name(night, task)} is done"
        if task.known > 0:
            yield f"{is_done}, but is not yet known"
        if task.aircraft not in decision.in_base:
            yield f"{is_done}, but the aircraft is not in the base"
        start, end = _window(night, decision, task.aircraft)
        if task.duration > end - start:
            yield f"{is_done}, but takes {task.duration} minutes in a window of {end - start}"


def _check_work_spans(night: Night, decision: Decision) -> Iterator[str]:
    for work in decision.work:
        subject = (
            f"Work of {night.skills[work.skill]} on {night.aircraft[work.aircraft].tail} "
            f"from {_clock(work.start)} to {_clock(work.end)}"
        )
        end_of_hour = (work.start // 60 + 1) * 60
        if not work.start < work.end <= end_of_hour:
            yield f"{subject} is not a span within one clock hour"
        if not -_TOLERANCE <= work.hours < math.inf:
            yield f"{subject} has {work.hours} hours"
        if work.aircraft not in decision.in_base:
            yield f"{subject} is on an aircraft that is not in the base"
        start, end = _window(night, decision, work.aircraft)
        if work.start < start or work.end > end:
            yield f"{subject} is outside its window, {_clock(start)} to {_clock(end)}"


def _check_hours_given(night: Night, decision: Decision) -> Iterator[str]:
    """Check that each aircraft gets just the hours of each skill that its tasks need."""
    needed: dict[tuple[int, int], float] = defaultdict(float)
    given: dict[tuple[int, int], float] = defaultdict(float)
    for k in decision.done:
        task = night.tasks[k]
        for skill, hours in enumerate(task.hours):
            needed[task.aircraft, skill] += hours
    for work in decision.work:
        given[work.aircraft, work.skill] += work.hours
    for a, skill in sorted({*needed, *given}):
        if abs(needed[a, skill] - given[a, skill]) > _TOLERANCE:
            yield (
                f"{night.aircraft[a].tail} gets {given[a, skill]:.8g} hours of "
                f"{night.skills[skill]}, but its tasks need {needed[a, skill]:.8g}"
            )


def _check_roster(night: Night, decision: Decision) -> Iterator[str]:
    """Check that at no time are more technicians at work than are on shift."""
    for skill, name in enumerate(night.skills):
        # These map a minute to the change in the number of technicians at that minute.
        work_changes: dict[int, float] = defaultdict(float)
        shift_changes: dict[int, float] = defaultdict(float)
        for work in decision.work:
            if work.skill == skill and work.start < work.end:
                technicians = work.hours * 60 / (work.end - work.start)
                work_changes[work.start] += technicians
                work_changes[work.end] -= technicians
        for shift in night.shifts:
            if shift.night == 0 and shift.skill == skill:
                shift_changes[shift.start] += shift.technicians
                shift_changes[shift.end] -= shift.technicians
        at_work = 0.0
        on_shift = 0.0
        for start, end in pairwise(sorted({*work_changes, *shift_changes})):
            at_work += work_changes[start]
            on_shift += shift_changes[start]
            if (at_work - on_shift) * (end - start) / 60 > _TOLERANCE:
                yield (
                    f"From {_clock(start)} to {_clock(end)} the work takes {at_work:.8g} "
                    f"technicians of {name}, but {round(on_shift, 8):.8g} are on shift"
                )


def _expiring_tasks(night: Night, decision: Decision) -> set[int]:
    next_nights = [
        max(aircraft.back, 1) if i is None else night.lines[i].back
        for aircraft, i in zip(night.aircraft, decision.lines, strict=True)
    ]
    expiring = set()
    for k, task in enumerate(night.tasks):
        deadline = max(task.due, 0)
        while deadline in night.aircraft[task.aircraft].hangar:
            deadline += 1
        if task.known <= 0 and k not in decision.done and deadline < next_nights[task.aircraft]:
            expiring.add(k)
    return expiring


def _check_groundings(night: Night, decision: Decision, expiring: set[int]) -> Iterator[str]:
    critical = [night.tasks[k] for k in sorted(expiring) if night.tasks[k].critical]
    for task in critical:
        expires = f"{_task_name(night, task)} is critical and expires"
        i = decision.lines[task.aircraft]
        if i is not None:
            yield f"{expires}, but the aircraft flies line {night.lines[i].name}"
        elif task.aircraft not in decision.grounded:
            yield f"{expires}, but the aircraft is not grounded"
    for a in sorted(decision.grounded - {task.aircraft for task in critical}):
        aircraft = night.aircraft[a]
        if aircraft.back > 0:
            yield f"{aircraft.tail} is grounded by choice while it is away"
        elif 0 in aircraft.hangar:
            yield f"{aircraft.tail} is grounded by choice on a day in the hangar"


def _check_task_outcomes(
    night: Night, decision: Decision, outcome: Outcome, expiring: set[int]
) -> Iterator[str]:
    expired = {k for k in expiring if night.tasks[k].critical}
    critical_of_grounded = {
        k
        for k, task in enumerate(night.tasks)
        if task.critical and task.known <= 0 and task.aircraft in decision.grounded
    }
    for status, stated, actual in (
        ("outsourced", outcome.outsourced, expiring - expired),
        ("expired", outcome.expired, expired),
        ("cleared", outcome.cleared, critical_of_grounded - expired - decision.done),
    ):
        for k, fault in _differences(status, stated, actual):
            yield f"{_task_name(night, night.tasks[k])} {fault}"


def _check_cost(
    night: Night, decision: Decision, outcome: Outcome, expiring: set[int]
) -> Iterator[str]:
    cancelled = {i for i, line in enumerate(night.lines) if line.day == 0} - set(decision.lines)
    for i, fault in _differences("cancelled", outcome.cancelled, cancelled):
        yield f"Line {night.lines[i].name} {fault}"
    aog = _count_aog(night, decision, cancelled)
    if outcome.aog != aog:
        yield f"The outcome counts {outcome.aog} AOG, but there are {aog}"
    outsourcing = math.fsum(night.tasks[k].price for k in expiring if not night.tasks[k].critical)
    for part, stated, actual in (
        ("outsourcing", outcome.outsourcing_cost, outsourcing),
        ("grounding", outcome.grounding_cost, aog * night.prices.grounding),
    ):
        if not math.isclose(stated, actual, rel_tol=1e-9, abs_tol=1e-6):
            yield f"The cost of {part} is given as {stated:,.2f}, but is {actual:,.2f}"


def _count_aog(night: Night, decision: Decision, cancelled: set[int]) -> int:
    grounded = [night.aircraft[a] for a in decision.grounded]
    at_base = Counter(aircraft.type for aircraft in grounded if aircraft.back <= 0)
    unflown = Counter(night.lines[i].type for i in cancelled)
    aog_at_base = sum(max(at_base[kind], unflown[kind]) for kind in {*at_base, *unflown})
    return aog_at_base + sum(aircraft.back > 0 for aircraft in grounded)


def _differences(
    status: str, stated: Collection[int], actual: set[int]
) -> Iterator[tuple[int, str]]:
    """Yield each index that is in only one of the two sets, with the end of a sentence on it."""
    for index in sorted(actual.symmetric_difference(stated)):
        if index in actual:
            yield index, f"should be {status}, but is not"
        else:
            yield index, f"is {status}, but should not be"


def _window(night: Night, decision: Decision, aircraft_index: int) -> tuple[int, int]:
    i = decision.lines[aircraft_index]
    end = NIGHT_END if i is None else night.lines[i].departure - night.turn
    return night.aircraft[aircraft_index].arrival, min(end, NIGHT_END)


def _task_name(night: Night, task: Task) -> str:
    return f"Task {task.name} of {night.aircraft[task.aircraft].tail}"


def _clock(minutes: int) -> str:
    return f"{minutes // 60 % 24:02d}:{minutes % 60:02d}"
