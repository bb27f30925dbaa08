"""What a planner must act on: overdue aircraft, the A- and B-checks, and the uses of tolerance."""

from collections import defaultdict
from datetime import date

import numpy as np

from hangarplan.common.wording import counted
from hangarplan.scoring.a_checks import margin_days
from hangarplan.scoring.overdue import overdue_by_tail
from hangarplan.scoring.run import CheckRow, Run
from simulator.arrays import Ints


def firm_until(run: Run) -> date:
    """Return the last day of the coming months. Later A dates are only a forecast."""
    if margin := run.summary.a_margin:
        return margin.until
    calendar = run.loaded.problem.calendar
    return calendar.date_of(margin_days(calendar) - 1)


def coming_and_later(run: Run) -> tuple[list[CheckRow], list[CheckRow]]:
    """Return the A-checks whose dates are to be booked, and those that are a forecast."""
    last = firm_until(run)
    a_checks = [check for check in run.checks if not check.is_heavy]
    return [c for c in a_checks if c.start <= last], [c for c in a_checks if c.start > last]


def remarks(check: CheckRow) -> str:
    """Say what is out of the ordinary about an A-check."""
    found = {
        counted(check.late_days, "late day"): check.late_days,
        "extra A slot": check.extra_slots,
        "merged": check.merged,
        f"{check.tolerance} of tolerance": check.tolerance,
    }
    return ", ".join(words for words, applies in found.items() if applies)


def a_slots_in_use(run: Run) -> Ints:
    """Return the A slots that the listed checks take on each day of the calendar."""
    calendar = run.loaded.problem.calendar
    days = [calendar.day_of(c.start) for c in run.checks if not (c.is_heavy or c.merged)]
    return np.bincount(np.array(days, np.int64), minlength=len(calendar))


def a_slots_to_buy(run: Run) -> dict[date, list[str]]:
    """Return the dates that lack A slots, with a tail for each slot to buy."""
    found = defaultdict(list)
    for check in run.checks:
        if check.extra_slots and not check.is_heavy:
            found[check.start].append(check.tail)
    return dict(found)


def action_lists(run: Run) -> dict[str, list[str]]:
    """Return lines under their headings, for the terminal and the files. No list is empty."""
    lists = {
        "Already overdue": [
            f"{tail}: {words}." for tail, words in overdue_by_tail(run.summary.overdue).items()
        ],
        "Missing A-checks": [
            f"{each.tail} is due on {each.due} ({each.binding_limit}), and no A-check is "
            f"listed: {counted(each.late_days, 'late day')}."
            for each in sorted(run.summary.missing_a_checks, key=lambda row: row.due)
        ],
        "A slots to buy": [
            f"{day}: {counted(len(tails), 'extra A slot')}, for {', '.join(tails)}."
            for day, tails in a_slots_to_buy(run).items()
        ],
        "Tolerance used": _tolerance_lines(run),
    }
    return {heading: lines for heading, lines in lists.items() if lines}


def _tolerance_lines(run: Run) -> list[str]:
    lines = []
    for use in sorted(run.summary.tolerance or (), key=lambda use: use.start or date.max):
        when = f"before check {use.label} on {use.start}"
        if not use.start:
            when = f"and {'check ' + use.label if use.label else 'a check'} is not listed"
        lines.append(f"{use.tail} flies {use.used} past its limit, {when}.")
    return lines
