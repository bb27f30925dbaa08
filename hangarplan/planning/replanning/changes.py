"""The checks that two plans have on different days."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from datetime import date

import numpy as np
from scipy.optimize import linear_sum_assignment

from hangarplan.planning.replanning.a_check_reasons import ACheckReasons
from hangarplan.planning.replanning.heavy_reasons import HeavyReasons
from hangarplan.planning.replanning.matching import Matched
from hangarplan.scoring.revision import A_LABEL_PREFIX, ACheckChange, Change, OldCheck, OldPlan
from hangarplan.scoring.run import CheckRow, Run
from hangarplan.scoring.summary import ChangeCounts


def changes_from(old: OldPlan, matched: Matched, run: Run) -> list[Change]:
    """Return the changes from the old plan to the run, in order of their earlier date.

    A-checks are compared only if both plans list them.
    """
    with_a_checks = run.lists_a_checks and old.lists_a_checks
    changes = [
        _dropped_with_aircraft(check)
        for check in matched.not_in_fleet
        if check.is_heavy or with_a_checks
    ]
    changes += _heavy_changes(old, matched, run)
    if with_a_checks:
        changes += _a_check_changes(old, matched, run, {change.tail for change in changes})
    return sorted(changes, key=_earlier_date)


def change_counts(changes: list[Change], matched: Matched) -> ChangeCounts:
    """Count the changes by kind, and the checks that have been done since the old plan."""
    heavy = Counter(change.kind for change in changes if change.is_heavy)
    a_checks = Counter(change.kind for change in changes if not change.is_heavy)
    return ChangeCounts(
        done=len(matched.done),
        moved=heavy["moved"],
        added=heavy["added"],
        dropped=heavy["dropped"],
        a_moved=a_checks["moved"],
        a_added=a_checks["added"],
        a_dropped=a_checks["dropped"],
    )


def _dropped_with_aircraft(check: OldCheck) -> Change:
    kind = Change if check.is_heavy else ACheckChange
    return kind(
        check.tail, _old_label(check), check.start, None, "the aircraft is not in the fleet"
    )


def _heavy_changes(old: OldPlan, matched: Matched, run: Run) -> Iterator[Change]:
    """Compare the heavy checks that have the same place in an aircraft's programme."""
    reasons = HeavyReasons(old, matched, run)
    rows = _by_tail(run.heavy_checks)
    for i, aircraft in enumerate(matched.problem.fleet):
        old_checks = matched.heavy[i]
        old_starts = {j: check.start for j, check in old_checks.items()}
        new_starts = {j: row.start for j, row in enumerate(rows[aircraft.tail])}
        for j in sorted(old_starts.keys() | new_starts.keys()):
            old_start = old_starts.get(j)
            new_start = new_starts.get(j)
            if old_start == new_start:
                continue
            is_in_programme = j < len(aircraft.programme)
            label = aircraft.programme[j].label if is_in_programme else _old_label(old_checks[j])
            yield Change(aircraft.tail, label, old_start, new_start, reasons.reason_for(i, j))


def _a_check_changes(
    old: OldPlan, matched: Matched, run: Run, heavy_changed: set[str]
) -> Iterator[Change]:
    """Compare the A-checks. `heavy_changed` has the tails of which a heavy check has changed."""
    reasons = ACheckReasons(old, matched, run, heavy_changed)
    rows = _by_tail([row for row in run.checks if not row.is_heavy])
    for i, aircraft in enumerate(matched.problem.fleet):
        tail = aircraft.tail
        moved, dropped, added = _pair_by_nearest_day(matched.a_checks[i], rows[tail])
        for check, row in moved:
            reason = reasons.why_moved(i, check.start, row)
            yield ACheckChange(tail, row.label, check.start, row.start, reason)
        for check in dropped:
            reason = reasons.why_dropped(i, check.start)
            yield ACheckChange(tail, _old_label(check), check.start, None, reason)
        for row in added:
            yield ACheckChange(tail, row.label, None, row.start, reasons.why_added(row))


def _pair_by_nearest_day(
    old_checks: list[OldCheck], new_rows: list[CheckRow]
) -> tuple[list[tuple[OldCheck, CheckRow]], list[OldCheck], list[CheckRow]]:
    """Return one aircraft's A-checks that moved, that were dropped and that were added.

    A-checks are numbered from the status date, so their labels cannot pair them.
    """
    unchanged = {check.start for check in old_checks} & {row.start for row in new_rows}
    old = [check for check in old_checks if check.start not in unchanged]
    new = [row for row in new_rows if row.start not in unchanged]
    old_days = np.array([check.start.toordinal() for check in old])
    new_days = np.array([row.start.toordinal() for row in new])
    old_paired, new_paired = linear_sum_assignment(np.subtract.outer(old_days, new_days) ** 2)
    moved = [(old[k], new[n]) for k, n in zip(old_paired, new_paired, strict=True)]
    dropped = [check for k, check in enumerate(old) if k not in old_paired]
    added = [row for n, row in enumerate(new) if n not in new_paired]
    return moved, dropped, added


def _by_tail(rows: list[CheckRow]) -> defaultdict[str, list[CheckRow]]:
    grouped = defaultdict(list)
    for row in rows:
        grouped[row.tail].append(row)
    return grouped


def _old_label(check: OldCheck) -> str:
    """Return an old check's label for changes.csv, where that of an A-check must show its kind."""
    label = check.label or ""
    return label if check.is_heavy or label.startswith(A_LABEL_PREFIX) else A_LABEL_PREFIX


def _earlier_date(change: Change) -> date:
    return min(change.old_start or date.max, change.new_start or date.max)
