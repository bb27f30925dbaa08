"""An allocation in plain words, bad news first."""

from collections import Counter
from collections.abc import Iterator

from hangarplan.common.wording import at_most, counted, listed
from hangarplan.tasks.reports.outcome import Outcome
from hangarplan.tasks.reports.overdue import count_uncertain
from hangarplan.tasks.reports.summary import AllocationSummary, PackageCounts, ScheduleFaults
from hangarplan.tasks.shifts.plan import ShiftSummary

_STOPPED = {
    "interrupted": "Ctrl-C stopped the search: this is the best allocation that it had found.",
    "timed_out": "The time limit stopped the search.",
}
# A gap that is not zero is worded as at least this, so that it is never rounded to none.
_LEAST_GAP = 1e-6


def task_verdict(outcome: Outcome, summary: AllocationSummary) -> list[str]:
    """Return sentences, of which the first can stand alone as a headline."""
    return [
        *_overdue(outcome, summary),
        *_schedule_faults(summary.schedule),
        *_shortages(outcome, summary),
        *_unfinished(summary.shifts),
        _placed(summary),
        *_left_out(summary.packages),
        *_bound(summary),
    ]


def format_hours(hours: float) -> str:
    """Write hours without their unit. A small shortage is not rounded to none."""
    if 0 < hours < 0.1:
        return "under 0.1"
    return f"{hours:,.0f}" if hours >= 100 else f"{hours:,.1f}"


def _overdue(outcome: Outcome, summary: AllocationSummary) -> Iterator[str]:
    if count := summary.overdue:
        tails = listed(outcome.missed["tail"].tolist())
        yield f"{counted(count, 'task occurrence')} {_has(count)} no check in time."
        yield (
            f"That concerns {counted(summary.packages.missed, 'task')}, on {tails}; "
            f"the first {_when_first_missed(outcome)}."
        )
    if count := summary.past_limit:
        yield f"{counted(count, 'task')} {_has(count)} passed a limit already."
        if uncertain := count_uncertain(outcome.tasks.packages):
            yield f"For {uncertain:,} that is in doubt: it rests on an estimate, or it may be done."


def _when_first_missed(outcome: Outcome) -> str:
    due = outcome.missed["due"][0]
    past_by = outcome.missed["past_by"][0]
    if due.item() < outcome.timetable.problem.calendar.begin:
        return f"was due on {due}"
    return f"is {past_by} past its limit" if past_by else f"is due on {due}"


def _schedule_faults(schedule: ScheduleFaults) -> Iterator[str]:
    if not schedule.lists_a_checks:
        yield (
            "The schedule lists no A-checks, so A tasks have only the heavy checks to go to: "
            "plan it with --checks all."
        )
    if schedule.late_days:
        days = counted(schedule.late_days, "day")
        yield (
            f"The schedule grounds {listed(schedule.late_tails)} for {days}, "
            "late for a check; tasks fall due here as if the flying went on."
        )
    if schedule.breaches:
        yield f"The schedule breaks {counted(len(schedule.breaches), 'commitment')}."


def _shortages(outcome: Outcome, summary: AllocationSummary) -> Iterator[str]:
    shortages = outcome.shortages
    by_skill = Counter[str]()
    for skill, extra in zip(shortages["skill"], shortages["extra_hours"], strict=True):
        by_skill[skill] += extra
    if by_skill:
        skills = [f"{skill} ({format_hours(extra)})" for skill, extra in by_skill.most_common()]
        yield f"Labour is short by {format_hours(summary.extra_hours)} hours."
        yield (
            f"They are needed in {listed(skills)}, first on {shortages['start'][0]} "
            f"for {shortages['tails'][0]}."
        )


def _unfinished(shifts: ShiftSummary) -> Iterator[str]:
    if shifts.unfinished_tasks:
        tasks = counted(shifts.unfinished_tasks, "task")
        yield (
            f"The shifts of the first {counted(shifts.days, 'day')} leave {tasks} unfinished "
            f"({format_hours(shifts.unfinished_hours)} hours)."
        )


def _placed(summary: AllocationSummary) -> str:
    count = summary.occurrences
    if not count:
        return "No task goes to a check."
    placed = f"{counted(count, 'task occurrence')} {_has(count)} a check in time"
    if summary.extra_hours or summary.shifts.unfinished_tasks:
        return f"{placed}."
    return f"{placed}, within the crews' hours."


def _left_out(packages: PackageCounts) -> Iterator[str]:
    if count := packages.line_maintenance:
        yield f"{counted(count, 'task')} {_is(count)} left to line maintenance."
    if count := packages.not_due:
        yield f"{counted(count, 'task')} {_is(count)} not due within the horizon."


def _bound(summary: AllocationSummary) -> Iterator[str]:
    if summary.status in _STOPPED:
        yield _STOPPED[summary.status]
    if not summary.occurrences:
        return
    cost = f"The cost, {summary.cost:,.1f},"
    if summary.gap:
        yield f"{cost} is at most {at_most(max(summary.gap, _LEAST_GAP))} from the best possible."
    else:
        yield f"{cost} is proved to be the best possible."


def _has(count: int) -> str:
    return "has" if count == 1 else "have"


def _is(count: int) -> str:
    return "is" if count == 1 else "are"
