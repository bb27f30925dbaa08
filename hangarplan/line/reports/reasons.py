"""Why a task was not done, or a line not flown.

Each reason is a fact about the decision as it stands. None claims that no other would do better.
"""

from hangarplan.common.wording import listed
from hangarplan.line.given import PlannedNight
from hangarplan.line.night import DAWN, Line, Task
from hangarplan.line.reports.labour import LEAST_HOURS, Labour
from hangarplan.line.reports.words import amount, clock, day, length, moment
from hangarplan.line.rules import can_fly, deadline, suits, window, work_ends


def why_not_done(planned: PlannedNight, labour: Labour, task: Task) -> str:
    """Of a task that expires."""
    night, tomorrow = planned.given.night, planned.given.tomorrow
    aircraft, flown = night.aircraft[task.aircraft], planned.solved.decision.lines[task.aircraft]
    if aircraft.back > 0:
        back = moment(tomorrow, aircraft.arrival, aircraft.back)
        return f"The aircraft is away until {day(back)}, {back:%H:%M}."
    reason = _obstacle(planned, labour, task)
    if flown is not None and deadline(night, task) > 0:
        return f"{reason} It falls due before line {night.lines[flown].name} is back."
    return reason


def _obstacle(planned: PlannedNight, labour: Labour, task: Task) -> str:
    night, decision, a = planned.given.night, planned.solved.decision, task.aircraft
    start, end = window(night, a, decision.lines[a])
    span = "its window"
    if a in decision.grounded:
        if not task.critical:
            return "The aircraft is grounded, so it is not in the base."
        # It has no line now, so the window that matters is the best that it could have had.
        ends = [
            window(night, a, n)[1]
            for n, line in enumerate(night.lines)
            if line.day == 0 and can_fly(night, a, line)
        ]
        if ends:
            end, span = max(ends), "its longest window before a line"
    if task.duration > end - start:
        noon = ", as work counts only until noon" * (end == DAWN)
        lasts = length(max(end - start, 0))
        return f"It takes {length(task.duration)}, and {span} is {lasts}{noon}."
    needs = [
        (skill, hours - LEAST_HOURS, f"It needs {amount(hours)} h of {night.skills[skill]}")
        for skill, hours in enumerate(task.hours)
    ]
    for skill, least, words in needs:
        if (hours := labour.rostered(skill, start, end)) < least:
            return f"{words}, and the roster has {amount(hours)} h in {span}."
    bay = night.aircraft[a].bay
    taken = sum(night.aircraft[other].bay == bay for other in decision.in_base)
    if a not in decision.in_base and taken >= night.places[0][bay]:
        return "The aircraft is not in the base, which has no place left for it."
    for skill, least, words in needs:
        if (hours := labour.idle(skill, start, end)) < least:
            return f"{words}, and other work leaves {amount(hours)} h in {span}."
    if a in decision.grounded:
        return f"On its own, it would fit {span}."
    return "On its own it would fit tonight, but the policy left it out."


def why_cancelled(planned: PlannedNight, line: Line) -> str:
    night, decision = planned.given.night, planned.solved.decision
    if (a := line.aircraft) is not None:
        return f"It is kept for {night.aircraft[a].tail}, which {_engagement(planned, a, line)}."
    spares = [
        a
        for a in range(len(night.aircraft))
        if decision.lines[a] is None and a not in decision.grounded and can_fly(night, a, line)
    ]
    causes = {night.aircraft[a].tail: _held_back(planned, a, line) for a in spares}
    if free := [tail for tail, cause in causes.items() if not cause]:
        return f"The policy leaves {listed(free)} spare, though free to fly it."
    if causes:
        return " ".join(f"{tail} stays, as {cause}." for tail, cause in list(causes.items())[:3])
    return "No aircraft of its type is left that can fly it."


def _engagement(planned: PlannedNight, a: int, line: Line) -> str:
    night, decision = planned.given.night, planned.solved.decision
    aircraft = night.aircraft[a]
    if a in decision.grounded:
        return "is grounded"
    if aircraft.back > 0:
        return "is away"
    if (flown := decision.lines[a]) is not None:
        return f"flies line {night.lines[flown].name}"
    if not suits(night, a, line):
        return "is in the hangar during it" if aircraft.type == line.type else "is of another type"
    if not can_fly(night, a, line):
        return f"arrives at {clock(aircraft.arrival)}, too late for it"
    cause = _held_back(planned, a, line)
    return f"stays, as {cause}" if cause else "the policy leaves spare"


def _held_back(planned: PlannedNight, a: int, line: Line) -> str | None:
    """The critical task that keeps an aircraft with no line from this one."""
    night, done = planned.given.night, planned.solved.decision.done
    span = work_ends(night, line) - night.aircraft[a].arrival
    for n, task in enumerate(night.tasks):
        if task.aircraft == a and task.critical and deadline(night, task) < line.back:
            if n not in done:
                return f"its critical task {task.name} would expire before the line is back"
            if task.duration > span:
                needs = f"its critical task {task.name} takes {length(task.duration)}"
                return f"{needs}, and the line leaves it {length(span)}"
    work = planned.solved.decision.work
    if any(each.aircraft == a and each.end > work_ends(night, line) for each in work):
        return "tonight's work on it goes on too long for this line"
    return None
