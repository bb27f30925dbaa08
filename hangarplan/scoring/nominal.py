"""The heavy checks in the nominal scenario, one by one. Indices become tails and dates here."""

from dataclasses import dataclass

import numpy as np

from hangarplan.scoring.figures import label_of, rounded
from hangarplan.scoring.run import THIRD_PARTY, CheckRow
from hangarplan.scoring.summary import DueAfterHorizon, MissingCheck, ToleranceUse, Unlisted
from robustness.monte_carlo import Outcomes
from robustness.pile_up import pile_up
from simulator.arrays import Ints, Record
from simulator.explain import Explanation
from simulator.pools import open_hangars
from simulator.problem import Problem

# "Just after the horizon" is long enough to take in a summer's closure.
AFTER_HORIZON_DAYS = 180

_TOLERANCE_FIELDS = {"DY": "over_days", "FH": "over_hours", "FC": "over_cycles"}


@dataclass(frozen=True)
class Described:
    """The rows of the listed heavy checks, and what falls due after them."""

    rows: list[CheckRow]
    missing_checks: list[MissingCheck]
    phase_outs: list[Unlisted]
    due_after_horizon: list[DueAfterHorizon]
    pile_up: list[str]
    tolerance: list[ToleranceUse] | None


def describe(
    problem: Problem, explanation: Explanation, lengths: Ints, fresh: Outcomes | None
) -> Described:
    """Put the nominal scenario in a planner's terms. The rows' chances come from `fresh`."""
    calendar = problem.calendar
    missing = []
    phase_outs = []
    after_horizon = []
    for last in sorted(
        explanation.last_intervals, key=lambda each: each.due.day if each.due else 0
    ):
        if last.due is None or last.due.day >= calendar.horizon + AFTER_HORIZON_DAYS:
            continue
        unlisted = Unlisted(
            tail=problem.fleet[last.aircraft].tail,
            label=label_of(problem, last.aircraft, last.check),
            due=calendar.date_of(last.due.day),
            binding_limit=last.due.binding_limit.label,
        )
        if last.phases_out:
            phase_outs.append(unlisted)
        elif last.due.day < calendar.horizon:
            missing.append(MissingCheck(**dict(unlisted), late_days=last.late_days))
        else:
            is_closed = bool(calendar.hangars[last.due.day] == 0)
            after_horizon.append(DueAfterHorizon(**dict(unlisted), in_closed_period=is_closed))
    crowded_out = pile_up(problem, explanation, lengths, AFTER_HORIZON_DAYS)
    return Described(
        rows=_rows(problem, explanation, fresh),
        missing_checks=missing,
        phase_outs=phase_outs,
        due_after_horizon=after_horizon,
        pile_up=[problem.fleet[i].tail for i in crowded_out],
        tolerance=_tolerance_uses(problem, explanation),
    )


def tolerance_words(interval: Record) -> str | None:
    """Say how far an interval runs past its limits, such as "2 DY, 14.5 FH"."""
    if not interval["tolerance_uses"]:
        return None
    # A use that rounds to nothing is still shown.
    words = [
        f"{round(float(interval[name]), 1) or 0.1:g} {unit}"
        for unit, name in _TOLERANCE_FIELDS.items()
        if interval[name]
    ]
    return ", ".join(words) or None


def hangar_change_notes(problem: Problem, rows: list[CheckRow]) -> list[str]:
    """Name the checks that fit on each day, and yet not in one named hangar throughout."""
    if not problem.named_hangars:
        return []
    calendar = problem.calendar
    has_unnamed = calendar.hangars > open_hangars(problem).sum(0)
    notes = []
    for row in rows:
        days = slice(calendar.day_of(row.start), calendar.day_of(row.end) + 1)
        if not (row.hangar_name or row.extra_slots or has_unnamed[days].any()):
            notes.append(
                f"No one hangar is free for all of {row.tail}'s check of {row.start}: "
                "it, or one beside it, has to change hangars or use an extra slot."
            )
    return notes


def _tolerance_uses(problem: Problem, explanation: Explanation) -> list[ToleranceUse] | None:
    intervals = explanation.intervals
    if not problem.allow_tolerance or intervals is None:
        return None
    date_of = problem.calendar.date_of
    starts = {(each.aircraft, each.check): date_of(each.start) for each in explanation.checks}
    return [
        ToleranceUse(
            tail=problem.fleet[i].tail,
            label=label_of(problem, i, j),
            start=starts.get((i, j)),
            used=tolerance_words(intervals[i, j]),
        )
        for i, j in np.argwhere(intervals["tolerance_uses"]).tolist()
    ]


def _rows(problem: Problem, explanation: Explanation, fresh: Outcomes | None) -> list[CheckRow]:
    date_of = problem.calendar.date_of
    intervals = explanation.intervals
    hangar_names: dict[int | None, str] = {None: THIRD_PARTY}
    hangar_names.update((n, hangar.name) for n, hangar in enumerate(problem.named_hangars, 1))
    rows = []
    for each in explanation.checks:
        place = (each.aircraft, each.check)
        aircraft = problem.fleet[each.aircraft]
        check = aircraft.programme[each.check]
        rows.append(
            CheckRow(
                tail=aircraft.tail,
                check=check.kind,
                start=date_of(each.start),
                label=check.label,
                end=date_of(each.end),
                hangar=each.hangar,
                due=date_of(each.due.day) if each.due else None,
                binding_limit=each.due.binding_limit.label if each.due else None,
                fh=round(each.hours, 1),
                unused_fh=round(each.unused_hours, 1),
                p_late=rounded(fresh.intervals.p_late[place]) if fresh else None,
                p_extra_slot=rounded(fresh.intervals.p_extra_slot[place]) if fresh else None,
                late_days=each.late_days,
                extra_slots=each.extra_slots,
                tolerance=None if intervals is None else tolerance_words(intervals[place]),
                hangar_name=hangar_names.get(each.hangar),
            )
        )
    return rows
