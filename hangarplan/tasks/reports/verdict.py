"""An allocation in plain words, bad news first."""

from collections import Counter
from collections.abc import Iterator
from typing import Any

from hangarplan.common.wording import at_most, counted, listed
from hangarplan.tasks.reports.outcome import Outcome
from hangarplan.tasks.reports.overdue import in_doubt
from hangarplan.tasks.reports.unplaced import LINE

_STOPPED = {
    "interrupted": "Ctrl-C stopped the search: this is the best allocation that it had found.",
    "timed_out": "The time limit stopped the search.",
}


def task_verdict(outcome: Outcome, summary: dict[str, Any]) -> list[str]:
    """Sentences, of which the first can stand alone as a headline."""
    bad_news = [
        *_overdue(outcome, summary),
        *_schedule(summary),
        *_shortages(outcome, summary),
        *_shifts(summary),
    ]
    return [*bad_news, *_allocated(summary), *_left_out(summary), *_bound(summary)]


def hours(amount: float) -> str:
    """A small shortage is not rounded to none."""
    return "under 0.1" if 0 < amount < 0.1 else f"{amount:,.{0 if amount >= 100 else 1}f}"


def _overdue(outcome: Outcome, summary: dict[str, Any]) -> Iterator[str]:
    if count := summary["overdue"]:
        unplaced = outcome.unplaced
        tails = listed(unplaced["tail"][unplaced["cause"] != LINE].tolist())
        yield f"{counted(count, 'task occurrence')} {_has(count)} no check in time."
        yield (
            f"That concerns {counted(summary['packages']['missed'], 'task')}, on {tails}; "
            f"the first {_when(outcome)}."
        )
    if count := summary["past_limit"]:
        yield f"{counted(count, 'task')} {_has(count)} passed a limit already."
        if doubtful := in_doubt(outcome.tasks.packages):
            yield f"For {doubtful:,} that is in doubt: it rests on an estimate, or it may be done."


def _when(outcome: Outcome) -> str:
    due, over = outcome.unplaced["due"][0], outcome.unplaced["past_by"][0]
    if due.item() < outcome.timetable.problem.calendar.begin:
        return f"was due on {due}"
    return f"is {over} past its limit" if over else f"is due on {due}"


def _schedule(summary: dict[str, Any]) -> Iterator[str]:
    schedule = summary["schedule"]
    if not schedule["lists_a_checks"]:
        yield (
            "The schedule lists no A-checks, so A tasks have only the heavy checks to go to: "
            "plan it with --checks all."
        )
    if late := schedule["late_days"]:
        yield (
            f"The schedule grounds {listed(schedule['late_tails'])} for {counted(late, 'day')}, "
            "late for a check; tasks fall due here as if the flying went on."
        )
    if breaches := schedule["breaches"]:
        yield f"The schedule breaks {counted(len(breaches), 'commitment')}."


def _shortages(outcome: Outcome, summary: dict[str, Any]) -> Iterator[str]:
    short, by_skill = outcome.shortages, Counter[str]()
    for skill, extra in zip(short["skill"], short["extra_hours"], strict=True):
        by_skill[skill] += extra
    if by_skill:
        skills = listed([f"{skill} ({hours(extra)})" for skill, extra in by_skill.most_common()])
        yield f"Labour is short by {hours(summary['extra_hours'])} hours."
        yield f"They are needed in {skills}, first on {short['start'][0]} for {short['tails'][0]}."


def _shifts(summary: dict[str, Any]) -> Iterator[str]:
    shifts = summary["shifts"]
    if count := shifts["unfinished_tasks"]:
        yield (
            f"The shifts of the first {counted(shifts['days'], 'day')} leave "
            f"{counted(count, 'task')} unfinished ({hours(shifts['unfinished_hours'])} hours)."
        )


def _allocated(summary: dict[str, Any]) -> Iterator[str]:
    count = summary["occurrences"]
    if not count:
        yield "No task goes to a check."
        return
    within = (
        ""
        if summary["extra_hours"] or summary["shifts"]["unfinished_tasks"]
        else ", within the crews' hours"
    )
    yield f"{counted(count, 'task occurrence')} {_has(count)} a check in time{within}."


def _left_out(summary: dict[str, Any]) -> Iterator[str]:
    packages = summary["packages"]
    if count := packages["line_maintenance"]:
        yield f"{counted(count, 'task')} {_is(count)} left to line maintenance."
    if count := packages["not_due"]:
        yield f"{counted(count, 'task')} {_is(count)} not due within the horizon."


def _bound(summary: dict[str, Any]) -> Iterator[str]:
    if stopped := _STOPPED.get(summary["status"]):
        yield stopped
    cost = f"The cost, {summary['cost']:,.1f},"
    if summary["occurrences"] and not summary["gap"]:
        yield f"{cost} is proved to be the best possible."
    elif summary["occurrences"]:
        yield f"{cost} is at most {at_most(max(summary['gap'], 1e-6))} from the best possible."


def _has(count: int) -> str:
    return "has" if count == 1 else "have"


def _is(count: int) -> str:
    return "is" if count == 1 else "are"
