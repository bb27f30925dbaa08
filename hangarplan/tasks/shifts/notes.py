"""What a shift plan comes to, in figures and in words."""

from collections.abc import Iterable
from datetime import date

from hangarplan.common.wording import counted, listed
from hangarplan.tasks.shifts.plan import NON_ROUTINE, STAGES, Left, Reason, Step, Stint
from hangarplan.tasks.task_list import Stage

_MOST_CHECKS = 10
_SHORT = {
    Reason.NO_SKILL: "with no technician of the skill",
    Reason.LABOUR: "short",
    Reason.WAITING: "held up by earlier steps",
}


def shift_summary(
    stints: list[Stint], left: list[Left], saved: float, days: int
) -> dict[str, float]:
    """The four kinds of hours add up to the allocated labour of the checks that have begun."""
    unfinished = [each for each in left if each.reason != Reason.CARRIED_OVER]
    carried = [each for each in left if each.reason == Reason.CARRIED_OVER]
    late = (
        each.step
        for each in stints
        if each.date > each.step.due and each.step.stage != STAGES[Stage.CLOSE]
    )
    return {
        "days": days,
        "tasks": _count_tasks(each.step for each in stints),
        "steps": sum(each.finishes for each in stints),
        "hours": _hours(stints),
        "non_routine_hours": _hours(each for each in stints if each.step.block == NON_ROUTINE),
        "panel_hours_saved": round(saved, 4),
        "carried_over_hours": _hours(carried),
        "unfinished_hours": _hours(unfinished),
        "unfinished_tasks": _count_tasks(each.step for each in unfinished),
        "tasks_past_due": _count_tasks(late),
    }


def shift_notes(
    stints: list[Stint], left: list[Left], summary: dict[str, float], away: list[str]
) -> list[str]:
    notes = shortfall_notes(left)
    if late := summary["tasks_past_due"]:
        notes.append(
            f"Work on {counted(late, 'task')} goes on after the due day, while the aircraft is "
            "still in its check."
        )
    if tails := [each.step.tail for each in left if each.reason == Reason.CARRIED_OVER]:
        notes.append(
            f"{_amount(summary['carried_over_hours'])} h of work on {listed(tails)} is carried "
            "over past the last day of the shifts."
        )
    if saved := summary["panel_hours_saved"]:
        notes.append(f"Opening and closing each shared panel once saves {_amount(saved)} h.")
    if away:
        notes.append(f"A check at a third party gets no shifts: {listed(away)}.")
    if summary["days"] and not stints and not left:
        days = counted(summary["days"], "day")
        notes.append(f"There are no shifts, as the crews have no task in the first {days}.")
    return notes


def shortfall_notes(left: list[Left]) -> list[str]:
    checks = unfinished_by_check(left)
    notes = [_shortfall(rest) for rest in checks[:_MOST_CHECKS]]
    if len(checks) > _MOST_CHECKS:
        notes.append(f"Work is left unfinished in {len(checks):,} checks in all.")
    return notes


def unfinished_by_check(left: list[Left]) -> list[list[Left]]:
    checks: dict[tuple[date, str, str], list[Left]] = {}
    for each in left:
        if each.reason != Reason.CARRIED_OVER:
            step = each.step
            checks.setdefault((step.check_end, step.tail, step.check), []).append(each)
    return [checks[key] for key in sorted(checks)]


def _shortfall(rest: list[Left]) -> str:
    parts = []
    for reason, words in _SHORT.items():
        by_skill: dict[str, float] = {}
        for each in rest:
            if each.reason == reason:
                by_skill[each.step.skill] = by_skill.get(each.step.skill, 0.0) + each.hours
        if by_skill:
            skills = sorted(by_skill, key=lambda skill: -by_skill[skill])
            amounts = [f"{_amount(by_skill[skill])} h of {skill}" for skill in skills]
            parts.append(f"{listed(amounts, len(amounts))} {words}")
    if chains := [each for each in rest if each.reason == Reason.CHAIN]:
        items = listed([each.step.item for each in chains])
        parts.append(
            f"{_amount(_hours(chains))} h of {items}, whose steps take too long in a row "
            f"({chains[0].step.item}: {chains[0].chain})"
        )
    if late := [each for each in rest if each.reason == Reason.LATE_DATE]:
        items, first = listed([each.step.item for each in late]), late[0].step
        parts.append(
            f"{_amount(_hours(late))} h of {items}, which would fit in the check but may not start "
            f"before the allocated date ({first.item}: {first.allocated})"
        )
    step = rest[0].step
    return (
        f"The shifts do not finish the {step.check}-check of {step.tail} by its end on "
        f"{step.check_end}: {'; '.join(parts)}."
    )


def _count_tasks(steps: Iterable[Step]) -> int:
    return len({(step.tail, step.item, step.allocated) for step in steps})


def _hours(rows: Iterable[Stint | Left]) -> float:
    return round(sum((each.hours for each in rows), 0.0), 4)


def _amount(hours: float) -> str:
    return f"{hours:,.1f}" if hours >= 0.1 else "under 0.1"
