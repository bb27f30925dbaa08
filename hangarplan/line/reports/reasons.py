"""Why a task was not done, an aircraft was grounded, or a line was not flown.

Each reason is a fact about the decision as it stands. None claims that no other would do better.
"""

from collections.abc import Callable, Iterable

from hangarplan.common.wording import listed
from hangarplan.line.problem.night import NIGHT_END, Line, Task
from hangarplan.line.problem.rules import (
    Window,
    can_fly,
    deadline,
    ground_window,
    is_eligible,
    window_end_before,
)
from hangarplan.line.reports.formatting import amount, duration, short_date, time_of_day
from hangarplan.line.reports.labour import NEGLIGIBLE_HOURS, LabourProfile
from hangarplan.line.reports.planned_night import PlannedNight

# The reason for a cancelled line names at most this many aircraft that stay at the base.
_MAX_SPARES_NAMED = 3


def why_not_done(planned: PlannedNight, labour: LabourProfile, task: Task) -> str:
    """Return why a task that expires is not done tonight."""
    night = planned.night
    aircraft = night.aircraft[task.aircraft]
    if aircraft.back > 0:
        back = planned.datetime_of(aircraft.arrival, aircraft.back)
        return f"The aircraft is away until {short_date(back)}, {back:%H:%M}."
    reason = _first_obstacle(planned, labour, task)
    flown = planned.decision.lines[task.aircraft]
    if flown is not None and deadline(night, task) > 0:
        return f"{reason} It falls due before line {night.lines[flown].name} is back."
    return reason


def why_grounded(planned: PlannedNight, aircraft_index: int) -> str:
    """Return the critical tasks that ground an aircraft, and the others that this clears."""
    night = planned.night

    def own_task_names(tasks: Iterable[int]) -> list[str]:
        in_order = (night.tasks[k] for k in sorted(tasks))
        return [task.name for task in in_order if task.aircraft == aircraft_index]

    expired = own_task_names(planned.outcome.expired)
    cleared = own_task_names(planned.outcome.cleared)
    where = " away from the base" if night.aircraft[aircraft_index].back > 0 else ""
    if not expired:
        reason = "Grounded by the policy's choice: no critical task expires."
    elif len(expired) == 1:
        reason = f"Critical task {expired[0]} expires{where}."
    else:
        reason = f"Critical tasks {listed(expired)} expire{where}."
    if cleared:
        reason += f" The grounding also clears {listed(cleared)}."
    return reason


def why_cancelled(planned: PlannedNight, line: Line) -> str:
    """Return why nobody flies one of tomorrow's lines."""
    night = planned.night
    decision = planned.decision
    if line.aircraft is not None:
        tail = night.aircraft[line.aircraft].tail
        return f"It is kept for {tail}, which {_why_not_flown_by(planned, line.aircraft, line)}."
    causes_by_spare = {
        aircraft.tail: _work_holding_back(planned, a, line)
        for a, aircraft in enumerate(night.aircraft)
        if decision.lines[a] is None and a not in decision.grounded and can_fly(night, a, line)
    }
    if not causes_by_spare:
        return "No aircraft of its type is left that can fly it."
    free = [tail for tail, cause in causes_by_spare.items() if cause is None]
    if free:
        return f"The policy leaves {listed(free)} spare, though free to fly it."
    sentences = [f"{tail} stays, as {cause}." for tail, cause in causes_by_spare.items()]
    return " ".join(sentences[:_MAX_SPARES_NAMED])


