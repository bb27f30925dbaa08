"""What a shift plan comes to, in figures and in words."""

from collections.abc import Iterable
from datetime import date

from hangarplan.common.wording import counted, listed
from hangarplan.tasks.shifts.plan import (
    STAGES,
    Assignment,
    Reason,
    ShiftSummary,
    Step,
    WorkLeft,
    hours_by_skill,
)
from hangarplan.tasks.task_list import Stage

# Only this many unfinished checks get a note of their own.
_MOST_CHECKS = 10
# The summary's hours have this many decimals.
_DECIMALS = 4
# For these reasons, a note gives the hours by skill and then these words.
_WORDS_AFTER_SKILLS = {
    Reason.NO_SKILL: "with no technician of the skill",
    Reason.LABOUR: "short",
    Reason.WAITING: "held up by earlier steps",
}


def summarise_shifts(
    assignments: list[Assignment], left: list[WorkLeft], panel_hours_saved: float, days: int
) -> ShiftSummary:
    """Add up the shifts of this many days, and the work that they leave."""
    unfinished = [each for each in left if each.reason != Reason.CARRIED_OVER]
    past_due = (
        each.step
        for each in assignments
        if each.date > each.step.due and each.step.stage != STAGES[Stage.CLOSE]
    )
    return ShiftSummary(
        days=days,
        tasks=_count_occurrences(each.step for each in assignments),
        steps=sum(each.finishes for each in assignments),
        hours=_total_hours(assignments),
        non_routine_hours=_total_hours(each for each in assignments if each.step.is_non_routine),
        panel_hours_saved=round(panel_hours_saved, _DECIMALS),
        carried_over_hours=_total_hours(_with_reason(left, Reason.CARRIED_OVER)),
        unfinished_hours=_total_hours(unfinished),
        unfinished_tasks=_count_occurrences(each.step for each in unfinished),
        tasks_past_due=_count_occurrences(past_due),
    )


def shift_remarks(
    summary: ShiftSummary, left: list[WorkLeft], third_party_tails: list[str]
) -> list[str]:
    """Return what a planner should know about the shifts, besides the warnings."""
    notes = []
    if summary.tasks_past_due:
        notes.append(
            f"Work on {counted(summary.tasks_past_due, 'task')} goes on after the due day, while "
            "the aircraft is still in its check."
        )
    if tails := [each.step.tail for each in _with_reason(left, Reason.CARRIED_OVER)]:
        notes.append(
            f"{_hours_text(summary.carried_over_hours)} of work on {listed(tails)} is carried "
            "over past the last day of the shifts."
        )
    if summary.panel_hours_saved:
        saved = _hours_text(summary.panel_hours_saved)
        notes.append(f"Opening and closing each shared panel once saves {saved}.")
    if third_party_tails:
        notes.append(f"A check at a third party gets no shifts: {listed(third_party_tails)}.")
    if summary.days and not summary.tasks and not left:
        days = counted(summary.days, "day")
        notes.append(f"There are no shifts, as the crews have no task in the first {days}.")
    return notes


def shift_warnings(left: list[WorkLeft]) -> list[str]:
    """Return a sentence for each of the first checks that end with work unfinished."""
    checks = unfinished_by_check(left)
    notes = [_warning(work) for work in checks[:_MOST_CHECKS]]
    if len(checks) > _MOST_CHECKS:
        notes.append(f"Work is left unfinished in {len(checks):,} checks in all.")
    return notes


def unfinished_by_check(left: list[WorkLeft]) -> list[list[WorkLeft]]:
    """Group the work that is left, and not carried over, by check, in order of their ends."""
    checks: dict[tuple[date, str, str], list[WorkLeft]] = {}
    for each in left:
        if each.reason != Reason.CARRIED_OVER:
            step = each.step
            checks.setdefault((step.check_end, step.tail, step.check), []).append(each)
    return [checks[key] for key in sorted(checks)]


def _warning(work: list[WorkLeft]) -> str:
    """Say what one check leaves unfinished, reason by reason."""
    parts = []
    for reason, words in _WORDS_AFTER_SKILLS.items():
        if by_skill := hours_by_skill(_with_reason(work, reason)):
            skills = sorted(by_skill, key=lambda skill: -by_skill[skill])
            amounts = [f"{_hours_text(by_skill[skill])} of {skill}" for skill in skills]
            parts.append(f"{listed(amounts, len(amounts))} {words}")
    if too_long := _with_reason(work, Reason.TOO_LONG):
        first = too_long[0]
        parts.append(
            f"{_hours_of_items(too_long)}, whose steps take too long in a row "
            f"({first.step.item}: {first.stages_in_words})"
        )
    if too_late := _with_reason(work, Reason.LATE_DATE):
        first = too_late[0]
        parts.append(
            f"{_hours_of_items(too_late)}, which would fit in the check but may not start "
            f"before the allocated date ({first.step.item}: {first.step.allocated})"
        )
    step = work[0].step
    return (
        f"The shifts do not finish the {step.check}-check of {step.tail} by its end on "
        f"{step.check_end}: {'; '.join(parts)}."
    )


def _with_reason(left: list[WorkLeft], reason: Reason) -> list[WorkLeft]:
    return [each for each in left if each.reason == reason]


def _count_occurrences(steps: Iterable[Step]) -> int:
    return len({step.occurrence for step in steps})


def _total_hours(work: Iterable[Assignment | WorkLeft]) -> float:
    return round(sum((each.hours for each in work), 0.0), _DECIMALS)


def _hours_of_items(work: list[WorkLeft]) -> str:
    return f"{_hours_text(_total_hours(work))} of {listed(each.step.item for each in work)}"


def _hours_text(hours: float) -> str:
    return f"{hours:,.1f} h" if hours >= 0.1 else "under 0.1 h"
