"""The checks that two plans have on different days."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from datetime import date

import numpy as np
from scipy.optimize import linear_sum_assignment

from hangarplan.planning.replanning.light_reasons import LightReasons
from hangarplan.planning.replanning.matching import Matched
from hangarplan.planning.replanning.reasons import Reasons
from hangarplan.scoring.revision import Change, OldCheck, OldPlan
from hangarplan.scoring.run import CheckRow, Run
from hangarplan.scoring.summary import ChangeCounts


def changes_from(old: OldPlan, matched: Matched, run: Run) -> list[Change]:
    """By their earlier date. A-checks count only if both plans list them."""
    fleet, reasons = matched.problem.fleet, Reasons(old, matched, run)
    with_light = run.lists_a_checks and any(not check.is_heavy for check in old.checks)
    found = [
        Change(check.tail, _label(check), check.start, None, "the aircraft is not in the fleet")
        for check in matched.strangers
        if check.is_heavy or with_light
    ]
    rows: dict[tuple[str, bool], list[CheckRow]] = {}
    for row in run.checks:
        rows.setdefault((row.tail, row.is_heavy), []).append(row)
    for i, aircraft in enumerate(fleet):
        before, after = matched.heavy[i], dict(enumerate(rows.get((aircraft.tail, True), [])))
        for j in sorted(before.keys() | after.keys()):
            was, now = (each[j].start if j in each else None for each in (before, after))
            if was != now:
                beyond = j >= len(aircraft.programme)
                label = _label(before[j]) if beyond else aircraft.programme[j].label
                found.append(Change(aircraft.tail, label, was, now, reasons.of(i, j)))
    if with_light:
        light_reasons = LightReasons(old, matched, run, {change.tail for change in found})
        for i, aircraft in enumerate(fleet):
            for one, other in _paired(matched.light[i], rows.get((aircraft.tail, False), [])):
                label = other.label if other else _label(one)
                days = (each.start if each else None for each in (one, other))
                change = Change(aircraft.tail, label, next(days), next(days), "")
                found.append(replace(change, reason=light_reasons.of(i, change)))
    return sorted(found, key=lambda c: min(c.old_start or date.max, c.new_start or date.max))


def _label(check: OldCheck | None) -> str:
    assert check
    own = check.label or ""
    return own if check.is_heavy or own.startswith("A") else "A"


def _paired(
    before: list[OldCheck], after: list[CheckRow]
) -> Iterator[tuple[OldCheck | None, CheckRow | None]]:
    """A-checks are numbered from the status date, so they are paired by the nearest day."""
    same = {check.start for check in before} & {check.start for check in after}
    old = [check for check in before if check.start not in same]
    new = [check for check in after if check.start not in same]
    days = (np.array([check.start.toordinal() for check in each]) for each in (old, new))
    ones, others = linear_sum_assignment(np.subtract.outer(*days) ** 2)
    yield from ((old[k], new[n]) for k, n in zip(ones, others, strict=True))
    yield from ((check, None) for k, check in enumerate(old) if k not in ones)
    yield from ((None, check) for n, check in enumerate(new) if n not in others)


def change_counts(changes: list[Change], matched: Matched) -> ChangeCounts:
    """Count the changes by kind, and the checks that have been done since the old plan."""
    heavy = Counter(change.kind for change in changes if change.is_heavy)
    light = Counter(change.kind for change in changes if not change.is_heavy)
    return ChangeCounts(
        done=len(matched.done),
        moved=heavy["moved"],
        added=heavy["added"],
        dropped=heavy["dropped"],
        a_moved=light["moved"],
        a_added=light["added"],
        a_dropped=light["dropped"],
    )