def _first_obstacle(planned: PlannedNight, labour: LabourProfile, task: Task) -> str:
    """Return the first thing that keeps a task from being done on an aircraft that is not away."""
    is_grounded = task.aircraft in planned.decision.grounded
    if is_grounded and not task.critical:
        return "The aircraft is grounded, so it is not in the base."
    window, window_name = _window_to_judge_by(planned, task.aircraft)
    if task.duration > window.minutes:
        length = duration(max(window.minutes, 0))
        until_noon = ", as work counts only until noon" if window.end == NIGHT_END else ""
        return f"It takes {duration(task.duration)}, and {window_name} is {length}{until_noon}."

    def shortage(hours_in: Callable[[int, int, int], float], source: str) -> str | None:
        for skill, needed in enumerate(task.hours):
            available = hours_in(skill, window.start, window.end)
            if available < needed - NEGLIGIBLE_HOURS:
                need = f"It needs {amount(needed)} h of {planned.night.skills[skill]}"
                return f"{need}, and {source} {amount(available)} h in {window_name}."
        return None

    if roster_too_small := shortage(labour.rostered, "the roster has"):
        return roster_too_small
    if _has_no_place(planned, task.aircraft):
        return "The aircraft is not in the base, which has no place left for it."
    if labour_taken := shortage(labour.idle, "other work leaves"):
        return labour_taken
    if is_grounded:
        return f"On its own, it would fit {window_name}."
    return "On its own it would fit tonight, but the policy left it out."


def _window_to_judge_by(planned: PlannedNight, aircraft_index: int) -> tuple[Window, str]:
    """Return the ground window in which an aircraft's task had to fit, and the words for it."""
    night = planned.night
    if aircraft_index in planned.decision.grounded:
        # It has no line, so the window that matters is the best that it could have had.
        possible = [
            ground_window(night, aircraft_index, i)
            for i, line in enumerate(night.lines)
            if line.day == 0 and can_fly(night, aircraft_index, line)
        ]
        if possible:
            return max(possible, key=lambda each: each.end), "its longest window before a line"
    flown = planned.decision.lines[aircraft_index]
    return ground_window(night, aircraft_index, flown), "its window"


def _has_no_place(planned: PlannedNight, aircraft_index: int) -> bool:
    night = planned.night
    in_base = planned.decision.in_base
    bay = night.aircraft[aircraft_index].bay
    places_taken = sum(night.aircraft[a].bay == bay for a in in_base)
    return aircraft_index not in in_base and places_taken >= night.places[0][bay]


def _why_not_flown_by(planned: PlannedNight, aircraft_index: int, line: Line) -> str:
    """Return what follows "which" in a sentence on the aircraft that a line is kept for."""
    night = planned.night
    aircraft = night.aircraft[aircraft_index]
    flown = planned.decision.lines[aircraft_index]
    if aircraft_index in planned.decision.grounded:
        return "is grounded"
    if aircraft.back > 0:
        return "is away"
    if flown is not None:
        return f"flies line {night.lines[flown].name}"
    if not is_eligible(night, aircraft_index, line):
        return "is in the hangar during it" if aircraft.type == line.type else "is of another type"
    if not can_fly(night, aircraft_index, line):
        return f"arrives at {time_of_day(aircraft.arrival)}, too late for it"
    cause = _work_holding_back(planned, aircraft_index, line)
    return "the policy leaves spare" if cause is None else f"stays, as {cause}"


def _work_holding_back(planned: PlannedNight, aircraft_index: int, line: Line) -> str | None:
    """Return a clause on the work that keeps a spare aircraft from a line, if any does."""
    night = planned.night
    window_end = window_end_before(night, line)
    window_minutes = window_end - night.aircraft[aircraft_index].arrival
    for k, task in enumerate(night.tasks):
        if task.aircraft == aircraft_index and task.critical and deadline(night, task) < line.back:
            if k not in planned.decision.done:
                return f"its critical task {task.name} would expire before the line is back"
            if task.duration > window_minutes:
                need = f"its critical task {task.name} takes {duration(task.duration)}"
                return f"{need}, and the line leaves it {duration(window_minutes)}"
    own_work = (work for work in planned.decision.work if work.aircraft == aircraft_index)
    if any(work.end > window_end for work in own_work):
        return "tonight's work on it goes on too long for this line"
    return None
